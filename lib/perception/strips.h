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

/* A strip that has somebody in it. Its rows end where the next entry's begin. */
typedef struct strip_entry {
    uint32_t strip, begin;
} strip_entry;

/* All zeros is an index of nothing. */
typedef struct strips {
    uint32_t *order;      /* by new row: the old row */
    uint32_t *columns;    /* by new row: its column when it was sorted; padded for two vectors */
    uint32_t *spare[2];   /* by row; free for others between sorts */
    strip_entry *entries; /* ascending; one more, beyond every strip, ends the last */
    uint32_t capacity, entry_capacity, entry_count;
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

bool strips_reserve(strips *index, const allocator *memory, uint32_t rows);
void strips_release(strips *index, const allocator *memory);

/* Finds the new order, which is stable and leaves out those who are gone; the caller moves the
 * rows. */
void strips_sort(strips *index, const jobs *crew, const body *bodies, uint32_t count);

/* The first entry for `strip` or a later one; entry_count if there is none. */
uint32_t strips_entry_from(const strips *index, uint32_t strip);

/* The entry that holds an indexed row. */
uint32_t strips_entry_of(const strips *index, uint32_t row);

/*
 * The rows of one entry that were in columns `low` to `high`. The two searches run side by side and
 * without branches, which no processor could predict.
 */
static inline row_range strips_find(const strips *index, uint32_t entry, uint32_t low,
                                    uint32_t high)
{
    const uint32_t *columns = index->columns;
    uint32_t begin = index->entries[entry].begin;
    uint32_t end = begin;
    for (uint32_t length = index->entries[entry + 1].begin - begin; length > 1;) {
        uint32_t half = length / 2;
        begin += half & -(uint32_t)(columns[begin + half - 1] < low);
        end += half & -(uint32_t)(columns[end + half - 1] <= high);
        length -= half;
    }
    return (row_range){begin + (columns[begin] < low), end + (columns[end] <= high)};
}

#endif
