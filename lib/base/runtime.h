/* What every part of a world is handed: memory, threads, the clock and the seed. */
#ifndef BASE_RUNTIME_H
#define BASE_RUNTIME_H

#include "base/parallel.h"
#include "base/slots.h"

/* Limits, in seconds: on what a host may schedule, and on the clock of a snapshot. */
#define LATEST_TIME 1e9
#define END_OF_TIME 1e11

/* Three steps of 0.1 s do not add up to 0.3 s exactly. A time this near counts as reached. */
#define TIME_SLACK 1e-7

/* All zeros runs on one thread, with malloc, from time zero. */
typedef struct runtime {
    allocator memory; /* no result depends on these two, and no snapshot holds them */
    jobs crew;
    uint64_t identity, seed;
    double time, time_rest; /* their sum */
    uint64_t substeps;      /* taken so far */
} runtime;

/* A compensated sum, so that ten steps of 0.1 s make 1 s. */
static inline void runtime_advance(runtime *run, double dt)
{
    double added = dt + run->time_rest;
    double time = run->time + added;
    run->time_rest = added - (time - run->time);
    run->time = time;
    run->substeps++;
}

/* Handles of different kinds, or of different worlds, do not resolve as each other. */
typedef enum handle_kind {
    HANDLE_AGENT,
    HANDLE_OBSTACLE,
    HANDLE_EXIT,
    HANDLE_ZONE,
    HANDLE_FIELD,
    HANDLE_WAYPOINT,
    HANDLE_JOURNEY,
    HANDLE_SOURCE,
    HANDLE_COUNTING_LINE,
} handle_kind;

static inline uint64_t runtime_salt(const runtime *run, handle_kind kind)
{
    return run->identity + (uint64_t)kind * 0x1234567891U;
}

static inline uint64_t runtime_handle(const runtime *run, const slots *set, uint32_t slot,
                                      handle_kind kind)
{
    return slots_handle(set, slot, runtime_salt(run, kind));
}

#endif
