#include "base/random.h"
#include "base/vec2.h"
#include "field/march.h"
#include "field/travel_time.h"
#include "support/suite.h"

enum {
    COLUMNS = 150,
    ROWS = 107,
    CELLS = COLUMNS * ROWS
};

static const allocator plain;
static double speeds[CELLS], times[CELLS], expected[CELLS];
static uint8_t targets[CELLS];

/* The reference: the textbook method, in double precision, with a binary heap. */

typedef struct entry {
    double time;
    int cell;
} entry;

static entry heap[5 * CELLS];
static int heap_size;

static void push(entry added)
{
    int at = heap_size++;
    for (; at > 0 && heap[(at - 1) / 2].time > added.time; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = added;
}

static entry pop(void)
{
    entry first = heap[0];
    entry last = heap[--heap_size];
    int at = 0;
    for (int child = 1; child < heap_size; at = child, child = 2 * child + 1) {
        child += child + 1 < heap_size && heap[child + 1].time < heap[child].time;
        if (heap[child].time >= last.time)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

static bool on_map(int x, int y)
{
    return x >= 0 && x < COLUMNS && y >= 0 && y < ROWS;
}

static double known(int x, int y)
{
    return on_map(x, y) ? expected[y * COLUMNS + x] : INFINITY;
}

static void offer(int x, int y)
{
    if (!on_map(x, y) || speeds[y * COLUMNS + x] == 0 || known(x, y) < INFINITY)
        return;
    double a = lesser(known(x - 1, y), known(x + 1, y));
    double b = lesser(known(x, y - 1), known(x, y + 1));
    double cost = 1 / speeds[y * COLUMNS + x];
    double time = fabs(a - b) >= cost ? lesser(a, b) + cost
                                      : (a + b + sqrt(2 * cost * cost - (a - b) * (a - b))) / 2;
    push((entry){time, y * COLUMNS + x});
}

static void solve_exactly(void)
{
    for (int i = 0; i < CELLS; i++) {
        expected[i] = INFINITY;
        if (targets[i] && speeds[i] > 0)
            push((entry){0, i});
    }
    while (heap_size) {
        entry next = pop();
        if (expected[next.cell] < INFINITY)
            continue;
        expected[next.cell] = next.time;
        for (int side = -1; side <= 1; side += 2) {
            offer(next.cell % COLUMNS + side, next.cell / COLUMNS);
            offer(next.cell % COLUMNS, next.cell / COLUMNS + side);
        }
    }
}

static void solve(uint32_t exact_reach)
{
    ck_assert(travel_time_solve(&(speed_map){COLUMNS, ROWS, 1, speeds, targets, exact_reach},
                                &plain, times));
}

static void clear_map(void)
{
    for (int i = 0; i < CELLS; i++)
        speeds[i] = 1;
    memset(targets, 0, sizeof targets);
}

/* The worst error is relative to the time, or to that of twenty cells where the time is less. */
static void check_against_heap(double worst_allowed, double mean_allowed)
{
    solve(0);
    solve_exactly();
    double worst = 0;
    double sum = 0;
    int reached = 0;
    for (int i = 0; i < CELLS; i++) {
        if (expected[i] == 0 || expected[i] == INFINITY) {
            worst = times[i] == expected[i] ? worst : INFINITY;
            continue;
        }
        double scale = greater(expected[i], 20 / speeds[i]);
        worst = greater(worst, fabs(times[i] - expected[i]) / scale);
        sum += fabs(times[i] / expected[i] - 1);
        reached++;
    }
    ck_assert_int_gt(reached, CELLS / 2);
    ck_assert_double_le(worst, worst_allowed);
    ck_assert_double_le(sum / reached, mean_allowed);
}

static double block_draw(int seed, int cell, int side)
{
    return random_uniform((uint64_t)seed, (uint64_t)(cell % COLUMNS / side),
                          (uint64_t)(cell / COLUMNS / side));
}

static void add_targets(int seed)
{
    for (uint64_t i = 0; i < 4; i++)
        targets[random_bits((uint64_t)seed, 999, i) % CELLS] = 1;
}

START_TEST(agrees_with_the_heap_among_walls_and_slow_blocks)
{
    clear_map();
    for (int i = 0; i < CELLS; i++) {
        double draw = block_draw(_i, i, 1 + _i % 7);
        speeds[i] = draw < 0.1 ? 0 : draw < 0.3 ? 0.4 : 1;
    }
    add_targets(_i);
    check_against_heap(0.01, 0.001);
}
END_TEST

START_TEST(agrees_with_the_heap_when_speeds_span_six_decades)
{
    clear_map();
    for (int i = 0; i < CELLS; i++)
        speeds[i] = pow(10, 6 * block_draw(_i, i, 1 + _i % 7) - 3);
    add_targets(_i);
    /* One slow cell can make up a whole time, and it may be settled early by 0.3 of its cost. */
    check_against_heap(0.3, 0.005);
}
END_TEST

START_TEST(follows_a_fast_winding_channel_between_slow_banks)
{
    clear_map();
    for (int i = 0; i < CELLS; i++) {
        int row = i / COLUMNS;
        bool bend = i % COLUMNS == (row % 4 == 1 ? COLUMNS - 1 : 0);
        speeds[i] = row % 2 == 0 || bend ? 1 : 1e-5;
    }
    targets[0] = 1;
    check_against_heap(0.01, 0.001);
}
END_TEST

static double distance_to_block(int cell, box block)
{
    int row = cell / COLUMNS;
    vec2 at = {cell % COLUMNS, row};
    return vec2_distance(at, (vec2){clamped(at.x, block.low.x, block.high.x),
                                    clamped(at.y, block.low.y, block.high.y)});
}

START_TEST(is_within_one_percent_of_the_straight_line_beyond_twenty_cells)
{
    const box blocks[] = {{{75, 50}, {75, 50}}, {{0, 0}, {0, 0}},   {{3, 101}, {3, 101}},
                          {{60, 40}, {80, 45}}, {{0, 30}, {0, 60}}, {{149, 0}, {149, 106}}};
    clear_map();
    for (int i = 0; i < CELLS; i++)
        targets[i] = distance_to_block(i, blocks[_i]) == 0;
    solve(16);
    double worst = 0;
    for (int i = 0; i < CELLS; i++)
        if (distance_to_block(i, blocks[_i]) >= 20)
            worst = greater(worst, fabs(times[i] / distance_to_block(i, blocks[_i]) - 1));
    ck_assert_double_lt(worst, 0.01);
}
END_TEST

START_TEST(straight_lines_from_a_target_stop_at_a_diagonal_wall)
{
    clear_map();
    for (int i = 0; i <= 12; i++)
        speeds[i * COLUMNS + 12 - i] = 0;
    targets[3 * COLUMNS + 3] = 1;
    solve(16);
    for (int i = 0; i < CELLS; i++)
        if ((times[i] < INFINITY) != (i % COLUMNS + i / COLUMNS < 12))
            ck_abort_msg("cell %d has the time %g", i, times[i]);
}
END_TEST

/* A ring of eight tiles round one that is not stored. */
START_TEST(goes_round_a_missing_tile_and_may_pause_anywhere)
{
    enum {
        RING = 8 * TILE_CELLS
    };
    static passage passages[RING];
    static float at_once[RING];
    static float paused[RING];
    static uint32_t front[RING + MARCH_SPARE];
    lattice grid;
    ck_assert(lattice_open(&grid, &plain, 3, 3));
    for (int i = 0; i < 9; i++)
        grid.directory[i] = i != 4;
    ck_assert(lattice_number_tiles(&grid, &plain));
    for (uint32_t cell = 0; cell < RING; cell++)
        passages[cell] = passage_of(1, lattice_links(&grid, cell));
    for (int run = 0; run < 2; run++) {
        march m = {&grid, passages, run ? paused : at_once, front, 0, 0, 0};
        march_begin(&m);
        march_seed(&m, lattice_cell(&grid, 24, 15), 0);
        uint32_t settled = 0;
        while (!march_is_done(&m))
            settled += march_advance(&m, run ? 7 : UINT32_MAX);
        ck_assert_uint_eq(settled, RING);
    }
    ck_assert_mem_eq(at_once, paused, sizeof paused);
    ck_assert_double_eq_tol(at_once[lattice_cell(&grid, 24, 32)], 8 + 17 + 8, 1e-4);
    lattice_release(&grid, &plain);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, agrees_with_the_heap_among_walls_and_slow_blocks, 0, samples(14));
    tcase_add_loop_test(tests, agrees_with_the_heap_when_speeds_span_six_decades, 0, samples(14));
    tcase_add_test(tests, follows_a_fast_winding_channel_between_slow_banks);
    tcase_add_loop_test(tests, is_within_one_percent_of_the_straight_line_beyond_twenty_cells, 0,
                        6);
    tcase_add_test(tests, straight_lines_from_a_target_stop_at_a_diagonal_wall);
    tcase_add_test(tests, goes_round_a_missing_tile_and_may_pause_anywhere);
}
