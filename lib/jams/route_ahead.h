/* The ground that a walker is about to cover. */
#ifndef JAMS_ROUTE_AHEAD_H
#define JAMS_ROUTE_AHEAD_H

#include "jams/state.h"

/*
 * Follows the agent's navigation for up to 40 m. Where two can only just pass, the route keeps to
 * the right, which leaves the other side free. Returns whether it got to the destination.
 */
bool route_ahead(jams *all, uint32_t row, trail *route);

#endif
