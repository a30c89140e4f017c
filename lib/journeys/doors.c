#include "journeys/doors.h"

static uint64_t changes_by(const door *gate, double time)
{
    double periods = gate->period > 0 ? floor(time / gate->period) : 0;
    time -= periods * gate->period;
    uint32_t low = 0;
    for (uint32_t high = gate->change_count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (gate->changes[middle].time <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return (uint64_t)periods * gate->change_count + low;
}

/* Returns whether it moved. */
static bool follow_schedule(doors *all, door *gate)
{
    uint64_t passed = changes_by(gate, all->run->time + TIME_SLACK);
    if (passed <= gate->passed || !gate->change_count)
        return false;
    gate->passed = passed;
    bool shut = gate->changes[(passed - 1) % gate->change_count].enabled;
    if (shut == all->ground->site.shapes[gate->shape].enabled)
        return false;
    surfaces_enable_shape(all->ground, gate->shape, shut);
    return true;
}

bool doors_schedule(doors *all, uint32_t shape, const crowd_door_change *changes, uint32_t count,
                    double period)
{
    if (!RESERVE(&all->run->memory, all->items, all->capacity, all->count + 1))
        return false;
    door added = {shape, count, memory_allocate(&all->run->memory, count, sizeof *changes), period,
                  0};
    if (!added.changes)
        return false;
    for (uint32_t i = 0; i < count; i++)
        added.changes[i] = (crowd_door_change){changes[i].time, changes[i].enabled != 0, 0};
    doors_forget(all, shape);
    follow_schedule(all, &added);
    all->items[all->count++] = added;
    return true;
}

void doors_forget(doors *all, uint32_t shape)
{
    for (uint32_t i = all->count; i-- > 0;) {
        if (all->items[i].shape == shape) {
            memory_release(&all->run->memory, all->items[i].changes);
            all->items[i] = all->items[--all->count];
        }
    }
}

void doors_advance(doors *all)
{
    for (uint32_t i = 0; i < all->count; i++) {
        door *gate = &all->items[i];
        if (!follow_schedule(all, gate))
            continue;
        bool shut = all->ground->site.shapes[gate->shape].enabled;
        events_raise(
            all->log, shut ? CROWD_EVENT_DOOR_SHUT : CROWD_EVENT_DOOR_OPENED, NO_SLOT,
            runtime_handle(all->run, &all->ground->site.slots, gate->shape, HANDLE_OBSTACLE));
    }
}

void doors_release(doors *all)
{
    for (uint32_t i = 0; i < all->count; i++)
        memory_release(&all->run->memory, all->items[i].changes);
    memory_release(&all->run->memory, all->items);
}

void doors_save(const doors *all, writer *out)
{
    write_u32(out, all->count);
    for (uint32_t i = 0; i < all->count; i++) {
        const door *gate = &all->items[i];
        write_u32(out, gate->shape);
        write_double(out, gate->period);
        write_u64(out, gate->passed);
        write_u32(out, gate->change_count);
        for (uint32_t k = 0; k < gate->change_count; k++) {
            write_double(out, gate->changes[k].time);
            write_u32(out, gate->changes[k].enabled);
        }
    }
}

static bool door_load(doors *all, door *gate, reader *in)
{
    gate->shape = read_slot(in, &all->ground->site.slots);
    gate->period = read_double(in, 0, LATEST_TIME);
    gate->passed = read_u64(in);
    gate->change_count = read_count(in, sizeof(double) + sizeof(uint32_t));
    if (in->failed ||
        !read_check(in, gate->change_count > 0 &&
                            all->ground->site.shapes[gate->shape].kind != SHAPE_BODY &&
                            (gate->period == 0 || gate->period >= SHORTEST_PERIOD)))
        return true;
    gate->changes = memory_allocate(&all->run->memory, gate->change_count, sizeof *gate->changes);
    if (!gate->changes)
        return false;
    for (uint32_t k = 0; k < gate->change_count; k++) {
        gate->changes[k].time = read_double(in, k ? gate->changes[k - 1].time : 0, LATEST_TIME);
        gate->changes[k].enabled = read_below(in, 2);
    }
    return true;
}

bool doors_load(doors *all, reader *in)
{
    uint32_t count = read_count(in, 4 * sizeof(double));
    if (!RESERVE(&all->run->memory, all->items, all->capacity, count))
        return false;
    while (all->count < count && !in->failed)
        if (!door_load(all, &all->items[all->count++], in))
            return false;
    return true;
}
