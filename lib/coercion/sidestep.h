/* People edge away from those beside and before them, and from walls, long before they must. */
#ifndef COERCION_SIDESTEP_H
#define COERCION_SIDESTEP_H

#include "coercion/manner.h"

/* 1 with a second person within 2 m, and 0 with none within 3 m. */
LANE_INLINE lanes in_company(const surroundings *around)
{
    return around->neighbour_count > 1 ? within(3.0F - around->neighbours[1].gap, 0, 1) : all_of(0);
}

/* m. Those who come the other way count this far ahead, and this far to the side. */
#define LANE_FORESIGHT 2.5F
#define LANE_WIDTH 0.8F

/* From -1 to 1, how much one who comes the other way bars the left. It is most when nearly in line.
 */
LANE_INLINE lanes bars_the_left(const walker *me, const neighbour *other, lanes to_right)
{
    lanes aside = cross(me->heading, other->offset);
    lanes in_line = at_least(1.0F - lanes_abs(aside) * (1 / LANE_WIDTH), 0);
    return within(8.0F * aside + to_right, -1, 1) * in_line * opposition(other) *
           within(1.0F - other->gap * (1 / LANE_FORESIGHT), 0, 1);
}

/*
 * The heading, bent sideways. It never turns back, and runs straight when stalled or nearly there.
 * Two who meet alone have no lane to make way for, and pass by the least detour.
 */
LANE_INLINE lanes2 sidestepped(const manner *how, const walker *me, const surroundings *around)
{
    lanes per_range = 1.0F / MANNER(how, sidestep_range);
    lanes to_right = MANNER(how, sidestep_right);
    lanes from_near = all_of(0);
    lanes from_oncoming = all_of(0);
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lanes ahead = dot(me->heading, other->normal);
        lane_mask along = goes_along(other);
        /* Streams that meet head on would shear into two blocks, where lanes should form. */
        lanes bias = to_right * (1.0F - opposition(other));
        /* The route has chosen the side of someone who is fixed, and the right may be shut. */
        bias = only(all_but(has(other->signs, SIGN_FIXED)), bias);
        lanes leftwards =
            cross(me->heading, other->normal) + pick(along, all_of(0), bias * at_least(ahead, 0));
        lanes seen = within(1.0F + 2.0F * ahead, 0, 1) * at_most(2.0F * other->share, 1);
        if (k == 0)
            seen =
                pick(unless(has(other->signs, SIGN_GOING), along), seen * in_company(around), seen);
        from_near = from_near - nearness(other->gap, per_range) * seen * leftwards;
        from_oncoming = from_oncoming - seen * at_least(ahead, 0) * bars_the_left(me, other, bias);
    }
    lanes bend = from_near * MANNER(how, sidestep) + from_oncoming * MANNER(how, lane_keeping);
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
