#include "coercion/environment_settings.h"

#include "base/maths.h"

#define ROW(...) PARAMETER(environment_settings, __VA_ARGS__)
#define FOR_ALL(value)                                                                             \
    {                                                                                              \
        value, value, value                                                                        \
    }

/* The columns are least effort, rational and manoeuvre. */
const parameter environment_parameters[] = {
    ROW(distance_keeping, {0, 1, 0}, 0, 1, "switch", "People repel each other."),
    ROW(wall_repulsion, {0, 1, 0}, 0, 1, "switch", "Walls repel those who approach them."),
    ROW(density_friction, {0, 1, 0}, 0, 1, "switch", "The density in the cone of vision brakes."),
    ROW(repulsion_strength, FOR_ALL(1.5), 0, 1000, "m^(2+p)/s^2",
        "D in the potential of repulsion."),
    ROW(repulsion_decay, FOR_ALL(8), 0, 1000, "1/m^2", "a in the potential of repulsion."),
    ROW(repulsion_power, FOR_ALL(2), 0, 8, "", "p in the potential of repulsion."),
    ROW(repulsion_range, FOR_ALL(1.2), 0, 1000, "m", "Distance at which repulsion is cut off."),
    ROW(greatest_push, FOR_ALL(3), 0, 1e6, "m/s^2", "Limit on the repulsion from one person."),
    ROW(greatest_wall_push, FOR_ALL(1), 0, 1e6, "m/s^2", "Limit on the repulsion from one wall."),
    ROW(full_push_speed, FOR_ALL(1.33), 0, 100, "m/s",
        "Who wishes to go slower is repelled less, in proportion; 0 for never."),
    ROW(body_width, FOR_ALL(0.4), 0, 20, "m",
        "Width of the bodies for which repulsion and personal space are stated; 0 for any."),
    ROW(friction_strength, FOR_ALL(8), 0, 1000, "1/s", "The factor of density friction."),
    ROW(stopping_density, FOR_ALL(5.4), 0.01, 1000, "1/m^2", "Where friction has its pole."),
    ROW(friction_relief, FOR_ALL(1), 0, 20, "",
        "Share of friction_strength that is taken off: 0 as printed, 1 spares someone alone."),
    ROW(field_of_view, FOR_ALL(7 * PI / 6), 0.01, 2 * PI, "rad", "The whole angle that is seen."),
    ROW(cone_radius, FOR_ALL(2), 0.1, 10, "m", "Radius of the cone in which density is measured."),
    ROW(cone_stops_at_walls, FOR_ALL(1), 0, 1, "switch",
        "Ground behind walls, and people on it, are no part of the cone."),
    ROW(relaxation_time, FOR_ALL(0.5), 0, 10, "s",
        "How long coercion acts on a velocity that is chosen outright."),
    {0},
};
