/* Writes and reads one item of each column, in the snapshot format of this release. */
#ifndef AGENTS_FORMAT_2_H
#define AGENTS_FORMAT_2_H

#include "agents/loading.h"

typedef void column_saver(const agents *crowd, uint32_t row, writer *out);
typedef void column_loader(loading *into, reader *in);

column_saver body_save, walk_state_save, orders_save, flags_save, goal_save, anchor_save,
    user_data_save, jam_timer_save, torso_save;
column_loader body_load, walk_state_load, orders_load, flags_load, goal_load, anchor_load,
    user_data_load, jam_timer_load, torso_load;

#endif
