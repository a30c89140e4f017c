/** @file
 * Calls on many agents at once, into and out of the host's own buffers.
 *
 * `agents` lists `count` handles. NULL means every agent, oldest first, and `count` must then be
 * their number. `stride` is the bytes from one value to the next, or 0 if they are packed; values
 * need no alignment. If one handle or value is bad, nothing is read or changed.
 */
#ifndef CROWD_BULK_H
#define CROWD_BULK_H

#include <crowd/agent.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How many agents there are. */
CROWD_API crowd_status crowd_world_get_agent_count(const crowd_world *world, size_t *count);

/** Adds `count` agents, all or none, and lists their handles in `agents` unless that is NULL. */
CROWD_API crowd_status crowd_agents_create(crowd_world *world, crowd_agent *agents, size_t count,
                                           const crowd_agent_def *defs, size_t stride);

/** Removes agents; one that is listed twice goes once. Walls and routes stay as they are. */
CROWD_API crowd_status crowd_agents_destroy(crowd_world *world, const crowd_agent *agents,
                                            size_t count);

/** Writes the handles of `agents`: with NULL, of everyone. */
CROWD_API crowd_status crowd_agents_get_handles(const crowd_world *world, const crowd_agent *agents,
                                                size_t count, crowd_agent *handles, size_t stride);

/** crowd_agent_get_position() for each. */
CROWD_API crowd_status crowd_agents_get_positions(const crowd_world *world,
                                                  const crowd_agent *agents, size_t count,
                                                  crowd_vec2 *positions, size_t stride);

/** crowd_agent_get_velocity() for each. */
CROWD_API crowd_status crowd_agents_get_velocities(const crowd_world *world,
                                                   const crowd_agent *agents, size_t count,
                                                   crowd_vec2 *velocities, size_t stride);

/** crowd_agent_get_facing() for each. */
CROWD_API crowd_status crowd_agents_get_facings(const crowd_world *world, const crowd_agent *agents,
                                                size_t count, double *facings, size_t stride);

/** crowd_agent_get_state() for each. */
CROWD_API crowd_status crowd_agents_get_states(const crowd_world *world, const crowd_agent *agents,
                                               size_t count, crowd_agent_state *states,
                                               size_t stride);

/** crowd_agent_get_energy() for each. */
CROWD_API crowd_status crowd_agents_get_energies(const crowd_world *world,
                                                 const crowd_agent *agents, size_t count,
                                                 double *energies, size_t stride);

/** crowd_agent_get_user_data() for each. */
CROWD_API crowd_status crowd_agents_get_user_data(const crowd_world *world,
                                                  const crowd_agent *agents, size_t count,
                                                  uint64_t *user_data, size_t stride);

/** Each body's width at the shoulders as x, and its depth as y. A disc has its diameter twice. */
CROWD_API crowd_status crowd_agents_get_sizes(const crowd_world *world, const crowd_agent *agents,
                                              size_t count, crowd_vec2 *sizes, size_t stride);

/** crowd_agent_set_goal() for each. */
CROWD_API crowd_status crowd_agents_set_goals(crowd_world *world, const crowd_agent *agents,
                                              size_t count, const crowd_vec2 *goals, size_t stride);

/** crowd_agent_set_preferred_velocity() for each. */
CROWD_API crowd_status crowd_agents_set_preferred_velocities(crowd_world *world,
                                                             const crowd_agent *agents,
                                                             size_t count,
                                                             const crowd_vec2 *velocities,
                                                             size_t stride);

/** crowd_agent_drive() for each. */
CROWD_API crowd_status crowd_agents_drive(crowd_world *world, const crowd_agent *agents,
                                          size_t count, const crowd_vec2 *velocities,
                                          size_t stride);

/** crowd_agent_set_speed() for each. */
CROWD_API crowd_status crowd_agents_set_speeds(crowd_world *world, const crowd_agent *agents,
                                               size_t count, const double *speeds, size_t stride);

#ifdef __cplusplus
}
#endif

#endif
