#include "world/snapshot.h"
#include "api/call.h"

#include <crowd/snapshot.h>

crowd_status crowd_world_save(const crowd_world *world, void *bytes, size_t capacity, size_t *size)
{
    call c = call_begin(world);
    if (!check_pointer(&c, "size", size))
        return call_end(&c);
    *size = snapshot_size(world);
    if (bytes && capacity < *size)
        call_fail(&c, CROWD_ERROR_LIMIT, "capacity is %.0f, but the snapshot has %.0f bytes",
                  (double)capacity, (double)*size);
    else if (bytes)
        snapshot_write(world, bytes, *size);
    return call_end(&c);
}

static verdict load(const crowd_world_def *def, const void *bytes, size_t size, crowd_world **world)
{
    *world = NULL;
    if (!bytes && size > 0)
        return (verdict){CROWD_ERROR_ARGUMENT, "bytes is NULL"};
    verdict outcome = snapshot_check(bytes, size);
    if (outcome.status != CROWD_OK)
        return outcome;
    crowd_status status = crowd_world_create(def, world);
    if (status != CROWD_OK)
        return (verdict){status, "there is not enough memory for a world"};
    float_mode host = float_mode_enter();
    outcome = snapshot_read(*world, bytes, size);
    float_mode_leave(&host);
    if (outcome.status != CROWD_OK) {
        crowd_world_destroy(*world);
        *world = NULL;
    }
    return outcome;
}

crowd_status crowd_world_load(const crowd_world_def *def, const void *bytes, size_t size,
                              crowd_world **world)
{
    return world ? load(def, bytes, size, world).status : CROWD_ERROR_ARGUMENT;
}

const char *crowd_snapshot_error(const void *bytes, size_t size)
{
    crowd_world_def def;
    crowd_world_def_init(&def, sizeof def);
    crowd_world *world;
    const char *reason = load(&def, bytes, size, &world).reason;
    crowd_world_destroy(world);
    return reason;
}

crowd_status crowd_world_get_hash(const crowd_world *world, uint64_t *hash)
{
    call c = call_begin(world);
    if (check_pointer(&c, "hash", hash))
        *hash = snapshot_hash(world);
    return call_end(&c);
}
