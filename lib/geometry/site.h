/*
 * Everything solid in a world, and questions about it.
 *
 * After a change, call site_index before any query. The order in which walls are visited is a
 * function of the saved state, so results may depend on it. Queries are safe from many threads.
 */
#ifndef GEOMETRY_SITE_H
#define GEOMETRY_SITE_H

#include "base/slots.h"
#include "geometry/box_tree.h"
#include "geometry/shape.h"

enum {
    SITE_LOG_LENGTH = 256,
    SITE_LAYERS = 2
};

/* A few consecutive walls of one shape: a leaf of the index. */
typedef struct wall_run {
    const wall *first, *end;
} wall_run;

/* Layer 0 has the shapes that never changed and layer 1 the restless, so a door rebuilds little. */
typedef struct site_layer {
    box_tree tree;
    wall_run *runs;
    uint32_t run_capacity;
    bool stale;
} site_layer;

/* All zeros is an empty site. */
typedef struct site {
    slots slots;
    shape *shapes; /* by slot; an unused one is all zeros */
    uint32_t shape_capacity;
    uint32_t boundaries;  /* enabled ones; with none the plane is open */
    uint32_t wall_count;  /* in enabled shapes */
    uint32_t runs_needed; /* by all shapes, enabled or not */
    site_layer layers[SITE_LAYERS];
    uint64_t revision; /* counts changes to where walls are; not saved */
    box log[SITE_LOG_LENGTH];
} site;

/* Makes room for more shapes with that many walls in all. Nothing below allocates. */
bool site_reserve(site *s, const allocator *memory, size_t shapes, size_t walls);

/* Takes over the shape and returns its slot. */
uint32_t site_add(site *s, const shape *added);
void site_remove(site *s, const allocator *memory, uint32_t slot);
void site_move(site *s, uint32_t slot, pose place);
void site_enable(site *s, uint32_t slot, bool enabled);
void site_set_velocity(site *s, uint32_t slot, vec2 velocity);
void site_release(site *s, const allocator *memory);

/* Brings the index up to date. */
void site_index(site *s);

/*
 * The box that holds all that the change from `revision` to `revision + 1` touched; infinite for
 * the boundary, and for changes so old that they have left the log.
 */
box site_change(const site *s, uint64_t revision);

/* Of all enabled walls; empty when there are none. */
box site_bounds(const site *s);

void site_save(const site *s, writer *out);

/* Into an empty site, indexed. False when out of memory; bad data fails the reader. */
bool site_load(site *s, const allocator *memory, reader *in);

/* for (wall_cursor c = site_walls(s, box_query_in(b), WALLS_ALL); wall_next(&c);) use(c.wall); */
typedef struct wall_cursor {
    const wall *wall;
    const site *site;
    box_query query;
    uint32_t kinds, layer, node;
    wall_run run;
} wall_cursor;

static inline wall_cursor site_walls(const site *s, box_query query, uint32_t kinds)
{
    return (wall_cursor){.site = s, .query = query, .kinds = kinds};
}

static inline bool wall_next(wall_cursor *cursor)
{
    while (cursor->layer < SITE_LAYERS) {
        while (cursor->run.first != cursor->run.end) {
            cursor->wall = cursor->run.first++;
            if ((cursor->wall->kind & cursor->kinds) &&
                box_query_meets(&cursor->query, wall_box(cursor->wall)))
                return true;
        }
        const site_layer *layer = &cursor->site->layers[cursor->layer];
        uint32_t item = box_tree_next(&layer->tree, &cursor->query, &cursor->node);
        if (item != NO_ITEM) {
            cursor->run = layer->runs[item];
        } else {
            cursor->layer++;
            cursor->node = 0;
        }
    }
    return false;
}

/* The least distance from the path to a wall of these kinds, or `limit` if none is nearer. */
double site_clearance(const site *s, segment path, double limit, uint32_t kinds);

/* Whether the path keeps more than `clearance` from every wall. It says nothing of being inside. */
bool site_is_clear(const site *s, segment path, double clearance, uint32_t kinds);

/*
 * Whether no wall parts a point from the `rim` of an area. A wall along that rim does, on whichever
 * side of it rounding has left it.
 */
bool site_opens_onto(const site *s, vec2 point, vec2 rim);

/* Whether a point is inside the boundary and outside every obstacle. People do not count. */
bool site_is_walkable(const site *s, vec2 point);

#endif
