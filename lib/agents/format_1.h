/*
 * Converts each column's items to and from snapshot format 1, whose layout is fixed. Nothing else
 * knows that layout, so the records in memory are free to change.
 */
#ifndef AGENTS_FORMAT_1_H
#define AGENTS_FORMAT_1_H

#include "agents/agents.h"
#include "surfaces/surfaces.h"

/* A little beyond what a host may ask for, since these are rounded or derived from that. */
#define LEAST_RADIUS 0.0099F
#define MOST_RADIUS 10.0F
#define MOST_SPEED 101.0F
#define MOST_TOP_SPEED 151.0F
#define LEAST_WALKING_COST 0.00099F
#define MOST_WALKING_COST 1000.0F

/* One agent that is being read. Its slot is known, and every column is there. */
typedef struct loading {
    agents *crowd;
    surfaces *ground;
    uint32_t row, slot;
    bool has_torso;
} loading;

typedef void column_saver(const agents *crowd, uint32_t row, writer *out);
typedef void column_loader(loading *into, reader *in);

/* The orders bring the flags and the goal with them. */
column_saver body_save, walk_state_save, orders_save, anchor_save, user_data_save, jam_timer_save,
    torso_save;
column_loader body_load, walk_state_load, orders_load, anchor_load, user_data_load, jam_timer_load,
    torso_load;

#endif
