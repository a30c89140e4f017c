#include "geometry/site.h"

enum {
    RUN_LENGTH = 4
};

static const box everywhere = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};

static void log_change(site *s, const shape *changed, box touched)
{
    s->layers[changed->restless].stale = true;
    s->log[s->revision++ % SITE_LOG_LENGTH] =
        changed->kind == SHAPE_BOUNDARY ? everywhere : touched;
}

static void count_in(site *s, const shape *added)
{
    s->wall_count += added->enabled ? added->wall_count : 0;
    s->boundaries += added->enabled && added->kind == SHAPE_BOUNDARY;
}

static void count_out(site *s, const shape *removed)
{
    s->wall_count -= removed->enabled ? removed->wall_count : 0;
    s->boundaries -= removed->enabled && removed->kind == SHAPE_BOUNDARY;
}

static void make_restless(site *s, shape *changed)
{
    s->layers[changed->restless].stale = true;
    changed->restless = true;
}

static uint32_t runs_of(const shape *indexed)
{
    return (indexed->wall_count + RUN_LENGTH - 1) / RUN_LENGTH;
}

bool site_reserve(site *s, const allocator *memory, size_t shapes, size_t walls)
{
    size_t runs = s->runs_needed + shapes + walls / RUN_LENGTH;
    for (int i = 0; i < SITE_LAYERS; i++) {
        site_layer *layer = &s->layers[i];
        if (!box_tree_reserve(&layer->tree, memory, runs) ||
            !RESERVE(memory, layer->runs, layer->run_capacity, runs))
            return false;
    }
    return slots_reserve(&s->slots, memory, shapes) &&
           RESERVE(memory, s->shapes, s->shape_capacity, s->slots.capacity);
}

uint32_t site_add(site *s, const shape *added)
{
    uint32_t slot = slots_take(&s->slots);
    shape *kept = &s->shapes[slot];
    *kept = *added;
    shape_lay_walls(kept, slot);
    count_in(s, kept);
    s->runs_needed += runs_of(kept);
    if (kept->enabled)
        log_change(s, kept, kept->bounds);
    return slot;
}

void site_remove(site *s, const allocator *memory, uint32_t slot)
{
    shape *removed = &s->shapes[slot];
    count_out(s, removed);
    s->runs_needed -= runs_of(removed);
    if (removed->enabled)
        log_change(s, removed, removed->bounds);
    shape_release(removed, memory);
    slots_give_back(&s->slots, slot);
}

void site_move(site *s, uint32_t slot, pose place)
{
    shape *moved = &s->shapes[slot];
    if (vec2_equal(place.turn, moved->place.turn) && vec2_equal(place.shift, moved->place.shift))
        return;
    box before = moved->bounds;
    make_restless(s, moved);
    moved->place = place;
    shape_lay_walls(moved, slot);
    if (moved->enabled) {
        log_change(s, moved, before);
        log_change(s, moved, moved->bounds);
    }
}

void site_enable(site *s, uint32_t slot, bool enabled)
{
    shape *switched = &s->shapes[slot];
    if (switched->enabled == enabled)
        return;
    make_restless(s, switched);
    count_out(s, switched);
    switched->enabled = enabled;
    count_in(s, switched);
    log_change(s, switched, switched->bounds);
}

void site_set_velocity(site *s, uint32_t slot, vec2 velocity)
{
    if (!s->shapes[slot].restless) {
        make_restless(s, &s->shapes[slot]);
        s->layers[1].stale = true;
    }
    s->shapes[slot].velocity = velocity;
    shape_lay_walls(&s->shapes[slot], slot);
}

void site_release(site *s, const allocator *memory)
{
    for (uint32_t slot = 0; slot < s->shape_capacity; slot++)
        shape_release(&s->shapes[slot], memory);
    for (int i = 0; i < SITE_LAYERS; i++) {
        box_tree_release(&s->layers[i].tree, memory);
        memory_release(memory, s->layers[i].runs);
    }
    memory_release(memory, s->shapes);
    slots_release(&s->slots, memory);
    *s = (site){0};
}

