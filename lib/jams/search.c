#include "jams/search.h"

#include "geometry/polygon.h"
#include "surfaces/sight.h"

#define LEAST_SPACING 0.08 /* m between cells, which are otherwise one clearance apart */
#define MOUTH_COSINE 0.8   /* of the angle that the mouth of a pocket spans to each side */
#define TOLERANCE 1e-3     /* m by which a gap may seem too narrow */

enum {
    TABLE_SIZE = 2 * SEARCH_CELLS,
    LONGEST_SHORTCUT = 24 /* cells */
};

bool search_reserve(search *s, const allocator *memory)
{
    if (!s->cells)
        s->cells = memory_allocate(memory, SEARCH_CELLS, sizeof *s->cells);
    if (s->cells && !s->table)
        s->table = memory_allocate(memory, TABLE_SIZE, sizeof *s->table);
    return s->table && queue_reserve(&s->frontier, memory, SEARCH_CELLS);
}

void search_release(search *s, const allocator *memory)
{
    memory_release(memory, s->cells);
    memory_release(memory, s->table);
    memory_release(memory, s->frontier.entries);
}

static double spacing_of(const search *s)
{
    return greater(s->clearance, LEAST_SPACING);
}

static uint16_t *entry_of(const search *s, int x, int y)
{
    uint32_t at = ((uint32_t)x * 0x9e3779b1U + (uint32_t)y * 0x85ebca77U) >> 16;
    for (;; at++) {
        uint16_t *entry = &s->table[at % TABLE_SIZE];
        if (!*entry || (s->cells[*entry - 1].x == x && s->cells[*entry - 1].y == y))
            return entry;
    }
}

void search_begin(search *s, const site *walls, vec2 start, double clearance, barriers barred)
{
    s->walls = walls;
    s->clearance = clearance;
    s->barred = barred;
    memset(s->table, 0, TABLE_SIZE * sizeof *s->table);
    make_room(walls, &start, clearance); /* a torso may stand nearer to a wall than it can walk */
    s->cells[0] = (search_cell){.place = start, .fits = true};
    s->count = 1;
    *entry_of(s, 0, 0) = 1;
    s->frontier.count = 0;
    queue_push(&s->frontier, 0, 0);
}

/* NULL when the search has used up its cells. */
static search_cell *cell_at(search *s, int x, int y)
{
    uint16_t *entry = entry_of(s, x, y);
    if (*entry)
        return &s->cells[*entry - 1];
    if (s->count == SEARCH_CELLS)
        return NULL;
    s->work++;
    double spacing = spacing_of(s);
    vec2 centre = vec2_along(s->cells[0].place, (vec2){x, y}, spacing);
    search_cell *cell = &s->cells[s->count++];
    *entry = (uint16_t)s->count;
    *cell = (search_cell){.place = centre, .distance = -1, .x = (int16_t)x, .y = (int16_t)y};
    double ample = s->clearance + spacing;
    double room = room_at(s->walls, centre, ample);
    cell->in_the_open = room >= ample;
    cell->fits = room >= s->clearance ||
                 (room > s->clearance - 0.8 * spacing &&
                  make_room(s->walls, &cell->place, s->clearance) >= s->clearance - TOLERANCE &&
                  vec2_distance(cell->place, centre) < 1.5 * spacing);
    cell->fits = cell->fits && is_in_world(cell->place);
    return cell;
}

static bool is_barred(const search *s, segment step)
{
    const barriers *b = &s->barred;
    if (segment_distance(step, b->solid) <
        lesser(b->solid_radius, vec2_distance(step.a, b->solid) - 1e-9))
        return true;
    return segment_distance(step, b->pocket) < b->pocket_radius &&
           vec2_distance(step.b, b->pocket) >= b->pocket_radius &&
           vec2_dot(vec2_unit(vec2_sub(step.b, b->pocket)), b->mouth) < MOUTH_COSINE;
}

static bool can_step(const search *s, const search_cell *from, const search_cell *to)
{
    segment step = {from->place, to->place};
    if (is_barred(s, step))
        return false;
    if (from->in_the_open && to->in_the_open)
        return true;
    return sight_width(sight_along(s->walls, step, s->clearance)) >= s->clearance - TOLERANCE;
}

const search_cell *search_next(search *s)
{
    if (!s->frontier.count)
        return NULL;
    uint32_t index = queue_pop(&s->frontier);
    const search_cell *from = &s->cells[index];
    static const int steps[8][2] = {{1, 0}, {0, 1},  {-1, 0},  {0, -1},
                                    {1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    for (int i = 0; i < 8; i++) {
        search_cell *to = cell_at(s, from->x + steps[i][0], from->y + steps[i][1]);
        if (!to || !to->fits || to->distance >= 0 || !can_step(s, from, to))
            continue;
        to->distance = from->distance + (float)vec2_distance(from->place, to->place);
        to->parent = (uint16_t)index;
        queue_push(&s->frontier, to->distance, (uint32_t)(to - s->cells));
    }
    return from;
}

static bool is_shortcut(const search *s, segment line)
{
    leeway view = sight_along(s->walls, line, s->clearance);
    return sight_nearest(view) > 0.8 * s->clearance && sight_width(view) >= s->clearance &&
           !is_barred(s, line);
}

void search_trail(const search *s, const search_cell *end, trail *way)
{
    /* Walks back from the end, and keeps the last turns that it finds: those nearest the start. */
    vec2 turns[TRAIL_POINTS];
    uint32_t count = 0;
    turns[count++] = end->place;
    for (const search_cell *at = end; at != s->cells;) {
        vec2 turn = at->place;
        at = &s->cells[at->parent];
        for (int i = 1; i < LONGEST_SHORTCUT && at != s->cells &&
                        is_shortcut(s, (segment){s->cells[at->parent].place, turn});
             i++)
            at = &s->cells[at->parent];
        turns[count++ % TRAIL_POINTS] = at->place;
    }
    for (way->count = 0; way->count < TRAIL_POINTS && count > 0;)
        way->points[way->count++] = turns[--count % TRAIL_POINTS];
}
