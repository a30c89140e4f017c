#include "geometry/box_tree.h"

#include "base/random.h"

bool box_tree_reserve(box_tree *tree, const allocator *memory, size_t count)
{
    return RESERVE(memory, tree->leaves, tree->leaf_capacity, count) &&
           RESERVE(memory, tree->nodes, tree->node_capacity, 2 * count);
}

void box_tree_release(box_tree *tree, const allocator *memory)
{
    memory_release(memory, tree->nodes);
    memory_release(memory, tree->leaves);
    *tree = (box_tree){0};
}

static bool precedes(const box_node *a, const box_node *b, bool by_x)
{
    vec2 first = box_centre(a->bounds);
    vec2 second = box_centre(b->bounds);
    double lead = by_x ? second.x - first.x : second.y - first.y;
    return lead > 0 || (lead == 0 && a->item < b->item);
}

static void swap(box_node *a, box_node *b)
{
    box_node held = *a;
    *a = *b;
    *b = held;
}

/* Quickselect: puts the lesser half of the leaves first. */
static void halve(box_node *leaves, uint32_t count, bool by_x)
{
    uint32_t low = 0;
    uint32_t high = count - 1;
    while (low < high) {
        swap(&leaves[low + random_bits(count, low, high) % (high - low + 1)], &leaves[high]);
        uint32_t place = low;
        for (uint32_t i = low; i < high; i++)
            if (precedes(&leaves[i], &leaves[high], by_x))
                swap(&leaves[i], &leaves[place++]);
        swap(&leaves[place], &leaves[high]);
        if (place == count / 2)
            return;
        if (place < count / 2)
            low = place + 1;
        else
            high = place - 1;
    }
}

void box_tree_build(box_tree *tree, uint32_t count)
{
    struct span {
        uint32_t first, count;
    } pending[64] = {{0, count}};
    tree->node_count = 0;
    for (int depth = count > 0; depth > 0;) {
        struct span span = pending[--depth];
        box_node *leaves = tree->leaves + span.first;
        box bounds = leaves[0].bounds;
        for (uint32_t i = 1; i < span.count; i++)
            bounds = box_union(bounds, leaves[i].bounds);
        tree->nodes[tree->node_count] = (box_node){bounds, tree->node_count + 2 * span.count - 1,
                                                   span.count == 1 ? leaves[0].item : NO_ITEM};
        tree->node_count++;
        if (span.count > 1) {
            uint32_t half = span.count / 2;
            halve(leaves, span.count, bounds.high.x - bounds.low.x > bounds.high.y - bounds.low.y);
            pending[depth++] = (struct span){span.first + half, span.count - half};
            pending[depth++] = (struct span){span.first, half};
        }
    }
}
