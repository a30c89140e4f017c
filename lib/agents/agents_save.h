/* Agents in a snapshot, row by row: their order is part of the state, since it breaks ties. */
#ifndef AGENTS_AGENTS_SAVE_H
#define AGENTS_AGENTS_SAVE_H

#include "agents/agents.h"
#include "surfaces/surfaces.h"

void agents_save(const agents *crowd, writer *out);

/* Into nobody. False when out of memory; bad data fails the reader. */
bool agents_load(agents *crowd, const allocator *memory, surfaces *ground, reader *in);

#endif
