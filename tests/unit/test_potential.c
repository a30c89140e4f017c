/* The potentials against reference values, finite differences and the paper's section 3.1. */
#include "base/maths.h"
#include "base/random.h"
#include "support/suite.h"

#include <crowd/crowd.h>

/* A pedestrian at the origin and one other person. */
typedef struct pair {
    crowd_potential_def potential;
    crowd_perception_def perception;
    crowd_pedestrian self, other;
} pair;

static pair pair_of(crowd_vec2 offset, crowd_vec2 velocity, crowd_vec2 others_velocity)
{
    pair p = {.self = {{0, 0}, velocity}, .other = {offset, others_velocity}};
    ck_assert_int_eq(crowd_potential_def_init(&p.potential, sizeof p.potential), CROWD_OK);
    ck_assert_int_eq(crowd_perception_def_init(&p.perception, sizeof p.perception), CROWD_OK);
    return p;
}

/* Eq. 22 with s = 1. */
static pair frontal(double half_distance, double horizon, double personal_space)
{
    pair p = pair_of((crowd_vec2){2 * half_distance, 0}, (crowd_vec2){1, 0}, (crowd_vec2){-1, 0});
    p.perception.horizon = horizon;
    p.perception.personal_space = personal_space;
    return p;
}

static double value_at(pair p, crowd_potential_kind kind, crowd_vec2 velocity, crowd_vec2 *gradient)
{
    double value = NAN;
    p.potential.kind = kind;
    ck_assert_int_eq(crowd_potential_evaluate(&p.potential, &p.perception, &p.self, &p.other, 1,
                                              &velocity, 1, &value, gradient),
                     CROWD_OK);
    return value;
}

static crowd_vec2 choice_of(pair p, crowd_potential_kind kind, uint32_t directions)
{
    crowd_vec2 velocity;
    p.potential.kind = kind;
    p.potential.directions = directions;
    ck_assert_int_eq(
        crowd_potential_minimise(&p.potential, &p.perception, &p.self, &p.other, 1, &velocity),
        CROWD_OK);
    return velocity;
}

static crowd_encounter encounter_at(pair p, crowd_vec2 velocity)
{
    crowd_encounter e;
    p.self.velocity = velocity;
    ck_assert_int_eq(crowd_perception_pairwise(&p.perception, &p.self, &p.other, 1, &e), CROWD_OK);
    return e;
}

static void assert_close(double actual, double expected)
{
    ck_assert_double_eq_tol(actual, expected, expected == 0 ? 1e-7 : 1e-5 * fabs(expected));
}

/* From an independent implementation in double precision. */
static const struct reference {
    crowd_vec2 offset, velocity, others_velocity, target;
    double gain, speed_gain, horizon, personal_space;
    double time, distance, approach, plain, graded, speed_keeping;
    crowd_vec2 gradient;
} references[] = {
    /* clang-format off */
    {{2, 0}, {1, 0}, {-1, 0}, {1, 0}, 1, 1, 2, 1,
     1, 1, 0, 0.5, 2, 2, {0, 2}},
    {{2, 0.3}, {1, 0}, {-1, 0}, {1, 0}, 1, 1, 2, 1,
     1, 1, 0.3, 0.5, 1.445, 1.445, {-0.765, 1.66175}},
    {{1.5, -1}, {1.2, 0.1}, {0, 1}, {1.33, 0}, 1, 1, 2, 1,
     1.2, 1.444991, 0.1, 0.439188, 3.091697, 3.142545, {1.841888, 3.860697}},
    {{0.8, 0.2}, {1.5, 0}, {0.5, 0}, {1.33, 0}, 1, 1, 2, 1,
     0.8, 1.2, 0.2, 0.3698, 2.645, 2.760729, {1.1673, 3.105}},
    {{1.5, -0.4}, {1, 0.2}, {0, 0}, {1.2, 0.5}, 1, 1, 2, 1,
     1.365385, 1.392425, 0.686406, 0.767896, 1.370017, 1.581267, {-2.227060, -3.299526}},
    {{1, 0.5}, {1, 0.2}, {2, 0}, {1.33, 0}, 1, 1, 2, 1,
     -0.865385, -0.882523, 0.686406, 0.2978, 0.2978, 0.563448, {-2.7778, 0.50844}},
    {{1.5, -1}, {1.2, 0.1}, {0, 1}, {1.33, 0}, 0.7, 0.3, 3, 0.5,
     1.2, 1.444991, 0.1, 1.788662, 4.645815, 4.661069, {5.117269, 8.030842}},
    /* clang-format on */
};

