/* Torsos that twist. The scene checks every step for overlap, with bodies and with walls. */
#include "base/maths.h"
#include "support/scene.h"

#define SHOULDERS 0.44
#define CHEST 0.23

enum {
    VIEWS = 4
};

/* People of the model's own size. Views alternate between the two kinds of route and two steps. */
static scene torso_scene(int view)
{
    scene s = scene_start(CROWD_MODEL_MANOEUVRE + MODELS * view);
    s.person.radius = 0;
    s.person.navigation = view % 2 ? CROWD_NAVIGATION_SHORTEST : CROWD_NAVIGATION_ROADMAP;
    s.dt = view % 4 < 2 ? 0.1 : 1.0 / 60;
    return s;
}

static void face(scene *s, vec2 direction)
{
    crowd_vec2 turned = scene_vector(s, direction);
    s->person.has_facing = true;
    s->person.facing = atan2(turned.y, turned.x);
}

/* The angle between the chest and the scene's x axis, from 0 to π. */
static double twist_of(const scene *s, crowd_agent agent)
{
    double facing;
    OK(crowd_agent_get_facing(s->world, agent, &facing));
    crowd_vec2 x = scene_vector(s, (vec2){1, 0});
    return acos(clamped(x.x * cos(facing) + x.y * sin(facing), -1, 1));
}

static void wall_with_gap(scene *s, double width, double length)
{
    scene_room(s, (vec2){-6, -3}, (vec2){6, 3});
    scene_box(s, (vec2){-length / 2, width / 2}, (vec2){length / 2, 3});
    scene_box(s, (vec2){-length / 2, -3}, (vec2){length / 2, -width / 2});
}

static void walk_to(scene *s, crowd_agent walker, double x)
{
    while (scene_position(s, walker).x < x) {
        ck_assert_double_lt(s->time, 20);
        scene_step(s);
    }
}

START_TEST(a_torso_passes_a_gap_sideways_that_is_no_route_for_a_disc_or_another_model)
{
    scene s = torso_scene(_i);
    wall_with_gap(&s, 0.32, 0.2);
    crowd_agent walker = scene_walker(&s, (vec2){-2, scene_random(&s, -2, 2)}, (vec2){4, 0});
    s.person.radius = SHOULDERS / 2;
    crowd_agent disc = scene_walker(&s, (vec2){-5, 1}, (vec2){4, 1});
    s.person.radius = 0;
    s.person.shoulders = SHOULDERS;
    s.person.chest = CHEST;
    s.person.model = CROWD_MODEL_LEAST_EFFORT;
    crowd_agent stiff = scene_walker(&s, (vec2){-5, -1}, (vec2){4, -1});
    walk_to(&s, walker, 0);
    ck_assert_double_eq_tol(twist_of(&s, walker), PI / 2, 0.45);
    scene_finish(&s, 9);
    ck_assert_int_eq(scene_state(&s, walker), CROWD_AGENT_ARRIVED);
    ck_assert_int_eq(scene_state(&s, disc), CROWD_AGENT_NO_ROUTE);
    ck_assert_int_eq(scene_state(&s, stiff), CROWD_AGENT_NO_ROUTE);
    scene_end(&s);
}
END_TEST

START_TEST(a_torso_twists_only_as_far_as_a_passage_demands_and_untwists_after)
{
    const double widths[] = {0.26, 0.34, 0.42, 0.48, 0.6};
    for (int i = 0; i < 5; i++) {
        scene s = torso_scene(_i);
        wall_with_gap(&s, widths[i], 4);
        double margin;
        double side_speed;
        OK(crowd_world_get_parameter(s.world, "manoeuvre.twist_margin", &margin));
        OK(crowd_world_get_parameter(s.world, "manoeuvre.side_speed", &side_speed));
        crowd_agent walker = scene_walker(&s, (vec2){-4, 0}, (vec2){5.5, 0});
        walk_to(&s, walker, 0.5);
        double cosine = clamped((widths[i] - margin - CHEST) / (SHOULDERS - CHEST), 0, 1);
        ck_assert_double_eq_tol(twist_of(&s, walker), acos(cosine), 0.05);
        crowd_vec2 velocity;
        OK(crowd_agent_get_velocity(s.world, walker, &velocity));
        ck_assert_double_eq_tol(hypot(velocity.x, velocity.y),
                                s.person.speed * (side_speed + (1 - side_speed) * cosine), 0.05);
        walk_to(&s, walker, 4);
        ck_assert_double_lt(twist_of(&s, walker), 0.15);
        scene_end(&s);
    }
}
END_TEST

START_TEST(a_torso_turns_no_faster_than_its_limit)
{
    scene s = torso_scene(_i);
    OK(crowd_world_set_parameter(s.world, "manoeuvre.turning_rate", 2));
    face(&s, (vec2){-1, 0});
    crowd_agent walker = scene_walker(&s, (vec2){0, 0}, (vec2){9, 0});
    scene_run(&s, 1);
    ck_assert_double_eq_tol(twist_of(&s, walker), PI - 2 * s.time, 0.04);
    scene_end(&s);
}
END_TEST

START_TEST(a_new_torso_faces_its_route_from_the_first_step)
{
    scene s = torso_scene(_i);
    crowd_agent walker = scene_walker(&s, (vec2){0, 0}, (vec2){-9, 0});
    scene_step(&s);
    ck_assert_double_gt(twist_of(&s, walker), PI - 0.1);
    scene_end(&s);
}
END_TEST

