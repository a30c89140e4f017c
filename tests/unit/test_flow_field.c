#include "base/maths.h"
#include "navigation/fields/flow_field.h"
#include "navigation/fields/quickest.h"
#include "support/suite.h"

#include <stdlib.h>

static const allocator plain;
static site walls;
static zones no_zones;
static const terrain land = {&walls, &no_zones};

/* Scenes are drawn in a frame of their own, which is turned and shifted against the lattice. */
static vec2 turn, shift;

static vec2 placed(double x, double y)
{
    return vec2_add(vec2_rotate((vec2){x, y}, turn), shift);
}

static double draw(int seed, uint64_t counter, double low, double high)
{
    return low + (high - low) * random_uniform(7, (uint64_t)seed, counter);
}

static uint32_t add_shape(shape_kind kind, const segment *edges, uint32_t count, double radius)
{
    shape made;
    ck_assert(shape_create(&made, &plain, kind, edges, count, radius));
    ck_assert(site_reserve(&walls, &plain, 1, made.wall_count));
    uint32_t slot = site_add(&walls, &made);
    site_index(&walls);
    return slot;
}

static uint32_t add_line(double x0, double y0, double x1, double y1, double radius)
{
    return add_shape(SHAPE_LINE, &(segment){placed(x0, y0), placed(x1, y1)}, 1, radius);
}

static uint32_t add_box(shape_kind kind, double x0, double y0, double x1, double y1)
{
    vec2 corners[] = {placed(x0, y0), placed(x1, y0), placed(x1, y1), placed(x0, y1)};
    segment edges[4];
    for (int i = 0; i < 4; i++)
        edges[i] = (segment){corners[i], corners[(i + 1) % 4]};
    return add_shape(kind, edges, 4, 0);
}

static void begin_room(int seed, double half_length, double half_width)
{
    site_release(&walls, &plain);
    turn = maths_direction(seed % 4 ? draw(seed, 0, 0, 2 * PI) : seed * PI / 16);
    shift = (vec2){draw(seed, 1, -1, 1), draw(seed, 2, -1, 1)};
    add_box(SHAPE_BOUNDARY, -half_length, -half_width, half_length, half_width);
}

static void finish(flow_field *field, field_job job)
{
    flow_field_begin(field, job);
    flow_field_launch(field);
    flow_field_advance(field, UINT32_MAX);
}

static void make_field(flow_field *field, const target *aim, double clearance)
{
    *field = (flow_field){.ground = {.spacing = 0.2,
                                     .clearance = clearance,
                                     .widest_body = 0.32,
                                     .aversion = {0.6F, 0.25F, 0.55F}}};
    ck_assert_int_eq(ground_lay(&field->ground, &plain, &walls, ground_enclosure(&walls), 10000000),
                     GROUND_LAID);
    ck_assert(flow_field_allocate(field, &plain, aim));
    flow_field_note_change(field, ground_bounds(&field->ground));
    flow_field_survey(field, &land, aim, UINT32_MAX);
    finish(field, JOB_DISTANCES);
}

static bearing way_from(const flow_field *field, vec2 point)
{
    footing feet = footing_at(&field->ground, &walls, point);
    return bearing_on(&field->ground, &feet, field->distances);
}

static double distance_between(vec2 from, vec2 to, double clearance)
{
    flow_field field;
    make_field(&field, &(target){.point = to}, clearance);
    double distance = way_from(&field, from).value;
    flow_field_release(&field, &plain);
    return distance;
}

/* A wall across the room with one gap: between line ends, round ends, or the faces of a gate. */
static void add_gap(int kind, double width)
{
    for (int side = -1; side <= 1; side += 2)
        if (kind == 2)
            add_box(SHAPE_SOLID, -1, side > 0 ? width / 2 : -3, 1, side > 0 ? 3 : -width / 2);
        else
            add_line(0, side * (width / 2 + 0.1 * kind), 0, side * 3, 0.1 * kind);
}

