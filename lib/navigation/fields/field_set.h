/*
 * The fields of a world.
 *
 * Bodies of different sizes share a field while no neck in the plan tells them apart. An agent
 * holds no reference to its field, but finds it anew in every step from its destination and size.
 */
#ifndef NAVIGATION_FIELDS_FIELD_SET_H
#define NAVIGATION_FIELDS_FIELD_SET_H

#include "navigation/fields/quickest.h"
#include "navigation/router.h"

typedef struct field_rules {
    float spacing;
    float wall_cost, wall_reach, corner_reach;
    float keep_lanes;
    float budget;
    float most_cells;
} field_rules;

typedef struct field_set {
    const runtime *run;
    const surfaces *ground;
    agents *crowd; /* of which it writes the misalignments */
    const field_rules *rules;
    const quickest_rules *quickest;

    /* All zeros is none. */
    struct shared_field **items; /* oldest first */
    uint32_t count, capacity;
    struct shared_field **first_of; /* by destination slot */
    uint32_t first_capacity;
    uint64_t last_number;

    /* Changes not yet heard of: those that a snapshot brought, and those after these revisions. */
    box *carried;
    uint32_t carried_count, carried_capacity; /* past MOST_NEWS it stands for everywhere */
    uint64_t site_revision, zone_revision;
    vec2 most_turn; /* in this substep */
} field_set;

/* Loading is into none. It is false when out of memory; bad data fails the reader. */
void fields_save(const field_set *all, writer *out);
bool fields_load(field_set *all, reader *in);

#endif
