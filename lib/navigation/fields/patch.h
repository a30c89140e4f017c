/*
 * The usual case of bearing.h, in a few operations: a square of four nodes that have all their
 * links, in a field that has a value at each of the twelve nodes in and beside it.
 */
#ifndef NAVIGATION_FIELDS_PATCH_H
#define NAVIGATION_FIELDS_PATCH_H

#include "navigation/fields/bearing.h"

typedef struct patch {
    size_t cells[4];   /* the west side, from one row below the square to one above */
    float east, north; /* how far the point is across the square */
} patch;

static inline bool patch_at(const ground *g, vec2 point, patch *found)
{
    vec2 place = ground_place(g, point);
    if (!(place.x >= 0 && place.y >= 0))
        return false;
    uint32_t column = (uint32_t)place.x;
    uint32_t row = (uint32_t)place.y;
    uint32_t low = lattice_cell(&g->grid, column, row);
    if (low == NO_CELL || (~g->passages[low] & LINKS_ALL))
        return false;
    *found = (patch){
        {low - 1, low, low + 1, low + 2}, (float)(place.x - column), (float)(place.y - row)};
    if ((row + 2) % TILE_SIDE <= 2) {
        cell_neighbours next = lattice_neighbours(&g->grid, low, LINKS_ALL);
        found->cells[0] = next.south;
        found->cells[2] = next.north;
        found->cells[3] = lattice_neighbours(&g->grid, next.north, LINKS_ALL).north;
    }
    const passage *high = g->passages + found->cells[2];
    return !(~*high & LINKS_ALL) &&
           !(~(g->passages[low + TILE_SIDE] & high[TILE_SIDE]) & LINKS_ALL);
}

static inline float between(float from, float to, float fraction)
{
    return from + fraction * (to - from);
}

/* The value, which is not finite if a node lacks one, and a vector down the field. */
static inline float patch_read(const patch *at, const float *values, slope *down)
{
    const float *low = values + at->cells[1];
    const float *high = values + at->cells[2];
    const float *below = values + at->cells[0];
    const float *above = values + at->cells[3];
    float west = between(low[0], high[0], at->north);
    float east = between(low[TILE_SIDE], high[TILE_SIDE], at->north);
    /* Differences come first: values may be large, and what matters of them small. */
    down->x = between(
        between(low[-TILE_SIDE] - low[TILE_SIDE], high[-TILE_SIDE] - high[TILE_SIDE], at->north),
        between(low[0] - low[2 * TILE_SIDE], high[0] - high[2 * TILE_SIDE], at->north), at->east);
    down->y = between(
        between(below[0] - high[0], low[0] - above[0], at->north),
        between(below[TILE_SIDE] - high[TILE_SIDE], low[TILE_SIDE] - above[TILE_SIDE], at->north),
        at->east);
    return fabsf(down->x) + fabsf(down->y) < INFINITY ? between(west, east, at->east) : INFINITY;
}

static inline slope patch_lean(const patch *at, const guide *guides)
{
    const guide *low = guides + at->cells[1];
    const guide *high = guides + at->cells[2];
    return (slope){between(between(low->x, high->x, at->north),
                           between(low[TILE_SIDE].x, high[TILE_SIDE].x, at->north), at->east),
                   between(between(low->y, high->y, at->north),
                           between(low[TILE_SIDE].y, high[TILE_SIDE].y, at->north), at->east)};
}

#endif
