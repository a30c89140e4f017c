#include "world/doors.h"

#include "world/world.h"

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
static bool follow_schedule(crowd_world *world, door *gate)
{
    uint64_t passed = changes_by(gate, world->time + TIME_SLACK);
    if (passed <= gate->passed || !gate->change_count)
        return false;
    gate->passed = passed;
    bool shut = gate->changes[(passed - 1) % gate->change_count].enabled;
    if (shut == world->site.shapes[gate->shape].enabled)
        return false;
    world_enable_shape(world, gate->shape, shut);
    return true;
}

bool doors_schedule(crowd_world *world, uint32_t shape, const crowd_door_change *changes,
                    uint32_t count, double period)
{
    doors *all = &world->doors;
    if (!RESERVE(&world->memory, all->items, all->capacity, all->count + 1))
        return false;
    door added = {shape, count, memory_allocate(&world->memory, count, sizeof *changes), period, 0};
    if (!added.changes)
        return false;
    for (uint32_t i = 0; i < count; i++)
        added.changes[i] = (crowd_door_change){changes[i].time, changes[i].enabled != 0, 0};
    doors_forget(world, shape);
    follow_schedule(world, &added);
    all->items[all->count++] = added;
    return true;
}

void doors_forget(crowd_world *world, uint32_t shape)
{
    doors *all = &world->doors;
    for (uint32_t i = all->count; i-- > 0;) {
        if (all->items[i].shape == shape) {
            memory_release(&world->memory, all->items[i].changes);
            all->items[i] = all->items[--all->count];
        }
    }
}

void doors_advance(crowd_world *world)
{
    for (uint32_t i = 0; i < world->doors.count; i++) {
        door *gate = &world->doors.items[i];
        if (!follow_schedule(world, gate))
            continue;
        bool shut = world->site.shapes[gate->shape].enabled;
        events_raise(
            world, shut ? CROWD_EVENT_DOOR_SHUT : CROWD_EVENT_DOOR_OPENED, NO_SLOT,
            slots_handle(&world->site.slots, gate->shape, world_salt(world, HANDLE_OBSTACLE)));
    }
}

void doors_release(crowd_world *world)
{
    for (uint32_t i = 0; i < world->doors.count; i++)
        memory_release(&world->memory, world->doors.items[i].changes);
    memory_release(&world->memory, world->doors.items);
}

void doors_save(const crowd_world *world, writer *out)
{
    write_u32(out, world->doors.count);
    for (uint32_t i = 0; i < world->doors.count; i++) {
        const door *gate = &world->doors.items[i];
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

static bool door_load(crowd_world *world, door *gate, reader *in)
{
    gate->shape = read_slot(in, &world->site.slots);
    gate->period = read_double(in, 0, LATEST_TIME);
    gate->passed = read_u64(in);
    gate->change_count = read_count(in, sizeof(double) + sizeof(uint32_t));
    if (in->failed || !read_check(in, gate->change_count > 0 &&
                                          world->site.shapes[gate->shape].kind != SHAPE_BODY &&
                                          (gate->period == 0 || gate->period >= SHORTEST_PERIOD)))
        return true;
    gate->changes = memory_allocate(&world->memory, gate->change_count, sizeof *gate->changes);
    if (!gate->changes)
        return false;
    for (uint32_t k = 0; k < gate->change_count; k++) {
        gate->changes[k].time = read_double(in, k ? gate->changes[k - 1].time : 0, LATEST_TIME);
        gate->changes[k].enabled = read_below(in, 2);
    }
    return true;
}

bool doors_load(crowd_world *world, reader *in)
{
    doors *all = &world->doors;
    uint32_t count = read_count(in, 4 * sizeof(double));
    if (!RESERVE(&world->memory, all->items, all->capacity, count))
        return false;
    while (all->count < count && !in->failed)
        if (!door_load(world, &all->items[all->count++], in))
            return false;
    return true;
}
