/* Torsos in lanes. A torso is a segment across its facing, widened by a radius (Stüvel et al. 2015,
 * section 4.2); a disc has a segment of no length, and a wall is a long torso. */
#ifndef GEOMETRY_TORSO_LANES_H
#define GEOMETRY_TORSO_LANES_H

#include "base/lanes.h"

/* A segment about its own middle. */
typedef struct torso_axis {
    lanes2 along; /* unit */
    lanes half_length;
} torso_axis;

LANE_INLINE torso_axis axis_across(lanes2 facing, lanes half_length)
{
    return (torso_axis){left_of(facing), half_length};
}

/* How far the segment reaches from its middle in a unit direction. */
LANE_INLINE lanes axis_extent(torso_axis axis, lanes2 direction)
{
    return axis.half_length * lanes_abs(dot(axis.along, direction));
}

LANE_INLINE lanes axis_clamp(torso_axis axis, lanes place)
{
    return lanes_max(lanes_min(place, axis.half_length), -axis.half_length);
}

/* The ends of the shortest link between two segments, measured from the middle of the first. */
typedef struct torso_link {
    lanes2 from, to;
} torso_link;

/* `offset` leads from the middle of `own` to the middle of `other`. */
LANE_INLINE torso_link axes_link(torso_axis own, torso_axis other, lanes2 offset)
{
    /* Start where the lines meet, then project there and back. Parallel lines may start anywhere.
     */
    lanes skew = cross(own.along, other.along);
    lanes meeting = cross(offset, other.along) * skew / at_least(skew * skew, 1e-20F);
    lanes2 from = times(own.along, axis_clamp(own, meeting));
    lanes on_other = axis_clamp(other, dot(minus(from, offset), other.along));
    lanes2 to = plus(offset, times(other.along, on_other));
    return (torso_link){times(own.along, axis_clamp(own, dot(to, own.along))), to};
}

/* The widest empty band between two segments. */
typedef struct separation {
    lanes2 normal;  /* unit, from the first towards the second */
    lanes distance; /* m; negative where they cross */
} separation;

/* Segments that cross have no such band, and are measured along the unit vector `otherwise`. */
LANE_INLINE separation axes_separation(torso_axis own, torso_axis other, lanes2 offset,
                                       lanes2 otherwise)
{
    torso_link link = axes_link(own, other, offset);
    lanes2 across = minus(link.to, link.from);
    lanes length = length_of(across);
    lane_mask apart = over(length, 1e-3F);
    lanes2 normal = pick2(apart, times(across, 1.0F / at_least(length, 1e-3F)), otherwise);
    lanes depth = dot(offset, normal) - axis_extent(own, normal) - axis_extent(other, normal);
    return (separation){normal, pick(apart, length, depth)};
}

#endif
