/* The constants that all models have, each in a copy of its own. walking.c describes them. */
#ifndef COERCION_WALKING_H
#define COERCION_WALKING_H

#include "base/parameter.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct walking {
    float radius;
} walking;

extern const parameter walking_parameters[];

#endif
