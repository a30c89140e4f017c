/* Where the roadmap's nodes go. Nothing here depends on the order in which walls are visited. */
#include "base/maths.h"
#include "navigation/roadmap/roadmap.h"

/* In units of the class's greatest radius. */
#define CORNER_OFFSET 1.4 /* from a corner to its nodes */
#define WIDE_GAP 3.0      /* wider gaps need no node in them */
#define TIGHT_GAP 2.3     /* narrower ones can only be entered straight on */

#define GRID 8192.0   /* nodes per metre: twins that differ by rounding become one */
#define TOUCHING 1e-6 /* m */

enum {
    SAMPLES = 8,
    REFINEMENTS = 7,
    MOST_SPANS_PER_EDGE = 64,
    MOST_FAN_NODES = 256
};

typedef struct placer {
    roadmap *map;
    const allocator *memory;
    const site *site;
    box region;
    bool failed;
} placer;

/* The directions in which a corner is the nearest point of the walls that meet in it. */
typedef struct wedge {
    vec2 middle;
    double spread; /* radians to each side; not positive if the corner is hollow, flat or buried */
} wedge;

double roadmap_influence(const roadmap *map)
{
    return (WIDE_GAP + 1) * map->most;
}

static uint64_t hilbert_key(uint32_t x, uint32_t y)
{
    uint64_t key = 0;
    for (int bit = 31; bit >= 0; bit--) {
        uint32_t east = (x >> bit) & 1U;
        uint32_t north = (y >> bit) & 1U;
        key = key << 2 | ((3 * east) ^ north);
        if (!north) {
            uint32_t flip = 0U - east;
            uint32_t held = x ^ flip;
            x = y ^ flip;
            y = held;
        }
    }
    return key;
}

static void place(placer *p, vec2 wanted)
{
    const double middle = 0x1p31;
    vec2 cell = {floor(wanted.x * GRID + 0.5), floor(wanted.y * GRID + 0.5)};
    vec2 at = vec2_scale(cell, 1 / GRID);
    if (!box_contains(p->region, at) || !is_in_world(at))
        return;
    double room = room_at(p->site, at, p->map->most);
    if (room <= p->map->least || !site_is_walkable(p->site, at))
        return;
    node_list *fresh = &p->map->fresh;
    if (!RESERVE(p->memory, fresh->items, fresh->capacity, (size_t)fresh->count + 1)) {
        p->failed = true;
        return;
    }
    fresh->items[fresh->count++] =
        (roadmap_node){.key = hilbert_key((uint32_t)(cell.x + middle), (uint32_t)(cell.y + middle)),
                       .at = at,
                       .room = (float)room,
                       .unlinked = ALL_CONES};
}

static vec2 part_way(segment line, double part)
{
    return vec2_along(line.a, vec2_sub(line.b, line.a), part);
}

/* Climbs from a sample of the line to the nearby point with most room. */
static vec2 climb(const site *s, segment line, double part, double room, double enough)
{
    double step = 1.0 / SAMPLES;
    for (int i = 0; i < REFINEMENTS && room < enough; i++) {
        step /= 2;
        double centre = part;
        for (int side = -1; side <= 1; side += 2) {
            double tried = clamped(centre + side * step, 0, 1);
            double found = room_at(s, part_way(line, tried), enough);
            if (found > room + 1e-9) {
                room = found;
                part = tried;
            }
        }
    }
    return part_way(line, part);
}

/* A node as far along the ray as the room keeps growing: at its end, or midway between walls. */
static void place_on_ray(placer *p, segment ray)
{
    double length = vec2_distance(ray.a, ray.b);
    if (room_at(p->site, ray.b, length) > length - TOUCHING) {
        place(p, ray.b);
        return;
    }
    double room = 0;
    int sample = 0;
    for (; sample < SAMPLES; sample++) {
        double next = room_at(p->site, part_way(ray, (sample + 1.0) / SAMPLES), length);
        if (next < room + 1e-9)
            break;
        room = next;
    }
    if (sample > 0)
        place(p, climb(p->site, ray, (double)sample / SAMPLES, room, length));
}

