/* Whether a body can follow a straight line, if need be by stepping aside for what it grazes. */
#ifndef SURFACES_SIGHT_H
#define SURFACES_SIGHT_H

#include "geometry/site.h"

/* Distances from a line to the nearest wall on either hand. Both are zero if it meets one. */
typedef struct leeway {
    double left, right;
} leeway;

/* Looks as far as twice `radius` to each side, which is enough to judge bodies up to that size. */
leeway sight_along(const site *s, segment line, double radius);

/*
 * The radius that gets through. The band between the two distances is empty, so a smaller body
 * that fits at both ends can shift into it, follow it and shift back.
 */
static inline double sight_width(leeway view)
{
    return (view.left + view.right) / 2;
}

static inline double sight_nearest(leeway view)
{
    return lesser(view.left, view.right);
}

/* Whether the body gets through, and still does once it has stepped aside and aims from there. */
static inline bool is_roomy(leeway view, double radius)
{
    return sight_width(view) + sight_nearest(view) > 2 * radius;
}

static inline double room_at(const site *s, vec2 point, double limit)
{
    return site_clearance(s, (segment){point, point}, limit, WALLS_ALL);
}

/*
 * Moves a point out of the walls that a body there would overlap, without crossing one. Returns
 * the room that it then has: `radius`, or less if no such place is near.
 */
double make_room(const site *s, vec2 *point, double radius);

/*
 * Turns a unit heading just enough for a disc to clear the nearest wall that it is about to meet,
 * and out of one that it overlaps.
 */
vec2 heading_clear_of_walls(const site *s, vec2 point, vec2 heading, double radius);

/* A corner to be passed at a distance, which is positive when the corner stays on the left. */
typedef struct pivot {
    vec2 corner;
    double distance;
} pivot;

/* Of the corners within `berth` of the line, the one that turns a walker most; else all zeros. */
pivot sight_pivot(const site *s, segment line, leeway view, double berth);

/* The unit direction from the start of the line to its end, by way of the pivot's tangent. */
vec2 pivot_direction(pivot round, segment line);

#endif
