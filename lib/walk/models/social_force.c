/* People are driven along their routes, and pushed by those whom they are about to meet. */
#include "decision/social_force_settings.h"
#include "walk/models/model.h"

_Static_assert(sizeof(social_force_settings) <= MOST_OWN_PARAMETERS * sizeof(float), "too many");

#define ROW(...) PARAMETER(social_force_settings, __VA_ARGS__)

static const parameter parameters[] = {
    ROW(strength, 3.3, 0, 1000, "m/s²", "A: the force from someone who is about to be hit."),
    ROW(range, 0.57, 0.01, 100, "m", "B: the distance over which that force falls by a factor e."),
    ROW(rear_weight, 0.06, 0, 1, "",
        "λ: the share of the force that is felt from straight behind."),
    ROW(look_ahead, 0.6, 0, 10, "s",
        "Δt: how far ahead the other's relative place counts; 0 gives circles."),
    ROW(wall_strength, 3, 0, 1000, "m/s²", "The sideways force from a wall in contact."),
    {0},
};

static const parameter_default defaults[] = {{"relaxation_time", 0.45}, {0}};

/* The forces do their work. */
static const char *const unused[] = {"time_horizon",     "time_gap",   "personal_space",
                                     "passing_distance", "wall_space", NULL};

const model social_force_model = {
    .name = "social_force", .parameters = parameters, .defaults = defaults, .unused = unused};
