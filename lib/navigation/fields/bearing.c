#include "navigation/fields/bearing.h"

#include "navigation/fields/necks.h"
#include "surfaces/sight.h"

enum {
    LOOK_AHEAD = 5 /* links */
};

static bool is_within_reach(const ground *g, const site *walls, vec2 point, uint32_t column,
                            uint32_t row, double clearance)
{
    return !necks_or_walls_cut(walls, (segment){point, ground_node(g, column, row)}, clearance);
}

/* Pressed into a corner, a body may reach none of its square's nodes: take the nearest beyond. */
static footing distant_footing(const ground *g, const site *walls, vec2 point, uint32_t column,
                               uint32_t row)
{
    footing feet = {.weights = {1}};
    double least = INFINITY;
    for (uint32_t i = 0; i < 16; i++) {
        uint32_t x = column - 1 + i % 4;
        uint32_t y = row - 1 + i / 4;
        uint32_t cell = lattice_cell(&g->grid, x, y);
        double distance = vec2_distance(point, ground_node(g, x, y));
        if (cell != NO_CELL && distance < least && (g->passages[cell] & LINKS_ALL) &&
            is_within_reach(g, walls, point, x, y, g->clearance)) {
            least = distance;
            feet.count = 1;
            feet.cells[0] = cell;
        }
    }
    return feet;
}

/* A wall or a shut neck runs through the square, so only the true geometry can tell. */
static footing careful_footing(const ground *g, const site *walls, vec2 point, uint32_t column,
                               uint32_t row, const float *weights)
{
    footing feet = {0};
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t cell = lattice_cell(&g->grid, column + i % 2, row + i / 2);
        passage way = cell == NO_CELL ? 0 : g->passages[cell];
        if ((way & LINKS_ALL) && is_within_reach(g, walls, point, column + i % 2, row + i / 2,
                                                 way & PASSAGE_NOTED ? g->clearance : 0)) {
            feet.cells[feet.count] = cell;
            feet.weights[feet.count++] = weights[i] + 1e-4F;
        }
    }
    return feet.count ? feet : distant_footing(g, walls, point, column, row);
}

footing footing_at(const ground *g, const site *walls, vec2 point)
{
    vec2 place = ground_place(g, point);
    place.x = clamped(place.x, 0, (double)g->grid.tiles_wide * TILE_SIDE - 1.001);
    place.y = clamped(place.y, 0, (double)g->grid.tiles_high * TILE_SIDE - 1.001);
    uint32_t column = (uint32_t)place.x;
    uint32_t row = (uint32_t)place.y;
    float east = (float)(place.x - column);
    float north = (float)(place.y - row);
    footing feet = {
        4,
        {lattice_cell(&g->grid, column, row)},
        {(1 - east) * (1 - north), east * (1 - north), (1 - east) * north, east * north}};
    uint32_t first = feet.cells[0];
    if (first != NO_CELL && !(~g->passages[first] & (LINK_EAST | LINK_NORTH))) {
        feet.cells[1] = first + TILE_SIDE;
        feet.cells[2] = lattice_neighbours(&g->grid, first, LINK_NORTH).north;
        feet.cells[3] = feet.cells[2] + TILE_SIDE;
        if ((g->passages[feet.cells[1]] & LINK_NORTH) && (g->passages[feet.cells[2]] & LINK_EAST))
            return feet;
    }
    return careful_footing(g, walls, point, column, row, feet.weights);
}

bearing bearing_on(const ground *g, const footing *feet, const float *values)
{
    slope sum = {0, 0};
    float value = 0;
    float total = 0;
    float lowest = INFINITY;
    for (uint32_t i = 0; i < feet->count; i++) {
        float here = values[feet->cells[i]];
        if (here == INFINITY)
            continue;
        float weight = feet->weights[i];
        slope rise = slope_at(g, values, feet->cells[i]);
        sum = (slope){sum.x + weight * rise.x, sum.y + weight * rise.y};
        value += weight * here;
        total += weight;
        lowest = here < lowest ? here : lowest;
    }
    return (bearing){vec2_unit((vec2){-sum.x, -sum.y}), total > 0 ? value / total : lowest, lowest};
}

/* Whether a wall within half a spacing of the body meets the heading at more than 30°. */
static bool runs_into_wall(const ground *g, const site *walls, vec2 point, vec2 heading,
                           double clearance)
{
    double reach = clearance + g->spacing / 2;
    for (wall_cursor c = site_walls(walls, box_query_in(box_around(point, reach)), WALLS_ALL);
         wall_next(&c);) {
        vec2 towards = vec2_sub(segment_nearest(c.wall->line, point), point);
        double distance = vec2_length(towards);
        if (distance - c.wall->radius < reach && vec2_dot(towards, heading) > distance / 2)
            return true;
    }
    return false;
}

static uint32_t lowest_of(const float *values, const uint32_t *cells, uint32_t count)
{
    uint32_t lowest = cells[0];
    for (uint32_t i = 1; i < count; i++)
        lowest = values[cells[i]] < values[lowest] ? cells[i] : lowest;
    return lowest;
}

vec2 heading_along_walls(const ground *g, const site *walls, const footing *feet,
                         const float *values, vec2 point, vec2 heading, double clearance)
{
    if (!runs_into_wall(g, walls, point, heading, clearance))
        return heading;
    uint32_t cell = lowest_of(values, feet->cells, feet->count);
    for (int step = 0; step < LOOK_AHEAD; step++) {
        cell_neighbours next = lattice_neighbours(&g->grid, cell, g->passages[cell]);
        cell =
            lowest_of(values, (uint32_t[]){cell, next.west, next.east, next.south, next.north}, 5);
        uint32_t column = cell_column(&g->grid, cell);
        uint32_t row = cell_row(&g->grid, cell);
        if (!is_within_reach(g, walls, point, column, row,
                             g->necks.widest_shut > 0 ? g->clearance : 0))
            continue;
        vec2 aim = ground_node(g, column, row);
        if (values[cell] == 0) /* the descent ends here, which may be at the very jamb of an exit */
            make_room(walls, &aim, clearance);
        heading = vec2_unit(vec2_sub(aim, point));
    }
    return heading;
}