START_TEST(a_gap_is_open_to_just_those_bodies_that_fit)
{
    const double widths[] = {0.29, 0.32, 0.5, 0.62};
    double width = widths[_i / 12 % 4];
    begin_room(_i, 3, 2);
    add_gap(_i % 3, width);
    ck_assert_double_lt(distance_between(placed(-2, 0), placed(2, 0), width / 2 - 0.001), 12);
    ck_assert_double_infinite(distance_between(placed(-2, 0), placed(2, 0), width / 2 + 0.001));
}
END_TEST

START_TEST(a_body_pressed_on_a_wall_or_into_a_shut_gap_stays_on_its_own_side)
{
    begin_room(_i, 3, 2);
    add_gap(0, 0.2);
    flow_field field;
    make_field(&field, &(target){.point = placed(2, 0)}, 0.101);
    for (int i = -90; i <= 90; i++) {
        double reach = abs(i) < 5 ? 0.015 : 0.1;
        if (way_from(&field, placed(-reach, i * 0.02)).value < INFINITY ||
            way_from(&field, placed(reach, i * 0.02)).value > 5)
            ck_abort_msg("wrong side at %g", i * 0.02);
    }
    flow_field_release(&field, &plain);
}
END_TEST

enum {
    RASTER = 300
};
static const double PIXEL = 0.02;

/* Brute force: floods the pixels of a 6 m room that have the clearance. */
static bool raster_connects(double clearance, int from, int to)
{
    static bool seen[RASTER * RASTER];
    static int stack[RASTER * RASTER];
    memset(seen, 0, sizeof seen);
    stack[0] = from;
    for (int depth = 1; depth > 0;) {
        int at = stack[--depth];
        int row = at / RASTER;
        vec2 point = placed(at % RASTER * PIXEL - 3, row * PIXEL - 3);
        if (!site_is_clear(&walls, (segment){point, point}, clearance, WALLS_ALL))
            continue;
        if (at == to)
            return true;
        const int next[] = {at - 1, at - RASTER, at + 1, at + RASTER};
        for (int i = 0; i < 4; i++)
            if (!seen[next[i]]) {
                seen[next[i]] = true;
                stack[depth++] = next[i];
            }
    }
    return false;
}

START_TEST(clutter_is_passable_when_brute_force_says_so)
{
    int passable = 0;
    int shut = 0;
    for (int seed = 0; seed < samples(60); seed++) {
        begin_room(seed, 3, 3);
        for (uint64_t i = 10; i < 10 + 5 * 36; i += 5) {
            vec2 at = {draw(seed, i, -0.7, 0.7), draw(seed, i + 1, -3, 3)};
            vec2 size = {draw(seed, i + 2, -0.6, 0.6), draw(seed, i + 3, 0, 0.7)};
            if (i % 3 == 0)
                add_box(SHAPE_SOLID, at.x, at.y, at.x + fabs(size.x) + 0.01, at.y + size.y + 0.01);
            else if (i % 3 == 1)
                add_line(at.x, at.y, at.x + size.x, at.y + size.y, 0);
            else
                add_line(at.x, at.y, at.x, at.y, size.y / 3);
        }
        double clearance = draw(seed, 3, 0.15, 0.3);
        bool found = distance_between(placed(-2.5, 0), placed(2.5, 0), clearance) < INFINITY;
        int middle = RASTER * RASTER / 2;
        bool agreed =
            raster_connects(clearance + (found ? -0.75 * PIXEL : 0.002), middle + 25, middle + 275);
        ck_assert_msg(found == agreed, "seed %d: the field says %d", seed, found);
        passable += found;
        shut += !found;
    }
    ck_assert_int_gt(passable, 10);
    ck_assert_int_gt(shut, 10);
}
END_TEST

/* Follows the field as a point. Gives the least clearance on the way, and the furthest from y = 0.
 */
