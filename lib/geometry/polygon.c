#include "geometry/polygon.h"

#include "geometry/box_tree.h"

/* Pairs of edges that the checks may compare: about a second's work. */
#define MOST_COMPARISONS 100000000

/* m. A point this near an edge lies on it. */
#define ON_EDGE 1e-9

static uint32_t ring_begin(const polygon *area, uint32_t ring)
{
    return ring ? area->ring_ends[ring - 1] : 0;
}

static bool is_lower(vec2 a, vec2 b)
{
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* Repeated and collinear vertices add nothing, nor does the tip of a spike without width. */
static bool is_corner(vec2 before, vec2 at, vec2 after)
{
    return segment_side((segment){before, at}, after) != 0;
}

static void reverse(segment *ring, uint32_t count)
{
    for (uint32_t i = 0; i < count / 2; i++) {
        vec2 held = ring[i].a;
        ring[i].a = ring[count - 1 - i].a;
        ring[count - 1 - i].a = held;
    }
}

static void join(segment *ring, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        ring[i].b = ring[(i + 1) % count].a;
}

/* Writes the ring's corners anticlockwise from the lowest; returns how many there are. */
static uint32_t trace_ring(segment *ring, const vec2 *points, uint32_t size)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < size; i++) {
        while (count >= 2 && !is_corner(ring[count - 2].a, ring[count - 1].a, points[i]))
            count--;
        if (!count || !vec2_equal(ring[count - 1].a, points[i]))
            ring[count++].a = points[i];
    }
    uint32_t first = 0;
    while (count - first >= 3) {
        if (!is_corner(ring[count - 2].a, ring[count - 1].a, ring[first].a))
            count--;
        else if (!is_corner(ring[count - 1].a, ring[first].a, ring[first + 1].a))
            first++;
        else
            break;
    }
    count -= first;
    if (count < 3)
        return 0;
    memmove(ring, ring + first, count * sizeof *ring);

    uint32_t lowest = 0;
    for (uint32_t i = 1; i < count; i++)
        if (is_lower(ring[i].a, ring[lowest].a))
            lowest = i;
    reverse(ring, lowest);
    reverse(ring + lowest, count - lowest);
    reverse(ring, count);
    if (segment_side((segment){ring[count - 1].a, ring[0].a}, ring[1].a) < 0)
        reverse(ring + 1, count - 1);
    join(ring, count);
    return count;
}

typedef struct survey {
    const polygon *area;
    box_tree edges;
    int64_t comparisons_left;
} survey;

static polygon_fault find_crossing(survey *s, uint32_t ring, vec2 *where)
{
    uint32_t begin = ring_begin(s->area, ring);
    uint32_t end = s->area->ring_ends[ring];
    for (uint32_t i = begin; i < end; i++) {
        segment edge = s->area->edges[i];
        box_query query = box_query_along(edge, 0);
        *where = edge.a;
        for (uint32_t node = 0, j; (j = box_tree_next(&s->edges, &query, &node)) != NO_ITEM;) {
            if (--s->comparisons_left < 0)
                return POLYGON_TANGLED;
            if (j <= i)
                continue;
            bool adjacent = j == i + 1 || (i == begin && j == end - 1);
            segment other = s->area->edges[j];
            if (j < end ? !adjacent && segments_distance_squared(edge, other) == 0
                        : segments_cross(edge, other))
                return POLYGON_CROSSES;
        }
    }
    return POLYGON_OK;
}

static bool lies_on(segment edge, vec2 point)
{
    return segment_distance_squared(edge, point) < ON_EDGE * ON_EDGE;
}

/* Whether an odd number of other rings surround a point; -1 if it lies on one of them. */
static int parity_at(survey *s, uint32_t begin, uint32_t end, vec2 point)
{
    box_query ray = box_query_in(box_grown(box_between(point, (vec2){INFINITY, point.y}), ON_EDGE));
    int parity = 0;
    for (uint32_t node = 0, j; (j = box_tree_next(&s->edges, &ray, &node)) != NO_ITEM;) {
        s->comparisons_left--;
        if (j >= begin && j < end)
            continue;
        if (lies_on(s->area->edges[j], point))
            return -1;
        parity ^= segment_winding(s->area->edges[j], point) != 0;
    }
    return parity;
}

