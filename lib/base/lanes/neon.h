/* Four lanes on AArch64. plain.h documents the operations. */
#ifndef BASE_LANES_NEON_H
#define BASE_LANES_NEON_H

#include <arm_neon.h>

#define LANES_NAME(name) name##_neon
enum {
    LANE_COUNT = 4
};
typedef float lanes __attribute__((vector_size(16)));
typedef int32_t lane_ints __attribute__((vector_size(16)));

#include "base/lanes/vector_masks.h"

LANE_INLINE lanes all_of(float value)
{
    return (lanes)vdupq_n_f32(value);
}
LANE_INLINE lane_ints ints_of(int32_t value)
{
    return (lane_ints)vdupq_n_s32(value);
}
LANE_INLINE lanes lanes_sqrt(lanes a)
{
    return (lanes)vsqrtq_f32((float32x4_t)a);
}
LANE_INLINE lanes pick(lane_mask where, lanes a, lanes b)
{
    return (lanes)vbslq_f32((uint32x4_t)where, (float32x4_t)a, (float32x4_t)b);
}

/* NEON's own min and max order signed zeros and pass NaN on, unlike the other sets. */
LANE_INLINE lanes lanes_min(lanes a, lanes b)
{
    return pick(a < b, a, b);
}
LANE_INLINE lanes lanes_max(lanes a, lanes b)
{
    return pick(a > b, a, b);
}
LANE_INLINE lane_ints ints_min(lane_ints a, lane_ints b)
{
    return (lane_ints)vminq_s32((int32x4_t)a, (int32x4_t)b);
}
LANE_INLINE lane_ints ints_max(lane_ints a, lane_ints b)
{
    return (lane_ints)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
}
LANE_INLINE uint32_t mask_bits(lane_mask a)
{
    return vaddvq_u32((uint32x4_t)(a & (lane_ints){1, 2, 4, 8}));
}

LANE_INLINE void transpose_quads(lanes out[4], const lanes in[4])
{
    float32x4x2_t even = vzipq_f32((float32x4_t)in[0], (float32x4_t)in[2]);
    float32x4x2_t odd = vzipq_f32((float32x4_t)in[1], (float32x4_t)in[3]);
    out[0] = (lanes)vzip1q_f32(even.val[0], odd.val[0]);
    out[1] = (lanes)vzip2q_f32(even.val[0], odd.val[0]);
    out[2] = (lanes)vzip1q_f32(even.val[1], odd.val[1]);
    out[3] = (lanes)vzip2q_f32(even.val[1], odd.val[1]);
}

#include "base/lanes/four_records.h"

#endif
