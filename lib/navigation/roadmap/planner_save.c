#include "navigation/roadmap/planner.h"

static uint32_t plans_in_use(const planner *p)
{
    uint32_t count = p->plan_capacity;
    while (count && p->plans[count - 1].kind == PLAN_UNKNOWN &&
           p->plans[count - 1].need == NEED_FIRST)
        count--;
    return count;
}

void planner_save(const planner *p, writer *out)
{
    news unheard = planner_news(p);
    write_u32(out, unheard.changes);
    if (unheard.changes) {
        write_vec2(out, unheard.where.low);
        write_vec2(out, unheard.where.high);
    }
    write_double(out, p->clock);
    for (int i = 0; i < NEED_NOTHING; i++)
        write_u32(out, p->cursors[i]);
    traffic_save(&p->traffic, out);
    uint32_t count = plans_in_use(p);
    write_u32(out, count);
    for (uint32_t slot = 0; slot < count; slot++) {
        const plan *mine = &p->plans[slot];
        write_bits(out, mine->kind, 1);
        write_bits(out, mine->need, 1);
        write_bits(out, mine->switches, 1);
        write_bits(out, mine->endured, 1);
        if (mine->kind == PLAN_PATH)
            path_save(path_at(&p->pool, mine->place), out);
    }
}

static bool load_plans(planner *p, reader *in)
{
    uint32_t count = read_count(in, 4);
    if (!count || !read_check(in, count <= p->crowd->slots.count))
        return true;
    if (!RESERVE(&p->run->memory, p->plans, p->plan_capacity, count))
        return false;
    for (uint32_t slot = 0; slot < count && !in->failed; slot++) {
        plan *mine = &p->plans[slot];
        mine->kind = (uint8_t)read_bits(in, 1);
        mine->need = (uint8_t)read_bits(in, 1);
        mine->switches = (uint8_t)read_bits(in, 1);
        mine->endured = (uint8_t)read_bits(in, 1);
        if (read_check(in, mine->kind < PLAN_KINDS && mine->need <= NEED_NOTHING) &&
            mine->kind == PLAN_PATH &&
            !path_load(&p->pool, &p->run->memory, slot, in, &mine->place))
            return false;
    }
    return true;
}

bool planner_load(planner *p, reader *in)
{
    p->site_heard = p->ground->site.revision;
    p->zones_heard = p->ground->zones.revision;
    p->unheard.changes = read_below(in, SITE_LOG_LENGTH + 2);
    if (p->unheard.changes) {
        p->unheard.where.low = read_vec2(in, 4 * WORLD_REACH);
        p->unheard.where.high = read_vec2(in, 4 * WORLD_REACH);
    }
    p->clock = read_double(in, 0, 1e18);
    for (int i = 0; i < NEED_NOTHING; i++)
        p->cursors[i] = read_below(in, MOST_SLOTS + 1);
    return traffic_load(&p->traffic, &p->run->memory, in) && load_plans(p, in);
}
