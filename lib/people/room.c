#include "people/room.h"

#include "base/maths.h"

/* Keeps a placed body from touching others once its position is rounded to ticks. */
#define ROUNDING_GAP 2e-4

static bool touches_somebody(const agents *crowd, const person *who, vec2 centre)
{
    box near = box_around(centre, who->radius + crowd->widest + ROUNDING_GAP);
    for (row_cursor c = agents_within(crowd, near); row_next(&c);) {
        const body *b = &crowd->bodies[c.row];
        if (!(who->layers >> 16 & b->layers) && !(b->layers >> 16 & who->layers))
            continue;
        double half_length = b->signs & SIGN_CAPSULE ? crowd->torsos[c.row].half_length : 0;
        vec2 across = {-crowd->walk_states[c.row].facing_y, crowd->walk_states[c.row].facing_x};
        vec2 other = row_position(crowd, c.row);
        segment axis = {vec2_along(other, across, -half_length),
                        vec2_along(other, across, half_length)};
        if (segment_distance(axis, centre) < who->radius + b->radius - half_length + ROUNDING_GAP)
            return true;
    }
    return false;
}

static bool has_room(const people *all, const person *who, vec2 centre)
{
    return is_in_world(centre) && !touches_somebody(all->crowd, who, centre) &&
           site_is_clear(&all->ground->site, (segment){centre, centre}, who->radius, WALLS_BUILT);
}

/* Rings of trial places grow from `near`. A capsule gets room to face any way. */
bool people_find_room(const people *all, const person *who, vec2 near, double reach, vec2 *found)
{
    const site *ground = &all->ground->site;
    bool in_the_open = site_is_walkable(ground, near) &&
                       site_is_clear(ground, (segment){near, near}, 1e-9, WALLS_BUILT);
    *found = near;
    if (has_room(all, who, near) && in_the_open)
        return true;
    for (double radius = 0; radius < reach;) {
        double spacing = greater(0.025, radius / 20);
        radius = lesser(radius + spacing, reach);
        int count = 4 * (int)ceil(PI * radius / (4 * spacing));
        vec2 turn = maths_direction(2 * PI / count);
        vec2 offset = {radius, 0};
        for (int i = 0; i < count; i++, offset = vec2_rotate(offset, turn)) {
            *found = vec2_add(near, offset);
            if (has_room(all, who, *found) &&
                (in_the_open ? site_is_clear(ground, (segment){near, *found}, 0, WALLS_BUILT)
                             : site_is_walkable(ground, *found)))
                return true;
        }
    }
    return false;
}

typedef struct way_out {
    vec2 from, to;
    double distance;
} way_out;

static void try_way_out(const site *ground, way_out *best, vec2 point)
{
    double distance = vec2_distance(best->from, point);
    if (distance < best->distance && is_in_world(point) &&
        site_is_clear(ground, (segment){point, point}, 1e-3, WALLS_BUILT) &&
        site_is_walkable(ground, point)) {
        best->to = point;
        best->distance = distance;
    }
}

/* Where solids overlap, a wall's nearest point may be buried: then others along it are tried. */
static void try_wall(const site *ground, way_out *best, const wall *w, double spacing)
{
    const double outside = w->radius + 0.01;
    vec2 nearest = segment_nearest(w->line, best->from);
    vec2 along = vec2_unit(vec2_sub(w->line.b, w->line.a));
    vec2 outward = vec2_unit(vec2_sub(best->from, nearest));
    if (w->kind == WALL_FACE || vec2_equal(outward, (vec2){0, 0}))
        outward = vec2_equal(w->line.a, w->line.b) ? (vec2){1, 0} : (vec2){along.y, -along.x};
    for (int i = -8; i <= 8; i++) {
        vec2 on = segment_nearest(w->line, vec2_along(nearest, along, i * spacing));
        vec2 around =
            w->kind == WALL_FREE ? vec2_rotate(outward, maths_direction(i * PI / 8)) : outward;
        try_way_out(ground, best, vec2_along(on, outward, outside));
        try_way_out(ground, best, vec2_along(nearest, around, outside));
    }
}

static bool find_way_out(const site *ground, vec2 from, vec2 *to)
{
    way_out best = {from, from, INFINITY};
    for (int doublings = 0; doublings < 20; doublings++) {
        double reach = 0.25 * (1 << doublings);
        box_query near = box_query_in(box_around(from, reach));
        for (wall_cursor c = site_walls(ground, near, WALLS_BUILT); wall_next(&c);)
            if (wall_distance(c.wall, from) < best.distance)
                try_wall(ground, &best, c.wall, reach / 8);
        if (best.distance <= reach)
            break;
    }
    *to = best.to;
    return best.distance < INFINITY;
}

void people_dig_out(people *all)
{
    box disturbed = surfaces_take_disturbed(all->ground);
    if (box_is_empty(disturbed))
        return;
    agents *crowd = all->crowd;
    for (row_cursor c = agents_within(crowd, disturbed); row_next(&c);) {
        vec2 position = row_position(crowd, c.row);
        if (site_is_walkable(&all->ground->site, position) ||
            !find_way_out(&all->ground->site, position, &position))
            continue;
        agents_place(crowd, c.row, position);
        if (!(crowd->bodies[c.row].signs & SIGN_GOING))
            agents_halt(crowd, c.row, position);
        navigation_forget(all->routes, crowd->orders[c.row].slot);
    }
}
