/* Draws from distributions that are cut off at both ends. */
#ifndef BASE_DISTRIBUTION_H
#define BASE_DISTRIBUTION_H

#include "base/stream.h"

#include <crowd/distribution.h>

#define LARGEST_MEAN 1e12

/*
 * Fills in the default ends and cuts them to [least, most], the range of the quantity. Returns the
 * fault, or NULL. The result is ready to draw from, and settling it again changes nothing.
 */
const char *distribution_settle(crowd_distribution *shape, double least, double most);

/* A function of `key` alone. `otherwise` is the answer of CROWD_DISTRIBUTION_NONE. */
double distribution_draw(const crowd_distribution *shape, uint64_t key, double otherwise);

void distribution_save(const crowd_distribution *shape, writer *out);
crowd_distribution distribution_load(reader *in, double least, double most);

#endif
