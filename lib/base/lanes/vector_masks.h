/* Comparisons for instruction sets whose masks are vectors of all-ones and zeros. */
#ifndef BASE_LANES_VECTOR_MASKS_H
#define BASE_LANES_VECTOR_MASKS_H

typedef lane_ints lane_mask;

LANE_INLINE lanes to_floats(lane_ints a)
{
    return __builtin_convertvector(a, lanes);
}
LANE_INLINE lane_ints to_ints(lanes a)
{
    return __builtin_convertvector(a, lane_ints);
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
LANE_INLINE lane_mask unless(lane_mask a, lane_mask b)
{
    return a & ~b;
}

#endif
