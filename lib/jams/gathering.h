/* Who has arrived, short of standing on the very goal, and who no longer has. */
#ifndef JAMS_GATHERING_H
#define JAMS_GATHERING_H

#include "jams/state.h"

/* m. Someone this near to a person who has arrived is considered. */
#define GATHERING_GAP 0.2F

/* For NOTE_BESIDE_GOAL: marks the agent as arrived, unless a wall parts it from its goal. */
bool gathering_stop_beside(const jams *all, uint32_t row);

/*
 * For NOTE_GATHERING. People who share a goal cannot all stand on it. The agent arrives if it has
 * come up to someone who is there, and either the ground between it and the goal is full or it can
 * get no further. Until then it pushes in, which keeps a gathering round even when everyone comes
 * from one side, and takes it through a door while there is room beyond.
 */
bool gathering_join(const jams *all, uint32_t row);

/* Whether it has come up to the gathering at its goal, so that there is nothing to claim. */
bool gathering_is_reached(const jams *all, uint32_t row);

/* Once in a JAM_TICK, for someone who has arrived. If it has been pushed away, it sets off again.
 */
void gathering_keep(const jams *all, uint32_t row);

#endif
