/* Bad input gets an error that names the argument, and leaves the world as it was. */
#include "support/scene.h"

#include <string.h>

static scene s;
static crowd_agent walker;
static crowd_agent stale;
static crowd_obstacle pillar;
static crowd_exit way_out;
static uint64_t state;

static uint64_t hash(void)
{
    uint64_t value;
    OK(crowd_world_get_hash(s.world, &value));
    return value;
}

static void set_up(void)
{
    s = scene_start(0);
    scene_room(&s, (vec2){-10, -10}, (vec2){10, 10});
    pillar = scene_box(&s, (vec2){2, 2}, (vec2){3, 3});
    way_out = scene_exit(&s, (vec2){9, 0}, (vec2){10, 1});
    stale = scene_stander(&s, (vec2){0, 5});
    OK(crowd_agent_destroy(s.world, stale));
    walker = scene_leaver(&s, (vec2){0, 0}, way_out);
    scene_step(&s);
    state = hash();
}

static void tear_down(void)
{
    scene_end(&s);
}

static void refused(crowd_status status, crowd_status expected, const char *name)
{
    const char *error = crowd_world_error(s.world);
    ck_assert_msg(status == expected && strstr(error, name), "%s: %s, and \"%s\"", name,
                  crowd_status_string(status), error);
    ck_assert_msg(hash() == state, "%s changed the world", name);
}

static void bad(crowd_status status, const char *name)
{
    refused(status, CROWD_ERROR_ARGUMENT, name);
}

static const double not_finite[] = {NAN, INFINITY, -INFINITY};

START_TEST(a_time_step_must_be_sensible)
{
    const double steps[] = {0, -0.1, 1e-300, 1e9, NAN, INFINITY};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
        bad(crowd_world_step(s.world, steps[i]), "dt");
}
END_TEST

