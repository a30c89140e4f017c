#include "geometry/shape.h"

static uint32_t pieces_of(segment edge)
{
    return (uint32_t)greater(1, ceil(vec2_distance(edge.a, edge.b) / LONGEST_WALL));
}

size_t shape_walls_needed(const segment *edges, uint32_t count)
{
    size_t needed = 0;
    for (uint32_t i = 0; i < count; i++)
        needed += pieces_of(edges[i]);
    return needed;
}

static bool allocate_walls(shape *s, const allocator *memory, size_t count)
{
    s->outline = memory_allocate(memory, count, sizeof *s->outline);
    s->walls = memory_allocate(memory, count, sizeof *s->walls);
    if (s->outline && s->walls)
        return true;
    shape_release(s, memory);
    return false;
}

bool shape_create(shape *s, const allocator *memory, shape_kind kind, const segment *edges,
                  uint32_t count, double radius)
{
    *s = (shape){.kind = kind, .enabled = true, .radius = radius, .place.turn = {1, 0}};
    if (!allocate_walls(s, memory, shape_walls_needed(edges, count)))
        return false;
    box bounds = box_empty();
    for (uint32_t i = 0; i < count; i++) {
        segment edge = edges[i];
        bounds = box_union(bounds, box_between(edge.a, edge.b));
        uint32_t pieces = pieces_of(edge);
        vec2 from = edge.a;
        for (uint32_t piece = 1; piece <= pieces; piece++) {
            vec2 to = piece == pieces
                          ? edge.b
                          : vec2_along(edge.a, vec2_sub(edge.b, edge.a), (double)piece / pieces);
            s->outline[s->wall_count++] =
                kind == SHAPE_BOUNDARY ? (segment){to, from} : (segment){from, to};
            from = to;
        }
    }
    s->place.pivot = box_centre(bounds);
    return true;
}

void shape_release(shape *s, const allocator *memory)
{
    memory_release(memory, s->outline);
    memory_release(memory, s->walls);
    *s = (shape){0};
}

static vec2 placed(vec2 point, pose place)
{
    if (place.turn.x != 1 || place.turn.y != 0)
        point = vec2_add(place.pivot, vec2_rotate(vec2_sub(point, place.pivot), place.turn));
    return vec2_add(point, place.shift);
}

box shape_bounds_at(const shape *s, pose place)
{
    box bounds = box_empty();
    for (uint32_t i = 0; i < s->wall_count; i++)
        bounds = box_union(
            bounds, box_between(placed(s->outline[i].a, place), placed(s->outline[i].b, place)));
    return box_grown(bounds, s->radius);
}

void shape_lay_walls(shape *s, uint32_t slot)
{
    static const uint32_t wall_kinds[SHAPE_KINDS] = {WALL_FACE, WALL_FACE, WALL_FREE, WALL_BODY};
    s->bounds = box_empty();
    for (uint32_t i = 0; i < s->wall_count; i++) {
        segment line = {placed(s->outline[i].a, s->place), placed(s->outline[i].b, s->place)};
        s->walls[i] = (wall){line,
                             s->radius,
                             slot,
                             i,
                             wall_kinds[s->kind],
                             (float)s->velocity.x,
                             (float)s->velocity.y};
        s->bounds = box_union(s->bounds, wall_box(&s->walls[i]));
    }
}

void shape_save(const shape *s, writer *out)
{
    write_u32(out, s->kind);
    write_u32(out, s->enabled);
    write_u32(out, s->restless);
    write_double(out, s->radius);
    write_vec2(out, s->place.pivot);
    write_vec2(out, s->place.turn);
    write_vec2(out, s->place.shift);
    write_vec2(out, s->velocity);
    write_user_data(out, s->user_data);
    write_u32(out, s->wall_count);
    for (uint32_t i = 0; i < s->wall_count; i++) {
        write_vec2(out, s->outline[i].a);
        write_vec2(out, s->outline[i].b);
    }
}

bool shape_load(shape *s, const allocator *memory, reader *in)
{
    *s = (shape){.kind = (shape_kind)read_below(in, SHAPE_KINDS)};
    s->enabled = read_below(in, 2);
    s->restless = read_below(in, 2);
    s->radius = read_double(in, 0, WORLD_REACH);
    s->place.pivot = read_vec2(in, 2 * WORLD_REACH);
    s->place.turn = read_vec2(in, 1 + 1e-9);
    s->place.shift = read_vec2(in, 4 * WORLD_REACH);
    s->velocity = read_vec2(in, 1000);
    s->user_data = read_u64(in);
    uint32_t count = read_count(in, sizeof(segment));
    if (!read_check(in, count > 0 && count <= MOST_WALLS &&
                            fabs(vec2_length(s->place.turn) - 1) < 1e-9))
        return true;
    if (!allocate_walls(s, memory, count))
        return false;
    for (; s->wall_count < count; s->wall_count++) {
        segment *line = &s->outline[s->wall_count];
        line->a = read_vec2(in, 2 * WORLD_REACH);
        line->b = read_vec2(in, 2 * WORLD_REACH);
        read_check(in, vec2_distance(line->a, line->b) < LONGEST_WALL + 1e-6);
    }
    box bounds = shape_bounds_at(s, s->place);
    box world = box_around((vec2){0, 0}, WORLD_REACH + 100);
    read_check(in, box_contains(world, bounds.low) && box_contains(world, bounds.high));
    return true;
}
