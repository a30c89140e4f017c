/* People who share a goal cannot all stand on it: they arrive by settling round it. */
#ifndef JAMS_GATHERING_H
#define JAMS_GATHERING_H

#include "jams/jams.h"

/* m. Someone this near to a person who has arrived is considered. */
#define GATHERING_GAP 0.2F

/*
 * Marks the agent in `row` as arrived if it has come up to someone at its goal, and either the
 * ground between it and the goal is full or it can get no further. Until then it pushes in, which
 * keeps a gathering round even when everyone comes from one side.
 */
bool gathering_join(const jams *all, uint32_t row);

#endif
