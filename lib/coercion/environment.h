/* The environmental coercion on a walker: Bailo, Carrillo and Degond (2018), eq. 35. */
#ifndef COERCION_ENVIRONMENT_H
#define COERCION_ENVIRONMENT_H

#include "coercion/environment_settings.h"
#include "coercion/friction.h"
#include "coercion/repulsion.h"
#include "perception/gaze.h"

typedef struct coercion {
    lanes2 push;    /* from people, m/s² */
    lanes friction; /* μ, 1/s */
    int wall_count;
    lanes2 wall_normals[NEAR_WALLS];
    lanes wall_pushes[NEAR_WALLS]; /* m/s², while the walker approaches */
} coercion;

static inline bool environment_coerces(const environment_settings *rules)
{
    return rules->distance_keeping > 0 || rules->wall_repulsion > 0 || rules->density_friction > 0;
}

/* The walker's speed as a multiple of that for which the constants are stated. */
LANE_INLINE lanes relative_pace(const environment_settings *rules, const walker *me)
{
    return rules->reference_speed > 0 ? me->speed / rules->reference_speed : all_of(1);
}

/* The distance between centres, less whatever the bodies measure beyond the stated width. */
LANE_INLINE lanes felt_distance(const environment_settings *rules, lanes distance, lanes gap)
{
    return lanes_min(distance, gap + rules->body_width);
}

LANE_INLINE repulsion_law repulsion_law_of(const environment_settings *rules)
{
    return (repulsion_law){rules->repulsion_strength, rules->repulsion_decay,
                           rules->repulsion_power, rules->repulsion_range};
}

/* Each wall would push like the walker's mirror image in it, times `weight`. */
LANE_INLINE void feel_walls(const environment_settings *rules, const walker *me,
                            const surroundings *around, lanes weight, coercion *felt)
{
    repulsion_law law = repulsion_law_of(rules);
    felt->wall_count = rules->wall_repulsion > 0 ? around->wall_count : 0;
    for (int k = 0; k < felt->wall_count; k++) {
        const near_wall *w = &around->walls[k];
        lanes to_image = felt_distance(rules, 2.0F * (w->gap + me->radius), 2.0F * w->gap);
        lanes force = at_most(-repulsion_force(&law, to_image), rules->greatest_wall_push);
        felt->wall_normals[k] = w->normal;
        felt->wall_pushes[k] = only(w->present, weight * force);
    }
}

static inline void feel_repulsion(const environment_settings *rules, const gaze *look,
                                  const surroundings *around, coercion *felt)
{
    const walker *me = look->me;
    repulsion_law law = repulsion_law_of(rules);
    lanes weight = at_most(relative_pace(rules, me), 1);
    if (rules->stalled_press_on > 0)
        weight = only(all_but(has(me->signs, SIGN_STALLED)), weight);

    for (int k = 0; k < around->neighbour_count && rules->distance_keeping > 0; k++) {
        const neighbour *other = &around->neighbours[k];
        lanes force = repulsion_force(&law, felt_distance(rules, other->distance, other->gap));
        lane_mask acts = unless(over(other->share, 0), is_hidden(&look->walls, other->offset));
        force = only(acts, weight * at_least(force, -rules->greatest_push));
        felt->push = plus(felt->push, times(other->normal, force));
    }
    feel_walls(rules, me, around, weight, felt);
}

static inline void feel_environment(const environment_settings *rules, const gaze *look,
                                    const surroundings *around, coercion *felt)
{
    felt->push = all_of2(0, 0);
    felt->friction = all_of(0);
    feel_repulsion(rules, look, around, felt);
    if (rules->density_friction > 0) {
        friction_law law = {rules->friction_strength, rules->stopping_density,
                            rules->friction_relief};
        lanes density = density_in_cone(look, rules->cone_radius, rules->field_of_view);
        felt->friction = at_most(friction_coefficient(&law, density), rules->greatest_friction);
    }
}

/*
 * The velocity after `time` under coercion. Friction is implicit, so it is stable however strong.
 * A wall's push ends as soon as the approach does, and so never throws anyone back. Only the
 * nearest wall that is approached pushes, or a curve would push harder for being finely drawn.
 */
LANE_INLINE lanes2 coerced(const coercion *felt, lanes2 velocity, lanes time)
{
    velocity = plus(velocity, times(felt->push, time));
    lane_mask unhindered = all_lanes();
    for (int k = 0; k < felt->wall_count; k++) {
        lanes approach = only(unhindered, at_least(dot(velocity, felt->wall_normals[k]), 0));
        unhindered = unless(unhindered, over(approach, 1e-3F));
        lanes braking = lanes_min(approach, felt->wall_pushes[k] * time);
        velocity = minus(velocity, times(felt->wall_normals[k], braking));
    }
    return times(velocity, 1.0F / (1.0F + time * felt->friction));
}

#endif
