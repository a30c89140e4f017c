/* What the nearest walls hide from a walker. Each counts as its bare centre line. */
#ifndef PERCEPTION_SHADOWS_H
#define PERCEPTION_SHADOWS_H

#include "perception/surroundings.h"
#include "perception/view.h"

enum {
    CONE_RAYS = 12
};

/* Each wall runs anticlockwise about the walker. One of no length hides nothing. */
typedef struct shadows {
    int count;
    lanes2 from[NEAR_WALLS], to[NEAR_WALLS];
} shadows;

LANE_INLINE void cast_shadows(const surroundings *around, shadows *cast)
{
    cast->count = around->wall_count;
    for (int k = 0; k < cast->count; k++) {
        const near_wall *w = &around->walls[k];
        lane_mask anticlockwise = over(cross(w->a, w->b), 0);
        cast->from[k] = only2(w->present, pick2(anticlockwise, w->a, w->b));
        cast->to[k] = only2(w->present, pick2(anticlockwise, w->b, w->a));
    }
}

LANE_INLINE lane_mask points_at_wall(const shadows *cast, int k, lanes2 direction)
{
    return both(over(cross(cast->from[k], direction), 0), over(cross(direction, cast->to[k]), 0));
}

LANE_INLINE lane_mask is_hidden(const shadows *cast, lanes2 offset)
{
    lane_mask hidden = no_lanes();
    for (int k = 0; k < cast->count; k++) {
        lanes side = cross(minus(cast->to[k], cast->from[k]), minus(offset, cast->from[k]));
        hidden = either(hidden, both(points_at_wall(cast, k, offset), under(side, 0)));
    }
    return hidden;
}

/* The share of the cone's area that lies before the walls, by rays spread evenly over it. */
static inline lanes open_share(const shadows *cast, float radius, float field_of_view,
                               lanes2 heading)
{
    vec2 step = maths_direction((double)field_of_view / CONE_RAYS);
    vec2 turn = maths_direction(-0.5 * field_of_view * (CONE_RAYS - 1) / CONE_RAYS);
    lanes sum = all_of(0);
    for (int i = 0; i < CONE_RAYS; i++, turn = vec2_rotate(turn, step)) {
        lanes2 ray = turned_by(times(heading, all_of(radius)), turn);
        lanes open = all_of(1);
        for (int k = 0; k < cast->count; k++) {
            lanes slope = at_least(cross(ray, minus(cast->to[k], cast->from[k])), 1e-9F);
            lanes hit = cross(cast->from[k], cast->to[k]) / slope;
            open = pick(points_at_wall(cast, k, ray), lanes_min(hit, open), open);
        }
        sum = sum + open * open;
    }
    return sum / (float)CONE_RAYS;
}

#endif
