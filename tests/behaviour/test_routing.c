/* Finding the way round walls and fixed people, by every navigation that routes. */
#include "base/maths.h"
#include "support/scene.h"

#define EVERY_ROUTING(way)                                                                         \
    for (crowd_navigation way = CROWD_NAVIGATION_SHORTEST; (way) <= CROWD_NAVIGATION_ROADMAP;      \
         (way)++)

static scene routed_scene(int variant, crowd_navigation way)
{
    scene s = scene_start(variant);
    s.person.navigation = way;
    return s;
}

static void add_fixed(scene *s, vec2 at)
{
    s->person.fixed = true;
    scene_stander(s, at);
    s->person.fixed = false;
}

static void finish_all(scene *s, int walkers, double time_limit)
{
    scene_finish(s, time_limit);
    ck_assert_int_eq(s->arrived + s->exited, walkers);
    ck_assert_int_eq(s->lost, 0);
    scene_end(s);
}

START_TEST(a_walker_takes_the_open_side_of_someone_near_a_wall)
{
    EVERY_ROUTING(way)
    {
        scene s = routed_scene(_i, way);
        scene_room(&s, (vec2){-8, 0}, (vec2){8, 5});
        add_fixed(&s, (vec2){0, 0.6});
        scene_walker(&s, (vec2){-5, 0.3}, (vec2){5, 0.3});
        finish_all(&s, 1, 10);
    }
}
END_TEST

START_TEST(a_row_of_bystanders_is_walked_round)
{
    EVERY_ROUTING(way)
    {
        scene s = routed_scene(_i, way);
        for (int i = -4; i <= 4; i++)
            add_fixed(&s, (vec2){0, 0.55 * i});
        scene_walker(&s, (vec2){-5, 0.275}, (vec2){5, 0.275});
        finish_all(&s, 1, 12);
    }
}
END_TEST

START_TEST(everyone_uses_the_other_door_when_the_nearer_is_plugged)
{
    EVERY_ROUTING(way)
    {
        scene s = routed_scene(_i, way);
        scene_room(&s, (vec2){-8, -5}, (vec2){6, 7});
        scene_box(&s, (vec2){0, -5}, (vec2){0.2, -0.5});
        scene_box(&s, (vec2){0, 0.5}, (vec2){0.2, 4.5});
        scene_box(&s, (vec2){0, 5.5}, (vec2){0.2, 7});
        bool torsos = s.torsos;
        s.torsos = false; /* a torso could stand so as to leave a way past */
        add_fixed(&s, (vec2){0.1, 0});
        s.torsos = torsos;
        scene_fill(&s, (vec2){-7, -3}, (vec2){-2, 3}, 20,
                   scene_exit(&s, (vec2){5, -1}, (vec2){6, 1}));
        finish_all(&s, 20, 50);
    }
}
END_TEST

START_TEST(a_round_obstacle_is_passed_from_a_vertex_and_from_mid_edge)
{
    EVERY_ROUTING(way)
    {
        for (int aim = 0; aim < 2; aim++) {
            scene s = routed_scene(_i, way);
            vec2 corners[16];
            for (int i = 0; i < 16; i++)
                corners[i] = vec2_scale(maths_direction((i + aim / 2.0) * PI / 8), 2);
            scene_obstacle(&s, CROWD_OBSTACLE_POLYGON, 0, corners, 16);
            scene_walker(&s, (vec2){-6, 0}, (vec2){6, 0});
            finish_all(&s, 1, 12);
        }
    }
}
END_TEST

START_TEST(the_time_round_a_corner_does_not_hang_on_the_last_digits_of_the_goal)
{
    const double nudges[] = {0, 1e-4, -1e-4, 0.01, -0.01};
    EVERY_ROUTING(way)
    {
        double first = 0;
        for (int i = 0; i < 5; i++) {
            scene s = routed_scene(_i, way);
            scene_obstacle(&s, CROWD_OBSTACLE_BOUNDARY, 0,
                           POINTS({0, 0}, {10, 0}, {10, 10}, {8, 10}, {8, 2}, {0, 2}));
            scene_walker(&s, (vec2){1, 1}, (vec2){9 + nudges[i], 9});
            scene_finish(&s, 13.5);
            first = i ? first : s.time;
            ck_assert_double_eq_tol(s.time, first, 0.5);
            finish_all(&s, 1, 13.5);
        }
    }
}
END_TEST

