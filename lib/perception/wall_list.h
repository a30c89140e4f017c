/* The walls round a block of walkers, and whom they hide. */
#ifndef PERCEPTION_WALL_LIST_H
#define PERCEPTION_WALL_LIST_H

#include "geometry/site.h"
#include "perception/surroundings.h"

enum {
    WALLS_AT_HAND = 64
};

/* A wall in single precision, placed as bodies are so that nothing depends on the block. */
typedef struct plain_wall {
    int32_t x, y;
    float rest_x, rest_y, along_x, along_y, length, radius, velocity_x, velocity_y;
} plain_wall;

/* The walls in range of a block. Those that do not fit are found again by the cursor. */
typedef struct wall_list {
    int count;
    plain_wall at_hand[WALLS_AT_HAND];
    wall_cursor others;
} wall_list;

typedef struct wall_scan {
    const wall_list *list;
    int next;
    wall_cursor others;
    plain_wall spare;
} wall_scan;

static inline plain_wall plain_wall_of(const wall *w)
{
    int32_t x = ticks_of(w->line.a.x);
    int32_t y = ticks_of(w->line.a.y);
    vec2 span = vec2_sub(w->line.b, w->line.a);
    double length = vec2_length(span);
    vec2 along = length > 1e-9 ? vec2_scale(span, 1 / length) : (vec2){1, 0};
    return (plain_wall){x,
                        y,
                        (float)(w->line.a.x - x * (double)METRES_PER_TICK),
                        (float)(w->line.a.y - y * (double)METRES_PER_TICK),
                        (float)along.x,
                        (float)along.y,
                        (float)length,
                        (float)w->radius,
                        w->velocity_x,
                        w->velocity_y};
}

static inline const plain_wall *wall_scan_next(wall_scan *scan)
{
    if (scan->next < scan->list->count)
        return &scan->list->at_hand[scan->next++];
    if (scan->list->count < WALLS_AT_HAND)
        return NULL;
    if (scan->next++ == WALLS_AT_HAND)
        scan->others = scan->list->others;
    if (!wall_next(&scan->others))
        return NULL;
    scan->spare = plain_wall_of(scan->others.wall);
    return &scan->spare;
}

/* From the walker's centre to the wall's start. */
LANE_INLINE lanes2 wall_start(const walker *me, const plain_wall *w)
{
    return (lanes2){to_floats(w->x - me->x) * METRES_PER_TICK + (w->rest_x - me->rest.x),
                    to_floats(w->y - me->y) * METRES_PER_TICK + (w->rest_y - me->rest.y)};
}

/* Whether the wall's centre line lies between the walker and the point at `offset`. */
LANE_INLINE lane_mask wall_hides(const plain_wall *w, lanes2 start, lanes2 offset)
{
    lanes2 along = all_of2(w->along_x, w->along_y);
    lanes aside = cross(along, start);
    /* A little longer than it is, so that nobody is seen through the joint of two walls. */
    lanes first = cross(offset, start) - 1e-3F * cross(offset, along);
    lanes last = first + (w->length + 2e-3F) * cross(offset, along);
    return both(under(aside * (aside - cross(along, offset)), 0), under(first * last, 0));
}

static inline lane_mask walls_hide(const wall_list *list, const walker *me, lanes2 offset)
{
    lane_mask hidden = no_lanes();
    wall_scan scan;
    scan.list = list;
    scan.next = 0;
    for (const plain_wall *w; (w = wall_scan_next(&scan));)
        hidden = either(hidden, wall_hides(w, wall_start(me, w), offset));
    return hidden;
}

/* Whether both bodies are alongside one wall, on opposite sides, so that they cannot meet. */
static inline lane_mask walls_part(const wall_list *list, const walker *me, lanes2 offset,
                                   float radius)
{
    lane_mask parted = no_lanes();
    wall_scan scan;
    scan.list = list;
    scan.next = 0;
    for (const plain_wall *w; (w = wall_scan_next(&scan));) {
        lanes2 start = wall_start(me, w);
        lanes2 along = all_of2(w->along_x, w->along_y);
        lanes mine = -dot(start, along);
        lanes theirs = mine + dot(offset, along);
        lane_mask alongside = both(over(lanes_min(mine - me->radius, theirs - radius), 0),
                                   under(lanes_max(mine + me->radius, theirs + radius), w->length));
        parted = either(parted, both(alongside, wall_hides(w, start, offset)));
    }
    return parted;
}

#endif
