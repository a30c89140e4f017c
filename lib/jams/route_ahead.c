#include "jams/route_ahead.h"

#include "jams/members.h"
#include "surfaces/sight.h"

#define STRIDE 0.2       /* m */
#define PASSING_GAP 0.15 /* m that it likes to leave to someone on its left */
#define WALL_GAP 0.01    /* m */

enum {
    MOST_STRIDES = 200
};

/* An imaginary walker, who goes ahead of the real one. */
typedef struct scout {
    traveller who;
    uint32_t waypoint; /* the next of its path, if it has one */
    bool has_path;
} scout;

static bool ask_path(const navigation *routes, scout *s, steering *way)
{
    vec2 aim;
    vec2 next;
    planner_waypoint(&routes->planner, &s->who, s->waypoint, &aim);
    bool more = planner_waypoint(&routes->planner, &s->who, s->waypoint + 1, &next);
    while (more && vec2_distance(s->who.position, aim) < 0.6 * STRIDE) {
        aim = next;
        more = planner_waypoint(&routes->planner, &s->who, ++s->waypoint + 1, &next);
    }
    segment line = {s->who.position, aim};
    const site *walls = &routes->ground->site;
    leeway view = sight_along(walls, line, s->who.clearance);
    way->heading = pivot_direction(sight_pivot(walls, line, view, s->who.clearance), line);
    way->way_left = more ? INFINITY : vec2_distance(line.a, line.b);
    return true;
}

/* Asking a field changes how far the agent has turned towards it, which is put back. */
static bool ask_field(navigation *routes, const scout *s, steering *way)
{
    float *kept = routes->crowd->misalignments;
    float before = kept ? kept[s->who.slot] : 0;
    route_answer answer = fields_router.steer(&routes->fields, &s->who, way);
    if (kept)
        kept[s->who.slot] = before;
    return answer == ROUTE_FOUND;
}

static bool ask(navigation *routes, scout *s, steering *way)
{
    if (s->has_path)
        return ask_path(routes, s, way);
    if (navigation_shares_goals(s->who.navigation) && ask_field(routes, s, way))
        return true;
    /* With nothing to plan round there is no plan to disturb. */
    return navigation_is_open_plane(routes) && !navigation_shares_goals(s->who.navigation) &&
           navigation_steer(routes, &s->who, way) == ROUTE_FOUND;
}

/* The end of a stride, moved to the right if that makes room for someone on its left. */
static vec2 kept_right(const site *walls, segment stride, double radius)
{
    double wanted = 3 * radius + PASSING_GAP;
    leeway view = sight_along(walls, stride, wanted);
    if (view.left + view.right < 4 * radius || greater(view.left, view.right) >= wanted)
        return stride.b;
    double shift = clamped(view.right - radius - WALL_GAP, 0, wanted - view.left);
    vec2 place = vec2_along(stride.b, vec2_left(vec2_unit(vec2_sub(stride.a, stride.b))), shift);
    return room_at(walls, place, radius) >= radius ? place : stride.b;
}

bool route_ahead(jams *all, uint32_t row, trail *route)
{
    const site *walls = &all->ground->site;
    scout s = {.who = traveller_in(all->crowd, row)};
    make_room(walls, &s.who.position, s.who.clearance);
    vec2 first;
    s.has_path = planner_routes(&all->routes->planner, row) &&
                 planner_waypoint(&all->routes->planner, &s.who, 0, &first);
    route->count = 0;
    trail_append(route, s.who.position);
    steering way;
    for (int i = 0; i < MOST_STRIDES && ask(all->routes, &s, &way); i++) {
        all->search.work++;
        segment stride = {s.who.position,
                          vec2_along(s.who.position, way.heading, lesser(way.way_left, STRIDE))};
        bool fits = make_room(walls, &stride.b, s.who.clearance) > 0.9 * s.who.clearance;
        if (!fits || !is_in_sight(all, stride.a, stride.b) ||
            vec2_distance(stride.a, stride.b) < STRIDE / 20)
            return way.way_left < STRIDE + s.who.clearance;
        if (way.way_left <= STRIDE)
            return trail_append(route, stride.b);
        if (!trail_append(route, kept_right(walls, stride, all->crowd->bodies[row].radius)))
            break;
        s.who.position = stride.b;
    }
    return false;
}
