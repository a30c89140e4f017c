/* Who goes first, and what happens when nobody moves. */
#ifndef JAMS_JAMS_H
#define JAMS_JAMS_H

#include "agents/agents.h"
#include "base/runtime.h"
#include "coercion/walking.h"
#include "surfaces/surfaces.h"

/* Its state is in the agents: their jam flags and timers, and their ranks. */
typedef struct jams {
    const runtime *run;
    const surfaces *ground;
    agents *crowd;
    const walking *walking; /* by model */
} jams;

/* The agent has new orders or is somewhere else, and no longer makes way. */
static inline void jams_forget(agents *crowd, uint32_t row)
{
    crowd->flags[row].jam &= (uint16_t)~JAM_MAKING_WAY;
}

#endif
