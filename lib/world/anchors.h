/* A fixed agent has a shape in the site, in force while it stands, so that routes go round it. */
#ifndef WORLD_ANCHORS_H
#define WORLD_ANCHORS_H

#include "geometry/shape.h"

#include <crowd/types.h>

/* Shapes made ahead, so that fixing an agent cannot fail. They are not part of the state. */
typedef struct anchors {
    shape *spare;
    uint32_t count, capacity;
} anchors;

/* Makes room for that many more fixed agents. One for whom there is none is not routed round. */
bool anchors_reserve(crowd_world *world, size_t extra);
void anchors_release(crowd_world *world);

/* Makes the site agree with the agent in a slot, after any change to it. */
void anchors_update(crowd_world *world, uint32_t slot);
void anchors_remove(crowd_world *world, uint32_t slot);

#endif
