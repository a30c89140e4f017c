/** @file
 * Journeys through waypoints and waiting areas to exits, and reaction times.
 */
#ifndef CROWD_JOURNEY_H
#define CROWD_JOURNEY_H

#include <crowd/distribution.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Handle of an area on the way. One that holds people is a waiting area. */
typedef uint64_t crowd_waypoint;

/** How to create a waypoint. Fill it with crowd_waypoint_def_init(). */
typedef struct crowd_waypoint_def {
    uint32_t size; /**< Set by crowd_waypoint_def_init(). */
    /** Whether it holds people until crowd_waypoint_release(). Default false. */
    crowd_bool holding;
    /** It is reached as an exit is. Those who wait spread out over it. */
    crowd_polygon area;
    /**
     * Of a round waypoint; read only if `area` has no points. It is reached only where no wall
     * hides this point, unless the point lies within an obstacle.
     */
    crowd_vec2 centre;
    double radius; /**< Of a round waypoint, 0.01 to 10,000 m. Default 0.5. */
    /** The least time that each person stays, 0 to 1e9 s. Default: none. */
    crowd_distribution wait;
    uint64_t user_data; /**< The host's own. */
} crowd_waypoint_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_waypoint_def_init(crowd_waypoint_def *def, size_t size);

/** Adds a waypoint. @return ::CROWD_ERROR_GEOMETRY for rings that cross or have no area. */
CROWD_API crowd_status crowd_waypoint_create(crowd_world *world, const crowd_waypoint_def *def,
                                             crowd_waypoint *waypoint);

/**
 * Removes a waypoint. Those who wait there go on. Those who head for it take the other places of
 * their leg, or have no route.
 */
CROWD_API crowd_status crowd_waypoint_destroy(crowd_world *world, crowd_waypoint waypoint);

/**
 * Lets up to `count` of those who wait there go on in the next step, the longest waiting first,
 * whatever is left of their `wait`. SIZE_MAX means all. `released` gets their number; it may be
 * NULL.
 */
CROWD_API crowd_status crowd_waypoint_release(crowd_world *world, crowd_waypoint waypoint,
                                              size_t count, size_t *released);

/** Changes `holding`, like a traffic light. While false, people stay only for their `wait`. */
CROWD_API crowd_status crowd_waypoint_set_holding(crowd_world *world, crowd_waypoint waypoint,
                                                  crowd_bool holding);

/** Whether a waypoint is `holding`. */
CROWD_API crowd_status crowd_waypoint_get_holding(const crowd_world *world, crowd_waypoint waypoint,
                                                  crowd_bool *holding);

/** How many have reached a waypoint so far, and how many wait there now. Either may be NULL. */
CROWD_API crowd_status crowd_waypoint_get_counts(const crowd_world *world, crowd_waypoint waypoint,
                                                 uint64_t *reached, uint64_t *waiting);

/** The `user_data` of its definition. */
CROWD_API crowd_status crowd_waypoint_get_user_data(const crowd_world *world,
                                                    crowd_waypoint waypoint, uint64_t *user_data);

/** One way on from the end of a leg. */
typedef struct crowd_branch {
    /** The index of the leg to take, which may be an earlier one. `leg_count` ends the journey. */
    uint32_t leg;
    uint32_t reserved; /**< Zero. */
    double weight;     /**< Its chance is its share of the leg's weights; 0 to 1e12, not all 0. */
} crowd_branch;

/** A walk to whichever is best of some places, and the choice of what follows. */
typedef struct crowd_leg {
    /** Handles of waypoints and exits. A leg with none only chooses a branch. */
    const uint64_t *places;
    const crowd_branch *branches; /**< With none, the next leg in the list follows. */
    uint32_t place_count;         /**< Entries in `places`; up to 4096. */
    uint32_t branch_count;        /**< Entries in `branches`; up to 4096. */
} crowd_leg;

/** How to create a journey. Fill it with crowd_journey_def_init(). */
typedef struct crowd_journey_def {
    uint32_t size;      /**< Set by crowd_journey_def_init(). */
    uint32_t leg_count; /**< Entries in `legs`, 1 to 65,536. */
    /**
     * It starts with the first. It ends at an exit, or after the last leg, and the agent then
     * stays in the last waypoint. A leg with no places may lead only to later legs.
     */
    const crowd_leg *legs;
} crowd_journey_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_journey_def_init(crowd_journey_def *def, size_t size);

/** Adds a journey, which any number of agents may follow. */
CROWD_API crowd_status crowd_journey_create(crowd_world *world, const crowd_journey_def *def,
                                            crowd_journey *journey);

/** Removes a journey. Those who follow it stop, as will those whom a source emits for it. */
CROWD_API crowd_status crowd_journey_destroy(crowd_world *world, crowd_journey journey);

/** Starts an agent on the first leg. Any other destination that it is given ends the journey. */
CROWD_API crowd_status crowd_agent_set_journey(crowd_world *world, crowd_agent agent,
                                               crowd_journey journey);

/** The journey that an agent follows and the index of its leg, or zeros. Either may be NULL. */
CROWD_API crowd_status crowd_agent_get_journey(const crowd_world *world, crowd_agent agent,
                                               crowd_journey *journey, uint32_t *leg);

/**
 * Has an agent stand as ::CROWD_AGENT_WAITING for the next `seconds`, 0 to 1e9, whatever
 * destination it has or is given meanwhile. This replaces what is left of an earlier one.
 */
CROWD_API crowd_status crowd_agent_set_reaction_time(crowd_world *world, crowd_agent agent,
                                                     double seconds);

#ifdef __cplusplus
}
#endif

#endif
