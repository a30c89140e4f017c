/* Each rule of right of way against its closed form. */
#include "coercion/plain_coercion.h"
#include "coercion/right_of_way.h"
#include "plain_people.h"
#include "support/suite.h"

#define MARGIN RIGHT_OF_WAY_MARGIN
#define TIME YIELDING_TIME

static const walking rules = {.sight = 4, .right_of_way_range = 0.3F, .contact_guard = 1};

typedef struct meeting {
    right_of_way_result first, second;
} meeting;

static meeting meeting_of(plain_person first, plain_person second)
{
    const plain_person pair[] = {first, second};
    right_of_way_result results[2];
    ck_assert(
        plain_right_of_way(&(plain_scene){pair, NULL, 2, 0}, &rules, &(allocator){0}, results));
    return (meeting){results[0], results[1]};
}

/* The one who goes first comes from the east, so that it has the later row. */
static meeting head_on(double gap, double speed_of_first)
{
    plain_person first = walking_at(2 * RADIUS + gap, 0, west, 0);
    first.velocity.x = -speed_of_first;
    return meeting_of(first, walking_at(0, 0, east, 1));
}

START_TEST(the_first_may_close_the_gap_and_the_second_keeps_a_margin)
{
    for (int i = 0; i < 10; i++) {
        double gap = i / 32.0;
        meeting m = head_on(gap, 0);
        ck_assert(m.first.limit_count == 1 && m.second.limit_count == 1);
        ck_assert(m.first.limits[0].other == 1 && m.second.limits[0].other == 0);
        ck_assert_double_eq_tol(m.first.limits[0].normal.x, -1, 1e-6);
        ck_assert_double_eq_tol(m.first.limits[0].limit, gap / TIME, 1e-6);
        ck_assert_double_eq_tol(m.second.limits[0].limit, (gap - MARGIN) / TIME, 1e-6);
        ck_assert(!m.first.yielding && m.second.yielding);
    }
}
END_TEST

START_TEST(nothing_is_settled_out_of_range_or_between_those_who_pass_clear)
{
    meeting m = head_on(0.3125, 0);
    ck_assert(!m.first.limit_count && !m.second.limit_count && !m.second.yielding);
    plain_person first = walking_at(0.25, 0.625, west, 0);
    ck_assert_uint_eq(meeting_of(first, walking_at(0, 0, east, 1)).second.limit_count, 1);
    first.velocity.x = -1.5;
    ck_assert_uint_eq(meeting_of(first, walking_at(0, 0, east, 1)).second.limit_count, 0);
}
END_TEST

START_TEST(the_second_backs_off_from_an_approach_and_may_follow_a_retreat)
{
    double at_rest = (0.125 - MARGIN) / TIME;
    ck_assert_double_eq_tol(head_on(0.125, 0.5).second.limits[0].limit, at_rest - 0.7 * 0.5, 1e-6);
    ck_assert_double_eq_tol(head_on(0.125, -0.5).second.limits[0].limit, at_rest + 0.5, 1e-6);
}
END_TEST

START_TEST(of_two_with_one_rank_exactly_one_yields)
{
    meeting m = meeting_of(walking_at(0.625, 0, west, 3), walking_at(0, 0, east, 3));
    ck_assert(m.first.yielding != m.second.yielding);
}
END_TEST

START_TEST(both_leave_the_line_by_the_nearer_side_and_to_the_right_when_exactly_on_it)
{
    for (int i = -3; i <= 3; i++) {
        double y = i / 8.0;
        meeting m = meeting_of(walking_at(0.625, y, west, 0), walking_at(0, 0, east, 1));
        double speed = (2 * RADIUS + MARGIN - fabs(y)) / TIME * (i < 0 ? 1 : -1);
        ck_assert_double_eq_tol(m.second.aside.y, speed, 1e-5);
        ck_assert_double_eq_tol(m.first.aside.y, -speed / 2, 1e-5);
        ck_assert(m.first.aside.x == 0 && m.second.aside.x == 0);
    }
}
END_TEST

START_TEST(someone_who_is_pressed_borrows_the_rank_and_passes_the_push_on)
{
    int32_t rank = walking_at(0, 0, west, 0).rank;
    meeting near = head_on(0.03125, 0);
    ck_assert_int_eq(near.second.borrowed_rank, rank + LOAN);
    ck_assert_double_eq_tol(near.second.push.x, -1, 1e-6);
    ck_assert_int_eq(near.first.borrowed_rank, INT32_MAX);
    ck_assert_int_eq(head_on(3 * MARGIN, 0).second.borrowed_rank, INT32_MAX);
}
END_TEST

START_TEST(a_push_ends_after_so_many_hands)
{
    plain_person pressing = walking_at(0.53125, 0, west, 0);
    int hands = 0;
    while (hands < 100) {
        int32_t lent = meeting_of(pressing, standing_at(0, 0)).second.borrowed_rank;
        if (lent == INT32_MAX)
            break;
        pressing.rank = lent;
        hands++;
    }
    ck_assert_int_eq(hands, MOST_HANDS - 1);
}
END_TEST

START_TEST(someone_who_is_driven_gets_a_wide_berth_from_afar)
{
    plain_person driven = walking_at(2 * RADIUS + 1, 0, west, 0);
    driven.rank = TIER_UNYIELDING << TIER_SHIFT;
    driven.signs |= SIGN_DRIVEN;
    driven.velocity.x = -2;
    meeting m = meeting_of(driven, standing_at(0, 0));
    ck_assert_uint_eq(m.second.limit_count, 1);
    ck_assert_double_eq_tol(m.second.limits[0].limit, (1 - MARGIN - 0.12) / TIME - 2, 1e-6);
}
END_TEST

START_TEST(bodies_that_overlap_must_part)
{
    meeting m = meeting_of(standing_at(0.375, 0), standing_at(0, 0));
    ck_assert_double_eq_tol(m.first.limits[0].limit, -0.125 / TIME - 0.1, 1e-6);
    ck_assert_double_eq_tol(m.second.limits[0].limit, -0.125 / TIME - 0.1, 1e-6);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_first_may_close_the_gap_and_the_second_keeps_a_margin);
    tcase_add_test(tests, nothing_is_settled_out_of_range_or_between_those_who_pass_clear);
    tcase_add_test(tests, the_second_backs_off_from_an_approach_and_may_follow_a_retreat);
    tcase_add_test(tests, of_two_with_one_rank_exactly_one_yields);
    tcase_add_test(tests,
                   both_leave_the_line_by_the_nearer_side_and_to_the_right_when_exactly_on_it);
    tcase_add_test(tests, someone_who_is_pressed_borrows_the_rank_and_passes_the_push_on);
    tcase_add_test(tests, a_push_ends_after_so_many_hands);
    tcase_add_test(tests, someone_who_is_driven_gets_a_wide_berth_from_afar);
    tcase_add_test(tests, bodies_that_overlap_must_part);
}
