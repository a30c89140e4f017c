/*
 * People who find that those beside them are converging on the same spot of open ground, and going
 * on past it, all veer to the right. That makes a roundabout of what would have become a knot.
 */
#ifndef COERCION_VEERING_H
#define COERCION_VEERING_H

#include "coercion/manner.h"

/* m. How far ahead a meeting is foreseen, and how far it must be from the walker's own goal. */
#define VEERING_FORESIGHT 16.0F
#define VEERING_RUN_OUT 2.0F
#define MOST_VEERING 0.7F /* tangent */

/*
 * `direction`, bent to the right. If two walkers both turn by an angle, so does their relative
 * heading, and they miss each other by that angle times their distance more.
 */
LANE_INLINE lanes2 veered(const manner *how, const walker *me, const surroundings *around,
                          lane_mask in_the_open, lanes2 direction)
{
    lanes room = MANNER(how, veering_room);
    in_the_open = unless(both(in_the_open, over(room, 0)), has(me->signs, SIGN_STALLED));
    if (!any(in_the_open))
        return direction;
    lanes bend = all_of(0);
    lanes horizon = at_most(me->way_left - VEERING_RUN_OUT, VEERING_FORESIGHT);
    lanes meetings = all_of(0);
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lanes2 closing = minus(me->heading, other->heading);
        lanes squared = dot(closing, closing);
        lanes approach = dot(closing, other->offset);
        lane_mask converges = both(both(other->present, goes_along(other)),
                                   both(over(approach, 0), below(approach, horizon * squared)));
        lanes size = lanes_sqrt(squared);
        lanes contact = other->distance - other->gap;
        /* Both are distances times `size`. The wider the angle, the more room it takes to merge. */
        lanes miss = cross(closing, other->offset);
        lanes wanted = (contact + room * size) * size;
        lane_mask meets =
            both(converges, both(above(miss, -0.5F * contact * size), below(miss, wanted)));
        bend =
            lanes_max(bend, only(meets, (wanted - miss) / at_least(size * other->distance, 1e-6F)));
        meetings = meetings + only(meets, all_of(1));
    }
    lanes2 bent = minus(direction, times(left_of(direction), at_most(bend, MOST_VEERING)));
    return pick2(both(in_the_open, over(meetings, 1.5F)), unit_of(bent), direction);
}

#endif
