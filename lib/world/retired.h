/* The names that release 1.0 had under each of its models, and what has taken their place. */
#ifndef WORLD_RETIRED_H
#define WORLD_RETIRED_H

#include "base/parameter.h"

#include <crowd/agent.h>

#include <stdbool.h>

enum {
    RETIRED_OF_EVERY_MODEL = 56,
    RETIRED_COUNT,
    RELEASED_MODELS = CROWD_MODEL_MANOEUVRE + 1
};

typedef struct retired_parameter {
    parameter was;
    const char *successor; /* one of the constants that all models have */
    bool zero_switches_off;
} retired_parameter;

extern const retired_parameter retired_parameters[RETIRED_COUNT];

/* How many of them a model had, from the first on. */
static inline size_t retired_count_of(crowd_model id)
{
    if (id >= RELEASED_MODELS)
        return 0;
    return id == CROWD_MODEL_RATIONAL ? RETIRED_COUNT : RETIRED_OF_EVERY_MODEL;
}

#endif
