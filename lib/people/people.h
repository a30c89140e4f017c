/* Adding, changing and removing agents, with all that depends on them. Arguments are valid. */
#ifndef PEOPLE_PEOPLE_H
#define PEOPLE_PEOPLE_H

#include "navigation/navigation.h"
#include "people/anchors.h"
#include "people/person.h"

typedef struct people {
    const runtime *run;
    surfaces *ground;
    agents *crowd;
    navigation *routes;

    anchors anchors;
} people;

void people_init(people *all, const runtime *run, surfaces *ground, agents *crowd,
                 navigation *routes);

/* Makes room for `extra` more agents, and for `fixed` more fixed ones. Nothing below allocates. */
bool people_reserve(people *all, size_t extra, size_t fixed, bool torsos);

/* Adds someone who stands, and returns the slot. A zero `facing` follows the first heading. */
uint32_t people_add(people *all, const person *who, vec2 position, vec2 velocity, vec2 facing);
void people_remove(people *all, uint32_t slot);

person people_describe(const people *all, uint32_t slot);
void people_configure(people *all, uint32_t slot, const person *who);
void people_set_speed(people *all, uint32_t slot, double speed);
void people_teleport(people *all, uint32_t slot, vec2 position);

/* Counts the agent as one more user of the errand's destination. */
void people_send(people *all, uint32_t slot, errand task);

/* Has the agent stand at `spot`, which it can see, or as near as others let it come. */
void people_spread_to(people *all, uint32_t slot, vec2 spot);

/* A held agent stands, as CROWD_AGENT_WAITING, and keeps its errand for when it is let go. */
void people_hold(people *all, uint32_t slot, bool held);

/* It is in an area of its destination that is no exit. */
static inline void people_note_reached(people *all, uint32_t row)
{
    all->crowd->flags[row].errand |= ERRAND_REACHED;
}

/* What the host has last heard of its route. */
static inline void people_note_told(people *all, uint32_t row, bool no_route)
{
    uint16_t *flags = &all->crowd->flags[row].errand;
    *flags = (uint16_t)((*flags & ~ERRAND_TOLD_NO_ROUTE) | (no_route ? ERRAND_TOLD_NO_ROUTE : 0));
}

/* Reads the agents, and checks them against the models, navigations and walls. */
bool people_load(people *all, reader *in);
void people_validate(const people *all);

#endif
