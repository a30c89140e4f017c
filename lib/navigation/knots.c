#include "navigation/knots.h"

static double violation(bypass plane, vec2 velocity)
{
    return vec2_dot(plane.normal, velocity) - plane.limit;
}

/* Of several knots in an agent's way, the one that turns it most counts. */
static void deflect_round(const cluster *knot, const clustering *rules, agents *crowd,
                          const site *walls)
{
    box near = box_around(knot->outline.centre, knot->outline.radii.x + rules->range);
    for (row_cursor c = agents_within(crowd, near); row_next(&c);) {
        course *way = &crowd->courses[c.row];
        if (!row_travels(crowd, c.row) || way->speed <= 0 ||
            !(crowd->bodies[c.row].layers >> 16 & knot->layers))
            continue;
        passer who = {row_position(crowd, c.row),
                      vec2_scale((vec2){way->heading_x, way->heading_y}, way->speed),
                      way->way_left};
        bypass present = {{way->keep_x, way->keep_y}, way->keep_limit};
        bypass found;
        if (cluster_bypass(knot, rules, walls, &who, &found) &&
            violation(found, who.velocity) > violation(present, who.velocity)) {
            way->keep_x = (float)found.normal.x;
            way->keep_y = (float)found.normal.y;
            way->keep_limit = (float)found.limit;
        }
    }
}

void knots_deflect(clusters *all, const clustering *rules, agents *crowd, const site *walls,
                   double dt)
{
    if (rules->range == 0) {
        all->count = 0;
        return;
    }
    if (all->age == 0 || all->age + dt / 2 >= rules->interval)
        clusters_find(all, rules, crowd->bodies, &crowd->index, walls);
    for (uint32_t i = 0; i < all->count; i++) {
        cluster *knot = &all->items[i];
        deflect_round(knot, rules, crowd, walls);
        knot->outline.centre = vec2_along(knot->outline.centre, knot->velocity, dt);
    }
    all->age += dt;
}
