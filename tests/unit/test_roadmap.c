/* The graph and its search, against closed forms, a flood fill and a fresh build. */
#include "../support/ground.h"
#include "../support/suite.h"
#include "base/maths.h"
#include "base/random.h"
#include "navigation/roadmap/roadmap_search.h"

#include <stdlib.h>

static const allocator memory = {0};
static const vec2 upright = {1, 0};
static const prices by_length = {NULL, NULL, 1, 1};

static site ground;
static landmarks marks;
static roadmap maps[ROADMAP_CLASSES];
static route_search search;

static void clear_all(void)
{
    site_release(&ground, &memory);
    for (int i = 0; i < ROADMAP_CLASSES; i++)
        roadmap_release(&maps[i], &memory);
    route_search_release(&search, &memory);
    memory_release(&memory, marks.spans);
    marks = (landmarks){0};
}

static roadmap *map_for(double radius)
{
    uint32_t size_class = roadmap_class(radius);
    site_index(&ground);
    ck_assert(roadmap_update(&maps[size_class], &memory, size_class, &ground, &marks));
    ck_assert(route_search_reserve(&search, &memory, &maps[size_class]));
    return &maps[size_class];
}

static bool finds(const route_request *request, const prices *costs)
{
    return route_search_run(&search, map_for(request->radius), &ground, costs, request);
}

static bool joins(vec2 start, vec2 goal, double radius)
{
    return finds(&(route_request){.start = start, .goal = goal, .radius = radius}, &by_length);
}

static double uniform(uint64_t seed, uint64_t counter, double low, double high)
{
    return low + (high - low) * random_uniform(seed, 0, counter);
}

/* A room split at x = 0 by a wall of some thickness, with a gap above y = 0. */
static void build_gate(double gap, double thickness, vec2 turn)
{
    ground_add_box(&ground, SHAPE_BOUNDARY, (box){{-30, -30}, {30, 30}}, turn);
    ground_add_box(&ground, SHAPE_SOLID, (box){{0, -31}, {thickness, 0}}, turn);
    ground_add_box(&ground, SHAPE_SOLID, (box){{0, gap}, {thickness, 31}}, turn);
}

START_TEST(a_gap_passes_exactly_those_who_fit)
{
    const double gaps[] = {0.05, 0.32, 0.5, 0.71, 0.9, 2.5};
    vec2 turn = maths_direction(0.37 * _i);
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        build_gate(gaps[i], _i % 2 ? 0.02 : 3, turn);
        vec2 start = vec2_rotate((vec2){-3, 20}, turn);
        vec2 goal = vec2_rotate((vec2){8, 25}, turn);
        ck_assert(joins(start, goal, gaps[i] / 2 - 0.002));
        ck_assert(joins(goal, start, gaps[i] / 3));
        ck_assert(!joins(start, goal, gaps[i] / 2 + 0.001));
        clear_all();
    }
}
END_TEST

START_TEST(people_of_all_sizes_share_one_graph)
{
    build_gate(0.32, 0.2, upright);
    uint64_t built = map_for(0.115)->cones_scanned;
    for (int millimetres = 115; millimetres < 350; millimetres += 10) {
        ck_assert(joins((vec2){-5, 5}, (vec2){5, 5}, millimetres / 1000.0) == (millimetres < 160));
        ck_assert_uint_eq(map_for(millimetres / 1000.0)->cones_scanned, built);
    }
}
END_TEST

START_TEST(no_route_is_known_without_a_search)
{
    build_gate(0.3, 0.2, upright);
    for (int x = -28; x < -2; x += 2)
        for (int y = -28; y < 30; y += 2)
            ground_add_line(&ground, (segment){{x, y}, {x, y}}, 0.2);
    ck_assert(!joins((vec2){-15, 1}, (vec2){5, 5}, 0.2));
    ck_assert_uint_lt(search.work, map_for(0.2)->nodes.count / 10);
}
END_TEST

START_TEST(a_pillar_in_a_huge_square_takes_a_few_nodes)
{
    ground_add_box(&ground, SHAPE_BOUNDARY, (box){{-50000, -50000}, {50000, 50000}}, upright);
    ground_add_box(&ground, SHAPE_SOLID, (box){{-0.5, -0.5}, {0.5, 0.5}}, upright);
    ck_assert(joins((vec2){-49000, 0}, (vec2){49000, 0}, 0.25));
    ck_assert_double_eq_tol(search.cost, 98000, 0.01);
    ck_assert_uint_gt(search.point_count, 2);
    ck_assert_uint_eq(map_for(0.25)->nodes.count, 4);
}
END_TEST

