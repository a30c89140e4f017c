/* What a way of finding routes is asked, and what it answers. */
#ifndef NAVIGATION_ROUTER_H
#define NAVIGATION_ROUTER_H

#include "agents/agents.h"
#include "base/runtime.h"
#include "surfaces/surfaces.h"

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
    ROUTE_DECLINED, /* this router cannot serve the agent: the next one is asked */
} route_answer;

/* Never CROWD_NAVIGATION_DEFAULT. */
static inline crowd_navigation navigation_of(int32_t choices)
{
    crowd_navigation chosen = (choices & CHOICE_NAVIGATION) >> CHOICE_NAVIGATION_SHIFT;
    if (chosen != CROWD_NAVIGATION_DEFAULT)
        return chosen;
    return (choices & CHOICE_INTENT) == CROWD_INTENT_EXITS ? CROWD_NAVIGATION_SHORTEST
                                                           : CROWD_NAVIGATION_ROADMAP;
}

/* The way that a body wished to go in the last substep; not of unit length. */
static inline vec2 heading_shown(const body *b)
{
    return (vec2){(b->signs & 255) - 127, (b->signs >> 8 & 255) - 127};
}

static inline int route_allowance(const agents *crowd, uint32_t row)
{
    return (crowd->flags[row].route & ROUTE_ALLOWANCE) >> ROUTE_ALLOWANCE_SHIFT;
}

/* Half the narrowest gap that a route may take: its own, or more once it has snagged. */
static inline double route_clearance(const agents *crowd, uint32_t row, int allowance)
{
    static const double shares[] = {0, 0.2, 0.5, 1}; /* of the way from chest to shoulders */
    double least = row_clearance(crowd, row);
    return allowance ? least + shares[allowance] * (crowd->bodies[row].radius - least) : least;
}

/* The agent in a row that is not gone, with an intent of GOAL or EXITS. */
static inline traveller traveller_in(const agents *crowd, uint32_t row)
{
    const orders *t = &crowd->orders[row];
    return (traveller){
        row,
        t->slot,
        navigation_of(t->choices),
        row_position(crowd, row),
        route_clearance(crowd, row, route_allowance(crowd, row)),
        t->destination,
        {t->aim.place.x * (double)METRES_PER_TICK, t->aim.place.y * (double)METRES_PER_TICK}};
}

/* The operations of a router on its own `state`. All but `steer` may be NULL. */
typedef struct router {
    /*
     * Once a step, first, with walls and zones indexed. Rows may be gone. It may allocate; on false
     * the step is not taken, so it must change nothing that a later result or a snapshot shows.
     */
    bool (*prepare)(void *state, double dt);
    /* Every substep, after the sort. It cannot fail, and may use parallel_for. */
    void (*update)(void *state, double dt);
    /* Every substep, for each agent on its way, on many threads. Writes only that agent's state. */
    route_answer (*steer)(void *state, const traveller *who, steering *way);
    /* After `prepare`: whether `steer` will answer ROUTE_DECLINED. */
    bool (*declines)(const void *state, const traveller *who);
    /* The agent in this slot was removed, teleported, resized or sent somewhere else. */
    void (*forget)(void *state, uint32_t slot);
    void (*validate)(const void *state);
    void (*release)(void *state);
} router;

#endif
