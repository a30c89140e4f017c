/* One source. */
#ifndef JOURNEYS_SOURCE_H
#define JOURNEYS_SOURCE_H

#include "journeys/itineraries.h"
#include "journeys/timetable.h"

/* What is drawn for each person. */
enum drawn {
    DRAWN_SPEED,
    DRAWN_RADIUS,
    DRAWN_SHOULDERS,
    DRAWN_CHEST,
    DRAWN_REACTION_TIME,
    DRAWN_COUNT
};

typedef struct drawn_range {
    const char *name;
    double least, most;
} drawn_range;

extern const drawn_range drawn_ranges[DRAWN_COUNT];

typedef struct source {
    polygon area; /* with no edges, people appear at `position` */
    vec2 position, velocity, facing;
    person who;
    errand task;
    programme plan;
    crowd_distribution drawn[DRAWN_COUNT];
    timetable table;
    uint64_t emitted;
    uint64_t user_data;
    uint32_t allowance; /* how many more there is memory for in this step; not saved */
} source;

static inline bool source_draws(const source *spring, enum drawn what)
{
    return spring->drawn[what].kind != CROWD_DISTRIBUTION_NONE;
}

static inline uint64_t source_waiting(const source *spring)
{
    return spring->table.due > spring->emitted ? spring->table.due - spring->emitted : 0;
}

#endif
