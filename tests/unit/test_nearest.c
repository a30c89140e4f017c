/* Sorting into strips, and the search for neighbours, against sorting and searching everything. */
#include "base/random.h"
#include "perception/nearest.h"
#include "support/suite.h"

#include <stdlib.h>

static const allocator memory = {0};
static const jobs alone = {0};

/* From a heap of thousands in one strip to a few people spread over the whole world. */
static const struct {
    uint32_t count;
    double width;
} crowds[] = {{1, 1}, {20, 6}, {700, 25}, {700, 120000}, {2500, 1.5}, {3000, 300}};

static body *scatter(int which)
{
    body *bodies = calloc(crowds[which].count, sizeof *bodies);
    for (uint32_t i = 0; i < crowds[which].count; i++)
        bodies[i] = (body){.x = ticks_of((random_uniform(1, i, 0) - 0.5) * crowds[which].width),
                           .y = ticks_of((random_uniform(1, i, 1) - 0.5) * crowds[which].width),
                           .radius = 0.2F,
                           .signs = i % 9 == 8 ? SIGN_GONE : 0};
    return bodies;
}

static uint64_t place_of(const body *bodies, uint32_t row)
{
    return (uint64_t)strip_of(bodies[row].y) << 44 | (uint64_t)column_of(bodies[row].x) << 24 | row;
}

START_TEST(rows_are_sorted_by_strip_then_column_then_their_old_order)
{
    body *bodies = scatter(_i);
    strips index = {0};
    ck_assert(strips_reserve(&index, &memory, crowds[_i].count));
    strips_sort(&index, &alone, bodies, crowds[_i].count);
    ck_assert_uint_eq(index.rows, crowds[_i].count - crowds[_i].count / 9);
    bool right = true;
    for (uint32_t row = 0; row < index.rows; row++) {
        const body *b = &bodies[index.order[row]];
        right &= !b->signs && index.entries[strips_entry_of(&index, row)].strip == strip_of(b->y);
        right &=
            !row || place_of(bodies, index.order[row - 1]) < place_of(bodies, index.order[row]);
    }
    ck_assert(right);
    strips_release(&index, &memory);
    free(bodies);
}
END_TEST

/* Keys keep twelve bits of a squared distance, so two within that of each other may swap. */
static bool lists_the_nearest(const body *bodies, uint32_t count, uint32_t row, double range,
                              const nearest *found)
{
    const double rounding = 2e-4;
    vec2 centre = body_position(&bodies[row]);
    uint32_t listed = 0;
    double last = 0;
    for (; listed < NEIGHBOURS && found->keys[listed] < found->limit; listed++) {
        double distance = vec2_distance(centre, body_position(&bodies[found->rows[listed]]));
        if (distance < last * (1 - rounding) || distance > range ||
            found->rows[listed] == (int32_t)row)
            return false;
        last = distance;
    }
    double bound = (listed == NEIGHBOURS ? last : range) * (1 - rounding);
    for (uint32_t other = 0; other < count; other++) {
        if (other == row || vec2_distance(centre, body_position(&bodies[other])) >= bound)
            continue;
        int times = 0;
        for (uint32_t k = 0; k < listed; k++)
            times += found->rows[k] == (int32_t)other;
        if (times != 1)
            return false;
    }
    return true;
}

START_TEST(the_list_holds_the_nearest_in_order)
{
    body *unsorted = scatter(_i);
    body *bodies = scatter(_i);
    strips index = {0};
    ck_assert(strips_reserve(&index, &memory, crowds[_i].count));
    strips_sort(&index, &alone, unsorted, crowds[_i].count);
    for (uint32_t row = 0; row < index.rows; row++)
        bodies[row] = unsorted[index.order[row]];
    row_range bookmarks[BOOKMARKS] = {{0}};
    for (uint32_t row = 0; row < index.rows; row += 1 + index.rows / 1000) {
        throng crowd = {.bodies = bodies,
                        .index = &index,
                        .entry = strips_entry_of(&index, row),
                        .block = {row, row + 1},
                        .bookmarks = bookmarks};
        walker me = {.row = (int32_t)row, .x = bodies[row].x, .y = bodies[row].y};
        /* The last crosses more strips than one scan has runs. */
        const float ranges[] = {7.3F, 2, 2, 2, 100};
        float range = ranges[row % COUNT_OF(ranges)];
        nearest found;
        nearest_within(&crowd, &me, range, NULL, &found);
        if (!lists_the_nearest(bodies, index.rows, row, range, &found))
            ck_abort_msg("row %u", row);
    }
    strips_release(&index, &memory);
    free(bodies);
    free(unsorted);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rows_are_sorted_by_strip_then_column_then_their_old_order, 0,
                        COUNT_OF(crowds));
    tcase_add_loop_test(tests, the_list_holds_the_nearest_in_order, 0, COUNT_OF(crowds));
}
