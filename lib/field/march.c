#include "field/march.h"

#include <float.h>
#include <math.h>

/* A cell is settled when the earliest of the front is within this fraction of its cost. */
#define SLACK 0.3F

enum {
    SCAN = 64,          /* cells looked at together: one bit each */
    BATCH = 16,         /* cells settled together: four bits each */
    LEAST_TO_PARK = 64, /* a smaller front is quicker to scan than to keep in order */
    POOR_YIELD = 32,    /* park the front when a round settles under one cell in this many */
};

static inline float earlier(float a, float b)
{
    return a < b ? a : b;
}

static inline uint32_t lowest_bit(uint64_t bits)
{
    return (uint32_t)__builtin_ctzll(bits);
}

static inline float ready_time(const march *m, uint32_t cell)
{
    return m->times[cell] - SLACK * passage_cost(m->passages[cell]);
}

void march_begin(march *m)
{
    for (size_t t = 0; t < m->grid->tile_count; t++)
        for (size_t i = 0; i < TILE_CELLS; i++)
            m->times[t * TILE_CELLS + i] = INFINITY;
    m->active = m->parked = 0;
}

void march_seed(march *m, uint32_t cell, float time)
{
    if (m->times[cell] == INFINITY && time < INFINITY)
        m->front[m->active++] = cell;
    m->times[cell] = earlier(m->times[cell], time);
}

static void park(march *m, uint32_t cell)
{
    float ready = ready_time(m, cell);
    uint32_t item = m->parked++;
    for (; item > 0 && ready < ready_time(m, *march_parked(m, (item - 1) / 2));
         item = (item - 1) / 2)
        *march_parked(m, item) = *march_parked(m, (item - 1) / 2);
    *march_parked(m, item) = cell;
}

static uint32_t unpark(march *m)
{
    uint32_t first = *march_parked(m, 0);
    uint32_t last = *march_parked(m, --m->parked);
    uint32_t item = 0;
    for (uint32_t child = 1; child < m->parked; item = child, child = 2 * child + 1) {
        if (child + 1 < m->parked &&
            ready_time(m, *march_parked(m, child + 1)) < ready_time(m, *march_parked(m, child)))
            child++;
        if (ready_time(m, last) <= ready_time(m, *march_parked(m, child)))
            break;
        *march_parked(m, item) = *march_parked(m, child);
    }
    *march_parked(m, item) = last;
    return first;
}

/* The earliest time on the front. Parked cells that are ready by then become active. */
static float open_round(march *m)
{
    float even = INFINITY;
    float odd = m->active ? m->times[m->front[m->active - 1]] : INFINITY;
    for (uint32_t i = 0; i + 1 < m->active; i += 2) {
        even = earlier(even, m->times[m->front[i]]);
        odd = earlier(odd, m->times[m->front[i + 1]]);
    }
    float now = earlier(even, odd);
    while (m->parked && ready_time(m, *march_parked(m, 0)) <= now) {
        uint32_t cell = unpark(m);
        m->front[m->active++] = cell;
        now = earlier(now, m->times[cell]);
    }
    return now;
}

/* The upwind solution from the earlier neighbour along each axis. */
static inline float time_from(float across, float along, float cost)
{
    float lag = earlier(fabsf(across - along), cost);
    return earlier(across, along) + 0.5F * (lag + sqrtf(2 * cost * cost - lag * lag));
}

/*
 * Gives the cells their final times, and offers the neighbours that lag behind them the time that
 * it takes to walk straight there. Those that had no time yet join the end of the front.
 *
 * Choices are gathered in a word of bits and acted on afterwards: a store whose address hangs on a
 * comparison would hold up every load after it.
 */
static void settle(march *m, const uint32_t *cells, uint32_t count)
{
    const lattice grid = *m->grid;
    const passage *passages = m->passages;
    float *times = m->times;
    uint32_t around[4 * BATCH];
    float settled[BATCH];
    uint64_t behind = 0;
    for (size_t i = count; i-- > 0;) {
        uint32_t cell = cells[i];
        cell_neighbours next = lattice_neighbours(&grid, cell, passages[cell]);
        float west = times[next.west];
        float east = times[next.east];
        float south = times[next.south];
        float north = times[next.north];
        float cost = passage_cost(passages[cell]);
        float time = time_from(earlier(west, east), earlier(south, north), cost);
        times[cell] = settled[i] = earlier(time, times[cell]);
        memcpy(&around[4 * i], &next, sizeof next);
        float late = settled[i] + cost;
        behind = 16 * behind + (uint32_t)((west > late) + 2 * (east > late) + 4 * (south > late) +
                                          8 * (north > late));
    }
    uint64_t fresh = 0;
    for (; behind; behind &= behind - 1) {
        uint32_t i = lowest_bit(behind);
        uint32_t cell = around[i];
        fresh |= (uint64_t)(times[cell] > FLT_MAX) << i;
        times[cell] = earlier(settled[i / 4] + passage_cost(passages[cell]), times[cell]);
    }
    uint32_t active = m->active;
    for (; fresh; fresh &= fresh - 1)
        m->front[active++] = around[lowest_bit(fresh)];
    m->active = active;
}

/* Takes out of the front those of its cells from `first` to `end` that are ready. */
static uint32_t take_ready(march *m, uint32_t first, uint32_t end, float now, uint32_t *taken)
{
    uint32_t *front = m->front;
    uint64_t ready = 0;
    for (uint32_t i = first; i < end; i++)
        ready = 2 * ready + (ready_time(m, front[i]) <= now);
    uint32_t count = 0;
    uint32_t active = m->active;
    for (; ready; ready &= ready - 1) {
        uint32_t i = end - 1 - lowest_bit(ready);
        taken[count++] = front[i];
        front[i] = front[--active];
    }
    m->active = active;
    return count;
}

static uint32_t run_round(march *m)
{
    float now = open_round(m);
    uint32_t settled = 0;
    for (uint32_t end = m->active; end > 0;) {
        uint32_t taken[SCAN];
        uint32_t first = end > SCAN ? end - SCAN : 0;
        uint32_t count = take_ready(m, first, end, now, taken);
        for (uint32_t i = 0; i < count; i += BATCH)
            settle(m, taken + i, count - i < BATCH ? count - i : BATCH);
        settled += count;
        end = first;
    }
    return settled;
}

uint32_t march_advance(march *m, uint32_t cells)
{
    uint32_t settled = 0;
    while (settled < cells && !march_is_done(m)) {
        uint32_t yield = run_round(m);
        settled += yield;
        if (m->active >= LEAST_TO_PARK && yield < m->active / POOR_YIELD)
            while (m->active)
                park(m, m->front[--m->active]);
    }
    return settled;
}
