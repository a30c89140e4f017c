/* The one table of what is kept of each agent. Growing, sorting, saving and hashing follow it. */
#ifndef AGENTS_COLUMNS_H
#define AGENTS_COLUMNS_H

#include "agents/format_2.h"

typedef enum column_id {
    COLUMN_BODIES,
    COLUMN_WALK_STATES,
    COLUMN_ORDERS,
    COLUMN_FLAGS,
    COLUMN_GOALS,
    COLUMN_ANCHORS,
    COLUMN_USER_DATA,
    COLUMN_JAM_TIMERS,
    COLUMN_TORSOS,
    COLUMN_ROW_OF,
    COLUMN_SENIORITIES,
    COLUMN_MISALIGNMENTS,
    COLUMN_ITINERARIES,
    COLUMN_COUNT
} column_id;

typedef struct column {
    size_t offset;       /* of its array's pointer in `agents` */
    size_t size;         /* of one item; by row, at most that of a course */
    bool by_row;         /* it moves with the sort; otherwise it is by slot */
    bool on_demand;      /* NULL until agents_need asks for it, and then all zeros */
    const void *initial; /* a new agent's item; NULL for zeros */
    /* NULL if it is derived, or is saved by the part that writes it. */
    column_saver *save;
    column_loader *load;
} column;

extern const column agent_columns[COLUMN_COUNT];

/* The address of a column's pointer, as memory_resize takes it. */
static inline void *column_pointer(agents *crowd, const column *which)
{
    return (char *)crowd + which->offset;
}

static inline char *column_items(const agents *crowd, const column *which)
{
    char *items;
    memcpy((void *)&items, (const char *)crowd + which->offset, sizeof items);
    return items;
}

static inline void column_set_items(agents *crowd, const column *which, void *items)
{
    memcpy(column_pointer(crowd, which), (const void *)&items, sizeof items);
}

#endif
