/* Environmental coercion in the kernel, which any model may switch on. */
#ifndef WALK_MODELS_COERCED_H
#define WALK_MODELS_COERCED_H

#include "coercion/environment.h"
#include "coercion/inertia.h"
#include "walk/block.h"

LANE_INLINE float cone_reach(const environment_settings *rules)
{
    return rules->density_friction > 0 ? rules->cone_radius : 0;
}

LANE_INLINE void look_out(const block *b, gaze *look)
{
    const walker *me = &b->me;
    look->crowd = &b->crowd;
    look->me = me;
    /* Someone who shuffles or is pushed back still looks along the route. */
    look->heading =
        heading_of(only2(over(dot(me->velocity, me->heading), 0.1F), me->velocity), me->heading);
    cast_shadows(&b->around, &look->walls);
}

/* Over the last second before a goal, plain walking takes over: nobody orbits or stops short. */
LANE_INLINE lanes2 unless_arriving(const walker *me, lanes2 velocity, lanes2 plain)
{
    lanes share = within(2.0F * me->way_left / at_least(me->speed, 0.5F) - 1.0F, 0, 1);
    return pick2(both(heads_for_goal(me), under(share, 1)),
                 plus(plain, times(minus(velocity, plain), share)), velocity);
}

/* How far away walls must be known for the cone of vision to end at them. */
LANE_INLINE lanes walls_in_cone(const block *b)
{
    lanes reach = all_of(0);
    for (int id = 0; id < MODEL_COUNT; id++)
        reach = pick(b->of_model[id], all_of(cone_reach(&b->settings->environment[id])), reach);
    return reach;
}

/* The `wish` of a model that chooses its velocity outright. */
static inline lanes2 coerced_wish(const block *b, crowd_model id, lane_mask mine, lanes2 wished,
                                  lanes2 plain)
{
    const environment_settings *rules = &b->settings->environment[id];
    if (!environment_coerces(rules))
        return plain;
    gaze look;
    coercion felt;
    look_out(b, &look);
    feel_environment(rules, &look, &b->around, &felt);
    lanes2 velocity = coerced(&felt, wished, all_of(rules->coercion_time));
    velocity = unless_arriving(&b->me, no_longer_than(velocity, b->me.speed), wished);
    return pick2(mine, relaxed(&b->how, &b->me, velocity), plain);
}

#endif