static polygon_fault find_whether_hole(survey *s, uint32_t ring, bool *hole)
{
    uint32_t begin = ring_begin(s->area, ring);
    uint32_t end = s->area->ring_ends[ring];
    for (uint32_t i = begin; i < end && s->comparisons_left >= 0; i++) {
        segment edge = s->area->edges[i];
        int parity = parity_at(s, begin, end, box_centre(box_between(edge.a, edge.b)));
        *hole = parity == 1;
        if (parity >= 0)
            return POLYGON_OK;
    }
    return s->comparisons_left < 0 ? POLYGON_TANGLED : POLYGON_CROSSES;
}

/* A point of the edge just beyond `from`. */
static vec2 just_beyond(segment edge, vec2 from)
{
    const double step = 1e-4; /* m */
    double left = vec2_distance(from, edge.b);
    return vec2_along(from, vec2_sub(edge.b, from), left > 2 * step ? step / left : 0.5);
}

/*
 * Rings can also cross at a corner or along a shared stretch, where no two edges do. So wherever a
 * ring touches another, it must go on at the same side of the others as before.
 */
static polygon_fault find_change_of_side(survey *s, uint32_t ring, bool hole, vec2 *where)
{
    uint32_t begin = ring_begin(s->area, ring);
    uint32_t end = s->area->ring_ends[ring];
    for (uint32_t i = begin; i < end; i++) {
        segment edge = s->area->edges[i];
        box_query query = box_query_along(edge, ON_EDGE);
        for (uint32_t node = 0, j; (j = box_tree_next(&s->edges, &query, &node)) != NO_ITEM;) {
            if (--s->comparisons_left < 0)
                return POLYGON_TANGLED;
            if (j >= begin && j < end)
                continue;
            segment other = s->area->edges[j];
            bool at_its_corner = lies_on(edge, other.a) && !vec2_equal(other.a, edge.b);
            bool at_our_corner = lies_on(other, edge.a) && !vec2_equal(edge.a, other.b);
            if (!at_its_corner && !at_our_corner)
                continue;
            *where = at_its_corner ? other.a : edge.a;
            int wrong_side = hole ? 0 : 1;
            if (parity_at(s, begin, end, just_beyond(edge, *where)) == wrong_side)
                return POLYGON_CROSSES;
        }
    }
    return POLYGON_OK;
}

static polygon_fault check_and_turn_holes(polygon *area, const allocator *memory, vec2 *where)
{
    survey s = {area, {0}, MOST_COMPARISONS};
    bool *hole = memory_allocate(memory, area->ring_count, sizeof *hole);
    polygon_fault fault = POLYGON_NO_MEMORY;
    if (hole && box_tree_reserve(&s.edges, memory, area->edge_count)) {
        for (uint32_t i = 0; i < area->edge_count; i++) {
            s.edges.leaves[i] = (box_node){box_between(area->edges[i].a, area->edges[i].b), 0, i};
            area->bounds = box_union(area->bounds, s.edges.leaves[i].bounds);
        }
        box_tree_build(&s.edges, area->edge_count);
        fault = POLYGON_OK;
    }
    for (uint32_t ring = 0; ring < area->ring_count && !fault; ring++) {
        fault = find_crossing(&s, ring, where);
        if (!fault)
            fault = find_whether_hole(&s, ring, &hole[ring]);
        if (!fault && area->ring_count > 1)
            fault = find_change_of_side(&s, ring, hole[ring], where);
    }
    for (uint32_t ring = 0; ring < area->ring_count && !fault; ring++) {
        if (hole[ring]) {
            uint32_t begin = ring_begin(area, ring);
            reverse(area->edges + begin + 1, area->ring_ends[ring] - begin - 1);
            join(area->edges + begin, area->ring_ends[ring] - begin);
        }
    }
    box_tree_release(&s.edges, memory);
    memory_release(memory, hole);
    return fault;
}

