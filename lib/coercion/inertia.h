/* Bodies take time to speed up, turn and stop. */
#ifndef COERCION_INERTIA_H
#define COERCION_INERTIA_H

#include "coercion/manner.h"

#define FITTED_STEP 0.1F /* s; the substep at which `relaxation_time` holds as given */

/* The most that the velocity changes by choice in this substep. */
LANE_INLINE lanes velocity_step(const manner *how, const walker *me)
{
    lanes acceleration = MANNER(how, acceleration);
    lanes pace = at_least(me->speed * (1 / WALKING_PACE), 1);
    return pick(over(acceleration, 0), acceleration * pace * how->dt, all_of(1000));
}

/* The fastest from which a whole number of such steps ends exactly `distance` further on. */
LANE_INLINE lanes stopping_speed(const manner *how, lanes step, lanes distance)
{
    lanes at_once = at_most(distance, 1000) / how->dt;
    lanes steps = lanes_round(at_most(lanes_sqrt(0.25F + 2.0F * at_once / step), 1e6F));
    steps = at_least(steps, 1);
    return at_once / steps + 0.5F * step * (steps - 1.0F);
}

/* The wish as far as it shows in this substep. Near the end of the way there is no time for lag. */
LANE_INLINE lanes2 relaxed(const manner *how, const walker *me, lanes2 wish)
{
    /* A long step is itself a delay in reacting, which a short one must make up for. */
    lanes time = MANNER(how, relaxation_time);
    time = time + at_most(time, how->dt < FITTED_STEP ? FITTED_STEP - how->dt : 0);
    lanes share = how->dt / (time + 0.5F * how->dt);
    lanes closing = 2.0F * how->dt * me->speed / at_least(me->way_left, 1e-6F);
    share = pick(me->weightless, all_of(1), at_most(lanes_max(share, closing), 1));
    return plus(me->velocity, times(minus(wish, me->velocity), share));
}

LANE_INLINE lanes2 within_step(const walker *me, lanes2 chosen, lanes step)
{
    lanes2 change = minus(chosen, me->velocity);
    lane_mask abrupt = unless(above(dot(change, change), step * step), me->weightless);
    return pick2(abrupt, plus(me->velocity, no_longer_than(change, step)), chosen);
}

#endif
