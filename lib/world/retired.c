#include "world/retired.h"

#include "base/maths.h"

#define KEPT(name, least, most, unit)                                                              \
    {                                                                                              \
        {name, 0, 0, least, most, unit, NULL}, name, false                                         \
    }
#define GONE(name, initial, least, most, unit, successor)                                          \
    {                                                                                              \
        {name, 0, initial, least, most, unit, "It is stored, and has no effect."}, successor,      \
            false                                                                                  \
    }
#define SWITCHES_OFF(name, initial, least, most, unit, successor)                                  \
    {                                                                                              \
        {name,                                                                                     \
         0,                                                                                        \
         initial,                                                                                  \
         least,                                                                                    \
         most,                                                                                     \
         unit,                                                                                     \
         "0 switches its successor off for this model. Other values have no effect."},             \
            successor, true                                                                        \
    }

/* The ranges and units are those of the release, and never change. */
const retired_parameter retired_parameters[RETIRED_COUNT] = {
    KEPT("radius", 0.01, 10, "m"),
    KEPT("sight", 0, 30, "m"),
    KEPT("time_horizon", 0, 60, "s"),
    KEPT("wall_horizon", 0, 10, "s"),
    KEPT("keep_right", -1, 1, "m/s"),
    KEPT("time_gap", 0, 10, "s"),
    KEPT("queue_gap", 0, 2, "m"),
    KEPT("crowded_density", 0, 100, "1/m²"),
    KEPT("crowded_speed", 0, 2, "m/s"),
    KEPT("relaxation_time", 0, 10, "s"),
    KEPT("acceleration", 0, 1000, "m/s²"),
    KEPT("turning_rate", 0.1, 100, "rad/s"),
    KEPT("flying_start", 0, 1, "switch"),
    KEPT("right_of_way_range", 0, 1, "m"),
    KEPT("patience", 2, 1000, "s"),
    KEPT("contact_guard", 0, 1, "switch"),
    KEPT("distance_keeping", 0, 1, "switch"),
    KEPT("wall_repulsion", 0, 1, "switch"),
    KEPT("density_friction", 0, 1, "switch"),
    KEPT("repulsion_strength", 0, 1000, "SI"),
    KEPT("repulsion_decay", 0, 1000, "1/m²"),
    KEPT("repulsion_power", 0, 8, ""),
    KEPT("repulsion_range", 0, 1000, "m"),
    KEPT("greatest_push", 0, 1e6, "m/s²"),
    KEPT("greatest_wall_push", 0, 1e6, "m/s²"),
    KEPT("reference_speed", 0, 100, "m/s"),
    KEPT("body_width", 0, 20, "m"),
    KEPT("stalled_press_on", 0, 1, "switch"),
    KEPT("friction_strength", 0, 1000, "1/s"),
    KEPT("stopping_density", 0.01, 1000, "1/m²"),
    KEPT("friction_relief", 0, 20, ""),
    KEPT("greatest_friction", 0, 1e6, "1/s"),
    KEPT("field_of_view", 0.01, 2 * PI, "rad"),
    KEPT("cone_radius", 0.1, 10, "m"),
    KEPT("coercion_time", 0, 10, "s"),

    GONE("veering_room", 1.5, 0, 10, "m", "passing_distance"),
    GONE("wall_margin", 0.03, 0, 0.5, "m", "wall_space"),
    GONE("file_time_gap", 0.95, 0, 10, "s", "time_gap"),
    GONE("free_density", 1.08, 0, 100, "1/m²", "crowded_density"),
    GONE("wall_crowding", 0.41, 0, 10, "", "crowded_density"),
    GONE("oncoming_slowing", 0.24, 0, 1, "", "crowded_density"),
    GONE("jostling", 0.76, 0, 1, "", "queue_gap"),
    GONE("keeping_up", 0.955, 0, 1, "", "time_gap"),
    GONE("hurrying", 1, 0, 1, "", "time_gap"),
    GONE("passing_time_gap", 0.2, 0, 10, "s", "time_gap"),
    GONE("passing_speed", 0.45, 0.1, 2, "m/s", "time_gap"),
    SWITCHES_OFF("sidestep", 1.3, 0, 10, "", "personal_space"),
    GONE("sidestep_range", 1.12, 0.01, 5, "m", "personal_space"),
    GONE("sidestep_right", 0.9, -2, 2, "", "keep_right"),
    SWITCHES_OFF("lane_keeping", 0.7, 0, 10, "", "passing_distance"),
    SWITCHES_OFF("wall_sidestep", 0.1, 0, 10, "", "wall_space"),
    GONE("wall_range", 0.36, 0.01, 1, "m", "wall_space"),
    GONE("short_step_lag", 1, 0, 1, "", "relaxation_time"),
    GONE("right_of_way_margin", 0.065, 0.01, 0.5, "m", "right_of_way_range"),
    GONE("yielding_time", 0.35, 0.1, 5, "s", "right_of_way_range"),
    GONE("cone_stops_at_walls", 1, 0, 1, "switch", "cone_radius"),

    /* Only the rational model had this one. */
    [RETIRED_OF_EVERY_MODEL] = SWITCHES_OFF("veer_right", 0.05, 0, 100, "m", "keep_right"),
};
