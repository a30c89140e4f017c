#include "decision/rational_settings.h"

#define ROW(...) PARAMETER(rational_settings, __VA_ARGS__)

const parameter rational_parameters[] = {
    ROW(gain, 0.8, 0, 1000, "1/(m² s)", "k, the weight of the decision potential."),
    ROW(speed_gain, 0.6, 0, 1000, "s/m²", "The weight of keeping to the comfort speed."),
    ROW(horizon, 2, 0.01, 100, "m", "L: encounters further along the way are ignored."),
    ROW(personal_space, 0.45, 0.01, 100, "m", "R: people who will pass further off are ignored."),
    ROW(least_relative_speed, 0.3, 0, 100, "m/s",
        "People whose velocity differs by less are not perceived."),
    ROW(distance_gradient, 0, 0, 1, "",
        "Share of the gradient of the distance to interaction in the descent: 1 as printed."),
    ROW(persistence, 1, 0, 1, "",
        "Share of the drive to the target that an encounter cannot take away: 0 as printed."),
    ROW(evasion, 8, 0, 100, "1/s",
        "Rate at which the sideways speed that clears an encounter is taken up: 0 as printed."),
    ROW(evasion_time, 0.5, 0.01, 100, "s", "Sooner encounters are evaded no harder than this."),
    ROW(greatest_steering, 5, 0, 1e6, "m/s²", "Limit on the gradient of the potential."),
    ROW(inner_step, 0.05, 0.001, 0.1, "s", "Longest step of the gradient descent."),
    ROW(directions, 15, 1, 3601, "", "Directions that the argmin formulation tries."),
    ROW(speeds, 1, 1, 100, "", "Speeds that the argmin formulation tries."),
    {0},
};
