#include "world/counting_lines.h"

#include "world/world.h"

static bool reserve(crowd_world *world, size_t extra)
{
    counting_lines *all = &world->counting_lines;
    return slots_reserve(&all->slots, &world->memory, extra) &&
           RESERVE(&world->memory, all->items, all->capacity, all->slots.capacity);
}

uint32_t counting_lines_add(crowd_world *world, const counting_line *added)
{
    if (!reserve(world, 1))
        return NO_SLOT;
    uint32_t slot = slots_take(&world->counting_lines.slots);
    world->counting_lines.items[slot] = *added;
    return slot;
}

static row_cursor rows_near(const crowd_world *world, uint32_t slot, double reach)
{
    segment line = world->counting_lines.items[slot].line;
    return agents_within(&world->agents, box_grown(box_between(line.a, line.b), reach));
}

size_t counting_lines_nearby(const crowd_world *world, double travel, size_t newcomers)
{
    size_t count = 0;
    for (uint32_t slot = 0; slot < world->counting_lines.slots.count; slot++) {
        if (!slots_in_use(&world->counting_lines.slots, slot))
            continue;
        count += newcomers;
        for (row_cursor c = rows_near(world, slot, travel); row_next(&c);)
            count++;
    }
    return count;
}

/*
 * A centre on the line counts as behind it, and each substep begins on the very tick where the last
 * ended, so no crossing is missed or counted twice. The line holds its left end but not its right,
 * so that lines laid end to end share nobody.
 */
static void count_path(crowd_world *world, uint32_t slot, uint32_t row, segment path, double dt)
{
    counting_line *counter = &world->counting_lines.items[slot];
    double before = segment_side(counter->line, path.a);
    double after = segment_side(counter->line, path.b);
    bool forward = after > 0;
    if ((before > 0) == forward)
        return;
    double left = segment_side(path, counter->line.a);
    double right = segment_side(path, counter->line.b);
    if (!(forward ? left >= 0 && right < 0 : left <= 0 && right > 0))
        return;
    *(forward ? &counter->forward : &counter->backward) += 1;
    events_raise_earlier(
        world, forward ? CROWD_EVENT_CROSSED_FORWARD : CROWD_EVENT_CROSSED_BACKWARD,
        world->agents.traits[row].slot,
        slots_handle(&world->counting_lines.slots, slot, world_salt(world, HANDLE_COUNTING_LINE)),
        dt * after / (after - before));
}

void counting_lines_count(crowd_world *world, double dt)
{
    const body *before = agents_before(&world->agents);
    for (uint32_t slot = 0; slot < world->counting_lines.slots.count; slot++) {
        if (!slots_in_use(&world->counting_lines.slots, slot))
            continue;
        for (row_cursor c = rows_near(world, slot, world->agents.drift); row_next(&c);) {
            segment path = {body_position(&before[c.row]),
                            body_position(&world->agents.bodies[c.row])};
            count_path(world, slot, c.row, path, dt);
        }
    }
}

void counting_lines_release(crowd_world *world)
{
    slots_release(&world->counting_lines.slots, &world->memory);
    memory_release(&world->memory, world->counting_lines.items);
}

void counting_lines_save(const crowd_world *world, writer *out)
{
    const counting_lines *all = &world->counting_lines;
    slots_save(&all->slots, out);
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        if (!slots_in_use(&all->slots, slot))
            continue;
        write_vec2(out, all->items[slot].line.a);
        write_vec2(out, all->items[slot].line.b);
        write_u64(out, all->items[slot].forward);
        write_u64(out, all->items[slot].backward);
        write_user_data(out, all->items[slot].user_data);
    }
}

bool counting_lines_load(crowd_world *world, reader *in)
{
    counting_lines *all = &world->counting_lines;
    if (!slots_load(&all->slots, &world->memory, in) || !reserve(world, 0))
        return false;
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        if (!slots_in_use(&all->slots, slot))
            continue;
        all->items[slot].line.a = read_vec2(in, WORLD_REACH);
        all->items[slot].line.b = read_vec2(in, WORLD_REACH);
        all->items[slot].forward = read_u64(in);
        all->items[slot].backward = read_u64(in);
        all->items[slot].user_data = read_u64(in);
    }
    return true;
}
