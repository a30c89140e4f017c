#include "jams/impasses.h"

#include "jams/jam_timer.h"
#include "jams/retreats.h"
#include "navigation/navigation.h"
#include "surfaces/sight.h"

#define PATIENCES 2.5F         /* so that right of way has first been tried both ways round */
#define RETREAT_PATIENCES 1.5F /* for a first who never gives up */
#define LONGEST_QUEUEING 2.0F  /* s at which the kernel stops the clock of one who yields */
#define HEADWAY 0.75           /* m from its spot at which someone has got somewhere */
#define SLOW_SPEED 0.5         /* m/s; slower people are given longer in proportion */
#define HELD_UP_SPEED 0.2F     /* m/s */
#define ADVANCING_TIME 0.4F    /* s since its last progress, under which it is left to go on */
#define QUEUE_GAP 1.2          /* m within which one waits for another */
#define LEAST_CLEARING 1.0     /* m round the first within which people step aside */
#define MOST_CLEARING 4.0
#define LONGEST_STEP 1.4   /* m to a refuge: less than the kernel's LONGEST_RETURN */
#define AMPLE_ROOM 0.6     /* m between a body and the walls */
#define LONGEST_PAUSE 12   /* s */
#define BYSTANDING_TIME 30 /* s for which those who stood keep out of the way */

enum {
    REFUGES_TRIED = 16
};

/* Only a route is a promise to arrive. */
static bool follows_route(const agents *crowd, uint32_t row)
{
    return (crowd->bodies[row].signs & SIGN_GOING) && row_travels(crowd, row) &&
           navigation_finds_routes(navigation_of(crowd->orders[row].choices));
}

/* Of some places that it can walk straight to, the one furthest from walls and from the jam. */
static vec2 refuge(const jams *all, uint32_t row, vec2 jam, dice *luck)
{
    vec2 here = row_position(all->crowd, row);
    double clearance = row_clearance(all->crowd, row);
    vec2 best = here;
    double most = -INFINITY;
    for (int i = 0; i < REFUGES_TRIED; i++) {
        vec2 place = here;
        place.x += (2 * roll(luck) - 1) * LONGEST_STEP;
        place.y += (2 * roll(luck) - 1) * LONGEST_STEP;
        if (make_room(&all->ground->site, &place, clearance) < clearance ||
            vec2_distance(here, place) > LONGEST_STEP || !is_straight_walk(all, row, place))
            continue;
        double merit = room_at(&all->ground->site, place, clearance + AMPLE_ROOM) +
                       0.3 * vec2_distance(place, jam) + 0.5 * roll(luck);
        best = merit > most ? place : best;
        most = greater(merit, most);
    }
    return best;
}

static void seek_refuge(const jams *all, uint32_t row, vec2 jam, dice *luck)
{
    escape_to(all->crowd, row, refuge(all, row, jam, luck));
}

static bool is_beside_traveller(const agents *crowd, uint32_t row)
{
    for (row_cursor c = rows_near(crowd, row, AMPLE_ROOM); row_next(&c);)
        if (c.row != row && row_travels(crowd, c.row) &&
            !(crowd->flags[c.row].course & COURSE_NO_ROUTE) &&
            is_within(crowd, row, c.row, AMPLE_ROOM))
            return true;
    return false;
}

/* It goes on while it is between walls, or a bystander in the queue: it would be pushed back in. */
static void keep_clear(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    vec2 here = row_position(crowd, row);
    vec2 back = way_to_spot(crowd, row);
    if ((crowd->bodies[row].signs & SIGN_FIXED) || vec2_length(back) > MOST_CLEARING)
        return;
    double ample = row_clearance(crowd, row) + AMPLE_ROOM;
    vec2 roomier = here;
    dice luck = dice_of(all, row);
    if (make_room(&all->ground->site, &roomier, ample) < ample ||
        (!(crowd->flags[row].jam & JAM_PAUSED) && is_beside_traveller(crowd, row)))
        seek_refuge(all, row, vec2_add(here, back), &luck);
}

/* Most are not held up, and their timers, which lie all over memory, are left unread. */
static void start_timer_if_held_up(agents *crowd, uint32_t row)
{
    const body *b = &crowd->bodies[row];
    float speed_squared = b->velocity_x * b->velocity_x + b->velocity_y * b->velocity_y;
    if (speed_squared > HELD_UP_SPEED * HELD_UP_SPEED || !follows_route(crowd, row))
        return;
    *timer_of(crowd, row) = (jam_timer){spot_of(b->x), spot_of(b->y), 0};
    crowd->flags[row].jam |= JAM_WATCHED;
}

/* Counts one second. */
static void count_second(const jams *all, uint32_t row)
{
    agents *crowd = all->crowd;
    uint16_t *flags = &crowd->flags[row].jam;
    jam_timer *kept = timer_of(crowd, row);
    if ((*flags & JAM_CLEARING) && !(crowd->bodies[row].signs & SIGN_GOING) &&
        ++kept->seconds < 0) {
        if (*flags & JAM_RETREATING)
            retreat_go_on(all, row);
        else
            keep_clear(all, row);
        return;
    }
    vec2 moved = way_to_spot(crowd, row);
    if ((*flags & JAM_CLEARING) || !follows_route(crowd, row) ||
        vec2_dot(moved, moved) > HEADWAY * HEADWAY) {
        *flags &= (uint16_t) ~(JAM_WATCHED | JAM_MAKING_WAY);
        return;
    }
    kept->seconds = (float)greater(kept->seconds, 0); /* a new order may have cut a pause short */
    double speed =
        crowd->orders[row].speed * zones_speed_at(&all->ground->zones, row_position(crowd, row));
    kept->seconds += (float)lesser(speed / SLOW_SPEED, 1);
}

