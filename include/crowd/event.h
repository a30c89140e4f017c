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
};

/** Something that happened to an agent. */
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
