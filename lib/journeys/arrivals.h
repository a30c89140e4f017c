/* Who has got where in a substep, and what follows from it. */
#ifndef JOURNEYS_ARRIVALS_H
#define JOURNEYS_ARRIVALS_H

#include "jams/jams.h"
#include "journeys/itineraries.h"

/*
 * After a move: removes those who reached an exit, and raises events. Routes are reported only in
 * the `last` substep, so that nobody has more than one of these events in a step.
 */
void arrivals_report(itineraries *all, const jams *crowding, bool last);

#endif
