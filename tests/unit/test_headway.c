/* Each rule of headway and of steering, by itself, against its closed form. */
#include "base/maths.h"
#include "coercion/headway.h"
#include "coercion/plain_coercion.h"
#include "coercion/steering.h"
#include "plain_people.h"
#include "support/suite.h"

/* Density slows nobody, until a test turns that on. */
static const walking gaps_only = {
    .sight = 6, .time_gap = 0.5F, .crowded_density = 100, .crowded_speed = 2};

static stride_result of_first(const walking *rules, plain_scene scene)
{
    stride_result results[8];
    ck_assert(plain_stride(&scene, rules, &(allocator){0}, results));
    return results[0];
}

/* For someone at the origin who heads east. */
static stride_result facing(const walking *rules, plain_person other)
{
    const plain_person pair[] = {walking_at(0, 0, east, 1), other};
    return of_first(rules, (plain_scene){.people = pair, .person_count = 2});
}

static plain_person leader_at(double gap)
{
    return walking_at(2 * RADIUS + gap, 0, east, 0);
}

static double bend_of(stride_result result)
{
    return result.direction.y / result.direction.x;
}

START_TEST(a_follower_covers_the_gap_in_the_time_gap)
{
    for (int i = 0; i < 24; i++) {
        double gap = i / 16.0;
        double expected = fmin(SPEED, fmax(LEAST_SPEED, gap / 0.5));
        ck_assert_double_eq_tol(facing(&gaps_only, leader_at(gap)).speed, expected, 1e-6);
    }
}
END_TEST

START_TEST(nobody_slows_for_someone_behind_or_with_no_time_gap)
{
    ck_assert_double_eq(facing(&gaps_only, walking_at(-0.5625, 0, east, 0)).speed, SPEED);
    walking off = gaps_only;
    off.time_gap = 0;
    ck_assert_double_eq(facing(&off, leader_at(0.0625)).speed, SPEED);
}
END_TEST

START_TEST(the_gap_stretches_as_the_leader_moves_out_of_the_path)
{
    const double width = PATH_WIDTH + 2 * RADIUS - LEAST_WIDTH;
    for (int i = -10; i <= 10; i++) {
        double aside = i / 16.0;
        double inside = 1 - pow(aside / width, 2);
        double gap = inside > 0 ? (hypot(0.875, aside) - 2 * RADIUS) / inside : INFINITY;
        ck_assert_double_eq_tol(facing(&gaps_only, walking_at(0.875, aside, east, 0)).speed,
                                fmin(SPEED, gap / 0.5), 1e-5);
    }
}
END_TEST

START_TEST(a_follower_makes_up_a_share_of_the_speed_by_which_the_leader_draws_away)
{
    plain_person leader = leader_at(0.375);
    leader.velocity.x = 1;
    ck_assert_double_eq_tol(facing(&gaps_only, leader).speed, 0.75 + CLOSING_UP * (1 - 0.75), 2e-3);
    leader.velocity.x = 0.125;
    ck_assert_double_eq_tol(facing(&gaps_only, leader).speed, 0.75, 1e-6);
}
END_TEST

START_TEST(speed_falls_with_the_density_on_the_ground_that_walls_leave)
{
    walking rules = gaps_only;
    rules.crowded_density = 3;
    rules.crowded_speed = 0.5F;
    const segment wall = {{-5, -0.5}, {5, -0.5}};
    for (int i = 0; i < 8; i++) {
        double d = 0.625 + i / 8.0;
        const plain_person people[] = {walking_at(0, 0, east, 0), standing_at(0, d),
                                       standing_at(d, 0), standing_at(-d, 0)};
        /* What the one ahead counts more, the one behind counts less. */
        double density = 3 * pow(fmax(0, 1 - d * d / (1.4 * 1.4)), 2) / (PI * 1.4 * 1.4 / 3);
        for (uint32_t walls = 0; walls < 2; walls++) {
            double open = 1 - walls * (double)WALL_CUT * pow(1 - (0.5 - RADIUS + 0.15) / 1.15, 2);
            double spare = fmin(1, (3 - density / open) / (3 - FREE_DENSITY));
            double expected = SPEED * (1 - (1 - 0.5 / 1.33) * (1 - spare * spare));
            ck_assert_double_eq_tol(of_first(&rules, (plain_scene){people, &wall, 4, walls}).speed,
                                    expected, 1e-5);
        }
    }
}
END_TEST

START_TEST(personal_space_bends_the_heading_away_and_fades_with_the_gap)
{
    const walking rules = {.sight = 6, .personal_space = 0.5F};
    for (int i = 0; i < 16; i++) {
        double gap = i / 8.0;
        double expected = 0.5 * pow(fmax(0, 1 - gap / SPACE_RANGE), 4);
        stride_result result = facing(&rules, standing_at(0, -2 * RADIUS - gap));
        ck_assert_double_eq_tol(bend_of(result), fmin(expected, MOST_BEND), 1e-5);
        ck_assert_double_eq(result.speed, SPEED);
    }
}
END_TEST

/* On the new heading the walker would miss the other by the passing distance, to first order. */
START_TEST(a_walker_aims_past_someone_by_the_passing_distance_on_the_nearer_side)
{
    const walking rules = {.sight = 6, .passing_distance = 0.25F};
    const double wanted = 2 * RADIUS + 0.25;
    for (int i = 2; i < 16; i++) {
        double aside = (_i ? i : -i) / 16.0;
        double expected = -copysign(fmax(0, wanted - fabs(aside)), aside) / hypot(2, aside);
        ck_assert_double_eq_tol(bend_of(facing(&rules, standing_at(2, aside))), expected, 1e-3);
    }
}
END_TEST

START_TEST(in_doubt_a_walker_passes_on_the_side_that_keep_right_gives)
{
    const walking rules = {.sight = 6, .passing_distance = 0.25F, .keep_right = _i ? 0.4F : -0.4F};
    ck_assert_double_eq_tol(bend_of(facing(&rules, standing_at(2, 0))), _i ? -0.375 : 0.375, 1e-3);
}
END_TEST

START_TEST(results_are_in_the_order_given_and_not_that_of_places)
{
    const plain_person file[] = {walking_at(1.875, 0, east, 0), walking_at(0, 0, east, 2),
                                 walking_at(1, 0, east, 1)};
    stride_result results[3];
    ck_assert(plain_stride(&(plain_scene){file, NULL, 3, 0}, &gaps_only, &(allocator){0}, results));
    ck_assert_double_eq(results[0].speed, SPEED);
    ck_assert_double_eq_tol(results[1].speed, 0.5 / 0.5, 1e-6);
    ck_assert_double_eq_tol(results[2].speed, 0.375 / 0.5, 1e-6);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_follower_covers_the_gap_in_the_time_gap);
    tcase_add_test(tests, nobody_slows_for_someone_behind_or_with_no_time_gap);
    tcase_add_test(tests, the_gap_stretches_as_the_leader_moves_out_of_the_path);
    tcase_add_test(tests, a_follower_makes_up_a_share_of_the_speed_by_which_the_leader_draws_away);
    tcase_add_test(tests, speed_falls_with_the_density_on_the_ground_that_walls_leave);
    tcase_add_test(tests, personal_space_bends_the_heading_away_and_fades_with_the_gap);
    tcase_add_loop_test(
        tests, a_walker_aims_past_someone_by_the_passing_distance_on_the_nearer_side, 0, 2);
    tcase_add_loop_test(tests, in_doubt_a_walker_passes_on_the_side_that_keep_right_gives, 0, 2);
    tcase_add_test(tests, results_are_in_the_order_given_and_not_that_of_places);
}