static vec2 walk(const flow_field *field, vec2 at)
{
    vec2 extremes = {1, 0};
    double left = INFINITY;
    bearing way;
    while ((way = way_from(field, at)).value > 0.4) {
        if (way.value >= left)
            ck_abort_msg("the way left rises at %g, %g", at.x, at.y);
        left = way.value;
        vec2 next = vec2_along(at, way.heading, 0.13);
        extremes.x = site_clearance(&walls, (segment){at, next}, extremes.x, WALLS_ALL);
        extremes.y = greater(extremes.y, fabs(vec2_cross(turn, vec2_sub(next, shift))));
        at = next;
    }
    return extremes;
}

START_TEST(the_way_across_a_hall_is_straight_at_any_angle)
{
    begin_room(_i, 12, 5);
    flow_field field;
    make_field(&field, &(target){.point = placed(10, 0)}, 0.2);
    ck_assert_double_lt(walk(&field, placed(-10, 0)).y, 0.15);
    ck_assert_double_eq_tol(way_from(&field, placed(-10, 0)).value, 20, 0.2);
    flow_field_release(&field, &plain);
}
END_TEST

START_TEST(the_way_round_the_end_of_a_wall_keeps_clear_of_it)
{
    begin_room(_i, 4, 4);
    add_line(0, -4, 0, 1, 0);
    flow_field field;
    make_field(&field, &(target){.point = placed(2, -3)}, 0.2);
    ck_assert_double_gt(walk(&field, placed(-2, -3)).x, 0.2);
    flow_field_release(&field, &plain);
}
END_TEST

START_TEST(memory_follows_the_walkable_area_and_not_its_box)
{
    begin_room(4, 300, 5);
    flow_field field;
    make_field(&field, &(target){.point = placed(290, 0)}, 0.2);
    ck_assert_double_lt(lattice_cells(&field.ground.grid) * 0.04, 1.6 * 600 * 10);
    ck_assert_double_eq_tol(way_from(&field, placed(-290, 0)).value, 580, 3);
    flow_field_release(&field, &plain);
}
END_TEST

START_TEST(a_local_survey_gives_what_a_new_field_has)
{
    begin_room(_i, 16, 6);
    add_gap(2, 0.7);
    uint32_t cart = add_box(SHAPE_SOLID, -4, -1, -3, 1);
    target aim = {.point = placed(2, 0)};
    flow_field kept;
    make_field(&kept, &aim, 0.25);
    uint64_t revision = walls.revision;
    pose place = walls.shapes[cart].place;
    place.shift = vec2_rotate((vec2){draw(_i, 5, 1, 6), draw(_i, 6, -2, 2)}, turn);
    site_move(&walls, cart, place);
    site_index(&walls);
    for (; revision < walls.revision; revision++)
        flow_field_note_change(&kept, site_change(&walls, revision));
    ck_assert_uint_lt(kept.chore_count, kept.ground.grid.tile_count);
    while (kept.chore_count)
        flow_field_survey(&kept, &land, &aim, 1);
    ck_assert(flow_field_is_stale_at(&kept, placed(-3.5, 1)));
    finish(&kept, JOB_DISTANCES);
    ck_assert(!flow_field_is_stale_at(&kept, placed(-3.5, 1)));

    flow_field made;
    make_field(&made, &aim, 0.25);
    ck_assert_mem_eq(kept.distances, made.distances,
                     lattice_cells(&made.ground.grid) * sizeof(float));
    ck_assert_mem_eq(kept.ground.guides, made.ground.guides,
                     lattice_cells(&made.ground.grid) * sizeof(guide));
    flow_field_release(&kept, &plain);
    flow_field_release(&made, &plain);
}
END_TEST

