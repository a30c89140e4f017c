#include "agents/agents_save.h"

#include "agents/format_1.h"
#include "agents/roster.h"

enum {
    LEAST_AGENT_BYTES = 3 * 32
};

void agents_save(const agents *crowd, writer *out)
{
    slots_save(&crowd->slots, out);
    for (uint32_t i = 0; i < crowd->age_count; i++)
        if (crowd->by_age[i] != NO_SLOT)
            write_u32(out, crowd->by_age[i]);
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (row_is_gone(crowd, row))
            continue;
        write_u32(out, crowd->orders[row].slot);
        for (const column *c = agent_columns; c < agent_columns + COLUMN_COUNT; c++)
            if (c->save)
                c->save(crowd, row, out);
    }
}

/* Each slot is marked as it is listed here, and unmarked when its row is read. */
static void ages_load(agents *crowd, reader *in)
{
    for (uint32_t age = 0; age < agents_count(crowd); age++) {
        uint32_t slot = read_slot(in, &crowd->slots);
        if (in->failed || !read_check(in, crowd->row_of[slot] != NO_SLOT))
            return;
        crowd->row_of[slot] = NO_SLOT;
        crowd->seniorities[slot] = age;
        crowd->by_age[crowd->age_count++] = slot;
    }
}

static void columns_load(loading *into, reader *in)
{
    for (const column *c = agent_columns; c < agent_columns + COLUMN_COUNT; c++)
        if (c->load)
            c->load(into, in);
}

/* Returns whether the agent has a torso. */
static bool row_load(agents *crowd, surfaces *ground, reader *in)
{
    uint32_t slot = read_slot(in, &crowd->slots);
    if (in->failed || !read_check(in, crowd->row_of[slot] == NO_SLOT))
        return false;
    uint32_t row = crowd->rows++;
    crowd->row_of[slot] = row;
    crowd->orders[row].slot = slot;
    loading into = {crowd, ground, row, slot, false};
    if (in->format == 1)
        format_1_load_agent(&into, in);
    else
        columns_load(&into, in);
    crowd->extent = box_union(crowd->extent, box_around(row_position(crowd, row), METRES_PER_TICK));
    crowd->widest = (float)greater(crowd->widest, crowd->bodies[row].radius);
    return into.has_torso;
}

bool agents_load(agents *crowd, const allocator *memory, surfaces *ground, reader *in)
{
    if (!slots_load(&crowd->slots, memory, in))
        return false;
    uint32_t count = agents_count(crowd);
    if (!read_check(in,
                    count <= MOST_AGENTS && count <= (in->size - in->offset) / LEAST_AGENT_BYTES))
        return true;
    if (!agents_reserve_loaded(crowd, memory) || !agents_need(crowd, memory, COLUMN_TORSOS))
        return false;
    crowd->extent = box_empty();
    ages_load(crowd, in);
    bool torsos = false;
    while (crowd->rows < count && !in->failed)
        torsos |= row_load(crowd, ground, in);
    if (!torsos) {
        memory_release(memory, crowd->torsos);
        crowd->torsos = NULL;
    }
    return true;
}
