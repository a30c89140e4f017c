/* Who must leave a claimed stretch, and by which way to which refuge. */
#ifndef JAMS_PLAN_H
#define JAMS_PLAN_H

#include "jams/state.h"

/* m. Someone who leaves less than this beside a trail is on it. */
#define ON_TRAIL_GAP 0.02

/*
 * Claims the route ahead of the claimant, for `least_stretch` or to the end of the narrows that
 * begin within that, and sends everyone on it to a refuge. If they can only get out past the
 * claimant or past its goal, it first backs off, or overshoots. On false there is no such plan, and
 * nothing has changed.
 */
bool plan_claim(jams *all, uint32_t index, double least_stretch);

/*
 * Does the same for those who have come onto the stretch since, beyond `from`, and for those who
 * hold up somebody on the way to a refuge. Returns how far the new members have to walk.
 */
double plan_newcomers(jams *all, uint32_t index, double from);

/* Whether the agent's home is on the stretch, where nobody could get past it. */
bool is_home_in_narrows(const jams *all, const claim *c, vec2 home, double radius);

#endif
