/* All of the core but its agents. */
#include "world/core_stream.h"

#define FURTHEST_ORIGIN 1e10
enum {
    LONGEST_NAME = 127
};

void basics_save(const crowd_world *world, writer *out)
{
    write_user_data(out, world->identity);
    write_u64(out, world->seed);
    write_u32(out, world->has_origin);
    write_vec2(out, world->origin);
    write_double(out, world->time);
    write_double(out, world->time_rest);
    write_u64(out, world->substeps);
}

bool basics_load(crowd_world *world, reader *in)
{
    world->identity = read_u64(in);
    world->seed = read_u64(in);
    world->has_origin = read_below(in, 2);
    world->origin = read_vec2(in, FURTHEST_ORIGIN);
    world->time = read_double(in, 0, END_OF_TIME);
    world->time_rest = read_double(in, -1e-15 * world->time, 1e-15 * world->time);
    world->substeps = read_u64(in);
    return true;
}

/* A lockstep game hashes every frame, and the names would be most of a small world. */
static void hash_settings(const settings *all, writer *out)
{
    float values[sizeof *all / sizeof(float)];
    memcpy(values, all, sizeof values);
    for (size_t i = 0; i < COUNT_OF(values); i++)
        write_float(out, values[i]);
}

void settings_save(const crowd_world *world, writer *out)
{
    if (out->hashing) {
        hash_settings(&world->settings, out);
        return;
    }
    setting each;
    uint32_t count = 0;
    while (setting_at(count, &each))
        count++;
    write_u32(out, count);
    for (uint32_t i = 0; setting_at(i, &each); i++) {
        size_t group = strlen(each.group);
        size_t name = strlen(each.which->name);
        write_u32(out, (uint32_t)(group + 1 + name));
        write_text(out, each.group, group);
        write_text(out, ".", 1);
        write_text(out, each.which->name, name);
        write_float(out, setting_get(&world->settings, each));
    }
}

bool settings_load(crowd_world *world, reader *in)
{
    for (uint32_t left = read_count(in, 2 * sizeof(uint32_t)); left > 0; left--) {
        char name[LONGEST_NAME + 1] = {0};
        uint32_t length = read_below(in, sizeof name);
        const unsigned char *text = read_bytes(in, length);
        if (in->failed)
            break;
        memcpy(name, text, length);
        setting found;
        in->unknown = !setting_named(name, &found);
        if (in->unknown)
            break;
        setting_set(&world->settings, found,
                    read_float(in, (float)found.which->least, (float)found.which->most));
    }
    return true;
}

void obstacles_save(const crowd_world *world, writer *out)
{
    site_save(&world->site, out);
    write_vec2(out, world->disturbed.low);
    write_vec2(out, world->disturbed.high);
}

bool obstacles_load(crowd_world *world, reader *in)
{
    if (!site_load(&world->site, &world->memory, in))
        return false;
    world->disturbed.low = read_vec2(in, INFINITY);
    world->disturbed.high = read_vec2(in, INFINITY);
    return true;
}

static void destination_save(const destination *target, writer *out)
{
    write_u64(out, target->serial);
    write_u32(out, target->is_point);
    if (target->is_point) {
        write_vec2(out, target->point);
        return;
    }
    write_u32(out, target->area_count);
    for (uint32_t i = 0; i < target->area_count; i++)
        write_u32(out, target->areas[i]);
}

void places_save(const crowd_world *world, writer *out)
{
    const places *all = &world->places;
    slots_save(&all->area_slots, out);
    for (uint32_t slot = 0; slot < all->area_slots.count; slot++) {
        if (!slots_in_use(&all->area_slots, slot))
            continue;
        polygon_save(&all->areas[slot].outline, out);
        write_u32(out, all->areas[slot].is_exit);
        write_u64(out, all->areas[slot].leavers);
        write_user_data(out, all->areas[slot].user_data);
    }
    write_u64(out, all->last_serial);
    slots_save(&all->destination_slots, out);
    for (uint32_t slot = 0; slot < all->destination_slots.count; slot++)
        if (slots_in_use(&all->destination_slots, slot))
            destination_save(&all->destinations[slot], out);
}

static bool areas_load(places *all, const allocator *memory, reader *in)
{
    if (!slots_load(&all->area_slots, memory, in) ||
        !RESERVE(memory, all->areas, all->area_capacity, all->area_slots.capacity))
        return false;
    for (uint32_t slot = 0; slot < all->area_slots.count && !in->failed; slot++) {
        if (!slots_in_use(&all->area_slots, slot))
            continue;
        if (!polygon_load(&all->areas[slot].outline, memory, in))
            return false;
        all->areas[slot].is_exit = read_below(in, 2);
        all->areas[slot].leavers = read_u64(in);
        all->areas[slot].user_data = read_u64(in);
    }
    return true;
}

static bool destination_load(places *all, const allocator *memory, destination *target, reader *in)
{
    target->serial = read_u64(in);
    read_check(in, target->serial > 0 && target->serial <= all->last_serial);
    target->is_point = read_below(in, 2);
    if (target->is_point) {
        target->point = read_vec2(in, WORLD_REACH);
        return true;
    }
    uint32_t count = read_count(in, sizeof(uint32_t));
    target->areas = memory_allocate(memory, count, sizeof *target->areas);
    if (!target->areas)
        return false;
    target->area_count = count;
    for (uint32_t i = 0; i < count; i++) {
        target->areas[i] = read_slot(in, &all->area_slots);
        read_check(in, i < MOST_AREAS_IN_DESTINATION &&
                           (i == 0 || target->areas[i] > target->areas[i - 1]));
    }
    return true;
}

bool places_load(crowd_world *world, reader *in)
{
    places *all = &world->places;
    const allocator *memory = &world->memory;
    if (!areas_load(all, memory, in))
        return false;
    all->last_serial = read_u64(in);
    read_check(in, all->last_serial < UINT64_MAX / 2);
    slots *set = &all->destination_slots;
    if (!slots_load(set, memory, in) ||
        !RESERVE(memory, all->destinations, all->destination_capacity, set->capacity))
        return false;
    for (uint32_t slot = 0; slot < set->count && !in->failed; slot++)
        if (slots_in_use(set, slot) && !destination_load(all, memory, &all->destinations[slot], in))
            return false;
    return true;
}

static void write_handle(const crowd_world *world, uint64_t handle, writer *out)
{
    write_u64(out, out->hashing && handle ? slots_unsalted(handle, world->identity) : handle);
}

void events_save(const crowd_world *world, writer *out)
{
    const events *log = &world->events;
    write_double(out, log->start);
    write_u32(out, log->count);
    for (uint32_t i = 0; i < log->count; i++) {
        write_u32(out, (uint32_t)log->items[i].type);
        write_float(out, log->items[i].delay);
        write_handle(world, log->items[i].agent, out);
        write_handle(world, log->items[i].subject, out);
        write_user_data(out, log->items[i].user_data);
    }
}

bool events_load(crowd_world *world, reader *in)
{
    events *log = &world->events;
    log->start = read_double(in, 0, world->time);
    uint32_t count = read_count(in, sizeof(event));
    if (!RESERVE(&world->memory, log->items, log->capacity, count))
        return false;
    for (; log->count < count; log->count++) {
        event *loaded = &log->items[log->count];
        loaded->type = (crowd_event_type)read_below(in, INT32_MAX);
        loaded->delay = read_float(in, 0, 11);
        loaded->agent = read_u64(in);
        loaded->subject = read_u64(in);
        loaded->user_data = read_u64(in);
    }
    return true;
}
