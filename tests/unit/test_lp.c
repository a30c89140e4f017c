/* The half-plane solver, against published values and a search of every edge in double precision.
 */
#include "base/random.h"
#include "base/vec2.h"
#include "support/suite.h"

#include <crowd/lp.h>

#include <string.h>

enum {
    MOST_PLANES = 24
};

static crowd_lp_def problem_of(const crowd_half_plane *planes, uint32_t count)
{
    crowd_lp_def def;
    ck_assert_int_eq(crowd_lp_def_init(&def, sizeof def), CROWD_OK);
    def.planes = planes;
    def.plane_count = count;
    return def;
}

static double cost(const crowd_lp_def *def, vec2 v)
{
    double off = vec2_distance(v, (vec2){def->target.x, def->target.y});
    return def->objective == CROWD_LP_NEAREST ? off : vec2_dot(v, v) + 2 * def->speed * off;
}

static vec2 normal_of(const crowd_half_plane *plane)
{
    return (vec2){plane->normal.x, plane->normal.y};
}

static double limit_of(const crowd_half_plane *plane, double slack)
{
    return plane->limit + (plane->hard ? 0 : slack);
}

static double violation(const crowd_lp_def *def, vec2 v, double slack)
{
    double worst = vec2_length(v) - def->top_speed;
    for (const crowd_half_plane *p = def->planes; p < def->planes + def->plane_count; p++)
        worst = greater(worst, vec2_dot(normal_of(p), v) - limit_of(p, slack));
    return worst;
}

/* Both costs are convex, so along an edge a ternary search finds the least. */
static double least_on_edge(const crowd_lp_def *def, uint32_t edge, double slack)
{
    vec2 along = vec2_left(normal_of(&def->planes[edge]));
    vec2 foot = vec2_scale(normal_of(&def->planes[edge]), limit_of(&def->planes[edge], slack));
    if (vec2_length(foot) > def->top_speed)
        return INFINITY;
    double high = sqrt(def->top_speed * def->top_speed - vec2_dot(foot, foot));
    double low = -high;
    for (const crowd_half_plane *p = def->planes; p < def->planes + def->plane_count; p++) {
        double slope = vec2_dot(normal_of(p), along);
        double room = limit_of(p, slack) - vec2_dot(normal_of(p), foot);
        if (slope > 1e-12)
            high = lesser(high, room / slope);
        else if (slope < -1e-12)
            low = greater(low, room / slope);
        else if (room < -1e-12)
            return INFINITY;
    }
    if (low > high)
        return INFINITY;
    while (high - low > 1e-8) {
        double third = (high - low) / 3;
        if (cost(def, vec2_along(foot, along, low + third)) <
            cost(def, vec2_along(foot, along, high - third)))
            high -= third;
        else
            low += third;
    }
    return cost(def, vec2_along(foot, along, low));
}

/* Infinite if no velocity is allowed. */
static double least_cost(const crowd_lp_def *def, double slack)
{
    vec2 target = {def->target.x, def->target.y};
    double speed = lesser(vec2_length(target), def->top_speed);
    if (def->objective == CROWD_LP_LEAST_EFFORT)
        speed = lesser(speed, def->speed);
    vec2 unhindered = vec2_scale(vec2_unit(target), speed);
    double least = violation(def, unhindered, slack) < 1e-12 ? cost(def, unhindered) : INFINITY;
    for (uint32_t edge = 0; edge < def->plane_count; edge++)
        least = lesser(least, least_on_edge(def, edge, slack));
    return least;
}

static double draw(uint64_t seed, uint64_t *counter, double low, double high)
{
    return low + (high - low) * random_uniform(seed, 0, (*counter)++);
}

/* Every other problem has its normals on eight directions, so that many are parallel or equal. */
static crowd_lp_def random_problem(uint64_t seed, crowd_half_plane *planes)
{
    uint64_t n = 0;
    crowd_lp_def def = problem_of(planes, (uint32_t)draw(seed, &n, 0, MOST_PLANES));
    double lowest = draw(seed, &n, -1.5, 0.3);
    for (uint32_t i = 0; i < def.plane_count; i++) {
        double angle = draw(seed, &n, 0, seed % 3 ? 8 : 3);
        angle = (seed % 2 ? angle : floor(angle)) * atan(1);
        bool hard = draw(seed, &n, 0, 1) < 0.25;
        planes[i] = (crowd_half_plane){
            {cos(angle), sin(angle)}, draw(seed, &n, hard ? 0.01 : lowest, 1.5), hard, 0};
    }
    double reach = pow(10, draw(seed, &n, -1, 2));
    def.objective = draw(seed, &n, 0, 1) < 0.7 ? CROWD_LP_LEAST_EFFORT : CROWD_LP_NEAREST;
    def.target.x = draw(seed, &n, -reach, reach);
    def.target.y = draw(seed, &n, -reach, reach);
    def.top_speed = draw(seed, &n, 0.3, 3);
    return def;
}

