/* What an agent is to do, as the host, a journey or a source tells it. */
#ifndef AGENTS_ERRAND_H
#define AGENTS_ERRAND_H

#include "agents/agents.h"
#include "surfaces/places.h"

typedef struct errand {
    crowd_intent intent;
    vec2 aim; /* the goal, or the velocity */
    /* For EXITS, and for a GOAL that its navigation shares among people; else NO_SLOT. */
    uint32_t destination;
} errand;

/* Whether the host gives a velocity in place of somewhere to go. */
static inline bool intent_is_steered(crowd_intent intent)
{
    return intent == CROWD_INTENT_VELOCITY || intent == CROWD_INTENT_DRIVEN;
}

errand row_errand(const agents *crowd, uint32_t row);

/* Writes a goal or a velocity, whichever the intent takes, into the orders. */
void row_set_aim(agents *crowd, uint32_t row, crowd_intent intent, vec2 aim);

/* Checks an errand that was read against its destination, and counts it as a user of that. */
void errand_accept(places *all, errand task, reader *in);

/* Loading includes errand_accept. */
void errand_save(errand task, writer *out);
errand errand_load(places *all, reader *in);

#endif