START_TEST(someone_teleported_across_a_wall_has_a_new_route_at_once)
{
    EVERY_ROUTING(way)
    {
        scene s = routed_scene(_i, way);
        scene_room(&s, (vec2){-20, -5}, (vec2){20, 10});
        scene_box(&s, (vec2){-5, -5}, (vec2){-4.8, 6});
        scene_box(&s, (vec2){10, -1}, (vec2){10.2, 10});
        crowd_agent walker = scene_walker(&s, (vec2){-17, 4}, (vec2){0, 4});
        scene_run(&s, 1.5);
        OK(crowd_agent_teleport(s.world, walker, scene_point(&s, (vec2){15, 4})));
        scene_step(&s);
        vec2 moved = vec2_unit(vec2_sub(scene_position(&s, walker), (vec2){15, 4}));
        ck_assert_double_gt(vec2_dot(moved, vec2_unit((vec2){-4.8, -5.4})), 0.95);
        finish_all(&s, 1, 19);
    }
}
END_TEST

START_TEST(a_pillar_in_a_square_of_100_km_is_walked_round)
{
    EVERY_ROUTING(way)
    {
        scene s = routed_scene(_i, way);
        s.turn =
            (vec2){s.turn.x < 0 ? -1 : 1, 0}; /* turned, it would be out of the world's reach */
        scene_box(&s, (vec2){-0.5, -0.5}, (vec2){0.5, 0.5});
        scene_room(&s, (vec2){-50000, -50000}, (vec2){50000, 50000});
        scene_walker(&s, (vec2){-5, 0}, (vec2){5, 0});
        scene_leaver(&s, (vec2){0, 15}, scene_exit(&s, (vec2){-0.5, -4}, (vec2){0.5, -3}));
        finish_all(&s, 2, 16);
    }
}
END_TEST

START_TEST(no_way_out_is_reported_in_the_first_step)
{
    EVERY_ROUTING(way)
    {
        for (int gap = 0; gap < 2; gap++) {
            scene s = routed_scene(_i, way);
            scene_room(&s, (vec2){-8, -5}, (vec2){6, 5});
            scene_box(&s, (vec2){0, -5}, (vec2){0.2, 0});
            scene_box(&s, (vec2){0, (s.torsos ? 0.24 : 0.45) * gap}, (vec2){0.2, 5});
            scene_fill(&s, (vec2){-7, -4}, (vec2){-2, 4}, 30,
                       scene_exit(&s, (vec2){5, -1}, (vec2){6, 1}));
            crowd_agent walker = scene_walker(&s, (vec2){-1, 0}, (vec2){3, 0});
            scene_step(&s);
            ck_assert_int_eq(s.lost, 31);
            scene_run(&s, 3);
            ck_assert_int_eq(scene_count(&s, CROWD_AGENT_NO_ROUTE), 31);
            ck_assert_double_lt(vec2_distance(scene_position(&s, walker), (vec2){-1, 0}), 1e-3);
            scene_end(&s);
        }
    }
}
END_TEST

START_TEST(a_goal_behind_a_cup_and_one_in_a_spiral_are_reached)
{
    EVERY_ROUTING(way)
    {
        scene s = routed_scene(_i, way);
        scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({-3, 13}, {0, 13}, {0, 7}, {-3, 7}));
        scene_walker(&s, (vec2){-1, 10}, (vec2){1, 10});
        scene_obstacle(
            &s, CROWD_OBSTACLE_POLYLINE, 0.05,
            POINTS({-1, 0}, {-1, 1}, {1, 1}, {1, -1}, {-2, -1}, {-2, 2}, {2, 2}, {2, -2}));
        scene_walker(&s, (vec2){4, 0}, (vec2){0, 0.3});
        finish_all(&s, 2, 14);
    }
}
END_TEST

START_TEST(a_slanted_gate_passes_the_slim_and_sends_the_broad_round)
{
    scene s = routed_scene(_i, CROWD_NAVIGATION_ROADMAP);
    scene_obstacle(&s, CROWD_OBSTACLE_POLYGON, 0, POINTS({-1, -9}, {1, -9}, {1, 1.5}, {-1, 0}));
    scene_obstacle(&s, CROWD_OBSTACLE_POLYGON, 0, POINTS({-1, 0.625}, {1, 2.125}, {1, 9}, {-1, 9}));
    s.person.radius = 0.245; /* the gate is 0.5 m wide */
    crowd_agent slim = scene_walker(&s, (vec2){-2, 4}, (vec2){2, -3});
    s.person.radius = 0.255;
    crowd_agent broad = scene_walker(&s, (vec2){-5, 0}, (vec2){5, 0});
    scene_run(&s, 13);
    ck_assert_int_eq(scene_state(&s, slim), CROWD_AGENT_ARRIVED);
    ck_assert_double_gt(fabs(scene_position(&s, broad).y), 3);
    finish_all(&s, 2, 20);
}
END_TEST

