/*
 * Dense knots of people, seen from afar as one body (Guy et al. 2010, 4.4). A knot is an ellipse
 * with thinner ground all round it: a crowd that is dense everywhere has none.
 */
#ifndef PERCEPTION_CLUSTERS_H
#define PERCEPTION_CLUSTERS_H

#include "base/parameter.h"
#include "geometry/site.h"
#include "perception/strips.h"

/* clusters.c describes these. */
typedef struct clustering {
    float range, density, least_people, greatest_radius, margin, interval;
} clustering;

extern const parameter clustering_parameters[];

typedef struct ellipse {
    vec2 centre, axis; /* unit, along the first of the two radii */
    vec2 radii;
} ellipse;

enum {
    RIM_SECTORS = 16
};

typedef struct cluster {
    ellipse outline; /* that passers-by keep their centres out of */
    vec2 velocity;
    uint32_t layers; /* that any of its people is on */
    uint32_t walled; /* a bit for each sector of the rim that walls leave no way along */
} cluster;

/* Adjoining dense cells of one strip. */
typedef struct dense_run {
    row_range rows;
    uint32_t low, high;  /* cells */
    uint32_t root, next; /* the first run of its knot, and the one after it there */
} dense_run;

/* All zeros is none. */
typedef struct clusters {
    cluster *items;
    uint32_t count, capacity;
    double age; /* seconds since they were found */
    dense_run *runs;
    uint32_t run_capacity, run_limit;
} clusters;

bool clusters_reserve(clusters *all, const allocator *memory, uint32_t people);
void clusters_release(clusters *all, const allocator *memory);

/* The bodies must be in the order of the index, and where it found them. */
void clusters_find(clusters *all, const clustering *rules, const body *bodies, const strips *index,
                   const site *ground);

typedef struct passer {
    vec2 position, velocity; /* that it would like */
    double way_left;
} passer;

/* The velocities with normal · v ≤ limit. */
typedef struct bypass {
    vec2 normal;
    double limit;
} bypass;

/*
 * The edge of the knot's velocity obstacle that leads round it, if the passer is walking into it,
 * is bound for somewhere beyond it, and has a way round that walls leave open.
 */
bool cluster_bypass(const cluster *knot, const clustering *rules, const site *ground,
                    const passer *who, bypass *result);

void clusters_save(const clusters *all, writer *out);

/* Into none. False when out of memory; bad data fails the reader. */
bool clusters_load(clusters *all, const allocator *memory, reader *in);

#endif
