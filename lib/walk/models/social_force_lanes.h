/* The social force model's part in the kernel. */
#ifndef WALK_MODELS_SOCIAL_FORCE_LANES_H
#define WALK_MODELS_SOCIAL_FORCE_LANES_H

#include "decision/social_force.h"
#include "walk/models/coerced.h"

/* Someone dead ahead would only brake the walker, so they seem a little to one side. */
LANE_INLINE lanes2 apparent_offset(const block *b, const neighbour *other)
{
    const float time =
        0.15F; /* s at `keep_right` for one who stands; twice that for one oncoming */
    lanes shift = time * MANNER(&b->how, keep_right) * (1.0F - other->alignment);
    return plus(other->offset, times(left_of(b->me.heading), shift));
}

/* From the nearest people, but for those who must give way to the walker. */
static inline lanes2 force_from_neighbours(const block *b)
{
    const social_force_settings *rules = (const void *)b->settings->own[CROWD_MODEL_SOCIAL_FORCE];
    const environment_settings *environment = &b->settings->environment[CROWD_MODEL_SOCIAL_FORCE];
    const walker *me = &b->me;
    lanes2 sum = all_of2(0, 0);
    for (int k = 0; k < b->around.neighbour_count; k++) {
        const neighbour *other = &b->around.neighbours[k];
        social_pair pair = {
            reversed(apparent_offset(b, other)), minus(other->velocity, me->velocity),
            other->distance - felt_distance(environment, other->distance, other->gap)};
        lanes2 force =
            times(elliptical_force(rules, &pair), weight_by_angle(rules, me->heading, pair.away));
        sum = pick2(over(other->share, 0), plus(sum, force), sum);
    }
    return sum;
}

/*
 * Walls push across the route only, so that no door stops a lone walker. Only the strongest on each
 * side counts, or a curve would push harder for being finely drawn.
 */
static inline lanes2 force_from_walls(const block *b)
{
    const social_force_settings *rules = (const void *)b->settings->own[CROWD_MODEL_SOCIAL_FORCE];
    lanes2 left = left_of(b->me.heading);
    lanes leftwards = all_of(0), rightwards = all_of(0);
    for (const near_wall *w = b->around.walls; w < b->around.walls + b->around.wall_count; w++) {
        lanes push = only(w->present, wall_force(rules, w->gap) * dot(w->normal, left));
        rightwards = lanes_max(rightwards, push);
        leftwards = lanes_max(leftwards, -push);
    }
    return times(left, leftwards - rightwards);
}

/*
 * dv/dt = (wished - v) / τ + f is relaxation towards wished + τ f. Taken so, it is stable and has
 * the same equilibrium for any length of step. Slow walkers feel less of f, or it would stop them.
 */
static inline lanes2 social_force_wish(const block *b, lane_mask mine, lanes2 wished, lanes2 plain)
{
    const walker *me = &b->me;
    lanes time = MANNER(&b->how, relaxation_time) * at_most(me->speed * (1 / WALKING_PACE), 1);
    lanes2 force = plus(force_from_neighbours(b), force_from_walls(b));
    lanes2 pushed = plus(wished, times(force, time));
    pushed = unless_arriving(me, pushed, wished);
    lanes2 shown = pick2(mine, relaxed(&b->how, me, pushed), plain);
    return coerced_wish(b, CROWD_MODEL_SOCIAL_FORCE, mine, pushed, shown);
}

static const model_lanes social_force_lanes = {.wish = social_force_wish};

#endif
