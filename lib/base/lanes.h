/*
 * The lane type: one agent's value in each element. A kernel is written once over it and compiled
 * with LANES_AVX512, LANES_AVX2, LANES_SSE2, LANES_NEON or none of them (plain C, one lane).
 *
 * `lanes` takes + - * / and `lane_ints` + - & | ^ << >>, also with a float or int32_t operand.
 * Every operation is exactly rounded, so all widths give the same bits. Write float constants with
 * their suffix: with one lane a double would change the result. min and max return their second
 * argument when the comparison fails. Intrinsics live only in the headers included here.
 */
#ifndef BASE_LANES_H
#define BASE_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifdef __GNUC__
#define LANE_INLINE static inline __attribute__((always_inline, unused))
#else
#define LANE_INLINE static inline
#endif

/* Per-agent state is kept in records of eight 32-bit words, which transpose into lanes. */
enum {
    RECORD_WORDS = 8,
    RECORD_BYTES = 32,
    MOST_LANES = 16
};

#if defined(LANES_AVX512)
#include "base/lanes/avx512.h"
#elif defined(LANES_AVX2)
#include "base/lanes/avx2.h"
#elif defined(LANES_SSE2)
#include "base/lanes/sse2.h"
#elif defined(LANES_NEON)
#include "base/lanes/neon.h"
#else
#include "base/lanes/plain.h"
#endif

LANE_INLINE lanes lanes_load(const float *values)
{
    lanes result;
    memcpy(&result, values, sizeof result);
    return result;
}

LANE_INLINE lane_ints ints_load(const int32_t *values)
{
    lane_ints result;
    memcpy(&result, values, sizeof result);
    return result;
}

LANE_INLINE void lanes_store(float *values, lanes a)
{
    memcpy(values, &a, sizeof a);
}
LANE_INLINE void ints_store(int32_t *values, lane_ints a)
{
    memcpy(values, &a, sizeof a);
}

/* One lane's value, for the scalar parts of a kernel. */
LANE_INLINE float lanes_at(lanes a, int lane)
{
    float values[LANE_COUNT];
    lanes_store(values, a);
    return values[lane];
}

LANE_INLINE int32_t ints_at(lane_ints a, int lane)
{
    int32_t values[LANE_COUNT];
    ints_store(values, a);
    return values[lane];
}

LANE_INLINE lanes lanes_with(lanes a, int lane, float value)
{
    float values[LANE_COUNT];
    lanes_store(values, a);
    values[lane] = value;
    return lanes_load(values);
}

LANE_INLINE lane_ints lane_numbers(void)
{
    static const int32_t numbers[MOST_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                8, 9, 10, 11, 12, 13, 14, 15};
    return ints_load(numbers);
}

LANE_INLINE lane_ints bits_of(lanes a)
{
    lane_ints result;
    memcpy(&result, &a, sizeof result);
    return result;
}

LANE_INLINE lanes from_bits(lane_ints a)
{
    lanes result;
    memcpy(&result, &a, sizeof result);
    return result;
}

LANE_INLINE lane_mask above(lanes a, lanes b)
{
    return below(b, a);
}
LANE_INLINE lane_mask under(lanes a, float limit)
{
    return below(a, all_of(limit));
}
LANE_INLINE lane_mask over(lanes a, float limit)
{
    return below(all_of(limit), a);
}
LANE_INLINE lane_mask no_lanes(void)
{
    return ints_below(ints_of(0), ints_of(0));
}
LANE_INLINE lane_mask all_lanes(void)
{
    return ints_equal(ints_of(0), ints_of(0));
}
LANE_INLINE lane_mask all_but(lane_mask a)
{
    return unless(all_lanes(), a);
}
LANE_INLINE bool any(lane_mask a)
{
    return mask_bits(a) != 0;
}
LANE_INLINE bool mask_at(lane_mask a, int lane)
{
    return (mask_bits(a) >> lane & 1U) != 0;
}

/* Lanes in which any of `flags` is set. */
LANE_INLINE lane_mask has(lane_ints a, int32_t flags)
{
    return all_but(ints_equal(a & flags, ints_of(0)));
}

LANE_INLINE lane_ints ints_pick(lane_mask where, lane_ints a, lane_ints b)
{
    return bits_of(pick(where, from_bits(a), from_bits(b)));
}

LANE_INLINE lane_mask pick_mask(lane_mask where, lane_mask a, lane_mask b)
{
    return either(both(where, a), unless(b, where));
}

/* The place of the lowest bit that is set, of which there must be one. */
LANE_INLINE uint32_t lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return (uint32_t)__builtin_ctzll(bits);
#else
    uint32_t place = 0;
    while (!(bits >> place & 1))
        place++;
    return place;
#endif
}

LANE_INLINE float lanes_largest(lanes a)
{
    float values[LANE_COUNT];
    lanes_store(values, a);
    if (!any(over(a, values[0]))) /* mostly all are alike */
        return values[0];
    for (int half = LANE_COUNT / 2; half; half /= 2)
        for (int lane = 0; lane < half; lane++)
            values[lane] = values[lane + half] > values[lane] ? values[lane + half] : values[lane];
    return values[0];
}

/* Loads the record at each lane's row. */
LANE_INLINE void records_gather(lanes words[RECORD_WORDS], const void *records, lane_ints rows)
{
    int32_t offsets[LANE_COUNT];
    const void *pointers[LANE_COUNT];
    ints_store(offsets, rows << 5);
#pragma GCC unroll 16
    for (int lane = 0; lane < LANE_COUNT; lane++)
        pointers[lane] = (const char *)records + (uint32_t)offsets[lane];
    records_load(words, pointers);
}

