/* What the solver minimises, and its minimum in the plane and along a line. */
#ifndef LP_OBJECTIVE_H
#define LP_OBJECTIVE_H

#include "base/lanes.h"

/*
 * In `effort` lanes |v|² + 2 · speed · |target - v|, the energy of Guy et al. (2012, eq. 6); in the
 * others |v - target|.
 */
typedef struct objective {
    lanes2 target;
    lanes speed;
    lane_mask effort;
} objective;

LANE_INLINE objective nearest_to(lanes2 target)
{
    return (objective){target, all_of(0), no_lanes()};
}

LANE_INLINE lanes2 objective_minimum(const objective *cost, lanes top_speed)
{
    return no_longer_than(cost->target,
                          pick(cost->effort, lanes_min(cost->speed, top_speed), top_speed));
}

/*
 * The least effort along a line, from its point nearest the origin. The target lies `along` it and
 * `aside` from it. The minimum is at speed · along / (r + speed), where r solves
 * aside² / r² + along² / (r + speed)² = 1. The inverse root of the left side is nearly linear in r,
 * so Newton's method rises to it from a lower bound in one or two rounds. A lane stops by itself.
 */
LANE_INLINE lanes least_effort_along(lanes along, lanes aside, lanes speed, lane_mask wanted)
{
    lanes length = lanes_sqrt(along * along + aside * aside);
    lanes r = at_least(lanes_max(lanes_abs(aside), length - speed), 1e-6F);
    for (int round = 0; round < 16 && any(wanted); round++) {
        lanes near = 1.0F / r;
        lanes far = 1.0F / (r + speed);
        lanes p = (aside * near) * (aside * near);
        lanes q = (along * far) * (along * far);
        lanes rise = (lanes_sqrt(p + q) - 1.0F) * (p + q) / at_least(p * near + q * far, 1e-30F);
        rise = only(wanted, at_least(rise, 0));
        wanted = above(rise * speed * near * far, all_of(2e-3F));
        r = r + rise;
    }
    return speed * along / (r + speed);
}

/* The same for either objective, on the line normal · v = limit, towards the left of `normal`. */
LANE_INLINE lanes objective_along(const objective *cost, lanes2 normal, lanes limit,
                                  lane_mask wanted)
{
    lanes along = cross(normal, cost->target);
    wanted = both(wanted, cost->effort);
    if (!any(wanted))
        return along;
    return pick(wanted,
                least_effort_along(along, dot(normal, cost->target) - limit, cost->speed, wanted),
                along);
}

#endif
