/* Points, directions and boxes in double precision. */
#ifndef BASE_VEC2_H
#define BASE_VEC2_H

#include <math.h>
#include <stdbool.h>

typedef struct vec2 {
    double x, y;
} vec2;

typedef struct box {
    vec2 low, high;
} box;

/* Unlike fmin and fmax these are one instruction, and agree everywhere on signed zeros. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}
static inline double greater(double a, double b)
{
    return a > b ? a : b;
}
static inline double clamped(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

static inline vec2 vec2_add(vec2 a, vec2 b)
{
    return (vec2){a.x + b.x, a.y + b.y};
}
static inline vec2 vec2_sub(vec2 a, vec2 b)
{
    return (vec2){a.x - b.x, a.y - b.y};
}
static inline vec2 vec2_scale(vec2 a, double factor)
{
    return (vec2){a.x * factor, a.y * factor};
}

/* from + t·direction */
static inline vec2 vec2_along(vec2 from, vec2 direction, double t)
{
    return vec2_add(from, vec2_scale(direction, t));
}
static inline double vec2_dot(vec2 a, vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive when b points to the left of a. */
static inline double vec2_cross(vec2 a, vec2 b)
{
    return a.x * b.y - a.y * b.x;
}
static inline vec2 vec2_left(vec2 a)
{
    return (vec2){-a.y, a.x};
}

/* Turns `a` by the angle of the unit vector `turn`. */
static inline vec2 vec2_rotate(vec2 a, vec2 turn)
{
    return (vec2){a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}
static inline double vec2_length(vec2 a)
{
    return sqrt(vec2_dot(a, a));
}
static inline double vec2_distance(vec2 a, vec2 b)
{
    return vec2_length(vec2_sub(a, b));
}
static inline bool vec2_equal(vec2 a, vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

/* To within what floats keep. */
static inline bool vec2_is_unit(vec2 a)
{
    return fabs(vec2_length(a) - 1) < 1e-3;
}

/* Zero stays zero. */
static inline vec2 vec2_unit(vec2 a)
{
    double length = vec2_length(a);
    return length > 1e-150 ? vec2_scale(a, 1 / length) : (vec2){0, 0};
}

static inline box box_empty(void)
{
    return (box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}
static inline bool box_is_empty(box b)
{
    return b.low.x > b.high.x;
}
static inline box box_between(vec2 a, vec2 b)
{
    return (box){{lesser(a.x, b.x), lesser(a.y, b.y)}, {greater(a.x, b.x), greater(a.y, b.y)}};
}
static inline box box_grown(box b, double margin)
{
    return (box){{b.low.x - margin, b.low.y - margin}, {b.high.x + margin, b.high.y + margin}};
}
static inline box box_around(vec2 centre, double reach)
{
    return box_grown((box){centre, centre}, reach);
}
static inline box box_union(box a, box b)
{
    return (box){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                 {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}
static inline vec2 box_centre(box b)
{
    return vec2_scale(vec2_add(b.low, b.high), 0.5);
}
static inline bool box_overlaps(box a, box b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}
static inline bool box_contains(box b, vec2 point)
{
    return box_overlaps(b, (box){point, point});
}

#endif