START_TEST(the_way_round_a_circle_is_near_its_two_tangents_and_arc)
{
    const double radii[] = {0.25, 2, 40};
    ground_add_line(&ground, (segment){{0, 0}, {0, 0}}, radii[_i]);
    double rim = radii[_i] + 0.25;
    double far = 2 * rim + 3;
    double shortest = 2 * sqrt(far * far - rim * rim) + 2 * rim * asin(rim / far);
    for (int i = 0; i < 12; i++) {
        vec2 end = vec2_scale(maths_direction(i), far);
        ck_assert(joins(end, vec2_scale(end, -1), 0.25));
        ck_assert_double_eq_tol(search.cost / shortest, 1.01, 0.025);
    }
}
END_TEST

static uint32_t add_clutter(uint64_t seed, uint64_t item)
{
    uint64_t at = 10 * item;
    vec2 place = {uniform(seed, at, -5, 5), uniform(seed, at + 1, -5, 5)};
    vec2 size = {uniform(seed, at + 2, 0.05, 2), uniform(seed, at + 3, 0.05, 2)};
    if (item % 3 == 0)
        return ground_add_box(&ground, SHAPE_SOLID, (box){place, vec2_add(place, size)},
                              item % 2 ? upright : maths_direction(uniform(seed, at + 4, 0, 7)));
    if (item % 3 == 1)
        return ground_add_line(&ground, (segment){place, place}, size.x / 3);
    vec2 end = vec2_along(place, maths_direction(uniform(seed, at + 4, 0, 7)), size.x + 0.5);
    return ground_add_line(&ground, (segment){place, end}, item % 2 ? 0 : 0.05);
}

enum {
    PIXELS = 250,
    CLUTTER = 40
};
#define PIXEL (10.0 / PIXELS)

static vec2 pixel_centre(int pixel)
{
    int row = pixel / PIXELS;
    return (vec2){(pixel % PIXELS + 0.5) * PIXEL - 5, (row + 0.5) * PIXEL - 5};
}

/* Marks the pixels with more than `least` room that can be reached from the first. */
static void flood(const double *room, int first, double least, bool *reached)
{
    static int pending[PIXELS * PIXELS];
    memset(reached, 0, PIXELS * PIXELS * sizeof *reached);
    reached[pending[0] = first] = true;
    for (int count = 1; count > 0;) {
        int at = pending[--count];
        const int steps[] = {at - 1, at + 1, at - PIXELS, at + PIXELS}; /* the rim has no room */
        for (size_t i = 0; i < COUNT_OF(steps); i++)
            if (!reached[steps[i]] && room[steps[i]] > least)
                reached[pending[count++] = steps[i]] = true;
    }
}

START_TEST(routes_through_clutter_agree_with_a_flood_fill)
{
    static double room[PIXELS * PIXELS];
    static bool surely[PIXELS * PIXELS];
    static bool perhaps[PIXELS * PIXELS];
    int answers[2] = {0, 0};
    for (int seed = 0; seed < samples(8); seed++) {
        ground_add_box(&ground, SHAPE_BOUNDARY, (box){{-5, -5}, {5, 5}}, upright);
        for (uint64_t item = 0; item < CLUTTER; item++)
            add_clutter(seed, item);
        int start = 0;
        for (int i = 0; i < PIXELS * PIXELS; i++) {
            bool walkable = site_is_walkable(&ground, pixel_centre(i));
            room[i] = walkable ? room_at(&ground, pixel_centre(i), 0.6) : 0;
            start = room[i] > room[start] ? i : start;
        }
        double radius = uniform(seed, 9, 0.1, 0.5);
        flood(room, start, radius + PIXEL / 2, surely);
        flood(room, start, radius - PIXEL * 0.71, perhaps);
        for (int goal = 0; goal < PIXELS * PIXELS; goal += 397) {
            if (room[goal] < radius + 0.01 || surely[goal] != perhaps[goal])
                continue;
            ck_assert(joins(pixel_centre(start), pixel_centre(goal), radius) == surely[goal]);
            answers[surely[goal]]++;
        }
        clear_all();
    }
    ck_assert_int_gt(answers[false], 10);
    ck_assert_int_gt(answers[true], 100);
}
END_TEST

