/** @file
 * Lines that count the people who cross them.
 */
#ifndef CROWD_COUNTING_LINE_H
#define CROWD_COUNTING_LINE_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Handle of a counting line. */
typedef uint64_t crowd_counting_line;

/**
 * How to create a counting line. Fill it with crowd_counting_line_def_init(). Looking from `left`
 * to `right`, forward is from the right-hand side to the left-hand side: someone who crosses
 * forward has `left` on their left.
 */
typedef struct crowd_counting_line_def {
    uint32_t size;      /**< Set by crowd_counting_line_def_init(). */
    uint32_t reserved;  /**< Zero. */
    crowd_vec2 left;    /**< One end. */
    crowd_vec2 right;   /**< The other, at least 1 mm away. */
    uint64_t user_data; /**< The host's own. */
} crowd_counting_line_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_counting_line_def_init(crowd_counting_line_def *def, size_t size);

/**
 * Adds a line. Each centre that walks across it raises ::CROWD_EVENT_CROSSED_FORWARD or
 * ::CROWD_EVENT_CROSSED_BACKWARD, timed within the substep. A teleport crosses nothing. `line` may
 * be NULL.
 */
CROWD_API crowd_status crowd_counting_line_create(crowd_world *world,
                                                  const crowd_counting_line_def *def,
                                                  crowd_counting_line *line);

/** Removes a line. Its handle becomes stale. */
CROWD_API crowd_status crowd_counting_line_destroy(crowd_world *world, crowd_counting_line line);

/**
 * The crossings so far in each direction. Either may be NULL. Someone who is jostled to and fro
 * counts each time, so take the difference for a flow.
 */
CROWD_API crowd_status crowd_counting_line_get_counts(const crowd_world *world,
                                                      crowd_counting_line line, uint64_t *forward,
                                                      uint64_t *backward);

/** The `user_data` of its definition. */
CROWD_API crowd_status crowd_counting_line_get_user_data(const crowd_world *world,
                                                         crowd_counting_line line,
                                                         uint64_t *user_data);

#ifdef __cplusplus
}
#endif

#endif
