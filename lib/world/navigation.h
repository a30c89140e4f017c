/*
 * What the step asks of a navigation that routes: the fields and the roadmap each answer these.
 *
 *   prepare  Once a step, first, with the site indexed. May allocate; on false the step is not
 * taken, so it must change nothing that a later result or a snapshot shows. Rows may be gone.
 *   update   Every substep, after the sort. Cannot fail. May use parallel_for.
 *   steer    Every substep, for each walking agent, on many threads. Writes only that agent's
 * state. forget   The agent in this slot was removed, teleported, resized or sent somewhere else.
 */
#ifndef WORLD_NAVIGATION_H
#define WORLD_NAVIGATION_H

#include "world/agents.h"
#include "world/places.h"

typedef struct traveller {
    uint32_t row, slot;
    crowd_navigation navigation;
    vec2 position;
    double clearance;
    uint32_t destination; /* NO_SLOT, or a point, when it heads for `goal` */
    vec2 goal;
} traveller;

typedef struct steering {
    vec2 heading; /* unit */
    double
        aim_distance; /* to the point that it steers at; the way left if there is no such point */
    double way_left;  /* metres, or their equivalent in time. Whoever has less goes first. */
} steering;

typedef enum route_answer {
    ROUTE_FOUND,
    ROUTE_NONE,     /* no way is open to this body */
    ROUTE_PENDING,  /* not known yet: it waits, and no event is raised */
    ROUTE_DECLINED, /* from a field only: ask the roadmap */
} route_answer;

/* The agent in a row that is not gone, with an intent of GOAL or EXITS. */
static inline traveller traveller_in(const agents *crowd, uint32_t row)
{
    const traits *t = &crowd->traits[row];
    return (traveller){
        row,
        t->slot,
        navigation_of(t->control),
        row_position(crowd, row),
        row_clearance(crowd, row),
        t->destination,
        {t->aim.place.x * (double)METRES_PER_TICK, t->aim.place.y * (double)METRES_PER_TICK}};
}

/* Whether the agent in a row needs a route now, or will when it is no longer held. */
static inline bool row_travels(const agents *crowd, uint32_t row)
{
    crowd_intent intent = crowd->traits[row].control & CONTROL_INTENT;
    return (intent == CROWD_INTENT_GOAL || intent == CROWD_INTENT_EXITS) &&
           !(crowd->bodies[row].signs & (SIGN_GONE | SIGN_ARRIVED));
}

/* navigation.c passes each of these on to the fields and the roadmap. */
bool navigation_prepare(crowd_world *world, double dt);
void navigation_update(crowd_world *world, double dt);
void navigation_forget(crowd_world *world, uint32_t slot);
void navigation_release(crowd_world *world);

/* Fills the course of every row, and the heading and rank of every body. */
void navigation_route(crowd_world *world, double dt);

#endif
