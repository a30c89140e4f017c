#include "support/saving.h"

#include "base/checksum.h"
#include "base/stream.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LENGTH_AT = 16,
    SHORTEST = 28
};

void give_up(const char *file, int line, const char *what)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    abort();
}

saved save(const crowd_world *world)
{
    saved snapshot;
    REQUIRE(crowd_world_save(world, NULL, 0, &snapshot.size) == CROWD_OK);
    snapshot.bytes = malloc(snapshot.size);
    REQUIRE(crowd_world_save(world, snapshot.bytes, snapshot.size, &snapshot.size) == CROWD_OK);
    return snapshot;
}

uint64_t hash_of(const crowd_world *world)
{
    uint64_t hash;
    REQUIRE(crowd_world_get_hash(world, &hash) == CROWD_OK);
    return hash;
}

bool reload(crowd_world **world, const crowd_world_def *def)
{
    saved snapshot = save(*world);
    crowd_world *loaded;
    crowd_status status = crowd_world_load(def, snapshot.bytes, snapshot.size, &loaded);
    if (status != CROWD_OK && status != CROWD_ERROR_MEMORY)
        give_up(__FILE__, __LINE__, crowd_snapshot_error(snapshot.bytes, snapshot.size));
    free(snapshot.bytes);
    REQUIRE((status == CROWD_OK) == (loaded != NULL));
    if (!loaded)
        return false;
    crowd_world_destroy(*world);
    *world = loaded;
    return true;
}

void seal(saved snapshot)
{
    if (snapshot.size < SHORTEST)
        return;
    writer out = {.bytes = snapshot.bytes, .capacity = snapshot.size, .size = LENGTH_AT};
    write_u64(&out, snapshot.size);
    out.size = snapshot.size - sizeof(uint32_t);
    write_u32(&out, checksum(snapshot.bytes, out.size));
}
