/* The velocity follows the gradient of a decision potential, or takes its minimum. */
#include "decision/rational_settings.h"
#include "walk/models/model.h"

_Static_assert(sizeof(rational_settings) <= MOST_OWN_PARAMETERS * sizeof(float), "too many");

static const parameter_default defaults[] = {
    {"time_horizon", 0},         {"veering_room", 0},           {"keep_right", 0.15},
    {"time_gap", 0.41},          {"queue_gap", 0.34},           {"file_time_gap", 0.82},
    {"free_density", 0.87},      {"crowded_density", 3.8},      {"crowded_speed", 0.72},
    {"wall_crowding", 0.19},     {"oncoming_slowing", 0.11},    {"jostling", 0.08},
    {"keeping_up", 0.82},        {"passing_speed", 0.8},        {"sidestep", 0.22},
    {"sidestep_range", 0.7},     {"sidestep_right", 0.6},       {"lane_keeping", 0.4},
    {"wall_sidestep", 0},        {"wall_range", 0.25},          {"relaxation_time", 0.25},
    {"right_of_way_range", 0.3}, {"right_of_way_margin", 0.06}, {"distance_keeping", 1},
    {"wall_repulsion", 1},       {"density_friction", 1},       {0},
};

const model rational_model = {
    .name = "rational", .parameters = rational_parameters, .defaults = defaults};
