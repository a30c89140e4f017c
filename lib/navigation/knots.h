/* Tells those who are walking into a dense knot of others which way leads round it. */
#ifndef NAVIGATION_KNOTS_H
#define NAVIGATION_KNOTS_H

#include "agents/agents.h"
#include "perception/clusters.h"

/* Every substep, once the courses are set: fills their `keep` members. */
void knots_deflect(clusters *all, const clustering *rules, agents *crowd, const site *walls,
                   double dt);

#endif
