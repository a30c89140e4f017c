/* Checks that agents, journeys, sources and counting lines share. */
#ifndef API_JOURNEY_CHECKS_H
#define API_JOURNEY_CHECKS_H

#include "api/call.h"

/* Settles it within the range of the quantity. */
bool check_distribution(call *c, const char *name, crowd_distribution *shape, double least,
                        double most);

/* Reads the journey and reaction time of a whole definition. */
bool check_programme(call *c, const crowd_agent_def *full, programme *plan);

/* Writes a result that the host need not ask for. */
static inline void give_optional(uint64_t *result, uint64_t value)
{
    if (result)
        *result = value;
}

#endif
