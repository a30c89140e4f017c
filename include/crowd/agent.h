/** @file
 * People, one at a time. bulk.h has the calls for many at once.
 */
#ifndef CROWD_AGENT_H
#define CROWD_AGENT_H

#include <crowd/potential.h>
#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How an agent chooses its velocity: one of ::crowd_models. */
typedef int32_t crowd_model;

/** Values of ::crowd_model. Agents of different models share a world and avoid each other. */
enum crowd_models {
    CROWD_MODEL_LEAST_EFFORT = 0, /**< Least energy over half-planes (Guy et al.). */
    CROWD_MODEL_RATIONAL = 1,     /**< Perception and decision potentials (Bailo et al.). */
    CROWD_MODEL_MANOEUVRE = 2,    /**< A torso that twists through gaps (Stüvel et al.). */
    CROWD_MODEL_SOCIAL_FORCE = 3, /**< Elliptical social forces (Johansson et al.). @since 1.1 */
};

/** How an agent finds its way: one of ::crowd_navigations. */
typedef int32_t crowd_navigation;

/** Values of ::crowd_navigation. Each combines with any model. */
enum crowd_navigations {
    /** Shortest to exits, and the roadmap to goals; but a crowd uses the width of a bend. */
    CROWD_NAVIGATION_DEFAULT = 0,
    CROWD_NAVIGATION_DIRECT = 1,   /**< Straight at the destination, with no routing. */
    CROWD_NAVIGATION_SHORTEST = 2, /**< Down one shared distance field per destination. */
    CROWD_NAVIGATION_QUICKEST = 3, /**< Down a shared field that crowds slow (Kretz et al.). */
    CROWD_NAVIGATION_ROADMAP = 4,  /**< Along its own least-energy path through a graph. */
};

/** What an agent is trying to do: one of ::crowd_intents. */
typedef int32_t crowd_intent;

/** Values of ::crowd_intent. */
enum crowd_intents {
    CROWD_INTENT_STAND = 0,    /**< Stay where it is, making room when asked. */
    CROWD_INTENT_GOAL = 1,     /**< Walk to a point, and stay. */
    CROWD_INTENT_EXITS = 2,    /**< Leave by whichever of some exits is best. */
    CROWD_INTENT_VELOCITY = 3, /**< Keep near a preferred velocity, avoiding others. */
    CROWD_INTENT_DRIVEN = 4,   /**< Move at a given velocity; only walls stop it. */
};

/** How an agent is getting on: one of ::crowd_agent_states. */
typedef int32_t crowd_agent_state;

/** Values of ::crowd_agent_state. */
enum crowd_agent_states {
    CROWD_AGENT_STANDING = 0, /**< It has nowhere to go. */
    CROWD_AGENT_WALKING = 1,  /**< It is on its way, even if held up, or the host steers it. */
    CROWD_AGENT_ARRIVED = 2,  /**< It is at its goal, or in the crowd of those who share that. */
    CROWD_AGENT_NO_ROUTE = 3, /**< No way is open. It stands, and goes on when one opens. */
    CROWD_AGENT_WAITING = 4,  /**< Its reaction time or a waiting area holds it. */
    /**
     * It has a route, but has long got nowhere, and asking others to make way has not helped. It
     * keeps trying, and is walking again once it gets further. It has not finished. @since 1.1
     */
    CROWD_AGENT_STUCK = 5,
};

/** How to create an agent. Fill it with crowd_agent_def_init(), then change what you need. */
typedef struct crowd_agent_def {
    uint32_t size;         /**< Set by crowd_agent_def_init(). */
    crowd_model model;     /**< Default ::CROWD_MODEL_LEAST_EFFORT. */
    crowd_vec2 position;   /**< Of its centre, which must be on walkable ground. Default (0, 0). */
    crowd_vec2 velocity;   /**< At the start; up to 100 m/s. Default (0, 0). */
    double facing;         /**< At the start. Read only if `has_facing`. */
    crowd_bool has_facing; /**< Default false: it starts facing the way that it sets off. */
    crowd_navigation navigation; /**< Default ::CROWD_NAVIGATION_DEFAULT. */
    /** Of a disc, 0.01 to 10 m. Default 0: the model's own body, unless `shoulders` is set. */
    double radius;
    double shoulders; /**< Width of a capsule, from `chest` to 20 m. Default 0: no capsule. */
    double chest;     /**< Depth of a capsule, 0.02 to 20 m. Give both or neither, and no radius. */
    double speed;     /**< Preferred speed, 0 to 100 m/s. Default 1.33. */
    double top_speed; /**< Never exceeded, up to 150 m/s. Default 0: 1.3 times `speed`. */
    /**
     * e_s, the power spent in standing, in J/kg/s. If set, the preferred speed is √(e_s / e_w) and
     * `speed` is not read. Default 0: e_s is e_w · speed², which is 2.23 with the defaults.
     */
    double resting_power;
    /** e_w: walking at v spends e_w · v² more, in J·s/kg/m²; 0.001 to 1000. Default 1.26. */
    double walking_cost;
    crowd_intent intent;     /**< Default ::CROWD_INTENT_STAND. */
    uint32_t exit_count;     /**< Entries in `exits`, 1 to 4096. */
    const crowd_exit *exits; /**< Read for ::CROWD_INTENT_EXITS. */
    crowd_vec2 goal;         /**< Read for ::CROWD_INTENT_GOAL. */
    /** Read for ::CROWD_INTENT_VELOCITY and ::CROWD_INTENT_DRIVEN. */
    crowd_vec2 preferred_velocity;
    /** Never gives way; routes go round it while it stands. Default false. */
    crowd_bool fixed;
    int32_t priority; /**< -7 to 7. Whoever has less gives way. Default 0. */
    uint32_t layers;  /**< The layers that it is on, as bits 0 to 15. Default 1. */
    /** It avoids those on any of these layers, and may pass through others. Default 0xffff. */
    uint32_t mask;
    uint64_t user_data; /**< The host's own; it comes back in events and is kept in snapshots. */
    /** A journey to start on, in place of `intent`. Default 0: none. */
    crowd_journey journey;
    /** Seconds that it stands before it first sets off, 0 to 1e9. Default 0. */
    double reaction_time;
    /** What a ::CROWD_MODEL_RATIONAL agent minimises. Default ::CROWD_POTENTIAL_SPEED. */
    crowd_potential_kind potential;
    /** How it does so. Default ::CROWD_FORMULATION_GRADIENT. */
    crowd_formulation formulation;
} crowd_agent_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_agent_def_init(crowd_agent_def *def, size_t size);

