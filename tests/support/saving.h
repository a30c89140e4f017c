/* Snapshots as tests handle them. These abort where a good world is refused. */
#ifndef SUPPORT_SAVING_H
#define SUPPORT_SAVING_H

#include <crowd/snapshot.h>
#include <stdbool.h>

/* For code that runs outside Check: on other threads, or in a fuzzer. */
#define REQUIRE(condition) ((condition) ? (void)0 : give_up(__FILE__, __LINE__, #condition))
_Noreturn void give_up(const char *file, int line, const char *what);

typedef struct saved {
    unsigned char *bytes; /* from malloc */
    size_t size;
} saved;

saved save(const crowd_world *world);
uint64_t hash_of(const crowd_world *world);

/* Replaces a world by one that is loaded from its snapshot. False when out of memory. */
bool reload(crowd_world **world, const crowd_world_def *def);

/* Mends the length and the checksum of a snapshot that has been altered. */
void seal(saved snapshot);

#endif
