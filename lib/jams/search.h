/*
 * A small search over the ground that one body can walk on, nearest places first. Each cell of a
 * lattice stands for the place nearest its centre where the body fits, so the search also passes
 * gaps that no centre lies in.
 */
#ifndef JAMS_SEARCH_H
#define JAMS_SEARCH_H

#include "jams/trail.h"
#include "navigation/roadmap/queue.h"

enum {
    SEARCH_CELLS = 4096 /* the most that one search looks at */
};

/* Where the searcher's centre may not go. A circle of no radius is none. */
typedef struct barriers {
    vec2 solid; /* a circle that it may leave, but not go deeper into */
    double solid_radius;
    vec2 pocket, mouth; /* a circle that it may leave only towards the unit vector `mouth` */
    double pocket_radius;
} barriers;

typedef struct search_cell {
    vec2 place;
    float distance; /* walked from the start; negative until the cell is reached */
    int16_t x, y;
    uint16_t parent;
    bool fits, in_the_open;
} search_cell;

/* All zeros has no memory yet. Nothing in it outlasts a search, except the count of work. */
typedef struct search {
    search_cell *cells;
    uint16_t *table; /* hashes a cell's x and y to one more than its index */
    queue frontier;
    uint32_t count;
    uint32_t work; /* cells looked at since the caller last cleared it */

    const site *walls;
    double clearance;
    barriers barred;
} search;

bool search_reserve(search *s, const allocator *memory);
void search_release(search *s, const allocator *memory);

void search_begin(search *s, const site *walls, vec2 start, double clearance, barriers barred);

/* The nearest cell that has not been given yet, or NULL. */
const search_cell *search_next(search *s);

/* The way from the start to a cell, or as much of it as a trail holds. */
void search_trail(const search *s, const search_cell *end, trail *way);

#endif
