#include "field/lattice.h"

bool lattice_open(lattice *grid, const allocator *memory, uint32_t tiles_wide, uint32_t tiles_high)
{
    *grid = (lattice){.tiles_wide = tiles_wide, .tiles_high = tiles_high};
    grid->directory = memory_allocate(memory, (size_t)tiles_wide * tiles_high, sizeof(uint32_t));
    return grid->directory != NULL;
}

uint32_t lattice_count_tiles(const lattice *grid)
{
    uint32_t count = 0;
    for (size_t i = 0; i < (size_t)grid->tiles_wide * grid->tiles_high; i++)
        count += grid->directory[i] != 0;
    return count;
}

static int32_t step_between(const lattice *grid, uint32_t column, uint32_t row, uint32_t next_row)
{
    uint32_t next = lattice_cell(grid, column, next_row);
    return next == NO_CELL ? 0 : (int32_t)next - (int32_t)lattice_cell(grid, column, row);
}

bool lattice_number_tiles(lattice *grid, const allocator *memory)
{
    grid->tiles = memory_allocate(memory, lattice_count_tiles(grid), sizeof(tile));
    if (!grid->tiles)
        return false;
    uint32_t *entry = grid->directory;
    for (uint32_t y = 0; y < grid->tiles_high; y++)
        for (uint32_t x = 0; x < grid->tiles_wide; x++, entry++)
            if (*entry) {
                grid->tiles[grid->tile_count++] = (tile){x * TILE_SIDE, y * TILE_SIDE, 0, 0};
                *entry = grid->tile_count;
            }
    for (uint32_t i = 0; i < grid->tile_count; i++) {
        tile *t = &grid->tiles[i];
        t->north = step_between(grid, t->column, t->row + TILE_SIDE - 1, t->row + TILE_SIDE);
        t->south = step_between(grid, t->column, t->row, t->row - 1);
    }
    return true;
}

void lattice_release(lattice *grid, const allocator *memory)
{
    memory_release(memory, grid->directory);
    memory_release(memory, grid->tiles);
    *grid = (lattice){0};
}

uint32_t lattice_links(const lattice *grid, uint32_t cell)
{
    uint32_t column = cell_column(grid, cell);
    uint32_t row = cell_row(grid, cell);
    return (lattice_cell(grid, column - 1, row) != NO_CELL ? LINK_WEST : 0U) |
           (lattice_cell(grid, column + 1, row) != NO_CELL ? LINK_EAST : 0U) |
           (lattice_cell(grid, column, row - 1) != NO_CELL ? LINK_SOUTH : 0U) |
           (lattice_cell(grid, column, row + 1) != NO_CELL ? LINK_NORTH : 0U);
}
