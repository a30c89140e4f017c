/* A priority queue of numbered items. Equal keys leave in the order of their numbers. */
#ifndef NAVIGATION_ROADMAP_QUEUE_H
#define NAVIGATION_ROADMAP_QUEUE_H

#include "base/memory.h"

#include <string.h>

/* A float key, which may not be negative, above an item: such floats order as their bits do. */
typedef struct queue {
    uint64_t *entries;
    uint32_t count, capacity;
} queue;

static inline bool queue_reserve(queue *q, const allocator *memory, size_t count)
{
    return RESERVE(memory, q->entries, q->capacity, count);
}

/* There must be room. */
static inline void queue_push(queue *q, float key, uint32_t item)
{
    uint32_t bits;
    memcpy(&bits, &key, sizeof bits);
    uint64_t entry = (uint64_t)bits << 32 | item;
    uint32_t at = q->count++;
    for (; at > 0 && q->entries[(at - 1) / 2] > entry; at = (at - 1) / 2)
        q->entries[at] = q->entries[(at - 1) / 2];
    q->entries[at] = entry;
}

static inline float queue_least_key(const queue *q)
{
    uint32_t bits = (uint32_t)(q->entries[0] >> 32);
    float key;
    memcpy(&key, &bits, sizeof key);
    return key;
}

static inline uint32_t queue_pop(queue *q)
{
    uint32_t item = (uint32_t)q->entries[0];
    uint64_t last = q->entries[--q->count];
    uint32_t at = 0;
    for (uint32_t child = 1; child < q->count; child = 2 * at + 1) {
        child += q->entries[child + 1] < q->entries[child]; /* `last` is still in its old place */
        if (q->entries[child] >= last)
            break;
        q->entries[at] = q->entries[child];
        at = child;
    }
    q->entries[at] = last;
    return item;
}

#endif
