/* Where the kernel meets environmental coercion and the rational model. */
#ifndef WORLD_KERNEL_RATIONAL_H
#define WORLD_KERNEL_RATIONAL_H

#include "coercion/inertia.h"
#include "decision/rational.h"
#include "world/kernel_progress.h"

/* What the stages here read of a block. */
typedef struct situation {
    const settings *rules;
    const manner *how;
    const throng *crowd;
    const walker *me;
    const surroundings *around;
} situation;

LANE_INLINE float cone_reach(const environment_settings *rules)
{
    return rules->density_friction > 0 ? rules->cone_radius : 0;
}

/* How far away walls must be known for the cone of vision to end at them. */
LANE_INLINE lanes walls_in_cone(const settings *rules, const manner *how)
{
    return pick(how->manoeuvre, all_of(cone_reach(&rules->environment[CROWD_MODEL_MANOEUVRE])),
                pick(how->rational, all_of(cone_reach(&rules->environment[CROWD_MODEL_RATIONAL])),
                     all_of(cone_reach(&rules->environment[CROWD_MODEL_LEAST_EFFORT]))));
}

LANE_INLINE void look_out(const situation *s, gaze *look)
{
    const walker *me = s->me;
    look->crowd = s->crowd;
    look->me = me;
    /* Someone who shuffles or is pushed back still looks along the route. */
    look->heading =
        heading_of(only2(over(dot(me->velocity, me->heading), 0.1F), me->velocity), me->heading);
    cast_shadows(s->around, &look->walls);
}

/* Over the last second before a goal, plain walking takes over: nobody orbits or stops short. */
LANE_INLINE lanes2 unless_arriving(const walker *me, lanes2 velocity, lanes2 plain)
{
    lanes share = within(2.0F * me->way_left / at_least(me->speed, 0.5F) - 1.0F, 0, 1);
    return pick2(both(heads_for_goal(me), under(share, 1)),
                 plus(plain, times(minus(velocity, plain), share)), velocity);
}

static inline lanes2 coerced_wish(const situation *s, crowd_model model, lanes2 wished,
                                  lane_mask where)
{
    const environment_settings *rules = &s->rules->environment[model];
    gaze look;
    coercion felt;
    look_out(s, &look);
    feel_environment(rules, &look, s->around, &felt);
    lanes2 velocity = coerced(&felt, wished, all_of(rules->coercion_time));
    velocity = no_longer_than(velocity, s->me->speed);
    return pick2(where, unless_arriving(s->me, velocity, wished), wished);
}

static inline lanes2 reasoned_wish(const situation *s, lanes2 target, lanes2 plain, lane_mask where)
{
    const walker *me = s->me;
    gaze look;
    coercion felt;
    deliberation d;
    d.rules = &s->rules->rational;
    d.environment = &s->rules->environment[CROWD_MODEL_RATIONAL];
    d.look = &look;
    d.around = s->around;
    d.felt = &felt;
    d.options = me->control >> CONTROL_OPTIONS_SHIFT;
    d.dt = s->how->dt;
    look_out(s, &look);
    feel_environment(d.environment, &look, s->around, &felt);
    lanes sight = me->radius + s->rules->walking[CROWD_MODEL_RATIONAL].sight;
    lanes2 velocity = rational_velocity(&d, target, sight, where);
    return pick2(where, unless_arriving(me, velocity, plain), plain);
}

/* The wish as far as it shows in this substep. Only lanes that are `free` heed the environment. */
LANE_INLINE lanes2 considered(const situation *s, lanes2 wished, lane_mask free)
{
    const manner *how = s->how;
    const environment_settings *environments = s->rules->environment;
    lane_mask least_effort = unless(free, either(how->rational, how->manoeuvre));
    if (environment_coerces(&environments[CROWD_MODEL_LEAST_EFFORT]) && any(least_effort))
        wished = coerced_wish(s, CROWD_MODEL_LEAST_EFFORT, wished, least_effort);
    if (environment_coerces(&environments[CROWD_MODEL_MANOEUVRE]) &&
        any(both(free, how->manoeuvre)))
        wished = coerced_wish(s, CROWD_MODEL_MANOEUVRE, wished, both(free, how->manoeuvre));
    lanes2 plain = relaxed(how, s->me, wished);
    lane_mask rational = both(free, how->rational);
    return any(rational) ? reasoned_wish(s, wished, plain, rational) : plain;
}

#endif
