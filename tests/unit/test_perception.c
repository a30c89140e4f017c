/* Encounters and the cone of vision against brute force and hand-made cases. */
#include "base/maths.h"
#include "base/random.h"
#include "support/suite.h"

#include <crowd/crowd.h>

static crowd_perception_def defaults(void)
{
    crowd_perception_def def;
    ck_assert_int_eq(crowd_perception_def_init(&def, sizeof def), CROWD_OK);
    return def;
}

static crowd_pedestrian random_person(uint64_t seed, uint64_t who)
{
    double numbers[4];
    for (uint64_t i = 0; i < 4; i++)
        numbers[i] = 2 * random_uniform(seed, who, i) - 1;
    return (crowd_pedestrian){{3 * numbers[0], 3 * numbers[1]}, {numbers[2], numbers[3]}};
}

static crowd_encounter between(crowd_perception_def def, crowd_pedestrian a, crowd_pedestrian b)
{
    crowd_encounter e;
    ck_assert_int_eq(crowd_perception_pairwise(&def, &a, &b, 1, &e), CROWD_OK);
    return e;
}

static double distance_after(crowd_pedestrian a, crowd_pedestrian b, double time)
{
    return hypot(b.position.x - a.position.x + time * (b.velocity.x - a.velocity.x),
                 b.position.y - a.position.y + time * (b.velocity.y - a.velocity.y));
}

START_TEST(people_are_closest_at_the_time_to_interaction)
{
    for (uint64_t seed = 0; seed < 1000; seed++) {
        crowd_pedestrian a = random_person(seed, 0);
        crowd_pedestrian b = random_person(seed, 1);
        crowd_encounter e = between(defaults(), a, b);
        double time = e.time_to_interaction;
        ck_assert_double_eq_tol(distance_after(a, b, time), e.closest_approach, 1e-4);
        ck_assert_double_gt(distance_after(a, b, time - 0.01), distance_after(a, b, time));
        ck_assert_double_gt(distance_after(a, b, time + 0.01), distance_after(a, b, time));
        ck_assert_double_eq(between(defaults(), b, a).closest_approach, e.closest_approach);
    }
}
END_TEST

START_TEST(each_condition_of_perception_can_rule_someone_out)
{
    const crowd_pedestrian self = {{0, 0}, {1, 0}};
    const struct {
        crowd_pedestrian other;
        bool perceived;
    } cases[] = {
        {{{1.9, 0}, {0, 0}}, true},      {{{2.1, 0}, {0, 0}}, false},     /* horizon */
        {{{1, 0.9}, {0, 0}}, true},      {{{1, 1.1}, {0, 0}}, false},     /* personal space */
        {{{0.1, 0}, {0.7, 0}}, true},    {{{0.1, 0}, {1.3, 0}}, false},   /* approach */
        {{{-0.26, 1}, {1, -1}}, true},   {{{-0.28, 1}, {1, -1}}, false},  /* 104.6° and 105.6° */
        {{{0.1, 0.1}, {0.79, 0}}, true}, {{{0.1, 0.1}, {0.81, 0}}, false} /* relative speed */
    };
    crowd_perception_def def = defaults();
    def.least_relative_speed = 0.2;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        ck_assert_msg(between(def, self, cases[i].other).perceived == cases[i].perceived,
                      "case %zu", i);
}
END_TEST

START_TEST(the_nearest_perceived_encounter_is_chosen)
{
    crowd_perception_def def = defaults();
    int with_nobody = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        crowd_pedestrian self = random_person(seed, 99);
        crowd_pedestrian others[12];
        crowd_encounter expected = {INFINITY, def.horizon, def.personal_space, -1, 0};
        for (int i = 0; i < 12; i++) {
            others[i] = random_person(seed, (uint64_t)i);
            crowd_encounter e = between(def, self, others[i]);
            e.other = i;
            if (e.perceived && e.distance_to_interaction < expected.distance_to_interaction)
                expected = e;
        }
        crowd_encounter found;
        ck_assert_int_eq(
            crowd_perception_nearest(&def, &self, others, 12, &self.velocity, 1, &found), CROWD_OK);
        ck_assert_mem_eq(&found, &expected, sizeof found);
        with_nobody += found.other < 0;
    }
    ck_assert(with_nobody > 10 && with_nobody < 200);
}
END_TEST

