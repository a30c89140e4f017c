#include "perception/clusters.h"

#include "base/maths.h"
#include "geometry/outlook.h"

const parameter clustering_parameters[] = {
    PARAMETER(clustering, range, 10, 0, 100, "m",
              "How far ahead people begin to go round a knot of others. 0: they do not."),
    PARAMETER(clustering, density, 1.25, 0.5, 100, "1/m²", "The least density of a knot."),
    PARAMETER(clustering, least_people, 12, 8, 1e6, "", "The fewest people that make a knot."),
    PARAMETER(clustering, greatest_radius, 15, 1, 100, "m",
              "A crowd that reaches further from its middle is not gone round."),
    PARAMETER(clustering, margin, 0.6, 0, 10, "m", "How far outside a knot's edge people pass."),
    PARAMETER(clustering, interval, 1, 0, 60, "s", "The time between two searches for knots."),
    {0},
};

#define CELL_AREA 4.0 /* m² */
#define FRINGE 0.7    /* m round the dense cells in which people still belong to the knot */
#define SURROUND 2.0  /* m beyond the fringe in which the ground must be thin ... */
#define THIN 0.25     /* ... to this share of the knot's density */
#define LANE 0.4      /* m to each side of the rim that must be free of walls */
#define LEAST_COSINE                                                                               \
    0.4 /* nobody turns further aside than this: it is then at the knot already                    \
         */
#define NO_RUN UINT32_MAX

enum {
    CELL_SHIFT = STRIP_SHIFT - COLUMN_SHIFT, /* columns to square cells */
    RUNS_PER_CLUSTER = 8
};

bool clusters_reserve(clusters *all, const allocator *memory, uint32_t people)
{
    all->run_limit = 256 + people / 12;
    return RESERVE(memory, all->runs, all->run_capacity, all->run_limit) &&
           RESERVE(memory, all->items, all->capacity, all->run_limit / RUNS_PER_CLUSTER);
}

void clusters_release(clusters *all, const allocator *memory)
{
    memory_release(memory, all->items);
    memory_release(memory, all->runs);
    *all = (clusters){0};
}

static uint32_t root_of(dense_run *runs, uint32_t run)
{
    while (runs[run].root != run)
        run = runs[run].root = runs[runs[run].root].root;
    return run;
}

/* Joins the runs from `middle` on to those that they touch among the strip below, from `below`. */
static void join_strips(dense_run *runs, uint32_t below, uint32_t middle, uint32_t end)
{
    for (uint32_t above = middle; below < middle && above < end;) {
        if (runs[below].low <= runs[above].high && runs[above].low <= runs[below].high) {
            uint32_t a = root_of(runs, below);
            uint32_t b = root_of(runs, above);
            runs[a > b ? a : b].root = a > b ? b : a;
        }
        if (runs[below].high < runs[above].high)
            below++;
        else
            above++;
    }
}

/* A cell holds `dense` rows if the row that many further on is still in it. */
static uint32_t add_runs(clusters *all, uint32_t count, const uint32_t *columns, row_range strip,
                         uint32_t dense)
{
    uint32_t first = count;
    for (uint32_t row = strip.begin; row + dense <= strip.end;) {
        uint32_t cell = columns[row] >> CELL_SHIFT;
        if (columns[row + dense - 1] >> CELL_SHIFT != cell) {
            row++;
            continue;
        }
        if (count == first || all->runs[count - 1].high + 1 != cell) {
            if (count == all->run_limit)
                break;
            all->runs[count] = (dense_run){{row, row}, cell, cell, count, NO_RUN};
            count++;
        }
        for (row += dense; row < strip.end && columns[row] >> CELL_SHIFT == cell;)
            row++;
        all->runs[count - 1].rows.end = row;
        all->runs[count - 1].high = cell;
    }
    return count;
}

static uint32_t label_runs(clusters *all, const strips *index, uint32_t dense)
{
    uint32_t count = 0;
    uint32_t below = 0;
    for (uint32_t i = 0; i < index->entry_count; i++) {
        const strip_entry *entry = &index->entries[i];
        uint32_t middle = count;
        row_range rows = {entry[0].begin, entry[1].begin};
        count = add_runs(all, count, index->columns, rows, dense);
        if (i > 0 && entry[-1].strip + 1 == entry->strip)
            join_strips(all->runs, below, middle, count);
        below = middle;
    }
    for (uint32_t run = count; run-- > 0;) {
        dense_run *root = &all->runs[root_of(all->runs, run)];
        if (root != &all->runs[run]) {
            all->runs[run].next = root->next;
            root->next = run;
        }
    }
    return count;
}

