#include "base/slots.h"

#include "base/assertion.h"

bool slots_reserve(slots *set, const allocator *memory, size_t extra)
{
    size_t needed = slots_used(set) + extra;
    if (needed <= set->capacity)
        return true;
    if (needed > MOST_SLOTS)
        return false;
    uint32_t grown = memory_grown(set->capacity, (uint32_t)needed);
    if (!memory_resize(memory, &set->generation, set->count, grown, sizeof(uint32_t)) ||
        !memory_resize(memory, &set->vacant, set->vacant_count, grown, sizeof(uint32_t)))
        return false;
    set->capacity = grown;
    return true;
}

uint32_t slots_next(const slots *set)
{
    return set->vacant_count ? set->vacant[set->vacant_count - 1] : set->count;
}

uint32_t slots_take(slots *set)
{
    ASSERT(slots_used(set) < set->capacity);
    uint32_t slot = set->vacant_count ? set->vacant[--set->vacant_count] : set->count++;
    set->generation[slot]++;
    return slot;
}

void slots_give_back(slots *set, uint32_t slot)
{
    ASSERT(slots_in_use(set, slot));
    set->generation[slot]++;
    set->vacant[set->vacant_count++] = slot;
}

void slots_undo_take(slots *set, uint32_t slot)
{
    if (--set->generation[slot] == 0 && slot == set->count - 1)
        set->count--;
    else
        set->vacant[set->vacant_count++] = slot;
}

void slots_release(slots *set, const allocator *memory)
{
    memory_release(memory, set->generation);
    memory_release(memory, set->vacant);
    *set = (slots){0};
}

void slots_validate(const slots *set)
{
    uint32_t used = 0;
    for (uint32_t slot = 0; slot < set->count; slot++)
        used += slots_in_use(set, slot);
    ASSERT(set->count <= set->capacity && used == slots_used(set));
    for (uint32_t i = 0; i < set->vacant_count; i++)
        ASSERT(set->vacant[i] < set->count && !slots_in_use(set, set->vacant[i]));
}

/* The salt is even, so the odd generation of a live slot keeps the upper part from being zero. */
uint64_t slots_handle(const slots *set, uint32_t slot, uint64_t salt)
{
    return (set->generation[slot] + (salt << 1)) << SLOT_BITS | slot;
}

uint32_t slots_resolve(const slots *set, uint64_t handle, uint64_t salt)
{
    uint32_t slot = (uint32_t)handle % MOST_SLOTS;
    return slots_in_use(set, slot) && slots_handle(set, slot, salt) == handle ? slot : NO_SLOT;
}

void slots_save(const slots *set, writer *out)
{
    write_u32(out, set->count);
    for (uint32_t slot = 0; slot < set->count; slot++)
        write_u32(out, set->generation[slot]);
    for (uint32_t i = 0; i < set->vacant_count; i++)
        write_u32(out, set->vacant[i]);
}

bool slots_load(slots *set, const allocator *memory, reader *in)
{
    uint32_t count = read_count(in, sizeof(uint32_t));
    if (!read_check(in, count <= MOST_SLOTS))
        return true;
    if (!slots_reserve(set, memory, count))
        return false;
    uint32_t vacant_count = 0;
    for (; set->count < count; set->count++) {
        set->generation[set->count] = read_u32(in);
        vacant_count += !(set->generation[set->count] & 1U);
    }
    /* Each vacant slot is marked as it is listed, which finds one that is listed twice. */
    while (set->vacant_count < vacant_count) {
        uint32_t slot = read_below(in, count);
        if (!read_check(in, !slots_in_use(set, slot)))
            break;
        set->generation[slot]++;
        set->vacant[set->vacant_count++] = slot;
    }
    for (uint32_t i = 0; i < set->vacant_count; i++)
        set->generation[set->vacant[i]]--;
    return true;
}
