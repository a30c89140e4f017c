/* The constants that all models have, each in a copy of its own. walking.c describes them. */
#ifndef COERCION_WALKING_H
#define COERCION_WALKING_H

#include "base/parameter.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct walking {
    float radius, sight;
    float time_horizon, wall_horizon, keep_right;
    float personal_space, wall_space, passing_distance;
    float time_gap, queue_gap, crowded_density, crowded_speed, variety;
    float relaxation_time, acceleration, turning_rate, flying_start;
    float right_of_way_range, patience, contact_guard;
} walking;

extern const parameter walking_parameters[];

#endif