static void place_on_span(placer *p, segment span)
{
    double most = 0;
    double best = 0.5;
    for (int i = 0; i <= SAMPLES && most < p->map->most; i++) {
        int outwards = i % 2 ? (i + 1) / 2 : -i / 2;
        double part = 0.5 + (double)outwards / SAMPLES;
        double room = room_at(p->site, part_way(span, part), p->map->most);
        if (room > most + 1e-9 && site_is_walkable(p->site, part_way(span, part))) {
            most = room;
            best = part;
        }
    }
    vec2 widest = most > 0 ? climb(p->site, span, best, most, p->map->most) : part_way(span, best);
    place(p, widest);
    if (most < p->map->most && !vec2_equal(span.a, span.b)) { /* it may be reached from outside */
        vec2 out = vec2_unit(vec2_left(vec2_sub(span.a, span.b)));
        place_on_ray(p, (segment){widest, vec2_along(widest, out, CORNER_OFFSET * p->map->most)});
    }
}

/* Whether `w` comes before `other` by where it lies, which unlike its slot has no history. */
static bool lies_before(const wall *w, const wall *other)
{
    const double mine[] = {w->line.a.x, w->line.a.y, w->line.b.x, w->line.b.y};
    const double theirs[] = {other->line.a.x, other->line.a.y, other->line.b.x, other->line.b.y};
    for (size_t i = 0; i < COUNT_OF(mine); i++)
        if (mine[i] != theirs[i])
            return mine[i] < theirs[i];
    return false;
}

/* Empty also if another wall ends in the same corner and is the one to deal with it. */
static wedge wedge_at(const site *s, const wall *own, vec2 corner)
{
    vec2 back = vec2_sub(vec2_add(own->line.a, own->line.b), vec2_scale(corner, 2));
    if (vec2_length(back) <= TOUCHING)
        return (wedge){{1, 0}, PI};
    back = vec2_unit(back);
    double low = 0;
    double high = 0;
    for (wall_cursor c = site_walls(s, box_query_in(box_around(corner, TOUCHING)), WALLS_ALL);
         wall_next(&c);) {
        if (c.wall->radius != own->radius || segment_distance(c.wall->line, corner) > TOUCHING)
            continue;
        for (int end = 0; end < 2; end++) {
            vec2 arm = vec2_sub(end ? c.wall->line.b : c.wall->line.a, corner);
            if (vec2_length(arm) > TOUCHING) {
                double angle = maths_angle((vec2){vec2_dot(back, arm), vec2_cross(back, arm)});
                low = lesser(low, angle);
                high = greater(high, angle);
            } else if (vec2_dot(arm, arm) == 0 && lies_before(c.wall, own) &&
                       vec2_distance(c.wall->line.a, c.wall->line.b) > TOUCHING) {
                return (wedge){{1, 0}, 0};
            }
        }
    }
    return (wedge){vec2_rotate(vec2_scale(back, -1), maths_direction((low + high) / 2)),
                   (PI - (high - low)) / 2};
}

/* Nodes round a corner, close enough together that the chords between them clear it. */
static void place_fan(placer *p, vec2 corner, double radius, wedge open)
{
    double offset = CORNER_OFFSET * p->map->most;
    double step = radius > 0 ? lesser(PI / 3, sqrt(3 * offset / (radius + offset))) : PI / 2;
    int count = (int)clamped(ceil(2 * open.spread / step - 0.1), 1, MOST_FAN_NODES);
    for (int i = 0; i < count; i++) {
        vec2 out =
            vec2_rotate(open.middle, maths_direction(open.spread * (2 * i + 1 - count) / count));
        place_on_ray(p, (segment){vec2_along(corner, out, radius),
                                  vec2_along(corner, out, radius + offset)});
    }
}

