/* What bodies keep clear of: a segment with a radius. A circle is one of zero length. */
#ifndef GEOMETRY_WALL_H
#define GEOMETRY_WALL_H

#include "geometry/segment.h"

#include <stdint.h>

/* Longer edges are cut into equal, collinear walls, so that floats and boxes stay tight. */
#define LONGEST_WALL 32.0

enum wall_kind {
    WALL_FACE = 1, /* part of a closed ring; the solid is on its left */
    WALL_FREE = 2, /* part of a line, or a circle; open on all sides */
    WALL_BODY = 4, /* a fixed person who stands still: routes go round, the kernel sees an agent */
    WALLS_BUILT = WALL_FACE | WALL_FREE,
    WALLS_ALL = WALLS_BUILT | WALL_BODY,
};

typedef struct wall {
    segment line;
    double radius;
    uint32_t shape; /* the site's slot; with `index` a lasting identity */
    uint32_t index;
    uint32_t kind;
    float velocity_x, velocity_y; /* as announced by the host */
} wall;

static inline box wall_box(const wall *w)
{
    return box_grown(box_between(w->line.a, w->line.b), w->radius);
}

/* Negative inside the radius. */
static inline double wall_distance(const wall *w, vec2 point)
{
    return segment_distance(w->line, point) - w->radius;
}

#endif
