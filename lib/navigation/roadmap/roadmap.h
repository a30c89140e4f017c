/*
 * The roadmap (Guy et al. 2010, 4.1): nodes round corners and in narrow gaps, each linked to the
 * nearest that it sees in every direction. Nodes and edges know the radius that fits, so one
 * graph serves all bodies of a size class.
 *
 * The graph is a function of the walls and landmarks alone, whatever changes led to them. It is
 * therefore never saved, and may be built early or late without changing a result.
 */
#ifndef NAVIGATION_ROADMAP_ROADMAP_H
#define NAVIGATION_ROADMAP_ROADMAP_H

#include "navigation/roadmap/queue.h"
#include "surfaces/sight.h"

#define NO_NODE UINT32_MAX

enum {
    ROADMAP_CLASSES = 7,
    ROADMAP_CONES = 12, /* directions in which a point looks for neighbours */
    LINKS_PER_CONE = 4,
    MOST_LINKS = ROADMAP_CONES * LINKS_PER_CONE,
    ALL_CONES = (1 << ROADMAP_CONES) - 1,
    NODES_PER_LEAF = 8,
};

typedef struct roadmap_node {
    uint64_t key; /* its place along a Hilbert curve: identity and order */
    vec2 at;
    float room;                 /* the radius that fits, up to the class's greatest */
    uint32_t unlinked;          /* a bit for each cone that has yet to be searched */
    float reach[ROADMAP_CONES]; /* nothing further off can change that cone's links */
} roadmap_node;

/* What one cone of a node found. It gives an edge each way. */
typedef struct roadmap_link {
    uint32_t from, to;
    float width; /* the radius that gets through */
    uint32_t cone;
} roadmap_link;

typedef struct roadmap_edge {
    uint32_t to;
    float width, length;
    float cost;      /* remembered from a search ... */
    uint32_t priced; /* ... under this edition of the prices; 0 for none */
} roadmap_edge;

/* A node's place in a forest in which two nodes meet below bonds as wide as their widest route. */
typedef struct roadmap_bond {
    uint32_t parent, size;
    float width;
} roadmap_bond;

typedef struct node_list {
    roadmap_node *items;
    uint32_t count, capacity;
} node_list;

/* Stretches that each get a node where they have most room: rims of exits and of zones. */
typedef struct landmarks {
    segment *spans;
    uint32_t count, capacity;
} landmarks;

/* All zeros is a graph that has not been built. */
typedef struct roadmap {
    double least, most; /* radii of the size class */
    bool built;
    uint64_t revision; /* of the site */
    box touched;       /* where landmarks have changed since; the caller extends it */
    node_list nodes, fresh, spare;
    roadmap_link *links;
    roadmap_edge *edges;
    uint32_t *first_edge; /* by node, and one more */
    uint32_t *numbers;    /* scratch, by node */
    roadmap_bond *bonds;
    box *boxes; /* a complete binary tree from 1, over leaves of consecutive nodes */
    uint32_t leaves, link_count;
    uint32_t link_capacity, edge_capacity, first_edge_capacity, number_capacity, bond_capacity,
        box_capacity;
    queue pending;          /* scratch, with room for every node and link */
    uint64_t cones_scanned; /* by all updates: the measure of how much was rebuilt */
} roadmap;

/* Classes end just under radii of 0.09 m, 0.36 m and then each double, the last at 11.5 m. */
uint32_t roadmap_class(double radius);

/*
 * Builds the graph, or the parts of it that changes to the (indexed) site have touched.
 * False when out of memory: it is then not built.
 */
bool roadmap_update(roadmap *map, const allocator *memory, uint32_t size_class, const site *s,
                    const landmarks *marks);
void roadmap_release(roadmap *map, const allocator *memory);

/* Nodes with the same answer are joined by a route for that radius, and no others are. */
uint32_t roadmap_component(const roadmap *map, uint32_t node, double radius);

/* Start with `at` at 1. */
typedef struct leaf_cursor {
    uint32_t at;
    box region;
} leaf_cursor;

/* The next run of nodes, [first, end), of which some may lie in the cursor's region. */
static inline bool roadmap_next_leaf(const roadmap *map, leaf_cursor *c, uint32_t *first,
                                     uint32_t *end)
{
    while (c->at > 0) {
        uint32_t at = c->at;
        bool hit = box_overlaps(map->boxes[at], c->region);
        if (hit && at < map->leaves) {
            c->at *= 2;
            continue;
        }
        while (c->at & 1U)
            c->at /= 2;
        c->at += c->at > 0;
        if (hit) {
            *first = (at - map->leaves) * NODES_PER_LEAF;
            *end = *first + NODES_PER_LEAF;
            *end = *end < map->nodes.count ? *end : map->nodes.count;
            return true;
        }
    }
    return false;
}

/* Adds spans along a polygon's edges, `inset` inside it. False when out of memory. */
bool landmarks_add(landmarks *marks, const allocator *memory, const polygon *area, double inset,
                   double spacing);

/* How far from a wall it can make or move a node. */
double roadmap_influence(const roadmap *map);

/* Appends to `fresh` the nodes that lie in a region, in any order and some more than once. */
bool roadmap_place_nodes(roadmap *map, const allocator *memory, const site *s,
                         const landmarks *marks, box region);

/* A look round from one point, which need not be a node. */
typedef struct roadmap_scan {
    vec2 from;
    float least;    /* links must be wider than this */
    float enough;   /* a cone is done once it has a link this wide */
    uint32_t cones; /* a bit for each to be searched */
    /* Results. Links come nearest first, each wider than those before it in its cone. */
    roadmap_link links[MOST_LINKS];
    uint32_t link_count, sightings;
    float reach[ROADMAP_CONES];
} roadmap_scan;

void roadmap_look_round(roadmap *map, const site *s, roadmap_scan *scan);

/* A bit for each cone of the node whose links could depend on what lies in the region. */
uint32_t roadmap_cones_meeting(const roadmap_node *node, box region);

#endif
