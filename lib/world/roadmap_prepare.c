/* All that the planner allocates: graphs and room for a step's searches, and what is loaded. */
#include "base/random.h"
#include "world/world.h"

#define EXIT_SPACING 1.5 /* m between landmarks */
#define ZONE_SPACING 4.0
#define ZONE_INSET 0.3

static bool mark_zone(landmarks *marks, const allocator *memory, const zoned_area *z)
{
    /* Cheap ground is followed just inside its rim, and dear ground skirted just outside. */
    return z->effect.cost == 1 ||
           landmarks_add(marks, memory, &z->outline, z->effect.cost < 1 ? ZONE_INSET : -ZONE_INSET,
                         ZONE_SPACING);
}

static bool same_span(segment a, segment b)
{
    return vec2_equal(a.a, b.a) && vec2_equal(a.b, b.b);
}

/* Holds every span that is in only one of the lists. */
static box difference(const landmarks *a, const landmarks *b)
{
    uint32_t first = 0;
    uint32_t ends[] = {a->count, b->count};
    while (first < ends[0] && first < ends[1] && same_span(a->spans[first], b->spans[first]))
        first++;
    while (first < ends[0] && first < ends[1] &&
           same_span(a->spans[ends[0] - 1], b->spans[ends[1] - 1])) {
        ends[0]--;
        ends[1]--;
    }
    box changed = box_empty();
    for (int list = 0; list < 2; list++) {
        const segment *spans = list ? b->spans : a->spans;
        for (uint32_t i = first; i < ends[list]; i++)
            changed = box_union(changed, box_between(spans[i].a, spans[i].b));
    }
    return changed;
}

static bool renew_landmarks(crowd_world *world)
{
    planner *p = &world->planner;
    const slots *areas = &world->places.area_slots;
    uint64_t digest = random_mix(world->zones.revision + 1);
    for (uint32_t slot = 0; slot < areas->count; slot++)
        digest = random_mix(digest + areas->generation[slot] + 1);
    if (digest == p->marked)
        return true;
    landmarks *fresh = &p->spare_marks;
    fresh->count = 0;
    for (uint32_t slot = 0; slot < areas->count; slot++)
        if (slots_in_use(areas, slot) &&
            !landmarks_add(fresh, &world->memory, &world->places.areas[slot].outline, ENTRY_DEPTH,
                           EXIT_SPACING))
            return false;
    for (uint32_t slot = 0; slot < world->zones.slots.count; slot++)
        if (slots_in_use(&world->zones.slots, slot) &&
            !mark_zone(fresh, &world->memory, &world->zones.items[slot]))
            return false;
    box changed = difference(&p->marks, fresh);
    for (int i = 0; i < ROADMAP_CLASSES; i++)
        p->maps[i].touched = box_union(p->maps[i].touched, changed);
    landmarks old = p->marks;
    p->marks = *fresh;
    *fresh = old;
    p->marked = digest;
    return true;
}

bool planner_routes(const crowd_world *world, uint32_t row)
{
    const agents *crowd = &world->agents;
    if (!row_travels(crowd, row))
        return false;
    crowd_navigation navigation = navigation_of(crowd->traits[row].control);
    if (navigation == CROWD_NAVIGATION_ROADMAP || navigation == CROWD_NAVIGATION_DIRECT)
        return navigation == CROWD_NAVIGATION_ROADMAP;
    traveller who = traveller_in(crowd, row);
    return who.destination == NO_SLOT || fields_decline(world, &who);
}

static uint32_t classes_in_use(const crowd_world *world)
{
    const agents *crowd = &world->agents;
    uint32_t classes = 0;
    double radius = 0;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (row_clearance(crowd, row) != radius && planner_routes(world, row)) {
            radius = row_clearance(crowd, row);
            classes |= 1U << roadmap_class(radius);
        }
    }
    return classes;
}

static void note_move(void *plans, uint32_t owner, uint32_t place)
{
    ((plan *)plans)[owner].place = place;
}

