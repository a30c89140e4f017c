/* Keeps the graph in step with the site: geometry is redone locally, the tables as a whole. */
#include "navigation/roadmap/roadmap.h"

#define SMALLEST_CLASS 0.09 /* m */
#define PEOPLE_CLASS 0.36

static double greatest_radius(uint32_t size_class)
{
    return size_class ? PEOPLE_CLASS * (1U << (size_class - 1)) : SMALLEST_CLASS;
}

uint32_t roadmap_class(double radius)
{
    uint32_t size_class = 0;
    while (size_class + 1 < ROADMAP_CLASSES && radius > 0.99 * greatest_radius(size_class))
        size_class++;
    return size_class;
}

static void swap_lists(node_list *a, node_list *b)
{
    node_list held = *a;
    *a = *b;
    *b = held;
}

/* Merge sort by key, after which twins are dropped. `spare` must have room for them all. */
static void sort_fresh(roadmap *map)
{
    uint32_t count = map->fresh.count;
    roadmap_node *from = map->fresh.items;
    roadmap_node *to = map->spare.items;
    for (uint32_t run = 1; run < count; run *= 2) {
        for (uint32_t first = 0; first < count; first += 2 * run) {
            uint32_t middle = first + run < count ? first + run : count;
            uint32_t end = middle + run < count ? middle + run : count;
            for (uint32_t a = first, b = middle, out = first; out < end; out++)
                to[out] = from[b == end || (a < middle && from[a].key <= from[b].key) ? a++ : b++];
        }
        roadmap_node *held = from;
        from = to;
        to = held;
    }
    map->fresh.count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (i == 0 || from[i].key != map->fresh.items[map->fresh.count - 1].key)
            map->fresh.items[map->fresh.count++] = from[i];
}

/* What one or more changes touched. */
typedef struct damage {
    box walls; /* where walls came or went */
    box nodes; /* where nodes are placed afresh */
    box links; /* links that looked into this are void */
} damage;

enum {
    MOST_DAMAGES = 64
};

static void unlink_round(damage *damages, uint32_t count, vec2 node)
{
    for (uint32_t i = 0; i < count; i++) {
        if (box_contains(damages[i].nodes, node)) {
            damages[i].links = box_union(damages[i].links, box_around(node, 1e-3));
            return;
        }
    }
}

static bool is_damaged(const damage *damages, uint32_t count, vec2 node)
{
    for (uint32_t i = 0; i < count; i++)
        if (box_contains(damages[i].nodes, node))
            return true;
    return false;
}

/* Puts the fresh nodes in place of the damaged, but keeps those that came out the same. */
static void merge_nodes(roadmap *map, damage *damages, uint32_t count)
{
    const roadmap_node *fresh = map->fresh.items;
    const roadmap_node *fresh_end = fresh + map->fresh.count;
    node_list *merged = &map->spare;
    merged->count = 0;
    for (uint32_t old = 0; old < map->nodes.count || fresh != fresh_end;) {
        if (old == map->nodes.count ||
            (fresh != fresh_end && fresh->key < map->nodes.items[old].key)) {
            unlink_round(damages, count, fresh->at);
            merged->items[merged->count++] = *fresh++;
            continue;
        }
        const roadmap_node *node = &map->nodes.items[old];
        bool same = fresh != fresh_end && fresh->key == node->key && fresh->room == node->room;
        fresh += same;
        if (same || !is_damaged(damages, count, node->at)) {
            map->numbers[old++] = merged->count;
            merged->items[merged->count++] = *node;
        } else {
            map->numbers[old++] = NO_NODE;
            unlink_round(damages, count, node->at);
        }
    }
    swap_lists(&map->nodes, merged);
}

static bool replace_nodes(roadmap *map, const allocator *memory, const site *s,
                          const landmarks *marks, damage *damages, uint32_t count)
{
    map->fresh.count = 0;
    if (!RESERVE(memory, map->fresh.items, map->fresh.capacity, 1))
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (!roadmap_place_nodes(map, memory, s, marks, damages[i].nodes))
            return false;
    size_t most = (size_t)map->nodes.count + map->fresh.count;
    if (!RESERVE(memory, map->spare.items, map->spare.capacity, most) ||
        !RESERVE(memory, map->numbers, map->number_capacity, most))
        return false;
    sort_fresh(map);
    merge_nodes(map, damages, count);
    return true;
}

