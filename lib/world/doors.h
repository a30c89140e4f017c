/* Obstacles that shut and open on a schedule. */
#ifndef WORLD_DOORS_H
#define WORLD_DOORS_H

#include "base/memory.h"
#include "base/stream.h"

#include <crowd/door.h>

#define SHORTEST_PERIOD 0.001

typedef struct door {
    uint32_t shape; /* its slot in the site */
    uint32_t change_count;
    crowd_door_change *changes;
    double period;   /* zero if the schedule runs once */
    uint64_t passed; /* changes so far, over all periods */
} door;

/* All zeros is none. */
typedef struct doors {
    door *items;
    uint32_t count, capacity;
} doors;

/* Copies at least one change, and applies those that are past. False when out of memory. */
bool doors_schedule(crowd_world *world, uint32_t shape, const crowd_door_change *changes,
                    uint32_t count, double period);

/* Removes a shape's schedule, if it has one. */
void doors_forget(crowd_world *world, uint32_t shape);

/* Ends a step, since routes follow a change of walls only when the next is prepared. */
void doors_advance(crowd_world *world);

void doors_release(crowd_world *world);
void doors_save(const crowd_world *world, writer *out);
bool doors_load(crowd_world *world, reader *in);

#endif
