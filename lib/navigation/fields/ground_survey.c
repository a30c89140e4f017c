/* Links and costs of one tile, from the true geometry. They depend on nothing else. */
#include "navigation/fields/ground.h"
#include "navigation/fields/necks.h"

/* The cost of a metre along a wall, at most. Steeper slopes would make walkers zigzag. */
#define MOST_WALL_COST 4.0

typedef struct survey {
    const ground *g;
    const tile *at;
    uint8_t flags[TILE_CELLS];
    double nearest[TILE_CELLS];  /* distance to the nearest wall */
    vec2 outward[TILE_CELLS];    /* from that wall */
    double opposite[TILE_CELLS]; /* distance to the nearest wall on the other side */
    double corner[TILE_CELLS];   /* distance to the nearest corner that juts out */
    neck_range necks;
} survey;

typedef struct node_range {
    int x0, y0, x1, y1;
} node_range;

static int node_at(double place)
{
    return (int)clamped(ceil(place), 0, TILE_SIDE);
}

/* The tile's nodes within a box. */
static node_range nodes_in(const survey *s, box bounds)
{
    vec2 first = {s->at->column, s->at->row};
    vec2 low = vec2_sub(ground_place(s->g, bounds.low), first);
    vec2 high = vec2_sub(ground_place(s->g, bounds.high), first);
    return (node_range){node_at(low.x), node_at(low.y), node_at(high.x), node_at(high.y)};
}

static vec2 node_of(const survey *s, int x, int y)
{
    return ground_node(s->g, (int64_t)s->at->column + x, (int64_t)s->at->row + y);
}

/* Each link is tested from west to east or south to north, so both its ends get one answer. */
static void cut_links(survey *s, segment barrier, double radius, uint8_t note)
{
    double reach = radius + 1.5 * s->g->spacing;
    node_range r = nodes_in(s, box_grown(box_between(barrier.a, barrier.b), reach));
    for (int x = r.x0; x < r.x1; x++)
        for (int y = r.y0; y < r.y1; y++) {
            vec2 node = node_of(s, x, y);
            if (segment_distance_squared(barrier, node) > reach * reach)
                continue;
            const segment links[4] = {{node_of(s, x - 1, y), node},
                                      {node, node_of(s, x + 1, y)},
                                      {node_of(s, x, y - 1), node},
                                      {node, node_of(s, x, y + 1)}};
            uint8_t *flags = &s->flags[x * TILE_SIDE + y];
            *flags |= note;
            box touched = box_grown(box_between(barrier.a, barrier.b), radius + 1e-9);
            for (uint32_t i = 0; i < 4; i++)
                if (box_overlaps(touched, (box){links[i].a, links[i].b}) &&
                    barrier_cuts(barrier, radius, links[i]))
                    *flags &= (uint8_t) ~(1U << i);
        }
}

static void note_neck(void *context, const neck *found)
{
    survey *s = context;
    if (found->half_width < s->g->clearance)
        cut_links(s, found->span, 0, PASSAGE_NOTED);
    s->necks = neck_ranges_joined(s->necks, neck_range_of(s->g, found->half_width, found->lasting));
}

static void measure_nearest(survey *s, const wall *w)
{
    node_range r = nodes_in(s, box_grown(wall_box(w), aversion_reach(s->g->aversion)));
    for (int x = r.x0; x < r.x1; x++)
        for (int y = r.y0; y < r.y1; y++) {
            int i = x * TILE_SIDE + y;
            vec2 node = node_of(s, x, y);
            vec2 away = vec2_sub(node, segment_nearest(w->line, node));
            double distance = vec2_length(away) - w->radius;
            /* Ties go by direction, since the order of the walls is not the plan's own. */
            if (distance < s->nearest[i] ||
                (distance == s->nearest[i] && vec2_unit(away).x < s->outward[i].x)) {
                s->nearest[i] = distance;
                s->outward[i] = vec2_unit(away);
            }
        }
}

static void measure_opposite(survey *s, const wall *w)
{
    node_range r = nodes_in(s, box_grown(wall_box(w), 2 * aversion_reach(s->g->aversion)));
    for (int x = r.x0; x < r.x1; x++)
        for (int y = r.y0; y < r.y1; y++) {
            int i = x * TILE_SIDE + y;
            if (s->nearest[i] >= aversion_reach(s->g->aversion))
                continue;
            vec2 node = node_of(s, x, y);
            vec2 away = vec2_sub(node, segment_nearest(w->line, node));
            double length = vec2_length(away);
            if (vec2_dot(away, s->outward[i]) < -0.5 * length)
                s->opposite[i] = lesser(s->opposite[i], length - w->radius);
        }
}

