#include "navigation/roadmap/roadmap_search.h"

#define SNUG 1e-3 /* m: ends are kept this much more than the radius from walls */

/* A shortcut may cost this much more than the way it replaces: prices are noisy, turns are not. */
#define SHORTCUT_ALLOWANCE 1.03

enum {
    SIGHTING_WORK = 3, /* a line of sight takes about as long as three expansions */
    MOST_MISSES = 3    /* nodes in a row that may be out of sight before a shortcut is settled */
};

typedef struct quest {
    route_search *search;
    roadmap *map;
    const site *site;
    const prices *costs;
    route_request request;
    roadmap_scan start, goal;
    uint32_t last; /* the node from which the best route so far reaches its end */
    vec2 end;
    float best;
} quest;

bool route_search_reserve(route_search *search, const allocator *memory, const roadmap *map)
{
    size_t nodes = map->nodes.count;
    return RESERVE(memory, search->visits, search->visit_capacity, nodes) &&
           RESERVE(memory, search->points, search->point_capacity, most_points(map)) &&
           queue_reserve(&search->open, memory, (size_t)map->first_edge[nodes] + MOST_LINKS);
}

void route_search_release(route_search *search, const allocator *memory)
{
    memory_release(memory, search->visits);
    memory_release(memory, search->points);
    memory_release(memory, search->open.entries);
    *search = (route_search){0};
}

bool is_no_dearer(const prices *costs, segment line, double replaced)
{
    return price_of(costs, line) <= SHORTCUT_ALLOWANCE * replaced;
}

static vec2 nearest_point(const area_set *areas, vec2 from)
{
    vec2 nearest = from;
    double least = INFINITY;
    for (uint32_t i = 0; i < areas->count; i++) {
        vec2 point = polygon_nearest(area_set_outline(areas, i), from);
        double distance = vec2_distance(point, from);
        nearest = distance < least ? point : nearest;
        least = lesser(distance, least);
    }
    return nearest;
}

vec2 nearest_entry(const area_set *areas, vec2 from)
{
    vec2 nearest = nearest_point(areas, from);
    return vec2_along(nearest, vec2_unit(vec2_sub(nearest, from)), ENTRY_DEPTH);
}

bool find_entry(const site *s, const area_set *areas, vec2 from, double radius, vec2 *entry)
{
    vec2 inside = nearest_entry(areas, from);
    *entry = inside;
    if (room_at(s, inside, radius + SNUG) > radius)
        return !area_set_hides(areas, s, nearest_point(areas, from));
    /* From just outside the rim, since the area itself may lie in the wall. */
    vec2 back = vec2_unit(vec2_sub(from, inside));
    *entry = vec2_along(inside, back, ENTRY_DEPTH + SNUG);
    if (make_room(s, entry, radius + SNUG) <= radius)
        return false;
    vec2 rim = nearest_point(areas, *entry);
    return vec2_distance(*entry, rim) < radius && site_opens_onto(s, *entry, rim) &&
           !area_set_hides(areas, s, rim);
}

/* The straight distance to the destination, or less. */
static double distance_left(const route_request *request, vec2 from)
{
    if (!request->areas.count)
        return vec2_distance(from, request->goal);
    double least = INFINITY;
    for (uint32_t i = 0; i < request->areas.count; i++) {
        box b = area_set_outline(&request->areas, i)->bounds;
        vec2 nearest = {clamped(from.x, b.low.x, b.high.x), clamped(from.y, b.low.y, b.high.y)};
        least = lesser(least, vec2_distance(from, nearest));
    }
    return least;
}

/* How near to an area a node must be for a route to end from it. */
static double porch_depth(const quest *q)
{
    return 2 * q->map->most;
}

static bool enters_from(const quest *q, uint32_t node, vec2 *entry)
{
    const route_request *request = &q->request;
    vec2 at = q->map->nodes.items[node].at;
    return q->map->nodes.items[node].room > request->radius &&
           distance_left(request, at) <= porch_depth(q) &&
           find_entry(q->site, &request->areas, at, request->radius, entry) &&
           sight_width(sight_along(q->site, (segment){at, *entry}, request->radius + SNUG)) >
               request->radius;
}

