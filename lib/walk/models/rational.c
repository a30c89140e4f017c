/* The velocity follows the gradient of a decision potential, or takes its minimum. */
#include "decision/rational_settings.h"
#include "walk/models/model.h"

_Static_assert(sizeof(rational_settings) <= MOST_OWN_PARAMETERS * sizeof(float), "too many");

static const parameter_default defaults[] = {
    {"time_horizon", 0},     {"time_gap", 0.6},     {"queue_gap", 0.2},      {"crowded_speed", 0.9},
    {"distance_keeping", 1}, {"wall_repulsion", 1}, {"density_friction", 1}, {0},
};

const model rational_model = {
    .name = "rational", .parameters = rational_parameters, .defaults = defaults};
