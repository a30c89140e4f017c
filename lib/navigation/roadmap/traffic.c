#include "navigation/roadmap/traffic.h"

#include "geometry/polygon.h"

#define SAMPLE_SPACING 0.7 /* m */

enum {
    MOST_SAMPLES = 256,
    MOST_PEOPLE_IN_CELL = 600,
    /* Smaller crowds get a cell each. Larger ones get one for four, which is enough for a jam. */
    FEW_PEOPLE = 16384,
};

static uint32_t size_for(uint32_t people)
{
    return 2 * (people < FEW_PEOPLE ? people + 1 : FEW_PEOPLE + (people - FEW_PEOPLE) / 4);
}

bool traffic_reserve(traffic *map, const allocator *memory, uint32_t people)
{
    return RESERVE(memory, map->cells, map->capacity, size_for(people));
}

void traffic_clear(traffic *map, uint32_t people)
{
    if (map->count)
        memset(map->cells, 0, map->size * sizeof *map->cells);
    map->size = size_for(people);
    map->count = 0;
}

void traffic_release(traffic *map, const allocator *memory)
{
    memory_release(memory, map->cells);
    *map = (traffic){0};
}

/* Places 65,536 m apart share a key. */
static uint32_t key_of(vec2 at)
{
    const double shift = 4 * WORLD_REACH; /* so that truncation rounds down */
    return (uint32_t)(at.x + shift) << 16 | ((uint32_t)(at.y + shift) & 0xffffU);
}

static vec2 corner_of_square(vec2 at)
{
    return (vec2){floor(at.x), floor(at.y)};
}

static bool is_in_sight(const traffic_cell *cell, const site *walls, vec2 from)
{
    if (!cell->walled)
        return true;
    vec2 first =
        vec2_along(corner_of_square(from), (vec2){cell->x + 0.5, cell->y + 0.5}, 1 / 256.0);
    return site_is_clear(walls, (segment){from, first}, 0, WALLS_BUILT);
}

/* The first cell of the point's square that can be seen from it, or else a vacant one. */
static traffic_cell *cell_for(const traffic *map, const site *walls, vec2 point)
{
    uint32_t key = key_of(point);
    uint32_t hash = (uint32_t)(key * 0x9e3779b97f4a7c15U >> 32);
    uint32_t at = (uint32_t)((uint64_t)hash * map->size >> 32);
    while (map->cells[at].people &&
           (map->cells[at].key != key || !is_in_sight(&map->cells[at], walls, point)))
        at = at + 1 == map->size ? 0 : at + 1;
    return &map->cells[at];
}

static bool walls_meet_square(const site *walls, vec2 corner)
{
    box square = {corner, vec2_add(corner, (vec2){1, 1})};
    for (wall_cursor c = site_walls(walls, box_query_in(square), WALLS_BUILT); wall_next(&c);) {
        box_query along = box_query_along(c.wall->line, c.wall->radius);
        if (box_query_meets(&along, square))
            return true;
    }
    return false;
}

void traffic_note(traffic *map, const site *walls, vec2 at, double pace)
{
    if (pace >= FREE_PACE)
        return;
    traffic_cell *cell = cell_for(map, walls, at);
    if (!cell->people) {
        if (2 * (map->count + 1) > map->size)
            return;
        box near = box_around(at, 1);
        map->bounds = map->count++ ? box_union(map->bounds, near) : near;
        vec2 corner = corner_of_square(at);
        *cell = (traffic_cell){.key = key_of(at),
                               .x = (uint8_t)lesser(256 * (at.x - corner.x), 255),
                               .y = (uint8_t)lesser(256 * (at.y - corner.y), 255),
                               .walled = walls_meet_square(walls, corner)};
    }
    if (cell->people < MOST_PEOPLE_IN_CELL) {
        cell->people++;
        cell->paces = (uint16_t)(cell->paces + (int)(100 * greater(pace, 0) + 0.5));
    }
}

/* With u = v / √(e_s/e_w), eq. 5 over its least value is (1/u + u) / 2, whatever e_s and e_w. */
static double surcharge_per_metre(traffic_cell cell, traffic_rules rules)
{
    double pace = greater(cell.paces / (100.0 * cell.people), rules.least_pace);
    double fullness = cell.people < rules.crowded ? cell.people / rules.crowded : 1;
    return ((1 / pace + pace) / 2 - 1) * fullness * fullness;
}

/* Narrows the part [first, last] of a line to where one coordinate is from `low` to `high`. */
static void clip(double start, double run, double low, double high, double *first, double *last)
{
    if (fabs(run) < 1e-9)
        return;
    double a = (low - start) / run;
    double b = (high - start) / run;
    *first = greater(*first, lesser(a, b));
    *last = lesser(*last, greater(a, b));
}

double traffic_surcharge(const traffic *map, const site *walls, traffic_rules rules, segment line)
{
    if (!map->count || !box_overlaps(map->bounds, box_between(line.a, line.b)))
        return 0;
    vec2 run = vec2_sub(line.b, line.a);
    double first = 0;
    double last = 1;
    clip(line.a.x, run.x, map->bounds.low.x, map->bounds.high.x, &first, &last);
    clip(line.a.y, run.y, map->bounds.low.y, map->bounds.high.y, &first, &last);
    double length = (last - first) * vec2_length(run);
    if (length <= 0)
        return 0;
    int samples = 1 + (int)lesser(length / SAMPLE_SPACING, MOST_SAMPLES - 1);
    vec2 stride = vec2_scale(run, (last - first) / samples);
    vec2 at = vec2_along(vec2_along(line.a, run, first), stride, 0.5);
    double sum = 0;
    for (int i = 0; i < samples; i++, at = vec2_add(at, stride)) {
        const traffic_cell *cell = cell_for(map, walls, at);
        if (cell->people)
            sum += surcharge_per_metre(*cell, rules);
    }
    return sum * length / samples;
}

void traffic_save(const traffic *map, writer *out)
{
    write_u32(out, map->count);
    if (!map->count)
        return;
    write_vec2(out, map->bounds.low);
    write_vec2(out, map->bounds.high);
    write_u32(out, map->size);
    for (uint32_t i = 0; i < map->size; i++) {
        write_bits(out, map->cells[i].people, 2);
        if (map->cells[i].people) {
            write_bits(out, map->cells[i].paces, 2);
            write_u32(out, map->cells[i].key);
            write_bits(out, map->cells[i].x, 1);
            write_bits(out, map->cells[i].y, 1);
            write_bits(out, map->cells[i].walled, 1);
        }
    }
}

bool traffic_load(traffic *map, const allocator *memory, reader *in)
{
    uint32_t count = read_u32(in);
    if (!count)
        return true;
    map->bounds.low = read_vec2(in, 2 * WORLD_REACH);
    map->bounds.high = read_vec2(in, 2 * WORLD_REACH);
    uint32_t size = read_count(in, 2);
    if (!RESERVE(memory, map->cells, map->capacity, size))
        return false;
    for (; map->size < size; map->size++) {
        traffic_cell *cell = &map->cells[map->size];
        cell->people = (uint16_t)read_bits(in, 2);
        if (cell->people) {
            cell->paces = (uint16_t)read_bits(in, 2);
            cell->key = read_u32(in);
            if (in->format >= 2) {
                cell->x = (uint8_t)read_bits(in, 1);
                cell->y = (uint8_t)read_bits(in, 1);
                cell->walled = read_bits(in, 1) != 0;
            }
            map->count++;
        }
    }
    read_check(in, map->count == count && count <= size / 2);
    return true;
}
