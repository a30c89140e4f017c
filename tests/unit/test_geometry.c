/* Polygons and the index of walls, against closed forms and a search of every wall. */
#include "base/maths.h"
#include "base/random.h"
#include "geometry/site.h"
#include "support/suite.h"

static const allocator memory = {0};

static polygon_fault make(polygon *area, const vec2 *points, const uint32_t *sizes, uint32_t rings)
{
    vec2 where;
    return polygon_create(area, &memory, points, sizes, rings, &where);
}

static polygon_fault fault_of(const vec2 *points, const uint32_t *sizes, uint32_t rings)
{
    polygon area;
    polygon_fault fault = make(&area, points, sizes, rings);
    if (fault == POLYGON_OK)
        polygon_release(&area, &memory);
    return fault;
}

START_TEST(a_ring_within_a_ring_is_a_hole_whatever_its_winding)
{
    const vec2 points[] = {{0, 0}, {0, 4}, {4, 4}, {4, 2}, {4, 0},
                           {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}};
    polygon area;
    ck_assert_int_eq(make(&area, points, (uint32_t[]){6, 4}, 2), POLYGON_OK);
    ck_assert_uint_eq(area.edge_count, 8);
    ck_assert_double_eq(polygon_area(&area), 15);
    ck_assert(polygon_contains(&area, (vec2){3, 2}) && !polygon_contains(&area, (vec2){1.5, 1.5}));
    ck_assert(vec2_equal(polygon_nearest(&area, (vec2){1.25, 1.5}), (vec2){1, 1.5}));
    ck_assert(polygon_meets(&area, (segment){{-1, 3}, {5, 3}}));
    ck_assert(!polygon_meets(&area, (segment){{1.2, 1.2}, {1.8, 1.8}}));
    polygon_release(&area, &memory);
}
END_TEST

START_TEST(rings_may_touch_but_not_cross_or_be_flat)
{
    const vec2 bow[] = {{0, 0}, {2, 2}, {2, 0}, {0, 3}};
    const vec2 flat[] = {{0, 0}, {1, 1}, {3, 3}};
    const vec2 touching[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {2, 0}, {3, 1}, {1, 1}};
    const vec2 crossing[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {2, -1}, {3, 1}, {1, 1}};
    ck_assert_int_eq(fault_of(bow, (uint32_t[]){4}, 1), POLYGON_CROSSES);
    ck_assert_int_eq(fault_of(flat, (uint32_t[]){3}, 1), POLYGON_NO_AREA);
    ck_assert_int_eq(fault_of(touching, (uint32_t[]){4, 3}, 2), POLYGON_OK);
    ck_assert_int_eq(fault_of(crossing, (uint32_t[]){4, 3}, 2), POLYGON_CROSSES);
}
END_TEST

START_TEST(rings_that_cross_along_shared_edges_are_refused)
{
    const vec2 overlapping[] = {{0, 0}, {2, 0}, {2, 1}, {0, 1}, {1, 0}, {3, 0}, {3, 1}, {1, 1}};
    const vec2 abutting[] = {{0, 0}, {2, 0}, {2, 1}, {0, 1}, {2, 0}, {3, 0}, {3, 2}, {2, 2}};
    ck_assert_int_eq(fault_of(overlapping, (uint32_t[]){4, 4}, 2), POLYGON_CROSSES);
    ck_assert_int_eq(fault_of(abutting, (uint32_t[]){4, 4}, 2), POLYGON_OK);
}
END_TEST

/* On so small a lattice, rings often meet at corners and along edges. */
START_TEST(accepted_rings_wind_once_round_the_inside_and_not_round_the_outside)
{
    int accepted = 0;
    int wrong = 0;
    for (uint64_t trial = 0; trial < 200000; trial++) {
        const uint32_t sizes[] = {4, 4, 3};
        vec2 points[11];
        for (uint64_t i = 0; i < COUNT_OF(points); i++)
            points[i] = (vec2){floor(4 * random_uniform(3, trial, i)),
                               floor(4 * random_uniform(4, trial, i))};
        polygon area;
        if (make(&area, points, sizes, 2 + trial % 2) != POLYGON_OK)
            continue;
        accepted++;
        for (uint64_t i = 0; i < 50; i++) {
            vec2 probe = {3 * random_uniform(5, trial, i), 3 * random_uniform(6, trial, i)};
            int winding = 0;
            for (uint32_t k = 0; k < area.edge_count; k++)
                winding += segment_winding(area.edges[k], probe);
            wrong += winding != 0 && winding != 1;
        }
        polygon_release(&area, &memory);
    }
    ck_assert_int_gt(accepted, 1000);
    ck_assert_int_eq(wrong, 0);
}
END_TEST

