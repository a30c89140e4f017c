/* The agents and values that a bulk call names. */
#ifndef API_BATCH_H
#define API_BATCH_H

#include "api/call.h"

#include <string.h>

/* while (batch_next(&b)) use(b.slot, b.index); a copy made before that can go round again. */
typedef struct batch {
    uint32_t slot;
    size_t index;
    const crowd_agent *handles; /* NULL for everyone */
    const uint32_t *by_age;
    size_t count, stride;
} batch;

/* Checks every handle. */
bool check_batch(call *c, const crowd_agent *handles, size_t count, batch *all);

/* The same, with a buffer that has a value of `size` bytes for each. */
bool check_batch_values(call *c, const crowd_agent *handles, size_t count, const char *name,
                        const void *values, size_t size, size_t stride, batch *all);

static inline bool batch_next(batch *all)
{
    if (++all->index >= all->count)
        return false;
    if (all->handles) {
        all->slot = (uint32_t)all->handles[all->index] % MOST_SLOTS;
        return true;
    }
    do
        all->slot = *all->by_age++;
    while (all->slot == NO_SLOT);
    return true;
}

static inline void batch_write(const batch *all, void *values, const void *value, size_t size)
{
    memcpy((char *)values + all->index * all->stride, value, size);
}

static inline void batch_read(const batch *all, const void *values, void *value, size_t size)
{
    memcpy(value, (const char *)values + all->index * all->stride, size);
}

/* Has the next failure name the current item, unless it is the only one. */
static inline void batch_blame(call *c, const batch *all)
{
    c->index = all->count > 1 ? all->index : SIZE_MAX;
}

#endif
