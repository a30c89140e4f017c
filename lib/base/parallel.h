/* Parallel-for on our own threads or the host's. Tasks must not depend on who runs them. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include "base/memory.h"

enum {
    MOST_WORKERS = 256
};

/* Handles items [begin, end). `worker` is below jobs.workers; no two use the same one at once. */
typedef void parallel_task(void *context, uint32_t begin, uint32_t end, uint32_t worker);

/* Calls job(argument, i) for every i below count, on any threads, and returns when all are done. */
typedef void job_runner(void (*job)(void *argument, uint32_t index), void *argument, uint32_t count,
                        void *context);

typedef struct jobs {
    uint32_t workers; /* 0 or 1: everything runs on the caller's thread */
    job_runner *run;
    void *context;
} jobs;

/* Hands out `count` items in pieces of `grain`. Never allocates. Must not be nested. */
void parallel_for(const jobs *crew, uint32_t count, uint32_t grain, parallel_task *task,
                  void *context);

#endif
