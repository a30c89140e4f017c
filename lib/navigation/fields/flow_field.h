/*
 * The two potentials of one destination (Kretz et al. 2011): the map of distances S and, if wanted,
 * the map of estimated travel times T. Both are in metres: T is the time at 1 m/s on free ground.
 *
 * A solve works on a frozen copy of the costs, may be spread over many steps, and replaces the map
 * that people follow only when it is complete.
 */
#ifndef NAVIGATION_FIELDS_FLOW_FIELD_H
#define NAVIGATION_FIELDS_FLOW_FIELD_H

#include "navigation/fields/bearing.h"
#include "navigation/fields/target.h"

typedef enum field_job {
    JOB_NONE,
    JOB_DISTANCES,
    JOB_TIMES,
    JOB_KINDS,
} field_job;

/* What must be done to a tile after a change. */
enum tile_chore {
    CHORE_SURROUNDINGS = 1, /* its guides and seeds, which feel walls from far */
    CHORE_PASSAGES = 2,
    CHORES_ALL = 3,
};

/* It points into itself, so it must not move. All zeros is one without a lattice. */
typedef struct flow_field {
    ground ground;
    seeds seeds;
    float *distances, *times;
    bool has_distances, has_times;

    uint8_t *chores;      /* by tile */
    uint32_t chore_count; /* tiles that have any */
    uint32_t cursor;      /* the survey goes round the tiles; 0 between rounds */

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

/* Notes that walls or zones have changed in the box. Its tiles have no guides until surveyed. */
void flow_field_note_change(flow_field *field, box change);

/* Brings tiles up to date, for as long as it would take to march that many cells; at least one. */
void flow_field_survey(flow_field *field, const terrain *land, const target *aim, uint32_t cells);
void flow_field_sum_necks(flow_field *field);

/* A solve: begin, mark the crowd on `frozen` for JOB_TIMES, launch, advance until `job` is none. */
void flow_field_begin(flow_field *field, field_job job);
void flow_field_launch(flow_field *field);
void flow_field_advance(flow_field *field, uint32_t cells);

/* Whether the map of distances does not yet know of a change near the point. */
bool flow_field_is_stale_at(const flow_field *field, vec2 point);

void flow_field_save(const flow_field *field, writer *out);

/* Into zeros. False when out of memory; bad data fails the reader. Release it either way. */
bool flow_field_load(flow_field *field, const allocator *memory, const site *walls,
                     const target *aim, reader *in);

#endif
