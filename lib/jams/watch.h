/* Who is held up and for how long, who of them is first, and who is stuck. */
#ifndef JAMS_WATCH_H
#define JAMS_WATCH_H

#include "jams/jams.h"

/* Once in a JAM_TICK, for someone who has not arrived. Returns whether it should claim now. */
bool watch_walker(jams *all, uint32_t row);

/* Whether it follows a route, has no part in a claim, and has not just failed with one. */
bool watch_may_claim(const jams *all, uint32_t row);

/* How long it has got no further, in units of its model's `patience`. */
double watch_patiences(const jams *all, uint32_t row);

/* Starts its clock, unless that runs already. */
void watch_start(agents *crowd, uint32_t row);

/* It has a part in one more claim; that part is over; its own claim has come to nothing. */
void watch_note_setback(agents *crowd, uint32_t row);
void watch_restart(agents *crowd, uint32_t row);
void watch_note_failure(agents *crowd, uint32_t row);

#endif
