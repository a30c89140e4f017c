#include "navigation/fields/necks.h"

/* Metres by which another wall must intrude to count. */
#define TOLERANCE 1e-7

typedef struct search {
    const site *walls;
    box bounds;
    double half_width;
    neck_visitor *visit;
    void *context;
} search;

static bool is_lasting(const site *walls, const wall *w)
{
    return w->kind != WALL_BODY && !walls->shapes[w->shape].restless;
}

/* The necks from one end of a wall. The shortest link between two segments begins at an end. */
static void visit_from(const search *s, const wall *from, vec2 end, vec2 other_end)
{
    box near = box_around(end, from->radius + 2 * s->half_width);
    if (!box_overlaps(near, s->bounds))
        return;
    for (wall_cursor c = site_walls(s->walls, box_query_in(near), WALLS_ALL); wall_next(&c);) {
        const wall *to = c.wall;
        vec2 across = vec2_sub(segment_nearest(to->line, end), end);
        double width = vec2_length(across) - from->radius - to->radius;
        bool through_solid = to->kind == WALL_FACE && segment_side(to->line, end) > 0;
        if (width <= 0 || width > 2 * s->half_width || through_solid)
            continue;
        vec2 unit = vec2_unit(across);
        if (vec2_dot(unit, vec2_unit(vec2_sub(other_end, end))) > 0.01)
            continue;
        vec2 start = vec2_along(end, unit, from->radius);
        vec2 middle = vec2_along(start, unit, width / 2);
        neck found = {{start, vec2_along(start, unit, width)},
                      width / 2,
                      is_lasting(s->walls, from) && is_lasting(s->walls, to)};
        if (box_overlaps(box_between(found.span.a, found.span.b), s->bounds) &&
            site_is_clear(s->walls, (segment){middle, middle}, greater(width / 2 - TOLERANCE, 0),
                          WALLS_ALL))
            s->visit(s->context, &found);
    }
}

void necks_visit(const site *walls, box bounds, double half_width, neck_visitor *visit,
                 void *context)
{
    search s = {walls, box_grown(bounds, TOLERANCE), half_width, visit, context};
    box_query near = box_query_in(box_grown(s.bounds, 2 * half_width));
    for (wall_cursor c = site_walls(walls, near, WALLS_ALL); wall_next(&c);) {
        segment line = c.wall->line;
        visit_from(&s, c.wall, line.a, line.b);
        /* In a ring, each wall's second end is the next one's first. */
        if (c.wall->kind != WALL_FACE && !vec2_equal(line.a, line.b))
            visit_from(&s, c.wall, line.b, line.a);
    }
}

typedef struct crossing {
    segment path;
    double clearance;
    bool cut;
} crossing;

static void check_crossing(void *context, const neck *found)
{
    crossing *c = context;
    c->cut |= found->half_width < c->clearance && barrier_cuts(found->span, 0, c->path);
}

bool necks_or_walls_cut(const site *walls, segment path, double clearance)
{
    crossing c = {path, clearance, !site_is_clear(walls, path, 1e-9, WALLS_ALL)};
    if (!c.cut && clearance > 0)
        necks_visit(walls, box_between(path.a, path.b), clearance, check_crossing, &c);
    return c.cut;
}
