/* The life of a claim: clearing, passing, returning. */
#ifndef JAMS_CLAIMS_H
#define JAMS_CLAIMS_H

#include "jams/state.h"

/* For a walker who is held up, and first. The claim may go to one whom its arrival would block. */
void claim_begin(jams *all, uint32_t row);

/* Once in a JAM_TICK: takes each claim a step on, and drops those that are over. */
void claims_advance(jams *all);

#endif
