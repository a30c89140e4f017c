/** @file
 * The contact guard by itself, for a host that chooses velocities in its own way and wants no
 * overlap. Needs no world. Precision and limits are as in body.h.
 */
#ifndef CROWD_GUARD_H
#define CROWD_GUARD_H

#include <crowd/body.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Bodies that are about to move, among walls. Fill it with crowd_guard_def_init().
 * @since 1.1
 */
typedef struct crowd_guard_def {
    uint32_t size;              /**< Set by crowd_guard_def_init(). */
    uint32_t reserved;          /**< Zero. */
    double dt;                  /**< How long they will move. s, 1e-5 to 0.1, default 0.1. */
    const crowd_body *bodies;   /**< Everyone, also those who stand. */
    const crowd_segment *walls; /**< Of no thickness. They may touch, cross and have no length. */
    /** The angle by which each body intends to turn in `dt`, -π/4 to π/4; or NULL for none. */
    const double *turns;
    uint32_t body_count; /**< Up to 16,000,000. */
    uint32_t wall_count; /**< Up to 2,000,000; a wall counts once for each 32 m that it begins. */
} crowd_guard_def;

/**
 * Fills `def` with the defaults. `size` is `sizeof *def`.
 * @since 1.1
 */
CROWD_API crowd_status crowd_guard_def_init(crowd_guard_def *def, size_t size);

/**
 * Says why crowd_guard_apply() refuses `def`.
 * @return A static string that names the member, or NULL if `def` is good.
 * @since 1.1
 */
CROWD_API const char *crowd_guard_def_error(const crowd_guard_def *def);

/**
 * Gives each body a safe motion near to the one that it intends. In `dt` a body closes at most half
 * of its gap to another, and at most the whole gap to a wall. A capsule turns within the room that
 * this leaves. If all move so, bodies that start apart overlap each other and walls by less than 1
 * mm, unless one is `driven` into another. A body that overlaps something by 0.2 to 0.8 mm backs
 * out or stands, so that rounding does not add up. Two that overlap by more are free of each other:
 * the guard neither stops nor parts them.
 * @param def The bodies and walls.
 * @param[out] velocities One for each body, m/s.
 * @param[out] turns One for each body, radians. It may be NULL if `def` has no turns.
 * @return ::CROWD_ERROR_MEMORY if an allocation failed. After any error nothing is written.
 * @since 1.1
 */
CROWD_API crowd_status crowd_guard_apply(const crowd_guard_def *def, crowd_vec2 *velocities,
                                         double *turns);

#ifdef __cplusplus
}
#endif

#endif
