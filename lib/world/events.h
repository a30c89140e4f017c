/* What happened in the last step. */
#ifndef WORLD_EVENTS_H
#define WORLD_EVENTS_H

#include "world/agents.h"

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

/* For what happened `seconds` before now. A `slot` of NO_SLOT is nobody. */
void events_raise_earlier(crowd_world *world, crowd_event_type type, uint32_t slot,
                          uint64_t subject, double seconds);

/* The parallel stages leave a note by each row that events_report must look at. */
enum {
    NOTE_NONE,
    NOTE_STATE,     /* it arrived, or lost or found its route */
    NOTE_GATHERING, /* it has come up to someone who has arrived */
    NOTE_AREA       /* plus the slot of the area that it reached */
};

static inline uint32_t *events_notes(const agents *crowd)
{
    return crowd->index.spare[0];
}

/*
 * After a move: removes those who reached an exit, and raises events. Routes are reported only in
 * the `last` substep, so that nobody has more than one of these events in a step.
 */
void events_report(crowd_world *world, bool last);

#endif
