#define _GNU_SOURCE // NOLINT: the C library's switch for sched_getaffinity
#include "base/pool.h"

#ifdef CROWD_NO_THREADS

uint32_t pool_processors(void)
{
    return 1;
}

bool pool_start(jobs *crew, const allocator *memory, uint32_t workers)
{
    (void)memory;
    (void)workers;
    *crew = (jobs){.workers = 1};
    return true;
}

void pool_stop(jobs *crew, const allocator *memory)
{
    (void)memory;
    *crew = (jobs){0};
}

#else

#include "base/thread.h"

#include <stdatomic.h>

/* The stages of a step follow each other faster than a sleeping thread wakes, so look first. */
enum {
    LOOKS_BEFORE_SLEEP = 40000
};

typedef struct pool {
    thread_lock lock;
    thread_signal work_arrived, work_done;
    void (*job)(void *argument, uint32_t index);
    void *argument;
    uint32_t count;
    atomic_uint waiting, unfinished; /* jobs not yet taken; not yet done */
    bool stopping;
    uint64_t process;
    uint32_t started;
    thread_id threads[];
} pool;

/* Called, and returns, with the lock held. */
static void run_waiting_jobs(pool *self)
{
    while (self->waiting) {
        uint32_t index = self->count - self->waiting--;
        thread_unlock(&self->lock);
        self->job(self->argument, index);
        thread_lock_take(&self->lock);
        if (--self->unfinished == 0)
            thread_wake_all(&self->work_done);
    }
}

static void look_until(pool *self, const atomic_uint *counter, bool zero)
{
    thread_unlock(&self->lock);
    for (int look = 0; look < LOOKS_BEFORE_SLEEP; look++)
        if ((atomic_load_explicit(counter, memory_order_relaxed) == 0) == zero)
            break;
    thread_lock_take(&self->lock);
}

static thread_result THREAD_CALL serve(void *argument)
{
    pool *self = argument;
    thread_lock_take(&self->lock);
    while (!self->stopping) {
        run_waiting_jobs(self);
        look_until(self, &self->waiting, false);
        while (!self->waiting && !self->stopping)
            thread_wait(&self->work_arrived, &self->lock);
    }
    thread_unlock(&self->lock);
    return 0;
}

static void run(void (*job)(void *, uint32_t), void *argument, uint32_t count, void *context)
{
    pool *self = context;
    if (self->process != thread_process()) { /* after a fork the threads are gone */
        for (uint32_t index = 0; index < count; index++)
            job(argument, index);
        return;
    }
    thread_lock_take(&self->lock);
    self->job = job;
    self->argument = argument;
    self->count = count;
    self->unfinished = count;
    self->waiting = count;
    thread_wake_all(&self->work_arrived);
    run_waiting_jobs(self);
    look_until(self, &self->unfinished, true);
    while (self->unfinished)
        thread_wait(&self->work_done, &self->lock);
    thread_unlock(&self->lock);
}

uint32_t pool_processors(void)
{
    return thread_processors();
}

bool pool_start(jobs *crew, const allocator *memory, uint32_t workers)
{
    *crew = (jobs){.workers = 1};
    if (workers < 2)
        return true;
    pool *self = memory_allocate(memory, 1, sizeof *self + workers * sizeof(thread_id));
    if (!self)
        return false;
    thread_lock_init(&self->lock);
    thread_signal_init(&self->work_arrived);
    thread_signal_init(&self->work_done);
    self->process = thread_process();
    *crew = (jobs){workers, run, self};
    for (; self->started < workers - 1; self->started++) {
        if (!thread_start(&self->threads[self->started], serve, self)) {
            pool_stop(crew, memory);
            return false;
        }
    }
    return true;
}

void pool_stop(jobs *crew, const allocator *memory)
{
    if (crew->run != run)
        return;
    pool *self = crew->context;
    if (self->process == thread_process()) {
        thread_lock_take(&self->lock);
        self->stopping = true;
        thread_wake_all(&self->work_arrived);
        thread_unlock(&self->lock);
        for (uint32_t i = 0; i < self->started; i++)
            thread_join(self->threads[i]);
        thread_signal_destroy(&self->work_arrived);
        thread_signal_destroy(&self->work_done);
        thread_lock_destroy(&self->lock);
    }
    memory_release(memory, self);
    *crew = (jobs){0};
}

#endif
