/* Distances and crossings of line segments, which may have zero length. */
#ifndef GEOMETRY_SEGMENT_H
#define GEOMETRY_SEGMENT_H

#include "base/vec2.h"

typedef struct segment {
    vec2 a, b;
} segment;

static inline vec2 segment_nearest(segment s, vec2 point)
{
    vec2 direction = vec2_sub(s.b, s.a);
    double along = vec2_dot(vec2_sub(point, s.a), direction);
    double length_squared = vec2_dot(direction, direction);
    if (along <= 0)
        return s.a;
    return along >= length_squared ? s.b : vec2_along(s.a, direction, along / length_squared);
}

static inline double segment_distance_squared(segment s, vec2 point)
{
    vec2 offset = vec2_sub(point, segment_nearest(s, point));
    return vec2_dot(offset, offset);
}

static inline double segment_distance(segment s, vec2 point)
{
    return sqrt(segment_distance_squared(s, point));
}

/* Positive when the point is to the left. */
static inline double segment_side(segment s, vec2 point)
{
    return vec2_cross(vec2_sub(s.b, s.a), vec2_sub(point, s.a));
}

/* Whether each has its ends strictly on opposite sides of the other. */
static inline bool segments_cross(segment s, segment t)
{
    return segment_side(s, t.a) * segment_side(s, t.b) < 0 &&
           segment_side(t, s.a) * segment_side(t, s.b) < 0 &&
           box_overlaps(box_between(s.a, s.b), box_between(t.a, t.b));
}

static inline double segments_distance_squared(segment s, segment t)
{
    if (segments_cross(s, t))
        return 0;
    return lesser(lesser(segment_distance_squared(s, t.a), segment_distance_squared(s, t.b)),
                  lesser(segment_distance_squared(t, s.a), segment_distance_squared(t, s.b)));
}

static inline double segments_distance(segment s, segment t)
{
    return sqrt(segments_distance_squared(s, t));
}

/* The segment's part in the winding number of a point: +1 or -1 if it passes on its east. */
static inline int segment_winding(segment s, vec2 point)
{
    if (s.a.y <= point.y)
        return s.b.y > point.y && segment_side(s, point) > 0;
    return -(s.b.y <= point.y && segment_side(s, point) < 0);
}

#endif
