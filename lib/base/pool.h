/* The library's own threads, for hosts that bring no job system. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "base/parallel.h"

/* Processors that this process may use; 1 in a build without threads. */
uint32_t pool_processors(void);

/* Fills `crew` with `workers` threads, the caller's among them. False if the system refuses. */
bool pool_start(jobs *crew, const allocator *memory, uint32_t workers);

/* Does nothing to a crew that pool_start did not fill. */
void pool_stop(jobs *crew, const allocator *memory);

#endif
