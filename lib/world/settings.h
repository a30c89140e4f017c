/* Every named parameter of a world. Each module declares its own struct and table. */
#ifndef WORLD_SETTINGS_H
#define WORLD_SETTINGS_H

#include "coercion/environment_settings.h"
#include "coercion/walking.h"
#include "decision/manoeuvring.h"
#include "decision/rational_settings.h"
#include "perception/clusters.h"
#include "route/planning.h"
#include "world/fields.h"

/* Floats only. A member is listed in the groups of settings.c. */
typedef struct settings {
    walking walking[PARAMETER_VARIANTS]; /* by crowd_model */
    manoeuvring manoeuvring;
    field_rules field;
    quickest_rules quickest;
    planning planning;
    clustering clustering;
    environment_settings environment[PARAMETER_VARIANTS];
    rational_settings rational;
} settings;

/* One parameter of one group. */
typedef struct setting {
    const char *group;
    const parameter *which;
    size_t variant, offset; /* of its column of defaults; of its group within `settings` */
} setting;

void settings_reset(settings *values);

/* Both are false when there is no such parameter. `name` is "group.name". */
bool setting_at(uint32_t index, setting *found);
bool setting_named(const char *name, setting *found);

float setting_get(const settings *values, setting which);
void setting_set(settings *values, setting which, float value);

#endif
