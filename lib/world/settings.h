/* Every named parameter of a world. Each module declares its own struct and table. */
#ifndef WORLD_SETTINGS_H
#define WORLD_SETTINGS_H

#include "navigation/navigation.h"
#include "walk/models/model.h"

/* Floats only. */
typedef struct settings {
    model_settings models;
    navigation_settings navigation;
} settings;

/* One parameter of one group, whose offset is within `settings`. */
typedef struct setting {
    parameter_group group;
    const parameter *which;
} setting;

void settings_reset(settings *values);

/* Both are false when there is no such parameter. `name` is "group.name". */
bool setting_at(uint32_t index, setting *found);
bool setting_named(const char *name, setting *found);

float setting_get(const settings *values, setting which);
void setting_set(settings *values, setting which, float value);

/* By name, so that parameters can be added. One that is missing keeps its default. */
void settings_save(const settings *values, writer *out);
void settings_load(settings *values, reader *in);

#endif
