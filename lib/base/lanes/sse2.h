/* Four lanes on every x86-64. plain.h documents the operations. */
#ifndef BASE_LANES_SSE2_H
#define BASE_LANES_SSE2_H

#include <emmintrin.h>

#define LANES_NAME(name) name##_sse2
enum {
    LANE_COUNT = 4
};
typedef float lanes __attribute__((vector_size(16)));
typedef int32_t lane_ints __attribute__((vector_size(16)));

#include "base/lanes/vector_masks.h"

LANE_INLINE lanes all_of(float value)
{
    return _mm_set1_ps(value);
}
LANE_INLINE lane_ints ints_of(int32_t value)
{
    return (lane_ints)_mm_set1_epi32(value);
}
LANE_INLINE lanes lanes_sqrt(lanes a)
{
    return _mm_sqrt_ps(a);
}
LANE_INLINE lanes lanes_min(lanes a, lanes b)
{
    return _mm_min_ps(a, b);
}
LANE_INLINE lanes lanes_max(lanes a, lanes b)
{
    return _mm_max_ps(a, b);
}
LANE_INLINE lane_ints ints_min(lane_ints a, lane_ints b)
{
    return b ^ ((a ^ b) & (a < b));
}
LANE_INLINE lane_ints ints_max(lane_ints a, lane_ints b)
{
    return a ^ ((a ^ b) & (a < b));
}
LANE_INLINE uint32_t mask_bits(lane_mask a)
{
    return (uint32_t)_mm_movemask_ps((lanes)a);
}
LANE_INLINE lanes pick(lane_mask where, lanes a, lanes b)
{
    return (lanes)((where & (lane_ints)a) | (~where & (lane_ints)b));
}

#define SHUFFLE_QUADS _mm_shuffle_ps
#include "base/lanes/quads.h"

#include "base/lanes/four_records.h"

#endif
