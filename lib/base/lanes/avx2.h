/* Eight lanes. plain.h documents the operations. */
#ifndef BASE_LANES_AVX2_H
#define BASE_LANES_AVX2_H

#include <immintrin.h>

#define LANES_NAME(name) name##_avx2
enum {
    LANE_COUNT = 8
};
typedef float lanes __attribute__((vector_size(32)));
typedef int32_t lane_ints __attribute__((vector_size(32)));

#include "base/lanes/vector_masks.h"

LANE_INLINE lanes all_of(float value)
{
    return _mm256_set1_ps(value);
}
LANE_INLINE lane_ints ints_of(int32_t value)
{
    return (lane_ints)_mm256_set1_epi32(value);
}
LANE_INLINE lanes lanes_sqrt(lanes a)
{
    return _mm256_sqrt_ps(a);
}
LANE_INLINE lanes lanes_min(lanes a, lanes b)
{
    return _mm256_min_ps(a, b);
}
LANE_INLINE lanes lanes_max(lanes a, lanes b)
{
    return _mm256_max_ps(a, b);
}
LANE_INLINE lane_ints ints_min(lane_ints a, lane_ints b)
{
    return (lane_ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}
LANE_INLINE lane_ints ints_max(lane_ints a, lane_ints b)
{
    return (lane_ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}
LANE_INLINE uint32_t mask_bits(lane_mask a)
{
    return (uint32_t)_mm256_movemask_ps((lanes)a);
}
LANE_INLINE lanes pick(lane_mask where, lanes a, lanes b)
{
    return _mm256_blendv_ps(b, a, (lanes)where);
}

#define SHUFFLE_QUADS _mm256_shuffle_ps
#include "base/lanes/quads.h"

LANE_INLINE void records_load(lanes words[RECORD_WORDS], const void *const records[LANE_COUNT])
{
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        const float *early = records[i];
        const float *late = records[i + 4];
        words[i] = _mm256_loadu2_m128(late, early);
        words[i + 4] = _mm256_loadu2_m128(late + 4, early + 4);
    }
    transpose_quads(words, words);
    transpose_quads(words + 4, words + 4);
}

LANE_INLINE void records_store(void *records, const lanes words[RECORD_WORDS])
{
    lanes front[4];
    lanes back[4];
    transpose_quads(front, words);
    transpose_quads(back, words + 4);
    __m256i_u *out = records;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        _mm256_storeu_si256(out + i, (__m256i)_mm256_permute2f128_ps(front[i], back[i], 0x20));
        _mm256_storeu_si256(out + i + 4, (__m256i)_mm256_permute2f128_ps(front[i], back[i], 0x31));
    }
}

#endif