static void link_end(quest *q, roadmap_scan *scan, vec2 at, double room)
{
    /* Where the body does not fit, ask no more of the way out than the place itself offers. */
    scan->from = at;
    scan->least = (float)greater(lesser(q->request.radius, room - SNUG / 2), 0);
    scan->enough = scan->least + (float)(SNUG / 4);
    scan->cones = ALL_CONES;
    roadmap_look_round(q->map, q->site, scan);
    q->search->work += SIGHTING_WORK * (scan->sightings + ROADMAP_CONES);
}

static bool start_reaches(const quest *q, uint32_t node)
{
    uint32_t component = roadmap_component(q->map, node, q->request.radius);
    for (uint32_t i = 0; i < q->start.link_count; i++)
        if (roadmap_component(q->map, q->start.links[i].to, q->request.radius) == component)
            return true;
    return false;
}

/* Answers "no route" without a search, which would have to visit all that can be reached. */
static bool ends_are_joined(const quest *q)
{
    for (uint32_t i = 0; i < q->goal.link_count; i++)
        if (start_reaches(q, q->goal.links[i].to))
            return true;
    const roadmap *map = q->map;
    for (uint32_t i = 0; i < q->request.areas.count; i++) {
        leaf_cursor c = {1,
                         box_grown(area_set_outline(&q->request.areas, i)->bounds, porch_depth(q))};
        vec2 entry;
        for (uint32_t node, end; roadmap_next_leaf(map, &c, &node, &end);)
            for (; node < end; node++)
                if (start_reaches(q, node) && enters_from(q, node, &entry))
                    return true;
    }
    return false;
}

static node_visit *visit(quest *q, uint32_t node)
{
    node_visit *v = &q->search->visits[node];
    if (v->search != q->search->serial) {
        double estimate =
            q->costs->cheapest * distance_left(&q->request, q->map->nodes.items[node].at);
        *v = (node_visit){q->search->serial, NO_NODE, INFINITY, (float)estimate};
    }
    return v;
}

static void offer(quest *q, uint32_t node, uint32_t parent, float cost)
{
    node_visit *v = visit(q, node);
    if (cost < v->cost) {
        v->cost = cost;
        v->parent = parent;
        queue_push(&q->search->open, cost + v->estimate, node);
    }
}

static void offer_end(quest *q, uint32_t last, vec2 end, double cost)
{
    if ((float)cost < q->best) {
        q->best = (float)cost;
        q->last = last;
        q->end = end;
    }
}

static void expand(quest *q, uint32_t node)
{
    roadmap *map = q->map;
    node_visit *here = &q->search->visits[node];
    vec2 at = map->nodes.items[node].at;
    vec2 entry;
    if (q->request.areas.count && enters_from(q, node, &entry))
        offer_end(q, node, entry, here->cost + price_of(q->costs, (segment){at, entry}));
    here->estimate = -1;
    q->search->work++;
    for (uint32_t i = 0; i < q->goal.link_count; i++)
        if (q->goal.links[i].to == node)
            offer_end(q, node, q->request.goal,
                      here->cost + price_of(q->costs, (segment){at, q->request.goal}));
    for (uint32_t i = map->first_edge[node]; i < map->first_edge[node + 1]; i++) {
        roadmap_edge *edge = &map->edges[i];
        if (edge->width <= q->request.radius)
            continue;
        const node_visit *there = visit(q, edge->to);
        if (there->estimate < 0 ||
            here->cost + (float)q->costs->cheapest * edge->length >= there->cost)
            continue;
        if (edge->priced != q->costs->edition) {
            edge->cost = (float)price_of(q->costs, (segment){at, map->nodes.items[edge->to].at});
            edge->priced = q->costs->edition;
        }
        offer(q, edge->to, node, here->cost + edge->cost);
    }
}

static void explore(quest *q)
{
    route_search *search = q->search;
    if (++search->serial == 0) {
        memset(search->visits, 0, search->visit_capacity * sizeof *search->visits);
        search->serial = 1;
    }
    search->open.count = 0;
    for (uint32_t i = 0; i < q->start.link_count; i++) {
        const roadmap_node *node = &q->map->nodes.items[q->start.links[i].to];
        if (node->room > q->request.radius)
            offer(q, q->start.links[i].to, NO_NODE,
                  (float)price_of(q->costs, (segment){q->request.start, node->at}));
    }
    while (search->open.count && queue_least_key(&search->open) < q->best) {
        uint32_t node = queue_pop(&search->open);
        if (search->visits[node].estimate >= 0)
            expand(q, node);
    }
}

