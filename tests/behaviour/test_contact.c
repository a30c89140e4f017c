/* Bodies against walls and each other. The scene itself fails on any overlap or crossing. */
#include "base/maths.h"
#include "support/scene.h"

static const double time_steps[] = {1.0 / 60, 0.1, 0.5};

START_TEST(a_crowd_does_not_press_through_a_thin_wall)
{
    for (int k = 0; k < 2; k++) {
        scene s = scene_start(_i);
        s.dt = time_steps[(_i + _i / MODELS + k) % 3];
        if (k)
            scene_box(&s, (vec2){0, -30}, (vec2){0.05, 30});
        else
            scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({0, -30}, {0, 30}));
        s.person.navigation = CROWD_NAVIGATION_DIRECT;
        crowd_agent people[300];
        for (int i = 0; i < 300; i++) {
            int column = i / 20;
            people[i] =
                scene_walker(&s, (vec2){-0.5 - 0.56 * column, 0.56 * (i % 20 - 9.5)}, (vec2){3, 0});
        }
        scene_run(&s, 10);
        ck_assert_double_lt(s.least_wall_gap, 0.02);
        for (int i = 0; i < 300; i++)
            ck_assert_double_lt(scene_position(&s, people[i]).x, 0);
        scene_end(&s);
    }
}
END_TEST

START_TEST(a_crowd_pressed_into_a_corner_of_the_world_does_not_overlap)
{
    const double edge = 64000;
    crowd_world_def def;
    OK(crowd_world_def_init(&def, sizeof def));
    def.has_origin = true;
    for (int corner = 0; corner < 4; corner++) {
        vec2 out = {corner % 2 ? 1 : -1, corner / 2 ? 1 : -1};
        scene s = scene_start_with(_i, &def, vec2_scale(out, edge));
        s.torsos = _i == CROWD_MODEL_MANOEUVRE;
        scene_set(&s, "time_gap", 0); /* or they would queue, and not press */
        s.person.intent = CROWD_INTENT_VELOCITY;
        for (int i = 0; i < 36; i++) {
            int row = i / 6;
            s.person.preferred_velocity = (crowd_vec2){out.x * (0.5 + 0.04 * i), out.y * 1.2};
            scene_stander(&s, (vec2){-out.x * (0.3 + 0.6 * (i % 6)), -out.y * (0.3 + 0.6 * row)});
        }
        scene_run(&s, 8);
        ck_assert_double_lt(s.least_gap, 0.05);
        scene_end(&s);
    }
}
END_TEST

START_TEST(someone_placed_on_a_wall_or_its_end_walks_off_it)
{
    const vec2 places[] = {{2, 0}, {0, 0}, {4, 0}, {-1, 0}, {0, 0.25}, {4.25, 0}, {2, 1e-9}};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        scene s = scene_start(_i);
        scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({0, 0}, {4, 0}));
        scene_walker(&s, places[i], (vec2){7, 0});
        s.may_overlap = true;
        scene_run(&s, 1.5);
        s.may_overlap = false;
        scene_finish(&s, 15);
        ck_assert_int_eq(s.arrived, 1);
        scene_end(&s);
    }
}
END_TEST

START_TEST(a_heap_comes_apart)
{
    const int counts[] = {2, 100};
    for (int c = 0; c < 2; c++) {
        scene s = scene_start(_i);
        s.may_overlap = true;
        for (int i = 0; i < counts[c]; i++)
            scene_stander(&s, (vec2){1, 2});
        scene_run(&s, 20);
        ck_assert_double_gt(scene_least_gap(&s), -0.001);
        scene_run(&s, 10);
        crowd_vec2 velocities[100];
        OK(crowd_agents_get_velocities(s.world, NULL, (size_t)counts[c], velocities, 0));
        for (int i = 0; i < counts[c]; i++)
            ck_assert_double_lt(hypot(velocities[i].x, velocities[i].y), 0.01);
        scene_end(&s);
    }
}
END_TEST

START_TEST(a_heap_against_a_wall_stays_on_its_side)
{
    scene s = scene_start(_i);
    scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({0, 20}, {0, 0}, {20, 0}));
    s.may_overlap = true;
    crowd_agent people[30];
    for (int i = 0; i < 30; i++)
        people[i] = scene_stander(&s, (vec2){0.1, 0.1});
    scene_run(&s, 20);
    s.may_overlap = false;
    scene_step(&s);
    for (int i = 0; i < 30; i++)
        ck_assert(scene_position(&s, people[i]).x > 0 && scene_position(&s, people[i]).y > 0);
    scene_end(&s);
}
END_TEST

