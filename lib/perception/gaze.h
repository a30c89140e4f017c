/*
 * What a walker makes of everyone in sight, beyond its few nearest neighbours: the density in its
 * cone of vision, and whom it will meet first (Bailo, Carrillo and Degond 2018, eqs. 33 and 21).
 */
#ifndef PERCEPTION_GAZE_H
#define PERCEPTION_GAZE_H

#include "perception/encounter.h"
#include "perception/neighbours.h"
#include "perception/shadows.h"

/* Facing a wall leaves a sliver of the cone, in which one person would count as a throng. */
#define LEAST_OPEN_SHARE 0.15F

typedef struct gaze {
    const throng *crowd;
    const walker *me;
    shadows walls;
    lanes2 heading; /* where it looks */
} gaze;

/* Lanes whose walker can see this body at all, among those `where`. */
LANE_INLINE lane_mask notices(const gaze *look, const body *other, lanes2 offset, lane_mask where)
{
    if (look->crowd->motley)
        where = both(where, avoids(look->me, other));
    if (look->walls.count && any(where))
        where = unless(where, is_hidden(&look->walls, offset));
    return where;
}

/* Persons/m². The ground behind walls is no part of the cone. */
static inline lanes density_in_cone(const gaze *look, float radius, float field_of_view)
{
    cone view = cone_of(radius, field_of_view);
    lanes seen = all_of(0);
    for (candidates c = candidates_within(look->crowd, radius + 0.01F); candidates_next(&c);) {
        for (uint32_t row = c.rows.begin; row < c.rows.end; row++) {
            const body *other = &look->crowd->bodies[row];
            lanes2 offset = times(ticks_to(look->me, other), all_of(METRES_PER_TICK));
            lane_mask inside = in_cone(&view, offset, look->heading);
            seen = seen + only(notices(look, other, offset, inside), all_of(1));
        }
    }
    lanes open = look->walls.count ? open_share(&look->walls, radius, field_of_view, look->heading)
                                   : all_of(1);
    return seen / (view.area * at_least(open, LEAST_OPEN_SHARE));
}

/* R is stated for bodies up to `body_width` across, and grows with larger ones. */
typedef struct personal_space {
    float size, body_width;
} personal_space;

LANE_INLINE lanes space_towards(personal_space space, lanes contact_distance)
{
    return space.size + at_least(contact_distance - space.body_width, 0);
}

/* Someone of lower priority does all the evading. */
LANE_INLINE lane_mask gives_way_to(const body *other, const walker *me)
{
    if (!(other->signs & SIGN_GOING))
        return no_lanes();
    return ints_below(me->rank >> TIER_SHIFT, ints_of(other->rank >> TIER_SHIFT));
}

/* The first encounter with anyone within `range` of the walker's centre. */
static inline first_encounter first_encounter_in_sight(const gaze *look, const attention *limits,
                                                       personal_space space, lanes range,
                                                       lanes2 velocity)
{
    outlook viewer = outlook_of(velocity, look->heading);
    first_encounter first = no_encounter_yet();
    lanes range_squared = range * range;
    for (candidates c = candidates_within(look->crowd, lanes_largest(range) + 0.01F);
         candidates_next(&c);) {
        for (uint32_t row = c.rows.begin; row < c.rows.end; row++) {
            const body *b = &look->crowd->bodies[row];
            other_person other = {times(ticks_to(look->me, b), all_of(METRES_PER_TICK)),
                                  all_of2(b->velocity_x, b->velocity_y),
                                  space_towards(space, look->me->radius + b->radius)};
            lane_mask likely = both(below(dot(other.offset, other.offset), range_squared),
                                    on_collision_course(limits, &viewer, &other));
            if (!any(likely))
                continue;
            likely = unless(likely, gives_way_to(b, look->me));
            other.personal_space =
                only(notices(look, b, other.offset, likely), other.personal_space);
            consider_encounter(&first, limits, &viewer, &other);
        }
    }
    return first;
}

#endif
