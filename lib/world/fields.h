/*
 * The `shortest` and `quickest` navigations: the fields of a world, and who follows which.
 *
 * Bodies of different sizes share a field while no neck in the plan tells them apart. An agent
 * holds no reference to its field, but finds it anew in every step from its destination and size.
 */
#ifndef WORLD_FIELDS_H
#define WORLD_FIELDS_H

#include "route/quickest.h"
#include "route/zones.h"
#include "world/navigation.h"

typedef struct field_rules {
    float spacing;
    float wall_cost, wall_reach, corner_reach;
    float keep_lanes;
    float budget;
    float most_cells;
} field_rules;

extern const parameter field_parameters[];

/* All zeros is none. */
typedef struct field_set {
    struct shared_field **items; /* oldest first */
    uint32_t count, capacity;
    struct shared_field **first_of; /* by destination slot */
    uint32_t first_capacity;
    float *misalignments; /* by agent slot: 1 - the `alignment` of quickest_heading */
    uint32_t misalignment_capacity;
    uint64_t last_number;

    /* Changes not yet heard of: those that a snapshot brought, and those after these revisions. */
    box *carried;
    uint32_t carried_count, carried_capacity; /* past MOST_NEWS it stands for everywhere */
    uint64_t site_revision, zone_revision;
    vec2 most_turn; /* in this substep */
} field_set;

/* The hooks of navigation.h. */
bool fields_prepare(crowd_world *world);
void fields_update(crowd_world *world, double dt);
route_answer fields_steer(const crowd_world *world, const traveller *who, steering *answer);
void fields_forget(crowd_world *world, uint32_t slot);
void fields_release(crowd_world *world);
void fields_save(const crowd_world *world, writer *out);
bool fields_load(crowd_world *world, reader *in);

/* After fields_prepare: whether fields_steer will answer ROUTE_DECLINED. */
bool fields_decline(const crowd_world *world, const traveller *who);

#endif
