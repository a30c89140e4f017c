/* A world as bytes. doc/snapshots.md has the format. */
#ifndef WORLD_SNAPSHOT_H
#define WORLD_SNAPSHOT_H

#include "world/world.h"

size_t snapshot_size(const crowd_world *world);

/* `size` is what snapshot_size gave. */
void snapshot_write(const crowd_world *world, unsigned char *bytes, size_t size);

uint64_t snapshot_hash(const crowd_world *world);

typedef struct verdict {
    crowd_status status;
    const char *reason; /* static; NULL with CROWD_OK */
} verdict;

/* Checks all that needs no world: the header, the length and the checksum. */
verdict snapshot_check(const unsigned char *bytes, size_t size);

/* Reads checked bytes into a new world, which after a failure is fit only to be destroyed. */
verdict snapshot_read(crowd_world *world, const unsigned char *bytes, size_t size);

#endif
