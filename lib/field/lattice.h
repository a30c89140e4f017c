/*
 * A square lattice of which only some tiles are stored. Callers keep their own arrays by cell.
 *
 * Tiles are numbered row by row and the cells of a tile column by column, so a step east or west is
 * the same change of index everywhere, and only a step north or south can need a look-up.
 */
#ifndef FIELD_LATTICE_H
#define FIELD_LATTICE_H

#include "base/memory.h"

#include <string.h>

#define NO_CELL UINT32_MAX
enum {
    TILE_SIDE = 16,
    TILE_CELLS = TILE_SIDE * TILE_SIDE,
    MOST_TILES = 1 << 22
};

typedef struct tile {
    uint32_t column, row; /* of its first cell */
    int32_t north, south; /* change of index for a step over that edge */
} tile;

/* All zeros is an empty lattice. */
typedef struct lattice {
    uint32_t tiles_wide, tiles_high;
    uint32_t *directory; /* row by row: one more than the tile's number, or 0 if not stored */
    tile *tiles;
    uint32_t tile_count;
} lattice;

/* Use: open, set the directory to 1 for each tile to store, number. False when out of memory. */
bool lattice_open(lattice *grid, const allocator *memory, uint32_t tiles_wide, uint32_t tiles_high);
uint32_t lattice_count_tiles(const lattice *grid);
bool lattice_number_tiles(lattice *grid, const allocator *memory);
void lattice_release(lattice *grid, const allocator *memory);

static inline uint32_t lattice_cells(const lattice *grid)
{
    return grid->tile_count * TILE_CELLS;
}

/* NO_CELL if it is not stored. A negative column or row may be passed converted to unsigned. */
static inline uint32_t lattice_cell(const lattice *grid, uint32_t column, uint32_t row)
{
    uint32_t x = column / TILE_SIDE;
    uint32_t y = row / TILE_SIDE;
    if (x >= grid->tiles_wide || y >= grid->tiles_high)
        return NO_CELL;
    uint32_t entry = grid->directory[(size_t)y * grid->tiles_wide + x];
    return entry ? (entry - 1) * TILE_CELLS + column % TILE_SIDE * TILE_SIDE + row % TILE_SIDE
                 : NO_CELL;
}

static inline uint32_t cell_column(const lattice *grid, uint32_t cell)
{
    return grid->tiles[cell / TILE_CELLS].column + cell / TILE_SIDE % TILE_SIDE;
}

static inline uint32_t cell_row(const lattice *grid, uint32_t cell)
{
    return grid->tiles[cell / TILE_CELLS].row + cell % TILE_SIDE;
}

/*
 * What it takes to pass a cell, in one word: a positive float, the time to cross it, whose lowest
 * bits say to which neighbours it is linked. Links are mutual, and lead only to stored cells.
 */
typedef uint32_t passage;

enum passage_flag {
    LINK_WEST = 1,
    LINK_EAST = 2,
    LINK_SOUTH = 4,
    LINK_NORTH = 8,
    LINKS_ALL = 15,
    PASSAGE_NOTED = 16, /* free for the caller's use */
    PASSAGE_FLAGS = 31,
};

static inline passage passage_of(float cost, uint32_t flags)
{
    uint32_t bits;
    memcpy(&bits, &cost, sizeof bits);
    return ((bits + PASSAGE_FLAGS / 2) & ~(uint32_t)PASSAGE_FLAGS) | flags;
}

static inline float passage_cost(passage way)
{
    uint32_t bits = way & ~(uint32_t)PASSAGE_FLAGS;
    float cost;
    memcpy(&cost, &bits, sizeof cost);
    return cost;
}

/* The links that lead from a cell to stored ones. */
uint32_t lattice_links(const lattice *grid, uint32_t cell);

/* Where there is no link the neighbour is the cell itself, which spares its users a branch. */
typedef struct cell_neighbours {
    uint32_t west, east, south, north;
} cell_neighbours;

static inline cell_neighbours lattice_neighbours(const lattice *grid, uint32_t cell, passage way)
{
    const tile *home = &grid->tiles[cell / TILE_CELLS];
    uint32_t row = cell % TILE_SIDE;
    uint32_t south = (uint32_t)home->south | -(uint32_t)(row != 0);
    uint32_t north = 1 + (((uint32_t)home->north - 1) & -(uint32_t)(row == TILE_SIDE - 1));
    return (cell_neighbours){
        cell - (way & LINK_WEST) * TILE_SIDE, cell + (way & LINK_EAST) * (TILE_SIDE / LINK_EAST),
        cell + (south & -(way / LINK_SOUTH & 1)), cell + (north & -(way / LINK_NORTH & 1))};
}

#endif
