#include "api/batch.h"

#include <inttypes.h>

bool check_batch(call *c, const crowd_agent *handles, size_t count, batch *all)
{
    if (!call_ok(c))
        return false;
    const agents *crowd = &c->world->agents;
    *all = (batch){.index = SIZE_MAX, .handles = handles, .by_age = crowd->by_age, .count = count};
    if (!handles)
        return count == agents_count(crowd) ||
               call_fail(c, CROWD_ERROR_ARGUMENT,
                         "count is %" PRIu64 ", but with agents NULL it must be the %" PRIu32
                         " in the world",
                         (uint64_t)count, agents_count(crowd));
    uint32_t slot;
    for (size_t i = 0; i < count; i++) {
        c->index = count > 1 ? i : SIZE_MAX;
        if (!check_agent(c, "agent", handles[i], &slot))
            return false;
    }
    c->index = SIZE_MAX;
    return true;
}

bool check_batch_values(call *c, const crowd_agent *handles, size_t count, const char *name,
                        const void *values, size_t size, size_t stride, batch *all)
{
    if (!check_batch(c, handles, count, all) || (count && !check_pointer(c, name, values)))
        return false;
    all->stride = stride ? stride : size;
    return check_number(c, "stride", (double)all->stride, (double)size, 1e9);
}
