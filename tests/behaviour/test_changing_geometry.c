/* Routes follow obstacles that are added, moved, disabled and removed while people walk. */
#include "support/scene.h"

/* A room split at x = 0, with a 1.2 m doorway at y = 0. Returns the door, open. */
static crowd_obstacle build_doorway(scene *s, double wall_end)
{
    scene_room(s, (vec2){-12, -5}, (vec2){6, 14});
    scene_box(s, (vec2){0, -5}, (vec2){0.2, -0.6});
    scene_box(s, (vec2){0, 0.6}, (vec2){0.2, wall_end});
    crowd_obstacle door = scene_box(s, (vec2){0, -0.6}, (vec2){0.2, 0.6});
    scene_enable(s, door, false);
    return door;
}

static int count_beyond(const scene *s, const crowd_agent *people, int count, double x)
{
    int beyond = s->exited;
    for (int i = 0; i < count; i++) {
        crowd_vec2 ignored;
        if (crowd_agent_get_position(s->world, people[i], &ignored) == CROWD_OK)
            beyond += scene_position(s, people[i]).x > x;
    }
    return beyond;
}

START_TEST(nobody_passes_a_shut_door_and_the_flow_resumes_when_it_opens)
{
    enum {
        PEOPLE = 30
    };
    for (crowd_navigation way = CROWD_NAVIGATION_SHORTEST; way <= CROWD_NAVIGATION_ROADMAP; way++) {
        scene s = scene_start(_i);
        s.person.navigation = way;
        crowd_obstacle door = build_doorway(&s, 14);
        crowd_exit exit = scene_exit(&s, (vec2){5, -5}, (vec2){6, 5});
        crowd_agent people[PEOPLE];
        for (int i = 0; i < PEOPLE; i++)
            people[i] = scene_leaver(&s, scene_free_spot(&s, (vec2){-8, -3}, (vec2){-3, 3}), exit);
        while (s.time < 5 ||
               count_beyond(&s, people, PEOPLE, -0.1) == count_beyond(&s, people, PEOPLE, 0.3)) {
            scene_step(&s); /* until somebody is in the doorway */
            ck_assert_double_lt(s.time, 9);
        }
        s.may_overlap = true;
        scene_enable(&s, door, true);
        scene_run(&s, 3);
        s.may_overlap = false;
        int through = count_beyond(&s, people, PEOPLE, 0.1);
        ck_assert_int_eq(scene_count(&s, CROWD_AGENT_NO_ROUTE), PEOPLE - through);
        scene_run(&s, 7);
        ck_assert_int_eq(count_beyond(&s, people, PEOPLE, 0.1), through);
        scene_enable(&s, door, false);
        scene_run(&s, 2);
        ck_assert_int_gt(count_beyond(&s, people, PEOPLE, 0.1), through);
        ck_assert_int_eq(s.found, s.lost);
        scene_finish(&s, 70);
        ck_assert_int_eq(s.exited, PEOPLE);
        scene_end(&s);
    }
}
END_TEST

static size_t turns_ahead(const scene *s, crowd_agent agent)
{
    size_t points;
    OK(crowd_agent_get_path(s->world, agent, NULL, 0, &points));
    ck_assert_uint_ge(points, 2);
    return points - 2;
}

START_TEST(a_path_goes_round_a_door_that_shuts_and_back_through_it_when_it_opens)
{
    scene s = scene_start(_i);
    crowd_obstacle door = build_doorway(&s, 12);
    crowd_agent walker = scene_walker(&s, (vec2){-11, 0}, (vec2){4, 0});
    for (int i = 0; i < 4; i++) {
        scene_enable(&s, door, i % 2 == 0);
        scene_step(&s);
        ck_assert((turns_ahead(&s, walker) > 0) == (i % 2 == 0));
        scene_run(&s, 0.5);
    }
    scene_finish(&s, 14);
    ck_assert_int_eq(s.arrived, 1);
    ck_assert_int_eq(s.lost, 0);
    scene_end(&s);
}
END_TEST

static crowd_obstacle add_cup(scene *s)
{
    return scene_obstacle(
        s, CROWD_OBSTACLE_POLYGON, 0,
        POINTS({-2, -2}, {1, -2}, {1, 2}, {-2, 2}, {-2, 1.7}, {0.7, 1.7}, {0.7, -1.7}, {-2, -1.7}));
}

START_TEST(routes_follow_a_cup_that_is_replaced_and_moved_five_times_a_second)
{
    for (crowd_navigation way = CROWD_NAVIGATION_SHORTEST; way <= CROWD_NAVIGATION_ROADMAP; way++) {
        scene s = scene_start(_i);
        s.person.navigation = way;
        s.may_overlap = true;
        scene_room(&s, (vec2){-10, -7}, (vec2){10, 7});
        scene_fill(&s, (vec2){-9, -2}, (vec2){-5, 2}, 12,
                   scene_exit(&s, (vec2){9, -1}, (vec2){10, 1}));
        for (int change = 0; s.exited < 12; change++) {
            crowd_obstacle cup = add_cup(&s);
            scene_shift(&s, cup, (vec2){0, 0.02 * change - 1});
            scene_step(&s);
            scene_shift(&s, cup, (vec2){0, 0.02 * change - 0.99});
            scene_step(&s);
            scene_remove(&s, cup);
            ck_assert_double_lt(s.time, 30);
        }
        scene_end(&s);
    }
}
END_TEST

START_TEST(a_chaser_follows_a_goal_that_moves_every_step_round_a_wall)
{
    scene s = scene_start(_i);
    scene_box(&s, (vec2){0, -4}, (vec2){0.2, 4});
    crowd_agent chaser = scene_walker(&s, (vec2){-4, 1}, (vec2){3, 0});
    for (int i = 0; i < 60; i++) {
        OK(crowd_agent_set_goal(s.world, chaser, scene_point(&s, (vec2){3, 0.03 * i})));
        scene_step(&s);
    }
    scene_finish(&s, 8.5);
    ck_assert_int_eq(s.arrived, 1);
    scene_end(&s);
}
END_TEST

void add_tests(TCase *tests)
{
    const TTest *all[] = {
        nobody_passes_a_shut_door_and_the_flow_resumes_when_it_opens,
        a_path_goes_round_a_door_that_shuts_and_back_through_it_when_it_opens,
        routes_follow_a_cup_that_is_replaced_and_moved_five_times_a_second,
        a_chaser_follows_a_goal_that_moves_every_step_round_a_wall,
    };
    for (size_t i = 0; i < sizeof all / sizeof all[0]; i++)
        tcase_add_loop_test(tests, all[i], 0, samples(VARIANTS));
}
