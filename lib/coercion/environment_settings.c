#include "coercion/environment_settings.h"

#include "base/maths.h"

#define ROW(...) PARAMETER(environment_settings, __VA_ARGS__)

/* The defaults are those of least effort. Each other model lists where it differs. */
const parameter environment_parameters[] = {
    ROW(distance_keeping, 0, 0, 1, "switch", "People repel each other."),
    ROW(wall_repulsion, 0, 0, 1, "switch", "Walls repel those who approach them."),
    ROW(density_friction, 0, 0, 1, "switch", "The density in the cone of vision brakes."),
    ROW(repulsion_strength, 0.6, 0, 1000, "SI", "D in the potential of repulsion."),
    ROW(repulsion_decay, 3, 0, 1000, "1/m²", "a in the potential of repulsion."),
    ROW(repulsion_power, 0.5, 0, 8, "", "p in the potential of repulsion."),
    ROW(repulsion_range, 1.2, 0, 1000, "m", "Distance at which repulsion is cut off."),
    ROW(greatest_push, 1.5, 0, 1e6, "m/s²", "Limit on the repulsion from one person."),
    ROW(greatest_wall_push, 1, 0, 1e6, "m/s²", "Limit on the repulsion from one wall."),
    ROW(reference_speed, 1.33, 0, 100, "m/s",
        "Those who wish to go slower are repelled less, and runners steer harder; 0 for neither."),
    ROW(body_width, 0.4, 0, 20, "m",
        "Repulsion and personal space start further out for bodies wider than this."),
    ROW(stalled_press_on, 1, 0, 1, "switch",
        "Someone who makes no progress stops keeping distance and evading."),
    ROW(friction_strength, 2.4, 0, 1000, "1/s", "The factor of density friction."),
    ROW(stopping_density, 5.4, 0.01, 1000, "1/m²", "Where friction has its pole."),
    ROW(friction_relief, 1, 0, 20, "",
        "Share of friction_strength that is taken off: 0 as printed, 1 spares someone alone."),
    ROW(greatest_friction, 4, 0, 1e6, "1/s", "Limit on the friction."),
    ROW(field_of_view, 7 * PI / 6, 0.01, 2 * PI, "rad", "The whole angle that is seen."),
    ROW(cone_radius, 2, 0.1, 10, "m", "Radius of the cone in which density is measured."),
    ROW(coercion_time, 0.5, 0, 10, "s",
        "How long coercion acts on a velocity that is chosen outright."),
    {0},
};
