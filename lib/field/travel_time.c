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

/* The lattice is the map transposed, so that a tile holds runs of one row side by side. */
static uint32_t cell_of(const lattice *grid, uint32_t x, uint32_t y)
{
    return lattice_cell(grid, y, x);
}

static uint32_t run_length(const speed_map *map, uint32_t first_column)
{
    return map->columns - first_column < TILE_SIDE ? map->columns - first_column : TILE_SIDE;
}

static bool store_every_tile(lattice *grid, const speed_map *map, const allocator *memory)
{
    if (!lattice_open(grid, memory, (map->rows + TILE_SIDE - 1) / TILE_SIDE,
                      (map->columns + TILE_SIDE - 1) / TILE_SIDE))
        return false;
    for (size_t i = 0; i < (size_t)grid->tiles_wide * grid->tiles_high; i++)
        grid->directory[i] = 1;
    return lattice_number_tiles(grid, memory);
}

/* Takes away all links to and from a wall, or a place just beyond the map. */
static void unlink_cell(const lattice *grid, passage *passages, uint32_t x, uint32_t y)
{
    const uint32_t cells[] = {cell_of(grid, x, y), cell_of(grid, x, y + 1), cell_of(grid, x, y - 1),
                              cell_of(grid, x + 1, y), cell_of(grid, x - 1, y)};
    const uint32_t links[] = {LINKS_ALL, LINK_WEST, LINK_EAST, LINK_SOUTH, LINK_NORTH};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        if (cells[i] != NO_CELL)
            passages[cells[i]] &= ~links[i];
}

static void lay_passages(const speed_map *map, const lattice *grid, passage *passages)
{
    bool walled = false;
    const double *speed = map->speeds;
    for (uint32_t y = 0; y < map->rows; y++)
        for (uint32_t x = 0; x < map->columns; x += TILE_SIDE) {
            passage *run = passages + cell_of(grid, x, y);
            for (uint32_t i = 0, length = run_length(map, x); i < length; i++, speed++) {
                if (*speed > 0)
                    run[i] = passage_of((float)(map->spacing / *speed), LINKS_ALL);
                else
                    walled = true;
            }
        }
    for (uint32_t y = 0; y < map->rows; y++) {
        unlink_cell(grid, passages, UINT32_MAX, y);
        unlink_cell(grid, passages, map->columns, y);
        for (uint32_t x = 0; walled && x < map->columns; x++)
            if (!is_open(map, x, y))
                unlink_cell(grid, passages, x, y);
    }
    for (uint32_t x = 0; x < map->columns; x++) {
        unlink_cell(grid, passages, x, UINT32_MAX);
        unlink_cell(grid, passages, x, map->rows);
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
                march_seed(m, cell_of(m->grid, x, y),
                           (float)(sqrt(i * i + j * j) * map->spacing / speed));
        }
}

static void seed_target(const speed_map *map, march *m, uint32_t column, uint32_t row)
{
    march_seed(m, cell_of(m->grid, column, row), 0);
    for (uint32_t quadrant = 0; quadrant < 4; quadrant++) {
        uint32_t across = quadrant & 1 ? 1 : UINT32_MAX;
        uint32_t along = quadrant & 2 ? 1 : UINT32_MAX;
        if (!is_target(map, column + across, row) && !is_target(map, column, row + along))
            seed_fan(map, m, column, row, across, along);
    }
}

static void seed_targets(const speed_map *map, march *m)
{
    static const uint8_t none[TILE_SIDE];
    for (uint32_t y = 0; y < map->rows; y++)
        for (uint32_t x = 0; x < map->columns; x += TILE_SIDE) {
            uint32_t length = run_length(map, x);
            if (length == TILE_SIDE &&
                memcmp(map->targets + (size_t)y * map->columns + x, none, TILE_SIDE) == 0)
                continue;
            for (uint32_t i = 0; i < length; i++)
                if (is_target(map, x + i, y))
                    seed_target(map, m, x + i, y);
        }
}

static void copy_times(const speed_map *map, const march *m, double *times)
{
    for (uint32_t y = 0; y < map->rows; y++)
        for (uint32_t x = 0; x < map->columns; x += TILE_SIDE) {
            const float *run = m->times + cell_of(m->grid, x, y);
            for (uint32_t i = 0, length = run_length(map, x); i < length; i++)
                *times++ = run[i];
        }
}

bool travel_time_solve(const speed_map *map, const allocator *memory, double *times)
{
    lattice grid;
    bool enough = store_every_tile(&grid, map, memory);
    size_t cells = lattice_cells(&grid);
    /* One block, which malloc keeps for the next call; it would hand three back to the system. */
    uint32_t *block =
        enough ? memory_allocate(memory, 3 * cells + MARCH_SPARE, sizeof *block) : NULL;
    if (block) {
        passage *passages = block;
        march m = {.grid = &grid,
                   .passages = passages,
                   .times = (float *)(void *)(block + cells),
                   .front = block + 2 * cells};
        lay_passages(map, &grid, passages);
        march_begin(&m);
        seed_targets(map, &m);
        march_advance(&m, UINT32_MAX);
        copy_times(map, &m, times);
    }
    memory_release(memory, block);
    lattice_release(&grid, memory);
    return block != NULL;
}
