/* Repulsion and friction against their closed forms. */
#include "support/suite.h"

#include <crowd/crowd.h>
#include <math.h>

static crowd_repulsion_def repulsion(void)
{
    crowd_repulsion_def def;
    ck_assert_int_eq(crowd_repulsion_def_init(&def, sizeof def), CROWD_OK);
    return def;
}

static double equation_32(const crowd_repulsion_def *def, double r)
{
    return def->strength * exp(-def->decay * r * r) / pow(r, def->power);
}

static double slope_of_equation_32(const crowd_repulsion_def *def, double r)
{
    return (equation_32(def, r + 1e-7) - equation_32(def, r - 1e-7)) / 2e-7;
}

START_TEST(the_force_is_the_derivative_of_the_potential)
{
    const double powers[] = {0, 0.5, 2, 3.7};
    for (int i = 0; i < 4; i++) {
        crowd_repulsion_def def = repulsion();
        def.power = powers[i];
        for (int step = 2; step < 120; step++) {
            double r = 0.01 * step;
            double potential = NAN;
            double force = NAN;
            ck_assert_int_eq(crowd_repulsion_profile(&def, &r, 1, &potential, &force), CROWD_OK);
            ck_assert_double_eq_tol(potential / equation_32(&def, r), 1, 1e-5);
            ck_assert_double_eq_tol(force / slope_of_equation_32(&def, r), 1, 1e-5);
        }
    }
}
END_TEST

START_TEST(the_force_is_finite_at_contact_and_zero_out_of_range)
{
    crowd_repulsion_def def = repulsion();
    const double distances[] = {0, 1.21, 1e9};
    double forces[3];
    ck_assert_int_eq(crowd_repulsion_profile(&def, distances, 3, NULL, forces), CROWD_OK);
    ck_assert(isfinite(forces[0]) && forces[0] < 0 && forces[1] == 0 && forces[2] == 0);
}
END_TEST

START_TEST(people_push_each_other_apart_equally)
{
    crowd_repulsion_def def = repulsion();
    const crowd_pedestrian row[] = {{{0, 0}, {0, 0}}, {{0.3, 0.4}, {1, 0}}, {{0.6, 0.8}, {0, 1}}};
    crowd_vec2 push[3];
    ck_assert_int_eq(crowd_repulsion_from_people(&def, row, 3, row, 3, push), CROWD_OK);
    double outer = slope_of_equation_32(&def, 0.5) + slope_of_equation_32(&def, 1);
    ck_assert_double_eq_tol(push[0].x, 0.6 * outer, 1e-4);
    ck_assert_double_eq_tol(push[0].y, 0.8 * outer, 1e-4);
    ck_assert_double_eq_tol(hypot(push[1].x, push[1].y), 0, 1e-4);
    ck_assert_double_eq_tol(push[2].y, -0.8 * outer, 1e-4);
}
END_TEST

START_TEST(a_wall_pushes_only_those_who_approach_it)
{
    crowd_repulsion_def def = repulsion();
    const crowd_segment wall[] = {{{-3, -4}, {3, 4}}};
    const crowd_vec2 beside = {0.24, -0.18};
    const crowd_pedestrian people[] = {
        {beside, {-1, 0}}, {beside, {0.6, 0.8}}, {beside, {0, 0}}, {beside, {1, 0}}};
    crowd_vec2 push[4];
    ck_assert_int_eq(crowd_repulsion_from_walls(&def, people, 4, wall, 1, push), CROWD_OK);
    ck_assert_double_eq_tol(push[0].x, -0.8 * slope_of_equation_32(&def, 0.6), 1e-4);
    ck_assert_double_eq_tol(push[0].y, 0.6 * slope_of_equation_32(&def, 0.6), 1e-4);
    for (int i = 1; i < 4; i++)
        ck_assert(push[i].x == 0 && push[i].y == 0);
}
END_TEST

START_TEST(friction_grows_to_the_stopping_density_and_stays_finite)
{
    crowd_friction_def def;
    ck_assert_int_eq(crowd_friction_def_init(&def, sizeof def), CROWD_OK);
    const double densities[] = {0, 2, 5, 5.4, 100};
    double relieved[5];
    double printed[5];
    ck_assert_int_eq(crowd_friction_profile(&def, densities, 5, relieved), CROWD_OK);
    def.relief = 0;
    ck_assert_int_eq(crowd_friction_profile(&def, densities, 5, printed), CROWD_OK);
    for (int i = 0; i < 5; i++) {
        double density = fmin(densities[i], 0.95 * 5.4);
        ck_assert_double_eq_tol(printed[i], 8 * 5.4 / (5.4 - density), 1e-3);
        ck_assert_double_eq_tol(relieved[i], 8 * density / (5.4 - density), 1e-3);
    }
}
END_TEST

START_TEST(bad_input_is_refused)
{
    crowd_repulsion_def def = repulsion();
    crowd_friction_def friction;
    ck_assert_int_eq(crowd_friction_def_init(&friction, sizeof friction), CROWD_OK);
    double negative = -1;
    double result = 0;
    const crowd_pedestrian person = {{0, 0}, {0, 0}};
    const crowd_segment wall[] = {{{0, 1}, {NAN, 1}}};
    crowd_vec2 push;
    ck_assert_int_ne(crowd_repulsion_profile(&def, &negative, 1, &result, NULL), CROWD_OK);
    ck_assert_int_ne(crowd_friction_profile(&friction, &negative, 1, &result), CROWD_OK);
    ck_assert_int_ne(crowd_repulsion_from_walls(&def, &person, 1, wall, 1, &push), CROWD_OK);
    def.power = 9;
    ck_assert_int_ne(crowd_repulsion_from_people(&def, &person, 1, &person, 1, &push), CROWD_OK);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_force_is_the_derivative_of_the_potential);
    tcase_add_test(tests, the_force_is_finite_at_contact_and_zero_out_of_range);
    tcase_add_test(tests, people_push_each_other_apart_equally);
    tcase_add_test(tests, a_wall_pushes_only_those_who_approach_it);
    tcase_add_test(tests, friction_grows_to_the_stopping_density_and_stays_finite);
    tcase_add_test(tests, bad_input_is_refused);
}
