/* People edge away from those beside and before them, and from walls, long before they must. */
#ifndef COERCION_SIDESTEP_H
#define COERCION_SIDESTEP_H

#include "coercion/manner.h"

/* The heading, bent sideways. It never turns back, and runs straight when stalled or nearly there.
 */
LANE_INLINE lanes2 sidestepped(const manner *how, const walker *me, const surroundings *around)
{
    lanes per_range = 1.0F / MANNER(how, sidestep_range);
    lanes to_right = MANNER(how, sidestep_right);
    lanes bend = all_of(0);
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lanes ahead = dot(me->heading, other->normal);
        lanes leftwards = cross(me->heading, other->normal) +
                          pick(goes_along(me, other), all_of(0), to_right * at_least(ahead, 0));
        lanes seen = within(1.0F + 2.0F * ahead, 0, 1) * at_most(2.0F * other->share, 1);
        bend = bend - nearness(other->gap, per_range) * seen * leftwards;
    }
    bend = bend * MANNER(how, sidestep);
    for (int k = 0; k < around->wall_count; k++) {
        const near_wall *w = &around->walls[k];
        bend = bend - MANNER(how, wall_sidestep) *
                          nearness(w->gap, 1.0F / MANNER(how, wall_range)) *
                          cross(me->heading, w->normal);
    }
    bend = within(bend, -1.5F, 1.5F) * within(me->way_left - 0.3F, 0, 1);
    bend = pick(has(me->signs, SIGN_STALLED), all_of(0), bend);
    return unit_of(plus(me->heading, times(left_of(me->heading), bend)));
}

#endif
