/* One obstacle, boundary or fixed body, and the walls that it has where it now stands. */
#ifndef GEOMETRY_SHAPE_H
#define GEOMETRY_SHAPE_H

#include "geometry/polygon.h"
#include "geometry/wall.h"

enum {
    MOST_WALLS = 2000000
};

typedef enum shape_kind {
    SHAPE_SOLID,    /* closed rings, solid inside */
    SHAPE_BOUNDARY, /* closed rings, solid outside */
    SHAPE_LINE,     /* an open chain with a radius; a circle has one point */
    SHAPE_BODY,     /* the same, for a fixed person */
    SHAPE_KINDS,
} shape_kind;

/* A rigid motion: turn about `pivot`, then shift. */
typedef struct pose {
    vec2 pivot, turn, shift;
} pose;

typedef struct shape {
    shape_kind kind;
    bool enabled;
    bool restless; /* has changed since it was indexed, so is kept apart from those that never do */
    double radius;
    pose place;
    vec2 velocity;
    segment *outline; /* each wall's line before the pose is applied */
    wall *walls;
    uint32_t wall_count;
    box bounds;
    uint64_t user_data;
} shape;

/* Walls that the edges would be cut into. */
size_t shape_walls_needed(const segment *edges, uint32_t count);

/* An enabled shape at rest, pivoted on its middle. False when out of memory. */
bool shape_create(shape *s, const allocator *memory, shape_kind kind, const segment *edges,
                  uint32_t count, double radius);
void shape_release(shape *s, const allocator *memory);

/* Where the shape would lie in another pose. */
box shape_bounds_at(const shape *s, pose place);

/* Recomputes walls and bounds from the outline, pose and velocity. */
void shape_lay_walls(shape *s, uint32_t slot);

void shape_save(const shape *s, writer *out);

/* False when out of memory; bad data fails the reader. Release the shape either way. */
bool shape_load(shape *s, const allocator *memory, reader *in);

#endif
