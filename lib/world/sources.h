/* Sources, which emit people when they are due and there is room. */
#ifndef WORLD_SOURCES_H
#define WORLD_SOURCES_H

#include "base/slots.h"
#include "world/timetable.h"

/* A source is in source.h, which needs the world. All zeros is none. */
typedef struct sources {
    slots slots;
    struct source *items; /* by slot; an unused one is all zeros */
    uint32_t capacity;
    uint64_t created;
} sources;

bool sources_reserve(crowd_world *world, size_t extra);

/* Takes over the source, with its use of a destination, and returns its slot. */
uint32_t sources_add(crowd_world *world, const struct source *added);
void sources_remove(crowd_world *world, uint32_t slot);
void sources_drop_journey(crowd_world *world, uint32_t journey);

/* The most that the sources may add in the coming step. */
typedef struct influx {
    size_t people, fixed, itineraries;
    bool capsules;
} influx;

influx sources_prepare(crowd_world *world, double dt, uint32_t substeps);

/* Ends a substep. Room has been made for what sources_prepare said. */
void sources_emit(crowd_world *world);

void sources_release(crowd_world *world);
void sources_save(const crowd_world *world, writer *out);
bool sources_load(crowd_world *world, reader *in);

#endif