START_TEST(matches_the_reference_values)
{
    for (size_t i = 0; i < sizeof references / sizeof *references; i++) {
        const struct reference *r = &references[i];
        pair p = pair_of(r->offset, r->velocity, r->others_velocity);
        p.potential.target_velocity = r->target;
        p.potential.gain = r->gain;
        p.potential.speed_gain = r->speed_gain;
        p.perception.horizon = r->horizon;
        p.perception.personal_space = r->personal_space;

        crowd_encounter e = encounter_at(p, r->velocity);
        assert_close(e.time_to_interaction, r->time);
        assert_close(e.distance_to_interaction, r->distance);
        assert_close(e.closest_approach, r->approach);
        crowd_vec2 gradient;
        assert_close(value_at(p, CROWD_POTENTIAL_DISTANCE, r->velocity, NULL), r->plain);
        assert_close(value_at(p, CROWD_POTENTIAL_SEVERITY, r->velocity, NULL), r->graded);
        assert_close(value_at(p, CROWD_POTENTIAL_SPEED, r->velocity, &gradient), r->speed_keeping);
        assert_close(gradient.x, r->gradient.x);
        assert_close(gradient.y, r->gradient.y);
    }
}
END_TEST

/* Eqs. 3, 5, 6, 11, 28 and 29 as printed, in double precision, which differences need. */
static double as_printed(const pair *p, crowd_potential_kind kind, bool perceived, vec2 v)
{
    vec2 offset = {p->other.position.x, p->other.position.y};
    vec2 relative = {p->other.velocity.x - v.x, p->other.velocity.y - v.y};
    vec2 target = {p->potential.target_velocity.x, p->potential.target_velocity.y};
    double horizon = p->perception.horizon;
    double space = p->perception.personal_space;
    double along = vec2_dot(offset, relative);
    double relative_squared = vec2_dot(relative, relative);
    double distance = perceived ? -along / relative_squared * vec2_length(v) : horizon;
    double approach = perceived && kind != CROWD_POTENTIAL_DISTANCE
                          ? sqrt(vec2_dot(offset, offset) - along * along / relative_squared)
                          : space;
    vec2 error = vec2_sub(vec2_scale(v, distance * approach), vec2_scale(target, horizon * space));
    double excess = kind == CROWD_POTENTIAL_SPEED ? vec2_dot(v, v) - vec2_dot(target, target) : 0;
    return p->potential.gain / (2 * space * space) * vec2_dot(error, error) +
           p->potential.speed_gain / 2 * excess * excess;
}

static crowd_vec2 random_point(uint64_t trial, uint64_t which, double extent)
{
    return (crowd_vec2){extent * (2 * random_uniform(1, trial, 2 * which) - 1),
                        extent * (2 * random_uniform(1, trial, 2 * which + 1) - 1)};
}

static pair random_pair(uint64_t trial)
{
    pair p = pair_of(random_point(trial, 0, 2), random_point(trial, 1, 1.5),
                     random_point(trial, 2, 1.5));
    p.potential.target_velocity = random_point(trial, 3, 1.5);
    p.potential.gain = 0.2 + random_uniform(2, trial, 0);
    p.potential.speed_gain = 0.2 + random_uniform(2, trial, 1);
    p.perception.horizon = 1 + 3 * random_uniform(2, trial, 2);
    p.perception.personal_space = 0.4 + random_uniform(2, trial, 3);
    return p;
}

START_TEST(gradients_match_central_differences)
{
    const double h = 1e-6;
    int perceived = 0;
    for (uint64_t trial = 0; trial < 9000; trial++) {
        crowd_potential_kind kind = (crowd_potential_kind)(trial % 3);
        pair p = random_pair(trial);
        vec2 v = {p.self.velocity.x, p.self.velocity.y};
        crowd_encounter e = encounter_at(p, p.self.velocity);
        if (e.closest_approach < 1e-3)
            continue; /* the kink */
        perceived += (int)e.perceived;

        crowd_vec2 gradient;
        double value = value_at(p, kind, p.self.velocity, &gradient);
        ck_assert_double_eq_tol(value, as_printed(&p, kind, e.perceived, v), 1e-5 * (1 + value));
        vec2 expected = {as_printed(&p, kind, e.perceived, (vec2){v.x + h, v.y}) -
                             as_printed(&p, kind, e.perceived, (vec2){v.x - h, v.y}),
                         as_printed(&p, kind, e.perceived, (vec2){v.x, v.y + h}) -
                             as_printed(&p, kind, e.perceived, (vec2){v.x, v.y - h})};
        expected = vec2_scale(expected, 0.5 / h);
        ck_assert_double_lt(vec2_distance((vec2){gradient.x, gradient.y}, expected),
                            1e-4 * (1 + vec2_length(expected)));
    }
    ck_assert_int_gt(perceived, 1000);
}
END_TEST

