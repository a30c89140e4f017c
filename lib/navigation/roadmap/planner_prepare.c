/* All that the planner allocates: graphs, and room for a step's searches. */
#include "base/random.h"
#include "navigation/roadmap/planner.h"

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

static bool renew_landmarks(planner *p)
{
    const slots *areas = &p->ground->places.area_slots;
    uint64_t digest = random_mix(p->ground->zones.revision + 1);
    for (uint32_t slot = 0; slot < areas->count; slot++)
        digest = random_mix(digest + areas->generation[slot] + 1);
    if (digest == p->marked)
        return true;
    landmarks *fresh = &p->spare_marks;
    fresh->count = 0;
    for (uint32_t slot = 0; slot < areas->count; slot++)
        if (slots_in_use(areas, slot) &&
            !landmarks_add(fresh, &p->run->memory, &p->ground->places.areas[slot].outline,
                           ENTRY_DEPTH, EXIT_SPACING))
            return false;
    for (uint32_t slot = 0; slot < p->ground->zones.slots.count; slot++)
        if (slots_in_use(&p->ground->zones.slots, slot) &&
            !mark_zone(fresh, &p->run->memory, &p->ground->zones.items[slot]))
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

static uint32_t classes_in_use(const planner *p)
{
    const agents *crowd = p->crowd;
    uint32_t classes = 0;
    double radius = 0;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        double clearance = route_clearance(crowd, row, route_allowance(crowd, row));
        if (clearance != radius && planner_routes(p, row)) {
            radius = clearance;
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

bool planner_prepare(void *state, double dt)
{
    planner *p = state;
    const allocator *memory = &p->run->memory;
    p->step_begun = false;
    p->classes = 0;
    p->active = p->ground->site.wall_count || p->ground->zones.costly;
    if (!p->active)
        return true;
    if (!RESERVE(memory, p->plans, p->plan_capacity, p->crowd->slots.count))
        return false;
    p->slot_limit = p->crowd->slots.count;
    p->people = agents_count(p->crowd);
    p->classes = classes_in_use(p);
    if (!p->classes)
        return true;
    if (!renew_landmarks(p) || !traffic_reserve(&p->traffic, memory, p->people))
        return false;
    size_t longest = 0;
    for (uint32_t i = 0; i < ROADMAP_CLASSES; i++) {
        if (!(p->classes >> i & 1U))
            continue;
        if (!roadmap_update(&p->maps[i], memory, i, &p->ground->site, &p->marks) ||
            !route_search_reserve(&p->search, memory, &p->maps[i]))
            return false;
        longest += most_points(&p->maps[i]);
    }
    return reserve_paths(p, memory, longest, dt);
}
