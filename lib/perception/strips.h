/* The order of the rows: by horizontal strip, then by x. It is also the index for finding bodies.
 */
#ifndef PERCEPTION_STRIPS_H
#define PERCEPTION_STRIPS_H

#include "base/parallel.h"
#include "base/vec2.h"
#include "perception/body.h"

enum {
    STRIP_SHIFT = 15,  /* ticks to strips of 2 m */
    COLUMN_SHIFT = 12, /* ticks to columns of 0.25 m, within which the order is the old one */
    STRIP_COUNT = 1 << (31 - STRIP_SHIFT)
};

/* All zeros is an index of nothing. */
typedef struct strips {
    uint32_t *order;   /* by new row: the old row */
    uint32_t *columns; /* by new row: its column when it was sorted */
    uint32_t *spare[2];
    uint32_t capacity;
    uint32_t *starts; /* by strip - first_strip: its first row; one more ends the last */
    uint32_t start_capacity;
    uint32_t first_strip, strip_count;
    uint32_t rows; /* those indexed; later ones were added since */
} strips;

typedef struct row_range {
    uint32_t begin, end;
} row_range;

/* Positions lie within ±2^30 ticks. */
static inline uint32_t strip_of(int32_t y)
{
    return ((uint32_t)y + (1U << 30)) >> STRIP_SHIFT;
}
static inline uint32_t column_of(int32_t x)
{
    return ((uint32_t)x + (1U << 30)) >> COLUMN_SHIFT;
}

/* Makes room for that many rows, lying in that many strips from the lowest to the highest. */
bool strips_reserve(strips *index, const allocator *memory, uint32_t rows, uint32_t strip_count);
void strips_release(strips *index, const allocator *memory);

/*
 * Finds the new order, which is stable and leaves out those who are gone; the caller moves the
 * rows. All bodies must lie in the `strip_count` strips from `first_strip`.
 */
void strips_sort(strips *index, const jobs *crew, const body *bodies, uint32_t count,
                 uint32_t first_strip, uint32_t strip_count);

/* The rows of one strip, which may be any number, that were in columns `low` to `high`. */
row_range strips_find(const strips *index, uint32_t strip, uint32_t low, uint32_t high);

#endif
