/** @file
 * Obstacles that shut and open on a schedule.
 */
#ifndef CROWD_DOOR_H
#define CROWD_DOOR_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A line of a door's schedule. */
typedef struct crowd_door_change {
    double time;        /**< On the world's clock; 0 to 1e9 s. */
    crowd_bool enabled; /**< True shuts the obstacle, and false opens it. */
    uint32_t reserved;  /**< Zero. */
} crowd_door_change;

/**
 * Replaces an obstacle's schedule by `count` changes, up to 1,000,000, in order of rising time.
 * None removes it.
 *
 * A change takes effect at the end of the step that reaches its time; of those already past, the
 * last does so at once. Between changes the host may still shut and open the obstacle.
 * A `period` of 0.001 to 1e9 s repeats the schedule, whose times must then be less; 0 runs it once.
 */
CROWD_API crowd_status crowd_obstacle_set_schedule(crowd_world *world, crowd_obstacle obstacle,
                                                   const crowd_door_change *changes, size_t count,
                                                   double period);

#ifdef __cplusplus
}
#endif

#endif
