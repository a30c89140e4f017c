/* Lines that count the people who cross them. */
#ifndef JOURNEYS_COUNTING_LINES_H
#define JOURNEYS_COUNTING_LINES_H

#include "geometry/segment.h"
#include "people/events.h"

#include <crowd/counting_line.h>

typedef struct counting_line {
    segment line; /* from left to right */
    uint64_t forward, backward;
    uint64_t user_data;
} counting_line;

typedef struct counting_lines {
    const runtime *run;
    const agents *crowd;
    events *log;

    slots slots;
    counting_line *items; /* by slot */
    uint32_t capacity;
} counting_lines;

/* Returns the slot, or NO_SLOT when out of memory. */
uint32_t counting_lines_add(counting_lines *all, const counting_line *added);

/* How often somebody who moves up to `travel` metres, or is one of `newcomers`, is near a line. */
size_t counting_lines_nearby(const counting_lines *all, double travel, size_t newcomers);

/* Straight after a move that took `dt`. */
void counting_lines_count(counting_lines *all, double dt);

void counting_lines_release(counting_lines *all);
void counting_lines_save(const counting_lines *all, writer *out);
bool counting_lines_load(counting_lines *all, reader *in);

#endif
