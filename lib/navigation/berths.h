/*
 * Spreads a crowd over the width of a bend.
 *
 * Every shortest way round a corner touches it, so a crowd that follows them squeezes into one
 * file. People instead pass a corner at a distance, their berth, that leaves room for those who
 * walk on their inner side. Someone with nobody there has none, and takes the shortest way.
 */
#ifndef NAVIGATION_BERTHS_H
#define NAVIGATION_BERTHS_H

#include "navigation/bends.h"
#include "navigation/fields/field_set.h"

typedef struct berth {
    bend next;
    float distance; /* from its corner, in metres */
    float beyond;   /* metres of the way that are left after the corner */
} berth;

typedef struct berths {
    const runtime *run;
    const site *walls;
    const agents *crowd;
    const field_set *fields;

    berth *items; /* by slot; NULL while there are no walls */
    uint32_t capacity;
    uint32_t clock, tick; /* the time and this substep's length, in 2⁻³² of a review's period */
} berths;

/* As the operations of a `router`. */
bool berths_prepare(berths *all);
void berths_update(berths *all, double dt);
void berths_forget(berths *all, uint32_t slot);
void berths_release(berths *all);

/* Turns the heading that a router gave outwards. On many threads; writes only that agent's berth.
 */
void berths_steer(const berths *all, const traveller *who, steering *way);

/* Loading is into none. It is false when out of memory; bad data fails the reader. */
void berths_save(const berths *all, writer *out);
bool berths_load(berths *all, reader *in);

#endif
