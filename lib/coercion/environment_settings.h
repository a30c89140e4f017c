/* The constants of environmental coercion. Each model has a copy; the table describes them. */
#ifndef COERCION_ENVIRONMENT_SETTINGS_H
#define COERCION_ENVIRONMENT_SETTINGS_H

#include "base/parameter.h"

typedef struct environment_settings {
    float distance_keeping, wall_repulsion, density_friction;
    float repulsion_strength, repulsion_decay, repulsion_power, repulsion_range;
    float greatest_push, greatest_wall_push, reference_speed, body_width, stalled_press_on;
    float friction_strength, stopping_density, friction_relief, greatest_friction;
    float field_of_view, cone_radius;
    float coercion_time;
} environment_settings;

extern const parameter environment_parameters[];

#endif
