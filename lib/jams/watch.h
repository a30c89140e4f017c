/* Who is held up and for how long, who of them is first, and who is stuck. */
#ifndef JAMS_WATCH_H
#define JAMS_WATCH_H

#include "jams/state.h"

/* Once in a JAM_TICK, for someone who has not arrived. Returns whether it should claim now. */
bool watch_walker(jams *all, uint32_t row);

/* Whether it follows a route, has no part in a claim, and has not just failed with one. */
bool watch_may_claim(const jams *all, uint32_t row);

/* How long it has got no further, in units of its model's `patience`. */
double watch_patiences(const jams *all, uint32_t row);

#endif
