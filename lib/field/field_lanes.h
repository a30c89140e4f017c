/*
 * Lanes for fields. The narrowest vectors are enough, since most of the work is fetching scattered
 * cells, and every processor of its kind has them. Include this before any other use of lanes.
 */
#ifndef FIELD_FIELD_LANES_H
#define FIELD_FIELD_LANES_H

#include "field/lattice.h"

#if defined(CROWD_HAS_SSE2)
#define LANES_SSE2
#elif defined(CROWD_HAS_NEON)
#define LANES_NEON
#endif
#include "base/lanes.h"

LANE_INLINE lanes costs_of(const int32_t *passages)
{
    return from_bits(ints_load(passages) & ~PASSAGE_FLAGS);
}

#endif
