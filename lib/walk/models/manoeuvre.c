/* Least effort with a torso that twists, and a choice of openings in a dense crowd. */
#include "decision/manoeuvring.h"
#include "walk/models/manoeuvre_openings.h"

_Static_assert(sizeof(manoeuvring) <= MOST_OWN_PARAMETERS * sizeof(float), "too many");

static const parameter_default defaults[] = {
    {"queue_gap", 0.14},
    {"crowded_speed", 0.9},
    {"time_gap", 0.6},
    {0},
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
