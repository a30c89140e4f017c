/* The contact guard against closed forms, and its promise against brute force. */
#include "base/maths.h"
#include "base/random.h"
#include "coercion/plain_coercion.h"
#include "geometry/segment.h"
#include "plain_people.h"
#include "support/ledger.h"
#include "support/suite.h"

#include <crowd/crowd.h>

/* m/s. The guard leaves 0.2 mm between bodies, and half of that in 0.1 s is 1 mm/s. */
#define TOLERANCE 1.5e-3

enum {
    MOST = 64
};

typedef struct outcome {
    crowd_vec2 velocities[MOST];
    double turns[MOST];
} outcome;

static crowd_body disc(double x, double y, double velocity_x, double velocity_y)
{
    return (crowd_body){.position = {x, y}, .velocity = {velocity_x, velocity_y}, .radius = RADIUS};
}

static crowd_guard_def def_of(const crowd_body *bodies, uint32_t body_count,
                              const crowd_segment *walls, uint32_t wall_count)
{
    crowd_guard_def def;
    ck_assert_int_eq(crowd_guard_def_init(&def, sizeof def), CROWD_OK);
    def.bodies = bodies;
    def.body_count = body_count;
    def.walls = walls;
    def.wall_count = wall_count;
    return def;
}

static outcome outcome_of(crowd_guard_def def)
{
    outcome safe;
    ck_assert_int_eq(crowd_guard_apply(&def, safe.velocities, safe.turns), CROWD_OK);
    return safe;
}

static void assert_near(crowd_vec2 velocity, double x, double y)
{
    ck_assert_double_eq_tol(velocity.x, x, TOLERANCE);
    ck_assert_double_eq_tol(velocity.y, y, TOLERANCE);
}

START_TEST(each_of_two_closes_half_of_the_gap_and_keeps_its_speed_across)
{
    const double places[] = {0, -31e3, 5e8};
    for (int i = 0; i < 48; i++) {
        double gap = (i % 16) / 32.0;
        double x = places[i / 16];
        const crowd_body pair[] = {disc(x + 2 * RADIUS + gap, x, -1.5, 0), disc(x, x, 2, 1)};
        outcome safe = outcome_of(def_of(pair, 2, NULL, 0));
        assert_near(safe.velocities[0], -fmin(1.5, gap / 2 / 0.1), 0);
        assert_near(safe.velocities[1], fmin(2, gap / 2 / 0.1), 1);
    }
}
END_TEST

START_TEST(a_body_closes_the_whole_gap_to_a_wall_and_slides_along_it)
{
    /* The wall runs along (0.6, 0.8), 0.05 m from the body, which goes 3 m/s at it and 1 along. */
    const crowd_segment wall = {{-300, -400}, {300, 400}};
    const crowd_body one = disc(0.24, -0.18, -0.8 * 3 + 0.6, 0.6 * 3 + 0.8);
    crowd_guard_def def = def_of(&one, 1, &wall, 1);
    assert_near(outcome_of(def).velocities[0], -0.8 * 0.5 + 0.6, 0.6 * 0.5 + 0.8);
    def.dt = 0.05;
    assert_near(outcome_of(def).velocities[0], -0.8 + 0.6, 0.6 + 0.8);
}
END_TEST

START_TEST(a_driven_body_heeds_only_walls_and_no_speed_takes_it_through)
{
    const crowd_segment corner[] = {{{5, -9}, {5, 9}}, {{-9, 3}, {9, 3}}};
    crowd_body pair[] = {disc(0, 0, 100, 100), disc(0.5, 0.5, 0, 0)};
    pair[0].driven = 1;
    outcome safe = outcome_of(def_of(pair, 2, corner, 2));
    assert_near(safe.velocities[0], (5 - RADIUS) / 0.1, (3 - RADIUS) / 0.1);
    assert_near(safe.velocities[1], 0, 0);
}
END_TEST

START_TEST(someone_beyond_the_eight_nearest_still_counts)
{
    crowd_body bodies[12] = {disc(0, 0, 30, 0), disc(4, 0, 0, 0)};
    for (int i = 0; i < 10; i++)
        bodies[2 + i] = disc(-0.75, 0.5 * i - 2.25, 0, 0);
    assert_near(outcome_of(def_of(bodies, 12, NULL, 0)).velocities[0], (4 - 2 * RADIUS) / 2 / 0.1,
                0);
}
END_TEST