START_TEST(the_answer_is_the_best_allowed_with_the_least_slack)
{
    int relaxed = 0;
    const int problems = samples(20000);
    for (int seed = 0; seed < problems; seed++) {
        crowd_half_plane planes[MOST_PLANES];
        crowd_lp_def def = random_problem((uint64_t)seed, planes);
        crowd_vec2 answer = {NAN, NAN};
        double slack = NAN;
        crowd_status status = crowd_lp_solve(&def, &answer, &slack);
        vec2 v = {answer.x, answer.y};
        double least = least_cost(&def, slack);
        bool allowed = violation(&def, v, slack) < 2e-5;
        bool best = cost(&def, v) <= least + 3e-4;
        bool needed = slack < 2e-3 || least_cost(&def, slack - 2e-3) == INFINITY;
        if (status != CROWD_OK || !allowed || !best || !needed)
            ck_abort_msg(
                "seed %d: status %d, violation %g, cost %.9g of %.9g, slack %g (needed: %d)", seed,
                status, violation(&def, v, slack), cost(&def, v), least, slack, needed);
        relaxed += slack > 0;
    }
    ck_assert(relaxed > problems / 5 && relaxed < 4 * problems / 5);
}
END_TEST

START_TEST(least_effort_along_a_line_has_its_known_values)
{
    const double known[][3] = {
        {3, 1, 1.167753}, {0.8, 0.3, 0.636533}, {5, -4, 0.946886}, {1, 0, 1}};
    const crowd_half_plane line[] = {{{0, 1}, 0, 1, 0}, {{0, -5}, 0, 1, 0}};
    crowd_lp_def def = problem_of(line, 2);
    def.objective = CROWD_LP_LEAST_EFFORT;
    def.speed = sqrt(2.23 / 1.26);
    def.target = (crowd_vec2){known[_i][0], known[_i][1]};
    crowd_vec2 v;
    ck_assert_int_eq(crowd_lp_solve(&def, &v, NULL), CROWD_OK);
    ck_assert_double_eq_tol(v.x, known[_i][2], 5e-6);
    ck_assert_double_eq_tol(v.y, 0, 1e-6);
}
END_TEST

START_TEST(hard_half_planes_that_conflict_are_reported)
{
    const crowd_half_plane apart[] = {
        {{1, 0}, -0.2, 1, 0}, {{-1, 0}, -0.2, 1, 0}, {{0, 1}, 0, 0, 0}};
    const crowd_half_plane too_fast[] = {{{0, 1}, -3, 1, 0}};
    crowd_vec2 v;
    crowd_lp_def def = problem_of(apart, 3);
    ck_assert_int_eq(crowd_lp_solve(&def, &v, NULL), CROWD_ERROR_BLOCKED);
    def = problem_of(too_fast, 1);
    ck_assert_int_eq(crowd_lp_solve(&def, &v, NULL), CROWD_ERROR_BLOCKED);
}
END_TEST

static void refused(const crowd_lp_def *def, const char *member)
{
    crowd_vec2 v;
    ck_assert_int_eq(crowd_lp_solve(def, &v, NULL), CROWD_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(strstr(crowd_lp_def_error(def), member));
}

START_TEST(bad_problems_are_refused_by_name)
{
    crowd_half_plane plane = {{0, 0}, 1, 0, 0};
    crowd_lp_def def = problem_of(&plane, 1);
    refused(&def, "normal");
    plane = (crowd_half_plane){{1, 0}, NAN, 0, 0};
    refused(&def, "limit");
    def = problem_of(NULL, 1);
    refused(&def, "planes");
    def = problem_of(&plane, 257);
    refused(&def, "plane_count");
    def.top_speed = -1;
    refused(&def, "top_speed");
    def.speed = NAN;
    refused(&def, "def.speed");
    def.target.y = INFINITY;
    refused(&def, "target");
    def.objective = 2;
    refused(&def, "objective");
    refused(NULL, "def");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_answer_is_the_best_allowed_with_the_least_slack);
    tcase_add_loop_test(tests, least_effort_along_a_line_has_its_known_values, 0, 4);
    tcase_add_test(tests, hard_half_planes_that_conflict_are_reported);
    tcase_add_test(tests, bad_problems_are_refused_by_name);
}