START_TEST(the_guard_alone_keeps_runners_of_all_sizes_apart)
{
    scene s = scene_start(_i);
    scene_set(&s, "time_horizon", 0);
    scene_set(&s, "right_of_way_range", 0);
    s.dt = time_steps[(_i + _i / MODELS) % 3];
    scene_room(&s, (vec2){-5, -5}, (vec2){5, 5});
    s.person.navigation = CROWD_NAVIGATION_DIRECT;
    for (int i = 0; i < 150; i++) {
        s.person.radius = i < 3 ? 1.2 : scene_random(&s, 0.03, 0.3);
        s.person.speed = scene_random(&s, 0.5, 12);
        vec2 at = scene_free_spot(&s, (vec2){-5, -5}, (vec2){5, 5});
        scene_walker(&s, at, vec2_scale(at, -2));
    }
    scene_run(&s, 8);
    ck_assert_double_lt(s.least_gap, 0.01);
    scene_end(&s);
}
END_TEST

START_TEST(a_finely_drawn_round_room_holds_everyone_and_stops_nobody)
{
    enum {
        SIDES = 1500
    };
    static vec2 ring[SIDES];
    for (int i = 0; i < SIDES; i++)
        ring[i] = vec2_scale(maths_direction(2 * PI * i / SIDES), 3);
    scene s = scene_start(_i);
    scene_obstacle(&s, CROWD_OBSTACLE_BOUNDARY, 0, ring, SIDES);
    s.person.navigation = CROWD_NAVIGATION_DIRECT;
    crowd_agent walker = scene_walker(&s, (vec2){-1, 2.5}, (vec2){3, 40});
    OK(crowd_agent_set_preferred_velocity(s.world, walker, scene_vector(&s, (vec2){1.3, 0})));
    scene_run(&s, 15);
    ck_assert_double_gt(scene_position(&s, walker).x, 2.7);
    scene_end(&s);
}
END_TEST

START_TEST(a_player_never_deviates_and_the_crowd_clears_its_way)
{
    scene s = scene_start(_i);
    crowd_agent people[50];
    vec2 homes[50];
    for (int i = 0; i < 50; i++) {
        homes[i] = scene_free_spot(&s, (vec2){0, -2.5}, (vec2){5, 2.5});
        people[i] = scene_stander(&s, homes[i]);
    }
    crowd_agent player = scene_stander(&s, (vec2){-3, 0});
    OK(crowd_agent_drive(s.world, player, scene_vector(&s, (vec2){1, 0})));
    while (s.time < 16) {
        scene_step(&s);
        ck_assert_double_lt(vec2_distance(scene_position(&s, player), (vec2){s.time - 3, 0}), 1e-4);
    }
    double strayed = 0;
    for (int i = 0; i < 50; i++)
        strayed += vec2_distance(scene_position(&s, people[i]), homes[i]) / 50;
    ck_assert_double_lt(strayed, 0.1);
    scene_end(&s);
}
END_TEST

START_TEST(a_player_slides_along_a_wall)
{
    scene s = scene_start(_i);
    scene_box(&s, (vec2){-20, 1}, (vec2){20, 2});
    s.torsos = false; /* the place expected is a disc's */
    crowd_agent player = scene_stander(&s, (vec2){0, 0});
    OK(crowd_agent_drive(s.world, player, scene_vector(&s, (vec2){1, 3})));
    scene_run(&s, 4);
    ck_assert_double_lt(vec2_distance(scene_position(&s, player), (vec2){4, 0.75}), 0.002);
    scene_end(&s);
}
END_TEST

START_TEST(people_step_clear_of_a_vehicle_that_announces_itself)
{
    scene s = scene_start(_i);
    crowd_obstacle van = scene_box(&s, (vec2){-14, -1}, (vec2){-10, 1});
    OK(crowd_obstacle_set_velocity(s.world, van, scene_vector(&s, (vec2){3, 0})));
    for (int i = 0; i < 6; i++)
        scene_stander(&s, (vec2){2.0 * i, 0.3 * (i - 3)});
    while (s.time < 10) {
        scene_shift(&s, van, (vec2){3 * s.time, 0});
        scene_step(&s);
    }
    ck_assert_double_gt(s.least_wall_gap, 0);
    scene_end(&s);
}
END_TEST