/* Sums over some people, of positions relative to `origin`. */
typedef struct moments {
    vec2 origin, sum, velocity;
    double count, xx, xy, yy;
    uint32_t layers;
} moments;

static vec2 place_of(const body *b)
{
    return (vec2){b->x * (double)METRES_PER_TICK, b->y * (double)METRES_PER_TICK};
}

static void add_body(moments *m, const body *b)
{
    vec2 at = vec2_sub(place_of(b), m->origin);
    m->count++;
    m->sum = vec2_add(m->sum, at);
    m->xx += at.x * at.x;
    m->xy += at.x * at.y;
    m->yy += at.y * at.y;
    m->velocity = vec2_add(m->velocity, (vec2){b->velocity_x, b->velocity_y});
    m->layers |= b->layers & 0xffffU;
}

/* An evenly filled ellipse reaches two standard deviations along each axis. */
static ellipse ellipse_of(const moments *m)
{
    vec2 mean = vec2_scale(m->sum, 1 / m->count);
    double xx = m->xx / m->count - mean.x * mean.x;
    double xy = m->xy / m->count - mean.x * mean.y;
    double yy = m->yy / m->count - mean.y * mean.y;
    double spread = vec2_length((vec2){(xx - yy) / 2, xy});
    double major = (xx + yy) / 2 + spread;
    vec2 axis = xx >= yy ? (vec2){major - yy + 1e-12, xy} : (vec2){xy, major - xx};
    return (ellipse){vec2_add(m->origin, mean),
                     vec2_unit(axis),
                     {2 * sqrt(greater(major, 0.01)), 2 * sqrt(greater(major - 2 * spread, 0.01))}};
}

static ellipse grown(ellipse e, double margin)
{
    e.radii = vec2_add(e.radii, (vec2){margin, margin});
    return e;
}

static double area_of(ellipse e)
{
    return PI * e.radii.x * e.radii.y;
}

/* To and from the frame in which the ellipse is the unit circle. Both are for offsets. */
static vec2 squeezed(const ellipse *e, vec2 offset)
{
    return (vec2){vec2_dot(e->axis, offset) / e->radii.x, vec2_cross(e->axis, offset) / e->radii.y};
}

static vec2 stretched(const ellipse *e, vec2 offset)
{
    return vec2_rotate((vec2){offset.x * e->radii.x, offset.y * e->radii.y}, e->axis);
}

static bool holds(const ellipse *e, vec2 point)
{
    vec2 at = squeezed(e, vec2_sub(point, e->centre));
    return vec2_dot(at, at) <= 1;
}

/* The people on one side of the walls: those whom `anchor` sees, and `rival`, if any, does not. */
typedef struct party {
    const outlook *anchor, *rival;
} party;

static bool is_in(party which, const body *b)
{
    return outlook_sees(which.anchor, place_of(b)) &&
           !(which.rival && outlook_sees(which.rival, place_of(b)));
}

/* Sums those within `inner`. False as soon as more than `most` are between it and `outer`. */
static bool stands_apart(const body *bodies, const strips *index, party which, ellipse inner,
                         double most, moments *within)
{
    ellipse outer = grown(inner, SURROUND);
    box b = box_around(outer.centre, outer.radii.x);
    *within = (moments){.origin = inner.centre};
    uint32_t last = strip_of(ticks_of(b.high.y));
    for (uint32_t i = strips_entry_from(index, strip_of(ticks_of(b.low.y)));
         index->entries[i].strip <= last; i++) {
        row_range rows =
            strips_find(index, i, column_of(ticks_of(b.low.x)), column_of(ticks_of(b.high.x)));
        for (uint32_t row = rows.begin; row < rows.end; row++) {
            if (!holds(&outer, place_of(&bodies[row])) || !is_in(which, &bodies[row]))
                continue;
            if (holds(&inner, place_of(&bodies[row])))
                add_body(within, &bodies[row]);
            else if (--most < 0)
                return false;
        }
    }
    return true;
}

static vec2 sector_turn(void)
{
    _Static_assert(RIM_SECTORS == 16, "halving 45° gives the turn");
    return vec2_unit((vec2){1 + sqrt(2), 1});
}

