#include "field/march.h"

#include "field/field_lanes.h"

#include <float.h>

/* A cell is settled when the earliest of the front is within this fraction of its cost. */
#define SLACK 0.3F

enum {
    BATCH = 64,         /* cells handled together: one bit each */
    LEAST_TO_PARK = 64, /* a smaller front is quicker to scan than to keep in order */
    POOR_YIELD = 32,    /* park the front when a round settles under one cell in this many */
};

/*
 * The loops are short and few of their steps hang on each other. Choices are gathered in a word of
 * bits and acted on afterwards: a store whose address waits for a comparison holds up later loads.
 */
typedef struct batch {
    uint32_t count;
    int32_t cells[BATCH], ways[BATCH], neighbours[4][BATCH];
    float times[BATCH], neighbour_times[4][BATCH];
} batch;

static inline float earlier(float a, float b)
{
    return a < b ? a : b;
}

static inline uint64_t first_bits(uint32_t count)
{
    return count < 64 ? (1ULL << count) - 1 : UINT64_MAX;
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
    m->earliest = INFINITY;
}

void march_seed(march *m, uint32_t cell, float time)
{
    if (m->times[cell] == INFINITY && time < INFINITY)
        m->front[m->active++] = cell;
    m->times[cell] = earlier(m->times[cell], time);
    m->earliest = earlier(m->earliest, time);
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

/* Takes out of the front those of `count` cells from `first` that are ready, into the batch. */
static void take_ready(march *m, uint32_t first, uint32_t count, float now, batch *taken)
{
    uint32_t *front = m->front + first;
    float times[BATCH + LANE_COUNT];
    int32_t ways[BATCH + LANE_COUNT];
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        times[i] = m->times[front[i]];
        ways[i] = (int32_t)m->passages[front[i]];
    }
    lanes_store(times + count, all_of(INFINITY));
    ints_store(ways + count, ints_of(0));

    uint64_t ready = 0;
    lanes earliest = all_of(m->earliest);
    for (uint32_t i = 0; i < count; i += LANE_COUNT) {
        lanes time = lanes_load(times + i);
        lane_mask waits = over(time - SLACK * costs_of(ways + i), now);
        earliest = lanes_min(pick(waits, time, all_of(INFINITY)), earliest);
        ready |= (uint64_t)mask_bits(all_but(waits)) << i;
    }
    for (int lane = 0; lane < LANE_COUNT; lane++)
        m->earliest = earlier(m->earliest, lanes_at(earliest, lane));

    uint32_t kept = taken->count;
    uint32_t last = m->active - first;
    for (ready &= first_bits(count); ready; kept++) {
        uint32_t i = 63 - (uint32_t)__builtin_clzll(ready);
        ready ^= 1ULL << i;
        taken->cells[kept] = (int32_t)front[i];
        front[i] = front[--last];
    }
    taken->count = kept;
    m->active = first + last;
}

_Static_assert(TILE_SIDE == 16, "the shifts below turn a link into a step of 16 or 1");

/* As lattice_neighbours, but only a cell on a tile's top or bottom row needs a look-up. */
static void find_neighbours(const march *m, batch *b)
{
    for (size_t i = 0, count = b->count; i < count; i++) {
        b->ways[i] = (int32_t)m->passages[b->cells[i]];
        b->times[i] = m->times[b->cells[i]];
    }
    uint64_t on_edge = 0;
    for (uint32_t i = 0; i < b->count; i += LANE_COUNT) {
        lane_ints cell = ints_load(b->cells + i);
        lane_ints way = ints_load(b->ways + i);
        ints_store(b->neighbours[0] + i, cell - ((way & LINK_WEST) << 4));
        ints_store(b->neighbours[1] + i, cell + ((way & LINK_EAST) << 3));
        ints_store(b->neighbours[2] + i, cell - ((way & LINK_SOUTH) >> 2));
        ints_store(b->neighbours[3] + i, cell + ((way & LINK_NORTH) >> 3));
        on_edge |= (uint64_t)mask_bits(ints_equal((cell + 1) & (TILE_SIDE - 2), ints_of(0))) << i;
    }
    for (on_edge &= first_bits(b->count); on_edge; on_edge &= on_edge - 1) {
        uint32_t i = lowest_bit(on_edge);
        cell_neighbours next =
            lattice_neighbours(m->grid, (uint32_t)b->cells[i], (passage)b->ways[i]);
        b->neighbours[2][i] = (int32_t)next.south;
        b->neighbours[3][i] = (int32_t)next.north;
    }
}

