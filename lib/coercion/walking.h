/* The constants that all models have, each in a copy of its own. walking.c describes them. */
#ifndef COERCION_WALKING_H
#define COERCION_WALKING_H

#include "base/parameter.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct walking {
    float radius, sight;
    float time_horizon, wall_horizon, wall_margin, keep_right, veering_room;
    float time_gap, queue_gap, file_time_gap;
    float free_density, crowded_density, crowded_speed, wall_crowding, oncoming_slowing;
    float jostling, keeping_up, hurrying;
    float passing_time_gap, passing_speed;
    float sidestep, sidestep_range, sidestep_right, lane_keeping, wall_sidestep, wall_range;
    float relaxation_time, short_step_lag, acceleration, turning_rate, flying_start;
    float right_of_way_range, right_of_way_margin, yielding_time, patience;
    float contact_guard;
} walking;

extern const parameter walking_parameters[];

#endif
