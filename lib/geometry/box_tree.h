/* A bounding-volume tree whose shape, and so its visiting order, depends only on its input. */
#ifndef GEOMETRY_BOX_TREE_H
#define GEOMETRY_BOX_TREE_H

#include "base/memory.h"
#include "geometry/segment.h"

#define NO_ITEM UINT32_MAX

/* Nodes lie in preorder: a miss jumps to `after`, a hit goes on to the next. */
typedef struct box_node {
    box bounds;
    uint32_t after;
    uint32_t item; /* NO_ITEM in an inner node */
} box_node;

typedef struct box_tree {
    box_node *nodes, *leaves;
    uint32_t node_count, node_capacity, leaf_capacity;
} box_tree;

/* Use: reserve, fill `bounds` and `item` of leaves[0..count), build. Only reserving can fail. */
bool box_tree_reserve(box_tree *tree, const allocator *memory, size_t count);
void box_tree_build(box_tree *tree, uint32_t count);
void box_tree_release(box_tree *tree, const allocator *memory);

/* A box, narrowed to the band within `reach` of a line where `normal` is not zero. */
typedef struct box_query {
    box bounds;
    vec2 normal;
    double offset, reach;
} box_query;

static inline box_query box_query_in(box bounds)
{
    return (box_query){bounds, {0, 0}, 0, 0};
}

static inline box_query box_query_along(segment path, double reach)
{
    reach += 1e-9;
    vec2 normal = vec2_unit(vec2_left(vec2_sub(path.b, path.a)));
    return (box_query){box_grown(box_between(path.a, path.b), reach), normal,
                       vec2_dot(normal, path.a), reach};
}

static inline bool box_query_meets(const box_query *query, box bounds)
{
    if (!box_overlaps(query->bounds, bounds))
        return false;
    if (query->reach == 0)
        return true;
    vec2 size = vec2_sub(bounds.high, bounds.low);
    double spread = (fabs(query->normal.x) * size.x + fabs(query->normal.y) * size.y) / 2;
    return fabs(vec2_dot(query->normal, box_centre(bounds)) - query->offset) <=
           spread + query->reach;
}

/* The next item that the query meets, or NO_ITEM. Start with *node at zero. */
static inline uint32_t box_tree_next(const box_tree *tree, const box_query *query, uint32_t *node)
{
    while (*node < tree->node_count) {
        const box_node *at = &tree->nodes[*node];
        bool hit = box_query_meets(query, at->bounds);
        *node = hit ? *node + 1 : at->after;
        if (hit && at->item != NO_ITEM)
            return at->item;
    }
    return NO_ITEM;
}

#endif
