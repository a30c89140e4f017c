#include "navigation/fields/guides.h"

/* In metres: a shorter wall has no time to gather a layer. */
#define SHORTEST_GUIDE_WALL 1.5

/* The sine of the greatest lean that is put down to error. */
#define MOST_LEAN 0.4

/* It fades out where the cost of walls is meant to turn people away. */
static double lean_at(const ground *g, vec2 outward, double distance)
{
    double x = fabs(outward.x);
    double y = fabs(outward.y);
    double cells = greater((distance - g->aversion.reach / 2) / g->spacing, 0.1);
    double lean = (1.2 * x * y * (x + y) + 0.6 / cells) / cells;
    double fade = clamped(3 * distance / greater(g->aversion.reach, 0.01) - 1.2, 0, 1);
    return fade * lesser(lean, MOST_LEAN);
}

void guides_survey_tile(ground *g, const site *walls, uint32_t number)
{
    guide *guides = g->guides + (size_t)number * TILE_CELLS;
    double nearest[TILE_CELLS];
    for (int i = 0; i < TILE_CELLS; i++) {
        nearest[i] = GUIDE_REACH * g->spacing;
        guides[i] = (guide){0, 0};
    }
    const tile *at = &g->grid.tiles[number];
    box near = box_grown(ground_tile_bounds(g, number), GUIDE_REACH * g->spacing);
    for (wall_cursor c = site_walls(walls, box_query_in(near), WALLS_BUILT); wall_next(&c);) {
        segment line = c.wall->line;
        double length = vec2_distance(line.a, line.b);
        if (length < SHORTEST_GUIDE_WALL)
            continue;
        vec2 along = vec2_scale(vec2_sub(line.b, line.a), 1 / length);
        for (uint32_t i = 0; i < TILE_CELLS; i++) {
            vec2 node = ground_node(g, at->column + i / TILE_SIDE, at->row + i % TILE_SIDE);
            double foot = vec2_dot(along, vec2_sub(node, line.a));
            double side = vec2_cross(along, vec2_sub(node, line.a));
            double distance = fabs(side) - c.wall->radius;
            if (distance >= nearest[i] || foot < 0 || foot > length)
                continue;
            vec2 outward = vec2_scale(vec2_left(along), side < 0 ? -1 : 1);
            vec2 lean = vec2_scale(outward, UNITS_PER_LEAN * lean_at(g, outward, distance));
            nearest[i] = distance;
            guides[i] = (guide){(int16_t)lean.x, (int16_t)lean.y};
        }
    }
}

slope guides_lean(const ground *g, const footing *feet)
{
    slope sum = {0, 0};
    for (uint32_t i = 0; i < feet->count; i++) {
        guide at = g->guides[feet->cells[i]];
        sum =
            (slope){sum.x + feet->weights[i] * (float)at.x, sum.y + feet->weights[i] * (float)at.y};
    }
    return sum;
}