#define BAD_MEMBER(member, value)                                                                  \
    {                                                                                              \
        crowd_agent_def def = s.person;                                                            \
        def.member = value;                                                                        \
        bad(crowd_agent_create(s.world, &def, NULL), #member);                                     \
        bad(crowd_agent_configure(s.world, walker, &def), #member);                                \
    }

START_TEST(an_agent_must_have_sensible_sizes_and_speeds)
{
    const double values[] = {NAN, INFINITY, -INFINITY, -0.2, 1e30};
    BAD_MEMBER(radius, values[_i])
    BAD_MEMBER(shoulders, values[_i])
    BAD_MEMBER(chest, values[_i])
    BAD_MEMBER(speed, values[_i])
    BAD_MEMBER(top_speed, values[_i])
    BAD_MEMBER(resting_power, values[_i])
    BAD_MEMBER(walking_cost, values[_i])
    bad(crowd_agent_set_speed(s.world, walker, values[_i]), "speed");
}
END_TEST

START_TEST(choices_must_be_among_those_offered)
{
    BAD_MEMBER(model, MODELS)
    BAD_MEMBER(navigation, -1)
    BAD_MEMBER(priority, 8)
    BAD_MEMBER(layers, 0x10000)
    BAD_MEMBER(size, 0)
    s.person.intent = 9;
    bad(crowd_agent_create(s.world, &s.person, NULL), "intent");
    bad(crowd_world_set_parameter(s.world, "least_effort.time_gapp", 1), "time_gapp");
    bad(crowd_world_set_parameter(s.world, "least_effort.time_gap", -1), "time_gap");
    bad(crowd_world_set_parameter(s.world, "rational.contact_guard", 0.5), "0 or 1");
}
END_TEST

START_TEST(points_and_velocities_must_be_finite)
{
    crowd_vec2 point = {1, not_finite[_i]};
    crowd_bool answer;
    size_t count;
    bad(crowd_agent_set_goal(s.world, walker, point), "goal");
    bad(crowd_agent_teleport(s.world, walker, point), "position");
    bad(crowd_agent_drive(s.world, walker, point), "velocity");
    bad(crowd_agent_set_preferred_velocity(s.world, walker, point), "velocity");
    bad(crowd_obstacle_set_pose(s.world, pillar, point, 0), "shift");
    bad(crowd_obstacle_set_pose(s.world, pillar, (crowd_vec2){0, 0}, point.y), "angle");
    bad(crowd_obstacle_set_velocity(s.world, pillar, point), "velocity");
    bad(crowd_world_is_walkable(s.world, point, 0, &answer), "point");
    bad(crowd_world_has_line_of_sight(s.world, (crowd_vec2){0, 0}, point, 0, &answer), "to");
    bad(crowd_world_find_agents(s.world, point, 1, NULL, 0, &count), "centre");
    s.person.position = point;
    bad(crowd_agent_create(s.world, &s.person, NULL), "position");
}
END_TEST

START_TEST(nobody_is_put_inside_an_obstacle_or_beyond_the_world)
{
    refused(crowd_agent_teleport(s.world, walker, (crowd_vec2){2.5, 2.5}), CROWD_ERROR_BLOCKED,
            "2.5");
    refused(crowd_agent_set_goal(s.world, walker, (crowd_vec2){1e300, 0}), CROWD_ERROR_LIMIT,
            "64 km");
    s.person.position = (crowd_vec2){11, 0};
    refused(crowd_agent_create(s.world, &s.person, NULL), CROWD_ERROR_BLOCKED, "position");
}
END_TEST

START_TEST(null_pointers_are_named)
{
    bad(crowd_agent_create(s.world, NULL, NULL), "def");
    bad(crowd_obstacle_create(s.world, NULL, NULL), "def");
    bad(crowd_agent_get_position(s.world, walker, NULL), "position");
    bad(crowd_agent_set_exits(s.world, walker, NULL, 1), "exits");
    bad(crowd_agents_set_goals(s.world, NULL, 1, NULL, 0), "goals");
    bad(crowd_world_set_parameter(s.world, NULL, 1), "name");
    bad(crowd_world_get_time(s.world, NULL), "time");
    ck_assert_int_eq(crowd_world_step(NULL, 0.1), CROWD_ERROR_ARGUMENT);
    ck_assert_int_eq(crowd_agent_destroy(NULL, walker), CROWD_ERROR_ARGUMENT);
    ck_assert_str_eq(crowd_world_error(NULL), "world is NULL");
    ck_assert_str_eq(crowd_world_def_error(NULL), "def is NULL");
    crowd_world_destroy(NULL);
}
END_TEST

START_TEST(handles_must_be_live_and_of_this_world_and_kind)
{
    scene other = scene_start(0);
    scene_stander(&other, (vec2){0, 0});
    const crowd_agent wrong[] = {
        0, stale, pillar, way_out, scene_stander(&other, (vec2){1, 0}), UINT64_MAX};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        refused(crowd_agent_stop(s.world, wrong[i]), CROWD_ERROR_HANDLE, "agent");
        refused(crowd_agent_destroy(s.world, wrong[i]), CROWD_ERROR_HANDLE, "agent");
    }
    refused(crowd_obstacle_destroy(s.world, walker), CROWD_ERROR_HANDLE, "obstacle");
    refused(crowd_agent_set_exits(s.world, walker, &pillar, 1), CROWD_ERROR_HANDLE, "exits");
    scene_end(&other);
}
END_TEST

START_TEST(one_bad_item_stops_a_whole_bulk_call)
{
    const crowd_agent both[] = {walker, stale};
    const crowd_agent twice[] = {walker, walker};
    const crowd_vec2 goals[] = {{1, 1}, {NAN, 1}};
    refused(crowd_agents_destroy(s.world, both, 2), CROWD_ERROR_HANDLE, "item 1");
    bad(crowd_agents_set_goals(s.world, twice, 2, goals, 0), "item 1");
    bad(crowd_agents_set_goals(s.world, twice, 2, goals, 8), "stride");
    bad(crowd_agents_set_goals(s.world, NULL, 2, goals, 0), "count");
    s.person.intent = CROWD_INTENT_GOAL;
    s.person.navigation = CROWD_NAVIGATION_SHORTEST;
    crowd_agent_def defs[] = {s.person, s.person};
    defs[1].radius = -1;
    bad(crowd_agents_create(s.world, NULL, 2, defs, 0), "item 1: radius");
}
END_TEST

static crowd_status add(crowd_obstacle_kind kind, double radius, crowd_polygon outline)
{
    crowd_obstacle_def def;
    OK(crowd_obstacle_def_init(&def, sizeof def));
    def.kind = kind;
    def.radius = radius;
    def.outline = outline;
    return crowd_obstacle_create(s.world, &def, NULL);
}

START_TEST(outlines_must_make_sense)
{
    const crowd_vec2 bow[] = {{4, 4}, {6, 6}, {6, 4}, {4, 7}, {not_finite[_i], 0}};
    const crowd_vec2 flat[] = {{4, 4}, {5, 5}, {6, 6}};
    const crowd_obstacle_kind solid = CROWD_OBSTACLE_POLYGON;
    refused(add(solid, 0, (crowd_polygon){bow, NULL, 4, 0}), CROWD_ERROR_GEOMETRY,
            "outline crosses itself");
    refused(add(solid, 0, (crowd_polygon){flat, NULL, 3, 0}), CROWD_ERROR_GEOMETRY, "no area");
    refused(add(solid, 0, (crowd_polygon){bow, NULL, 2, 0}), CROWD_ERROR_GEOMETRY, "at least 3");
    refused(add(solid, 0, (crowd_polygon){bow, NULL, 2000000, 0}), CROWD_ERROR_LIMIT, "limit");
    bad(add(solid, 0, (crowd_polygon){bow, NULL, 5, 0}), "points[4]");
    bad(add(solid, 0, (crowd_polygon){NULL, NULL, 3, 0}), "points");
    bad(add(solid, 0, (crowd_polygon){bow, (uint32_t[]){3}, 4, 1}), "ring_sizes");
    bad(add(CROWD_OBSTACLE_POLYLINE, -1, (crowd_polygon){bow, NULL, 2, 0}), "radius");
    bad(add(CROWD_OBSTACLE_POLYLINE, 0, (crowd_polygon){bow, NULL, 1, 0}), "point_count");
    bad(add(CROWD_OBSTACLE_CIRCLE, 0, (crowd_polygon){bow, NULL, 1, 0}), "radius");
    bad(add(4, 0, (crowd_polygon){bow, NULL, 3, 0}), "kind");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_time_step_must_be_sensible);
    tcase_add_loop_test(tests, an_agent_must_have_sensible_sizes_and_speeds, 0, 5);
    tcase_add_test(tests, choices_must_be_among_those_offered);
    tcase_add_loop_test(tests, points_and_velocities_must_be_finite, 0, 3);
    tcase_add_test(tests, nobody_is_put_inside_an_obstacle_or_beyond_the_world);
    tcase_add_test(tests, null_pointers_are_named);
    tcase_add_test(tests, handles_must_be_live_and_of_this_world_and_kind);
    tcase_add_test(tests, one_bad_item_stops_a_whole_bulk_call);
    tcase_add_loop_test(tests, outlines_must_make_sense, 0, 3);
}
