/* The manoeuvre model's part in the kernel. Blocks with nobody of that model skip it. */
#ifndef WORLD_KERNEL_MANOEUVRE_H
#define WORLD_KERNEL_MANOEUVRE_H

#include "decision/twist.h"
#include "perception/enclosure.h"

/* The estimate of a dense cell's area is seldom more than this many times the true one. */
#define AREA_ALLOWANCE 1.3F

/* Marks those who have someone to pass and may be in a dense crowd, for world/openings.c. */
static inline void notice_crowding(const manoeuvring *rules, walker *me, const surroundings *around,
                                   lane_mask manoeuvring_lanes)
{
    lane_mask hindered = no_lanes();
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask near = both(under(other->gap, rules->plan_ahead),
                              over(dot(other->offset, me->heading), 0));
        hindered = either(hindered, both(near, is_to_be_passed(rules, me, other)));
    }
    hindered = both(hindered, manoeuvring_lanes);
    if (!any(hindered))
        return;
    lanes largest = at_least(only(has(me->signs, SIGN_THREADING), all_of(rules->open_area)),
                             rules->dense_area);
    lane_mask crowded = both(hindered, below(enclosed_area(me, around), AREA_ALLOWANCE * largest));
    me->signs = ints_pick(crowded, me->signs | SIGN_CROWDED, me->signs);
}

/* `direction` and `speed` come in as any walker would have them. */
static inline twist manoeuvre(const manner *how, const manoeuvring *rules, walker *me,
                              const surroundings *around, lanes2 *direction, lanes *speed)
{
    lane_mask active = unless(both(how->manoeuvre, is_going(me)), has(me->signs, SIGN_DRIVEN));
    notice_crowding(rules, me, around, active);
    /* An opening is already the middle way, from which there is no edging aside. */
    *direction = pick2(has(me->signs, SIGN_THREADING), me->heading, *direction);
    twist chosen = twist_for(rules, me, around, *direction, both(active, has(me->signs, SIGN_CAPSULE)));
    *direction = chosen.direction;
    *speed = lanes_min(*speed, me->speed * chosen.pace);
    return chosen;
}

#endif