/* How much a step may store must not depend on how much room happens to be there. */
static bool reserve_paths(planner *p, const allocator *memory, size_t longest, double dt)
{
    size_t quota = (size_t)(4096 + lesser(p->people, 32768) * clamped(10 * dt, 1, 8));
    size_t room = quota + PATH_HEAD_UNITS + longest;
    if (p->pool.used + room > p->pool.capacity) {
        path_pool_compact(&p->pool, note_move, p->plans);
        if (p->pool.used + p->pool.used / 8 + room > p->pool.capacity &&
            !RESERVE(memory, p->pool.units, p->pool.capacity,
                     p->pool.used + p->pool.used / 2 + room + 1024))
            return false;
    }
    p->pool_limit = p->pool.used + (uint32_t)quota;
    return true;
}

bool planner_prepare(crowd_world *world, double dt)
{
    planner *p = &world->planner;
    const allocator *memory = &world->memory;
    p->step_begun = false;
    p->classes = 0;
    p->active = world->site.wall_count || world->zones.costly;
    if (!p->active)
        return true;
    if (!RESERVE(memory, p->plans, p->plan_capacity, world->agents.slots.count))
        return false;
    p->slot_limit = world->agents.slots.count;
    p->people = agents_count(&world->agents);
    p->classes = classes_in_use(world);
    if (!p->classes)
        return true;
    if (!renew_landmarks(world) || !traffic_reserve(&p->traffic, memory, p->people))
        return false;
    size_t longest = 0;
    for (uint32_t i = 0; i < ROADMAP_CLASSES; i++) {
        if (!(p->classes >> i & 1U))
            continue;
        if (!roadmap_update(&p->maps[i], memory, i, &world->site, &p->marks) ||
            !route_search_reserve(&p->search, memory, &p->maps[i]))
            return false;
        longest += most_points(&p->maps[i]);
    }
    return reserve_paths(p, memory, longest, dt);
}

void planner_release(crowd_world *world)
{
    planner *p = &world->planner;
    for (int i = 0; i < ROADMAP_CLASSES; i++)
        roadmap_release(&p->maps[i], &world->memory);
    route_search_release(&p->search, &world->memory);
    traffic_release(&p->traffic, &world->memory);
    void *blocks[] = {p->plans, p->pool.units, p->marks.spans, p->spare_marks.spans};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        memory_release(&world->memory, blocks[i]);
    *p = (planner){0};
}

static uint32_t plans_in_use(const planner *p)
{
    uint32_t count = p->plan_capacity;
    while (count && p->plans[count - 1].kind == PLAN_UNKNOWN &&
           p->plans[count - 1].need == NEED_FIRST)
        count--;
    return count;
}

void planner_save(const crowd_world *world, writer *out)
{
    const planner *p = &world->planner;
    news unheard = planner_news(world);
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

static bool load_plans(crowd_world *world, reader *in)
{
    planner *p = &world->planner;
    uint32_t count = read_count(in, 4);
    if (!count || !read_check(in, count <= world->agents.slots.count))
        return true;
    if (!RESERVE(&world->memory, p->plans, p->plan_capacity, count))
        return false;
    for (uint32_t slot = 0; slot < count && !in->failed; slot++) {
        plan *mine = &p->plans[slot];
        mine->kind = (uint8_t)read_bits(in, 1);
        mine->need = (uint8_t)read_bits(in, 1);
        mine->switches = (uint8_t)read_bits(in, 1);
        mine->endured = (uint8_t)read_bits(in, 1);
        if (read_check(in, mine->kind < PLAN_KINDS && mine->need <= NEED_NOTHING) &&
            mine->kind == PLAN_PATH && !path_load(&p->pool, &world->memory, slot, in, &mine->place))
            return false;
    }
    return true;
}

bool planner_load(crowd_world *world, reader *in)
{
    planner *p = &world->planner;
    p->site_heard = world->site.revision;
    p->zones_heard = world->zones.revision;
    p->unheard.changes = read_below(in, SITE_LOG_LENGTH + 2);
    if (p->unheard.changes) {
        p->unheard.where.low = read_vec2(in, 4 * WORLD_REACH);
        p->unheard.where.high = read_vec2(in, 4 * WORLD_REACH);
    }
    p->clock = read_double(in, 0, 1e18);
    for (int i = 0; i < NEED_NOTHING; i++)
        p->cursors[i] = read_below(in, MOST_SLOTS + 1);
    return traffic_load(&p->traffic, &world->memory, in) && load_plans(world, in);
}
