/* What a host lays out for people to follow: waypoints, and journeys through them. */
#ifndef JOURNEYS_JOURNEYS_H
#define JOURNEYS_JOURNEYS_H

#include "base/runtime.h"
#include "surfaces/surfaces.h"

#include <crowd/journey.h>

#define HEAVIEST_BRANCH 1e12
enum {
    MOST_LEGS = 65536,
    MOST_BRANCHES = 4096
};

/* What an area that is no exit has besides. Its `leavers` counts those who reached it. */
typedef struct waypoint_rules {
    crowd_distribution wait;
    bool holding;
    uint64_t spots;   /* places to stand that have been tried */
    uint32_t waiting; /* people there who have not been released; not saved */
} waypoint_rules;

typedef struct leg {
    uint32_t destination; /* NO_SLOT if it only chooses a branch */
    uint32_t branch_count;
    crowd_branch *branches; /* within its journey's */
} leg;

typedef struct journey {
    leg *legs;
    crowd_branch *branches;
    uint32_t leg_count;
} journey;

typedef struct journeys {
    const runtime *run;
    surfaces *ground;

    slots slots;
    journey *items;            /* by slot; an unused one is all zeros */
    waypoint_rules *waypoints; /* by area slot */
    uint32_t capacity, waypoint_capacity;
} journeys;

/* Takes over the outline and returns the area's slot, or NO_SLOT when out of memory. */
uint32_t waypoints_add(journeys *all, const area *ground, const waypoint_rules *rules);

/*
 * Where somebody who has come to `entry` should stand, so that `crowded` people spread out and
 * leave the way in clear. It can be walked to in a straight line.
 */
vec2 waypoints_choose_spot(journeys *all, uint32_t slot, vec2 entry, double radius,
                           uint64_t crowded);

/* Room for that many legs, with no destinations, and branches. False when out of memory. */
bool journey_create(journey *plan, const allocator *memory, uint32_t legs, size_t branches);

/* Also leaves its destinations. */
void journey_release(journeys *all, journey *plan);

/* Says what is wrong with the branches of a leg, or returns NULL. */
const char *journey_fault(const journey *plan, uint32_t index, bool has_places);

/*
 * The leg with places that follows leg `index`, or `leg_count` at the end. With NO_SLOT it is the
 * first. Branches are a function of `key`.
 */
uint32_t journey_leg_after(const journey *plan, uint32_t index, uint64_t key);

bool journeys_reserve(journeys *all, size_t extra);
uint32_t journeys_add(journeys *all, const journey *plan);

/* Nobody may be on it. */
void journeys_remove(journeys *all, uint32_t slot);

void journeys_release(journeys *all);
void journeys_save(const journeys *all, writer *out);
bool journeys_load(journeys *all, reader *in);

#endif
