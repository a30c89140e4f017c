#include "coercion/walking.h"

/* The defaults are those of least effort. Each other model lists where it differs. */
const parameter walking_parameters[] = {
    PARAMETER(walking, radius, 0.15, 0.01, 10, "m",
              "The radius of a disc that is created without a size."),
    PARAMETER(walking, sight, 3.8, 0, 30, "m",
              "How far someone with few neighbours looks; further for those faster than 1.33 m/s."),

    PARAMETER(walking, time_horizon, 1, 0, 60, "s",
              "τ: how far ahead collisions with people are avoided by half-planes; 0 for none."),
    PARAMETER(walking, wall_horizon, 0.4, 0, 10, "s",
              "How far ahead walls are avoided; 0 leaves them to the contact guard."),
    PARAMETER(walking, keep_right, 0.52, -1, 1, "m/s",
              "How strongly people who meet tend to pass on the right, or below 0 on the left."),

    PARAMETER(walking, personal_space, 0.92, 0, 10, "",
              "How far the heading bends away from someone in contact, as a tangent; 0 for not."),
    PARAMETER(walking, wall_space, 3.01, 0, 10, "", "The same for a wall."),
    PARAMETER(
        walking, passing_distance, 0.36, 0, 5, "m",
        "The gap for which people steer when they will meet; 0 leaves that to the half-planes."),

    PARAMETER(walking, time_gap, 0.62, 0, 10, "s",
              "The headway kept behind someone who walks the same way; 0 turns all slowing off."),
    PARAMETER(walking, queue_gap, 0.23, 0, 2, "m",
              "The gap to the person ahead at which a crowd stops closing up."),
    PARAMETER(walking, crowded_density, 2.74, 0, 100, "1/m²",
              "The felt density of others at which the speed has fallen to crowded_speed."),
    PARAMETER(walking, crowded_speed, 0.8, 0, 2, "m/s",
              "The least to which density slows someone who would walk at 1.33 m/s."),

    PARAMETER(walking, variety, 0.74, 0, 0.9, "",
              "The share by which people differ from those gaps, either way."),

    PARAMETER(walking, relaxation_time, 0.15, 0, 10, "s",
              "How long a change of wish takes to show in the velocity; 0 for at once."),
    PARAMETER(walking, acceleration, 3.8, 0, 1000, "m/s²",
              "The most that is chosen at walking pace; 0 for no limit. The guard may exceed it."),
    PARAMETER(walking, turning_rate, 5, 0.1, 100, "rad/s", "How fast the facing can turn."),
    PARAMETER(walking, flying_start, 1, 0, 1, "switch",
              "Whether someone created with no velocity is in full stride from the first step."),

    PARAMETER(walking, right_of_way_range, 0.36, 0, 1, "m",
              "The gap within which right of way replaces the half-planes; 0 for never."),
    PARAMETER(walking, patience, 5, 2, 1000, "s",
              "How long the first in a jam tries before letting the others go first."),

    PARAMETER(walking, contact_guard, 1, 0, 1, "switch",
              "Whether bodies are kept from overlapping each other. Walls always stop them."),
    {0},
};