static uint64_t edge_digest(const roadmap *map, uint32_t node)
{
    uint64_t sum = 0; /* in any order */
    for (uint32_t i = map->first_edge[node]; i < map->first_edge[node + 1]; i++)
        sum += random_bits(map->edges[i].to, (uint64_t)(map->edges[i].width * 0x1p40), 0);
    return sum;
}

static void assert_as_if_fresh(void)
{
    const roadmap *mended = map_for(0.2);
    roadmap fresh = {0};
    ck_assert(roadmap_update(&fresh, &memory, roadmap_class(0.2), &ground, &marks));
    ck_assert_uint_eq(mended->nodes.count, fresh.nodes.count);
    bool same = true;
    for (uint32_t i = 0; i < fresh.nodes.count; i++)
        same = same && mended->nodes.items[i].key == fresh.nodes.items[i].key &&
               mended->nodes.items[i].room == fresh.nodes.items[i].room &&
               edge_digest(mended, i) == edge_digest(&fresh, i);
    ck_assert(same);
    roadmap_release(&fresh, &memory);
}

static void add_area(const polygon *area)
{
    ck_assert(landmarks_add(&marks, &memory, area, ENTRY_DEPTH, 1.5));
    for (int i = 0; i < ROADMAP_CLASSES; i++)
        maps[i].touched = box_union(maps[i].touched, area->bounds);
}

START_TEST(a_mended_graph_is_the_same_as_a_fresh_one)
{
    for (int seed = 0; seed < samples(2); seed++) {
        uint32_t slots[CLUTTER];
        if (seed % 2)
            ground_add_box(&ground, SHAPE_BOUNDARY, (box){{-9, -9}, {9, 9}}, upright);
        for (uint64_t item = 0; item < CLUTTER; item++)
            slots[item] = add_clutter(seed, item);
        for (uint64_t change = 100; change < 140; change++) {
            uint32_t *slot = &slots[random_bits(seed, 1, change) % CLUTTER];
            pose place = ground.shapes[*slot].place;
            place.shift = (vec2){uniform(seed, change, -6, 6), uniform(seed, 2 * change, -1, 1)};
            if (change == 120) {
                polygon area = ground_rectangle((box){{-4, 1}, {3, 2}}, upright);
                add_area(&area);
                polygon_release(&area, &memory);
            } else if (change % 3 == 0) {
                site_enable(&ground, *slot, !ground.shapes[*slot].enabled);
            } else if (change % 3 == 1) {
                site_move(&ground, *slot, place);
            } else {
                site_remove(&ground, &memory, *slot);
                *slot = add_clutter(seed, change);
            }
            if (change % 4)
                assert_as_if_fresh();
        }
        clear_all();
    }
}
END_TEST

START_TEST(a_door_rebuilds_only_its_surroundings)
{
    for (int x = 0; x < 120; x += 4)
        for (int y = 0; y < 120; y += 4)
            ground_add_box(&ground, SHAPE_SOLID, (box){{x, y}, {x + 3, y + 3}}, upright);
    uint32_t door = ground_add_line(&ground, (segment){{63, 61}, {64, 61}}, 0);
    uint64_t whole = map_for(0.2)->cones_scanned;
    ck_assert(joins((vec2){63.5, 60.5}, (vec2){63.5, 61.5}, 0.2));
    ck_assert_double_gt(search.cost, 12);
    site_enable(&ground, door, false);
    ck_assert_uint_lt(map_for(0.2)->cones_scanned - whole, whole / 100);
    ck_assert(joins((vec2){63.5, 60.5}, (vec2){63.5, 61.5}, 0.2));
    ck_assert_double_eq_tol(search.cost, 1, 1e-9);
}
END_TEST

static double with_toll(const void *toll, segment line)
{
    bool pays = segments_distance(line, (segment){{0, -1}, {0, 1}}) == 0;
    return vec2_distance(line.a, line.b) + (pays ? *(const double *)toll : 0);
}

START_TEST(a_dear_door_is_avoided_once_the_detour_costs_less)
{
    ground_add_line(&ground, (segment){{0, -100}, {0, -1}}, 0);
    ground_add_line(&ground, (segment){{0, 1}, {0, 7}}, 0);
    route_request request = {.start = {-10, 0}, .goal = {10, 0}, .radius = 0.2};
    double detour = 2 * sqrt(10 * 10 + 7.3 * 7.3) - 20;
    double toll = detour - 0.3;
    ck_assert(finds(&request, &(prices){with_toll, &toll, 1, 1}));
    ck_assert_double_eq_tol(search.cost, 20 + toll, 1e-6);
    toll = detour + 1;
    ck_assert(finds(&request, &(prices){with_toll, &toll, 1, 2}));
    ck_assert_double_gt(search.points[1].y, 7);
    ck_assert_double_eq_tol(search.cost, 20 + detour, 0.3);
}
END_TEST

