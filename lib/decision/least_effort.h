/* Least-effort walking (Guy et al. 2010 and 2012): the half-planes, and the energy to minimise. */
#ifndef DECISION_LEAST_EFFORT_H
#define DECISION_LEAST_EFFORT_H

#include "coercion/inertia.h"
#include "coercion/right_of_way.h"

/*
 * The most that the walker may go along `*normal`, which is set here, if it does its share to keep
 * out of the velocity obstacle for 1 / `rate` seconds (2012, eqs. 2 and 3).
 *
 * Any tangent to the obstacle is safe as long as both take the same one. The paper takes the one
 * nearest to the relative velocity; `keep_right` tilts it, which is what breaks exact symmetry.
 * The tilt is least between those who meet head on, so that lanes can form on either side.
 */
LANE_INLINE lanes reciprocal_limit(const manner *how, const walker *me, const neighbour *other,
                                   lanes rate, lanes2 *normal)
{
    lanes distance = lanes_max(other->distance, all_of(METRES_PER_TICK));
    lanes per_distance = 1.0F / distance;
    lanes2 towards = times(other->offset, per_distance);
    lanes2 closing = minus(me->velocity, other->velocity);
    lanes ahead = dot(closing, towards);
    lanes aside = cross(towards, closing);
    lanes margin = 0.5F * lanes_min(all_of(RIGHT_OF_WAY_MARGIN), MANNER(how, right_of_way_range));
    lanes contact = distance - other->gap + lanes_min(margin, at_least(other->gap, 0));

    lanes tilt = MANNER(how, keep_right) * (1.0F - 0.8F * opposition(other));
    lanes2 to_centre = {distance * rate - ahead, tilt * within(ahead, 0, 1) - aside};
    lanes cosine = to_centre.x / at_least(length_of(to_centre), 1e-9F);
    cosine =
        at_most(lanes_max(cosine, contact * per_distance), 1); /* past this the tangent is a leg */
    lanes sine = lanes_sqrt(1.0F - cosine * cosine);
    sine = pick(under(to_centre.y, 0), -sine, sine);

    *normal = plus(times(towards, cosine), times(left_of(towards), sine));
    lanes spare = (distance * cosine - contact) * rate - (ahead * cosine + aside * sine);
    return dot(me->velocity, *normal) + other->share * spare;
}

#define WALL_MARGIN 0.03F /* m */

/* The gap left to walls. It yields to a narrow opening, the end of the way, and a stall. */
LANE_INLINE lanes margin_to_walls(const manner *how, const walker *me, const surroundings *around)
{
    lanes margin = only(over(MANNER(how, wall_space), 0), all_of(WALL_MARGIN)) *
                   within(me->way_left - 0.3F, 0, 1);
    if (around->wall_count > 1)
        margin =
            lanes_min(margin, 0.25F * at_least(around->walls[0].gap + around->walls[1].gap, 0));
    return only(all_but(has(me->signs, SIGN_STALLED)), margin);
}

/* A wall takes no share. One that comes at the walker, or overlaps it, asks for a retreat. */
LANE_INLINE half_plane wall_half_plane(const manner *how, const near_wall *w, lanes margin)
{
    lanes horizon = at_least(MANNER(how, wall_horizon), how->dt);
    lanes coming = at_most(dot(w->velocity, w->normal), 0);
    lanes limit = (w->gap - margin) / horizon + coming;
    lane_mask retreat = either(under(w->gap, -2e-4F), under(coming, 0));
    limit = pick(retreat, limit - 0.1F, at_least(limit, 0));
    return (half_plane){w->normal, pick(w->present, limit, all_of(LP_NO_LIMIT)),
                        only(retreat, all_of(0.05F))};
}

/* The velocity with which someone makes for the side of a moving obstacle that is about to hit. */
LANE_INLINE lanes2 dodging(const walker *me, const surroundings *around, lane_mask *threatened)
{
    const float warning = 2; /* s */
    lanes2 dodge = all_of2(0, 0);
    for (int k = 0; k < around->wall_count; k++) {
        const near_wall *w = &around->walls[k];
        lanes coming = -dot(w->velocity, w->normal);
        lanes2 across = left_of(unit_of(w->velocity));
        lanes clearance = w->radius + me->radius + 0.1F;
        lanes left = lanes_max(dot(w->a, across), dot(w->b, across)) + clearance;
        lanes right = clearance - lanes_min(dot(w->a, across), dot(w->b, across));
        lane_mask hits = both(both(over(coming, 0.05F), below(w->gap, warning * coming)),
                              over(lanes_min(left, right), 0));
        lanes speed = pick(below(left, right), me->top_speed, -me->top_speed);
        dodge = pick2(unless(hits, *threatened), times(across, speed), dodge);
        *threatened = either(*threatened, hits);
    }
    return dodge;
}

/*
 * The speed on the last stretch. Braking by whole steps covers a fixed distance; what lies before
 * that is spread evenly over whole substeps, so that no effort goes on a last, short shuffle.
 */
LANE_INLINE lanes arriving_speed(const manner *how, const walker *me, lanes step)
{
    lanes steps = at_least(lanes_round(me->speed / step - 0.5F), 0);
    lanes before = me->way_left / how->dt - 0.5F * step * steps * (steps + 1.0F);
    lanes strides =
        at_least(lanes_round(at_most(before / at_least(me->speed, 1e-6F), 1e6F) + 0.49F), 1);
    return lanes_min(lanes_max(before / strides, steps * step),
                     stopping_speed(how, step, me->way_left));
}

/*
 * The energy of walking for τ and then on to the point aimed at, for one who would like to go at
 * `wish`. Within wish · τ of that point the paper's minimum never arrives, so τ shrinks there.
 */
LANE_INLINE objective effort_towards(const walker *me, lanes2 wish, lanes rate, lane_mask where)
{
    lanes speed = length_of(wish);
    lanes stretch = at_most(me->aim_distance, 1000) * rate / at_least(speed, 1e-3F);
    return (objective){times(wish, pick(where, at_least(stretch, 1), all_of(1))), speed, where};
}

#endif
