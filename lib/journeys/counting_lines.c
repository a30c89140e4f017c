#include "journeys/counting_lines.h"

#include "geometry/polygon.h"

static bool reserve(counting_lines *all, size_t extra)
{
    return slots_reserve(&all->slots, &all->run->memory, extra) &&
           RESERVE(&all->run->memory, all->items, all->capacity, all->slots.capacity);
}

uint32_t counting_lines_add(counting_lines *all, const counting_line *added)
{
    if (!reserve(all, 1))
        return NO_SLOT;
    uint32_t slot = slots_take(&all->slots);
    all->items[slot] = *added;
    return slot;
}

static row_cursor rows_near(const counting_lines *all, uint32_t slot, double reach)
{
    segment line = all->items[slot].line;
    return agents_within(all->crowd, box_grown(box_between(line.a, line.b), reach));
}

size_t counting_lines_nearby(const counting_lines *all, double travel, size_t newcomers)
{
    size_t count = 0;
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        if (!slots_in_use(&all->slots, slot))
            continue;
        count += newcomers;
        for (row_cursor c = rows_near(all, slot, travel); row_next(&c);)
            count++;
    }
    return count;
}

/*
 * A centre on the line counts as behind it, and each substep begins on the very tick where the last
 * ended, so no crossing is missed or counted twice. The line holds its left end but not its right,
 * so that lines laid end to end share nobody.
 */
static void count_path(counting_lines *all, uint32_t slot, uint32_t row, segment path, double dt)
{
    counting_line *counter = &all->items[slot];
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
    events_raise_earlier(all->log,
                         forward ? CROWD_EVENT_CROSSED_FORWARD : CROWD_EVENT_CROSSED_BACKWARD,
                         all->crowd->orders[row].slot,
                         runtime_handle(all->run, &all->slots, slot, HANDLE_COUNTING_LINE),
                         dt * after / (after - before));
}

void counting_lines_count(counting_lines *all, double dt)
{
    const body *before = agents_before(all->crowd);
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        if (!slots_in_use(&all->slots, slot))
            continue;
        for (row_cursor c = rows_near(all, slot, all->crowd->drift); row_next(&c);) {
            segment path = {body_position(&before[c.row]),
                            body_position(&all->crowd->bodies[c.row])};
            count_path(all, slot, c.row, path, dt);
        }
    }
}

void counting_lines_release(counting_lines *all)
{
    slots_release(&all->slots, &all->run->memory);
    memory_release(&all->run->memory, all->items);
}

void counting_lines_save(const counting_lines *all, writer *out)
{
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

bool counting_lines_load(counting_lines *all, reader *in)
{
    if (!slots_load(&all->slots, &all->run->memory, in) || !reserve(all, 0))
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