static vec2 random_point(uint64_t subject, uint64_t counter, double width)
{
    return (vec2){width * (random_uniform(1, subject, counter) - 0.5),
                  width * (random_uniform(2, subject, counter) - 0.5)};
}

START_TEST(the_index_finds_what_a_search_of_every_wall_finds)
{
    enum {
        SHAPES = 60
    };
    site ground = {0};
    polygon areas[SHAPES];
    for (uint32_t i = 0; i < SHAPES; i++) {
        vec2 corners[3];
        for (uint32_t k = 0; k < 3; k++)
            corners[k] =
                vec2_add(random_point(i, 0, 100), random_point(i, k + 1, i % 10 ? 15 : 90));
        shape made;
        ck_assert_int_eq(make(&areas[i], corners, (uint32_t[]){3}, 1), POLYGON_OK);
        ck_assert(shape_create(&made, &memory, SHAPE_SOLID, areas[i].edges, 3, 0));
        ck_assert(site_reserve(&ground, &memory, 1, made.wall_count));
        ck_assert_uint_eq(site_add(&ground, &made), i);
    }
    const vec2 shift = {3, -7};
    for (uint32_t i = 0; i < SHAPES; i += 4) {
        site_enable(&ground, i, false);
        site_move(&ground, i + 1, (pose){{0, 0}, {1, 0}, shift});
    }
    site_index(&ground);

    int blocked = 0;
    for (uint64_t trial = 100; trial < 3100; trial++) {
        vec2 start = random_point(trial, 0, 100);
        segment path = {start, vec2_add(start, random_point(trial, 1, 10))};
        double clearance = 4;
        bool inside = false;
        for (uint32_t i = 0; i < SHAPES; i++) {
            vec2 back = i % 4 == 1 ? shift : (vec2){0, 0};
            segment moved = {vec2_sub(path.a, back), vec2_sub(path.b, back)};
            inside |= i % 4 && polygon_contains(&areas[i], moved.a);
            for (int k = 0; k < 3 && i % 4; k++)
                clearance = lesser(clearance, segments_distance(moved, areas[i].edges[k]));
        }
        blocked += inside;
        if (site_is_walkable(&ground, start) == inside ||
            fabs(site_clearance(&ground, path, 4, WALLS_ALL) - clearance) > 1e-9 ||
            site_is_clear(&ground, path, 0.5, WALLS_ALL) != (clearance > 0.5))
            ck_abort_msg("trial %d", (int)trial);
    }
    ck_assert_int_gt(blocked, 100);
    for (uint32_t i = 0; i < SHAPES; i++)
        polygon_release(&areas[i], &memory);
    site_release(&ground, &memory);
}
END_TEST

START_TEST(the_portable_functions_agree_with_the_c_library)
{
    double worst = 0;
    for (uint64_t i = 0; i < 5000; i++) {
        vec2 p = random_point(i, 0, 60);
        worst = greater(worst, vec2_distance(maths_direction(p.x), (vec2){cos(p.x), sin(p.x)}));
        worst = greater(worst, fabs(maths_angle(p) - atan2(p.y, p.x)));
        worst = greater(worst, fabs(maths_exp(p.x) / exp(p.x) - 1));
        worst = greater(worst, fabs(maths_log(exp(p.y)) - p.y));
    }
    ck_assert_double_lt(worst, 1e-13);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_ring_within_a_ring_is_a_hole_whatever_its_winding);
    tcase_add_test(tests, rings_may_touch_but_not_cross_or_be_flat);
    tcase_add_test(tests, rings_that_cross_along_shared_edges_are_refused);
    tcase_add_test(tests, accepted_rings_wind_once_round_the_inside_and_not_round_the_outside);
    tcase_add_test(tests, the_index_finds_what_a_search_of_every_wall_finds);
    tcase_add_test(tests, the_portable_functions_agree_with_the_c_library);
}