START_TEST(a_capsule_turns_within_the_room_that_its_walking_leaves)
{
    /* It faces a wall 0.04 m from its chest, and each shoulder is 0.125 m from its middle. */
    const crowd_segment wall = {{0.165, -5}, {0.165, 5}};
    for (int i = 0; i < 8; i++) {
        double speed = 0.1 * (i % 4);
        double turn = i < 4 ? 0.3 : -0.3;
        const crowd_body torso = {.velocity = {speed, 0}, .shoulders = 0.5, .chest = 0.25};
        crowd_guard_def def = def_of(&torso, 1, &wall, 1);
        def.turns = &turn;
        outcome safe = outcome_of(def);
        assert_near(safe.velocities[0], speed, 0);
        if (speed == 0)
            ck_assert_double_eq(safe.turns[0], turn);
        else
            ck_assert_double_eq_tol(safe.turns[0],
                                    copysign(atan((0.04 - 0.1 * speed) / 0.125), turn), 1e-3);
    }
}
END_TEST

START_TEST(a_body_that_has_crept_into_a_wall_slides_on_and_out)
{
    const crowd_segment wall = {{-5, RADIUS - 4e-4}, {5, RADIUS - 4e-4}};
    const crowd_body one = disc(0, 0, 1, 1);
    crowd_vec2 velocity = outcome_of(def_of(&one, 1, &wall, 1)).velocities[0];
    ck_assert_double_eq_tol(velocity.x, 1, 1e-6);
    ck_assert(velocity.y < -1e-3 && velocity.y > -1e-2);
}
END_TEST

static segment axis_of(const crowd_body *b)
{
    vec2 centre = {b->position.x, b->position.y};
    vec2 half = vec2_scale((vec2){-sin(b->facing), cos(b->facing)}, (b->shoulders - b->chest) / 2);
    return (segment){vec2_sub(centre, half), vec2_add(centre, half)};
}

static double least_gap(const crowd_body *bodies, const crowd_segment *walls, int wall_count)
{
    double least = INFINITY;
    for (const crowd_body *a = bodies; a < bodies + MOST; a++) {
        double depth = a->radius + a->chest / 2;
        for (const crowd_body *b = bodies; b < a; b++)
            least = fmin(least, segments_distance(axis_of(a), axis_of(b)) - depth - b->radius -
                                    b->chest / 2);
        for (const crowd_segment *w = walls; w < walls + wall_count; w++) {
            segment line = {{w->a.x, w->a.y}, {w->b.x, w->b.y}};
            least = fmin(least, segments_distance(axis_of(a), line) - depth);
        }
    }
    return least;
}

/* Round 0 jostles and turns. Round 1 presses on steadily, for long enough that rounding adds up. */
START_TEST(a_crowd_that_rushes_into_a_corner_packs_without_overlap)
{
    const double jostling = _i == 0;
    const double rush = _i == 0 ? 2 : 20;
    const crowd_segment corner[] = {{{0, 0}, {20, 0}}, {{0, 0}, {0, 20}}};
    crowd_body bodies[MOST];
    for (int i = 0; i < MOST; i++) {
        int row = i / 8;
        bodies[i] = (crowd_body){.position = {1 + 1.5 * (i % 8), 1 + 1.5 * row}, .facing = i};
        if (i % 3)
            bodies[i].radius = i % 16 == 1 ? 0.7 : 0.05 + 0.05 * (i % 5);
        else
            bodies[i].shoulders = 2 * (bodies[i].chest = 0.25);
    }
    double turns[MOST];
    double least = INFINITY;
    for (uint64_t step = 0; step < 1000; step++) {
        for (uint64_t i = 0; i < MOST; i++) {
            bodies[i].velocity =
                (crowd_vec2){jostling * 6 * (random_uniform(1, i, step) - 0.5) - rush,
                             jostling * 6 * (random_uniform(2, i, step) - 0.5) - rush};
            turns[i] = jostling * 1.5 * (random_uniform(3, i, step) - 0.5);
        }
        crowd_guard_def def = def_of(bodies, MOST, corner, 2);
        def.turns = turns;
        outcome safe = outcome_of(def);
        for (int i = 0; i < MOST; i++) {
            bodies[i].position.x += def.dt * safe.velocities[i].x;
            bodies[i].position.y += def.dt * safe.velocities[i].y;
            bodies[i].facing += safe.turns[i];
            ck_assert(bodies[i].position.x > 0 && bodies[i].position.y > 0);
        }
        least = fmin(least, least_gap(bodies, corner, 2));
    }
    ck_assert_double_eq_tol(least, 0, 1e-3);
    for (int i = 0; i < MOST; i++)
        ck_assert_double_lt(hypot(bodies[i].position.x, bodies[i].position.y), 8);
}
END_TEST

static void assert_refused(crowd_guard_def def, const char *words)
{
    outcome untouched = {{{7, 7}}, {7}};
    ck_assert_int_eq(crowd_guard_apply(&def, untouched.velocities, untouched.turns),
                     CROWD_ERROR_ARGUMENT);
    ck_assert(untouched.velocities[0].x == 7 && untouched.turns[0] == 7);
    const char *fault = crowd_guard_def_error(&def);
    ck_assert_msg(fault && strstr(fault, words), "%s, and not %s", fault, words);
}