static void fetch_neighbour_times(const float *times, batch *b)
{
    for (size_t i = 0, count = b->count; i < count; i++)
#pragma GCC unroll 4
        for (int side = 0; side < 4; side++)
            b->neighbour_times[side][i] = times[b->neighbours[side][i]];
}

/* The upwind solution from the earlier neighbour along each axis. Marks those that lag behind it.
 */
static void solve(batch *b, uint64_t behind[4])
{
    for (uint32_t i = 0; i < b->count; i += LANE_COUNT) {
        lanes around[4];
#pragma GCC unroll 4
        for (int side = 0; side < 4; side++)
            around[side] = lanes_load(b->neighbour_times[side] + i);
        lanes across = lanes_min(around[0], around[1]);
        lanes along = lanes_min(around[2], around[3]);
        lanes cost = costs_of(b->ways + i);
        lanes lag = lanes_min(lanes_abs(across - along), cost);
        lanes time =
            lanes_min(across, along) + 0.5F * (lag + lanes_sqrt(2.0F * cost * cost - lag * lag));
        time = lanes_min(time, lanes_load(b->times + i));
        lanes_store(b->times + i, time);
#pragma GCC unroll 4
        for (int side = 0; side < 4; side++)
            behind[side] |= (uint64_t)mask_bits(above(around[side], time + cost)) << i;
    }
}

/* Offers neighbours the time that it takes to walk straight there. The untimed join the front. */
static void offer(march *m, const int32_t *neighbours, const float *from, uint64_t chosen)
{
    float *times = m->times;
    float earliest = m->earliest;
    uint64_t fresh = 0;
    for (; chosen; chosen &= chosen - 1) {
        uint32_t i = lowest_bit(chosen);
        uint32_t cell = (uint32_t)neighbours[i];
        float time = from[i] + passage_cost(m->passages[cell]);
        fresh |= (uint64_t)(times[cell] > FLT_MAX) << i;
        times[cell] = earlier(time, times[cell]);
        earliest = earlier(earliest, time);
    }
    uint32_t active = m->active;
    for (; fresh; fresh &= fresh - 1)
        m->front[active++] = (uint32_t)neighbours[lowest_bit(fresh)];
    m->active = active;
    m->earliest = earliest;
}

/* Gives the batch's cells their final times, and empties it. Returns how many there were. */
static uint32_t settle(march *m, batch *b)
{
    uint32_t count = b->count;
    uint64_t behind[4] = {0};
    find_neighbours(m, b);
    fetch_neighbour_times(m->times, b);
    solve(b, behind);
    for (size_t i = 0; i < count; i++)
        m->times[b->cells[i]] = b->times[i];
    for (int side = 0; side < 4; side++)
        offer(m, b->neighbours[side], b->times, behind[side] & first_bits(count));
    b->count = 0;
    return count;
}

static uint32_t run_round(march *m, batch *b)
{
    float now = m->earliest;
    while (m->parked && ready_time(m, *march_parked(m, 0)) <= now) {
        uint32_t cell = unpark(m);
        m->front[m->active++] = cell;
        now = earlier(now, m->times[cell]);
    }
    m->earliest = INFINITY;
    uint32_t settled = 0;
    for (uint32_t end = m->active; end > 0;) {
        uint32_t count = end < BATCH - b->count ? end : BATCH - b->count;
        end -= count;
        take_ready(m, end, count, now, b);
        if (b->count >= BATCH / 2 || end == 0)
            settled += settle(m, b);
    }
    return settled;
}

uint32_t march_advance(march *m, uint32_t cells)
{
    batch b = {0};
    uint32_t settled = 0;
    while (settled < cells && !march_is_done(m)) {
        uint32_t yield = run_round(m, &b);
        settled += yield;
        if (m->active >= LEAST_TO_PARK && yield < m->active / POOR_YIELD) {
            while (m->active)
                park(m, m->front[--m->active]);
            m->earliest = INFINITY;
        }
    }
    return settled;
}