/* A node straight out from the middle of a gap, as far as its half width stays free. */
static void place_mouth(placer *p, vec2 middle, vec2 out, double half_width)
{
    for (int halving = 0; halving < 3; halving++) {
        vec2 mouth = vec2_along(middle, out, p->map->most / (1 << halving));
        if (site_is_clear(p->site, (segment){middle, mouth}, half_width - 1e-3, WALLS_ALL)) {
            place(p, mouth);
            return;
        }
    }
}

/* Passages are narrowest between a corner and a wall, so nodes there decide who gets through. */
static void place_gaps(placer *p, vec2 corner, double radius)
{
    double widest = WIDE_GAP * p->map->most;
    box near = box_around(corner, radius + widest);
    for (wall_cursor c = site_walls(p->site, box_query_in(near), WALLS_ALL); wall_next(&c);) {
        vec2 across = vec2_sub(segment_nearest(c.wall->line, corner), corner);
        double gap = vec2_length(across) - radius - c.wall->radius;
        if (gap <= 2 * p->map->least || gap >= widest)
            continue;
        across = vec2_unit(across);
        vec2 middle = vec2_along(corner, across, radius + gap / 2);
        if (room_at(p->site, middle, gap / 2) < gap / 2 - TOUCHING)
            continue;
        place(p, middle);
        for (int side = -1; side <= 1 && gap < TIGHT_GAP * p->map->most; side += 2)
            place_mouth(p, middle, vec2_scale(vec2_left(across), side), gap / 2);
    }
}

static void place_round(placer *p, const wall *w, vec2 corner)
{
    if (!box_overlaps(p->region, box_around(corner, w->radius + roadmap_influence(p->map))))
        return;
    wedge open = wedge_at(p->site, w, corner);
    if (open.spread < 1e-6)
        return;
    place_fan(p, corner, w->radius, open);
    place_gaps(p, corner, w->radius);
}

bool roadmap_place_nodes(roadmap *map, const allocator *memory, const site *s,
                         const landmarks *marks, box region)
{
    placer p = {map, memory, s, region, false};
    box near = box_grown(region, roadmap_influence(map));
    for (wall_cursor c = site_walls(s, box_query_in(near), WALLS_ALL); wall_next(&c);) {
        place_round(&p, c.wall, c.wall->line.a);
        if (!vec2_equal(c.wall->line.a, c.wall->line.b))
            place_round(&p, c.wall, c.wall->line.b);
    }
    for (uint32_t i = 0; i < marks->count; i++)
        if (box_overlaps(near, box_between(marks->spans[i].a, marks->spans[i].b)))
            place_on_span(&p, marks->spans[i]);
    return !p.failed;
}

bool landmarks_add(landmarks *marks, const allocator *memory, const polygon *area, double inset,
                   double spacing)
{
    for (uint32_t i = 0; i < area->edge_count; i++) {
        segment edge = area->edges[i];
        double length = vec2_distance(edge.a, edge.b);
        vec2 along = vec2_unit(vec2_sub(edge.b, edge.a));
        vec2 shift = vec2_scale(vec2_left(along), inset);
        double trim = lesser(inset, length / 2); /* when negative, reaches round the corners */
        segment rim = {vec2_along(vec2_add(edge.a, shift), along, trim),
                       vec2_along(vec2_add(edge.b, shift), along, -trim)};
        uint32_t pieces = (uint32_t)clamped(ceil(length / spacing), 1, MOST_SPANS_PER_EDGE);
        if (!RESERVE(memory, marks->spans, marks->capacity, (size_t)marks->count + pieces + 1))
            return false;
        marks->spans[marks->count++] = (segment){rim.a, rim.a};
        for (uint32_t piece = 0; piece < pieces; piece++)
            marks->spans[marks->count++] = (segment){part_way(rim, (double)piece / pieces),
                                                     part_way(rim, (piece + 1.0) / pieces)};
    }
    return true;
}
