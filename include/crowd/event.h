/** @file
 * What happened in the last step.
 */
#ifndef CROWD_EVENT_H
#define CROWD_EVENT_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What an event reports: one of ::crowd_event_types. Ignore those that you do not know. */
typedef int32_t crowd_event_type;

/** Values of ::crowd_event_type. */
enum crowd_event_types {
    CROWD_EVENT_ARRIVED = 1,     /**< The agent reached its goal. */
    CROWD_EVENT_EXITED = 2,      /**< It left by the exit in `subject`; its handle is now stale. */
    CROWD_EVENT_ROUTE_LOST = 3,  /**< It has no way to its destination. */
    CROWD_EVENT_ROUTE_FOUND = 4, /**< A way has opened again. */
    CROWD_EVENT_EMITTED = 5,     /**< It appeared, from the source in `subject`. */
    CROWD_EVENT_REACHED = 6,     /**< It reached the waypoint in `subject`. */
    /** It stopped waiting in the waypoint in `subject`; with zero, its reaction time ended. */
    CROWD_EVENT_RELEASED = 7,
    CROWD_EVENT_JOURNEY_ENDED = 8,     /**< It finished the journey in `subject`, and stays. */
    CROWD_EVENT_CROSSED_FORWARD = 9,   /**< It crossed the counting line in `subject`. */
    CROWD_EVENT_CROSSED_BACKWARD = 10, /**< It crossed that line the other way. */
    CROWD_EVENT_DOOR_SHUT = 11,        /**< A schedule shut the obstacle in `subject`. No agent. */
    CROWD_EVENT_DOOR_OPENED = 12,      /**< A schedule opened it. No agent. */
    /**
     * Memory ran out in the middle of the step, and `subject` events are missing from here on. The
     * step itself was taken whole. No agent. @since 1.1
     */
    CROWD_EVENT_OVERFLOW = 13,
    CROWD_EVENT_STUCK = 14, /**< Its state has become ::CROWD_AGENT_STUCK. @since 1.1 */
};

/** Something that happened to an agent or a door. */
typedef struct crowd_event {
    crowd_event_type type; /**< What happened. */
    uint32_t reserved;     /**< Zero. */
    double time;           /**< The simulated time, in seconds. */
    crowd_agent agent;     /**< To whom. */
    uint64_t subject;      /**< The handle of the exit or other thing concerned, or zero. */
    uint64_t user_data;    /**< The agent's. */
} crowd_event;

/** How many events the last step raised. */
CROWD_API crowd_status crowd_world_get_event_count(const crowd_world *world, size_t *count);

/**
 * Writes `count` events, from number `first` on, in an order that is the same on every run.
 * `size` is `sizeof *events`.
 */
CROWD_API crowd_status crowd_world_get_events(const crowd_world *world, size_t first, size_t count,
                                              crowd_event *events, size_t size);

#ifdef __cplusplus
}
#endif

#endif
