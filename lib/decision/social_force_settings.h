/* The constants of the social force model, which walk/models/social_force.c describes. */
#ifndef DECISION_SOCIAL_FORCE_SETTINGS_H
#define DECISION_SOCIAL_FORCE_SETTINGS_H

typedef struct social_force_settings {
    float strength;      /* A, m/s² */
    float range;         /* B, m */
    float rear_weight;   /* λ */
    float look_ahead;    /* Δt, s */
    float wall_strength; /* m/s² */
} social_force_settings;

#endif
