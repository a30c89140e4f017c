/*
 * The best velocity within half-planes and a top speed, one problem per lane.
 *
 * Each round a lane takes the half-plane that it violates most, and finds the best point on its
 * edge within those taken before. Lanes thus finish together in a few rounds, where a fixed order
 * would have each wait for all the others' half-planes. When an edge has no room, three half-planes
 * conflict: the slack grows by just what they need, and the lane starts again.
 */
#ifndef LP_SOLVER_H
#define LP_SOLVER_H

#include "lp/objective.h"

/* m/s. Above the rounding of a product, so that half-planes which only touch do not conflict. */
#define LP_TOLERANCE 2e-6F

/* The limit of a half-plane that a lane does not have. */
#define LP_NO_LIMIT 1e9F

/* normal · v ≤ limit + softness · slack. The normal is a unit vector; a hard one has no softness.
 */
typedef struct half_plane {
    lanes2 normal;
    lanes limit, softness;
} half_plane;

typedef struct lp_problem {
    const half_plane *planes;
    lane_mask *taken; /* scratch, one for each half-plane */
    int count;
    objective cost;
    lanes top_speed;
} lp_problem;

typedef struct lp_solution {
    lanes2 velocity;
    lanes slack;
    lane_mask failed; /* the hard half-planes conflict; the velocity is then zero */
} lp_solution;

/* The part of an edge that is allowed, and the half-planes that end it; -1 for the top speed. */
typedef struct lp_span {
    lanes low, high;
    lane_ints low_plane, high_plane;
} lp_span;

LANE_INLINE half_plane pick_plane(lane_mask where, half_plane a, half_plane b)
{
    return (half_plane){pick2(where, a.normal, b.normal), pick(where, a.limit, b.limit),
                        pick(where, a.softness, b.softness)};
}

LANE_INLINE half_plane lp_slackened(const half_plane *plane, lanes slack)
{
    return (half_plane){plane->normal, plane->limit + plane->softness * slack, plane->softness};
}

LANE_INLINE lanes2 lp_point(const half_plane *edge, lanes along)
{
    return plus(times(edge->normal, edge->limit), times(left_of(edge->normal), along));
}

/* Returns each lane's number of it, or -1 if there is none. */
LANE_INLINE lane_ints lp_most_violated(const lp_problem *problem, const lp_solution *so_far,
                                       lanes tolerance, half_plane *edge)
{
    lanes worst = tolerance;
    lane_ints which = ints_of(-1);
    *edge = (half_plane){all_of2(1, 0), all_of(0), all_of(0)};
    for (int i = 0; i < problem->count; i++) {
        half_plane plane = lp_slackened(&problem->planes[i], so_far->slack);
        lanes excess = dot(plane.normal, so_far->velocity) - plane.limit;
        lane_mask worse = unless(above(excess, worst), problem->taken[i]);
        worst = pick(worse, excess, worst);
        which = ints_pick(worse, ints_of(i), which);
        *edge = pick_plane(worse, plane, *edge);
    }
    return which;
}

LANE_INLINE void lp_narrow(lp_span *span, const half_plane *edge, half_plane plane, int number,
                           lane_mask taken, lanes tolerance)
{
    lanes slope = cross(edge->normal, plane.normal);
    lanes room = plane.limit - dot(edge->normal, plane.normal) * edge->limit + tolerance;
    lanes reach = room / at_least(lanes_abs(slope), 1e-12F);
    lane_mask falling = under(slope, 0);
    lane_mask ends_low = both(both(taken, falling), above(-reach, span->low));
    lane_mask ends_high = both(unless(taken, falling), below(reach, span->high));
    span->low = pick(ends_low, -reach, span->low);
    span->high = pick(ends_high, reach, span->high);
    span->low_plane = ints_pick(ends_low, ints_of(number), span->low_plane);
    span->high_plane = ints_pick(ends_high, ints_of(number), span->high_plane);
}

