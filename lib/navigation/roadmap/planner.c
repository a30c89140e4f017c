#include "navigation/roadmap/planner.h"

#include "base/assertion.h"

bool planner_routes(const planner *p, uint32_t row)
{
    return row_travels(p->crowd, row) && p->is_left_to_it(p->context, row);
}

static void validate(const void *state)
{
    const planner *p = state;
    ASSERT(p->pool.used <= p->pool.capacity);
    for (uint32_t slot = 0; slot < p->plan_capacity; slot++) {
        const plan *mine = &p->plans[slot];
        ASSERT(mine->kind < PLAN_KINDS && mine->need <= NEED_NOTHING);
        if (mine->kind != PLAN_PATH)
            continue;
        ASSERT(mine->place < p->pool.used);
        const path *way = path_at(&p->pool, mine->place);
        ASSERT(way->owner == slot && way->next < way->count);
    }
}

static void release(void *state)
{
    planner *p = state;
    for (int i = 0; i < ROADMAP_CLASSES; i++)
        roadmap_release(&p->maps[i], &p->run->memory);
    route_search_release(&p->search, &p->run->memory);
    traffic_release(&p->traffic, &p->run->memory);
    void *blocks[] = {p->plans, p->pool.units, p->marks.spans, p->spare_marks.spans};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        memory_release(&p->run->memory, blocks[i]);
}

const router roadmap_router = {.prepare = planner_prepare,
                               .update = planner_update,
                               .steer = planner_steer,
                               .forget = planner_forget,
                               .validate = validate,
                               .release = release};
