#include "agents/roster.h"

#include "base/assertion.h"

void agents_close_up_ages(agents *crowd)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < crowd->age_count; i++) {
        uint32_t slot = crowd->by_age[i];
        if (slot == NO_SLOT)
            continue;
        crowd->seniorities[slot] = kept;
        crowd->by_age[kept++] = slot;
    }
    crowd->age_count = kept;
}

static void close_up_rows(agents *crowd)
{
    uint32_t kept = 0;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (row_is_gone(crowd, row))
            continue;
        for (const column *c = agent_columns; c < agent_columns + COLUMN_COUNT; c++) {
            char *items = column_items(crowd, c);
            if (c->by_row && items)
                memmove(items + kept * c->size, items + row * c->size, c->size);
        }
        crowd->row_of[crowd->orders[kept].slot] = kept;
        kept++;
    }
    crowd->rows = kept;
    crowd->index.rows = crowd->index.entry_count = 0;
}

static bool grow_columns(agents *crowd, const allocator *memory, bool by_row, uint32_t used,
                         uint32_t capacity)
{
    for (const column *c = agent_columns; c < agent_columns + COLUMN_COUNT; c++)
        if (c->by_row == by_row && (!c->on_demand || column_items(crowd, c)) &&
            !memory_resize(memory, column_pointer(crowd, c), used, capacity, c->size))
            return false;
    return true;
}

static bool grow_rows(agents *crowd, const allocator *memory, uint32_t needed)
{
    uint32_t capacity = memory_grown(crowd->row_capacity, needed);
    if (!grow_columns(crowd, memory, true, crowd->rows, capacity) ||
        !memory_resize(memory, &crowd->courses, 0, capacity, sizeof(course)) ||
        !memory_resize(memory, &crowd->by_age, crowd->age_count, capacity, sizeof(uint32_t)) ||
        !strips_reserve(&crowd->index, memory, capacity))
        return false;
    crowd->row_capacity = capacity;
    return true;
}

/* Closing up costs a pass over everyone, so the arrays grow instead until it wins a 16th of them.
 */
static bool reserve_rows(agents *crowd, const allocator *memory, uint32_t extra)
{
    uint32_t used = crowd->rows > crowd->age_count ? crowd->rows : crowd->age_count;
    if (used + extra <= crowd->row_capacity)
        return true;
    uint32_t count = agents_count(crowd);
    uint32_t needed = count + extra + (used > count ? count / 16 : 0);
    if (needed > crowd->row_capacity && !grow_rows(crowd, memory, needed))
        return false;
    if (crowd->rows + extra > crowd->row_capacity)
        close_up_rows(crowd);
    if (crowd->age_count + extra > crowd->row_capacity)
        agents_close_up_ages(crowd);
    return true;
}

bool agents_reserve(agents *crowd, const allocator *memory, size_t extra)
{
    if (!slots_reserve(&crowd->slots, memory, extra) ||
        (crowd->slots.capacity > crowd->slot_capacity &&
         !grow_columns(crowd, memory, false, crowd->slot_capacity, crowd->slots.capacity)))
        return false;
    crowd->slot_capacity = crowd->slots.capacity;
    return reserve_rows(crowd, memory, (uint32_t)extra);
}

bool agents_reserve_loaded(agents *crowd, const allocator *memory)
{
    return agents_reserve(crowd, memory, 0) &&
           (!agents_count(crowd) || grow_rows(crowd, memory, agents_count(crowd)));
}

bool agents_need(agents *crowd, const allocator *memory, column_id wanted)
{
    const column *c = &agent_columns[wanted];
    return column_items(crowd, c) ||
           memory_resize(memory, column_pointer(crowd, c), 0,
                         c->by_row ? crowd->row_capacity : crowd->slot_capacity, c->size);
}

void agents_release(agents *crowd, const allocator *memory)
{
    for (const column *c = agent_columns; c < agent_columns + COLUMN_COUNT; c++)
        memory_release(memory, column_items(crowd, c));
    memory_release(memory, crowd->courses);
    memory_release(memory, crowd->by_age);
    slots_release(&crowd->slots, memory);
    strips_release(&crowd->index, memory);
    *crowd = (agents){0};
}

static void initialise(agents *crowd, const column *c, uint32_t index)
{
    char *items = column_items(crowd, c);
    if (c->initial)
        memcpy(items + index * c->size, c->initial, c->size);
    else if (items)
        memset(items + index * c->size, 0, c->size);
}

uint32_t agents_append(agents *crowd)
{
    ASSERT(crowd->rows < crowd->row_capacity && crowd->age_count < crowd->row_capacity);
    if (!agents_count(crowd))
        crowd->extent = box_empty();
    uint32_t slot = slots_take(&crowd->slots);
    uint32_t row = crowd->rows++;
    for (const column *c = agent_columns; c < agent_columns + COLUMN_COUNT; c++)
        initialise(crowd, c, c->by_row ? row : slot);
    crowd->orders[row].slot = slot;
    crowd->row_of[slot] = row;
    crowd->seniorities[slot] = crowd->age_count;
    crowd->by_age[crowd->age_count++] = slot;
    return row;
}

void agents_drop(agents *crowd, uint32_t row)
{
    uint32_t slot = crowd->orders[row].slot;
    crowd->bodies[row].signs |= SIGN_GONE;
    crowd->by_age[crowd->seniorities[slot]] = NO_SLOT;
    slots_give_back(&crowd->slots, slot);
}

static void validate_row(const agents *crowd, uint32_t row)
{
    const body *b = &crowd->bodies[row];
    const walk_state *own = &crowd->walk_states[row];
    uint32_t slot = crowd->orders[row].slot;
    (void)b, (void)own, (void)slot; /* nothing reads them in a build without assertions */
    ASSERT(slots_in_use(&crowd->slots, slot) && crowd->row_of[slot] == row);
    ASSERT(crowd->by_age[crowd->seniorities[slot]] == slot);
    ASSERT(b->radius > 0 && b->radius <= crowd->widest);
    ASSERT(isfinite(b->velocity_x) && isfinite(b->velocity_y) && isfinite(own->energy));
    ASSERT(vec2_is_unit((vec2){own->facing_x, own->facing_y}));
    ASSERT(crowd->torsos || !((b->signs & SIGN_CAPSULE) || row_twists(crowd, row)));
    ASSERT(box_contains(box_grown(crowd->extent, crowd->drift), body_position(b)));
}

void agents_validate(const agents *crowd)
{
    slots_validate(&crowd->slots);
    ASSERT(crowd->index.rows <= crowd->rows && crowd->rows <= crowd->row_capacity);
    uint32_t present = 0;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (!row_is_gone(crowd, row)) {
            validate_row(crowd, row);
            present++;
        }
    }
    ASSERT(present == agents_count(crowd));
}
