/* Obstacles that shut and open on a schedule. */
#ifndef JOURNEYS_DOORS_H
#define JOURNEYS_DOORS_H

#include "people/events.h"
#include "surfaces/surfaces.h"

#include <crowd/door.h>

#define SHORTEST_PERIOD 0.001

typedef struct door {
    uint32_t shape; /* its slot in the site */
    uint32_t change_count;
    crowd_door_change *changes;
    double period;   /* zero if the schedule runs once */
    uint64_t passed; /* changes so far, over all periods */
} door;

typedef struct doors {
    const runtime *run;
    surfaces *ground;
    events *log;

    door *items;
    uint32_t count, capacity;
} doors;

/* Copies at least one change, and applies those that are past. False when out of memory. */
bool doors_schedule(doors *all, uint32_t shape, const crowd_door_change *changes, uint32_t count,
                    double period);

/* Removes a shape's schedule, if it has one. */
void doors_forget(doors *all, uint32_t shape);

/* Ends a step, since routes follow a change of walls only when the next is prepared. */
void doors_advance(doors *all);

void doors_release(doors *all);
void doors_save(const doors *all, writer *out);
bool doors_load(doors *all, reader *in);

#endif