START_TEST(two_pass_each_other_in_a_corridor_narrower_than_their_shoulders)
{
    for (int offset = 0; offset < 3; offset++) {
        scene s = torso_scene(_i);
        scene_room(&s, (vec2){-5, -0.35}, (vec2){5, 0.35});
        scene_walker(&s, (vec2){-4, offset ? 0.1 : 0}, (vec2){4.5, 0});
        scene_walker(&s, (vec2){4, offset == 2 ? 0.1 : 0}, (vec2){-4.5, 0});
        scene_finish(&s, 11);
        ck_assert_int_eq(s.arrived, 2);
        scene_end(&s);
    }
}
END_TEST

START_TEST(someone_in_a_corridor_twists_to_make_room_and_returns_unless_fixed)
{
    for (int fixed = 0; fixed < 2; fixed++) {
        scene s = torso_scene(_i);
        scene_room(&s, (vec2){-4, -0.375}, (vec2){4, 0.375});
        face(&s, (vec2){1, 0});
        crowd_agent walker = scene_walker(&s, (vec2){-3, 0}, (vec2){3, 0});
        s.person.fixed = fixed;
        const vec2 home = {0, 0.125};
        crowd_agent other = scene_stander(&s, home);
        double twist = 0;
        double shift = 0;
        while (s.time < 10) {
            scene_step(&s);
            twist = greater(twist, twist_of(&s, other));
            shift = greater(shift, vec2_distance(scene_position(&s, other), home));
        }
        ck_assert_int_eq(scene_state(&s, walker), CROWD_AGENT_ARRIVED);
        ck_assert(fixed ? twist < 1e-3 && shift < 1e-4 : twist > 0.3 && shift < 0.6);
        ck_assert_double_lt(twist_of(&s, other), 0.01);
        ck_assert_double_lt(vec2_distance(scene_position(&s, other), home), 0.03);
        scene_end(&s);
    }
}
END_TEST

START_TEST(seven_to_the_square_metre_stand_still_and_then_drain_through_a_door)
{
    scene s = torso_scene(_i);
    scene_room(&s, (vec2){0, 0}, (vec2){7, 3.5});
    scene_box(&s, (vec2){4, 0}, (vec2){4.2, 1.3});
    scene_box(&s, (vec2){4, 2.2}, (vec2){4.2, 3.5});
    crowd_exit exit = scene_exit(&s, (vec2){6, 0}, (vec2){7, 3.5});
    crowd_agent people[14 * 7]; /* on 4 m by 3.5 m */
    for (int i = 0; i < 14 * 7; i++) {
        face(&s, (vec2){i % 3 ? 1 : -1, scene_random(&s, -0.15, 0.15)});
        people[i] = scene_stander(&s, (vec2){(i % 14 + 0.5) * 4 / 14, (floor(i / 14.0) + 0.5) / 2});
    }
    vec2 place = scene_position(&s, people[50]);
    scene_run(&s, 3);
    ck_assert_double_lt(vec2_distance(scene_position(&s, people[50]), place), 1e-4);
    for (int i = 0; i < 14 * 7; i++)
        OK(crowd_agent_set_exits(s.world, people[i], &exit, 1));
    scene_finish(&s, 110);
    ck_assert_int_eq(s.exited, 14 * 7);
    ck_assert_double_lt(s.longest_pause, 5);
    scene_end(&s);
}
END_TEST

START_TEST(torsos_and_discs_of_every_model_cross_a_small_room_without_touching)
{
    scene s = torso_scene(_i);
    scene_room(&s, (vec2){-5, -2}, (vec2){5, 2});
    scene_box(&s, (vec2){-0.1, -0.3}, (vec2){0.1, 0.3});
    crowd_exit exits[] = {scene_exit(&s, (vec2){4.2, -2}, (vec2){5, 2}),
                          scene_exit(&s, (vec2){-5, -2}, (vec2){-4.2, 2})};
    for (int i = 0; i < 40; i++) {
        bool disc = i % 4 == 3;
        s.person.model = i % 5 < 2 ? i % 5 : CROWD_MODEL_MANOEUVRE;
        s.person.radius = disc ? 0.2 : 0;
        s.person.shoulders = disc ? 0 : scene_random(&s, 0.3, 0.7);
        s.person.chest = disc ? 0 : scene_random(&s, 0.1, 0.3);
        face(&s, maths_direction(scene_random(&s, 0, 2 * PI)));
        vec2 place = {i % 10 * 0.75 - 3.4, floor(i / 10.0) - 1.5};
        scene_leaver(&s, place, exits[place.x > 0]);
    }
    scene_finish(&s, 90);
    ck_assert_int_eq(s.exited, 40);
    scene_end(&s);
}
END_TEST

void add_tests(TCase *tests)
{
    const TTest *all[] = {
        a_torso_passes_a_gap_sideways_that_is_no_route_for_a_disc_or_another_model,
        a_torso_twists_only_as_far_as_a_passage_demands_and_untwists_after,
        a_torso_turns_no_faster_than_its_limit,
        a_new_torso_faces_its_route_from_the_first_step,
        two_pass_each_other_in_a_corridor_narrower_than_their_shoulders,
        someone_in_a_corridor_twists_to_make_room_and_returns_unless_fixed,
        seven_to_the_square_metre_stand_still_and_then_drain_through_a_door,
        torsos_and_discs_of_every_model_cross_a_small_room_without_touching};
    for (size_t i = 0; i < sizeof all / sizeof all[0]; i++)
        tcase_add_loop_test(tests, all[i], 0, samples(VIEWS));
}
