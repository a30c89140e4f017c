/* The values of a world's parameters. setting_names.h has their names. */
#ifndef WORLD_SETTINGS_H
#define WORLD_SETTINGS_H

#include "base/stream.h"
#include "world/setting_names.h"

void settings_reset(settings *values);

float setting_get(const settings *values, const setting *which);

/* The order in which different names are set makes no difference to what the step reads. */
void setting_set(settings *values, const setting *which, float value);

/* By name, so that parameters can be added. One that is missing keeps its default. */
void settings_save(const settings *values, writer *out);
void settings_load(settings *values, reader *in);

#endif
