/* Scenes in which other simulators stop for good. */
#include "base/maths.h"
#include "support/scene.h"

START_TEST(exactly_symmetric_swaps_resolve)
{
    const int counts[] = {2, 4, 8, 64};
    for (int c = 0; c < 4; c++) {
        scene s = scene_start(_i);
        for (int i = 0; i < counts[c]; i++) {
            vec2 at = vec2_scale(maths_direction(2 * PI * i / counts[c]), 10);
            scene_walker(&s, at, vec2_scale(at, -1));
        }
        scene_finish(&s, 60);
        ck_assert_int_eq(scene_count(&s, CROWD_AGENT_ARRIVED), counts[c]);
        scene_end(&s);
    }
}
END_TEST

/* So many start in the outer `stretch` of each half of a corridor 20 m long, and all must cross. */
static void cross_a_corridor(int variant, double width, double stretch, int each, double time_limit)
{
    double y = width / 2;
    scene s = scene_start(variant);
    scene_room(&s, (vec2){-11, -y}, (vec2){11, y});
    scene_fill(&s, (vec2){-10, -y}, (vec2){stretch - 10, y}, each,
               scene_exit(&s, (vec2){10, -y}, (vec2){11, y}));
    scene_fill(&s, (vec2){10 - stretch, -y}, (vec2){10, y}, each,
               scene_exit(&s, (vec2){-11, -y}, (vec2){-10, y}));
    scene_finish(&s, time_limit);
    ck_assert_int_eq(s.exited, 2 * each);
    scene_end(&s);
}

START_TEST(counterflow_clears_a_corridor)
{
    cross_a_corridor(_i, 2, 4, 10, 90);
}
END_TEST

/* Either stream can push the other into the end that it came from, which covers its own exit. */
START_TEST(dense_counterflow_clears_a_corridor_with_closed_ends)
{
    cross_a_corridor(_i, 1.2, 9, 14, 1200);
}
END_TEST

/* Two rooms of 8 m by 8 m, joined by a passage. */
static scene two_rooms(int variant, double width, double length)
{
    scene s = scene_start(variant);
    scene_room(&s, (vec2){-8 - length / 2, -4}, (vec2){8 + length / 2, 4});
    scene_box(&s, (vec2){-length / 2, width / 2}, (vec2){length / 2, 4});
    scene_box(&s, (vec2){-length / 2, -4}, (vec2){length / 2, -width / 2});
    return s;
}

static void cross_both_ways(scene *s, double length, int each)
{
    for (int side = -1; side <= 1; side += 2) {
        double end = side * (8 + length / 2);
        scene_fill(s, (vec2){side * (1 + length / 2), -3}, (vec2){end - 2 * side, 3}, each,
                   scene_exit(s, (vec2){-end, -4}, (vec2){side - end, 4}));
    }
}

START_TEST(counterflow_clears_a_door)
{
    scene s = two_rooms(_i, 0.8, 0.2);
    cross_both_ways(&s, 0.2, 20);
    scene_finish(&s, 90);
    ck_assert_int_eq(s.exited, 40);
    scene_end(&s);
}
END_TEST

START_TEST(counterflow_clears_a_passage_one_body_wide)
{
    scene s = two_rooms(_i, 0.6, 4);
    cross_both_ways(&s, 4, 10);
    scene_finish(&s, 180);
    ck_assert_int_eq(s.exited, 20);
    scene_end(&s);
}
END_TEST

/* A passage 0.55 m wide with four bends, from a room round (-2, 0) to one round (14, 6). */
static scene zigzag(int variant)
{
    const crowd_navigation navigations[] = {CROWD_NAVIGATION_SHORTEST, CROWD_NAVIGATION_QUICKEST,
                                            CROWD_NAVIGATION_ROADMAP};
    scene s = scene_start(variant);
    s.person.navigation = navigations[(variant + variant / MODELS) % 3];
    scene_obstacle(&s, CROWD_OBSTACLE_BOUNDARY, 0,
                   POINTS({-4, -2}, {0, -2}, {0, 0}, {4.55, 0}, {4.55, 3}, {8.55, 3}, {8.55, 6},
                          {12, 6}, {12, 4}, {16, 4}, {16, 8}, {12, 8}, {12, 6.55}, {8, 6.55},
                          {8, 3.55}, {4, 3.55}, {4, 0.55}, {0, 0.55}, {0, 2}, {-4, 2}));
    return s;
}

