/** @file
 * People with a size, for the calls that need no world.
 *
 * These calls run the code of a world's step, and like it work in single precision. Bodies and
 * walls must lie within 60 km of the first body on each axis, and that one within 1e9 m of (0, 0).
 * Working memory comes from malloc.
 */
#ifndef CROWD_BODY_H
#define CROWD_BODY_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A disc or a capsule in motion. Give `radius`, or else `shoulders` and `chest`.
 * @since 1.1
 */
typedef struct crowd_body {
    crowd_vec2 position; /**< Of its centre, m. */
    crowd_vec2 velocity; /**< That it intends to go at; up to 150 m/s. */
    double facing;       /**< The way that its chest points; radians, up to 1e6 either way. */
    double radius;       /**< Of a disc, 0.01 to 10 m; 0 for a capsule. */
    double shoulders;    /**< Width of a capsule, from `chest` to 20 m; 0 for a disc. */
    double chest;        /**< Depth of a capsule, 0.02 to 20 m; 0 for a disc. */
    /** As after crowd_agent_drive(): walls stop it, and nothing else acts on it. */
    crowd_bool driven;
    uint32_t reserved; /**< Zero. */
} crowd_body;

#ifdef __cplusplus
}
#endif

#endif
