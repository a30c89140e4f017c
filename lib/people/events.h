/* What happened in the last step. */
#ifndef PEOPLE_EVENTS_H
#define PEOPLE_EVENTS_H

#include "agents/agents.h"
#include "base/runtime.h"

#include <crowd/event.h>

typedef struct event {
    crowd_event_type type;
    float delay; /* from the start of the step */
    crowd_agent agent;
    uint64_t subject, user_data;
} event;

typedef struct events {
    const runtime *run;
    const agents *crowd;

    event *items;
    uint32_t count, capacity;
    double start; /* the time at which the step began */
} events;

/* Makes room for as many as the step is expected to raise. */
bool events_reserve(events *log, size_t count);

/* Forgets those of the last step. */
void events_begin_step(events *log);

/*
 * A `slot` of NO_SLOT is nobody. When there is no room it allocates; if that fails, the step's last
 * event is a CROWD_EVENT_OVERFLOW that counts what is missing.
 */
void events_raise(events *log, crowd_event_type type, uint32_t slot, uint64_t subject);

/* For what happened `seconds` before now. */
void events_raise_earlier(events *log, crowd_event_type type, uint32_t slot, uint64_t subject,
                          double seconds);

void events_release(events *log);
void events_save(const events *log, writer *out);
bool events_load(events *log, reader *in);

#endif