/* Whether the outline turns away by 15° or more at this end, with no other wall in the way. */
static bool juts_out(const site *walls, const wall *w, vec2 end, vec2 other_end)
{
    const double lift = 0.01;
    vec2 onward = vec2_unit(vec2_sub(end, other_end));
    bool juts = vec2_equal(end, other_end);
    for (int side = w->kind == WALL_FACE ? 1 : -1; side <= 1 && !juts; side += 2) {
        vec2 probe =
            vec2_along(end, vec2_rotate(onward, (vec2){0.26, 0.9656 * side}), w->radius + lift);
        juts = site_is_clear(walls, (segment){probe, probe}, 0.9999 * lift - 1e-5 * w->radius,
                             WALLS_ALL);
    }
    return juts;
}

static void measure_corner(survey *s, const site *walls, const wall *w, vec2 end, vec2 other_end)
{
    node_range r = nodes_in(s, box_around(end, w->radius + s->g->aversion.corner_reach));
    if (r.x0 == r.x1 || r.y0 == r.y1 || !juts_out(walls, w, end, other_end))
        return;
    for (int x = r.x0; x < r.x1; x++)
        for (int y = r.y0; y < r.y1; y++) {
            double *corner = &s->corner[x * TILE_SIDE + y];
            *corner = lesser(*corner, vec2_distance(node_of(s, x, y), end) - w->radius);
        }
}

/*
 * In a narrow passage the reach ends where the nodes nearest its middle may lie, so that it is no
 * longer than a wide one.
 */
static double wall_cost(const survey *s, int i)
{
    wall_aversion aversion = s->g->aversion;
    if (s->nearest[i] >= aversion_reach(aversion))
        return 1;
    double distance = greater(s->nearest[i], 1e-3);
    double middle = (distance + s->opposite[i]) / 2 - 0.35 * s->g->spacing;
    double closeness = greater(lesser(aversion.reach, middle) / distance,
                               lesser(aversion.corner_reach, middle) / greater(s->corner[i], 1e-3));
    double excess = greater(closeness - 1, 0);
    return lesser(1 + aversion.cost * excess * excess, MOST_WALL_COST);
}

/* All links but those to tiles that are not stored. */
static void begin_survey(survey *s, uint32_t number)
{
    const lattice *grid = &s->g->grid;
    uint32_t low_corner = lattice_links(grid, number * TILE_CELLS);
    uint32_t high_corner = lattice_links(grid, (number + 1) * TILE_CELLS - 1);
    memset(s->flags, LINKS_ALL, sizeof s->flags);
    for (size_t i = 0; i < TILE_SIDE; i++) {
        s->flags[i] &= (uint8_t)(low_corner | ~(uint32_t)LINK_WEST);
        s->flags[i * TILE_SIDE] &= (uint8_t)(low_corner | ~(uint32_t)LINK_SOUTH);
        s->flags[TILE_CELLS - 1 - i] &= (uint8_t)(high_corner | ~(uint32_t)LINK_EAST);
        s->flags[TILE_CELLS - 1 - i * TILE_SIDE] &= (uint8_t)(high_corner | ~(uint32_t)LINK_NORTH);
    }
    for (int i = 0; i < TILE_CELLS; i++)
        s->nearest[i] = s->opposite[i] = s->corner[i] = INFINITY;
    s->necks = NO_NECKS;
}

double ground_influence(const ground *g)
{
    return 2 * greater(aversion_reach(g->aversion), g->widest_body + 2 * g->spacing);
}

bool ground_survey_tile(ground *g, const terrain *land, uint32_t number)
{
    survey s = {.g = g, .at = &g->grid.tiles[number]};
    begin_survey(&s, number);
    box bounds = ground_tile_bounds(g, number);
    box_query near = box_query_in(box_grown(bounds, ground_influence(g)));
    for (wall_cursor c = site_walls(land->walls, near, WALLS_ALL); wall_next(&c);) {
        cut_links(&s, c.wall->line, c.wall->radius, 0);
        measure_nearest(&s, c.wall);
        measure_corner(&s, land->walls, c.wall, c.wall->line.a, c.wall->line.b);
        if (c.wall->kind != WALL_FACE)
            measure_corner(&s, land->walls, c.wall, c.wall->line.b, c.wall->line.a);
    }
    for (wall_cursor c = site_walls(land->walls, near, WALLS_ALL); wall_next(&c);)
        measure_opposite(&s, c.wall);
    necks_visit(land->walls, box_grown(bounds, 1.5 * g->spacing), g->widest_body, note_neck, &s);
    g->tile_necks[number] = s.necks;

    bool zoned = zones_cost_within(land->zones, bounds);
    bool changed = false;
    passage *passages = g->passages + (size_t)number * TILE_CELLS;
    for (int i = 0; i < TILE_CELLS; i++) {
        double cost = g->spacing * wall_cost(&s, i);
        if (zoned)
            cost *= zones_at(land->zones, node_of(&s, i / TILE_SIDE, i % TILE_SIDE)).cost;
        passage way = passage_of((float)cost, s.flags[i]);
        changed |= way != passages[i];
        passages[i] = way;
    }
    return changed;
}
