/* Adding, removing, listing and finding agents. */
#include "support/ledger.h"
#include "support/scene.h"

static scene counted_scene(int variant, ledger *book)
{
    crowd_world_def def = ledger_world_def(book);
    return scene_start_with(variant, &def, (vec2){0, 0});
}

START_TEST(churn_keeps_memory_flat_and_handles_honest)
{
    enum {
        ALIVE = 1000,
        TURNOVER = 10
    };
    static crowd_agent people[ALIVE];
    ledger book = {0};
    scene s = counted_scene(0, &book);
    s.person.intent = CROWD_INTENT_VELOCITY;
    size_t settled_bytes = 0;
    int faults = 0;
    for (int step = 0; step < 10000; step++) {
        for (int i = 0; i < (step ? TURNOVER : ALIVE); i++) {
            crowd_agent *place = &people[step ? (int)scene_random(&s, 0, ALIVE) : i];
            crowd_agent old = *place;
            faults += old && crowd_agent_destroy(s.world, old) != CROWD_OK;
            s.person.position.x = scene_random(&s, 0, 40);
            s.person.position.y = scene_random(&s, 0, 40);
            s.person.preferred_velocity.x = scene_random(&s, -1, 1);
            faults += crowd_agent_create(s.world, &s.person, place) != CROWD_OK;
            faults += crowd_agent_stop(s.world, old) != CROWD_ERROR_HANDLE;
        }
        faults += crowd_world_step(s.world, 0.1) != CROWD_OK;
        settled_bytes = step == 100 ? book.bytes : settled_bytes;
    }
    ck_assert_int_eq(faults, 0);
    ck_assert_uint_eq(book.bytes, settled_bytes);
    ck_assert_int_eq(scene_count(&s, CROWD_AGENT_WALKING), ALIVE);
    scene_end(&s);
}
END_TEST

START_TEST(clearing_the_agents_rebuilds_no_geometry)
{
    ledger book = {0};
    scene s = counted_scene(_i, &book);
    scene_step(&s);
    scene_room(&s, (vec2){-6, -3}, (vec2){6, 3});
    scene_box(&s, (vec2){0, -1}, (vec2){1, 1});
    crowd_exit exit = scene_exit(&s, (vec2){5, -3}, (vec2){6, 3});
    scene_step(&s);
    size_t requests = 0;
    for (int round = 0; round < 3; round++) {
        requests = round == 2 ? book.requests : requests;
        scene_leaver(&s, (vec2){-5, 0}, exit);
        scene_walker(&s, (vec2){-5, 1}, (vec2){3, 0});
        scene_run(&s, 2);
        OK(crowd_agents_destroy(s.world, NULL, 2));
        scene_run(&s, 1);
    }
    ck_assert_uint_eq(book.requests, requests);
    scene_leaver(&s, (vec2){-5, 0}, exit);
    scene_finish(&s, 25);
    ck_assert_int_eq(s.exited, 1);
    scene_end(&s);
}
END_TEST

START_TEST(bulk_calls_list_the_oldest_first_into_strided_buffers)
{
    enum {
        PEOPLE = 300
    };
    scene s = scene_start(0);
    crowd_agent people[PEOPLE];
    for (int i = 0; i < PEOPLE; i++) {
        s.person.user_data = (uint64_t)i;
        people[i] = scene_stander(&s, scene_free_spot(&s, (vec2){0, 0}, (vec2){30, 30}));
        if (i % 3 == 2) {
            OK(crowd_agent_destroy(s.world, people[i - 1]));
            scene_step(&s);
        }
    }
    struct {
        uint64_t number;
        crowd_vec2 position;
    } rows[2 * PEOPLE / 3];
    const size_t count = sizeof rows / sizeof *rows;
    OK(crowd_agents_get_user_data(s.world, NULL, count, &rows->number, sizeof *rows));
    OK(crowd_agents_get_positions(s.world, NULL, count, &rows->position, sizeof *rows));
    for (size_t i = 0; i < count; i++) {
        ck_assert_uint_eq(rows[i].number, i / 2 * 3 + i % 2 * 2);
        ck_assert_double_eq(rows[i].position.y, scene_position(&s, people[rows[i].number]).y);
    }
    scene_end(&s);
}
END_TEST

START_TEST(a_circle_holds_those_in_it_however_they_came_there)
{
    enum {
        PEOPLE = 200
    };
    scene s = scene_start(0);
    s.may_overlap = true;
    s.person.speed = 9;
    crowd_agent people[PEOPLE];
    for (int i = 0; i < PEOPLE; i++) {
        vec2 at = scene_free_spot(&s, (vec2){-15, -15}, (vec2){15, 15});
        people[i] = scene_walker(&s, at, vec2_scale(at, -1));
        if (i % 7 == 0)
            scene_step(&s);
        if (i % 11 == 0)
            OK(crowd_agent_teleport(s.world, people[i / 2], scene_point(&s, vec2_left(at))));
        double radius = scene_random(&s, 0, 12);
        size_t expected = 0;
        for (int k = 0; k <= i; k++)
            expected += vec2_distance(scene_position(&s, people[k]), at) <= radius;
        crowd_agent found[3];
        size_t count;
        OK(crowd_world_find_agents(s.world, scene_point(&s, at), radius, found, 3, &count));
        ck_assert_uint_eq(count, expected);
        for (size_t k = 0; k < count && k < 3; k++)
            ck_assert_double_le(vec2_distance(scene_position(&s, found[k]), at), radius);
    }
    scene_end(&s);
}
END_TEST

START_TEST(a_free_spot_is_the_nearest_and_on_this_side_of_a_wall)
{
    scene s = scene_start(0);
    scene_obstacle(&s, CROWD_OBSTACLE_POLYLINE, 0, POINTS({0, -5}, {0, 5}));
    crowd_vec2 spot;
    s.person.position = (crowd_vec2){0.05, 1};
    OK(crowd_world_find_free_spot(s.world, &s.person, 0.5, &spot));
    ck_assert_double_lt(hypot(spot.x - 0.25, spot.y - 1), 0.1);
    s.person.radius = 1;
    scene_stander(&s, (vec2){1, 1});
    s.person.radius = 0.25;
    s.person.position = (crowd_vec2){0.05, 1};
    ck_assert_int_eq(crowd_world_find_free_spot(s.world, &s.person, 0.5, &spot),
                     CROWD_ERROR_BLOCKED);
    scene_end(&s);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, churn_keeps_memory_flat_and_handles_honest);
    tcase_add_loop_test(tests, clearing_the_agents_rebuilds_no_geometry, 0, VARIANTS);
    tcase_add_test(tests, bulk_calls_list_the_oldest_first_into_strided_buffers);
    tcase_add_test(tests, a_circle_holds_those_in_it_however_they_came_there);
    tcase_add_test(tests, a_free_spot_is_the_nearest_and_on_this_side_of_a_wall);
}
