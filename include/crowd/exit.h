/** @file
 * Areas through which people leave the world.
 */
#ifndef CROWD_EXIT_H
#define CROWD_EXIT_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How to create an exit. Fill it with crowd_exit_def_init(). */
typedef struct crowd_exit_def {
    uint32_t size;     /**< Set by crowd_exit_def_init(). */
    uint32_t reserved; /**< Zero. */
    /**
     * Whoever heads for the exit leaves when their centre enters this. Where it lies too close to a
     * wall for a centre to get in, it is enough that the body does.
     */
    crowd_polygon area;
    uint64_t user_data; /**< The host's own. */
} crowd_exit_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_exit_def_init(crowd_exit_def *def, size_t size);

/** Adds an exit. @return ::CROWD_ERROR_GEOMETRY for rings that cross or have no area. */
CROWD_API crowd_status crowd_exit_create(crowd_world *world, const crowd_exit_def *def,
                                         crowd_exit *exit);

/** Removes an exit. Those who headed for it take their other exits, or have no route. */
CROWD_API crowd_status crowd_exit_destroy(crowd_world *world, crowd_exit exit);

/** How many have left by an exit. */
CROWD_API crowd_status crowd_exit_get_count(const crowd_world *world, crowd_exit exit,
                                            uint64_t *count);

/** The `user_data` of its definition. */
CROWD_API crowd_status crowd_exit_get_user_data(const crowd_world *world, crowd_exit exit,
                                                uint64_t *user_data);

#ifdef __cplusplus
}
#endif

#endif