/* The half-plane that ends a span; for the top speed, the tangent to its circle at `point`. */
LANE_INLINE half_plane lp_end_of_span(const lp_problem *problem, lane_ints which, lanes2 point,
                                      lanes slack)
{
    half_plane end = {unit_of(point), problem->top_speed, all_of(0)};
    for (int i = 0; i < problem->count; i++)
        end = pick_plane(ints_equal(which, ints_of(i)), problem->planes[i], end);
    return lp_slackened(&end, slack);
}

/*
 * The further slack with which the edge's span is not empty; LP_NO_LIMIT if none will do. The
 * weights make the three normals sum to zero, so the limits must sum to zero or more.
 */
LANE_INLINE lanes lp_slack_needed(const lp_problem *problem, const half_plane *edge,
                                  const lp_span *span, lanes slack)
{
    half_plane low = lp_end_of_span(problem, span->low_plane, lp_point(edge, span->low), slack);
    half_plane high = lp_end_of_span(problem, span->high_plane, lp_point(edge, span->high), slack);
    lanes of_low = at_least(cross(edge->normal, high.normal), 1e-12F);
    lanes of_high = at_least(cross(low.normal, edge->normal), 1e-12F);
    lanes of_edge = at_least(
        -(of_low * dot(low.normal, edge->normal) + of_high * dot(high.normal, edge->normal)), 0);
    lanes lack = -(of_edge * edge->limit + of_low * low.limit + of_high * high.limit);
    lanes give = of_edge * edge->softness + of_low * low.softness + of_high * high.softness;

    lane_mask misses_circle = below(edge->limit, -problem->top_speed);
    lack = pick(misses_circle, -problem->top_speed - edge->limit, lack);
    give = pick(misses_circle, edge->softness, give);
    return pick(over(give, 0), at_least(lack, 0) / at_least(give, 1e-30F), all_of(LP_NO_LIMIT));
}

static inline lp_solution lp_solve(const lp_problem *problem)
{
    const lanes2 unhindered = objective_minimum(&problem->cost, problem->top_speed);
    const lanes tolerance = LP_TOLERANCE * at_least(0.5F * problem->top_speed, 1);
    lp_solution best = {unhindered, all_of(0), no_lanes()};
    lanes restarts = all_of(0);
    for (int i = 0; i < problem->count; i++)
        problem->taken[i] = no_lanes();
    for (;;) {
        half_plane edge;
        lane_ints which = lp_most_violated(problem, &best, 2.0F * tolerance, &edge);
        lane_mask busy = unless(ints_below(ints_of(-1), which), best.failed);
        if (!any(busy))
            break;

        lanes chord = lanes_sqrt(
            at_least(problem->top_speed * problem->top_speed - edge.limit * edge.limit, 0));
        lp_span span = {-chord, chord, ints_of(-1), ints_of(-1)};
        for (int i = 0; i < problem->count; i++) {
            lane_mask taken = problem->taken[i];
            if (any(both(taken, busy)))
                lp_narrow(&span, &edge, lp_slackened(&problem->planes[i], best.slack), i, taken,
                          tolerance);
            problem->taken[i] = either(taken, ints_equal(which, ints_of(i)));
        }
        lane_mask stuck = both(busy, either(above(span.low, span.high),
                                            below(edge.limit, -problem->top_speed - tolerance)));
        lanes along = objective_along(&problem->cost, edge.normal, edge.limit, unless(busy, stuck));
        along = lanes_min(lanes_max(along, span.low), span.high);
        best.velocity = pick2(busy, lp_point(&edge, along), best.velocity);
        if (!any(stuck))
            continue;

        /* The margin grows with each start, so that rounding cannot keep a lane here. */
        restarts = restarts + only(stuck, all_of(1));
        lanes needed = lp_slack_needed(problem, &edge, &span, best.slack) +
                       4.0F * tolerance * restarts * restarts;
        best.failed =
            either(best.failed, both(stuck, either(over(needed, 1e6F), over(restarts, 64))));
        best.slack = best.slack + only(unless(stuck, best.failed), needed);
        best.velocity = pick2(stuck, unhindered, best.velocity);
        for (int i = 0; i < problem->count; i++)
            problem->taken[i] = unless(problem->taken[i], stuck);
    }
    best.velocity = only2(all_but(best.failed), best.velocity);
    return best;
}

#endif
