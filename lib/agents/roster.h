/* Room for agents in every column, and who is there. */
#ifndef AGENTS_ROSTER_H
#define AGENTS_ROSTER_H

#include "agents/columns.h"

/* Makes room for `extra` more. Rows may move, but keep their order. */
bool agents_reserve(agents *crowd, const allocator *memory, size_t extra);

/* Makes room for the agents whose slots have just been loaded. */
bool agents_reserve_loaded(agents *crowd, const allocator *memory);

/* Makes sure that a column which is made on demand is there. */
bool agents_need(agents *crowd, const allocator *memory, column_id wanted);
void agents_release(agents *crowd, const allocator *memory);

/* Takes a slot and a row, with initial items, and returns the row. Then call agents_place. */
uint32_t agents_append(agents *crowd);
void agents_drop(agents *crowd, uint32_t row);

/* Takes those who have gone out of `by_age`. */
void agents_close_up_ages(agents *crowd);

void agents_validate(const agents *crowd);

#endif
