/* The argmin formulation of Bailo, Carrillo and Degond (2018), eq. 10, over a fan of velocities. */
#ifndef DECISION_POTENTIAL_SEARCH_H
#define DECISION_POTENTIAL_SEARCH_H

#include "decision/potential.h"

/* Directions about the target's, at the comfort speed and at even fractions of it. */
typedef struct velocity_fan {
    int turns; /* to each side */
    int speeds;
    vec2 turn; /* (cos, sin) of the angle between two directions */
} velocity_fan;

/* An even number of `directions` is taken as the next odd one, so that the target is among them. */
static inline velocity_fan velocity_fan_of(int directions, int speeds, float field_of_view)
{
    int turns = directions / 2;
    return (velocity_fan){turns, speeds, maths_direction(turns ? 0.5 * field_of_view / turns : 0)};
}

/* While fan_search_next() gives a `velocity`, pass its potential to fan_search_rate(). */
typedef struct fan_search {
    lanes2 target, velocity, best;
    lanes least;
    const velocity_fan *fan;
    int tried;
    vec2 turn;
} fan_search;

LANE_INLINE fan_search fan_search_start(const velocity_fan *fan, lanes2 target)
{
    return (fan_search){target, target, target, all_of(INFINITY), fan, 0, {1, 0}};
}

/* The order, which settles ties: faster before slower, straighter first, right before left. */
LANE_INLINE bool fan_search_next(fan_search *search)
{
    const velocity_fan *fan = search->fan;
    int direction = search->tried % (2 * fan->turns + 1);
    int slower = search->tried / (2 * fan->turns + 1);
    if (slower == fan->speeds || !any(over(search->least, 0))) /* nothing beats a clear way */
        return false;
    search->tried++;
    if (direction == 0)
        search->turn = (vec2){1 - (double)slower / fan->speeds, 0};
    else if (direction % 2)
        search->turn = vec2_rotate(search->turn, fan->turn);
    double leftward = direction % 2 ? -search->turn.y : search->turn.y;
    search->velocity = turned_by(search->target, (vec2){search->turn.x, leftward});
    return true;
}

/* A later velocity must win by more than rounding, or chance would choose between mirror images. */
LANE_INLINE void fan_search_rate(fan_search *search, lanes value)
{
    lane_mask better = below(value * 1.0001F, search->least);
    search->best = pick2(better, search->velocity, search->best);
    search->least = pick(better, value, search->least);
}

#endif
