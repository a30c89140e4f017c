/* Every name by which a host sets a parameter, and where its value is kept. */
#ifndef WORLD_SETTING_NAMES_H
#define WORLD_SETTING_NAMES_H

#include "navigation/navigation.h"
#include "walk/models/model.h"
#include "world/retired.h"

/* The constants that all models have. */
typedef struct common_settings {
    walking walking;
    environment_settings environment;
} common_settings;

/* Floats only. */
typedef struct settings {
    /* What the step reads. The walking and environment of each model follow from the rest. */
    model_settings models;
    navigation_settings navigation;

    common_settings shared;
    common_settings of_model[MODEL_COUNT];
    common_settings detached[MODEL_COUNT]; /* 1 where the model does not follow `shared` */
    float stored[RELEASED_MODELS][RETIRED_COUNT];
} settings;

typedef enum setting_kind {
    SETTING_PLAIN,    /* of a navigation, or of a model's own table */
    SETTING_SHARED,   /* a common constant, for each model that has no value of its own */
    SETTING_OF_MODEL, /* a common constant, for one model */
    SETTING_STORED,   /* of a mechanism that is gone */
} setting_kind;

typedef struct setting {
    const char *group;
    parameter about; /* with this name's default, and its offset within `settings` */
    setting_kind kind;
    crowd_model model;                            /* with SETTING_OF_MODEL */
    size_t member;                                /* of a common constant: its offset among them */
    const char *successor_group, *successor_name; /* NULL unless it is retired */
} setting;

/* for (setting_cursor c = {0}; setting_next(&c);) use(&c.found); as a host enumerates them. */
typedef struct setting_cursor {
    setting found;
    size_t list, row;
} setting_cursor;

bool setting_next(setting_cursor *cursor);

/* Both are false when there is no such parameter. `name` is "group.name". */
bool setting_at(size_t index, setting *found);
bool setting_named(const char *name, setting *found);

/* Finds the offset within common_settings of the constant of that name. */
bool common_member(const char *name, size_t *member);

#endif
