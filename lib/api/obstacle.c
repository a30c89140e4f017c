#include "api/call.h"
#include "base/maths.h"

#include <crowd/obstacle.h>

#define LARGEST_RADIUS 1000.0

static const crowd_obstacle_def default_def = {.enabled = 1};

crowd_status crowd_obstacle_def_init(crowd_obstacle_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

static bool check_shape(call *c, shape_kind kind, const segment *edges, uint32_t count,
                        double radius, shape *made)
{
    size_t walls = c->world->ground.site.wall_count + shape_walls_needed(edges, count);
    return check_count(c, "the number of walls", walls, 0, MOST_WALLS) &&
           check_memory(c, shape_create(made, &c->world->run.memory, kind, edges, count, radius));
}

static bool check_rings(call *c, const crowd_obstacle_def *def, shape *made)
{
    polygon area;
    if (!check_number(c, "radius of a polygon", def->radius, 0, 0) ||
        !check_polygon(c, "outline", &def->outline, &area))
        return false;
    check_shape(c, def->kind == CROWD_OBSTACLE_BOUNDARY ? SHAPE_BOUNDARY : SHAPE_SOLID, area.edges,
                area.edge_count, 0, made);
    polygon_release(&area, &c->world->run.memory);
    return call_ok(c);
}

/* Edges run from the lower end of the chain, so that it does not matter which end came first. */
static uint32_t chain_edges(const vec2 *points, uint32_t count, segment *edges)
{
    vec2 first = points[0];
    vec2 last = points[count - 1];
    bool backwards = last.y < first.y || (last.y == first.y && last.x < first.x);
    uint32_t made = 0;
    for (uint32_t i = 1; i < count; i++) {
        segment edge = backwards ? (segment){points[count - i], points[count - i - 1]}
                                 : (segment){points[i - 1], points[i]};
        if (!vec2_equal(edge.a, edge.b))
            edges[made++] = edge;
    }
    if (!made)
        edges[made++] = (segment){first, first};
    return made;
}

static bool check_chain(call *c, const crowd_obstacle_def *def, shape *made)
{
    bool circle = def->kind == CROWD_OBSTACLE_CIRCLE;
    uint32_t count = def->outline.point_count;
    vec2 *points;
    if (!check_number(c, "radius", def->radius, circle ? 1e-6 : 0, LARGEST_RADIUS) ||
        !(circle ? check_number(c, "outline.point_count of a circle", count, 1, 1)
                 : check_count(c, "outline.point_count", count, 2, MOST_VERTICES)) ||
        !check_points(c, "outline", def->outline.points, count, &points))
        return false;
    segment *edges = memory_allocate(&c->world->run.memory, count, sizeof *edges);
    if (check_memory(c, edges != NULL) && edges)
        check_shape(c, SHAPE_LINE, edges, chain_edges(points, count, edges), def->radius, made);
    memory_release(&c->world->run.memory, edges);
    memory_release(&c->world->run.memory, points);
    return call_ok(c);
}

crowd_status crowd_obstacle_create(crowd_world *world, const crowd_obstacle_def *def,
                                   crowd_obstacle *obstacle)
{
    call c = call_begin(world);
    crowd_obstacle_def full = default_def;
    shape made = {0};
    if (!check_def(&c, &full, sizeof full, def) || !check_reserved(&c, full.reserved) ||
        !check_number(&c, "kind", full.kind, 0, CROWD_OBSTACLE_CIRCLE) ||
        !(full.kind < CROWD_OBSTACLE_POLYLINE ? check_rings : check_chain)(&c, &full, &made))
        return call_end(&c);
    if (check_memory(&c,
                     site_reserve(&world->ground.site, &world->run.memory, 1, made.wall_count))) {
        made.enabled = full.enabled != 0;
        made.user_data = full.user_data;
        uint32_t slot = site_add(&world->ground.site, &made);
        surfaces_disturb(&world->ground, slot);
        call_keep_origin(&c, world);
        if (obstacle)
            *obstacle =
                slots_handle(&world->ground.site.slots, slot, world_salt(world, HANDLE_OBSTACLE));
    } else {
        shape_release(&made, &world->run.memory);
    }
    return call_end(&c);
}

crowd_status crowd_obstacle_destroy(crowd_world *world, crowd_obstacle obstacle)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_obstacle(&c, "obstacle", obstacle, &slot)) {
        doors_forget(&world->circulation.doors, slot);
        site_remove(&world->ground.site, &world->run.memory, slot);
    }
    return call_end(&c);
}

crowd_status crowd_obstacle_set_enabled(crowd_world *world, crowd_obstacle obstacle,
                                        crowd_bool enabled)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_obstacle(&c, "obstacle", obstacle, &slot))
        surfaces_enable_shape(&world->ground, slot, enabled != 0);
    return call_end(&c);
}

crowd_status crowd_obstacle_get_enabled(const crowd_world *world, crowd_obstacle obstacle,
                                        crowd_bool *enabled)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_obstacle(&c, "obstacle", obstacle, &slot) && check_pointer(&c, "enabled", enabled))
        *enabled = world->ground.site.shapes[slot].enabled;
    return call_end(&c);
}

crowd_status crowd_obstacle_set_pose(crowd_world *world, crowd_obstacle obstacle, crowd_vec2 shift,
                                     double angle)
{
    call c = call_begin(world);
    uint32_t slot;
    if (!check_obstacle(&c, "obstacle", obstacle, &slot) ||
        !check_number(&c, "shift.x", shift.x, -2 * WORLD_REACH, 2 * WORLD_REACH) ||
        !check_number(&c, "shift.y", shift.y, -2 * WORLD_REACH, 2 * WORLD_REACH) ||
        !check_number(&c, "angle", angle, -1e6, 1e6))
        return call_end(&c);
    const shape *moved = &world->ground.site.shapes[slot];
    pose place = {moved->place.pivot, maths_direction(angle), {shift.x, shift.y}};
    box bounds = box_grown(shape_bounds_at(moved, place), -moved->radius);
    vec2 unused;
    if (check_point(&c, "the moved obstacle at", call_outward(&c, bounds.low), &unused) &&
        check_point(&c, "the moved obstacle at", call_outward(&c, bounds.high), &unused)) {
        site_move(&world->ground.site, slot, place);
        surfaces_disturb(&world->ground, slot);
    }
    return call_end(&c);
}

crowd_status crowd_obstacle_set_velocity(crowd_world *world, crowd_obstacle obstacle,
                                         crowd_vec2 velocity)
{
    call c = call_begin(world);
    uint32_t slot;
    vec2 checked;
    if (check_obstacle(&c, "obstacle", obstacle, &slot) &&
        check_velocity(&c, "velocity", velocity, &checked))
        site_set_velocity(&world->ground.site, slot, checked);
    return call_end(&c);
}

crowd_status crowd_obstacle_get_user_data(const crowd_world *world, crowd_obstacle obstacle,
                                          uint64_t *user_data)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_obstacle(&c, "obstacle", obstacle, &slot) &&
        check_pointer(&c, "user_data", user_data))
        *user_data = world->ground.site.shapes[slot].user_data;
    return call_end(&c);
}
