/* A fixed agent has a shape in the site, in force while it stands, so that routes go round it. */
#ifndef PEOPLE_ANCHORS_H
#define PEOPLE_ANCHORS_H

#include "agents/agents.h"
#include "geometry/site.h"

typedef struct anchors {
    const allocator *memory;
    site *walls;
    agents *crowd; /* of which it writes the anchors */

    /* Shapes made ahead, so that fixing an agent cannot fail. They are not part of the state. */
    shape *spare;
    uint32_t count, capacity;
} anchors;

/* Makes room for that many more fixed agents. One for whom there is none is not routed round. */
bool anchors_reserve(anchors *store, size_t extra);
void anchors_release(anchors *store);

/* Makes the site agree with the agent in a slot, after any change to it. */
void anchors_update(anchors *store, uint32_t slot);
void anchors_remove(anchors *store, uint32_t slot);

#endif