/* A push drives people into the outer corner of a bend, whichever way it goes. */
static void meet_in_a_zigzag(int variant, int each, double time_limit)
{
    scene s = zigzag(variant);
    scene_fill(&s, (vec2){-3, -2}, (vec2){0, 2}, each,
               scene_exit(&s, (vec2){15, 4}, (vec2){16, 8}));
    scene_fill(&s, (vec2){12, 4}, (vec2){15, 8}, each,
               scene_exit(&s, (vec2){-4, -2}, (vec2){-3, 2}));
    scene_finish(&s, time_limit);
    ck_assert_int_eq(s.exited, 2 * each);
    scene_end(&s);
}

START_TEST(one_of_two_who_meet_between_bends_backs_out)
{
    meet_in_a_zigzag(_i, 1, 180);
}
END_TEST

START_TEST(one_of_two_files_that_meet_between_bends_backs_out)
{
    meet_in_a_zigzag(_i, 8, 400);
}
END_TEST

START_TEST(someone_who_has_arrived_in_a_winding_passage_lets_another_by_and_returns)
{
    scene s = zigzag(_i);
    crowd_agent resident = scene_walker(&s, (vec2){5.5, 3.275}, (vec2){6, 3.275});
    crowd_agent passer = scene_walker(&s, (vec2){-2, 0}, (vec2){15, 5});
    scene_finish(&s, 180);
    scene_run(&s, 30);
    ck_assert_int_eq(scene_state(&s, passer), CROWD_AGENT_ARRIVED);
    ck_assert_double_lt(vec2_distance(scene_position(&s, resident), (vec2){6, 3.275}), 1.5);
    scene_end(&s);
}
END_TEST

START_TEST(no_arch_holds_at_a_narrow_door)
{
    scene s = two_rooms(_i, 0.7, 0.2);
    scene_fill(&s, (vec2){-8, -4}, (vec2){-0.5, 4}, 100,
               scene_exit(&s, (vec2){1, -4}, (vec2){2, 4}));
    scene_finish(&s, 300);
    ck_assert_int_eq(s.exited, 100);
    ck_assert_double_lt(s.longest_pause, 10);
    scene_end(&s);
}
END_TEST

START_TEST(a_door_a_centimetre_wider_than_the_body_lets_everyone_out)
{
    scene s = two_rooms(_i, 0.51, 0.3);
    scene_fill(&s, (vec2){-4, -2}, (vec2){-0.5, 2}, 20,
               scene_exit(&s, (vec2){1, -4}, (vec2){2, 4}));
    scene_finish(&s, 120);
    ck_assert_int_eq(s.exited, 20);
    scene_end(&s);
}
END_TEST

START_TEST(someone_who_stands_in_a_passage_is_moved_on_and_comes_back)
{
    scene s = two_rooms(_i, 0.6, 2);
    crowd_agent loiterer = scene_stander(&s, (vec2){0.5, 0});
    scene_walker(&s, (vec2){-4, 0}, (vec2){5, 0});
    scene_finish(&s, 25);
    ck_assert_int_eq(s.arrived, 1);
    scene_run(&s, 10);
    ck_assert_double_lt(vec2_distance(scene_position(&s, loiterer), (vec2){0.5, 0}), 1.5);
    scene_end(&s);
}
END_TEST

START_TEST(whoever_is_in_a_dead_end_gets_out_before_another_goes_in)
{
    scene s = scene_start(_i);
    scene_obstacle(
        &s, CROWD_OBSTACLE_BOUNDARY, 0,
        POINTS({0, -0.3}, {4, -0.3}, {4, 0.3}, {0, 0.3}, {0, 3}, {-30, 3}, {-30, -3}, {0, -3}));
    scene_walker(&s, (vec2){3.5, 0}, (vec2){-25, 0});
    scene_walker(&s, (vec2){-1, 0}, (vec2){3.7, 0});
    scene_finish(&s, 90);
    ck_assert_int_eq(scene_count(&s, CROWD_AGENT_ARRIVED), 2);
    scene_end(&s);
}
END_TEST

START_TEST(someone_too_wide_for_a_door_does_not_plug_it)
{
    scene s = two_rooms(_i, 0.6, 0.2);
    s.person.radius = 0.4;
    scene_stander(&s, (vec2){-0.5, 0});
    s.person.radius = 0.2;
    scene_fill(&s, (vec2){-4, -1}, (vec2){-1, 1}, 12, scene_exit(&s, (vec2){1, -4}, (vec2){2, 4}));
    scene_finish(&s, 60);
    ck_assert_int_eq(s.exited, 12);
    scene_end(&s);
}
END_TEST

