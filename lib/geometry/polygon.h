/* Areas bounded by rings, in one canonical form however they were given. */
#ifndef GEOMETRY_POLYGON_H
#define GEOMETRY_POLYGON_H

#include "base/memory.h"
#include "base/stream.h"
#include "geometry/segment.h"

/* Limit on coordinates relative to the world's origin, in metres. */
#define WORLD_REACH 64000.0
enum {
    MOST_VERTICES = 1000000
};

static inline bool is_in_world(vec2 point)
{
    return fabs(point.x) <= WORLD_REACH && fabs(point.y) <= WORLD_REACH;
}

/*
 * A point is inside when an odd number of rings surround it. Edges follow each other ring by ring,
 * with the inside on their left; a ring starts at its lowest vertex and has no repeated or
 * collinear ones.
 */
typedef struct polygon {
    segment *edges;
    uint32_t *ring_ends; /* one past each ring's last edge */
    uint32_t edge_count, ring_count;
    box bounds;
} polygon;

typedef enum polygon_fault {
    POLYGON_OK,
    POLYGON_NO_MEMORY,
    POLYGON_NO_AREA,
    POLYGON_CROSSES, /* a ring meets itself or crosses another; rings may touch each other */
    POLYGON_TANGLED, /* so many edges lie over each other that checking them would take minutes */
} polygon_fault;

/* `points` holds all rings in turn. On a fault `where` is near it, and nothing is left to release.
 */
polygon_fault polygon_create(polygon *area, const allocator *memory, const vec2 *points,
                             const uint32_t *ring_sizes, uint32_t ring_count, vec2 *where);
void polygon_release(polygon *area, const allocator *memory);

bool polygon_contains(const polygon *area, vec2 point);
bool polygon_meets(const polygon *area, segment path);
vec2 polygon_nearest(const polygon *area, vec2 point); /* the point itself when inside */
double polygon_area(const polygon *area);

void polygon_save(const polygon *area, writer *out);

/* False when out of memory; bad data fails the reader and leaves the polygon empty. */
bool polygon_load(polygon *area, const allocator *memory, reader *in);

#endif