static void trace_back(quest *q)
{
    route_search *search = q->search;
    search->point_count = 2;
    for (uint32_t node = q->last; node != NO_NODE; node = search->visits[node].parent)
        search->point_count++;
    uint32_t at = search->point_count - 1;
    search->points[at] = q->end;
    for (uint32_t node = q->last; node != NO_NODE; node = search->visits[node].parent)
        search->points[--at] = q->map->nodes.items[node].at;
    search->points[0] = q->request.start;
}

/* Keeps only the furthest node that each kept point sees. */
static void straighten(quest *q)
{
    route_search *search = q->search;
    vec2 *points = search->points;
    uint32_t kept = 1;
    search->cost = 0;
    for (uint32_t from = 0; from + 1 < search->point_count;) {
        uint32_t to = from + 1;
        double replaced = price_of(q->costs, (segment){points[from], points[to]});
        for (uint32_t i = to + 1; i < search->point_count && i <= to + MOST_MISSES; i++) {
            replaced += price_of(q->costs, (segment){points[i - 1], points[i]});
            search->work += SIGHTING_WORK;
            segment line = {points[from], points[i]};
            double radius = q->request.radius;
            if (is_roomy(sight_along(q->site, line, radius + SNUG), radius) &&
                is_no_dearer(q->costs, line, replaced))
                to = i;
        }
        search->cost += price_of(q->costs, (segment){points[from], points[to]});
        points[kept++] = points[to];
        from = to;
    }
    search->point_count = kept;
}

/*
 * A leg that only gets through by a shift into the free band beside it gets that band as a leg of
 * its own. Otherwise a walker would lose sight of the far end by making the shift.
 */
static void centre_tight_legs(quest *q)
{
    route_search *search = q->search;
    double radius = q->request.radius;
    uint32_t count = search->point_count;
    vec2 *legs = memmove(search->points + 2 * (size_t)count, search->points, count * sizeof *legs);
    search->point_count = 1;
    for (uint32_t i = 1; i < count; i++) {
        segment leg = {legs[i - 1], legs[i]};
        if (!is_roomy(sight_along(q->site, leg, radius + SNUG), radius)) {
            leeway view = sight_along(q->site, leg, 2 * radius);
            double most = radius + SNUG - sight_nearest(view) + radius / 4;
            vec2 shift = vec2_scale(vec2_unit(vec2_left(vec2_sub(leg.b, leg.a))),
                                    clamped((view.left - view.right) / 2, -most, most));
            search->points[search->point_count++] = vec2_add(leg.a, shift);
            search->points[search->point_count++] = vec2_add(leg.b, shift);
        }
        search->points[search->point_count++] = leg.b;
        search->work += SIGHTING_WORK;
    }
}

/* Offers the straight line. Returns whether nothing can be cheaper. */
static bool try_straight(quest *q, double radius)
{
    const route_request *request = &q->request;
    segment line = {request->start, request->goal};
    if (request->areas.count &&
        !find_entry(q->site, &request->areas, line.a, request->radius, &line.b))
        return false;
    if (sight_width(sight_along(q->site, line, radius + SNUG)) <= radius)
        return false;
    double cost = price_of(q->costs, line);
    offer_end(q, NO_NODE, line.b, cost);
    return cost <= SHORTCUT_ALLOWANCE * q->costs->cheapest * vec2_distance(line.a, line.b);
}

bool route_search_run(route_search *search, roadmap *map, const site *s, const prices *costs,
                      const route_request *request)
{
    quest q = {search, map, s, costs, *request, .last = NO_NODE, .best = INFINITY};
    search->work = 2 * SIGHTING_WORK;
    search->point_count = 0;
    double wanted = request->radius + SNUG;
    double start_room = make_room(s, &q.request.start, wanted);
    double goal_room = request->areas.count ? wanted : make_room(s, &q.request.goal, wanted);
    if (goal_room <= request->radius)
        return false;
    if (!try_straight(&q, lesser(request->radius, lesser(start_room, goal_room) - SNUG / 2))) {
        link_end(&q, &q.start, q.request.start, start_room);
        if (!request->areas.count)
            link_end(&q, &q.goal, q.request.goal, goal_room);
        if (ends_are_joined(&q))
            explore(&q);
    }
    if (q.best == INFINITY)
        return false;
    trace_back(&q);
    straighten(&q);
    centre_tight_legs(&q);
    return true;
}