static bool index_nodes(roadmap *map, const allocator *memory)
{
    for (map->leaves = 1; (size_t)map->leaves * NODES_PER_LEAF < map->nodes.count;)
        map->leaves *= 2;
    if (!RESERVE(memory, map->boxes, map->box_capacity, 2 * (size_t)map->leaves))
        return false;
    for (uint32_t leaf = 0; leaf < map->leaves; leaf++)
        map->boxes[map->leaves + leaf] = box_empty();
    for (uint32_t i = 0; i < map->nodes.count; i++) {
        box *leaf = &map->boxes[map->leaves + i / NODES_PER_LEAF];
        *leaf = box_union(*leaf, box_around(map->nodes.items[i].at, 0));
    }
    for (size_t at = map->leaves - 1; at > 0; at--)
        map->boxes[at] = box_union(map->boxes[2 * at], map->boxes[2 * at + 1]);
    return queue_reserve(&map->pending, memory, map->nodes.count);
}

static void drop_void_links(roadmap *map, const damage *damages, uint32_t count)
{
    for (uint32_t i = 0; i < map->nodes.count; i++) {
        roadmap_node *node = &map->nodes.items[i];
        for (uint32_t d = 0; d < count && node->unlinked != ALL_CONES; d++)
            node->unlinked |= roadmap_cones_meeting(node, damages[d].links);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < map->link_count; i++) {
        roadmap_link link = map->links[i];
        link.from = map->numbers[link.from];
        link.to = map->numbers[link.to];
        if (link.from != NO_NODE && link.to != NO_NODE &&
            !(map->nodes.items[link.from].unlinked >> link.cone & 1U))
            map->links[kept++] = link;
    }
    map->link_count = kept;
}

static bool link_node(roadmap *map, const allocator *memory, const site *s, uint32_t index)
{
    roadmap_node *node = &map->nodes.items[index];
    roadmap_scan scan = {.from = node->at,
                         .least = (float)map->least,
                         .enough = node->room,
                         .cones = node->unlinked};
    roadmap_look_round(map, s, &scan);
    if (!RESERVE(memory, map->links, map->link_capacity, (size_t)map->link_count + scan.link_count))
        return false;
    for (uint32_t i = 0; i < scan.link_count; i++) {
        scan.links[i].from = index;
        map->links[map->link_count++] = scan.links[i];
    }
    for (uint32_t cone = 0; cone < ROADMAP_CONES; cone++) {
        if (node->unlinked >> cone & 1U) {
            node->reach[cone] = scan.reach[cone];
            map->cones_scanned++;
        }
    }
    node->unlinked = 0;
    return true;
}

/* Two nodes that chose each other have each edge twice. Leaves first_edge as the search reads it.
 */
static void drop_twin_edges(roadmap *map)
{
    uint32_t *seen_from = map->numbers;
    for (uint32_t node = 0; node < map->nodes.count; node++)
        seen_from[node] = NO_NODE;
    uint32_t kept = 0;
    for (uint32_t node = 0, at = 0; node < map->nodes.count; node++) {
        uint32_t end = map->first_edge[node];
        map->first_edge[node] = kept;
        for (; at < end; at++) {
            roadmap_edge edge = map->edges[at];
            map->edges[kept] = edge;
            kept += seen_from[edge.to] != node;
            seen_from[edge.to] = node;
        }
    }
    map->first_edge[map->nodes.count] = kept;
}

static bool lay_edges(roadmap *map, const allocator *memory)
{
    size_t starts = (size_t)map->nodes.count + 1;
    if (!RESERVE(memory, map->first_edge, map->first_edge_capacity, starts) ||
        !RESERVE(memory, map->edges, map->edge_capacity, 2 * (size_t)map->link_count))
        return false;
    uint32_t *next = map->first_edge;
    memset(next, 0, starts * sizeof *next);
    for (uint32_t i = 0; i < map->link_count; i++) {
        next[map->links[i].from + 1]++;
        next[map->links[i].to + 1]++;
    }
    for (uint32_t node = 0; node < map->nodes.count; node++)
        next[node + 1] += next[node];
    for (uint32_t i = 0; i < map->link_count; i++) {
        roadmap_link link = map->links[i];
        float length =
            (float)vec2_distance(map->nodes.items[link.from].at, map->nodes.items[link.to].at);
        map->edges[next[link.from]++] = (roadmap_edge){link.to, link.width, length, 0, 0};
        map->edges[next[link.to]++] = (roadmap_edge){link.from, link.width, length, 0, 0};
    }
    drop_twin_edges(map);
    return true;
}

uint32_t roadmap_component(const roadmap *map, uint32_t node, double radius)
{
    while (map->bonds[node].width > radius)
        node = map->bonds[node].parent;
    return node;
}

static void bond(roadmap *map, roadmap_link link)
{
    uint32_t a = roadmap_component(map, link.from, 0);
    uint32_t b = roadmap_component(map, link.to, 0);
    if (a == b)
        return;
    uint32_t smaller = map->bonds[a].size < map->bonds[b].size ? a : b;
    uint32_t larger = a + b - smaller;
    map->bonds[larger].size += map->bonds[smaller].size;
    map->bonds[smaller].parent = larger;
    map->bonds[smaller].width = link.width;
}