START_TEST(a_bad_body_is_refused_by_the_name_of_its_member)
{
    const struct {
        crowd_body body;
        const char *words;
    } cases[] = {
        {{.position = {NAN, 0}, .radius = 1}, "position"},
        {{.position = {0, 61e3}, .radius = 1}, "60 km"},
        {{.velocity = {120, 120}, .radius = 1}, "velocity"},
        {{.facing = INFINITY, .radius = 1}, "facing"},
        {{.radius = 0}, "radius must be from"},
        {{.radius = 1, .shoulders = 1, .chest = 1}, "radius must be 0"},
        {{.shoulders = 1}, "chest must"},
        {{.shoulders = 0.5, .chest = 1}, "shoulders must"},
        {{.radius = 1, .reserved = 1}, "reserved"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const crowd_body pair[] = {disc(0, 0, 0, 0), cases[i].body};
        assert_refused(def_of(pair, 2, NULL, 0), cases[i].words);
    }
}
END_TEST

START_TEST(other_bad_input_is_refused_and_an_empty_scene_is_not)
{
    const crowd_body one = disc(0, 0, 1, 0);
    crowd_segment walls[600];
    for (size_t i = 0; i < COUNT_OF(walls); i++)
        walls[i] = (crowd_segment){{-59e3, 1}, {59e3, 1}};
    assert_refused(def_of(&one, 1, walls, COUNT_OF(walls)), "2,000,000");
    walls[0].b.y = NAN;
    assert_refused(def_of(&one, 1, walls, 1), "walls must be finite");
    assert_refused(def_of(NULL, 1, NULL, 0), "bodies is NULL");
    assert_refused(def_of(&one, 1, NULL, 1), "walls is NULL");
    crowd_guard_def def = def_of(&one, 1, NULL, 0);
    crowd_vec2 velocity;
    ck_assert_int_eq(crowd_guard_apply(&def, &velocity, NULL), CROWD_OK);
    ck_assert_int_eq(crowd_guard_apply(&def, NULL, NULL), CROWD_ERROR_ARGUMENT);
    def.turns = &(double){0.5};
    ck_assert_int_eq(crowd_guard_apply(&def, &velocity, NULL), CROWD_ERROR_ARGUMENT);
    def.turns = &(double){1};
    assert_refused(def, "turns must");
    def.dt = 0.2;
    assert_refused(def, "dt must");
    def = def_of(NULL, 0, NULL, 0);
    ck_assert_int_eq(crowd_guard_apply(&def, NULL, NULL), CROWD_OK);
}
END_TEST

START_TEST(a_failed_allocation_writes_nothing_and_leaks_nothing)
{
    const plain_person pair[] = {standing_at(0, 0), standing_at(1, 0)};
    const segment wall = {{0, 1}, {1, 1}};
    size_t failing = 0;
    for (bool done = false; !done;) {
        ledger book = {.failing = ++failing};
        crowd_world_def def = ledger_world_def(&book);
        const allocator memory = {def.allocate, def.release, def.allocator_context};
        plain_motion motions[2] = {{{7, 7}, 0}, {{7, 7}, 0}};
        done = plain_guard(&(plain_scene){pair, &wall, 2, 1}, 0.1F, &memory, motions);
        ck_assert(done == !book.refusals);
        ck_assert_double_eq(motions[0].velocity.x, done ? 0 : 7);
        ck_assert_uint_eq(book.blocks, 0);
    }
    ck_assert_uint_gt(failing, 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_of_two_closes_half_of_the_gap_and_keeps_its_speed_across);
    tcase_add_test(tests, a_body_closes_the_whole_gap_to_a_wall_and_slides_along_it);
    tcase_add_test(tests, a_driven_body_heeds_only_walls_and_no_speed_takes_it_through);
    tcase_add_test(tests, someone_beyond_the_eight_nearest_still_counts);
    tcase_add_test(tests, a_capsule_turns_within_the_room_that_its_walking_leaves);
    tcase_add_test(tests, a_body_that_has_crept_into_a_wall_slides_on_and_out);
    tcase_add_loop_test(tests, a_crowd_that_rushes_into_a_corner_packs_without_overlap, 0, 2);
    tcase_add_test(tests, a_bad_body_is_refused_by_the_name_of_its_member);
    tcase_add_test(tests, other_bad_input_is_refused_and_an_empty_scene_is_not);
    tcase_add_test(tests, a_failed_allocation_writes_nothing_and_leaks_nothing);
}
