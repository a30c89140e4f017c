/* One lane in plain C. This file defines what every instruction set must provide. */
#ifndef BASE_LANES_PLAIN_H
#define BASE_LANES_PLAIN_H

#define LANES_NAME(name) name##_plain
enum {
    LANE_COUNT = 1
};
typedef float lanes;
typedef int32_t lane_ints;
typedef bool lane_mask;

LANE_INLINE lanes all_of(float value)
{
    return value;
}
LANE_INLINE lane_ints ints_of(int32_t value)
{
    return value;
}
LANE_INLINE lanes to_floats(lane_ints a)
{
    return (float)a;
}

/* Towards zero; `a` must fit. */
LANE_INLINE lane_ints to_ints(lanes a)
{
    return (int32_t)a;
}
LANE_INLINE lanes lanes_sqrt(lanes a)
{
    return sqrtf(a);
}
LANE_INLINE lanes lanes_min(lanes a, lanes b)
{
    return a < b ? a : b;
}
LANE_INLINE lanes lanes_max(lanes a, lanes b)
{
    return a > b ? a : b;
}
LANE_INLINE lane_ints ints_min(lane_ints a, lane_ints b)
{
    return a < b ? a : b;
}
LANE_INLINE lane_ints ints_max(lane_ints a, lane_ints b)
{
    return a > b ? a : b;
}
LANE_INLINE lane_mask below(lanes a, lanes b)
{
    return a < b;
}
LANE_INLINE lane_mask ints_below(lane_ints a, lane_ints b)
{
    return a < b;
}
LANE_INLINE lane_mask ints_equal(lane_ints a, lane_ints b)
{
    return a == b;
}
LANE_INLINE lane_mask both(lane_mask a, lane_mask b)
{
    return a & b;
}
LANE_INLINE lane_mask either(lane_mask a, lane_mask b)
{
    return a | b;
}

/* a and not b */
LANE_INLINE lane_mask unless(lane_mask a, lane_mask b)
{
    return a & !b;
}

/* Bit i is lane i. */
LANE_INLINE uint32_t mask_bits(lane_mask a)
{
    return a;
}
LANE_INLINE lanes pick(lane_mask where, lanes a, lanes b)
{
    return where ? a : b;
}

/* Word w of the record at `records[lane]` goes to that lane of words[w]. */
LANE_INLINE void records_load(lanes words[RECORD_WORDS], const void *const records[LANE_COUNT])
{
    memcpy(words, records[0], RECORD_BYTES);
}

/* The reverse, into LANE_COUNT consecutive records. */
LANE_INLINE void records_store(void *records, const lanes words[RECORD_WORDS])
{
    memcpy(records, words, RECORD_BYTES);
}

#endif