polygon_fault polygon_create(polygon *area, const allocator *memory, const vec2 *points,
                             const uint32_t *ring_sizes, uint32_t ring_count, vec2 *where)
{
    size_t total = 0;
    for (uint32_t ring = 0; ring < ring_count; ring++)
        total += ring_sizes[ring];
    *area = (polygon){.bounds = box_empty()};
    *where = (vec2){0, 0};
    area->edges = memory_allocate(memory, total, sizeof *area->edges);
    area->ring_ends = memory_allocate(memory, ring_count, sizeof *area->ring_ends);
    polygon_fault fault = ring_count ? POLYGON_OK : POLYGON_NO_AREA;
    if (!area->edges || !area->ring_ends)
        fault = POLYGON_NO_MEMORY;
    for (uint32_t ring = 0; ring < ring_count && !fault; points += ring_sizes[ring++]) {
        uint32_t count = trace_ring(area->edges + area->edge_count, points, ring_sizes[ring]);
        area->edge_count += count;
        area->ring_ends[area->ring_count++] = area->edge_count;
        if (ring_sizes[ring])
            *where = points[0];
        if (!count)
            fault = POLYGON_NO_AREA;
    }
    if (!fault)
        fault = check_and_turn_holes(area, memory, where);
    if (fault)
        polygon_release(area, memory);
    return fault;
}

void polygon_release(polygon *area, const allocator *memory)
{
    memory_release(memory, area->edges);
    memory_release(memory, area->ring_ends);
    *area = (polygon){.bounds = box_empty()};
}

bool polygon_contains(const polygon *area, vec2 point)
{
    if (!box_contains(area->bounds, point))
        return false;
    int winding = 0;
    for (uint32_t i = 0; i < area->edge_count; i++)
        winding += segment_winding(area->edges[i], point);
    return winding != 0;
}

bool polygon_meets(const polygon *area, segment path)
{
    if (!box_overlaps(area->bounds, box_between(path.a, path.b)))
        return false;
    for (uint32_t i = 0; i < area->edge_count; i++)
        if (segments_cross(area->edges[i], path))
            return true;
    return polygon_contains(area, path.b);
}

vec2 polygon_nearest(const polygon *area, vec2 point)
{
    if (polygon_contains(area, point))
        return point;
    vec2 nearest = point;
    double least = INFINITY;
    for (uint32_t i = 0; i < area->edge_count; i++) {
        double distance = segment_distance_squared(area->edges[i], point);
        if (distance < least) {
            least = distance;
            nearest = segment_nearest(area->edges[i], point);
        }
    }
    return nearest;
}

double polygon_area(const polygon *area)
{
    double twice = 0;
    for (uint32_t i = 0; i < area->edge_count; i++)
        twice += segment_side(area->edges[i], area->bounds.low);
    return twice / 2;
}

void polygon_save(const polygon *area, writer *out)
{
    write_u32(out, area->ring_count);
    for (uint32_t ring = 0; ring < area->ring_count; ring++)
        write_u32(out, area->ring_ends[ring] - ring_begin(area, ring));
    write_u32(out, area->edge_count);
    for (uint32_t i = 0; i < area->edge_count; i++)
        write_vec2(out, area->edges[i].a);
}

bool polygon_load(polygon *area, const allocator *memory, reader *in)
{
    *area = (polygon){.bounds = box_empty()};
    uint32_t ring_count = read_count(in, sizeof(uint32_t));
    uint32_t *sizes = memory_allocate(memory, ring_count, sizeof *sizes);
    if (!sizes)
        return false;
    uint64_t total = 0;
    for (uint32_t ring = 0; ring < ring_count; ring++) {
        sizes[ring] = read_u32(in);
        total += sizes[ring];
    }
    uint32_t count = read_count(in, sizeof(vec2));
    vec2 *points = memory_allocate(memory, count, sizeof *points);
    polygon_fault fault = points ? POLYGON_OK : POLYGON_NO_MEMORY;
    for (uint32_t i = 0; points && i < count; i++)
        points[i] = read_vec2(in, 2 * WORLD_REACH);
    if (points && read_check(in, count == total && count <= MOST_VERTICES)) {
        vec2 where;
        fault = polygon_create(area, memory, points, sizes, ring_count, &where);
        read_check(in, fault == POLYGON_OK || fault == POLYGON_NO_MEMORY);
    }
    memory_release(memory, sizes);
    memory_release(memory, points);
    return fault != POLYGON_NO_MEMORY;
}
