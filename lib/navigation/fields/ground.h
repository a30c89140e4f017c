/* The walkable ground as a lattice, linked and priced for one size of body. */
#ifndef NAVIGATION_FIELDS_GROUND_H
#define NAVIGATION_FIELDS_GROUND_H

#include "field/lattice.h"
#include "geometry/site.h"
#include "surfaces/zones.h"

/* Entries of a directory: a square 13 km across at the usual spacing, in 64 MB. */
#define MOST_DIRECTORY (1U << 24)

/* What routes are made from. Both are indexed. */
typedef struct terrain {
    const site *walls;
    const zones *zones;
} terrain;

/*
 * The cost of a metre at d from a wall is 1 + cost · (reach / d - 1)² (Kretz et al. 2011, 5.2).
 * A corner that juts out has a reach of its own.
 */
typedef struct wall_aversion {
    float cost, reach, corner_reach;
} wall_aversion;

static inline double aversion_reach(wall_aversion aversion)
{
    return greater(aversion.reach, aversion.corner_reach);
}

/* Half widths of necks, which tell for which other bodies the same links are right. */
typedef struct neck_range {
    float widest_shut, widest_lasting_shut; /* 0 if there is none */
    float narrowest_open;                   /* infinite if there is none */
} neck_range;

#define NO_NECKS ((neck_range){0, 0, INFINITY})

static inline neck_range neck_ranges_joined(neck_range a, neck_range b)
{
    return (neck_range){(float)greater(a.widest_shut, b.widest_shut),
                        (float)greater(a.widest_lasting_shut, b.widest_lasting_shut),
                        (float)lesser(a.narrowest_open, b.narrowest_open)};
}

/* Points away from the nearest long wall: see guides.h. */
typedef struct guide {
    int16_t x, y;
} guide;

typedef struct ground {
    lattice grid;
    int32_t first_column, first_row; /* in the endless lattice through the origin */
    double spacing, per_metre;       /* the second is the inverse of the first */
    double clearance;                /* necks with a smaller half width are shut */
    double widest_body;              /* wider necks are not looked for */
    wall_aversion aversion;
    passage *passages; /* costs are in metres; PASSAGE_NOTED where a shut neck is near */
    guide *guides;
    neck_range *tile_necks;
    neck_range necks; /* of all tiles, and of the nooks that the destination lies in */
} ground;

static inline neck_range neck_range_of(const ground *g, double half_width, bool lasting)
{
    float size = (float)half_width;
    return half_width < g->clearance ? (neck_range){size, lasting ? size : 0, INFINITY}
                                     : (neck_range){0, 0, size};
}

/* Nodes lie off round coordinates, so that they miss walls, and no plan is symmetric about them. */
#define NODE_OFFSET_X 0.43
#define NODE_OFFSET_Y 0.61

static inline vec2 ground_node(const ground *g, int64_t column, int64_t row)
{
    return (vec2){((double)(g->first_column + column) + NODE_OFFSET_X) * g->spacing,
                  ((double)(g->first_row + row) + NODE_OFFSET_Y) * g->spacing};
}

/* The inverse of ground_node: columns and rows, with their fractions. */
static inline vec2 ground_place(const ground *g, vec2 point)
{
    return (vec2){point.x * g->per_metre - (g->first_column + NODE_OFFSET_X),
                  point.y * g->per_metre - (g->first_row + NODE_OFFSET_Y)};
}

/* Of all nodes, stored or not. */
static inline box ground_bounds(const ground *g)
{
    return (box){ground_node(g, 0, 0), ground_node(g, (int64_t)g->grid.tiles_wide * TILE_SIDE - 1,
                                                   (int64_t)g->grid.tiles_high * TILE_SIDE - 1)};
}

static inline box ground_tile_bounds(const ground *g, uint32_t number)
{
    const tile *t = &g->grid.tiles[number];
    return (box){ground_node(g, t->column, t->row),
                 ground_node(g, t->column + TILE_SIDE - 1, t->row + TILE_SIDE - 1)};
}

/* Places in the directory, from x0 and y0 up to but not including x1 and y1. */
typedef struct tile_range {
    uint32_t x0, y0, x1, y1;
} tile_range;

/* Those with a node within one spacing of the box, which may be infinite or empty. */
tile_range ground_tiles_near(const ground *g, box bounds);

typedef enum ground_outcome {
    GROUND_LAID,
    GROUND_TOO_BIG,
    GROUND_NO_MEMORY,
} ground_outcome;

/* The box that a boundary confines people to; infinite on an open plane. */
box ground_enclosure(const site *walls);

/*
 * Chooses the tiles within `bounds` that hold walkable ground, for a `g` of which only the spacing
 * is set, and allocates for them. Then survey them all. Release it whatever the outcome.
 */
ground_outcome ground_lay(ground *g, const allocator *memory, const site *walls, box bounds,
                          uint32_t most_cells);

/* Numbers the tiles that the directory marks, and allocates for them. */
bool ground_allocate(ground *g, const allocator *memory);
void ground_release(ground *g, const allocator *memory);

/* Whether some walkable ground in the box, and within the lattice's bounds, has no tile. */
bool ground_lacks_tiles(const ground *g, const site *walls, box bounds);

/* How far from a wall or a zone a survey can feel it. */
double ground_influence(const ground *g);

/* Links and prices a tile afresh. Returns whether a passage changed. */
bool ground_survey_tile(ground *g, const terrain *land, uint32_t number);

#endif
