/*
 * Finds the nearest visible nodes in each cone round a point. It looks in growing rings, and
 * drops the bearings that walls have closed, so its cost follows what is in view.
 */
#include "navigation/roadmap/roadmap.h"

#define WORTHWHILE 5e-4F /* m: the least gain in width for which a cone takes a further link */

/* Of a cone. Aisles run along the axes, and a cone that ends on one would see far but find nothing.
 */
#define CONE_SKEW 0.3

enum {
    MOST_WINDOWS = 64
};

/* Bearings still open. Windows are in order, and none spans two quadrants. */
typedef struct window {
    double low, high;
} window;

typedef struct view {
    window open[MOST_WINDOWS];
    uint32_t count;
} view;

/* Rises with the angle from 0 to 4, by one in each quadrant. */
static double bearing_of(vec2 offset)
{
    double rise = offset.y / (fabs(offset.x) + fabs(offset.y));
    if (offset.x < 0)
        return 2 - rise;
    return rise < 0 ? 4 + rise : rise;
}

static vec2 direction_of(double bearing)
{
    double x = fabs(bearing - 2) - 1;
    return vec2_unit((vec2){x, bearing < 2 ? 1 - fabs(x) : fabs(x) - 1});
}

static uint32_t cone_of(double bearing)
{
    return (uint32_t)(bearing * ROADMAP_CONES / 4 + CONE_SKEW) % ROADMAP_CONES;
}

static double cone_start(uint32_t cone)
{
    return 4 * (cone - CONE_SKEW) / ROADMAP_CONES;
}

static void close_between(view *v, double low, double high)
{
    for (uint32_t i = 0; i < v->count && v->open[i].low < high; i++) {
        window *w = &v->open[i];
        if (w->high <= low)
            continue;
        if (low <= w->low && high >= w->high) {
            memmove(w, w + 1, (--v->count - i) * sizeof *w);
            i--;
        } else if (low <= w->low) {
            w->low = high;
        } else if (high >= w->high) {
            w->high = low;
        } else if (v->count < MOST_WINDOWS) { /* to leave it open only costs time */
            memmove(w + 1, w, (v->count++ - i) * sizeof *w);
            w[0].high = low;
            w[1].low = high;
            return;
        }
    }
}

static void close_cone(view *v, uint32_t cone)
{
    close_between(v, cone_start(cone), cone_start(cone + 1));
    if (cone == 0)
        close_between(v, cone_start(ROADMAP_CONES), 4);
}

static void open_cones(view *v, uint32_t cones)
{
    v->count = 0;
    for (uint32_t cone = 0; cone <= ROADMAP_CONES; cone++) {
        double low = greater(cone_start(cone), 0);
        double high = lesser(cone_start(cone + 1), 4);
        double axis = floor(high);
        if (!(cones >> cone % ROADMAP_CONES & 1U))
            continue;
        if (low < axis && axis < high) {
            v->open[v->count++] = (window){low, axis};
            low = axis;
        }
        v->open[v->count++] = (window){low, high};
    }
}

static bool is_open(const view *v, double bearing)
{
    for (uint32_t i = 0; i < v->count && v->open[i].low <= bearing + 1e-12; i++)
        if (bearing <= v->open[i].high + 1e-12)
            return true;
    return false;
}

/* Closes what the part of a wall within `radius` hides. Its ends are relative to the viewer. */
static void close_behind(view *v, vec2 a, vec2 b, double radius)
{
    if (fabs(vec2_cross(a, b)) < 1e-9)
        return;
    if (greater(vec2_dot(a, a), vec2_dot(b, b)) > radius * radius) {
        vec2 along = vec2_sub(b, a);
        double length_squared = vec2_dot(along, along);
        double foot = -vec2_dot(a, along) / length_squared;
        double half_squared = foot * foot + (radius * radius - vec2_dot(a, a)) / length_squared;
        double half = sqrt(greater(half_squared, 0));
        if (half == 0 || foot + half <= 0 || foot - half >= 1)
            return;
        b = foot + half < 1 ? vec2_along(a, along, foot + half) : b;
        a = foot - half > 0 ? vec2_along(a, along, foot - half) : a;
    }
    bool anticlockwise = vec2_cross(a, b) > 0;
    double low = bearing_of(anticlockwise ? a : b);
    double high = bearing_of(anticlockwise ? b : a);
    if (low <= high) {
        close_between(v, low, high);
    } else if (low - high >
               1) { /* it lies across bearing 0, and is not just rounded the wrong way */
        close_between(v, low, 4);
        close_between(v, 0, high);
    }
}

static box ring_bounds(const view *v, vec2 centre, double inner, double outer)
{
    box bounds = box_empty();
    for (uint32_t i = 0; i < v->count; i++) {
        vec2 low = direction_of(v->open[i].low);
        vec2 high = direction_of(v->open[i].high);
        bounds = box_union(bounds, box_between(vec2_scale(low, inner), vec2_scale(high, inner)));
        bounds = box_union(bounds, box_between(vec2_scale(low, outer), vec2_scale(high, outer)));
    }
    return box_grown((box){vec2_add(bounds.low, centre), vec2_add(bounds.high, centre)}, 1e-3);
}

typedef struct ring {
    float inner, outer;
    box bounds;
} ring;

