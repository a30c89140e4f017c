/* What impasses and retreats share: the spot that an agent keeps in mind, its dice and neighbours.
 */
#ifndef JAMS_JAM_TIMER_H
#define JAMS_JAM_TIMER_H

#include "base/random.h"
#include "jams/jams.h"

enum {
    SPOT_SHIFT = 10 /* from ticks to sixteenths of a metre */
};

typedef struct dice {
    uint64_t seed, subject, throws;
} dice;

static inline dice dice_of(const jams *all, uint32_t row)
{
    return (dice){random_mix(all->run->seed) + all->run->substeps, all->crowd->orders[row].slot, 0};
}

static inline double roll(dice *d)
{
    return random_uniform(d->seed, d->subject, d->throws++);
}

static inline jam_timer *timer_of(const agents *crowd, uint32_t row)
{
    return &crowd->jam_timers[crowd->orders[row].slot];
}

static inline uint16_t spot_of(int32_t ticks)
{
    return (uint16_t)((uint32_t)ticks >> SPOT_SHIFT);
}

static inline double metres_to(uint16_t spot, int32_t ticks)
{
    double sixteenths = (uint16_t)(spot - spot_of(ticks));
    return (sixteenths < 32768 ? sixteenths : sixteenths - 65536) / 16;
}

static inline vec2 way_to_spot(const agents *crowd, uint32_t row)
{
    const jam_timer *kept = timer_of(crowd, row);
    return (vec2){metres_to(kept->x, crowd->bodies[row].x),
                  metres_to(kept->y, crowd->bodies[row].y)};
}

static inline jam_timer countdown_at(vec2 spot, double seconds)
{
    return (jam_timer){spot_of(ticks_of(spot.x)), spot_of(ticks_of(spot.y)), (float)(0 - seconds)};
}

static inline bool is_within(const agents *crowd, uint32_t row, uint32_t other, double gap)
{
    const body *a = &crowd->bodies[row];
    const body *b = &crowd->bodies[other];
    bool collide = ((a->layers >> 16 & b->layers) | (b->layers >> 16 & a->layers)) != 0;
    return row == other || (collide && vec2_distance(body_position(a), body_position(b)) <
                                           gap + a->radius + b->radius);
}

static inline row_cursor rows_near(const agents *crowd, uint32_t row, double gap)
{
    const body *b = &crowd->bodies[row];
    return agents_within(crowd, box_around(body_position(b), gap + b->radius + crowd->widest));
}

static inline bool may_be_sent_away(const agents *crowd, uint32_t row)
{
    return (crowd->orders[row].choices & CHOICE_INTENT) < CROWD_INTENT_VELOCITY &&
           !(crowd->bodies[row].signs & SIGN_FIXED);
}

static inline bool is_straight_walk(const jams *all, uint32_t row, vec2 place)
{
    segment way = {row_position(all->crowd, row), place};
    return is_in_world(place) &&
           site_is_clear(&all->ground->site, way, row_clearance(all->crowd, row) - 2e-3, WALLS_ALL);
}

/* It has right of way until it is there. */
static inline void escape_to(agents *crowd, uint32_t row, vec2 place)
{
    agents_halt(crowd, row, place);
    crowd->bodies[row].signs |= SIGN_ESCAPING | SIGN_DISPLACED;
}

#endif
