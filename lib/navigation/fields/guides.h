/*
 * Keeps a stream parallel to the walls of a corridor.
 *
 * First-order marching smears the slow layer at a wall far into the open: at a distance d the
 * gradient leans away from a straight wall by about spacing / d, most when the wall is slanted
 * against the lattice. Followed faithfully, that draws a whole corridor into its middle line. So
 * each node notes the nearest long wall, and a heading that leans from it by no more than the
 * method's own error is taken to be parallel.
 */
#ifndef NAVIGATION_FIELDS_GUIDES_H
#define NAVIGATION_FIELDS_GUIDES_H

#include "navigation/fields/bearing.h"

/* In spacings: how far from a wall a node has a guide. */
#define GUIDE_REACH 16.0

/* A guide's length is the sine of the lean that it allows, times this. */
#define UNITS_PER_LEAN 65536.0

void guides_survey_tile(ground *g, const site *walls, uint32_t number);

/* The guides of the nodes, interpolated. */
slope guides_lean(const ground *g, const footing *feet);

/* The unit vector along `down`, but for a lean that is within the guide's. Zero stays zero. */
static inline vec2 guided_heading(slope down, slope lean)
{
    float length = sqrtf(down.x * down.x + down.y * down.y);
    float away = down.x * lean.x + down.y * lean.y;
    float squared = lean.x * lean.x + lean.y * lean.y;
    float allowed = squared * length / (float)UNITS_PER_LEAN;
    if (away > 0 && away < 2 * allowed) {
        /* From the allowance to twice that the correction tapers off, so that nothing jumps. */
        float excess = (away < allowed ? away : 2 * allowed - away) / squared;
        down = (slope){down.x - excess * lean.x, down.y - excess * lean.y};
        length = sqrtf(down.x * down.x + down.y * down.y);
    }
    float scale = length > 1e-12F ? 1 / length : 0;
    return (vec2){down.x * scale, down.y * scale};
}

#endif
