/* How far each agent has got with its journey and its reaction time. Others have no entry. */
#ifndef JOURNEYS_ITINERARIES_H
#define JOURNEYS_ITINERARIES_H

#include "journeys/journeys.h"
#include "people/events.h"
#include "people/people.h"

typedef struct itinerary {
    uint32_t agent;    /* slot */
    uint32_t journey;  /* slot, or NO_SLOT */
    uint32_t leg;      /* the one that it walks, or has walked if it waits */
    uint32_t waypoint; /* the area's slot while it waits there, or NO_SLOT */
    bool released;     /* goes on whatever the waypoint says */
    bool reacting;
    uint64_t key;    /* of its next random numbers */
    uint64_t ticket; /* how many reached the waypoint before it */
    double wait_end, reaction_end;
} itinerary;

typedef struct itineraries {
    const runtime *run;
    surfaces *ground;
    agents *crowd; /* of which it writes the column `itineraries` */
    people *people;
    journeys *journeys;
    events *log;

    itinerary *items;
    uint32_t count, capacity;
    uint64_t started; /* journeys that the host has started agents on */
} itineraries;

/* What an agent is to do besides its errand. */
typedef struct programme {
    uint32_t journey; /* slot, or NO_SLOT */
    double reaction_time;
} programme;

static inline bool programme_is_empty(programme plan)
{
    return plan.journey == NO_SLOT && plan.reaction_time == 0;
}

/* Makes room for `extra` more. Reserve the agents first. Nothing below allocates. */
bool itineraries_reserve(itineraries *all, size_t extra);

/* The entry of the agent in a slot, or NULL. */
itinerary *itinerary_of(const itineraries *all, uint32_t agent);

/* Zero if there is no entry, or it has no journey. */
crowd_journey itinerary_journey_handle(const itineraries *all, const itinerary *entry);

/* Does whichever parts of `plan` are not empty. `key` decides its branches and waits. */
void itineraries_start(itineraries *all, uint32_t agent, programme plan, uint64_t key);
void itineraries_start_for_host(itineraries *all, uint32_t agent, programme plan);
void itineraries_set_reaction_time(itineraries *all, uint32_t agent, double seconds);

/* The host sends the agent somewhere else; or the agent is being removed. */
void itineraries_abandon_journey(itineraries *all, uint32_t agent);
void itineraries_forget(itineraries *all, uint32_t agent);

void itineraries_drop_journey(itineraries *all, uint32_t journey);
void itineraries_drop_waypoint(itineraries *all, uint32_t waypoint);

/* Releases up to `count` from a waypoint, the longest waiting first. Returns their number. */
size_t itineraries_release_from(itineraries *all, uint32_t waypoint, size_t count);

/* An agent has reached the area in `slot`, which is of its destination and is no exit. */
void itineraries_reach(itineraries *all, uint32_t agent, uint32_t slot);

/* Ends a substep: lets go those whose waits and reaction times are over. */
void itineraries_advance(itineraries *all);

/* The most events that one entry raises in a substep: reached, released and journey ended. */
enum {
    EVENTS_PER_ITINERARY = 3
};

void itineraries_validate(const itineraries *all);
void itineraries_release(itineraries *all);
void itineraries_save(const itineraries *all, writer *out);
bool itineraries_load(itineraries *all, reader *in);

#endif
