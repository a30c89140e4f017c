/* Sources, which emit people when they are due and there is room. */
#ifndef JOURNEYS_SOURCES_H
#define JOURNEYS_SOURCES_H

#include "journeys/source.h"

typedef struct sources {
    const runtime *run;
    surfaces *ground;
    const agents *crowd;
    people *people;
    itineraries *itineraries;
    const journeys *journeys;
    events *log;

    slots slots;
    source *items; /* by slot; an unused one is all zeros */
    uint32_t capacity;
    uint64_t created;
} sources;

bool sources_reserve(sources *all, size_t extra);

/* Takes over the source, with its use of a destination, and returns its slot. */
uint32_t sources_add(sources *all, const source *added);

/* For one that was never added. Also leaves its destination. */
void source_release(sources *all, source *spring);
void sources_remove(sources *all, uint32_t slot);
void sources_drop_journey(sources *all, uint32_t journey);

/* The most that the sources may add in the coming step. */
typedef struct influx {
    size_t people, fixed, itineraries;
    bool capsules;
} influx;

influx sources_prepare(sources *all, double dt, uint32_t substeps);

/* Ends a substep. Room has been made for what sources_prepare said. */
void sources_emit(sources *all);

void sources_release(sources *all);
void sources_save(const sources *all, writer *out);
bool sources_load(sources *all, reader *in);

#endif