START_TEST(a_walker_gets_through_a_standing_crowd_that_fills_the_corridor)
{
    scene s = scene_start(_i);
    scene_room(&s, (vec2){-8, -1.1}, (vec2){8, 1.1});
    for (int i = 0; i < 24; i++) {
        int column = i / 4;
        scene_stander(&s, (vec2){0.55 * column, 0.54 * (i % 4 - 1.5)});
    }
    scene_walker(&s, (vec2){-3, 0}, (vec2){7, 0});
    scene_finish(&s, 60);
    ck_assert_int_eq(s.arrived, 1);
    scene_end(&s);
}
END_TEST

START_TEST(people_whom_the_host_steers_drain_through_a_door)
{
    enum {
        PEOPLE = 40
    };
    scene s = two_rooms(_i, 0.7, 0.2);
    crowd_agent people[PEOPLE];
    for (int i = 0; i < PEOPLE; i++)
        people[i] = scene_stander(&s, scene_free_spot(&s, (vec2){-6, -3}, (vec2){-0.5, 3}));
    for (int left = PEOPLE; left; scene_step(&s)) {
        ck_assert_double_lt(s.time, 150);
        for (int i = left; i-- > 0;) {
            vec2 at = scene_position(&s, people[i]);
            vec2 aim = {fabs(at.y) < 0.1 || at.x > -0.1 ? at.x + 1 : -0.2, 0};
            vec2 wish = vec2_scale(vec2_unit(vec2_sub(aim, at)), 1.3);
            OK(crowd_agent_set_preferred_velocity(s.world, people[i], scene_vector(&s, wish)));
            if (at.x > 1) {
                OK(crowd_agent_destroy(s.world, people[i]));
                people[i] = people[--left];
            }
        }
    }
    scene_end(&s);
}
END_TEST

START_TEST(those_who_share_a_goal_settle_round_it)
{
    scene s = scene_start(_i);
    crowd_agent people[50];
    for (int i = 0; i < 50; i++)
        people[i] =
            scene_walker(&s, scene_free_spot(&s, (vec2){-14, -3}, (vec2){-6, 3}), (vec2){0, 0});
    scene_finish(&s, 60);
    ck_assert_int_eq(s.arrived, 50);
    scene_run(&s, 3);
    vec2 places[50];
    for (int i = 0; i < 50; i++) {
        places[i] = scene_position(&s, people[i]);
        /* Fifty such discs, packed at random, fill a circle of radius 2.2 m. */
        ck_assert_double_lt(vec2_length(places[i]), 4);
    }
    scene_run(&s, 5);
    for (int i = 0; i < 50; i++)
        ck_assert_double_lt(vec2_distance(places[i], scene_position(&s, people[i])), 0.01);
    ck_assert_int_eq(scene_count(&s, CROWD_AGENT_ARRIVED), 50);
    scene_end(&s);
}
END_TEST

/* Seats are 0.55 m apart in a row 0.5 m wide, and the first to come has the first seat. */
START_TEST(people_reach_their_seats_in_the_worst_order)
{
    enum {
        SEATS = 8
    };
    scene s = scene_start(_i);
    scene_obstacle(
        &s, CROWD_OBSTACLE_BOUNDARY, 0,
        POINTS({0, -0.25}, {5, -0.25}, {5, 0.25}, {0, 0.25}, {0, 2}, {-2, 2}, {-2, -12}, {0, -12}));
    s.person.radius = 0.2;
    crowd_agent people[SEATS];
    for (int i = 0; i < SEATS; i++)
        people[i] = scene_walker(&s, (vec2){-1, -1 - 1.4 * i}, (vec2){0.5 + 0.55 * i, 0});
    scene_finish(&s, 200);
    for (int i = 0; i < SEATS; i++)
        ck_assert_double_lt(vec2_distance(scene_position(&s, people[i]), (vec2){0.5 + 0.55 * i, 0}),
                            0.31);
    scene_end(&s);
}
END_TEST

START_TEST(two_whose_goals_lie_beyond_each_other_in_a_dead_end_change_places)
{
    scene s = scene_start(_i);
    scene_obstacle(&s, CROWD_OBSTACLE_BOUNDARY, 0,
                   POINTS({0, -0.3}, {4.3, -0.3}, {4.3, 2}, {3.7, 2}, {3.7, 0.3}, {0, 0.3}, {0, 3},
                          {-4, 3}, {-4, -3}, {0, -3}));
    crowd_agent inner = scene_walker(&s, (vec2){4, 1.5}, (vec2){4, 0});
    crowd_agent outer = scene_walker(&s, (vec2){4, 0.6}, (vec2){4, 1.2});
    scene_finish(&s, 120);
    ck_assert_double_lt(vec2_distance(scene_position(&s, inner), (vec2){4, 0}), 0.36);
    ck_assert_double_lt(vec2_distance(scene_position(&s, outer), (vec2){4, 1.2}), 0.36);
    scene_end(&s);
}
END_TEST

