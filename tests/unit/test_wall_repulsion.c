/* Wall repulsion as the step applies it, against its closed form. */
#include "support/suite.h"

#include <crowd/crowd.h>
#include <math.h>

static const crowd_segment above[] = {{{-5, 0}, {5, 0}}};

static crowd_wall_repulsion_def among(const crowd_segment *walls, uint32_t count)
{
    crowd_wall_repulsion_def def;
    ck_assert_int_eq(crowd_wall_repulsion_def_init(&def, sizeof def), CROWD_OK);
    def.walls = walls;
    def.wall_count = count;
    def.greatest_push = 1e6;
    def.time = 0.1;
    return def;
}

static crowd_body below_by(double distance, double velocity_x, double velocity_y)
{
    return (crowd_body){
        .position = {0, -distance}, .velocity = {velocity_x, velocity_y}, .radius = 0.15};
}

static crowd_vec2 velocity_of(crowd_wall_repulsion_def def, crowd_body body)
{
    def.bodies = &body;
    def.body_count = 1;
    crowd_vec2 velocity;
    ck_assert_int_eq(crowd_wall_repulsion_apply(&def, &velocity), CROWD_OK);
    return velocity;
}

/* What −dV/dr of eq. 32 takes off the speed, with the mirror image at `r`. */
static double braking(const crowd_wall_repulsion_def *def, double r)
{
    double potential = def->strength * exp(-def->decay * r * r) / pow(r, def->power);
    return r < def->range ? def->time * potential * (2 * def->decay * r + def->power / r) : 0;
}

START_TEST(a_wall_brakes_the_approach_as_a_mirror_image_would)
{
    crowd_wall_repulsion_def def = among(above, 1);
    for (int i = 0; i < 40; i++) {
        def.range = i < 20 ? 1.2 : 4;
        def.decay = i < 20 ? 3 : 0.1;
        double distance = 0.17 + 0.1 * (i % 20);
        crowd_vec2 velocity = velocity_of(def, below_by(distance, 0.5, 1));
        ck_assert_double_eq(velocity.x, 0.5);
        ck_assert_double_eq_tol(velocity.y, 1 - braking(&def, 2 * distance), 1e-5);
    }
}
END_TEST

START_TEST(the_push_is_limited_and_ends_with_the_approach)
{
    crowd_wall_repulsion_def def = among(above, 1);
    ck_assert_double_eq_tol(velocity_of(def, below_by(0.2, 1, 0.01)).y, 0, 1e-7);
    ck_assert_double_eq(velocity_of(def, below_by(0.2, 1, -0.5)).y, -0.5);
    def.greatest_push = 0.25;
    ck_assert_double_eq_tol(velocity_of(def, below_by(0.2, 0, 1)).y, 1 - 0.25 * def.time, 1e-6);
}
END_TEST

START_TEST(a_wide_body_is_pushed_by_its_gap_and_a_driven_one_not_at_all)
{
    crowd_wall_repulsion_def def = among(above, 1);
    crowd_body wide = below_by(1.1, 0, 1);
    wide.radius = 1;
    ck_assert_double_eq_tol(velocity_of(def, wide).y, 1 - braking(&def, 0.2 + def.body_width),
                            1e-5);
    wide.driven = 1;
    ck_assert_double_eq(velocity_of(def, wide).y, 1);
}
END_TEST

START_TEST(a_wall_pushes_the_same_however_it_is_drawn)
{
    crowd_segment pieces[200];
    for (int i = 0; i < 200; i++)
        pieces[i] = (crowd_segment){{0.02 * (i % 100) - 1.01, 0}, {0.02 * (i % 100) - 0.99, 0}};
    crowd_wall_repulsion_def def = among(pieces, 200);
    ck_assert_double_eq_tol(velocity_of(def, below_by(0.3, 1, 1)).y, 1 - braking(&def, 0.6), 1e-5);
    crowd_vec2 along = velocity_of(def, below_by(0.3, 1, 0));
    ck_assert(along.x == 1 && along.y == 0);
}
END_TEST

START_TEST(only_the_nearest_wall_that_is_approached_pushes)
{
    const crowd_segment corner[] = {{{0.4, -5}, {0.4, 0}}, above[0]};
    crowd_wall_repulsion_def def = among(corner, 2);
    crowd_vec2 at_both = velocity_of(def, below_by(0.3, 1, 1));
    ck_assert_double_eq(at_both.x, 1);
    ck_assert_double_eq_tol(at_both.y, 1 - braking(&def, 0.6), 1e-5);
    ck_assert_double_eq_tol(velocity_of(def, below_by(0.3, 1, -1)).x, 1 - braking(&def, 0.8), 1e-5);
}
END_TEST

START_TEST(bad_input_is_refused_by_name)
{
    crowd_wall_repulsion_def def = among(above, 1);
    crowd_vec2 velocity;
    def.body_count = 1;
    ck_assert_int_eq(crowd_wall_repulsion_apply(&def, &velocity), CROWD_ERROR_ARGUMENT);
    ck_assert_str_eq(crowd_wall_repulsion_def_error(&def), "bodies is NULL");
    def.bodies = &(crowd_body){.radius = 1};
    ck_assert_int_eq(crowd_wall_repulsion_apply(&def, NULL), CROWD_ERROR_ARGUMENT);
    def.time = -1;
    ck_assert_int_eq(crowd_wall_repulsion_apply(&def, &velocity), CROWD_ERROR_ARGUMENT);
    ck_assert_str_eq(crowd_wall_repulsion_def_error(&def), "time must be from 0 to 10");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_wall_brakes_the_approach_as_a_mirror_image_would);
    tcase_add_test(tests, the_push_is_limited_and_ends_with_the_approach);
    tcase_add_test(tests, a_wide_body_is_pushed_by_its_gap_and_a_driven_one_not_at_all);
    tcase_add_test(tests, a_wall_pushes_the_same_however_it_is_drawn);
    tcase_add_test(tests, only_the_nearest_wall_that_is_approached_pushes);
    tcase_add_test(tests, bad_input_is_refused_by_name);
}
