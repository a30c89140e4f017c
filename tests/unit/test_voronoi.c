/* The Voronoi cell against brute force, which knows only the distance from a point to a segment. */
#include "perception/voronoi.h"
#include "support/suite.h"

#include <math.h>

enum {
    MOST_SITES = 16,
    SCENES = 150
};

static const double horizon = 50;
static const double pi = 3.14159265358979323846;

typedef enum scene_kind {
    SCATTERED,
    PARALLEL,
    COLLINEAR,
    TOUCHING_EACH_OTHER,
    TOUCHING_THE_OWNER,
    ZERO_LENGTH,
    ON_A_GRID,
    KIND_COUNT
} scene_kind;

typedef struct scene {
    segment own, sites[MOST_SITES];
    int32_t count;
    voronoi_cell cell;
} scene;

static double uniform(uint64_t *state, double low, double high)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(*state >> 11U) / 9007199254740992.0;
}

static vec2 between(vec2 a, vec2 b, double share)
{
    return (vec2){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

static double apart(vec2 a, vec2 b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static double distance_to(segment site, vec2 p)
{
    vec2 span = {site.b.x - site.a.x, site.b.y - site.a.y};
    double full = span.x * span.x + span.y * span.y;
    double share = full > 0 ? ((p.x - site.a.x) * span.x + (p.y - site.a.y) * span.y) / full : 0;
    share = share < 0 ? 0 : share;
    return apart(p, between(site.a, site.b, share > 1 ? 1 : share));
}

static double distance_to_others(const scene *s, vec2 p)
{
    double least = HUGE_VAL;
    for (int32_t i = 0; i < s->count; i++) {
        double distance = distance_to(s->sites[i], p);
        least = distance < least ? distance : least;
    }
    return least;
}

static segment site_at(vec2 centre, double angle, double length)
{
    vec2 half = {0.5 * length * cos(angle), 0.5 * length * sin(angle)};
    return (segment){vec2_sub(centre, half), vec2_add(centre, half)};
}

static vec2 on_grid(vec2 p)
{
    return (vec2){round(p.x * 4) / 4, round(p.y * 4) / 4};
}

static segment random_site(const scene *s, scene_kind kind, double own_angle, uint64_t *state)
{
    double bearing = uniform(state, 0, 2 * pi);
    double range = uniform(state, 0.2, 1);
    vec2 centre = {range * cos(bearing), range * sin(bearing)};
    double angle = uniform(state, 0, pi);
    double length = uniform(state, 0.05, 0.5);
    /* An end twice in three times, else somewhere between. */
    double share = fmin(fmax(uniform(state, -1, 2), 0), 1);
    segment site = site_at(centre, angle, length);
    if (kind == PARALLEL)
        return site_at(centre, own_angle, length);
    if (kind == COLLINEAR && s->count < 4) {
        double offset = (s->count % 2 ? 1 : -1) * (range + 0.25);
        return site_at((vec2){offset * cos(own_angle), offset * sin(own_angle)}, own_angle, length);
    }
    if (kind == TOUCHING_EACH_OTHER && s->count % 2)
        site.a = between(s->sites[s->count - 1].a, s->sites[s->count - 1].b, share);
    if (kind == TOUCHING_THE_OWNER && s->count < 2)
        site.a = between(s->own.a, s->own.b, share);
    if (kind == ZERO_LENGTH && share < 1)
        site.b = site.a;
    return kind == ON_A_GRID ? (segment){on_grid(site.a), on_grid(site.b)} : site;
}

static void make_scene(scene *s, int kind, int seed)
{
    uint64_t state = (uint64_t)seed * KIND_COUNT + (uint64_t)kind;
    uniform(&state, 0, 1);
    double angle = uniform(&state, 0, 2 * pi);
    s->own = site_at((vec2){0, 0}, angle, kind == ZERO_LENGTH && seed % 2 ? 0 : 0.3);
    if (kind == ON_A_GRID)
        s->own = (segment){on_grid(s->own.a), on_grid(s->own.b)};
    int32_t count = 4 + seed % (MOST_SITES - 3);
    for (s->count = 0; s->count < count; s->count++)
        s->sites[s->count] = random_site(s, (scene_kind)kind, angle, &state);
    ck_assert(voronoi_cell_build(&s->cell, s->own, voronoi_sites_in(s->sites, s->count), horizon));
}

static vec2 point_on(const voronoi_edge *edge, double t)
{
    return between(between(edge->from, edge->control, t), between(edge->control, edge->to, t), t);
}

/* Walks out from the own segment, by bisection, to the last point that no site is nearer to. */
static double brute_radius(const scene *s, vec2 foot, vec2 direction)
{
    double inside = 0;
    double outside = horizon;
    for (int i = 0; i < 30; i++) {
        double radius = 0.5 * (inside + outside);
        vec2 p = vec2_add(foot, vec2_scale(direction, radius));
        *(distance_to_others(s, p) < radius - 1e-12 ? &outside : &inside) = radius;
    }
    return outside;
}

/* The outline of a cell as sampled by rays at right angles to the own segment. */
typedef struct survey {
    double area, radius;
} survey;

static survey brute_survey(const scene *s, int rays)
{
    survey found = {0};
    double length = apart(s->own.a, s->own.b);
    double heading = atan2(s->own.b.y - s->own.a.y, s->own.b.x - s->own.a.x);
    for (int half = 0; half < 2; half++) {
        double right = heading + (half - 0.5) * pi;
        for (int i = 0; i < rays; i++) {
            double share = (i + 0.5) / rays;
            double flank =
                brute_radius(s, between(s->own.a, s->own.b, share), (vec2){cos(right), sin(right)});
            double tip = brute_radius(s, half ? s->own.a : s->own.b,
                                      (vec2){cos(right + share * pi), sin(right + share * pi)});
            found.area += (flank * length + 0.5 * tip * tip * pi) / rays;
            found.radius = fmax(found.radius, fmax(flank, tip));
        }
    }
    return found;
}

START_TEST(edges_are_as_near_to_their_neighbour_as_to_the_owner_and_nobody_is_nearer)
{
    double worst = 0;
    for (int seed = 0; seed < samples(10 * SCENES); seed++) {
        scene s;
        make_scene(&s, _i, seed);
        for (int32_t i = 0; i < s.cell.edge_count; i++) {
            const voronoi_edge *edge = &s.cell.edges[i];
            for (int step = 0; step <= 4 && edge->site != VORONOI_HORIZON; step++) {
                vec2 p = point_on(edge, step / 4.0);
                double own = distance_to(s.own, p);
                double error = fabs(distance_to(s.sites[edge->site], p) - own) +
                               fabs(distance_to_others(&s, p) - own);
                worst = error <= worst ? worst : error;
            }
        }
        if (!(worst < 1e-5))
            ck_abort_msg("seed %d is off by %g m", seed, worst);
    }
}
END_TEST

START_TEST(area_and_boundedness_match_a_survey_by_rays)
{
    int compared = 0;
    for (int seed = 0; seed < SCENES / 3; seed++) {
        scene s;
        make_scene(&s, _i, seed);
        survey found = brute_survey(&s, 300);
        /* The rays can miss a thin spike, so cells that reach far prove nothing either way. */
        if (found.radius >= horizon)
            ck_assert(!s.cell.bounded && isinf(s.cell.area));
        if (found.radius < 1.5) {
            ck_assert_msg(fabs(s.cell.area - found.area) < 0.005 * found.area + 5e-4,
                          "seed %d: %g against %g", seed, s.cell.area, found.area);
            compared++;
        }
    }
    ck_assert_int_ge(compared, 10);
}
END_TEST

static double brute_link_length(segment a, segment b)
{
    double low = 0; /* distance to a segment is convex, so a ternary search finds its minimum */
    double high = 1;
    for (int i = 0; i < 60; i++) {
        double third = (high - low) / 3;
        if (distance_to(b, between(a.a, a.b, low + third)) <
            distance_to(b, between(a.a, a.b, high - third)))
            high -= third;
        else
            low += third;
    }
    return distance_to(b, between(a.a, a.b, low));
}

static void check_opening(const scene *s, const voronoi_opening *opening)
{
    segment right = s->sites[opening->right];
    segment left = s->sites[opening->left];
    vec2 vertex = voronoi_candidate(&s->cell, opening, VORONOI_VERTEX);
    vec2 midpoint = voronoi_candidate(&s->cell, opening, VORONOI_MIDPOINT);
    vec2 limited = voronoi_candidate(&s->cell, opening, VORONOI_LIMITED_MIDPOINT);
    double half_link = 0.5 * brute_link_length(right, left);
    ck_assert_double_le(fabs(distance_to(right, midpoint) - half_link) +
                            fabs(distance_to(left, midpoint) - half_link),
                        1e-8);
    ck_assert_double_le(fabs(distance_to(right, vertex) - distance_to(s->own, vertex)) +
                            fabs(distance_to(left, vertex) - distance_to(s->own, vertex)),
                        1e-5);
    vec2 centre = between(s->own.a, s->own.b, 0.5);
    ck_assert_double_eq_tol(apart(limited, centre),
                            fmax(apart(vertex, centre), apart(midpoint, centre)), 1e-9);
}

START_TEST(vertices_are_equidistant_and_midpoints_halve_the_shortest_link)
{
    int openings = 0;
    for (int seed = 0; seed < samples(SCENES); seed++) {
        scene s;
        make_scene(&s, _i, seed);
        for (int32_t i = 0; i < s.cell.edge_count; i++) {
            voronoi_opening opening;
            if (voronoi_cell_opening(&s.cell, i, &opening)) {
                check_opening(&s, &opening);
                openings++;
            }
        }
    }
    ck_assert_int_ge(openings, 2 * SCENES);
}
END_TEST

/* Together with the test of the edges, this shows that no edge or vertex is missing. */
START_TEST(the_outline_is_closed)
{
    for (int seed = 0; seed < samples(SCENES); seed++) {
        scene s;
        make_scene(&s, _i, seed);
        double widest = 0;
        for (int32_t i = 0; i < s.cell.edge_count; i++) {
            vec2 next = s.cell.edges[(i + 1) % s.cell.edge_count].from;
            widest = fmax(widest, apart(s.cell.edges[i].to, next));
        }
        ck_assert_msg(widest < 1e-4, "seed %d has a gap of %g m", seed, widest);
    }
}
END_TEST

START_TEST(a_square_lattice_has_four_openings_and_is_dense_up_to_the_limit)
{
    segment sites[8];
    for (int i = 0; i < 8; i++) {
        int place = i < 4 ? i : i + 1;
        int row = place / 3;
        sites[i] = site_at((vec2){0.5 * (place % 3 - 1), 0.5 * (row - 1)}, 0, 0);
    }
    voronoi_cell cell;
    ck_assert(voronoi_cell_build(&cell, (segment){0}, voronoi_sites_in(sites, 8), horizon));
    int openings = 0;
    voronoi_opening opening;
    for (int32_t i = 0; i < cell.edge_count; i++)
        openings += voronoi_cell_opening(&cell, i, &opening);
    ck_assert_int_eq(openings, 4);
    ck_assert_double_eq_tol(cell.area, 0.25, 1e-12);
    ck_assert(voronoi_cell_is_dense(&cell, 0.32));
    ck_assert(!voronoi_cell_is_dense(&cell, 0.24));
    ck_assert(voronoi_cell_build(&cell, (segment){0}, voronoi_sites_in(sites, 5), horizon));
    ck_assert(!voronoi_cell_is_dense(&cell, HUGE_VAL));
}
END_TEST

START_TEST(parallel_neighbours_are_linked_in_the_middle_of_their_overlap)
{
    const segment sites[2] = {{{1, -1}, {3, -1}}, {{4, 1}, {2, 1}}};
    voronoi_cell cell;
    ck_assert(voronoi_cell_build(&cell, (segment){0}, voronoi_sites_in(sites, 2), horizon));
    voronoi_opening opening;
    int32_t index = 0;
    while (!voronoi_cell_opening(&cell, index, &opening))
        ck_assert_int_lt(++index, cell.edge_count);
    vec2 midpoint = voronoi_candidate(&cell, &opening, VORONOI_MIDPOINT);
    ck_assert_double_le(apart(midpoint, (vec2){2.5, 0}), 1e-12);
    ck_assert_int_eq(opening.right, 0);
}
END_TEST

START_TEST(an_outline_of_too_many_edges_is_refused)
{
    segment ring[3 * VORONOI_MAX_EDGES];
    const int32_t count = 3 * VORONOI_MAX_EDGES;
    for (int32_t i = 0; i < count; i++)
        ring[i] = site_at((vec2){cos(2 * pi * i / count), sin(2 * pi * i / count)}, 0, 0);
    voronoi_cell cell;
    ck_assert(!voronoi_cell_build(&cell, (segment){0}, voronoi_sites_in(ring, count), horizon));
    ck_assert(!voronoi_cell_build(&cell, (segment){0}, voronoi_sites_in(ring, count / 2), horizon));
    ck_assert(voronoi_cell_build(&cell, (segment){0}, voronoi_sites_in(ring, count / 4), horizon));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests,
                        edges_are_as_near_to_their_neighbour_as_to_the_owner_and_nobody_is_nearer,
                        0, KIND_COUNT);
    tcase_add_loop_test(tests, area_and_boundedness_match_a_survey_by_rays, 0, KIND_COUNT);
    tcase_add_loop_test(tests, vertices_are_equidistant_and_midpoints_halve_the_shortest_link, 0,
                        KIND_COUNT);
    tcase_add_loop_test(tests, the_outline_is_closed, 0, KIND_COUNT);
    tcase_add_test(tests, a_square_lattice_has_four_openings_and_is_dense_up_to_the_limit);
    tcase_add_test(tests, parallel_neighbours_are_linked_in_the_middle_of_their_overlap);
    tcase_add_test(tests, an_outline_of_too_many_edges_is_refused);
}
