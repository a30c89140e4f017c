/* Each rule of headway, by itself, against its closed form. */
#include "base/maths.h"
#include "coercion/plain_coercion.h"
#include "plain_people.h"
#include "support/suite.h"

/* Only the gaps count, until a test turns another rule on. */
static const walking gaps_only = {.sight = 4,
                                  .time_gap = 0.5F,
                                  .queue_gap = 0.25F,
                                  .free_density = 100,
                                  .crowded_density = 100,
                                  .passing_time_gap = 0.25F,
                                  .passing_speed = 0.5F};

static headway_result of_first(const walking *rules, plain_scene scene)
{
    headway_result results[8];
    ck_assert(plain_headway(&scene, rules, &(allocator){0}, results));
    return results[0];
}

/* For someone at the origin who heads east. */
static headway_result facing(const walking *rules, plain_person other)
{
    const plain_person pair[] = {walking_at(0, 0, east, 1), other};
    return of_first(rules, (plain_scene){.people = pair, .person_count = 2});
}

static plain_person leader_at(double gap)
{
    return walking_at(2 * RADIUS + gap, 0, east, 0);
}

START_TEST(a_follower_covers_the_spare_gap_in_the_time_gap_and_always_creeps)
{
    for (int i = 0; i < 24; i++) {
        double gap = i / 16.0;
        double expected = fmin(SPEED, fmax(0.08, (gap - 0.25) / 0.5));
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
    for (int i = -10; i <= 10; i++) {
        double aside = i / 16.0;
        double inside = 1 - pow(aside / (2 * RADIUS), 2);
        double gap = inside > 0 ? (hypot(0.875, aside) - 2 * RADIUS) / inside : INFINITY;
        ck_assert_double_eq_tol(facing(&gaps_only, walking_at(0.875, aside, east, 0)).speed,
                                fmin(SPEED, (gap - 0.25) / 0.5), 1e-5);
    }
}
END_TEST

START_TEST(a_shorter_gap_is_kept_to_those_who_stand_or_come_the_other_way)
{
    for (int i = 0; i < 8; i++) {
        double gap = i / 16.0;
        double expected = fmin(SPEED, fmax(0.5, gap / 0.25));
        double x = 2 * RADIUS + gap;
        ck_assert_double_eq_tol(facing(&gaps_only, standing_at(x, 0)).speed, expected, 1e-6);
        ck_assert_double_eq_tol(facing(&gaps_only, walking_at(x, 0, west, 0)).speed, expected,
                                1e-6);
    }
}
END_TEST

START_TEST(a_follower_makes_up_a_share_of_the_speed_by_which_the_leader_draws_away)
{
    walking rules = gaps_only;
    rules.keeping_up = 0.75F;
    plain_person leader = leader_at(0.375);
    leader.velocity.x = 1;
    ck_assert_double_eq_tol(facing(&rules, leader).speed, 0.25 + 0.75 * (1 - 0.25), 2e-3);
    leader.velocity.x = 0.125;
    ck_assert_double_eq_tol(facing(&rules, leader).speed, 0.25, 1e-6);
}
END_TEST

START_TEST(in_single_file_the_speed_is_a_hyperbolic_tangent_of_the_gap)
{
    walking rules = gaps_only;
    rules.file_time_gap = 1;
    for (int i = 1; i < 16; i++) {
        double gap = i / 8.0;
        double expected = SPEED * tanh((gap - 0.04) / SPEED);
        ck_assert_double_eq_tol(facing(&rules, leader_at(gap)).speed / expected, 1, 0.03);
    }
}
END_TEST

START_TEST(speed_falls_linearly_with_the_felt_density_to_which_a_wall_adds)
{
    walking rules = gaps_only;
    rules.free_density = 0.25F;
    rules.crowded_density = 3;
    rules.crowded_speed = 0.5F;
    rules.wall_crowding = 0.5F;
    const segment wall = {{0.5, -5}, {0.5, 5}};
    for (int i = 0; i < 8; i++) {
        double d = 0.625 + i / 8.0;
        const plain_person people[] = {walking_at(0, 0, east, 0), standing_at(0, d),
                                       standing_at(0, -d), standing_at(-d, 0)};
        /* The two abreast count in full, and the one behind a quarter. */
        double weight = pow(fmax(0, 1 - d * d / (1.4 * 1.4)), 2);
        double density = (1 + 2.25 * weight) / (PI * 1.4 * 1.4 / 3);
        for (uint32_t walls = 0; walls < 2; walls++) {
            double felt = density * (1 + walls * 0.5 * (1 - (0.5 - RADIUS)));
            double expected = SPEED * (1 - (1 - 0.5 / 1.33) * (felt - 0.25) / (3 - 0.25));
            ck_assert_double_eq_tol(of_first(&rules, (plain_scene){people, &wall, 4, walls}).speed,
                                    expected, 1e-5);
        }
    }
}
END_TEST

START_TEST(only_someone_for_whom_another_stands_back_hurries)
{
    walking rules = gaps_only;
    rules.hurrying = 0.5F;
    plain_person waiting = walking_at(1, 0.5, west, 2);
    ck_assert_double_eq(facing(&rules, waiting).haste, 0.5);
    waiting.velocity.x = -1;
    ck_assert_double_eq(facing(&rules, waiting).haste, 0);
    ck_assert_double_eq(facing(&rules, walking_at(1, 0.5, west, 0)).haste, 0);
}
END_TEST

START_TEST(results_are_in_the_order_given_and_not_that_of_places)
{
    const plain_person file[] = {walking_at(1.875, 0, east, 0), walking_at(0, 0, east, 2),
                                 walking_at(1, 0, east, 1)};
    headway_result results[3];
    ck_assert(
        plain_headway(&(plain_scene){file, NULL, 3, 0}, &gaps_only, &(allocator){0}, results));
    ck_assert_double_eq(results[0].speed, SPEED);
    ck_assert_double_eq(results[1].speed, (0.5 - 0.25) / 0.5);
    ck_assert_double_eq(results[2].speed, (0.375 - 0.25) / 0.5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_follower_covers_the_spare_gap_in_the_time_gap_and_always_creeps);
    tcase_add_test(tests, nobody_slows_for_someone_behind_or_with_no_time_gap);
    tcase_add_test(tests, the_gap_stretches_as_the_leader_moves_out_of_the_path);
    tcase_add_test(tests, a_shorter_gap_is_kept_to_those_who_stand_or_come_the_other_way);
    tcase_add_test(tests, a_follower_makes_up_a_share_of_the_speed_by_which_the_leader_draws_away);
    tcase_add_test(tests, in_single_file_the_speed_is_a_hyperbolic_tangent_of_the_gap);
    tcase_add_test(tests, speed_falls_linearly_with_the_felt_density_to_which_a_wall_adds);
    tcase_add_test(tests, only_someone_for_whom_another_stands_back_hurries);
    tcase_add_test(tests, results_are_in_the_order_given_and_not_that_of_places);
}