START_TEST(a_frontal_encounter_follows_equations_23_to_25)
{
    const double horizon = 2;
    const double space = 0.4;
    for (int tenths = 3; tenths < 20; tenths++) {
        double d = 0.1 * tenths;
        pair p = frontal(d, horizon, space);
        double edge = acos(1 - space * space / (2 * d * d));
        for (int step = -100; step <= 100; step++) {
            double angle = 0.015 * step;
            crowd_vec2 v = {cos(angle), sin(angle)};
            crowd_encounter e = encounter_at(p, v);
            assert_close(e.time_to_interaction, d);
            assert_close(e.distance_to_interaction, d);
            assert_close(e.closest_approach, sqrt(2 * d * d * (1 - v.x)));
            ck_assert_int_eq(e.perceived, fabs(angle) < edge);
            double expected = e.perceived ? (horizon * horizon + d * d) / 2 - horizon * d * v.x
                                          : horizon * horizon * (1 - v.x);
            ck_assert_double_eq_tol(value_at(p, CROWD_POTENTIAL_DISTANCE, v, NULL), expected, 1e-5);
        }
    }
}
END_TEST

/* Eq. 26 holds at every distance when L < 4R, which is eq. 27. */
START_TEST(the_plain_potential_evades_only_where_equation_26_fails)
{
    const double horizon = 2;
    const double ratios[] = {2, 3.9, 4.1, 5};
    for (int i = 0; i < 4; i++) {
        double space = horizon / ratios[i];
        int evasions = 0;
        for (int step = 30; step < 100; step++) {
            double d = 0.02 * step;
            double margin = d * (horizon - d) - horizon * space;
            bool evades =
                choice_of(frontal(d, horizon, space), CROWD_POTENTIAL_DISTANCE, 3601).y < 0;
            if (fabs(margin) > 0.005) /* the spacing of the directions */
                ck_assert_int_eq(evades, margin > 0);
            evasions += evades;
        }
        ck_assert_int_eq(evasions > 0, ratios[i] > 4);
    }
}
END_TEST

START_TEST(the_graded_potential_evades_to_the_right_whatever_the_horizon)
{
    for (int step = 30; step < 100; step++) {
        pair p = frontal(0.02 * step, 2, 1);
        crowd_vec2 velocity = choice_of(p, CROWD_POTENTIAL_SEVERITY, 211);
        ck_assert_double_lt(velocity.y, 0);
        ck_assert_double_gt(encounter_at(p, velocity).closest_approach, 0.4); /* a body */
    }
}
END_TEST

START_TEST(a_search_finds_the_cheapest_of_its_velocities)
{
    for (uint64_t trial = 0; trial < 300; trial++) {
        pair p = random_pair(trial);
        p.potential.speeds = 3;
        vec2 target = {p.potential.target_velocity.x, p.potential.target_velocity.y};
        double least = INFINITY;
        for (int i = 0; i < 3 * 15; i++) {
            int turns = i / 3;
            vec2 v = vec2_rotate(vec2_scale(target, (i % 3 + 1) / 3.0),
                                 maths_direction((turns - 7) * PI / 12));
            least = lesser(least, value_at(p, CROWD_POTENTIAL_SPEED, (crowd_vec2){v.x, v.y}, NULL));
        }
        double found =
            value_at(p, CROWD_POTENTIAL_SPEED, choice_of(p, CROWD_POTENTIAL_SPEED, 15), NULL);
        ck_assert_double_eq_tol(found, least, 1e-6 + 1e-3 * least);
    }
}
END_TEST

START_TEST(keeping_right_turns_only_near_misses_of_oncoming_people)
{
    const struct {
        double aside, others_speed;
        bool veers_right;
    } cases[] = {{-0.1, -1, true}, {-0.3, -1, false}, {-0.1, 0, false}, {0.1, 0, true}};
    for (int i = 0; i < 4; i++) {
        pair p = pair_of((crowd_vec2){1.5, cases[i].aside}, (crowd_vec2){1, 0},
                         (crowd_vec2){cases[i].others_speed, 0});
        p.potential.veer_right = 0.2;
        crowd_vec2 gradient;
        value_at(p, CROWD_POTENTIAL_SPEED, p.self.velocity, &gradient);
        ck_assert_int_eq(gradient.y > 0, cases[i].veers_right);
    }
}
END_TEST

