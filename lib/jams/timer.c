#include "jams/timer.h"

#define PROGRESS 0.5F /* m by which its way must shorten for it to have got further */
#define DETOUR 3.0    /* m from its spot at which it has found another way, though a longer */

enum {
    SPOT_SHIFT = 10, /* from ticks to sixteenths of a metre */
    REST_TICKS = 40  /* after a claim that failed, in which others get their turn */
};

static uint16_t spot_of(int32_t ticks)
{
    return (uint16_t)((uint32_t)ticks >> SPOT_SHIFT);
}

static double metres_to(uint16_t spot, int32_t ticks)
{
    double sixteenths = (uint16_t)(spot - spot_of(ticks));
    return (sixteenths < 32768 ? sixteenths : sixteenths - 65536) / 16;
}

static void mark_place(agents *crowd, uint32_t row)
{
    jam_timer *timer = timer_of(crowd, row);
    timer->x = spot_of(crowd->bodies[row].x);
    timer->y = spot_of(crowd->bodies[row].y);
    timer->way = way_left(crowd, row);
    timer->ticks = 0;
}

void timer_start(agents *crowd, uint32_t row)
{
    if (crowd->flags[row].jam & JAM_WATCHED)
        return;
    crowd->flags[row].jam |= JAM_WATCHED;
    jam_timer *timer = timer_of(crowd, row);
    *timer = (jam_timer){.best_way = way_left(crowd, row), .member = timer->member};
    mark_place(crowd, row);
}

void timer_note_setback(agents *crowd, uint32_t row)
{
    timer_start(crowd, row);
    if (timer_of(crowd, row)->setbacks < MOST_SETBACKS)
        timer_of(crowd, row)->setbacks++;
}

void timer_restart(agents *crowd, uint32_t row)
{
    timer_of(crowd, row)->way = INFINITY;
    timer_of(crowd, row)->ticks = 0;
}

void timer_note_failure(agents *crowd, uint32_t row, bool is_claimant)
{
    timer_start(crowd, row);
    jam_timer *timer = timer_of(crowd, row);
    if (is_claimant)
        timer->rest = REST_TICKS;
    if (timer->failures < UINT8_MAX)
        timer->failures++;
}

bool timer_count(agents *crowd, uint32_t row)
{
    jam_timer *timer = timer_of(crowd, row);
    const body *b = &crowd->bodies[row];
    float way = way_left(crowd, row);
    vec2 moved = {metres_to(timer->x, b->x), metres_to(timer->y, b->y)};
    bool has_left = vec2_length(moved) > DETOUR;
    if (has_left && !timer->setbacks)
        return false;
    /* The watch goes on, since it may yet be pushed back, and gain the same ground again. */
    if (way < timer->best_way - PROGRESS) {
        *timer = (jam_timer){.x = timer->x, .y = timer->y, .way = way, .best_way = way};
        crowd->flags[row].jam = JAM_WATCHED;
        return true;
    }
    timer->settled = 0;
    if (timer->rest > 0)
        timer->rest--;
    if (timer->ticks < UINT16_MAX)
        timer->ticks++;
    if (way < timer->way - PROGRESS || has_left)
        mark_place(crowd, row);
    return true;
}
