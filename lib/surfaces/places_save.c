#include "surfaces/places.h"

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

void places_save(const places *all, writer *out)
{
    slots_save(&all->area_slots, out);
    for (uint32_t slot = 0; slot < all->area_slots.count; slot++) {
        if (!slots_in_use(&all->area_slots, slot))
            continue;
        polygon_save(&all->areas[slot].outline, out);
        write_u32(out, all->areas[slot].is_exit);
        write_u64(out, all->areas[slot].leavers);
        write_user_data(out, all->areas[slot].user_data);
        write_u32(out, all->areas[slot].is_round);
        write_vec2(out, all->areas[slot].centre);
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
        if (in->format >= 2) {
            all->areas[slot].is_round = read_below(in, 2);
            all->areas[slot].centre = read_vec2(in, WORLD_REACH);
        }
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

bool places_load(places *all, const allocator *memory, reader *in)
{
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
