/* Where people are held up, by the square metre, and the energy that it costs (Guy 2010, eq. 5). */
#ifndef NAVIGATION_ROADMAP_TRAFFIC_H
#define NAVIGATION_ROADMAP_TRAFFIC_H

#include "base/memory.h"
#include "base/stream.h"
#include "geometry/site.h"

/* At this share of the preferred speed a metre costs 2.5% more: quicker people are not noted. */
#define FREE_PACE 0.8

/* Where walls divide a square metre, those who cannot see each other have a cell each. */
typedef struct traffic_cell {
    uint32_t key;
    uint16_t people; /* zero in a vacant cell */
    uint16_t paces;  /* their sum, in hundredths: whole numbers add up the same in any order */
    uint8_t x, y;    /* where the first of them stands in the square, in 1/256 m */
    bool walled;     /* a wall meets the square */
} traffic_cell;

/* A hash table. All zeros is empty. */
typedef struct traffic {
    traffic_cell *cells;
    uint32_t size, capacity, count;
    box bounds; /* of the cells in use, if there are any */
} traffic;

typedef struct traffic_rules {
    double least_pace; /* eq. 5 has a pole at zero */
    double crowded;    /* persons per m² from which a cell counts in full */
} traffic_rules;

/* Makes room for the next survey, of that many people. */
bool traffic_reserve(traffic *map, const allocator *memory, uint32_t people);
void traffic_clear(traffic *map, uint32_t people);

/* `pace` is progress over preferred speed. */
void traffic_note(traffic *map, const site *walls, vec2 at, double pace);
void traffic_release(traffic *map, const allocator *memory);

/* The energy that the line costs beyond that of walking it freely, as metres of free walking. */
double traffic_surcharge(const traffic *map, const site *walls, traffic_rules rules, segment line);

void traffic_save(const traffic *map, writer *out);

/* Into an empty map. False when out of memory; bad data fails the reader. */
bool traffic_load(traffic *map, const allocator *memory, reader *in);

#endif
