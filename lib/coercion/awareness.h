/* Whom and which walls a walker knows of. Walls are opaque: nobody is felt through one. */
#ifndef COERCION_AWARENESS_H
#define COERCION_AWARENESS_H

#include "coercion/manner.h"
#include "perception/near_walls.h"

/* m. The gap within which the walker must know the walls that stand still. */
LANE_INLINE lanes range_of_walls(const manner *how, const walker *me)
{
    return at_least(me->top_speed * at_least(MANNER(how, wall_horizon), how->dt) + me->half_length,
                    LEAST_WALL_RANGE);
}

/* How far from its centre the furthest of the walker's neighbours is. */
LANE_INLINE lanes reach_of_neighbours(const surroundings *around)
{
    lanes reach = all_of(0);
    for (int k = 0; k < around->neighbour_count; k++)
        reach =
            lanes_max(reach, only(around->neighbours[k].present, around->neighbours[k].distance));
    return reach;
}

static inline bool sees_through_wall(const walker *me, const surroundings *around,
                                     const wall_list *walls)
{
    lane_mask hidden = no_lanes();
    wall_scan scan;
    scan.list = walls;
    scan.next = 0;
    for (const plain_wall *w; (w = wall_scan_next(&scan));) {
        lanes2 start = wall_start(me, w);
        for (const neighbour *n = around->neighbours;
             n < around->neighbours + around->neighbour_count; n++)
            hidden = either(hidden, both(n->present, wall_hides(w, start, n->offset)));
    }
    return any(hidden);
}

/*
 * Fills in `around`, but for each neighbour's `share` and `alignment`, with the walls whose gap is
 * under `range`. Few blocks have anybody behind a wall, and only those search a second time.
 */
LANE_INLINE void notice_surroundings(const manner *how, const site *ground, const throng *crowd,
                                     const walker *me, lanes range, nearest *found,
                                     wall_list *walls, surroundings *around)
{
    lanes sight = MANNER(how, sight) * within(me->speed * (1 / WALKING_PACE), 1, 8);
    /* As far as the guard can reach, turning included, and as far as right of way does. */
    lanes gap = lanes_max(2 * how->dt * me->top_speed + 2.0F * me->half_length + 0.01F,
                          MANNER(how, right_of_way_range));
    find_nearest(crowd, me, gap, sight, NULL, found);
    see_neighbours(crowd, me, found, around);
    around->wall_count = walls->count = 0;
    if (!ground->wall_count)
        return;
    list_walls(ground, crowd, me, lanes_max(range + me->radius, reach_of_neighbours(around)),
               walls);
    if (sees_through_wall(me, around, walls)) {
        lanes furthest = at_least(lanes_max(lanes_max(gap, sight), range), STRIP_WIDTH);
        list_walls(ground, crowd, me, furthest + me->radius + crowd->widest, walls);
        find_nearest(crowd, me, gap, sight, walls, found);
        see_neighbours(crowd, me, found, around);
    }
    see_walls(me, range, walls, around);
}

#endif