START_TEST(goals_in_a_corner_and_on_a_fixed_person_are_reached_from_beside_them)
{
    EVERY_ROUTING(way)
    {
        scene s = routed_scene(_i, way);
        scene_room(&s, (vec2){-5, -5}, (vec2){5, 5});
        add_fixed(&s, (vec2){3, 3});
        scene_walker(&s, (vec2){0, 0}, (vec2){3, 3});
        scene_walker(&s, (vec2){0, 2}, (vec2){-4.99, -4.99});
        finish_all(&s, 2, 12);
    }
}
END_TEST

START_TEST(an_exit_that_lies_against_a_thin_wall_is_entered_from_its_own_side)
{
    const double roundings[] = {0, 5e-5, -5e-5};
    EVERY_ROUTING(way)
    {
        for (int i = 0; i < 3; i++) {
            scene s = routed_scene(_i, way);
            scene_room(&s, (vec2){-6, -3}, (vec2){3, 2});
            scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({-4, 0}, {3, 0}));
            scene_leaver(&s, (vec2){2, -2}, scene_exit(&s, (vec2){1, roundings[i]}, (vec2){3, 2}));
            scene_run(&s, 8);
            ck_assert_int_eq(s.exited, 0);
            finish_all(&s, 1, 13);
        }
    }
}
END_TEST

START_TEST(an_exit_whose_corner_is_the_end_of_a_wall_is_entered_beside_that)
{
    EVERY_ROUTING(way)
    {
        for (int i = 0; i < 6; i++) {
            scene s = routed_scene(_i, way);
            scene_room(&s, (vec2){-3, -3}, (vec2){2, 2});
            scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({0, 0}, {2, 0}));
            scene_leaver(&s, (vec2){-0.4 * i, -2}, scene_exit(&s, (vec2){0, 0}, (vec2){2, 2}));
            finish_all(&s, 1, 6);
        }
    }
}
END_TEST

START_TEST(people_of_many_sizes_each_reach_a_goal_of_their_own_through_clutter)
{
    scene s = routed_scene(_i, CROWD_NAVIGATION_ROADMAP);
    scene_room(&s, (vec2){-16, -12}, (vec2){16, 12});
    for (int x = -9; x < 9; x += 4) {
        for (int y = -11; y < 10; y += 4) {
            vec2 low = {x + scene_random(&s, 0, 1), y + scene_random(&s, 0, 1)};
            scene_box(&s, low,
                      (vec2){x + scene_random(&s, 1.2, 2.8), y + scene_random(&s, 1.2, 3.9)});
        }
    }
    for (int i = 0; i < 40; i++) {
        double side = i % 2 ? 13 : -13;
        int place = i / 2;
        s.person.radius = scene_random(&s, 0.12, 0.45);
        scene_walker(&s, (vec2){side, 1.1 * place - 10.5},
                     (vec2){-1.1 * side, 1.1 * (place * 7 % 20) - 10.5});
    }
    finish_all(&s, 40, 90);
}
END_TEST

void add_tests(TCase *tests)
{
    const TTest *all[] = {
        a_walker_takes_the_open_side_of_someone_near_a_wall,
        a_row_of_bystanders_is_walked_round,
        everyone_uses_the_other_door_when_the_nearer_is_plugged,
        a_round_obstacle_is_passed_from_a_vertex_and_from_mid_edge,
        the_time_round_a_corner_does_not_hang_on_the_last_digits_of_the_goal,
        someone_teleported_across_a_wall_has_a_new_route_at_once,
        a_pillar_in_a_square_of_100_km_is_walked_round,
        no_way_out_is_reported_in_the_first_step,
        a_goal_behind_a_cup_and_one_in_a_spiral_are_reached,
        a_slanted_gate_passes_the_slim_and_sends_the_broad_round,
        goals_in_a_corner_and_on_a_fixed_person_are_reached_from_beside_them,
        an_exit_that_lies_against_a_thin_wall_is_entered_from_its_own_side,
        an_exit_whose_corner_is_the_end_of_a_wall_is_entered_beside_that,
        people_of_many_sizes_each_reach_a_goal_of_their_own_through_clutter,
    };
    for (size_t i = 0; i < sizeof all / sizeof all[0]; i++)
        tcase_add_loop_test(tests, all[i], 0, samples(VARIANTS));
}
