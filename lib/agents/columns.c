#include "agents/columns.h"

#include "base/lanes.h"

_Static_assert(sizeof(body) == RECORD_BYTES && sizeof(walk_state) == RECORD_BYTES &&
                   sizeof(orders) == RECORD_BYTES && sizeof(torso) == RECORD_BYTES &&
                   sizeof(course) == RECORD_BYTES,
               "the kernel transposes these into lanes");

static const body new_body = {.signs = SIGN_NO_HEADING};
static const orders no_orders = {.destination = NO_SLOT};
static const uint32_t no_slot = NO_SLOT;

#define ARRAY(member) .offset = offsetof(agents, member), .size = sizeof *((agents *)NULL)->member
#define BY_ROW(member) ARRAY(member), .by_row = true
#define BY_SLOT(member) ARRAY(member)
#define SAVED(item) .save = item##_save, .load = item##_load

/* A snapshot has each agent's items in this order. */
const column agent_columns[COLUMN_COUNT] = {
    [COLUMN_BODIES] = {BY_ROW(bodies), .initial = &new_body, SAVED(body)},
    [COLUMN_WALK_STATES] = {BY_ROW(walk_states), SAVED(walk_state)},
    [COLUMN_ORDERS] = {BY_ROW(orders), .initial = &no_orders, SAVED(orders)},
    [COLUMN_FLAGS] = {BY_ROW(flags), SAVED(flags)},
    [COLUMN_GOALS] = {BY_SLOT(goals), SAVED(goal)},
    [COLUMN_ANCHORS] = {BY_SLOT(anchors), .initial = &no_slot, SAVED(anchor)},
    [COLUMN_USER_DATA] = {BY_SLOT(user_data), SAVED(user_data)},
    [COLUMN_JAM_TIMERS] = {BY_SLOT(jam_timers), SAVED(jam_timer)},
    [COLUMN_TORSOS] = {BY_ROW(torsos), .on_demand = true, SAVED(torso)},
    [COLUMN_ROW_OF] = {BY_SLOT(row_of)},
    [COLUMN_SENIORITIES] = {BY_SLOT(seniorities)},
    [COLUMN_MISALIGNMENTS] = {BY_SLOT(misalignments), .on_demand = true},
    [COLUMN_ITINERARIES] = {BY_SLOT(itineraries), .on_demand = true},
};