static uint32_t walled_sectors(const ellipse *e, const site *ground)
{
    uint32_t walled = 0;
    vec2 from = {1, 0};
    for (uint32_t i = 0; i < RIM_SECTORS && ground->wall_count; i++) {
        vec2 to = vec2_rotate(from, sector_turn());
        segment rim = {vec2_add(e->centre, stretched(e, from)),
                       vec2_add(e->centre, stretched(e, to))};
        from = to;
        if (!site_is_clear(ground, rim, LANE, WALLS_BUILT) || !site_is_walkable(ground, rim.a))
            walled |= 1U << i;
    }
    return walled;
}

/* Dense cells that touch. They know nothing of walls, so more than one knot may lie in them. */
typedef struct patch {
    const dense_run *runs;
    uint32_t root;
    const body *bodies;
    const strips *index;
} patch;

/* Sums those on one side. Returns one of the others, if there is any. */
static const body *sum_party(const patch *dense, party which, moments *m)
{
    const body *other = NULL;
    *m = (moments){.origin = which.anchor->eye};
    for (uint32_t run = dense->root; run != NO_RUN; run = dense->runs[run].next) {
        row_range rows = dense->runs[run].rows;
        for (const body *b = dense->bodies + rows.begin; b < dense->bodies + rows.end; b++) {
            if (is_in(which, b))
                add_body(m, b);
            else
                other = b;
        }
    }
    return other;
}

/* Adds the people of `m` if they are a knot, together with those at its fringe. */
static void add_if_knot(clusters *all, const clustering *rules, const patch *dense, party which,
                        moments m)
{
    if (m.count < rules->least_people || all->count == all->run_limit / RUNS_PER_CLUSTER)
        return;
    ellipse core = ellipse_of(&m);
    ellipse whole = grown(core, FRINGE);
    double density = m.count / area_of(core);
    double ring = area_of(grown(whole, SURROUND)) - area_of(whole);
    if (core.radii.x > rules->greatest_radius || density < rules->density ||
        !stands_apart(dense->bodies, dense->index, which, whole,
                      THIN * lesser(density, 2 * rules->density) * ring, &m) ||
        m.count < rules->least_people)
        return;
    ellipse outline = grown(ellipse_of(&m), rules->margin);
    all->items[all->count++] = (cluster){outline, vec2_scale(m.velocity, 1 / m.count), m.layers,
                                         walled_sectors(&outline, which.anchor->site)};
}

/* Looks from the middle of the patch, and then from somebody who is hidden from there. */
static void find_in_patch(clusters *all, const clustering *rules, const patch *dense,
                          const site *ground)
{
    double people = 0;
    for (uint32_t run = dense->root; run != NO_RUN; run = dense->runs[run].next)
        people += dense->runs[run].rows.end - dense->runs[run].rows.begin;
    double most_people = 10 * PI * rules->greatest_radius * rules->greatest_radius;
    if (people < rules->least_people || people > most_people)
        return;
    box bounds = box_empty();
    vec2 middle = {0, 0};
    double before = 0;
    for (uint32_t run = dense->root; run != NO_RUN; run = dense->runs[run].next) {
        row_range rows = dense->runs[run].rows;
        bounds = box_union(bounds, box_between(place_of(&dense->bodies[rows.begin]),
                                               place_of(&dense->bodies[rows.end - 1])));
        if (before <= people / 2)
            middle = place_of(&dense->bodies[(rows.begin + rows.end) / 2]);
        before += rows.end - rows.begin;
    }
    /* A strip is as high as the surround is wide, and an ellipse may overhang its people. */
    box_query near = box_query_in(box_grown(bounds, 3 * SURROUND + FRINGE));
    outlook first = outlook_from(ground, middle, near);
    moments m;
    const body *hidden = sum_party(dense, (party){&first, NULL}, &m);
    add_if_knot(all, rules, dense, (party){&first, NULL}, m);
    if (people - m.count < rules->least_people)
        return;
    outlook second = outlook_from(ground, place_of(hidden), near);
    sum_party(dense, (party){&second, &first}, &m);
    add_if_knot(all, rules, dense, (party){&second, &first}, m);
}

void clusters_find(clusters *all, const clustering *rules, const body *bodies, const strips *index,
                   const site *ground)
{
    all->count = 0;
    all->age = 0;
    uint32_t runs = label_runs(all, index, (uint32_t)ceil(rules->density * CELL_AREA));
    for (uint32_t run = 0; run < runs; run++)
        if (all->runs[run].root == run)
            find_in_patch(all, rules, &(patch){all->runs, run, bodies, index}, ground);
}