START_TEST(the_best_area_is_the_nearest_on_foot_however_thin)
{
    const double depths[] = {2, 0.3, 0.02};
    vec2 turn = maths_direction(_i);
    build_gate(0.8, 0.2, turn);
    polygon areas[] = {ground_rectangle((box){{1, 24}, {2, 26}}, turn),
                       ground_rectangle((box){{-31, 20}, {-30 + depths[_i], 22}}, turn)};
    add_area(&areas[0]);
    add_area(&areas[1]);
    ground_add_box(&ground, SHAPE_SOLID, (box){{-20, 20}, {-19, 27}}, turn);
    route_request request = {
        .start = vec2_rotate((vec2){-2, 25}, turn),
        .radius = 0.25,
        .areas = {(area[]){{.outline = areas[0]}, {.outline = areas[1]}}, (uint32_t[]){0, 1}, 2}};
    ck_assert(finds(&request, &by_length));
    vec2 end = search.points[search.point_count - 1];
    ck_assert_double_le(vec2_distance(end, polygon_nearest(&areas[1], end)), 0.25);
    ck_assert_double_eq_tol(search.cost, 28.6 - depths[_i], 0.6);
    request.areas.count = 1;
    ck_assert(finds(&request, &by_length));
    ck_assert_double_eq_tol(search.cost, 49, 1);
    request.radius = 0.41;
    ck_assert(!finds(&request, &by_length));
    polygon_release(&areas[0], &memory);
    polygon_release(&areas[1], &memory);
}
END_TEST

START_TEST(a_goal_against_a_wall_is_approached_and_one_inside_it_is_not)
{
    build_gate(1, 3, upright);
    ck_assert(joins((vec2){-0.1, 9}, (vec2){3.05, 9}, 0.25));
    ck_assert_double_eq_tol(search.points[search.point_count - 1].x, 3.25, 0.002);
    ck_assert(!joins((vec2){-1, 9}, (vec2){2.9, 9}, 0.25));
}
END_TEST

static void *rationed(size_t size, void *left)
{
    return (*(int *)left)-- > 0 ? malloc(size) : NULL;
}

static void give_back(void *block, void *context)
{
    (void)context;
    free(block);
}

START_TEST(an_update_that_ran_out_of_memory_can_be_repeated)
{
    for (uint64_t item = 0; item < 12; item++)
        add_clutter(1, item);
    int ration = 0;
    for (bool enough = false; !enough; ration++) {
        int left = ration;
        roadmap *map = &maps[roadmap_class(0.2)];
        enough = roadmap_update(map, &(allocator){rationed, give_back, &left}, roadmap_class(0.2),
                                &ground, &marks);
        assert_as_if_fresh();
        roadmap_release(map, &memory);
    }
    ck_assert_int_gt(ration, 10);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, clear_all);
    tcase_add_loop_test(tests, a_gap_passes_exactly_those_who_fit, 0, 10);
    tcase_add_test(tests, people_of_all_sizes_share_one_graph);
    tcase_add_test(tests, no_route_is_known_without_a_search);
    tcase_add_test(tests, a_pillar_in_a_huge_square_takes_a_few_nodes);
    tcase_add_loop_test(tests, the_way_round_a_circle_is_near_its_two_tangents_and_arc, 0, 3);
    tcase_add_test(tests, routes_through_clutter_agree_with_a_flood_fill);
    tcase_add_test(tests, a_mended_graph_is_the_same_as_a_fresh_one);
    tcase_add_test(tests, a_door_rebuilds_only_its_surroundings);
    tcase_add_test(tests, a_dear_door_is_avoided_once_the_detour_costs_less);
    tcase_add_loop_test(tests, the_best_area_is_the_nearest_on_foot_however_thin, 0, 3);
    tcase_add_test(tests, a_goal_against_a_wall_is_approached_and_one_inside_it_is_not);
    tcase_add_test(tests, an_update_that_ran_out_of_memory_can_be_repeated);
}