START_TEST(standing_still_and_equal_velocities_give_the_lone_potential)
{
    pair p = pair_of((crowd_vec2){0.5, 0}, (crowd_vec2){0, 0}, (crowd_vec2){-1, 0});
    crowd_vec2 gradient;
    assert_close(value_at(p, CROWD_POTENTIAL_SEVERITY, p.self.velocity, &gradient), 2);
    assert_close(gradient.x, -4);
    assert_close(value_at(p, CROWD_POTENTIAL_SEVERITY, p.other.velocity, &gradient), 8);
    assert_close(gradient.x, -8);
}
END_TEST

START_TEST(bad_input_is_refused_and_nothing_is_written)
{
    pair bad[6];
    for (int i = 0; i < 6; i++)
        bad[i] = frontal(1, 2, 1);
    bad[0].potential.kind = 3;
    bad[1].potential.gain = -1;
    bad[2].potential.directions = 14;
    bad[3].potential.size = 4;
    bad[4].perception.personal_space = 0;
    bad[5].other.velocity.y = NAN;
    for (pair *p = bad; p < bad + 6; p++) {
        double value = 7;
        crowd_vec2 velocity = {7, 7};
        ck_assert_int_ne(crowd_potential_evaluate(&p->potential, &p->perception, &p->self,
                                                  &p->other, 1, &velocity, 1, &value, NULL),
                         CROWD_OK);
        ck_assert_int_ne(crowd_potential_minimise(&p->potential, &p->perception, &p->self,
                                                  &p->other, 1, &velocity),
                         CROWD_OK);
        ck_assert(value == 7 && velocity.x == 7);
    }
}
END_TEST

static crowd_vec2 gradient_of(pair p, crowd_potential_kind kind)
{
    crowd_vec2 gradient;
    value_at(p, kind, p.self.velocity, &gradient);
    return gradient;
}

START_TEST(persistence_restores_the_drive_of_someone_alone)
{
    /* τ = 1, so D = 0.5, C = 0.3 and g = 0.15. The drive k g (g v − L v*) becomes k L² (v − v*). */
    pair p = pair_of((crowd_vec2){1.5, 0.3}, (crowd_vec2){0.5, 0}, (crowd_vec2){-1, 0});
    crowd_vec2 printed = gradient_of(p, CROWD_POTENTIAL_SEVERITY);
    for (int i = 1; i <= 4; i++) {
        p.potential.persistence = i / 4.0;
        crowd_vec2 persistent = gradient_of(p, CROWD_POTENTIAL_SEVERITY);
        ck_assert_double_eq_tol(persistent.x - printed.x,
                                i / 4.0 * (4 * (0.5 - 1) - 0.15 * (0.15 * 0.5 - 2)), 1e-5);
        ck_assert_double_eq_tol(persistent.y, printed.y, 1e-6);
    }
}
END_TEST

START_TEST(evasion_leads_to_the_sideways_speed_that_clears_the_personal_space)
{
    for (int i = 0; i < 12; i++) {
        double time = 0.25 * (1 + i % 6);
        double aside = i < 6 ? 0.3 : -0.3;
        pair p = pair_of((crowd_vec2){2 * time, aside}, (crowd_vec2){1, 0}, (crowd_vec2){-1, 0});
        pair evading = p;
        evading.potential.evasion = 8;
        evading.potential.evasion_time = 0.6;
        double expected = copysign(8 * (1 - 0.3) / fmax(time, 0.6), aside);
        for (crowd_potential_kind kind = 0; kind <= CROWD_POTENTIAL_DISTANCE; kind++) {
            crowd_vec2 printed = gradient_of(p, kind);
            crowd_vec2 evasive = gradient_of(evading, kind);
            ck_assert_double_eq_tol(evasive.x, printed.x, 1e-6);
            ck_assert_double_eq_tol(evasive.y - printed.y,
                                    kind == CROWD_POTENTIAL_DISTANCE ? 0 : expected, 1e-5);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, persistence_restores_the_drive_of_someone_alone);
    tcase_add_test(tests, evasion_leads_to_the_sideways_speed_that_clears_the_personal_space);
    tcase_add_test(tests, matches_the_reference_values);
    tcase_add_test(tests, gradients_match_central_differences);
    tcase_add_test(tests, a_frontal_encounter_follows_equations_23_to_25);
    tcase_add_test(tests, the_plain_potential_evades_only_where_equation_26_fails);
    tcase_add_test(tests, the_graded_potential_evades_to_the_right_whatever_the_horizon);
    tcase_add_test(tests, a_search_finds_the_cheapest_of_its_velocities);
    tcase_add_test(tests, keeping_right_turns_only_near_misses_of_oncoming_people);
    tcase_add_test(tests, standing_still_and_equal_velocities_give_the_lone_potential);
    tcase_add_test(tests, bad_input_is_refused_and_nothing_is_written);
}
