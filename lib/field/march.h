/*
 * First-order fast marching for the eikonal equation |∇T| = cost (Kretz et al. 2011, eq. 8).
 *
 * The front advances in rounds. Each takes every cell that is within a fraction of its own cost of
 * the earliest, so a round is a few plain loops, with no sorting and no unpredictable branch. The
 * march can stop after any round and go on later, with the same result.
 */
#ifndef FIELD_MARCH_H
#define FIELD_MARCH_H

#include "field/lattice.h"

/* The caller provides the arrays, one item for each cell; `front` needs MARCH_SPARE more. */
enum {
    MARCH_SPARE = 1
};

typedef struct march {
    const lattice *grid;
    const passage *passages;
    float *times; /* infinite where the front has not been */
    /*
     * Cells that have a time and have not yet passed it on. The first `active` are looked at in
     * every round. Those that would wait for many rounds are parked in a heap at the far end.
     */
    uint32_t *front;
    uint32_t active, parked;
    float earliest; /* of the times of the active cells */
} march;

/* Clears the times. Then seed, and advance until done. */
void march_begin(march *m);
void march_seed(march *m, uint32_t cell, float time);

/* Runs whole rounds until `cells` are settled or none is left. Returns how many it settled. */
uint32_t march_advance(march *m, uint32_t cells);

static inline bool march_is_done(const march *m)
{
    return m->active + m->parked == 0;
}

/* The place in `front` of an item of the heap. */
static inline uint32_t *march_parked(const march *m, uint32_t item)
{
    return &m->front[lattice_cells(m->grid) + MARCH_SPARE - 1 - item];
}

#endif
