/*
 * The last resort against deadlock. Right of way can only push, so it cannot free a body that is
 * wedged before a queue. When the first of a jam has long got nowhere, all who are near it step to
 * roomier ground and wait there, each for a time of its own, so that they meet again in a new
 * order. In a narrow passage a retreat is tried before that.
 */
#ifndef JAMS_IMPASSES_H
#define JAMS_IMPASSES_H

#include "jams/jams.h"

/* Every substep, after the sort and before the courses are set. It acts once a second. */
void impasses_resolve(const jams *all, double dt);

#endif
