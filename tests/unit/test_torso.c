/* Torsos in lanes against the double-precision segment geometry, which shares no code with them. */
#include "base/maths.h"
#include "base/random.h"
#include "coercion/turn_guard.h"
#include "geometry/segment.h"
#include "support/suite.h"

#include <stdlib.h>

enum {
    PAIRS = 20000
};

typedef struct body {
    lanes2 centre, facing;
    float half_length;
} body;

static float between(uint64_t seed, uint64_t counter, double low, double high)
{
    return (float)(low + (high - low) * random_uniform(1, seed, counter));
}

/* One in three is square to the axes and one in five a point, so that special cases are common. */
static body random_body(uint64_t seed)
{
    double angle = between(seed, 0, 0, 2 * PI);
    bool square = between(seed, 1, 0, 3) < 1;
    vec2 facing = maths_direction(square ? floor(angle / (PI / 2)) * (PI / 2) : angle);
    return (body){
        {between(seed, 2, -0.4, 0.4), square && seed % 4 < 2 ? 0 : between(seed, 3, -0.4, 0.4)},
        {(float)facing.x, (float)facing.y},
        at_least(between(seed, 4, -0.1, 0.4), 0)};
}

static torso_axis axis_of(body b)
{
    return axis_across(b.facing, b.half_length);
}

static segment segment_of(body b)
{
    vec2 centre = {b.centre.x, b.centre.y};
    vec2 half = vec2_scale(vec2_left((vec2){b.facing.x, b.facing.y}), b.half_length);
    return (segment){vec2_sub(centre, half), vec2_add(centre, half)};
}

static separation separation_of(body a, body b)
{
    lanes2 offset = minus(b.centre, a.centre);
    return axes_separation(axis_of(a), axis_of(b), offset, unit_of(offset));
}

START_TEST(the_band_is_empty_and_as_wide_as_the_shortest_link)
{
    double worst = 0;
    int crossing = 0;
    for (uint64_t seed = 0; seed < PAIRS; seed++) {
        body a = random_body(2 * seed);
        body b = random_body(2 * seed + 1);
        separation found = separation_of(a, b);
        double distance = segments_distance(segment_of(a), segment_of(b));
        if (distance < 0.01) {
            crossing++;
            worst = greater(worst, found.distance - distance);
            continue;
        }
        float band = dot(minus(b.centre, a.centre), found.normal) -
                     axis_extent(axis_of(a), found.normal) - axis_extent(axis_of(b), found.normal);
        worst = greater(worst, fabs(found.distance - distance) + fabs(band - distance));
    }
    ck_assert_double_le(worst, 2e-5);
    ck_assert_int_ge(crossing, PAIRS / 50);
}
END_TEST

/* Steps by a random part of its share along the normal, and turns as far as is then allowed. */
static body stepped(body b, lanes2 normal, float share, uint64_t seed, bool guarded)
{
    float advance = lanes_min(between(seed, 5, -0.1, 0.3), share);
    float turn = between(seed, 6, -2, 2);
    if (guarded)
        turn = turn_within(axis_of(b), turn, normal, share - advance);
    lanes2 slide = times(left_of(normal), between(seed, 7, -0.2, 0.2));
    b.centre = plus(b.centre, plus(times(normal, advance), slide));
    b.facing = facing_turned(b.facing, turn);
    return b;
}

static double deepest_overlap(bool guarded)
{
    const float radii = 0.23F;
    double deepest = 0;
    for (uint64_t seed = 0; seed < PAIRS; seed++) {
        body a = random_body(2 * seed);
        body b = random_body(2 * seed + 1);
        separation found = separation_of(a, b);
        float share = 0.5F * (found.distance - radii);
        if (share < 0)
            continue;
        a = stepped(a, found.normal, share, 2 * seed, guarded);
        b = stepped(b, reversed(found.normal), share, 2 * seed + 1, guarded);
        deepest = greater(deepest, radii - segments_distance(segment_of(a), segment_of(b)));
    }
    return deepest;
}

START_TEST(guarded_turns_never_overlap_and_unguarded_ones_do)
{
    ck_assert_double_le(deepest_overlap(true), 1e-5);
    ck_assert_double_ge(deepest_overlap(false), 0.05);
}
END_TEST

START_TEST(a_shoulder_in_contact_may_turn_away_but_not_further_in)
{
    torso_axis axis = {{0.8F, 0.6F}, 0.1F};
    lanes2 normal = {1, 0};
    ck_assert_float_eq(turn_within(axis, 0.5F, normal, 0), 0.5F);
    ck_assert_float_eq(turn_within(axis, -0.5F, normal, 0), 0);
    ck_assert_float_lt(turn_growth(axis, 0.5F, normal), 0);
    ck_assert_float_eq_tol(turn_growth(axis, turn_within(axis, -0.5F, normal, 0.01F), normal),
                           0.01F, 1e-6F);
}
END_TEST

START_TEST(turning_reaches_any_facing_at_the_limited_rate)
{
    const double limit = 0.3;
    for (int degrees = -179; degrees <= 180; degrees++) {
        vec2 goal = maths_direction(degrees * PI / 180);
        lanes2 wished = {(float)goal.x, (float)goal.y};
        lanes2 facing = {1, 0};
        int steps = 0;
        for (; length_of(minus(facing, wished)) > 1e-5F && steps < 20; steps++)
            facing = facing_turned(facing, turn_towards(facing, wished, (float)tan(limit)));
        ck_assert_int_eq(steps, (int)ceil(abs(degrees) * PI / 180 / limit));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_band_is_empty_and_as_wide_as_the_shortest_link);
    tcase_add_test(tests, guarded_turns_never_overlap_and_unguarded_ones_do);
    tcase_add_test(tests, a_shoulder_in_contact_may_turn_away_but_not_further_in);
    tcase_add_test(tests, turning_reaches_any_facing_at_the_limited_rate);
}
