/* Where a field is zero, and the nodes from which its front sets out. */
#ifndef NAVIGATION_FIELDS_TARGET_H
#define NAVIGATION_FIELDS_TARGET_H

#include "field/march.h"
#include "navigation/fields/ground.h"
#include "surfaces/places.h"

/* Nodes within this many spacings of the target, that see it, get their true distance. */
#define SEED_REACH 1.5

/*
 * So do those within this many, where no wall or zone is near the line: first-order marching errs
 * most round a point, and would bend the way there by a third of a metre.
 */
#define FAN_REACH 16.0

/* Whichever of some areas is nearest, or a point. It borrows the areas. */
typedef struct target {
    area_set areas; /* all zeros for a point */
    vec2 point;
} target;

box target_bounds(const target *aim);
vec2 target_nearest(const target *aim, vec2 from);

/* A point a little inside, where `nearest` is a corner: whoever aims at that may just miss it. */
vec2 target_entry(const target *aim, vec2 from, vec2 nearest);

/* Whether a body can walk straight from a point to the target's nearest. */
bool target_in_sight(const target *aim, const site *walls, vec2 from, vec2 nearest,
                     double clearance);

typedef struct seed_tile {
    uint32_t number;
    neck_range nooks;            /* of the bodies that can get to the area from these seeds */
    float distances[TILE_CELLS]; /* infinite at a node that is no seed */
} seed_tile;

/* Every tile that is near the target, whatever the walls, so that a change never allocates. */
typedef struct seeds {
    seed_tile *tiles; /* ascending */
    uint32_t count, capacity;
} seeds;

/* Chooses the tiles; then survey them all. False when out of memory. */
bool seeds_lay(seeds *all, const allocator *memory, const ground *g, const target *aim);

/* Returns whether a distance changed. */
bool seeds_survey_tile(seed_tile *seeded, const ground *g, const terrain *land, const target *aim);

/* Starts the front from the seeds within `reach` metres of the target. */
void seeds_sow(const seeds *all, march *m, double reach);

#endif
