/* What happened in the last step. */
#ifndef WORLD_EVENTS_H
#define WORLD_EVENTS_H

#include "base/memory.h"

#include <crowd/event.h>

typedef struct event {
    crowd_event_type type;
    float delay; /* from the start of the step */
    crowd_agent agent;
    uint64_t subject, user_data;
} event;

typedef struct events {
    event *items;
    uint32_t count, capacity;
    double start; /* the time at which the step began */
} events;

/* Room was made when the step was prepared: one per agent, and what journeys asked for. */
void events_raise(crowd_world *world, crowd_event_type type, uint32_t slot, uint64_t subject);

#endif
