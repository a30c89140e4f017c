/* The value of a field at any point, and the way down it (Kretz et al. 2011, eqs. 4 and 9). */
#ifndef NAVIGATION_FIELDS_BEARING_H
#define NAVIGATION_FIELDS_BEARING_H

#include "navigation/fields/ground.h"

/* The nodes round a point that a body there can reach, and how much each counts. */
typedef struct footing {
    uint32_t count;
    uint32_t cells[4];
    float weights[4];
} footing;

typedef struct bearing {
    vec2 heading;  /* unit, or zero where the field is flat */
    double value;  /* infinite if no node has one */
    double lowest; /* of the nodes' values */
} bearing;

/* A point beyond the lattice gets the footing of the nearest point within it. */
footing footing_at(const ground *g, const site *walls, vec2 point);

bearing bearing_on(const ground *g, const footing *feet, const float *values);

/*
 * Through a tight place the lattice's way is a staircase, whose steps can lead square on to a wall
 * that the body already touches. There this aims further down the way; elsewhere it keeps
 * `heading`.
 */
vec2 heading_along_walls(const ground *g, const site *walls, const footing *feet,
                         const float *values, vec2 point, vec2 heading, double clearance);

typedef struct slope {
    float x, y;
} slope;

/* A central difference, or a one-sided one where a neighbour is cut off or has no value. */
static inline float difference_at(float before, float here, float after, bool both)
{
    if (before + after < INFINITY)
        return (after - before) * (both ? 0.5F : 1.0F);
    if (before < INFINITY)
        return here - before;
    return after < INFINITY ? after - here : 0;
}

/* The gradient, per cell, at a node that has a value. */
static inline slope slope_at(const ground *g, const float *values, uint32_t cell)
{
    passage way = g->passages[cell];
    cell_neighbours next = lattice_neighbours(&g->grid, cell, way);
    return (slope){difference_at(values[next.west], values[cell], values[next.east],
                                 !(~way & (LINK_WEST | LINK_EAST))),
                   difference_at(values[next.south], values[cell], values[next.north],
                                 !(~way & (LINK_SOUTH | LINK_NORTH)))};
}

#endif