START_TEST(equal_velocities_keep_their_distance)
{
    crowd_encounter e = between(defaults(), (crowd_pedestrian){{0, 0}, {1, 0}},
                                (crowd_pedestrian){{0.75, 1}, {1, 0}});
    ck_assert(e.time_to_interaction == 0 && e.closest_approach == 1.25 && !e.perceived);
}
END_TEST

START_TEST(surveyed_coordinates_lose_no_precision)
{
    crowd_encounter e = between(defaults(), (crowd_pedestrian){{395000, 5268000}, {1, 0}},
                                (crowd_pedestrian){{395002, 5268000.3}, {-1, 0}});
    ck_assert_double_eq_tol(e.closest_approach, 0.3, 1e-6);
}
END_TEST

START_TEST(the_cone_measures_the_density_of_a_lattice)
{
    enum {
        SIDE = 41
    };
    static crowd_pedestrian lattice[SIDE * SIDE];
    for (int row = 0; row < SIDE; row++)
        for (int column = 0; column < SIDE; column++)
            lattice[row * SIDE + column].position = (crowd_vec2){0.5 * column, 0.5 * row};
    crowd_perception_def def = defaults();
    def.cone_radius = 8;
    const crowd_pedestrian viewers[] = {
        {{10, 10}, {0.6, 0.8}}, {{10, 10}, {0, 0}}, {{24, 10}, {1, 0}}};
    double densities[3];
    ck_assert_int_eq(
        crowd_perception_density(&def, viewers, 3, lattice, (size_t)SIDE * SIDE, densities),
        CROWD_OK);
    ck_assert_double_eq_tol(densities[0], 4, 0.1);
    ck_assert_double_eq_tol(densities[1], 4, 0.1);
    ck_assert_double_eq(densities[2], 0); /* the crowd is behind */
}
END_TEST

START_TEST(bad_input_is_refused)
{
    crowd_perception_def def = defaults();
    crowd_pedestrian good = {{0, 0}, {1, 0}};
    crowd_pedestrian lost = {{INFINITY, 0}, {1, 0}};
    crowd_encounter e;
    double density = 0;
    ck_assert_int_eq(crowd_perception_pairwise(&def, &good, NULL, 0, NULL), CROWD_OK);
    ck_assert_int_ne(crowd_perception_pairwise(&def, &good, NULL, 1, &e), CROWD_OK);
    ck_assert_int_ne(crowd_perception_pairwise(NULL, &good, &good, 1, &e), CROWD_OK);
    ck_assert_int_ne(crowd_perception_nearest(&def, &good, &good, 1, &lost.position, 1, &e),
                     CROWD_OK);
    ck_assert_int_ne(crowd_perception_density(&def, &lost, 1, &good, 1, &density), CROWD_OK);
    def.field_of_view = 210; /* degrees by mistake */
    ck_assert_int_ne(crowd_perception_density(&def, &good, 1, &good, 1, &density), CROWD_OK);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, people_are_closest_at_the_time_to_interaction);
    tcase_add_test(tests, each_condition_of_perception_can_rule_someone_out);
    tcase_add_test(tests, the_nearest_perceived_encounter_is_chosen);
    tcase_add_test(tests, equal_velocities_keep_their_distance);
    tcase_add_test(tests, surveyed_coordinates_lose_no_precision);
    tcase_add_test(tests, the_cone_measures_the_density_of_a_lattice);
    tcase_add_test(tests, bad_input_is_refused);
}
