/* The part that journeys, sources, doors and counting lines play in a step. */
#ifndef WORLD_CIRCULATION_H
#define WORLD_CIRCULATION_H

#include "world/world.h"

/* Makes room for those whom sources may emit, and for all the events of the step. */
bool circulation_prepare(crowd_world *world, double dt, uint32_t substeps);

/* After the move: crossings, exits and waypoints, waits, sources, and after the `last` doors. */
void circulation_report(crowd_world *world, double dt, bool last);

void circulation_release(crowd_world *world);

#endif
