/* The velocity that a rational walker takes: Bailo, Carrillo and Degond (2018), eqs. 10 and 36. */
#ifndef DECISION_RATIONAL_H
#define DECISION_RATIONAL_H

#include "coercion/environment.h"
#include "decision/potential_search.h"
#include "decision/rational_settings.h"

/* Someone oncoming is passed on the right if this long at `keep_right` would change the side. */
#define VEERING_TIME (1.0F / 3)

/* One substep's deliberation. Callers fill the members down to `dt`. */
typedef struct deliberation {
    const rational_settings *rules;
    const environment_settings *environment;
    const gaze *look;
    const surroundings *around;
    const coercion *felt;
    lane_ints options; /* rational_option */
    float keep_right;  /* m/s */
    float dt;

    potential cost;
    lanes pace; /* at least 1 */
    size_t other_count;
    other_person others[NEIGHBOURS + 1];
} deliberation;

LANE_INLINE potential potential_for(const deliberation *d, lanes2 target)
{
    const rational_settings *rules = d->rules;
    /* The speed term grows as the cube of the speed: unscaled, a runner could never turn back. */
    return (potential){.limits = {rules->horizon, view_cosine_of(d->environment->field_of_view),
                                  rules->least_relative_speed},
                       .gain = rules->gain,
                       .speed_gain = rules->speed_gain / (d->pace * d->pace),
                       .distance_gradient = rules->distance_gradient,
                       .persistence = rules->persistence,
                       .evasion = rules->evasion,
                       .evasion_time = rules->evasion_time,
                       .veer_right = VEERING_TIME * d->keep_right,
                       .target = target,
                       .graded = all_but(has(d->options, RATIONAL_DISTANCE)),
                       .speed_keeping = all_but(has(d->options, RATIONAL_POTENTIAL))};
}

/*
 * Everyone in sight is looked over once, at `velocity`. The first of them to be met and the nearest
 * neighbours are then kept in mind for the other velocities that this substep considers.
 */
LANE_INLINE void take_notice(deliberation *d, lanes2 velocity, lanes sight)
{
    const walker *me = d->look->me;
    personal_space space = {d->rules->personal_space, d->environment->body_width};
    lane_mask heeding = all_lanes();
    if (d->environment->stalled_press_on > 0)
        heeding = all_but(has(me->signs, SIGN_STALLED));

    first_encounter first =
        first_encounter_in_sight(d->look, &d->cost.limits, space, sight, velocity);
    d->others[0] = first.other;
    d->others[0].personal_space = only(both(heeding, first.found), first.other.personal_space);
    d->other_count = 1;
    for (int k = 0; k < d->around->neighbour_count; k++) {
        const neighbour *other = &d->around->neighbours[k];
        lane_mask seen =
            unless(both(both(heeding, over(other->share, 0)), below(other->distance, sight)),
                   is_hidden(&d->look->walls, other->offset));
        d->others[d->other_count++] =
            (other_person){other->offset, other->velocity,
                           only(seen, space_towards(space, me->radius + other->radius))};
    }
}

/* Eq. 10. Coercion then acts as on any velocity that is chosen outright. */
static inline lanes2 cheapest_velocity(const deliberation *d)
{
    velocity_fan fan = velocity_fan_of((int)d->rules->directions, (int)d->rules->speeds,
                                       d->environment->field_of_view);
    fan_search search = fan_search_start(&fan, d->cost.target);
    while (fan_search_next(&search)) {
        outlook viewer = outlook_of(search.velocity, d->look->heading);
        first_encounter first =
            first_encounter_among(&d->cost.limits, &viewer, d->others, d->other_count);
        fan_search_rate(&search, potential_value(&d->cost, &first, search.velocity));
    }
    return coerced(d->felt, search.best, all_of(d->environment->coercion_time));
}

/*
 * Eq. 36 over the substep, in inner steps during which the others walk straight on. A step is cut
 * short where the potential is too stiff for it, which moves no equilibrium and never overshoots.
 */
static inline lanes2 descended_velocity(deliberation *d, lanes2 velocity)
{
    int steps = 1 + (int)(0.999F * d->dt / d->rules->inner_step);
    lanes step = all_of(d->dt / (float)steps);
    for (int i = 0; i < steps; i++) {
        outlook viewer = outlook_of(velocity, heading_of(velocity, d->look->heading));
        first_encounter first =
            first_encounter_among(&d->cost.limits, &viewer, d->others, d->other_count);
        lanes2 gradient = no_longer_than(evasive_gradient(&d->cost, &first, &viewer),
                                         d->rules->greatest_steering * d->pace);
        lanes time = step / at_least(step * potential_stiffness(&d->cost, velocity), 1);
        velocity = coerced(d->felt, minus(velocity, times(gradient, time)), time);
        velocity = no_longer_than(velocity, d->look->me->top_speed);
        for (other_person *other = d->others; other < d->others + d->other_count; other++)
            other->offset = plus(other->offset, times(minus(other->velocity, velocity), step));
    }
    return velocity;
}

/* For the lanes `where`, which wish to go at `target` and see as far as `sight`. */
static inline lanes2 rational_velocity(deliberation *d, lanes2 target, lanes sight, lane_mask where)
{
    const walker *me = d->look->me;
    d->pace = at_least(relative_pace(d->environment, me), 1);
    d->cost = potential_for(d, target);
    lane_mask searches = has(d->options, RATIONAL_ARGMIN);
    lanes2 velocity = pick2(either(me->weightless, searches), target, me->velocity);
    take_notice(d, velocity, only(where, sight));

    lanes2 chosen = any(both(where, searches)) ? cheapest_velocity(d) : target;
    if (any(unless(where, searches)))
        chosen = pick2(searches, chosen, descended_velocity(d, velocity));
    return chosen;
}

#endif
