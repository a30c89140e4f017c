/* A* over the roadmap, from any point to a point or to the best of several areas. */
#ifndef NAVIGATION_ROADMAP_ROADMAP_SEARCH_H
#define NAVIGATION_ROADMAP_ROADMAP_SEARCH_H

#include "navigation/roadmap/roadmap.h"
#include "surfaces/places.h"

/* What it costs to walk a line, in metres of free walking. */
typedef struct prices {
    double (*cost)(const void *context, segment line); /* NULL: its length */
    const void *context;
    double cheapest;  /* no metre costs less */
    uint32_t edition; /* not zero; changes whenever a cost may have */
} prices;

static inline double price_of(const prices *p, segment line)
{
    return p->cost ? p->cost(p->context, line) : vec2_distance(line.a, line.b);
}

typedef struct route_request {
    vec2 start;
    double radius;
    vec2 goal;      /* where there are no areas */
    area_set areas; /* their rims must be among the graph's landmarks */
} route_request;

typedef struct node_visit {
    uint32_t search, parent;
    float cost;
    float estimate; /* of the cost from here on; negative once expanded */
} node_visit;

/* Scratch space and the last result. All zeros to begin with. */
typedef struct route_search {
    node_visit *visits;
    queue open;
    uint32_t visit_capacity, point_capacity, serial;
    vec2 *points; /* the start, moved clear of walls, then each turn, then the end */
    uint32_t point_count;
    double cost;
    uint32_t work; /* in node expansions or their like */
} route_search;

/* A path passes each node once at most, and a tight leg adds two points. */
static inline size_t most_points(const roadmap *map)
{
    return 3 * ((size_t)map->nodes.count + 2);
}

/* Makes room for any search of this graph. */
bool route_search_reserve(route_search *search, const allocator *memory, const roadmap *map);
void route_search_release(route_search *search, const allocator *memory);

/* Whether there is a route. A goal too near a wall is replaced by the nearest place that fits. */
bool route_search_run(route_search *search, roadmap *map, const site *s, const prices *costs,
                      const route_request *request);

/* Whether a line is worth taking in place of a way that costs `replaced`. */
bool is_no_dearer(const prices *costs, segment line, double replaced);

/* The nearest point a little inside any of the areas. */
vec2 nearest_entry(const area_set *areas, vec2 from);

/*
 * Where a body can be that heads for the nearest entry: there, or within its radius of it where the
 * area is a thin strip along a wall. False if there is no such place.
 */
bool find_entry(const site *s, const area_set *areas, vec2 from, double radius, vec2 *entry);

/* How far inside an area its landmarks and entries lie, in metres. */
#define ENTRY_DEPTH 0.01

#endif