/* Whether walls touch the half of the rim that faces `side`, a unit vector in the knot's frame. */
static bool is_walled(const cluster *knot, vec2 side)
{
    vec2 middle = vec2_unit(vec2_add((vec2){1, 0}, sector_turn()));
    for (uint32_t rest = knot->walled; rest;
         rest >>= 1, middle = vec2_rotate(middle, sector_turn()))
        if (rest & 1U && vec2_dot(middle, side) > 0)
            return true;
    return false;
}

bool cluster_bypass(const cluster *knot, const clustering *rules, const site *ground,
                    const passer *who, bypass *result)
{
    const ellipse *e = &knot->outline;
    vec2 closing = vec2_sub(who->velocity, knot->velocity);
    vec2 to = squeezed(e, vec2_sub(e->centre, who->position));
    vec2 along = squeezed(e, closing);
    double outside = vec2_dot(to, to) - 1;
    double approach = vec2_dot(to, along);
    double discriminant = approach * approach - outside * vec2_dot(along, along);
    if (outside <= 0 || approach <= 0 || discriminant <= 0)
        return false;
    double enters = outside / (approach + sqrt(discriminant));
    double leaves = (approach + sqrt(discriminant)) / vec2_dot(along, along);
    double speed = vec2_length(who->velocity);
    segment through = {who->position, vec2_along(who->position, who->velocity, leaves)};
    if (enters * speed > rules->range || leaves * speed > who->way_left)
        return false;
    /* An outline reaches beyond its people, and so perhaps through a wall. */
    segment inwards = {vec2_along(who->position, closing, (enters + leaves) / 2), e->centre};
    /* The nearer side first; the right, as on a footpath, when they are as near as each other. */
    double nearer = vec2_cross(to, along) > 0.02 * approach ? 1 : -1;
    for (int tries = 0; tries < 2; tries++) {
        double hand = tries ? -nearer : nearer;
        vec2 tangent =
            vec2_scale(vec2_rotate(to, (vec2){sqrt(outside), hand}), sqrt(outside) / (outside + 1));
        vec2 leg = stretched(e, tangent);
        vec2 direction = vec2_unit(leg);
        if (vec2_dot(direction, closing) < LEAST_COSINE * vec2_length(closing) ||
            is_walled(knot, vec2_scale(vec2_left(vec2_unit(along)), hand)) ||
            !site_is_clear(ground, through, 0, WALLS_BUILT) ||
            !site_is_clear(ground, inwards, 0, WALLS_BUILT) ||
            !site_is_clear(ground, (segment){who->position, vec2_add(who->position, leg)}, 0,
                           WALLS_BUILT))
            continue;
        result->normal = vec2_scale(vec2_left(direction), -hand);
        result->limit = vec2_dot(result->normal, knot->velocity);
        return true;
    }
    return false;
}

void clusters_save(const clusters *all, writer *out)
{
    write_double(out, all->age);
    write_u32(out, all->count);
    for (const cluster *knot = all->items; knot && knot < all->items + all->count; knot++) {
        write_vec2(out, knot->outline.centre);
        write_vec2(out, knot->outline.axis);
        write_vec2(out, knot->outline.radii);
        write_vec2(out, knot->velocity);
        write_u32(out, knot->layers);
        write_u32(out, knot->walled);
    }
}

bool clusters_load(clusters *all, const allocator *memory, reader *in)
{
    all->age = read_double(in, 0, 1e6);
    uint32_t count = read_count(in, sizeof(cluster));
    if (!RESERVE(memory, all->items, all->capacity, count))
        return false;
    for (; all->count < count; all->count++) {
        cluster *knot = &all->items[all->count];
        knot->outline.centre = read_vec2(in, 2 * WORLD_REACH);
        knot->outline.axis = read_vec2(in, 1 + 1e-9);
        knot->outline.radii.x = read_double(in, 0.1, 1000);
        knot->outline.radii.y = read_double(in, 0.1, 1000);
        knot->velocity = read_vec2(in, 1000);
        knot->layers = read_u32(in);
        knot->walled = read_u32(in);
        read_check(in, vec2_length(knot->outline.axis) > 0.5);
    }
    return true;
}
