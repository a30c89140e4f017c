/** @file
 * The paths of agents that navigate by the roadmap.
 */
#ifndef CROWD_PATH_H
#define CROWD_PATH_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * The way that an agent means to go, as of the last step: its position, each turn ahead, and its
 * goal or the point at which it will enter its exit. Writes up to `capacity` points, and sets
 * `count` to their number. `points` may be NULL if `capacity` is 0.
 *
 * The count is 0 for an agent that has no path: one that stands, has arrived, has no route, is
 * waiting for its first search, or follows a field. It cuts the turns as soon as it sees past them.
 */
CROWD_API crowd_status crowd_agent_get_path(const crowd_world *world, crowd_agent agent,
                                            crowd_vec2 *points, size_t capacity, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