START_TEST(an_obstacle_that_comes_down_on_someone_puts_them_outside)
{
    scene s = scene_start(_i);
    crowd_agent caught = scene_stander(&s, (vec2){0.4, 0.1});
    scene_box(&s, (vec2){-1, -1}, (vec2){1, 1});
    scene_box(&s, (vec2){0.9, -3}, (vec2){4, 0.5});
    s.may_overlap = true;
    scene_run(&s, 2);
    s.may_overlap = false;
    scene_step(&s);
    ck_assert_double_lt(vec2_distance(scene_position(&s, caught), (vec2){0.4, 0.1}), 1.3);
    ck_assert_double_gt(vec2_length(scene_position(&s, caught)), 1.2);
    scene_end(&s);
}
END_TEST

START_TEST(people_on_layers_that_ignore_each_other_pass_through)
{
    scene s = scene_start(_i);
    s.may_overlap = true;
    crowd_agent first = scene_walker(&s, (vec2){-4, 0}, (vec2){4, 0});
    s.person.layers = s.person.mask = 2;
    crowd_agent ghost = scene_walker(&s, (vec2){4, 0}, (vec2){-4, 0});
    double swerve = 0;
    double ghost_swerve = 0;
    for (; s.time < 6; scene_step(&s)) {
        swerve = greater(swerve, fabs(scene_position(&s, first).y));
        ghost_swerve = greater(ghost_swerve, fabs(scene_position(&s, ghost).y));
    }
    ck_assert_double_gt(swerve, 0.45); /* it avoids every layer, and alone */
    ck_assert_double_lt(ghost_swerve, 1e-3);
    scene_end(&s);
}
END_TEST

START_TEST(the_lower_priority_gives_way)
{
    scene s = scene_start(_i);
    crowd_agent common = scene_walker(&s, (vec2){-4, 0}, (vec2){4, 0});
    s.person.priority = 3;
    crowd_agent grand = scene_walker(&s, (vec2){4, 0}, (vec2){-4, 0});
    double swerve = 0;
    double grand_swerve = 0;
    for (; s.time < 6; scene_step(&s)) {
        swerve = greater(swerve, fabs(scene_position(&s, common).y));
        grand_swerve = greater(grand_swerve, fabs(scene_position(&s, grand).y));
    }
    ck_assert_double_gt(swerve, 2 * grand_swerve);
    scene_end(&s);
}
END_TEST

void add_tests(TCase *tests)
{
    const int variants = samples(VARIANTS);
    tcase_add_loop_test(tests, a_crowd_does_not_press_through_a_thin_wall, 0, variants);
    tcase_add_loop_test(tests, a_crowd_pressed_into_a_corner_of_the_world_does_not_overlap, 0,
                        MODELS);
    tcase_add_loop_test(tests, someone_placed_on_a_wall_or_its_end_walks_off_it, 0, variants);
    tcase_add_loop_test(tests, a_heap_comes_apart, 0, variants);
    tcase_add_loop_test(tests, a_heap_against_a_wall_stays_on_its_side, 0, variants);
    tcase_add_loop_test(tests, the_guard_alone_keeps_runners_of_all_sizes_apart, 0, variants);
    tcase_add_loop_test(tests, a_finely_drawn_round_room_holds_everyone_and_stops_nobody, 0,
                        variants);
    tcase_add_loop_test(tests, a_player_never_deviates_and_the_crowd_clears_its_way, 0, variants);
    tcase_add_loop_test(tests, a_player_slides_along_a_wall, 0, variants);
    tcase_add_loop_test(tests, people_step_clear_of_a_vehicle_that_announces_itself, 0, variants);
    tcase_add_loop_test(tests, an_obstacle_that_comes_down_on_someone_puts_them_outside, 0,
                        variants);
    tcase_add_loop_test(tests, people_on_layers_that_ignore_each_other_pass_through, 0, variants);
    tcase_add_loop_test(tests, the_lower_priority_gives_way, 0, variants);
}
