#include "../support/ground.h"
#include "../support/suite.h"
#include "base/maths.h"
#include "base/random.h"
#include "perception/clusters.h"

enum {
    MOST_PEOPLE = 12000
};

static const allocator memory = {0};
static body bodies[MOST_PEOPLE];
static uint32_t people;
static site ground;
static clusters found;
static clustering rules;

static void begin(void)
{
    parameters_reset(&rules, clustering_parameters);
    people = 0;
}

static void end(void)
{
    site_release(&ground, &memory);
    clusters_release(&found, &memory);
}

/* People on a jittered lattice within an ellipse. */
static void fill(ellipse e, double density, vec2 velocity)
{
    double spacing = 1 / sqrt(density);
    int half = (int)(e.radii.x / spacing);
    for (int i = -half; i <= half; i++) {
        for (int j = -half; j <= half; j++) {
            vec2 at = {(i + random_uniform(1, people, 0) - 0.5) * spacing,
                       (j + random_uniform(1, people, 1) - 0.5) * spacing};
            if (vec2_length((vec2){i * spacing / e.radii.x, j * spacing / e.radii.y}) > 1)
                continue;
            at = vec2_add(e.centre, vec2_rotate(at, e.axis));
            ck_assert(people < MOST_PEOPLE);
            bodies[people++] = (body){.x = ticks_of(at.x),
                                      .y = ticks_of(at.y),
                                      .velocity_x = (float)velocity.x,
                                      .velocity_y = (float)velocity.y,
                                      .layers = 1};
        }
    }
}

static void fill_disc(double radius, double density, vec2 velocity)
{
    fill((ellipse){{0, 0}, {1, 0}, {radius, radius}}, density, velocity);
}

static uint32_t find(void)
{
    static body sorted[MOST_PEOPLE];
    strips index = {0};
    ck_assert(strips_reserve(&index, &memory, people) && clusters_reserve(&found, &memory, people));
    strips_sort(&index, &(jobs){0}, bodies, people);
    for (uint32_t row = 0; row < people; row++)
        sorted[row] = bodies[index.order[row]];
    clusters_find(&found, &rules, sorted, &index, &ground);
    strips_release(&index, &memory);
    return found.count;
}

static bool deflects(vec2 position, double way_left, bypass *plane)
{
    return cluster_bypass(found.items, &rules, &ground, &(passer){position, {1.3, 0}, way_left},
                          plane);
}

START_TEST(a_knot_is_found_with_its_shape_and_velocity)
{
    ellipse shape = {{100 + 0.3 * _i, -50 - 0.7 * _i}, maths_direction(0.5 * _i), {6, 3}};
    fill(shape, 2.5, (vec2){0.2, -0.1});
    ck_assert_uint_eq(find(), 1);
    const cluster *knot = found.items;
    ck_assert_double_lt(vec2_distance(knot->outline.centre, shape.centre), 0.2);
    ck_assert_double_gt(fabs(vec2_dot(knot->outline.axis, shape.axis)), 0.99);
    ck_assert_double_eq_tol(knot->outline.radii.x, 6 + rules.margin, 0.3);
    ck_assert_double_eq_tol(knot->outline.radii.y, 3 + rules.margin, 0.3);
    ck_assert_double_lt(vec2_distance(knot->velocity, (vec2){0.2, -0.1}), 1e-6);
}
END_TEST

START_TEST(a_wall_divides_a_crowd_into_two_knots)
{
    vec2 along = maths_direction(0.7 * _i);
    ground_add_line(&ground, (segment){vec2_scale(along, -20), vec2_scale(along, 20)}, 0);
    fill_disc(4, 3, (vec2){0, 0});
    ck_assert_uint_eq(find(), 2);
    double first = vec2_cross(along, found.items[0].outline.centre);
    ck_assert_double_eq_tol(fabs(first), 4 * 4 / (3 * PI), 0.2); /* a half disc's centroid */
    ck_assert_double_eq_tol(vec2_cross(along, found.items[1].outline.centre), -first, 0.3);
}
END_TEST

START_TEST(nobody_goes_round_a_knot_that_is_behind_a_wall)
{
    fill_disc(4, 3, (vec2){0, 0});
    ck_assert_uint_eq(find(), 1);
    bypass plane;
    ck_assert(deflects((vec2){-9, 4.3}, 100, &plane));
    ground_add_line(&ground, (segment){{-20, 4.2}, {20, 4.2}}, 0);
    ck_assert(!deflects((vec2){-9, 4.3}, 100, &plane));
}
END_TEST

START_TEST(a_crowd_that_is_even_has_no_knots)
{
    const double densities[] = {0.5, 1, 1.5, 3};
    fill_disc(35, densities[_i], (vec2){0, 0});
    ck_assert_uint_eq(find(), 0);
}
END_TEST

START_TEST(the_bypass_is_the_tangent_on_the_nearer_side)
{
    fill_disc(4, 3, (vec2){0, 0});
    ck_assert_uint_eq(find(), 1);
    for (int hand = -1; hand <= 1; hand += 2) {
        vec2 position = {-12, 1.5 * hand};
        bypass plane;
        ck_assert(deflects(position, 100, &plane));
        ck_assert_double_lt(hand * plane.normal.y, 0);
        ck_assert_double_eq_tol(-vec2_dot(plane.normal, position), 4 + rules.margin, 0.2);
        ck_assert_double_eq(plane.limit, 0);
    }
}
END_TEST

START_TEST(only_those_who_would_walk_through_it_are_deflected)
{
    fill_disc(4, 3, (vec2){0, 0});
    ck_assert_uint_eq(find(), 1);
    bypass plane;
    ck_assert_msg(!deflects((vec2){-12, 5}, 100, &plane), "passes it");
    ck_assert_msg(!deflects((vec2){-16, 0}, 100, &plane), "is far off");
    ck_assert_msg(!deflects((vec2){-12, 0}, 13, &plane), "is bound for it");
    ck_assert_msg(!deflects((vec2){-2, 0}, 100, &plane), "is in it");
    ck_assert_msg(!deflects((vec2){8, 0}, 100, &plane), "has passed it");
    found.items->velocity = (vec2){1.2, 0};
    ck_assert_msg(!deflects((vec2){-8, 0}, 100, &plane), "will not catch it up for long");
}
END_TEST

START_TEST(walls_choose_the_side_or_leave_only_the_way_through)
{
    fill_disc(4, 3, (vec2){0, 0});
    bypass plane;
    ground_add_line(&ground, (segment){{-20, 4.5}, {20, 4.5}}, 0);
    ck_assert_uint_eq(find(), 1);
    ck_assert(deflects((vec2){-12, 1}, 100, &plane));
    ck_assert_double_gt(plane.normal.y, 0);
    ground_add_line(&ground, (segment){{-20, -4.5}, {20, -4.5}}, 0);
    ck_assert_uint_eq(find(), 1);
    ck_assert(!deflects((vec2){-12, 1}, 100, &plane));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, begin, end);
    tcase_add_loop_test(tests, a_knot_is_found_with_its_shape_and_velocity, 0, 7);
    tcase_add_loop_test(tests, a_wall_divides_a_crowd_into_two_knots, 0, 6);
    tcase_add_test(tests, nobody_goes_round_a_knot_that_is_behind_a_wall);
    tcase_add_loop_test(tests, a_crowd_that_is_even_has_no_knots, 0, 4);
    tcase_add_test(tests, the_bypass_is_the_tangent_on_the_nearer_side);
    tcase_add_test(tests, only_those_who_would_walk_through_it_are_deflected);
    tcase_add_test(tests, walls_choose_the_side_or_leave_only_the_way_through);
}
