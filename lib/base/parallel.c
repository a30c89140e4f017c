#include "base/parallel.h"

#include "base/float_mode.h"

#include <stdatomic.h>

typedef struct loop {
    parallel_task *task;
    void *context;
    uint32_t count, grain;
    atomic_uint next;
} loop;

static void take_pieces(void *argument, uint32_t worker)
{
    loop *shared = argument;
    float_mode host = float_mode_enter();
    for (;;) {
        uint32_t begin =
            atomic_fetch_add_explicit(&shared->next, shared->grain, memory_order_relaxed);
        if (begin >= shared->count)
            break;
        uint32_t left = shared->count - begin;
        shared->task(shared->context, begin, begin + (left < shared->grain ? left : shared->grain),
                     worker);
    }
    float_mode_leave(&host);
}

void parallel_for(const jobs *crew, uint32_t count, uint32_t grain, parallel_task *task,
                  void *context)
{
    uint32_t pieces = (count + grain - 1) / grain;
    if (crew->workers < 2 || pieces < 2) {
        if (count)
            task(context, 0, count, 0);
        return;
    }
    loop shared = {task, context, count, grain, 0};
    crew->run(take_pieces, &shared, pieces < crew->workers ? pieces : crew->workers, crew->context);
}