static void queue_ring(roadmap *map, const roadmap_scan *scan, const view *v, const ring *r)
{
    leaf_cursor c = {1, r->bounds};
    for (uint32_t i, end; roadmap_next_leaf(map, &c, &i, &end);) {
        for (; i < end; i++) {
            const roadmap_node *node = &map->nodes.items[i];
            vec2 offset = vec2_sub(node->at, scan->from);
            float distance = (float)vec2_length(offset);
            if (distance > r->inner && distance <= r->outer && node->room > scan->least &&
                is_open(v, bearing_of(offset)))
                queue_push(&map->pending, distance, i);
        }
    }
}

typedef struct cone_state {
    float widest;
    uint32_t links;
} cone_state;

/* Returns whether that was all that the cone needs. */
static bool try_link(const roadmap *map, const site *s, roadmap_scan *scan, cone_state *state,
                     roadmap_link link)
{
    const roadmap_node *node = &map->nodes.items[link.to];
    float wanted =
        state->links ? (float)lesser(state->widest + WORTHWHILE, scan->enough) : scan->least;
    if (node->room < wanted)
        return false;
    /* The same bits from either end, so that an edge has one width. */
    bool forward =
        scan->from.x < node->at.x || (scan->from.x == node->at.x && scan->from.y < node->at.y);
    segment line = forward ? (segment){scan->from, node->at} : (segment){node->at, scan->from};
    scan->sightings++;
    double width = sight_width(sight_along(s, line, scan->enough));
    link.width = (float)lesser(lesser(width, node->room), scan->enough);
    if (link.width < wanted || link.width <= scan->least)
        return false;
    state->widest = link.width;
    if (state->links < LINKS_PER_CONE) {
        state->links++;
        scan->links[scan->link_count++] = link;
    } else {
        uint32_t last = scan->link_count - 1;
        while (scan->links[last].cone != link.cone)
            last--;
        scan->links[last] = link;
    }
    return link.width >= scan->enough;
}

static float furthest_node(const roadmap *map, vec2 from)
{
    box all = map->boxes[1];
    return (float)vec2_length((vec2){greater(from.x - all.low.x, all.high.x - from.x),
                                     greater(from.y - all.low.y, all.high.y - from.y)});
}

static void set_reach(roadmap_scan *scan, const view *v, float reach)
{
    for (uint32_t i = 0; i < v->count; i++)
        scan->reach[cone_of((v->open[i].low + v->open[i].high) / 2)] = reach;
}

void roadmap_look_round(roadmap *map, const site *s, roadmap_scan *scan)
{
    view v;
    open_cones(&v, scan->cones);
    cone_state states[ROADMAP_CONES] = {0};
    scan->link_count = scan->sightings = 0;
    uint32_t wanting = scan->cones;
    float furthest = map->nodes.count ? furthest_node(map, scan->from) : -1;
    for (ring r = {.outer = (float)(5 * map->most)}; v.count && r.inner <= furthest;) {
        set_reach(scan, &v, r.outer);
        r.bounds = ring_bounds(&v, scan->from, r.inner, r.outer);
        for (queue_ring(map, scan, &v, &r); map->pending.count;) {
            float distance = queue_least_key(&map->pending);
            uint32_t node = queue_pop(&map->pending);
            uint32_t cone = cone_of(bearing_of(vec2_sub(map->nodes.items[node].at, scan->from)));
            if ((wanting >> cone & 1U) &&
                try_link(map, s, scan, &states[cone], (roadmap_link){NO_NODE, node, 0, cone})) {
                wanting &= ~(1U << cone);
                scan->reach[cone] = distance;
                close_cone(&v, cone);
            }
        }
        box_query rest = box_query_in(ring_bounds(&v, scan->from, r.inner, r.outer));
        for (wall_cursor c = site_walls(s, rest, WALLS_ALL); v.count && wall_next(&c);)
            close_behind(&v, vec2_sub(c.wall->line.a, scan->from),
                         vec2_sub(c.wall->line.b, scan->from), r.outer);
        r.inner = r.outer;
        r.outer *= 2;
    }
    set_reach(scan, &v, INFINITY);
}

uint32_t roadmap_cones_meeting(const roadmap_node *node, box region)
{
    box b = {vec2_sub(region.low, node->at), vec2_sub(region.high, node->at)};
    vec2 nearest = {clamped(0, b.low.x, b.high.x), clamped(0, b.low.y, b.high.y)};
    float distance = (float)vec2_length(nearest);
    if (distance == 0)
        return ALL_CONES;
    uint32_t cones = 0;
    for (uint32_t cone = 0; cone < ROADMAP_CONES; cone++)
        cones |= (uint32_t)(node->reach[cone] >= distance) << cone;
    if (!cones)
        return 0;
    const vec2 corners[] = {b.low, b.high, {b.low.x, b.high.y}, {b.high.x, b.low.y}};
    vec2 first = nearest;
    vec2 last = nearest;
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        first = vec2_cross(first, corners[i]) < 0 ? corners[i] : first;
        last = vec2_cross(last, corners[i]) > 0 ? corners[i] : last;
    }
    uint32_t from = (uint32_t)ALL_CONES << cone_of(bearing_of(first));
    uint32_t to = (2U << cone_of(bearing_of(last))) - 1;
    return cones & (from & to ? from & to : from | to);
}
