#include "field/travel_time.h"

#include "field/march.h"

#include <math.h>

static bool is_open(const speed_map *map, uint32_t column, uint32_t row)
{
    return column < map->columns && row < map->rows &&
           map->speeds[(size_t)row * map->columns + column] > 0;
}

static bool is_target(const speed_map *map, uint32_t column, uint32_t row)
{
    return is_open(map, column, row) && map->targets[(size_t)row * map->columns + column];
}

static bool store_every_tile(lattice *grid, const speed_map *map, const allocator *memory)
{
    if (!lattice_open(grid, memory, (map->columns + TILE_SIDE - 1) / TILE_SIDE,
                      (map->rows + TILE_SIDE - 1) / TILE_SIDE))
        return false;
    for (size_t i = 0; i < (size_t)grid->tiles_wide * grid->tiles_high; i++)
        grid->directory[i] = 1;
    return lattice_number_tiles(grid, memory);
}

static void lay_passages(const speed_map *map, const lattice *grid, passage *passages)
{
    for (uint32_t row = 0; row < map->rows; row++) {
        const double *speeds = map->speeds + (size_t)row * map->columns;
        const double *below = row > 0 ? speeds - map->columns : NULL;
        const double *above = row + 1 < map->rows ? speeds + map->columns : NULL;
        passage *way = passages + lattice_cell(grid, 0, row);
        for (size_t x = 0; x < map->columns; x++) {
            if (speeds[x] <= 0)
                continue;
            uint32_t links = (x > 0 && speeds[x - 1] > 0 ? LINK_WEST : 0U) |
                             (x + 1 < map->columns && speeds[x + 1] > 0 ? LINK_EAST : 0U) |
                             (below && below[x] > 0 ? LINK_SOUTH : 0U) |
                             (above && above[x] > 0 ? LINK_NORTH : 0U);
            way[x * TILE_SIDE] = passage_of((float)(map->spacing / speeds[x]), links);
        }
    }
}

/*
 * First-order marching errs most where the front is most curved, at a target's corner. So seed one
 * quadrant with the straight-line time, as far as the rectangle back to the corner has one speed.
 * Steps are 1 or -1 in unsigned arithmetic.
 */
static void seed_fan(const speed_map *map, march *m, uint32_t column, uint32_t row,
                     uint32_t column_step, uint32_t row_step)
{
    double speed = map->speeds[(size_t)row * map->columns + column];
    uint32_t width = map->exact_reach + 1;
    for (uint32_t j = 0; j <= map->exact_reach && width > 0; j++)
        for (uint32_t i = j == 0; i < width; i++) {
            uint32_t x = column + i * column_step;
            uint32_t y = row + j * row_step;
            if (!is_open(map, x, y) || is_target(map, x, y) ||
                map->speeds[(size_t)y * map->columns + x] != speed)
                width = i;
            else
                march_seed(m, lattice_cell(m->grid, x, y),
                           (float)(sqrt(i * i + j * j) * map->spacing / speed));
        }
}

static void seed_targets(const speed_map *map, march *m)
{
    for (uint32_t row = 0; row < map->rows; row++) {
        const uint8_t *targets = map->targets + (size_t)row * map->columns;
        for (uint32_t column = 0; column < map->columns; column++) {
            if (!targets[column] || !is_open(map, column, row))
                continue;
            march_seed(m, lattice_cell(m->grid, column, row), 0);
            for (uint32_t quadrant = 0; quadrant < 4; quadrant++) {
                uint32_t across = quadrant & 1 ? 1 : UINT32_MAX;
                uint32_t along = quadrant & 2 ? 1 : UINT32_MAX;
                if (!is_target(map, column + across, row) && !is_target(map, column, row + along))
                    seed_fan(map, m, column, row, across, along);
            }
        }
    }
}

static void copy_times(const speed_map *map, const march *m, double *times)
{
    for (uint32_t row = 0; row < map->rows; row++) {
        const float *solved = m->times + lattice_cell(m->grid, 0, row);
        for (size_t x = 0; x < map->columns; x++)
            *times++ = solved[x * TILE_SIDE];
    }
}

bool travel_time_solve(const speed_map *map, const allocator *memory, double *times)
{
    lattice grid;
    bool enough = store_every_tile(&grid, map, memory);
    size_t cells = lattice_cells(&grid);
    passage *passages = memory_allocate(memory, cells, sizeof *passages);
    march m = {.grid = &grid,
               .passages = passages,
               .times = memory_allocate(memory, cells, sizeof *m.times),
               .front = memory_allocate(memory, cells + MARCH_SPARE, sizeof *m.front)};
    enough = enough && passages && m.times && m.front;
    if (enough) {
        lay_passages(map, &grid, passages);
        march_begin(&m);
        seed_targets(map, &m);
        march_advance(&m, UINT32_MAX);
        copy_times(map, &m, times);
    }
    memory_release(memory, m.front);
    memory_release(memory, m.times);
    memory_release(memory, passages);
    lattice_release(&grid, memory);
    return enough;
}