/* Loads records `begin` to `end`, and the last of them again in any lanes that are left. */
LANE_INLINE void records_run(lanes words[RECORD_WORDS], const void *records, uint32_t begin,
                             uint32_t end)
{
    if (end - begin < LANE_COUNT) {
        records_gather(words, records,
                       ints_min(lane_numbers() + (int32_t)begin, ints_of((int32_t)end - 1)));
        return;
    }
    const void *pointers[LANE_COUNT];
#pragma GCC unroll 16
    for (size_t lane = 0; lane < LANE_COUNT; lane++)
        pointers[lane] = (const char *)records + (begin + lane) * RECORD_BYTES;
    records_load(words, pointers);
}

/* Asks the cache for a block of records from `begin` on, all of which must exist. */
LANE_INLINE void records_prefetch(const void *records, uint32_t begin)
{
#ifdef __GNUC__
#pragma GCC unroll 8
    for (size_t lane = 0; lane < LANE_COUNT; lane += 2)
        __builtin_prefetch((const char *)records + (begin + lane) * RECORD_BYTES);
#else
    (void)records, (void)begin;
#endif
}

/* `a` in the masked lanes, zero in the others. */
LANE_INLINE lanes only(lane_mask where, lanes a)
{
    return pick(where, a, all_of(0));
}
LANE_INLINE lanes at_least(lanes a, float limit)
{
    return lanes_max(a, all_of(limit));
}
LANE_INLINE lanes at_most(lanes a, float limit)
{
    return lanes_min(a, all_of(limit));
}
LANE_INLINE lanes within(lanes a, float low, float high)
{
    return at_most(at_least(a, low), high);
}
LANE_INLINE lanes lanes_abs(lanes a)
{
    return from_bits(bits_of(a) & INT32_MAX);
}

/* To the nearest whole number, for |a| < 2^22. */
LANE_INLINE lanes lanes_round(lanes a)
{
    return (a + 0x1.8p23F) - 0x1.8p23F;
}

/* e^x to 3e-7, for x in [-80, 80]; beyond that it stays at the end's value. */
LANE_INLINE lanes lanes_exp(lanes x)
{
    x = within(x, -80, 80);
    lanes doublings = lanes_round(x * 1.44269504F);
    lanes r = (x - doublings * 0.693359375F) + doublings * 2.12194440e-4F;
    lanes tail = 1.0F / 6 + r * (1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720)));
    return (1.0F + r * (1.0F + r * (0.5F + r * tail))) *
           from_bits((to_ints(doublings) + 127) << 23);
}

/* The natural logarithm to 2e-7 of its size or of 1, for normal positive x. */
LANE_INLINE lanes lanes_log(lanes x)
{
    const int32_t root_half = 0x3f3504f3; /* the bits of √½ */
    lane_ints shifted = bits_of(x) - root_half;
    lanes mantissa = from_bits((shifted & 0x7fffff) + root_half);
    lanes s = (mantissa - 1.0F) / (mantissa + 1.0F);
    lanes z = s * s;
    return to_floats(shifted >> 23) * 0.693147181F +
           s * (2.0F + z * (2.0F / 3 + z * (2.0F / 5 + z * (2.0F / 7))));
}

/* A point or direction in each lane. */
typedef struct lanes2 {
    lanes x, y;
} lanes2;

LANE_INLINE lanes2 all_of2(float x, float y)
{
    return (lanes2){all_of(x), all_of(y)};
}
LANE_INLINE lanes2 plus(lanes2 a, lanes2 b)
{
    return (lanes2){a.x + b.x, a.y + b.y};
}
LANE_INLINE lanes2 minus(lanes2 a, lanes2 b)
{
    return (lanes2){a.x - b.x, a.y - b.y};
}
LANE_INLINE lanes2 times(lanes2 a, lanes factor)
{
    return (lanes2){a.x * factor, a.y * factor};
}
LANE_INLINE lanes2 reversed(lanes2 a)
{
    return (lanes2){-a.x, -a.y};
}
LANE_INLINE lanes2 left_of(lanes2 a)
{
    return (lanes2){-a.y, a.x};
}
LANE_INLINE lanes dot(lanes2 a, lanes2 b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive when b points to the left of a. */
LANE_INLINE lanes cross(lanes2 a, lanes2 b)
{
    return a.x * b.y - a.y * b.x;
}
LANE_INLINE lanes length_of(lanes2 a)
{
    return lanes_sqrt(dot(a, a));
}
LANE_INLINE lanes2 pick2(lane_mask where, lanes2 a, lanes2 b)
{
    return (lanes2){pick(where, a.x, b.x), pick(where, a.y, b.y)};
}
LANE_INLINE lanes2 only2(lane_mask where, lanes2 a)
{
    return (lanes2){only(where, a.x), only(where, a.y)};
}

/* Zero stays zero. */
LANE_INLINE lanes2 unit_of(lanes2 a)
{
    return times(a, 1.0F / at_least(length_of(a), 1e-12F));
}

/* Shortens `a` to `limit` where it is longer. */
LANE_INLINE lanes2 no_longer_than(lanes2 a, lanes limit)
{
    return times(a, at_most(limit / at_least(length_of(a), 1e-12F), 1));
}

#endif
