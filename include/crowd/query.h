/** @file
 * Questions about a world, and data for debug drawing. None changes a result.
 */
#ifndef CROWD_QUERY_H
#define CROWD_QUERY_H

#include <crowd/agent.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Finds the agents whose centres are within `radius` of `centre`. Writes up to `capacity` of them,
 * and sets `count` to their number.
 */
CROWD_API crowd_status crowd_world_find_agents(const crowd_world *world, crowd_vec2 centre,
                                               double radius, crowd_agent *agents, size_t capacity,
                                               size_t *count);

/**
 * Whether a disc of radius `clearance` (0 for a ray) can slide from `from` to `to` on walkable
 * ground without touching an obstacle. People do not block it.
 */
CROWD_API crowd_status crowd_world_has_line_of_sight(crowd_world *world, crowd_vec2 from,
                                                     crowd_vec2 to, double clearance,
                                                     crowd_bool *clear);

/** Whether `point` is inside the boundary, and at least `clearance` outside every obstacle. */
CROWD_API crowd_status crowd_world_is_walkable(crowd_world *world, crowd_vec2 point,
                                               double clearance, crowd_bool *walkable);

/**
 * Finds the place nearest to `def->position`, within `reach` (up to 100 m) and not through a wall,
 * where that agent would touch no wall and nobody.
 * @return ::CROWD_ERROR_BLOCKED if there is none just now.
 */
CROWD_API crowd_status crowd_world_find_free_spot(crowd_world *world, const crowd_agent_def *def,
                                                  double reach, crowd_vec2 *spot);

/** Has the following steps keep the half-planes of one agent, or of nobody for a null handle. */
CROWD_API crowd_status crowd_world_watch_agent(crowd_world *world, crowd_agent agent);

/**
 * The half-planes within which the watched agent chose its last velocity. Writes up to `capacity`
 * of them, and sets `count` to their number.
 */
CROWD_API crowd_status crowd_world_get_half_planes(const crowd_world *world,
                                                   crowd_half_plane *planes, size_t capacity,
                                                   size_t *count);

#ifdef __cplusplus
}
#endif

#endif
