/* People keep a time gap to whoever is in their path, which is what slows a dense crowd. */
#ifndef COERCION_HEADWAY_H
#define COERCION_HEADWAY_H

#include "coercion/manner.h"

/* m/s. A queue always closes up this fast, so that a ring of people cannot wait for each other. */
#define CREEPING_SPEED 0.08F

/* Close to tanh up to 3, and 1 beyond. */
LANE_INLINE lanes saturating(lanes x)
{
    x = within(x, 0, 3);
    return x * (27.0F + x * x) / (27.0F + 9.0F * x * x);
}

/* The gap, stretched without bound as the other moves out to the side of the walker's path. */
LANE_INLINE lanes gap_in_path(const walker *me, lanes2 direction, const neighbour *other)
{
    lanes width = me->radius + other->radius;
    lanes aside = cross(direction, other->offset);
    lanes inside = width * width - aside * aside;
    lane_mask in_path = both(over(inside, 1e-6F), over(dot(direction, other->offset), 0));
    return pick(in_path, at_least(other->gap, 0) * (width * width) / at_least(inside, 1e-6F),
                all_of(1e6F));
}

/* The speed that the walker is willing to go at along `direction`. */
LANE_INLINE lanes headway_speed(const manner *how, const walker *me, const surroundings *around,
                                lanes2 direction)
{
    lanes following = all_of(1e6F);
    lanes passing = all_of(1e6F);
    lanes crowding = all_of(0);
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lanes gap = gap_in_path(me, direction, other);
        gap = pick(both(other->present, below(other->gap, me->way_left)), gap, all_of(1e6F));
        lane_mask follows = goes_along(me, other);
        following = lanes_min(following, pick(follows, gap, following));
        passing = lanes_min(passing, pick(follows, passing, gap));
        crowding = crowding + within(2.0F - 4.0F * other->gap, 0, 1);
    }
    lanes time_gap = MANNER(how, time_gap);
    lanes spacing = following - MANNER(how, standstill_spacing);
    lanes behind = me->speed * saturating(spacing / at_least(me->speed * time_gap, 1e-6F));
    /* A single file has two such neighbours; it takes more to be hemmed in. */
    lanes hemmed_in = within(crowding - 2.0F, 0, 1);
    behind = lanes_max(behind, at_least(hemmed_in * MANNER(how, crowded_speed), CREEPING_SPEED));
    lanes before = lanes_max(passing / at_least(MANNER(how, passing_time_gap), 1e-6F),
                             MANNER(how, passing_speed));
    return pick(over(time_gap, 0), lanes_min(me->speed, lanes_min(behind, before)), me->speed);
}

#endif