START_TEST(a_crowd_whose_goal_is_just_past_a_door_all_go_through_it)
{
    enum {
        PEOPLE = 40
    };
    scene s = two_rooms(_i, 1, 0.2);
    s.person.radius = 0.2;
    crowd_agent people[PEOPLE];
    for (int i = 0; i < PEOPLE; i++)
        people[i] =
            scene_walker(&s, scene_free_spot(&s, (vec2){-8, -4}, (vec2){-2, 4}), (vec2){1.5, 0});
    scene_finish(&s, 120);
    for (int i = 0; i < PEOPLE; i++)
        ck_assert_double_gt(scene_position(&s, people[i]).x, -0.1);
    scene_end(&s);
}
END_TEST

START_TEST(nobody_arrives_through_a_thin_wall)
{
    scene s = scene_start(_i);
    scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({0, -5}, {0, 5}));
    s.person.navigation = CROWD_NAVIGATION_DIRECT;
    crowd_agent walker = scene_walker(&s, (vec2){-2, 0}, (vec2){0.02, 0});
    scene_run(&s, 15);
    ck_assert_int_eq(scene_state(&s, walker), CROWD_AGENT_WALKING);
    scene_end(&s);
}
END_TEST

START_TEST(a_program_built_for_the_first_release_sees_the_stuck_as_walking)
{
    crowd_world_def def;
    OK(crowd_world_def_init(&def, _i ? offsetof(crowd_world_def, shows_stuck) : sizeof def));
    scene s = scene_start_with(0, &def, (vec2){0, 0});
    scene_room(&s, (vec2){-3, -0.3}, (vec2){3, 0.3});
    OK(crowd_agent_drive(s.world, scene_stander(&s, (vec2){0, 0}), (crowd_vec2){0, 0}));
    crowd_agent walker = scene_walker(&s, (vec2){-2, 0}, (vec2){2, 0});
    scene_run(&s, 120);
    ck_assert_int_eq(scene_state(&s, walker), _i ? CROWD_AGENT_WALKING : CROWD_AGENT_STUCK);
    scene_end(&s);
}
END_TEST

void add_tests(TCase *tests)
{
    const int variants = samples(VARIANTS);
    tcase_add_loop_test(tests, exactly_symmetric_swaps_resolve, 0, variants);
    tcase_add_loop_test(tests, counterflow_clears_a_corridor, 0, variants);
    tcase_add_loop_test(tests, dense_counterflow_clears_a_corridor_with_closed_ends, 0, variants);
    tcase_add_loop_test(tests, counterflow_clears_a_door, 0, variants);
    tcase_add_loop_test(tests, counterflow_clears_a_passage_one_body_wide, 0, variants);
    tcase_add_loop_test(tests, one_of_two_who_meet_between_bends_backs_out, 0, variants);
    tcase_add_loop_test(tests, one_of_two_files_that_meet_between_bends_backs_out, 0, variants);
    tcase_add_loop_test(tests,
                        someone_who_has_arrived_in_a_winding_passage_lets_another_by_and_returns, 0,
                        variants);
    tcase_add_loop_test(tests, no_arch_holds_at_a_narrow_door, 0, samples(50 * MODELS));
    tcase_add_loop_test(tests, a_door_a_centimetre_wider_than_the_body_lets_everyone_out, 0,
                        variants);
    tcase_add_loop_test(tests, someone_who_stands_in_a_passage_is_moved_on_and_comes_back, 0,
                        variants);
    tcase_add_loop_test(tests, whoever_is_in_a_dead_end_gets_out_before_another_goes_in, 0,
                        variants);
    tcase_add_loop_test(tests, a_walker_gets_through_a_standing_crowd_that_fills_the_corridor, 0,
                        variants);
    tcase_add_loop_test(tests, people_whom_the_host_steers_drain_through_a_door, 0, variants);
    tcase_add_loop_test(tests, someone_too_wide_for_a_door_does_not_plug_it, 0, variants);
    tcase_add_loop_test(tests, people_reach_their_seats_in_the_worst_order, 0, variants);
    tcase_add_loop_test(tests, two_whose_goals_lie_beyond_each_other_in_a_dead_end_change_places, 0,
                        variants);
    tcase_add_loop_test(tests, a_crowd_whose_goal_is_just_past_a_door_all_go_through_it, 0,
                        variants);
    tcase_add_loop_test(tests, nobody_arrives_through_a_thin_wall, 0, variants);
    tcase_add_loop_test(tests, a_program_built_for_the_first_release_sees_the_stuck_as_walking, 0,
                        2);
    tcase_add_loop_test(tests, those_who_share_a_goal_settle_round_it, 0, variants);
}
