#include "perception/strips.h"

#include "base/lanes.h"

#include <string.h>

enum {
    FEW_ROWS = 24,
    WIDEST_DIGIT = 12,
    KEYS_PER_JOB = 8192,
    ROWS_PER_JOB = 4096
};

/* Two arrays that move together. */
typedef struct keyed {
    uint32_t *keys, *values;
} keyed;

typedef struct sorting {
    strips *index;
    const body *bodies;
} sorting;

bool strips_reserve(strips *index, const allocator *memory, uint32_t rows)
{
    if (rows <= index->capacity)
        return true;
    uint32_t entries = (rows < STRIP_COUNT ? rows : STRIP_COUNT) + 1;
    if (!RESERVE(memory, index->entries, index->entry_capacity, entries) ||
        !memory_resize(memory, &index->columns, index->rows, rows + 2 * MOST_LANES,
                       sizeof(uint32_t)) ||
        !memory_resize(memory, &index->order, 0, rows, sizeof(uint32_t)) ||
        !memory_resize(memory, &index->spare[0], 0, rows, sizeof(uint32_t)) ||
        !memory_resize(memory, &index->spare[1], 0, rows, sizeof(uint32_t)))
        return false;
    index->capacity = rows;
    return true;
}

void strips_release(strips *index, const allocator *memory)
{
    memory_release(memory, index->entries);
    memory_release(memory, index->columns);
    memory_release(memory, index->order);
    memory_release(memory, index->spare[0]);
    memory_release(memory, index->spare[1]);
    *index = (strips){0};
}

static uint32_t bits_in(uint32_t value)
{
    uint32_t bits = 0;
    while (value >> bits)
        bits++;
    return bits;
}

static void insertion_sort(keyed items, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++) {
        uint32_t key = items.keys[i];
        uint32_t value = items.values[i];
        uint32_t place = i;
        for (; place && items.keys[place - 1] > key; place--) {
            items.keys[place] = items.keys[place - 1];
            items.values[place] = items.values[place - 1];
        }
        items.keys[place] = key;
        items.values[place] = value;
    }
}

static void counting_pass(keyed from, keyed to, uint32_t count, uint32_t least, uint32_t shift,
                          uint32_t width)
{
    uint32_t places[1 << WIDEST_DIGIT];
    uint32_t mask = (1U << width) - 1;
    memset(places, 0, sizeof *places << width);
    for (uint32_t i = 0; i < count; i++)
        places[(from.keys[i] - least) >> shift & mask]++;
    for (uint32_t digit = 0, sum = 0; digit <= mask; digit++) {
        uint32_t here = places[digit];
        places[digit] = sum;
        sum += here;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t key = from.keys[i];
        uint32_t place = places[(key - least) >> shift & mask]++;
        to.keys[place] = key;
        to.values[place] = from.values[i];
    }
}

/* Stable, and linear in the count however far apart the keys lie. `from` is overwritten. */
static void sort_into(keyed from, keyed to, uint32_t count)
{
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    for (uint32_t i = 0; i < count; i++) {
        least = from.keys[i] < least ? from.keys[i] : least;
        most = from.keys[i] > most ? from.keys[i] : most;
    }
    uint32_t bits = count > FEW_ROWS ? bits_in(most - least) : 0;
    uint32_t widest = bits_in(count) + 1 < WIDEST_DIGIT ? bits_in(count) + 1 : WIDEST_DIGIT;
    uint32_t passes = (bits + widest - 1) / widest;
    for (uint32_t pass = 0; pass < passes; pass++) {
        uint32_t width = (bits + passes - 1) / passes;
        counting_pass(pass % 2 ? to : from, pass % 2 ? from : to, count, least, pass * width,
                      width);
    }
    if (passes % 2 == 0) {
        memcpy(to.keys, from.keys, count * sizeof *to.keys);
        memcpy(to.values, from.values, count * sizeof *to.values);
    }
    if (count <= FEW_ROWS)
        insertion_sort(to, count);
}

static void read_strips(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const sorting *job = context;
    uint32_t *keys = job->index->columns;
    for (uint32_t row = begin; row < end; row++)
        keys[row] = job->bodies[row].signs & SIGN_GONE ? STRIP_COUNT : strip_of(job->bodies[row].y);
}

static void sort_within_strips(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const sorting *job = context;
    strips *index = job->index;
    for (uint32_t entry = begin; entry < end; entry++) {
        uint32_t first = index->entries[entry].begin;
        uint32_t count = index->entries[entry + 1].begin - first;
        keyed from = {index->spare[0] + first, index->spare[1] + first};
        for (uint32_t i = 0; i < count; i++)
            from.keys[i] = column_of(job->bodies[from.values[i]].x);
        sort_into(from, (keyed){index->columns + first, index->order + first}, count);
    }
}

void strips_sort(strips *index, const jobs *crew, const body *bodies, uint32_t count)
{
    index->rows = index->entry_count = 0;
    if (!count)
        return;
    sorting job = {index, bodies};
    parallel_for(crew, count, KEYS_PER_JOB, read_strips, &job);
    uint32_t kept = 0;
    for (uint32_t row = 0; row < count; row++) {
        uint32_t strip = index->columns[row];
        index->columns[kept] = strip;
        index->order[kept] = row;
        kept += strip != STRIP_COUNT;
    }
    keyed by_strip = {index->spare[0], index->spare[1]};
    sort_into((keyed){index->columns, index->order}, by_strip, kept);

    uint32_t entries = 0;
    for (uint32_t row = 0; row < kept; row++)
        if (!row || by_strip.keys[row] != by_strip.keys[row - 1])
            index->entries[entries++] = (strip_entry){by_strip.keys[row], row};
    index->entries[entries] = (strip_entry){UINT32_MAX, kept};
    index->entry_count = entries;
    index->rows = kept;
    uint32_t grain = (uint32_t)((uint64_t)ROWS_PER_JOB * entries / (kept + 1)) + 1;
    parallel_for(crew, entries, grain, sort_within_strips, &job);
}

uint32_t strips_entry_from(const strips *index, uint32_t strip)
{
    uint32_t low = 0;
    for (uint32_t high = index->entry_count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (index->entries[middle].strip < strip)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t strips_entry_of(const strips *index, uint32_t row)
{
    uint32_t low = 0;
    for (uint32_t high = index->entry_count; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        if (index->entries[middle].begin <= row)
            low = middle;
        else
            high = middle;
    }
    return low;
}
