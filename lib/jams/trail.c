#include "jams/trail.h"

#include "geometry/polygon.h"
#include "surfaces/sight.h"

#define STRAIGHT_ENOUGH 0.004 /* m by which a dropped point may miss the line */
#define LOOK_AHEAD 0.6        /* m; halved until the body can walk straight there */
#define CORNER_BERTH 0.02     /* m */

enum {
    LOOKS = 3
};

bool trail_append(trail *t, vec2 point)
{
    if (t->count >= 2 &&
        segment_distance((segment){t->points[t->count - 2], point}, trail_end(t)) < STRAIGHT_ENOUGH)
        t->count--;
    if (t->count == TRAIL_POINTS)
        return false;
    t->points[t->count++] = point;
    return true;
}

double trail_length(const trail *t)
{
    double length = 0;
    for (uint32_t i = 1; i < t->count; i++)
        length += vec2_distance(t->points[i - 1], t->points[i]);
    return length;
}

vec2 trail_at(const trail *t, double along)
{
    along = greater(along, 0);
    for (uint32_t i = 1; i < t->count; i++) {
        vec2 leg = vec2_sub(t->points[i], t->points[i - 1]);
        double length = vec2_length(leg);
        if (along < length)
            return vec2_along(t->points[i - 1], leg, along / length);
        along -= length;
    }
    return trail_end(t);
}

vec2 trail_direction(const trail *t, double along)
{
    return vec2_unit(vec2_sub(trail_at(t, along + LOOK_AHEAD / 2), trail_at(t, along - 0.01)));
}

trail_place trail_nearest(const trail *t, vec2 point, double from, double to)
{
    trail_place best = {greater(from, 0), vec2_distance(trail_at(t, from), point)};
    double start = 0;
    for (uint32_t i = 1; i < t->count && start < to; i++) {
        vec2 leg = vec2_sub(t->points[i], t->points[i - 1]);
        double length = vec2_length(leg);
        if (length > 0 && start + length > from) {
            double ahead = clamped(vec2_dot(vec2_sub(point, t->points[i - 1]), leg) / length,
                                   greater(from - start, 0), lesser(to - start, length));
            double distance =
                vec2_distance(vec2_along(t->points[i - 1], leg, ahead / length), point);
            if (distance < best.distance)
                best = (trail_place){start + ahead, distance};
        }
        start += length;
    }
    return best;
}

vec2 trail_heading(const trail *t, const site *walls, vec2 position, double along, double clearance)
{
    double ahead = greater(LOOK_AHEAD, 3 * clearance);
    for (int look = 1;; look++) {
        segment line = {position, trail_at(t, along + ahead)};
        leeway view = sight_along(walls, line, clearance);
        bool passes = sight_width(view) >= clearance && sight_nearest(view) > clearance / 2;
        if (passes || look == LOOKS)
            return pivot_direction(sight_pivot(walls, line, view, clearance + CORNER_BERTH), line);
        ahead /= 2;
    }
}

void trail_save(const trail *t, writer *out)
{
    write_u32(out, t->count);
    for (uint32_t i = 0; i < t->count; i++)
        write_vec2(out, t->points[i]);
}

void trail_load(trail *t, reader *in)
{
    t->count = read_below(in, TRAIL_POINTS + 1);
    for (uint32_t i = 0; i < t->count; i++)
        t->points[i] = read_vec2(in, 2 * WORLD_REACH);
}
