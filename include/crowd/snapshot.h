/** @file
 * Saving a world to memory, restoring it, and comparing worlds.
 */
#ifndef CROWD_SNAPSHOT_H
#define CROWD_SNAPSHOT_H

#include <crowd/world.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Saves everything that later steps depend on, with the last step's events and all user data. The
 * bytes are the same on every platform, given the same `identity`.
 *
 * Sets `size` to the snapshot's length. With NULL `bytes` it does only that.
 * @return ::CROWD_ERROR_LIMIT, with `size` set and nothing written, if `capacity` is too small.
 */
CROWD_API crowd_status crowd_world_save(const crowd_world *world, void *bytes, size_t capacity,
                                        size_t *size);

/**
 * Creates a world that goes on bit for bit as the saved one would, and accepts its handles. `def`
 * gives the threads, instruction set, allocator and job system; its seed, identity and origin are
 * not used. On failure `*world` is NULL.
 * @return ::CROWD_ERROR_SNAPSHOT for bytes that are cut short or damaged;
 * ::CROWD_ERROR_UNSUPPORTED for a snapshot that needs a later release.
 */
CROWD_API crowd_status crowd_world_load(const crowd_world_def *def, const void *bytes, size_t size,
                                        crowd_world **world);

/**
 * Says why crowd_world_load() refuses these bytes, since there is then no world to ask. It reads
 * them as that does, with memory from malloc.
 * @return A static string, or NULL if they are a good snapshot.
 */
CROWD_API const char *crowd_snapshot_error(const void *bytes, size_t size);

/**
 * A hash of the state, by which lockstep games detect divergence. It does not depend on identity,
 * user data, threads, instruction set or platform. It may differ between releases.
 */
CROWD_API crowd_status crowd_world_get_hash(const crowd_world *world, uint64_t *hash);

#ifdef __cplusplus
}
#endif

#endif