static void index_layer(site *s, bool restless)
{
    site_layer *layer = &s->layers[restless];
    uint32_t count = 0;
    for (uint32_t slot = 0; slot < s->slots.count; slot++) {
        const shape *indexed = &s->shapes[slot];
        if (!indexed->enabled || indexed->restless != restless)
            continue;
        for (uint32_t i = 0; i < indexed->wall_count; count++) {
            box bounds = box_empty();
            layer->runs[count].first = indexed->walls + i;
            for (uint32_t end = i + RUN_LENGTH; i < end && i < indexed->wall_count; i++)
                bounds = box_union(bounds, wall_box(&indexed->walls[i]));
            layer->runs[count].end = indexed->walls + i;
            layer->tree.leaves[count] = (box_node){bounds, 0, count};
        }
    }
    box_tree_build(&layer->tree, count);
    layer->stale = false;
}

void site_index(site *s)
{
    for (int i = 0; i < SITE_LAYERS; i++)
        if (s->layers[i].stale)
            index_layer(s, i == 1);
}

box site_change(const site *s, uint64_t revision)
{
    return s->revision - revision > SITE_LOG_LENGTH ? everywhere
                                                    : s->log[revision % SITE_LOG_LENGTH];
}

box site_bounds(const site *s)
{
    box bounds = box_empty();
    for (int i = 0; i < SITE_LAYERS; i++)
        if (s->layers[i].tree.node_count)
            bounds = box_union(bounds, s->layers[i].tree.nodes[0].bounds);
    return bounds;
}

void site_save(const site *s, writer *out)
{
    slots_save(&s->slots, out);
    for (uint32_t slot = 0; slot < s->slots.count; slot++)
        if (slots_in_use(&s->slots, slot))
            shape_save(&s->shapes[slot], out);
}

bool site_load(site *s, const allocator *memory, reader *in)
{
    if (!slots_load(&s->slots, memory, in) || !site_reserve(s, memory, 0, 0))
        return false;
    for (uint32_t slot = 0; slot < s->slots.count && !in->failed; slot++) {
        if (!slots_in_use(&s->slots, slot))
            continue;
        shape *loaded = &s->shapes[slot];
        if (!shape_load(loaded, memory, in))
            return false;
        if (in->failed)
            return true;
        shape_lay_walls(loaded, slot);
        count_in(s, loaded);
        s->runs_needed += runs_of(loaded);
        log_change(s, loaded, everywhere);
    }
    if (!site_reserve(s, memory, 0, 0))
        return false;
    site_index(s);
    return true;
}

double site_clearance(const site *s, segment path, double limit, uint32_t kinds)
{
    for (wall_cursor c = site_walls(s, box_query_along(path, limit), kinds); wall_next(&c);)
        limit = lesser(limit, segments_distance(path, c.wall->line) - c.wall->radius);
    return limit;
}

bool site_is_clear(const site *s, segment path, double clearance, uint32_t kinds)
{
    for (wall_cursor c = site_walls(s, box_query_along(path, clearance), kinds); wall_next(&c);) {
        double reach = clearance + c.wall->radius;
        if (segments_distance_squared(path, c.wall->line) <= reach * reach)
            return false;
    }
    return true;
}

bool site_opens_onto(const site *s, vec2 point, vec2 rim)
{
    const double depth = 2e-4; /* m: plans are often rounded to 0.1 mm */
    vec2 inside = vec2_along(rim, vec2_unit(vec2_sub(rim, point)), depth);
    return site_is_clear(s, (segment){point, inside}, 0, WALLS_BUILT);
}

/* Every face has its solid on the left, so the winding number counts the solids around a point. */
bool site_is_walkable(const site *s, vec2 point)
{
    int depth = (int)s->boundaries;
    box_query ray = box_query_in(box_between(point, (vec2){INFINITY, point.y}));
    for (wall_cursor c = site_walls(s, ray, WALLS_BUILT); wall_next(&c);) {
        if (c.wall->kind == WALL_FACE)
            depth += segment_winding(c.wall->line, point);
        else if (wall_distance(c.wall, point) < 0)
            return false;
    }
    return depth <= 0;
}