/* In metres, by their own right of way: borrowed ranks go to and fro in a jam. */
static double lead_over(const agents *crowd, uint32_t row, uint32_t other)
{
    int32_t tiers[2];
    for (int i = 0; i < 2; i++) {
        uint32_t who = i ? other : row;
        bool cornered = crowd->bodies[who].signs & SIGN_CORNERED;
        tiers[i] = cornered ? -1 : crowd->orders[who].choices & CHOICE_PRIORITY;
    }
    if (tiers[0] != tiers[1])
        return tiers[0] < tiers[1] ? INFINITY : -INFINITY;
    return (double)crowd->walk_states[other].progress.best_way -
           crowd->walk_states[row].progress.best_way;
}

typedef enum standing {
    FIRST,
    ABREAST, /* a little behind somebody who is held up too */
    QUEUEING /* well behind somebody, or being passed, as beside a door that flows */
} standing;

static standing standing_of(const agents *crowd, uint32_t row)
{
    standing found = FIRST;
    for (row_cursor c = rows_near(crowd, row, QUEUE_GAP); row_next(&c);) {
        double lead = follows_route(crowd, c.row) ? lead_over(crowd, c.row, row) : 0;
        if (!(lead > 0) || !is_within(crowd, row, c.row, QUEUE_GAP))
            continue;
        bool is_held_up = crowd->flags[c.row].jam & JAM_WATCHED;
        if (!is_held_up || (lead > HEADWAY && lead < INFINITY))
            return QUEUEING;
        found = ABREAST;
    }
    return found;
}

/* Time spent queueing is struck off the timer. */
static bool is_first_after(const jams *all, uint32_t row, float seconds)
{
    jam_timer *kept = timer_of(all->crowd, row);
    if (kept->seconds < seconds)
        return false;
    standing place = standing_of(all->crowd, row);
    if (place == QUEUEING)
        kept->seconds = 0;
    return place == FIRST;
}

/* Those who face `favoured` wait less, so that one stream has a passage to itself. */
static double pause_of(const walk_state *s, vec2 favoured, dice *luck)
{
    bool soon = vec2_dot((vec2){s->facing_x, s->facing_y}, favoured) > 0;
    return floor((roll(luck) + (soon ? 0 : 1)) * LONGEST_PAUSE / 2);
}

static void step_aside(const jams *all, uint32_t row, vec2 jam, vec2 favoured, dice *luck)
{
    agents *crowd = all->crowd;
    int32_t signs = crowd->bodies[row].signs;
    uint16_t *flags = &crowd->flags[row].jam;
    bool walks = (signs & SIGN_GOING) || (*flags & JAM_PAUSED);
    double seconds = walks ? pause_of(&crowd->walk_states[row], favoured, luck) : BYSTANDING_TIME;
    seconds = may_be_sent_away(crowd, row) ? seconds : 0;
    *timer_of(crowd, row) = countdown_at(jam, seconds);
    if (seconds == 0)
        return;
    agents_stop_spreading(crowd, row);
    *flags |= walks ? JAM_CLEARING | JAM_PAUSED : JAM_CLEARING;
    seek_refuge(all, row, jam, luck);
}

static void clear_ground(const jams *all, uint32_t first)
{
    const agents *crowd = all->crowd;
    dice luck = dice_of(all, first);
    const walk_state *s = &crowd->walk_states[first];
    vec2 favoured = vec2_scale((vec2){s->facing_x, s->facing_y}, roll(&luck) - 0.5);
    double share = roll(&luck);
    double gap = LEAST_CLEARING + share * share * (MOST_CLEARING - LEAST_CLEARING);
    for (row_cursor c = rows_near(crowd, first, gap); row_next(&c);)
        if (is_within(crowd, first, c.row, gap) && !(crowd->flags[c.row].jam & JAM_RETREATING))
            step_aside(all, c.row, row_position(crowd, first), favoured, &luck);
}

/* Under `quickest` the way left wavers with the field, so seeming progress excuses only for a time.
 */
static void resolve_if_stuck(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    const walking *manner = &all->walking[row_model(crowd, row)];
    if (manner->right_of_way_range == 0 || (crowd->flags[row].jam & JAM_CLEARING))
        return;
    float stalled = crowd->walk_states[row].progress.stalled;
    bool is_first = is_first_after(all, row, manner->patience);
    float patiences = timer_of(crowd, row)->seconds / manner->patience;
    bool is_giving_up = stalled > greater(manner->patience - 1, LONGEST_QUEUEING);
    if ((is_giving_up || (is_first && patiences >= RETREAT_PATIENCES)) &&
        retreat_begin_before(all, row))
        return;
    bool advances = stalled >= 0 && stalled < ADVANCING_TIME;
    if (is_first && patiences >= (advances ? 2 * PATIENCES : PATIENCES))
        clear_ground(all, row);
}

void impasses_resolve(const jams *all, double dt)
{
    /* Off the whole second, so that rounding neither skips one nor counts it twice. */
    const double offset = 1e-4;
    if (floor(all->run->time + offset) == floor(all->run->time + dt + offset))
        return;
    for (uint32_t row = 0; row < all->crowd->rows; row++) {
        if (!(all->crowd->flags[row].jam & (JAM_WATCHED | JAM_CLEARING))) {
            start_timer_if_held_up(all->crowd, row);
            continue;
        }
        count_second(all, row);
        if (all->crowd->flags[row].jam & JAM_WATCHED)
            resolve_if_stuck(all, row);
    }
}