/**
 * Adds an agent. It may overlap others or touch a wall, and then moves clear. `agent` may be NULL.
 * @return ::CROWD_ERROR_BLOCKED if its centre is not on walkable ground; ::CROWD_ERROR_LIMIT
 * beyond 16,000,000 agents.
 */
CROWD_API crowd_status crowd_agent_create(crowd_world *world, const crowd_agent_def *def,
                                          crowd_agent *agent);

/** Removes an agent. Its handle becomes stale. */
CROWD_API crowd_status crowd_agent_destroy(crowd_world *world, crowd_agent agent);

/**
 * Describes an agent as it is now. `size` is `sizeof *def`. `exits` is left NULL: read those with
 * crowd_agent_get_exits().
 */
CROWD_API crowd_status crowd_agent_get_def(const crowd_world *world, crowd_agent agent,
                                           crowd_agent_def *def, size_t size);

/**
 * Changes what an agent is: its model, potential, formulation, navigation, size, speeds, effort,
 * `fixed`, priority, layers, mask and user data. Its position, velocity, facing and intent stay,
 * and are not read from `def`.
 */
CROWD_API crowd_status crowd_agent_configure(crowd_world *world, crowd_agent agent,
                                             const crowd_agent_def *def);

/** Changes the preferred speed, 0 to 100 m/s. A top speed left at its default follows. */
CROWD_API crowd_status crowd_agent_set_speed(crowd_world *world, crowd_agent agent, double speed);

/**
 * Puts an agent somewhere else, at rest. It keeps its destination, and finds a new route.
 * @return ::CROWD_ERROR_BLOCKED if `position` is not on walkable ground.
 */
CROWD_API crowd_status crowd_agent_teleport(crowd_world *world, crowd_agent agent,
                                            crowd_vec2 position);

/** Sends an agent to a point, where it stays. Giving the goal that it has changes nothing. */
CROWD_API crowd_status crowd_agent_set_goal(crowd_world *world, crowd_agent agent, crowd_vec2 goal);

/** Sends an agent to the best of `count` exits, 1 to 4096. It is removed on entering one. */
CROWD_API crowd_status crowd_agent_set_exits(crowd_world *world, crowd_agent agent,
                                             const crowd_exit *exits, size_t count);

/** Leaves routing to the host: it keeps near `velocity`, up to 100 m/s, avoiding others. */
CROWD_API crowd_status crowd_agent_set_preferred_velocity(crowd_world *world, crowd_agent agent,
                                                          crowd_vec2 velocity);

/**
 * Moves an agent at exactly `velocity`, up to 100 m/s, until told otherwise: a player. It slides
 * along walls, and everyone else clears its way. It may overlap those who cannot.
 */
CROWD_API crowd_status crowd_agent_drive(crowd_world *world, crowd_agent agent,
                                         crowd_vec2 velocity);

/** Takes away an agent's destination, so that it stands where it is. */
CROWD_API crowd_status crowd_agent_stop(crowd_world *world, crowd_agent agent);

/** Where the agent's centre is. */
CROWD_API crowd_status crowd_agent_get_position(const crowd_world *world, crowd_agent agent,
                                                crowd_vec2 *position);

/** Its velocity in the last substep. */
CROWD_API crowd_status crowd_agent_get_velocity(const crowd_world *world, crowd_agent agent,
                                                crowd_vec2 *velocity);

/** The way that its chest points, from -π to π. */
CROWD_API crowd_status crowd_agent_get_facing(const crowd_world *world, crowd_agent agent,
                                              double *facing);

/** How it is getting on. A lost route shows after the next step. */
CROWD_API crowd_status crowd_agent_get_state(const crowd_world *world, crowd_agent agent,
                                             crowd_agent_state *state);

/** The integral of e_s + e_w · v², in J/kg, over the time that it was ::CROWD_AGENT_WALKING. */
CROWD_API crowd_status crowd_agent_get_energy(const crowd_world *world, crowd_agent agent,
                                              double *energy);

/** The `user_data` of its definition. */
CROWD_API crowd_status crowd_agent_get_user_data(const crowd_world *world, crowd_agent agent,
                                                 uint64_t *user_data);

/** Writes up to `capacity` of the exits that it heads for, and sets `count` to their number. */
CROWD_API crowd_status crowd_agent_get_exits(const crowd_world *world, crowd_agent agent,
                                             crowd_exit *exits, size_t capacity, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
