/* Lines that count the people who cross them. */
#ifndef WORLD_COUNTING_LINES_H
#define WORLD_COUNTING_LINES_H

#include "base/slots.h"
#include "geometry/segment.h"

#include <crowd/counting_line.h>

typedef struct counting_line {
    segment line; /* from left to right */
    uint64_t forward, backward;
    uint64_t user_data;
} counting_line;

/* All zeros is none. */
typedef struct counting_lines {
    slots slots;
    counting_line *items; /* by slot */
    uint32_t capacity;
} counting_lines;

/* Returns the slot, or NO_SLOT when out of memory. */
uint32_t counting_lines_add(crowd_world *world, const counting_line *added);

/* How often somebody who moves up to `travel` metres, or is one of `newcomers`, is near a line. */
size_t counting_lines_nearby(const crowd_world *world, double travel, size_t newcomers);

/* Straight after a move that took `dt`. */
void counting_lines_count(crowd_world *world, double dt);

void counting_lines_release(crowd_world *world);
void counting_lines_save(const crowd_world *world, writer *out);
bool counting_lines_load(crowd_world *world, reader *in);

#endif
