#include "surfaces/zones.h"

static bool reserve(zones *all, const allocator *memory, size_t extra)
{
    all->stale = true;
    return slots_reserve(&all->slots, memory, extra) &&
           RESERVE(memory, all->items, all->capacity, all->slots.capacity) &&
           box_tree_reserve(&all->tree, memory, all->slots.capacity);
}

static void note_change(zones *all, const zoned_area *changed, double old_cost, double new_cost)
{
    all->stale = true;
    if (old_cost != new_cost) {
        all->log[all->revision++ % SITE_LOG_LENGTH] = changed->outline.bounds;
    }
}

uint32_t zones_add(zones *all, const allocator *memory, const zoned_area *added)
{
    if (!reserve(all, memory, 1))
        return NO_SLOT;
    uint32_t slot = slots_take(&all->slots);
    all->items[slot] = *added;
    note_change(all, added, 1, added->effect.cost);
    return slot;
}

void zones_set_effect(zones *all, uint32_t slot, zone_effect effect)
{
    note_change(all, &all->items[slot], all->items[slot].effect.cost, effect.cost);
    all->items[slot].effect = effect;
}

void zones_remove(zones *all, const allocator *memory, uint32_t slot)
{
    note_change(all, &all->items[slot], all->items[slot].effect.cost, 1);
    polygon_release(&all->items[slot].outline, memory);
    slots_give_back(&all->slots, slot);
}

void zones_release(zones *all, const allocator *memory)
{
    for (uint32_t slot = 0; slot < all->capacity; slot++)
        polygon_release(&all->items[slot].outline, memory);
    memory_release(memory, all->items);
    box_tree_release(&all->tree, memory);
    slots_release(&all->slots, memory);
    *all = (zones){0};
}

/* The product of the costs below 1 of a zone and of those that may overlap it. */
static double least_cost_in(const zones *all, const zoned_area *cheap)
{
    double cost = 1;
    box_query query = box_query_in(cheap->outline.bounds);
    for (uint32_t node = 0, slot; (slot = box_tree_next(&all->tree, &query, &node)) != NO_ITEM;)
        cost *= lesser(all->items[slot].effect.cost, 1);
    return greater(cost, LEAST_ZONE_FACTOR);
}

void zones_index(zones *all)
{
    if (!all->stale)
        return;
    uint32_t count = 0;
    for (uint32_t slot = 0; slot < all->slots.count; slot++)
        if (slots_in_use(&all->slots, slot))
            all->tree.leaves[count++] = (box_node){all->items[slot].outline.bounds, 0, slot};
    box_tree_build(&all->tree, count);

    all->stale = false;
    all->costly = 0;
    all->costly_bounds = box_empty();
    all->least_cost = 1;
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        const zoned_area *z = &all->items[slot];
        if (!slots_in_use(&all->slots, slot) || z->effect.cost == 1)
            continue;
        all->costly++;
        all->costly_bounds = box_union(all->costly_bounds, z->outline.bounds);
        if (z->effect.cost < 1 && all->least_cost > LEAST_ZONE_FACTOR)
            all->least_cost = lesser(all->least_cost, least_cost_in(all, z));
    }
}

static double in_range(double factor)
{
    return clamped(factor, LEAST_ZONE_FACTOR, MOST_ZONE_FACTOR);
}

zone_effect zones_at(const zones *all, vec2 point)
{
    zone_effect sum = {1, 1};
    box_query query = box_query_in((box){point, point});
    for (uint32_t node = 0, slot; (slot = box_tree_next(&all->tree, &query, &node)) != NO_ITEM;) {
        const zoned_area *z = &all->items[slot];
        if (polygon_contains(&z->outline, point))
            sum = (zone_effect){sum.speed * z->effect.speed, sum.cost * z->effect.cost};
    }
    return (zone_effect){in_range(sum.speed), in_range(sum.cost)};
}

bool zones_cost_within(const zones *all, box bounds)
{
    box_query query = box_query_in(bounds);
    for (uint32_t node = 0, slot; (slot = box_tree_next(&all->tree, &query, &node)) != NO_ITEM;)
        if (all->items[slot].effect.cost != 1)
            return true;
    return false;
}

/* The fraction of the path at which it next crosses the edge of a zone, after `from`; at most 1. */
static double next_border(const zones *all, segment path, double from)
{
    double next = 1;
    box_query query = box_query_along(path, 0);
    for (uint32_t node = 0, slot; (slot = box_tree_next(&all->tree, &query, &node)) != NO_ITEM;) {
        const polygon *outline = &all->items[slot].outline;
        for (const segment *edge = outline->edges; edge < outline->edges + outline->edge_count;
             edge++) {
            double before = segment_side(*edge, path.a);
            double after = segment_side(*edge, path.b);
            if (before * after >= 0 ||
                segment_side(path, edge->a) * segment_side(path, edge->b) > 0)
                continue;
            double at = before / (before - after);
            next = at > from ? lesser(next, at) : next;
        }
    }
    return next;
}

double zones_path_cost(const zones *all, segment path)
{
    vec2 span = vec2_sub(path.b, path.a);
    if (!all->costly)
        return vec2_length(span);
    double mean = 0;
    for (double from = 0; from < 1;) {
        double to = next_border(all, path, from);
        mean += (to - from) * zones_at(all, vec2_along(path.a, span, (from + to) / 2)).cost;
        from = to;
    }
    return mean * vec2_length(span);
}

void zones_save(const zones *all, writer *out)
{
    slots_save(&all->slots, out);
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        if (!slots_in_use(&all->slots, slot))
            continue;
        polygon_save(&all->items[slot].outline, out);
        write_double(out, all->items[slot].effect.speed);
        write_double(out, all->items[slot].effect.cost);
        write_user_data(out, all->items[slot].user_data);
    }
}

bool zones_load(zones *all, const allocator *memory, reader *in)
{
    if (!slots_load(&all->slots, memory, in) || !reserve(all, memory, 0))
        return false;
    for (uint32_t slot = 0; slot < all->slots.count && !in->failed; slot++) {
        zoned_area *loaded = &all->items[slot];
        if (!slots_in_use(&all->slots, slot))
            continue;
        if (!polygon_load(&loaded->outline, memory, in))
            return false;
        loaded->effect.speed = read_double(in, LEAST_ZONE_FACTOR, MOST_ZONE_FACTOR);
        loaded->effect.cost = read_double(in, LEAST_ZONE_FACTOR, MOST_ZONE_FACTOR);
        loaded->user_data = read_u64(in);
    }
    if (!in->failed)
        zones_index(all);
    return true;
}
