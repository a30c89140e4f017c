/* Friction that grows with density: Bailo, Carrillo and Degond (2018), section 3.4.2. */
#ifndef COERCION_FRICTION_H
#define COERCION_FRICTION_H

#include "base/lanes.h"

typedef struct friction_law {
    float strength;         /* μ0, 1/s */
    float stopping_density; /* ρ_max, persons/m² */
    float relief;           /* the share of μ0 taken off: 0 as printed, 1 spares someone alone */
} friction_law;

/* μ of eq. 34, in 1/s. Past its pole the printed form is negative, so it is held just before. */
LANE_INLINE lanes friction_coefficient(const friction_law *law, lanes density)
{
    lanes room = at_least(1.0F - density / law->stopping_density, 0.05F);
    return law->strength * at_least(1.0F / room - law->relief, 0);
}

#endif
