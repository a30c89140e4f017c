/* When people are due at a source: at a rate, and in batches. */
#ifndef WORLD_TIMETABLE_H
#define WORLD_TIMETABLE_H

#include "base/memory.h"
#include "base/stream.h"

#include <crowd/source.h>

/* Limits, in seconds: on what a host may schedule, and on the clock of a snapshot. */
#define LATEST_TIME 1e9
#define END_OF_TIME 1e11

/* Three steps of 0.1 s do not add up to 0.3 s exactly. A time this near counts as reached. */
#define TIME_SLACK 1e-7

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
