/* How far a walker must look for headway, right of way and the contact guard to work. */
#ifndef COERCION_AWARENESS_H
#define COERCION_AWARENESS_H

#include "coercion/manner.h"
#include "perception/near_walls.h"

/* Fills in the neighbours of `around`, but for their `share` and `alignment`. */
LANE_INLINE void look_for_neighbours(const manner *how, const throng *crowd, const walker *me,
                                     nearest *found, surroundings *around)
{
    lanes pace = within(me->speed * (1 / WALKING_PACE), 1, 8);
    /* As far as the guard can reach, turning included, and as far as right of way does. */
    lanes gap = lanes_max(2 * how->dt * me->top_speed + 2.0F * me->half_length + 0.01F,
                          MANNER(how, right_of_way_range));
    find_nearest(crowd, me, gap, MANNER(how, sight) * pace, found);
    see_neighbours(crowd, me, found, around);
}

/* m. The gap within which the walker must know the walls that stand still. */
LANE_INLINE lanes range_of_walls(const manner *how, const walker *me)
{
    return at_least(me->top_speed * at_least(MANNER(how, wall_horizon), how->dt) + me->half_length,
                    LEAST_WALL_RANGE);
}

#endif
