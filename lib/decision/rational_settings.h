/* The constants of the rational model, which the table describes, and its choices per agent. */
#ifndef DECISION_RATIONAL_SETTINGS_H
#define DECISION_RATIONAL_SETTINGS_H

#include "base/parameter.h"

enum rational_option {
    RATIONAL_POTENTIAL = 3, /* a crowd_potential_kind: none of the next two is Φ_S */
    RATIONAL_SEVERITY = 1,  /* Φ_C */
    RATIONAL_DISTANCE = 2,  /* Φ */
    RATIONAL_ARGMIN = 4,
};

typedef struct rational_settings {
    float gain, speed_gain, horizon, personal_space;
    float least_relative_speed, distance_gradient;
    float persistence, evasion, evasion_time, greatest_steering, inner_step;
    float directions, speeds;
} rational_settings;

extern const parameter rational_parameters[];

#endif
