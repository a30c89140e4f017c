/* Puts the rows in order of place, which is also the index of neighbours. */
#ifndef AGENTS_SORT_H
#define AGENTS_SORT_H

#include "agents/agents.h"

/* Afterwards no row is gone, and all are indexed. */
void agents_sort(agents *crowd, const jobs *crew);

#endif
