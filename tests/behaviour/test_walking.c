/* Setting off, arriving, and indifference to how a scene is written down. */
#include "support/scene.h"

START_TEST(a_walker_stops_at_its_goal_and_stays)
{
    const double speeds[] = {0.3, 1.3, 8};
    for (int k = 0; k < 6; k++) {
        scene s = scene_start(_i);
        s.person.speed = speeds[k % 3];
        s.dt = k < 3 ? 1.0 / 60 : 0.25;
        crowd_agent walker = scene_walker(&s, (vec2){0, 0}, (vec2){9, 0});
        scene_finish(&s, 9 / s.person.speed + 2);
        ck_assert_int_eq(s.arrived, 1);
        vec2 last = scene_position(&s, walker);
        ck_assert_double_lt(vec2_distance(last, (vec2){9, 0}), 0.01);
        double moved = 0;
        for (double end = s.time + 5; s.time < end; last = scene_position(&s, walker)) {
            scene_step(&s);
            moved += vec2_distance(last, scene_position(&s, walker));
        }
        ck_assert_double_lt(moved, 0.01);
        ck_assert_int_eq(s.arrived, 1);
        scene_end(&s);
    }
}
END_TEST

START_TEST(a_goal_behind_a_runner_is_reached_without_orbiting)
{
    scene s = scene_start(_i);
    s.person.speed = 6;
    s.person.velocity = scene_vector(&s, (vec2){6, 0});
    scene_walker(&s, (vec2){0, 0}, (vec2){0.2, 0.6});
    scene_finish(&s, 4);
    scene_end(&s);
}
END_TEST

START_TEST(a_goal_too_near_a_wall_counts_as_reached_from_beside_it)
{
    scene s = scene_start(_i);
    scene_room(&s, (vec2){-5, -5}, (vec2){5, 5});
    crowd_agent walker = scene_walker(&s, (vec2){0, 0}, (vec2){4.95, 1});
    scene_finish(&s, 10);
    ck_assert_int_eq(scene_state(&s, walker), CROWD_AGENT_ARRIVED);
    scene_end(&s);
}
END_TEST

START_TEST(an_exit_thinner_than_the_body_along_a_wall_is_reached)
{
    for (crowd_navigation way = CROWD_NAVIGATION_DIRECT; way <= CROWD_NAVIGATION_ROADMAP; way++) {
        scene s = scene_start(_i);
        s.person.navigation = way;
        scene_room(&s, (vec2){-5, -5}, (vec2){5, 5});
        scene_leaver(&s, (vec2){0, 3}, scene_exit(&s, (vec2){4.9, -1}, (vec2){5, 1}));
        scene_finish(&s, 10);
        ck_assert_int_eq(s.exited, 1);
        scene_end(&s);
    }
}
END_TEST

START_TEST(a_runner_cannot_jump_over_a_thin_exit)
{
    scene s = scene_start(_i);
    s.person.speed = 10;
    scene_leaver(&s, (vec2){0, 0}, scene_exit(&s, (vec2){5.5, -1}, (vec2){5.51, 1}));
    scene_finish(&s, 1);
    ck_assert_int_eq(s.exited, 1);
    scene_end(&s);
}
END_TEST

START_TEST(a_lone_walk_costs_the_least_energy_that_the_distance_allows)
{
    scene s = scene_start(_i);
    s.person.resting_power = 3;
    s.person.walking_cost = 1.5;
    crowd_agent walker = scene_walker(&s, (vec2){0, 0}, (vec2){40, 0});
    scene_finish(&s, 40);
    scene_run(&s, 5);
    double energy;
    OK(crowd_agent_get_energy(s.world, walker, &energy));
    double bound = 2 * 40 * sqrt(3 * 1.5); /* Guy et al. 2010, Corollary 1 */
    ck_assert(energy > 0.999 * bound && energy < 1.005 * bound);
    scene_end(&s);
}
END_TEST

START_TEST(nobody_exceeds_their_top_speed_and_a_walker_faces_its_way)
{
    scene s = scene_start(_i);
    s.person.top_speed = 0.9;
    crowd_agent walker = scene_stander(&s, (vec2){0, 0});
    OK(crowd_agent_set_preferred_velocity(s.world, walker, (crowd_vec2){-3, 3}));
    scene_run(&s, 5);
    crowd_vec2 velocity;
    double facing;
    OK(crowd_agent_get_velocity(s.world, walker, &velocity));
    OK(crowd_agent_get_facing(s.world, walker, &facing));
    ck_assert_double_eq_tol(hypot(velocity.x, velocity.y), 0.9, 1e-3);
    ck_assert_double_eq_tol(facing, atan2(1, -1), 1e-3);
    scene_end(&s);
}
END_TEST

enum {
    PEOPLE = 20
};

