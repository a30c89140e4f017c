#include "coercion/walking.h"

/* Defaults are for least effort, rational and manoeuvre, in that order. */
const parameter walking_parameters[] = {
    PARAMETER(walking, radius, {0.16, 0.16, 0.16}, 0.01, 10, "m",
              "The radius of a disc that is created without a size."),
    PARAMETER(walking, sight, {3.8, 3.8, 3.8}, 0, 30, "m",
              "How far someone with few neighbours looks; further for those faster than 1.33 m/s."),

    PARAMETER(walking, time_horizon, {1.5, 0, 1.5}, 0, 60, "s",
              "τ: how far ahead collisions with people are avoided by half-planes; 0 for none."),
    PARAMETER(walking, wall_horizon, {0.4, 0.4, 0.4}, 0, 10, "s",
              "The same for walls; 0 leaves them to the contact guard."),
    PARAMETER(walking, keep_right, {0.15, 0.15, 0.15}, -1, 1, "m/s",
              "Tilts the half-planes so that people pass on the right, or below 0 on the left."),

    PARAMETER(walking, time_gap, {0.85, 0.85, 0.85}, 0, 10, "s",
              "The headway kept behind someone who walks the same way; 0 for none."),
    PARAMETER(walking, standstill_spacing, {0.02, 0.02, 0.02}, 0, 2, "m",
              "The gap to the person ahead at which a queue stands still."),
    PARAMETER(walking, crowded_speed, {0.35, 0.35, 0.35}, 0, 2, "m/s",
              "The speed below which headway does not slow someone who is hemmed in."),
    PARAMETER(walking, passing_time_gap, {0.4, 0.4, 0.4}, 0, 10, "s",
              "The headway kept from someone who stands, crosses or comes the other way."),
    PARAMETER(walking, passing_speed, {0.45, 0.45, 0.45}, 0.1, 2, "m/s",
              "The speed below which that headway does not slow anyone."),

    PARAMETER(walking, sidestep, {0.6, 0, 0.6}, 0, 10, "",
              "How far the heading bends away from someone in contact, as a tangent; 0 for not."),
    PARAMETER(walking, sidestep_range, {0.7, 0.7, 0.7}, 0.01, 5, "m",
              "The gap over which that bend fades."),
    PARAMETER(walking, sidestep_right, {0.3, 0.3, 0.3}, -2, 2, "",
              "The share of that bend that goes to the right of someone in the way."),
    PARAMETER(walking, wall_sidestep, {0.3, 0, 0.3}, 0, 10, "",
              "How far the heading bends away from a wall in contact, as a tangent."),
    PARAMETER(walking, wall_range, {0.25, 0.25, 0.25}, 0.01, 1, "m",
              "The gap over which that bend fades."),

    PARAMETER(walking, relaxation_time, {0.25, 0.25, 0.25}, 0, 10, "s",
              "How long a change of wish takes to show in the velocity; 0 for at once."),
    PARAMETER(walking, acceleration, {3.8, 3.8, 3.8}, 0, 1000, "m/s²",
              "The most that is chosen at walking pace; 0 for no limit. The guard may exceed it."),
    PARAMETER(walking, turning_rate, {5, 5, 5}, 0.1, 100, "rad/s", "How fast the facing can turn."),
    PARAMETER(walking, flying_start, {1, 1, 1}, 0, 1, "switch",
              "Whether someone created with no velocity is in full stride from the first step."),

    PARAMETER(walking, right_of_way_range, {0.4, 0.4, 0.4}, 0, 1, "m",
              "The gap within which right of way replaces the half-planes; 0 for never."),
    PARAMETER(walking, right_of_way_margin, {0.08, 0.08, 0.08}, 0.01, 0.5, "m",
              "The gap that is left to someone who has right of way."),
    PARAMETER(walking, yielding_time, {0.3, 0.3, 0.3}, 0.1, 5, "s",
              "The time in which that gap is restored."),
    PARAMETER(walking, patience, {5, 5, 5}, 2, 1000, "s",
              "How long the first in a jam tries before letting the others go first."),

    PARAMETER(walking, contact_guard, {1, 1, 1}, 0, 1, "switch",
              "Whether bodies are kept from overlapping each other. Walls always stop them."),
    {0},
};
