/*
 * What happens when right of way is not enough: one state machine, of claims. A walker who is held
 * up, and first, claims the stretch of its route ahead. Whoever is on it walks to a refuge, waits
 * until the claimant has passed, and goes back. doc/jams.md says why that ends.
 */
#ifndef JAMS_JAMS_H
#define JAMS_JAMS_H

#include "jams/state.h"

/* Once a step. On false, for want of memory, nothing has changed. */
bool jams_prepare(jams *all);

/* Every substep, after the sort and the routers' update. It acts once in a JAM_TICK. */
void jams_update(jams *all, double dt);

/* Replaces the course of someone with JAM_MEMBER, and returns its rank. On many threads. */
int32_t jams_steer(const jams *all, uint32_t row, course *way);

void jams_validate(const jams *all);
void jams_release(jams *all);

/* After the agents. Loading is false when out of memory; bad data fails the reader. */
void jams_save(const jams *all, writer *out);
bool jams_load(jams *all, reader *in);

/* The agent has new orders or is somewhere else, and has no part in any jam. */
static inline void jams_forget(agents *crowd, uint32_t row)
{
    crowd->flags[row].jam = 0;
    crowd->bodies[row].signs &= ~SIGN_LED;
}

/* The host has heard that it is stuck. */
static inline void jams_note_told(agents *crowd, uint32_t row)
{
    crowd->flags[row].jam &= (uint16_t)~JAM_UNTOLD;
}

#endif
