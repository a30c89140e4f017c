#include "walk/models/manoeuvre_openings.h"

#include "decision/opening.h"

#include <string.h>

enum {
    ROWS_PER_JOB = 1024
};

static const double sight = 1.5;   /* m; nothing further off bounds a dense cell */
static const double aim_ahead = 2; /* m of the route that an opening is weighed against */

typedef struct steering_job {
    const walk_scene *all;
    float dt;
    bool changed[MOST_WORKERS];
} steering_job;

/* Keeps the nearest, in order. A tie goes to the one seen first. */
static void notice(dense_scene *scene, double distances[MOST_BYSTANDERS], bystander seen)
{
    double distance = segment_distance_squared(seen.axis, (vec2){0, 0});
    int32_t place = scene->count;
    if (distance > sight * sight || (place == MOST_BYSTANDERS && distance >= distances[--place]))
        return;
    scene->count = place + 1;
    for (; place > 0 && distances[place - 1] > distance; place--) {
        distances[place] = distances[place - 1];
        scene->others[place] = scene->others[place - 1];
    }
    distances[place] = distance;
    scene->others[place] = seen;
}

static void survey(const walk_scene *all, uint32_t row, dense_scene *scene)
{
    const agents *crowd = all->crowd;
    vec2 centre = body_position(&crowd->bodies[row]);
    double distances[MOST_BYSTANDERS];
    scene->count = 0;
    for (row_cursor c = agents_within(crowd, box_around(centre, sight)); row_next(&c);) {
        const body *b = &crowd->bodies[c.row];
        const torso *t = &crowd->torsos[c.row];
        if (c.row == row || !(crowd->bodies[row].layers >> 16 & b->layers))
            continue;
        vec2 offset = vec2_sub(body_position(b), centre);
        vec2 across = {-t->facing_y, t->facing_x};
        notice(scene, distances,
               (bystander){{vec2_along(offset, across, -t->half_length),
                            vec2_along(offset, across, t->half_length)},
                           b->radius - t->half_length,
                           !(b->signs & (SIGN_FIXED | SIGN_DRIVEN))});
    }
    box_query near = box_query_in(box_around(centre, sight));
    for (wall_cursor c = site_walls(&all->ground->site, near, WALLS_BUILT); wall_next(&c);) {
        segment line = {vec2_sub(c.wall->line.a, centre), vec2_sub(c.wall->line.b, centre)};
        notice(scene, distances, (bystander){line, c.wall->radius, false});
    }
}

static void choose(const walk_scene *all, uint32_t row, float dt)
{
    agents *crowd = all->crowd;
    torso *own = &crowd->torsos[row];
    const course *route = &crowd->courses[row];
    own->memory[TIME_TO_CHOICE] -= dt;
    if (own->memory[TIME_TO_CHOICE] > 0.5F * dt)
        return;
    const manoeuvring *rules = (const void *)all->settings->own[CROWD_MODEL_MANOEUVRE];
    dense_scene scene;
    scene.facing = (vec2){own->facing_x, own->facing_y};
    scene.half_length = own->half_length;
    scene.radius = crowd->bodies[row].radius - own->half_length;
    scene.aim =
        vec2_scale((vec2){route->heading_x, route->heading_y}, lesser(route->way_left, aim_ahead));
    scene.way = (vec2){own->memory[WAY_X], own->memory[WAY_Y]};
    survey(all, row, &scene);
    vec2 way = opening_choose(&scene, rules);
    own->memory[WAY_X] = (float)way.x;
    own->memory[WAY_Y] = (float)way.y;
    own->memory[TIME_TO_CHOICE] = rules->plan_time;
}

/* Notes how someone stood when first disturbed, until it walks off. */
static void mind_stance(torso *own, int32_t signs)
{
    bool noted = own->memory[STANCE_X] != 0 || own->memory[STANCE_Y] != 0;
    if (noted && (signs & SIGN_GOING)) {
        own->memory[STANCE_X] = own->memory[STANCE_Y] = 0;
    } else if (!noted && (signs & (SIGN_GOING | SIGN_DISPLACED)) == SIGN_DISPLACED) {
        own->memory[STANCE_X] = own->facing_x;
        own->memory[STANCE_Y] = own->facing_y;
    }
}

/* Writes nothing that another agent reads. */
static void consider_rows(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    steering_job *job = context;
    agents *crowd = job->all->crowd;
    for (uint32_t row = begin; row < end; row++) {
        int32_t signs = crowd->bodies[row].signs;
        if ((signs & SIGN_CROWDED) && (signs & SIGN_GOING))
            choose(job->all, row, job->dt);
        else if (signs & SIGN_THREADING)
            memset(crowd->torsos[row].memory, 0, STANCE_X * sizeof(float));
        if (signs & SIGN_CAPSULE)
            mind_stance(&crowd->torsos[row], signs);
        if (signs & (SIGN_CROWDED | SIGN_THREADING))
            job->changed[worker] = true;
    }
}

/* Someone who is stalled, or whose route has turned away, goes by the route alone. */
static void take_way(agents *crowd, uint32_t row)
{
    body *b = &crowd->bodies[row];
    course *route = &crowd->courses[row];
    const float *memory = crowd->torsos[row].memory;
    vec2 way = vec2_unit((vec2){memory[WAY_X], memory[WAY_Y]});
    b->signs &= ~(SIGN_CROWDED | SIGN_THREADING);
    if (vec2_equal(way, (vec2){0, 0}))
        return;
    b->signs |= SIGN_THREADING;
    if ((b->signs & SIGN_STALLED) || vec2_dot(way, (vec2){route->heading_x, route->heading_y}) <= 0)
        return;
    route->heading_x = (float)way.x;
    route->heading_y = (float)way.y;
    if (!(b->signs & SIGN_PRESSED))
        b->signs = (b->signs & ~SIGN_HEADING) | heading_signs(route);
}

static void show_rows(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    agents *crowd = context;
    for (uint32_t row = begin; row < end; row++)
        if (crowd->bodies[row].signs & (SIGN_CROWDED | SIGN_THREADING))
            take_way(crowd, row);
}

void openings_steer(const walk_scene *all, double dt)
{
    agents *crowd = all->crowd;
    if (!crowd->torsos)
        return;
    steering_job job = {.all = all, .dt = (float)dt};
    parallel_for(&all->run->crew, crowd->rows, ROWS_PER_JOB, consider_rows, &job);
    bool changed = false;
    for (size_t i = 0; i < COUNT_OF(job.changed); i++)
        changed = changed || job.changed[i];
    if (changed)
        parallel_for(&all->run->crew, crowd->rows, ROWS_PER_JOB, show_rows, crowd);
}
