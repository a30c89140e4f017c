/* Sixteen lanes. plain.h documents the operations. */
#ifndef BASE_LANES_AVX512_H
#define BASE_LANES_AVX512_H

#include <immintrin.h>

#define LANES_NAME(name) name##_avx512
enum {
    LANE_COUNT = 16
};
typedef float lanes __attribute__((vector_size(64)));
typedef int32_t lane_ints __attribute__((vector_size(64)));
typedef __mmask16 lane_mask;

LANE_INLINE lanes all_of(float value)
{
    return _mm512_set1_ps(value);
}
LANE_INLINE lane_ints ints_of(int32_t value)
{
    return (lane_ints)_mm512_set1_epi32(value);
}
LANE_INLINE lanes to_floats(lane_ints a)
{
    return _mm512_cvtepi32_ps((__m512i)a);
}
LANE_INLINE lane_ints to_ints(lanes a)
{
    return (lane_ints)_mm512_cvttps_epi32(a);
}
LANE_INLINE lanes lanes_sqrt(lanes a)
{
    return _mm512_sqrt_ps(a);
}
LANE_INLINE lanes lanes_min(lanes a, lanes b)
{
    return _mm512_min_ps(a, b);
}
LANE_INLINE lanes lanes_max(lanes a, lanes b)
{
    return _mm512_max_ps(a, b);
}
LANE_INLINE lane_ints ints_min(lane_ints a, lane_ints b)
{
    return (lane_ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
}
LANE_INLINE lane_ints ints_max(lane_ints a, lane_ints b)
{
    return (lane_ints)_mm512_max_epi32((__m512i)a, (__m512i)b);
}
LANE_INLINE lane_mask below(lanes a, lanes b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}
LANE_INLINE lane_mask ints_below(lane_ints a, lane_ints b)
{
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}
LANE_INLINE lane_mask ints_equal(lane_ints a, lane_ints b)
{
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}
LANE_INLINE lane_mask both(lane_mask a, lane_mask b)
{
    return (lane_mask)(a & b);
}
LANE_INLINE lane_mask either(lane_mask a, lane_mask b)
{
    return (lane_mask)(a | b);
}
LANE_INLINE lane_mask unless(lane_mask a, lane_mask b)
{
    return (lane_mask)(a & ~b);
}
LANE_INLINE uint32_t mask_bits(lane_mask a)
{
    return a;
}
LANE_INLINE lanes pick(lane_mask where, lanes a, lanes b)
{
    return _mm512_mask_blend_ps(where, b, a);
}

#define SHUFFLE_QUADS _mm512_shuffle_ps
#include "base/lanes/quads.h"

LANE_INLINE lanes two_records(const void *first, const void *second)
{
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu_ps(first)),
                              _mm256_loadu_ps(second), 1);
}

LANE_INLINE void records_load(lanes words[RECORD_WORDS], const void *const records[LANE_COUNT])
{
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        lanes early = two_records(records[i], records[i + 4]);
        lanes late = two_records(records[i + 8], records[i + 12]);
        words[i] = _mm512_shuffle_f32x4(early, late, 0x88);
        words[i + 4] = _mm512_shuffle_f32x4(early, late, 0xdd);
    }
    transpose_quads(words, words);
    transpose_quads(words + 4, words + 4);
}

LANE_INLINE void records_store(void *records, const lanes words[RECORD_WORDS])
{
    const __m512i early = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
    const __m512i late = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);
    lanes front[4];
    lanes back[4];
    transpose_quads(front, words);
    transpose_quads(back, words + 4);
    __m256i_u *out = records;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        __m512i first = _mm512_permutex2var_epi64((__m512i)front[i], early, (__m512i)back[i]);
        __m512i second = _mm512_permutex2var_epi64((__m512i)front[i], late, (__m512i)back[i]);
        _mm256_storeu_si256(out + i, _mm512_castsi512_si256(first));
        _mm256_storeu_si256(out + i + 4, _mm512_extracti64x4_epi64(first, 1));
        _mm256_storeu_si256(out + i + 8, _mm512_castsi512_si256(second));
        _mm256_storeu_si256(out + i + 12, _mm512_extracti64x4_epi64(second, 1));
    }
}

#endif
