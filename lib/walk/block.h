/* A block of agents in the kernel, one in each lane, and the say that a model has there. */
#ifndef WALK_BLOCK_H
#define WALK_BLOCK_H

#include "decision/twist.h"
#include "perception/near_walls.h"
#include "walk/kernel_job.h"
#include "walk/rows.h"

enum {
    MOST_PLANES = NEIGHBOURS + NEAR_WALLS + 1
};

/* All that the stages share. */
typedef struct block {
    const kernel_job *job;
    const model_settings *settings;
    lane_mask of_model[MODEL_COUNT];
    throng crowd;
    manner how;
    walker me;
    own_lanes own;
    surroundings around;
    nearest found;
    wall_list walls;
    pressure felt;
    twist twist;
    half_plane planes[MOST_PLANES];
    int plane_count;
    lanes queue_gap;
    lanes rate; /* 1 / τ, or zero in lanes that have no reciprocal half-planes */
} block;

/*
 * A model's operations in the kernel. Each may be NULL, and is called only for a block in which the
 * model has lanes, which are `mine`. It must leave the other lanes as they are.
 */
typedef struct model_lanes {
    /* When neighbours and walls are known: may change the heading, and shares of avoiding. */
    void (*perceive)(block *b, lane_mask mine);
    /* May change the direction and speed at which any walker would go on, and ask for a twist. */
    void (*stride)(block *b, lane_mask mine, lanes2 *direction, lanes *speed);
    /*
     * The velocity to take in this substep if nothing forbids it. `wished` is the one aimed for,
     * and `plain` how far plain walking gets towards it. Those who must push or flee are not
     * `mine`.
     */
    lanes2 (*wish)(const block *b, lane_mask mine, lanes2 wished, lanes2 plain);
    /* Within the half-planes it takes the velocity of least effort, not that nearest its wish. */
    bool least_effort;
} model_lanes;

#endif
