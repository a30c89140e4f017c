/* Areas that people head for, and the sets of them that agents share as a destination. */
#ifndef SURFACES_PLACES_H
#define SURFACES_PLACES_H

#include "geometry/site.h"

enum {
    MOST_AREAS_IN_DESTINATION = 4096
};

typedef struct area {
    polygon outline;
    bool is_round; /* it was given by a centre, and counts only as far as that can be seen */
    vec2 centre;
    bool is_exit;     /* whoever reaches an exit is removed */
    uint64_t leavers; /* by this exit, so far */
    uint64_t user_data;
} area;

/* Some of the areas of an array. */
typedef struct area_set {
    const area *items;
    const uint32_t *chosen;
    uint32_t count;
} area_set;

static inline const polygon *area_set_outline(const area_set *areas, uint32_t i)
{
    return &areas->items[areas->chosen[i]].outline;
}

/* For a point in or on one of the areas: whether walls hide it from each such area's centre. */
bool area_set_hides(const area_set *areas, const site *ground, vec2 point);

/* Whichever of some areas is best, or a point. Equal ones are one, so that they share a field. */
typedef struct destination {
    bool is_point;
    vec2 point;
    uint32_t *areas; /* slots, ascending; none left means that there is no route */
    uint32_t area_count;
    uint32_t users;  /* an unused one stays, with its fields, until places_tidy removes it */
    uint64_t serial; /* never repeats, and changes with `areas`: the key for what is derived */
} destination;

/* All zeros is none. Unused slots hold zeros. */
typedef struct places {
    slots area_slots, destination_slots;
    area *areas;
    destination *destinations;
    uint32_t area_capacity, destination_capacity;
    uint64_t last_serial;
} places;

static inline bool places_is_waypoint(const places *all, uint32_t slot)
{
    return slots_in_use(&all->area_slots, slot) && !all->areas[slot].is_exit;
}

/* Takes over the outline and returns the slot, or NO_SLOT when out of memory. */
uint32_t places_add_area(places *all, const allocator *memory, const area *added);
void places_remove_area(places *all, const allocator *memory, uint32_t slot);

/*
 * Finds or adds a destination and counts one more user of it. NO_SLOT when out of memory.
 * `areas` may be in any order, and repeat.
 */
uint32_t places_use_areas(places *all, const allocator *memory, const uint32_t *areas,
                          uint32_t count);
uint32_t places_use_point(places *all, const allocator *memory, vec2 point);

/* One more user, or one fewer. Both accept NO_SLOT. */
void places_use(places *all, uint32_t slot);
void places_leave(places *all, uint32_t slot);

/* Removes unused destinations that are points, and the others once there are many. */
void places_tidy(places *all, const allocator *memory);

/* Undoes the additions since `last_serial` was this, which must have no users. */
void places_undo(places *all, const allocator *memory, uint64_t last_serial);
void places_release(places *all, const allocator *memory);
void places_validate(const places *all);

void places_save(const places *all, writer *out);

/* Into none. False when out of memory; bad data fails the reader. */
bool places_load(places *all, const allocator *memory, reader *in);

/*
 * The area of `target` that a body reached in moving along `path`, or NO_SLOT. Its centre must
 * enter the area. Where the area's nearest point is within `clearance` of a wall, so that no centre
 * can be there, it is enough to come within `clearance` of that point and see it. A round area is
 * reached only from where its centre can be seen.
 */
uint32_t places_reached(const places *all, const site *ground, const destination *target,
                        segment path, double clearance);

#endif
