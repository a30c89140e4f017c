/* Least effort with a torso that twists, and a choice of openings in a dense crowd. */
#include "decision/manoeuvring.h"
#include "walk/models/manoeuvre_openings.h"

_Static_assert(sizeof(manoeuvring) <= MOST_OWN_PARAMETERS * sizeof(float), "too many");

static const parameter_default defaults[] = {
    {"time_horizon", 1.1},        {"wall_margin", 0.015},        {"time_gap", 0.34},
    {"queue_gap", 0.32},          {"free_density", 0.75},        {"crowded_density", 2.45},
    {"crowded_speed", 0.54},      {"wall_crowding", 0.1},        {"oncoming_slowing", 0.16},
    {"jostling", 0.68},           {"keeping_up", 0.8},           {"sidestep", 0.9},
    {"wall_sidestep", 0.22},      {"relaxation_time", 0.25},     {"short_step_lag", 0},
    {"right_of_way_range", 0.31}, {"right_of_way_margin", 0.06}, {0},
};

static void usual_body(const void *own_settings, double *shoulders, double *chest)
{
    const manoeuvring *rules = own_settings;
    *shoulders = rules->shoulders;
    *chest = lesser(rules->chest, rules->shoulders);
}

const model manoeuvre_model = {.name = "manoeuvre",
                               .parameters = manoeuvring_parameters,
                               .defaults = defaults,
                               .twists = true,
                               .usual_body = usual_body,
                               .steer = openings_steer};
