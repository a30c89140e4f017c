/* Fast marching over a full rectangle of speeds, row by row. */
#ifndef FIELD_TRAVEL_TIME_H
#define FIELD_TRAVEL_TIME_H

#include "base/memory.h"

typedef struct speed_map {
    uint32_t columns, rows;
    double spacing;
    const double *speeds;   /* 0 is a wall */
    const uint8_t *targets; /* not 0 where the time is 0 */
    uint32_t exact_reach;   /* cells from a target's corner within which straight lines are used */
} speed_map;

/* Infinite in walls and where there is no way. False, with `times` untouched, when out of memory.
 */
bool travel_time_solve(const speed_map *map, const allocator *memory, double *times);

#endif
