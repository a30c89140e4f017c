/* When people are due at a source: at a rate, and in batches. */
#ifndef JOURNEYS_TIMETABLE_H
#define JOURNEYS_TIMETABLE_H

#include "base/runtime.h"

#include <crowd/source.h>

#define HIGHEST_RATE 10000.0
enum {
    MOST_TIMETABLE_LINES = 1000000
};

typedef struct timetable {
    crowd_batch *batches; /* in order of time */
    uint32_t batch_count;
    double rate, start, end;
    bool random_gaps;
    uint64_t limit; /* UINT64_MAX for none */
    uint64_t key;   /* of its random numbers */

    /* How far it has run. */
    uint64_t due;        /* in all */
    uint64_t by_rate;    /* of those, from the rate */
    double next;         /* when the next is due from the rate */
    uint32_t finished;   /* batches, from the first on */
    uint64_t by_batches; /* in the finished ones */
} timetable;

/* Call once everything above `due` is set. */
void timetable_start(timetable *table);

/* Brings `due` up to `now`. Run it on a copy to look ahead. */
void timetable_advance(timetable *table, double now);

/* Whether nobody more will become due. */
bool timetable_is_over(const timetable *table);

void timetable_save(const timetable *table, writer *out);

/* False when out of memory; bad data fails the reader. Release `batches` either way. */
bool timetable_load(timetable *table, const allocator *memory, reader *in, double now);

#endif
