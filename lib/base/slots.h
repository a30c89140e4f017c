/* Generational slots: the bookkeeping behind handles. Callers keep their own arrays by slot. */
#ifndef BASE_SLOTS_H
#define BASE_SLOTS_H

#include "base/memory.h"
#include "base/stream.h"

#define NO_SLOT UINT32_MAX
enum {
    SLOT_BITS = 24,
    MOST_SLOTS = 1 << SLOT_BITS
};

typedef struct slots {
    uint32_t *generation; /* odd while in use */
    uint32_t *vacant;     /* a stack; the top is taken first */
    uint32_t count;       /* slots ever used */
    uint32_t vacant_count, capacity;
} slots;

/* Makes sure that `extra` more can be taken; `capacity` then bounds every slot. */
bool slots_reserve(slots *set, const allocator *memory, size_t extra);
uint32_t slots_next(const slots *set); /* what slots_take would return */
uint32_t slots_take(slots *set);
void slots_give_back(slots *set, uint32_t slot);
void slots_undo_take(slots *set, uint32_t slot); /* the last one; it leaves no trace */
void slots_release(slots *set, const allocator *memory);
void slots_validate(const slots *set);

static inline bool slots_in_use(const slots *set, uint32_t slot)
{
    return slot < set->count && (set->generation[slot] & 1U);
}

static inline uint32_t slots_used(const slots *set)
{
    return set->count - set->vacant_count;
}

/* A handle is never zero. One made with another `salt` (world and kind) does not resolve. */
uint64_t slots_handle(const slots *set, uint32_t slot, uint64_t salt);
uint32_t slots_resolve(const slots *set, uint64_t handle, uint64_t salt); /* or NO_SLOT */

/* The handle as it would be had `salt` not been added to its salt. */
static inline uint64_t slots_unsalted(uint64_t handle, uint64_t salt)
{
    return handle - (salt << 1 << SLOT_BITS);
}

/* A slot that is in use; after a failure, NO_SLOT. */
static inline uint32_t read_slot_or_none(reader *in, const slots *set)
{
    uint32_t slot = read_u32(in);
    return read_check(in, slot == NO_SLOT || slots_in_use(set, slot)) ? slot : NO_SLOT;
}

static inline uint32_t read_slot(reader *in, const slots *set)
{
    uint32_t slot = read_slot_or_none(in, set);
    read_check(in, slot != NO_SLOT);
    return slot;
}

void slots_save(const slots *set, writer *out);

/* Into an empty set. False when out of memory; bad data fails the reader. */
bool slots_load(slots *set, const allocator *memory, reader *in);

#endif