/* Kruskal's algorithm, widest first and without path compression, so that it keeps its history. */
static bool bond_nodes(roadmap *map, const allocator *memory)
{
    if (!RESERVE(memory, map->bonds, map->bond_capacity, map->nodes.count) ||
        !queue_reserve(&map->pending, memory, map->link_count))
        return false;
    for (uint32_t node = 0; node < map->nodes.count; node++)
        map->bonds[node] = (roadmap_bond){node, 1, 0};
    for (uint32_t i = 0; i < map->link_count; i++)
        if (map->links[i].width >= (float)map->most)
            bond(map, map->links[i]);
    for (uint32_t i = 0; i < map->link_count; i++) {
        roadmap_link link = map->links[i];
        if (link.width < (float)map->most &&
            roadmap_component(map, link.from, 0) != roadmap_component(map, link.to, 0))
            queue_push(&map->pending, link.width, i);
    }
    /* Heap sort: the narrowest leaves first, and takes the last place. */
    uint32_t count = map->pending.count;
    for (uint32_t left = count; left > 0; left--) {
        uint32_t link = queue_pop(&map->pending);
        map->pending.entries[left - 1] = link;
    }
    for (uint32_t i = 0; i < count; i++)
        bond(map, map->links[map->pending.entries[i]]);
    return true;
}

static double half_perimeter(box b)
{
    return b.high.x - b.low.x + b.high.y - b.low.y;
}

/* The changes since the last update, those that overlap as one; the world, if there was none. */
static uint32_t list_damages(roadmap *map, const site *s, damage *damages)
{
    const box world = box_around((vec2){0, 0}, 4 * WORLD_REACH);
    damages[0].walls = map->touched;
    uint32_t count = !box_is_empty(map->touched);
    for (uint64_t revision = map->revision; revision < s->revision && map->built; revision++) {
        box changed = site_change(s, revision);
        map->built = isfinite(changed.low.x);
        uint32_t nearest = 0;
        double least_waste = INFINITY;
        for (uint32_t i = 0; i < count; i++) {
            double waste = half_perimeter(box_union(changed, damages[i].walls)) -
                           half_perimeter(changed) - half_perimeter(damages[i].walls);
            nearest = waste < least_waste ? i : nearest;
            least_waste = lesser(waste, least_waste);
        }
        if (least_waste > 0 && count < MOST_DAMAGES)
            damages[count++].walls = changed;
        else
            damages[nearest].walls = box_union(damages[nearest].walls, changed);
    }
    if (!map->built) {
        map->nodes.count = map->link_count = 0;
        damages[0].walls = world;
        count = 1;
    }
    return count;
}

/* A landmark's node depends on walls all along its span, which may lead out of the region. */
static box with_spans(box region, const landmarks *marks, double margin)
{
    box grown = region;
    for (uint32_t i = 0; i < marks->count; i++) {
        box span = box_between(marks->spans[i].a, marks->spans[i].b);
        if (box_overlaps(region, span))
            grown = box_union(grown, box_grown(span, margin));
    }
    return grown;
}

bool roadmap_update(roadmap *map, const allocator *memory, uint32_t size_class, const site *s,
                    const landmarks *marks)
{
    if (map->built && map->revision == s->revision && box_is_empty(map->touched))
        return true;
    map->most = greatest_radius(size_class);
    map->least = size_class ? 0.98 * greatest_radius(size_class - 1) : 1e-3;
    damage damages[MOST_DAMAGES];
    uint32_t count = list_damages(map, s, damages);
    for (uint32_t i = 0; i < count; i++) {
        damages[i].nodes =
            with_spans(box_grown(damages[i].walls, roadmap_influence(map)), marks, 2 * map->most);
        damages[i].links = box_grown(damages[i].walls, 2 * map->most + 1e-3);
    }
    map->built = false;
    if (!replace_nodes(map, memory, s, marks, damages, count) || !index_nodes(map, memory))
        return false;
    drop_void_links(map, damages, count);
    for (uint32_t node = 0; node < map->nodes.count; node++)
        if (map->nodes.items[node].unlinked && !link_node(map, memory, s, node))
            return false;
    map->built = lay_edges(map, memory) && bond_nodes(map, memory);
    map->revision = s->revision;
    map->touched = box_empty();
    return map->built;
}

void roadmap_release(roadmap *map, const allocator *memory)
{
    void *blocks[] = {map->nodes.items, map->fresh.items,    map->spare.items, map->links,
                      map->edges,       map->first_edge,     map->numbers,     map->bonds,
                      map->boxes,       map->pending.entries};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        memory_release(memory, blocks[i]);
    *map = (roadmap){0};
}
