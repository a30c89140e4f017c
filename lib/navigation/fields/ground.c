#include "navigation/fields/ground.h"

/* In m²: an obstacle of up to this size may well be a vehicle. */
#define SMALL_OBSTACLE 400.0

box ground_enclosure(const site *walls)
{
    box inside = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    uint32_t left = walls->boundaries;
    for (const shape *s = walls->shapes; left > 0; s++) {
        if (!s->enabled || s->kind != SHAPE_BOUNDARY)
            continue;
        left--;
        inside.low =
            (vec2){greater(inside.low.x, s->bounds.low.x), greater(inside.low.y, s->bounds.low.y)};
        inside.high = (vec2){lesser(inside.high.x, s->bounds.high.x),
                             lesser(inside.high.y, s->bounds.high.y)};
    }
    return (box){inside.low,
                 {greater(inside.low.x, inside.high.x), greater(inside.low.y, inside.high.y)}};
}

static uint32_t tile_at(double place, uint32_t count)
{
    return (uint32_t)clamped(place / TILE_SIDE, 0, count);
}

tile_range ground_tiles_near(const ground *g, box bounds)
{
    vec2 low = ground_place(g, bounds.low);
    vec2 high = ground_place(g, bounds.high);
    return (tile_range){tile_at(low.x - 1, g->grid.tiles_wide),
                        tile_at(low.y - 1, g->grid.tiles_high),
                        tile_at(high.x + 1 + TILE_SIDE, g->grid.tiles_wide),
                        tile_at(high.y + 1 + TILE_SIDE, g->grid.tiles_high)};
}

static uint32_t count_absent(const ground *g, tile_range range, bool mark)
{
    uint32_t absent = 0;
    for (uint32_t y = range.y0; y < range.y1; y++) {
        uint32_t *entries = g->grid.directory + (size_t)y * g->grid.tiles_wide;
        for (uint32_t x = range.x0; x < range.x1; x++) {
            absent += !entries[x];
            if (mark)
                entries[x] = 1;
        }
    }
    return absent;
}

static bool wall_enters(const site *walls, box bounds)
{
    for (wall_cursor c = site_walls(walls, box_query_in(bounds), WALLS_BUILT); wall_next(&c);) {
        box_query along = box_query_along(c.wall->line, c.wall->radius);
        if (box_query_meets(&along, bounds))
            return true;
    }
    return false;
}

/*
 * Counts the tiles that are absent and may hold walkable nodes, up to just past `enough`, and marks
 * them if asked. A range that no wall enters is all of a kind; any other is halved.
 */
static uint32_t find_wanted(const ground *g, const site *walls, tile_range whole, uint32_t enough,
                            bool mark)
{
    tile_range stack[64] = {whole};
    uint32_t found = 0;
    for (uint32_t depth = 1; depth > 0 && found <= enough;) {
        tile_range r = stack[--depth];
        if (r.x0 >= r.x1 || r.y0 >= r.y1)
            continue;
        bool single = r.x1 - r.x0 == 1 && r.y1 - r.y0 == 1;
        box nodes = {ground_node(g, (int64_t)r.x0 * TILE_SIDE, (int64_t)r.y0 * TILE_SIDE),
                     ground_node(g, (int64_t)r.x1 * TILE_SIDE - 1, (int64_t)r.y1 * TILE_SIDE - 1)};
        bool entered = wall_enters(walls, nodes);
        if (entered && !single) {
            tile_range rest = r;
            if (r.x1 - r.x0 > r.y1 - r.y0)
                r.x1 = rest.x0 = (r.x0 + r.x1) / 2;
            else
                r.y1 = rest.y0 = (r.y0 + r.y1) / 2;
            stack[depth++] = r;
            stack[depth++] = rest;
        } else if (entered || site_is_walkable(walls, box_centre(nodes))) {
            uint32_t size = (r.x1 - r.x0) * (r.y1 - r.y0);
            found += mark && size > enough ? size : count_absent(g, r, mark);
        }
    }
    return found;
}

/* So that moving or removing such an obstacle does not have the whole field made anew. */
static void keep_tiles_under_movables(const ground *g, const site *walls)
{
    for (uint32_t slot = 0; slot < walls->slots.count; slot++) {
        const shape *s = &walls->shapes[slot];
        vec2 size = vec2_sub(s->bounds.high, s->bounds.low);
        if (s->enabled && s->kind != SHAPE_BOUNDARY &&
            lesser(size.x, size.y) > g->spacing * (TILE_SIDE - 1) &&
            size.x * size.y <= (s->restless ? 100 * SMALL_OBSTACLE : SMALL_OBSTACLE))
            count_absent(g, ground_tiles_near(g, s->bounds), true);
    }
}

ground_outcome ground_lay(ground *g, const allocator *memory, const site *walls, box bounds,
                          uint32_t most_cells)
{
    g->per_metre = 1 / g->spacing;
    g->first_column = (int32_t)floor(bounds.low.x / g->spacing) - 2;
    g->first_row = (int32_t)floor(bounds.low.y / g->spacing) - 2;
    vec2 far = ground_place(g, bounds.high);
    double wide = floor((far.x + 1) / TILE_SIDE) + 1;
    double high = floor((far.y + 1) / TILE_SIDE) + 1;
    if (wide * high > MOST_DIRECTORY)
        return GROUND_TOO_BIG;
    if (!lattice_open(&g->grid, memory, (uint32_t)wide, (uint32_t)high))
        return GROUND_NO_MEMORY;
    tile_range all = {0, 0, g->grid.tiles_wide, g->grid.tiles_high};
    if (find_wanted(g, walls, all, most_cells / TILE_CELLS, true) > most_cells / TILE_CELLS)
        return GROUND_TOO_BIG;
    keep_tiles_under_movables(g, walls);
    return ground_allocate(g, memory) ? GROUND_LAID : GROUND_NO_MEMORY;
}

bool ground_allocate(ground *g, const allocator *memory)
{
    if (!lattice_number_tiles(&g->grid, memory))
        return false;
    g->passages = memory_allocate(memory, lattice_cells(&g->grid), sizeof *g->passages);
    g->tile_necks = memory_allocate(memory, g->grid.tile_count, sizeof *g->tile_necks);
    g->guides = memory_allocate(memory, lattice_cells(&g->grid), sizeof *g->guides);
    return g->passages && g->guides && g->tile_necks;
}

void ground_release(ground *g, const allocator *memory)
{
    lattice_release(&g->grid, memory);
    memory_release(memory, g->passages);
    memory_release(memory, g->tile_necks);
    memory_release(memory, g->guides);
    g->guides = NULL;
    g->passages = NULL;
    g->tile_necks = NULL;
}

bool ground_lacks_tiles(const ground *g, const site *walls, box bounds)
{
    tile_range range = ground_tiles_near(g, bounds);
    return count_absent(g, range, false) && find_wanted(g, walls, range, 0, false);
}