/* Eqs. 6 and 7, for someone who walks with the field, stands, and walks against it. */
START_TEST(a_mark_slows_cells_as_the_paper_says)
{
    const double along[] = {2, 1.3, 0.65, 0, -1.3};
    const double slowness[] = {1, 1, 2, 3, 5};
    begin_room(0, 12, 5);
    flow_field field;
    make_field(&field, &(target){.point = placed(10, 0)}, 0.2);
    flow_field_begin(&field, JOB_TIMES);
    quickest_rules rules = {.g = 2, .h = 1, .mark_radius = 1.5F};
    quickest_mark(&field, &walls, &rules, &(occupant){placed(-5, 0), {along[_i], 0}, 0.4}, 1.3);
    const lattice *grid = &field.ground.grid;
    for (uint32_t cell = 0; cell < lattice_cells(grid); cell++) {
        vec2 node = ground_node(&field.ground, cell_column(grid, cell), cell_row(grid, cell));
        double ratio = passage_cost(field.frozen[cell]) / passage_cost(field.ground.passages[cell]);
        if (fabs(ratio - (vec2_distance(node, placed(-5, 0)) < 0.6 ? slowness[_i] : 1)) > 0.01)
            ck_abort_msg("1/f is %g at %g, %g", ratio, node.x, node.y);
    }
    flow_field_release(&field, &plain);
}
END_TEST

START_TEST(a_mark_ends_at_a_wall)
{
    begin_room(_i, 12, 5);
    add_line(-8, 0.3, 0, 0.3, _i % 2 ? 0.02 : 0);
    flow_field field;
    make_field(&field, &(target){.point = placed(10, 0)}, 0.2);
    flow_field_begin(&field, JOB_TIMES);
    quickest_rules rules = {.g = 2, .mark_radius = 5};
    quickest_mark(&field, &walls, &rules, &(occupant){placed(-5, 0), {0, 0}, 0.2}, 1.3);
    const lattice *grid = &field.ground.grid;
    for (uint32_t cell = 0; cell < lattice_cells(grid); cell++) {
        vec2 node = ground_node(&field.ground, cell_column(grid, cell), cell_row(grid, cell));
        bool marked = vec2_distance(node, placed(-5, 0)) < 1 &&
                      site_is_clear(&walls, (segment){node, placed(-5, 0)}, 0, WALLS_BUILT);
        ck_assert_int_eq(field.frozen[cell] != field.ground.passages[cell], marked);
    }
    flow_field_release(&field, &plain);
}
END_TEST

START_TEST(headings_blend_and_turn_away_from_the_shortest_way_at_a_limited_rate)
{
    vec2 east = {1, 0};
    vec2 south = {0, -1};
    vec2 most_turn = maths_direction(0.25);
    float alignment = 1;
    vec2 blended =
        quickest_heading(&(quickest_rules){.blend = 0.75F}, east, south, most_turn, &alignment);
    ck_assert_double_eq_tol(maths_angle(blended), -atan(3), 1e-6);

    quickest_rules limited = {.blend = 1, .turning_rate = 2.5F};
    alignment = 1;
    for (int step = 1; step < 10; step++)
        ck_assert_double_eq_tol(
            maths_angle(quickest_heading(&limited, east, south, most_turn, &alignment)),
            -lesser(0.25 * step, PI / 2), 1e-5);
    ck_assert(vec2_equal(quickest_heading(&limited, east, east, most_turn, &alignment), east));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_gap_is_open_to_just_those_bodies_that_fit, 0, samples(96));
    tcase_add_loop_test(tests, a_body_pressed_on_a_wall_or_into_a_shut_gap_stays_on_its_own_side, 0,
                        samples(20));
    tcase_add_test(tests, clutter_is_passable_when_brute_force_says_so);
    tcase_add_loop_test(tests, the_way_across_a_hall_is_straight_at_any_angle, 0, samples(20));
    tcase_add_loop_test(tests, the_way_round_the_end_of_a_wall_keeps_clear_of_it, 0, samples(20));
    tcase_add_test(tests, memory_follows_the_walkable_area_and_not_its_box);
    tcase_add_loop_test(tests, a_local_survey_gives_what_a_new_field_has, 0, samples(20));
    tcase_add_loop_test(tests, a_mark_slows_cells_as_the_paper_says, 0, 5);
    tcase_add_loop_test(tests, a_mark_ends_at_a_wall, 0, 6);
    tcase_add_test(tests, headings_blend_and_turn_away_from_the_shortest_way_at_a_limited_rate);
}
