#include "coercion/walking.h"

/* Defaults are for least effort, rational and manoeuvre, in that order. */
const parameter walking_parameters[] = {
    PARAMETER(walking, radius, {0.17, 0.17, 0.17}, 0.01, 10, "m",
              "The radius of a disc that is created without a size."),
    {0},
};
