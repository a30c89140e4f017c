/*
 * The two potentials of one destination (Kretz et al. 2011): the map of distances S and, if wanted,
 * the map of estimated travel times T. Both are in metres: T is the time at 1 m/s on free ground.
 *
 * A solve works on a frozen copy of the costs, may be spread over many steps, and replaces the map
 * that people follow only when it is complete.
 */
#ifndef ROUTE_FLOW_FIELD_H
#define ROUTE_FLOW_FIELD_H

#include "route/bearing.h"
#include "route/target.h"

typedef enum field_job {
    JOB_NONE,
    JOB_DISTANCES,
    JOB_TIMES,
    JOB_KINDS,
} field_job;

/* It points into itself, so it must not move. All zeros is one without a lattice. */
typedef struct flow_field {
    ground ground;
    seeds seeds;
    float *distances, *times;
    bool has_distances, has_times;

    field_job job, last_job;
    passage *frozen;
    march march;
    box changed; /* where the ground has changed since the last solve of S began */
    box solving; /* the same for the solve before, while the last is unfinished */
} flow_field;

/* For a ground that is laid. Each is false when out of memory. */
bool flow_field_allocate(flow_field *field, const allocator *memory, const target *aim);
bool flow_field_allocate_times(flow_field *field, const allocator *memory);
void flow_field_release(flow_field *field, const allocator *memory);

/* Brings links, costs and seeds up to date after a change in the box. Never allocates. */
void flow_field_survey(flow_field *field, const terrain *land, const target *aim, box change);
void flow_field_sum_necks(flow_field *field);

/* A solve: begin, mark the crowd on `frozen` for JOB_TIMES, launch, advance until `job` is none. */
void flow_field_begin(flow_field *field, field_job job);
void flow_field_launch(flow_field *field);
void flow_field_advance(flow_field *field, uint32_t cells);

/* Whether the map of distances does not yet know of a change near the point. */
bool flow_field_is_stale_at(const flow_field *field, vec2 point);

void flow_field_save(const flow_field *field, writer *out);

/* Into zeros. False when out of memory; bad data fails the reader. Release it either way. */
bool flow_field_load(flow_field *field, const allocator *memory, const target *aim, reader *in);

#endif
