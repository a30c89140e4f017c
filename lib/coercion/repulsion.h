/* Distance keeping: Bailo, Carrillo and Degond (2018), section 3.4.1. Unit mass throughout. */
#ifndef COERCION_REPULSION_H
#define COERCION_REPULSION_H

#include "base/lanes.h"

/* m. The potential has a pole at 0, so shorter distances count as this one. */
#define REPULSION_CORE 0.01F

typedef struct repulsion_law {
    float strength; /* D */
    float decay;    /* a, 1/m² */
    float power;    /* p */
    float range;    /* m; nothing is felt from further away */
} repulsion_law;

/* V of eq. 32. */
LANE_INLINE lanes repulsion_potential(const repulsion_law *law, lanes distance)
{
    lanes r = at_least(distance, REPULSION_CORE);
    return only(under(distance, law->range),
                law->strength * lanes_exp(-(law->decay * (r * r) + law->power * lanes_log(r))));
}

/* f = dV/dr of eq. 32, in m/s²: negative, along the direction towards the other. */
LANE_INLINE lanes repulsion_force(const repulsion_law *law, lanes distance)
{
    lanes r = at_least(distance, REPULSION_CORE);
    return -repulsion_potential(law, distance) * (2.0F * law->decay * r + law->power / r);
}

/*
 * A wall repels like the person's mirror image in it, and only someone who walks towards it.
 * `towards` is the unit vector to its nearest point, `distance` that to the image.
 */
LANE_INLINE lanes wall_repulsion_force(const repulsion_law *law, lanes distance, lanes2 towards,
                                       lanes2 velocity)
{
    /* m/s: walking along a slanted wall must not count as approaching it through rounding. */
    const float rounding = 1e-5F;
    return only(over(dot(velocity, towards), rounding), repulsion_force(law, distance));
}

#endif