/* People pass an obstacle that `build` writes down in one way or another. */
static scene pass_obstacle(int variant, vec2 shift, int way, bool unseen, vec2 *ends)
{
    crowd_world_def def;
    OK(crowd_world_def_init(&def, sizeof def));
    scene s = scene_start_with(variant, &def, shift);
    scene_room(&s, (vec2){-8, -3}, (vec2){8, 3});
    const crowd_obstacle_kind solid = CROWD_OBSTACLE_POLYGON;
    if (way == 0)
        scene_obstacle(&s, solid, 0, POINTS({0, -2}, {1, -2}, {1, 1.5}, {0, 1.5}));
    if (way == 1)
        scene_obstacle(&s, solid, 0, POINTS({1, 1.5}, {1, -2}, {0, -2}, {0, 1.5}));
    if (way == 2)
        scene_obstacle(&s, solid, 0, POINTS({1, -2}, {1, 1.5}, {0, 1.5}, {0, -2}, {1, -2}));
    if (way == 3) {
        scene_box(&s, (vec2){0, -2}, (vec2){1, 0.5});
        scene_box(&s, (vec2){0, -0.5}, (vec2){1, 1.5});
    }
    crowd_exit exit = scene_exit(&s, (vec2){7, -3}, (vec2){8, 3});
    crowd_agent people[PEOPLE];
    s.may_overlap = unseen;
    s.person.mask = unseen ? 0 : s.person.mask;
    for (int i = 0; i < PEOPLE; i++)
        people[i] = scene_leaver(&s, scene_free_spot(&s, (vec2){-7, -3}, (vec2){-2, 3}), exit);
    scene_run(&s, unseen ? 5.5 : 6); /* before the first leaves */
    for (int i = 0; i < PEOPLE; i++)
        ends[i] = scene_position(&s, people[i]);
    scene_finish(&s, 60);
    scene_end(&s);
    return s;
}

START_TEST(the_winding_of_an_obstacle_changes_nothing)
{
    vec2 expected[PEOPLE];
    vec2 ends[PEOPLE];
    scene first = pass_obstacle(_i, (vec2){0, 0}, 0, false, expected);
    for (int way = 1; way < 3; way++) {
        ck_assert_double_eq(pass_obstacle(_i, (vec2){0, 0}, way, false, ends).time, first.time);
        ck_assert_mem_eq(ends, expected, sizeof ends);
    }
}
END_TEST

START_TEST(a_wall_of_overlapping_boxes_is_walked_round_like_a_whole_one)
{
    vec2 expected[PEOPLE];
    vec2 ends[PEOPLE];
    /* Pieces round differently, and a crowd blows that up. So places are compared for people who
     * ignore each other, and for a crowd the time that it takes. */
    pass_obstacle(_i, (vec2){0, 0}, 0, true, expected);
    pass_obstacle(_i, (vec2){0, 0}, 3, true, ends);
    for (int i = 0; i < PEOPLE; i++)
        ck_assert_double_lt(vec2_distance(ends[i], expected[i]), 0.01);
    double whole = pass_obstacle(_i, (vec2){0, 0}, 0, false, ends).time;
    ck_assert_double_eq_tol(pass_obstacle(_i, (vec2){0, 0}, 3, false, ends).time, whole,
                            0.05 * whole);
}
END_TEST

START_TEST(surveyed_coordinates_behave_like_small_ones)
{
    vec2 ends[PEOPLE];
    scene near = pass_obstacle(_i, (vec2){0, 0}, 0, false, ends);
    scene far = pass_obstacle(_i, (vec2){500000, 5600000}, 0, false, ends);
    ck_assert_double_eq_tol(far.time, near.time, 0.05 * near.time);
    ck_assert_double_eq_tol(far.least_gap, near.least_gap, 0.02);
    ck_assert_double_eq_tol(far.least_wall_gap, near.least_wall_gap, 0.02);
}
END_TEST

void add_tests(TCase *tests)
{
    const int variants = samples(VARIANTS);
    tcase_add_loop_test(tests, a_walker_stops_at_its_goal_and_stays, 0, variants);
    tcase_add_loop_test(tests, a_goal_behind_a_runner_is_reached_without_orbiting, 0, variants);
    tcase_add_loop_test(tests, a_goal_too_near_a_wall_counts_as_reached_from_beside_it, 0,
                        variants);
    tcase_add_loop_test(tests, an_exit_thinner_than_the_body_along_a_wall_is_reached, 0, variants);
    tcase_add_loop_test(tests, a_runner_cannot_jump_over_a_thin_exit, 0, variants);
    tcase_add_loop_test(tests, a_lone_walk_costs_the_least_energy_that_the_distance_allows, 0,
                        variants);
    tcase_add_loop_test(tests, nobody_exceeds_their_top_speed_and_a_walker_faces_its_way, 0,
                        variants);
    tcase_add_loop_test(tests, the_winding_of_an_obstacle_changes_nothing, 0, variants);
    tcase_add_loop_test(tests, a_wall_of_overlapping_boxes_is_walked_round_like_a_whole_one, 0,
                        variants);
    tcase_add_loop_test(tests, surveyed_coordinates_behave_like_small_ones, 0, variants);
}
