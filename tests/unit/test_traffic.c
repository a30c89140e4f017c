#include "../support/ground.h"
#include "../support/suite.h"
#include "navigation/roadmap/traffic.h"

static const allocator memory = {0};
static const traffic_rules as_printed = {.least_pace = 0.001, .crowded = 0};
static const segment across = {{-60, 0.5}, {70, 0.5}};
static traffic map;
static site walls;

/* Some people on each square metre from x = -10 to 10. */
static void fill(int people, double pace)
{
    ck_assert(traffic_reserve(&map, &memory, 200));
    traffic_clear(&map, 200);
    for (int x = -10; x < 10; x++)
        for (int i = 0; i < people; i++)
            traffic_note(&map, &walls, (vec2){x + 0.5, 0.5}, pace);
}

static void release(void)
{
    traffic_release(&map, &memory);
    site_release(&walls, &memory);
}

START_TEST(a_slow_stretch_costs_the_energy_of_equation_5)
{
    const double resting = 2.23;
    const double walking = 1.26;
    double pace = 0.1 * _i;
    double speed = pace * sqrt(resting / walking);
    double free_metre = 2 * sqrt(resting * walking);
    double extra = 20 * ((resting / speed + walking * speed) / free_metre - 1);
    fill(1, pace);
    ck_assert_double_eq_tol(traffic_surcharge(&map, &walls, as_printed, across), extra,
                            0.04 * extra);
    ck_assert_double_eq(traffic_surcharge(&map, &walls, as_printed, (segment){{-9, 1.1}, {9, 1.1}}),
                        0);
}
END_TEST

START_TEST(a_standing_crowd_costs_a_finite_amount_and_a_thin_one_little)
{
    const traffic_rules rules = {.least_pace = 0.1, .crowded = 3};
    fill(4, 0);
    double crowd = traffic_surcharge(&map, &walls, rules, across);
    ck_assert_double_eq_tol(crowd, 20 * 4.05, 3);
    fill(1, 0);
    ck_assert_double_eq_tol(traffic_surcharge(&map, &walls, rules, across), crowd / 9, 1e-9);
    fill(4, 1);
    ck_assert_double_eq(traffic_surcharge(&map, &walls, rules, across), 0);
}
END_TEST

START_TEST(a_crowd_costs_nothing_behind_a_wall_within_its_square_metre)
{
    const segment behind = {{-60, 0.9}, {70, 0.9}};
    ground_add_line(&walls, (segment){{-20, 0.7}, {20, 0.7}}, 0);
    fill(4, 0.5);
    ck_assert_double_eq_tol(traffic_surcharge(&map, &walls, as_printed, across), 5, 0.2);
    ck_assert_double_eq(traffic_surcharge(&map, &walls, as_printed, behind), 0);
    for (int x = -10; x < 10; x++)
        traffic_note(&map, &walls, (vec2){x + 0.5, 0.9}, 0.25);
    ck_assert_double_eq_tol(traffic_surcharge(&map, &walls, as_printed, across), 5, 0.2);
    ck_assert_double_eq_tol(traffic_surcharge(&map, &walls, as_printed, behind), 22.5, 0.9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_add_loop_test(tests, a_slow_stretch_costs_the_energy_of_equation_5, 1, 8);
    tcase_add_test(tests, a_standing_crowd_costs_a_finite_amount_and_a_thin_one_little);
    tcase_add_test(tests, a_crowd_costs_nothing_behind_a_wall_within_its_square_metre);
}
