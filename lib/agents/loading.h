/* What the readers of every snapshot format share. */
#ifndef AGENTS_LOADING_H
#define AGENTS_LOADING_H

#include "agents/agents.h"
#include "surfaces/surfaces.h"

/* A little beyond what a host may ask for, since these are rounded or derived from that. */
#define LEAST_RADIUS 0.0099F
#define MOST_RADIUS 10.0F
#define MOST_SPEED 101.0F
#define MOST_TOP_SPEED 151.0F
#define LEAST_WALKING_COST 0.00099F
#define MOST_WALKING_COST 1000.0F
#define MOST_VELOCITY 200.0F
#define MOST_MEMORY 1e30F

/* One agent that is being read. Its slot is known, and every column is there. */
typedef struct loading {
    agents *crowd;
    surfaces *ground;
    uint32_t row, slot;
    bool has_torso;
} loading;

enum {
    MOST_TICKS = 64100 * 16384 /* a little beyond WORLD_REACH */
};

static inline int32_t read_ticks(reader *in)
{
    uint32_t shifted = read_u32(in) + MOST_TICKS;
    return read_check(in, shifted <= 2U * MOST_TICKS) ? (int32_t)shifted - MOST_TICKS : 0;
}

#endif
