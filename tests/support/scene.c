#include "support/scene.h"

#include "base/random.h"
#include "geometry/segment.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_OVERLAP 0.001

enum {
    MOST_POINTS = 4096
};

/* In the world's coordinates, less the scene's shift. */
#define USUAL_RADIUS 0.25

typedef struct scene_wall {
    segment line;
    vec2 shift;
    double radius;
    crowd_obstacle owner;
    bool enabled;
} scene_wall;

typedef struct scene_body {
    crowd_agent agent;
    vec2 centre;
    segment axis;
    double thickness, radius;
} scene_body;

scene scene_start_with(int variant, const crowd_world_def *def, vec2 shift)
{
    int view = variant / MODELS;
    scene s = {.dt = 0.1,
               .least_gap = INFINITY,
               .least_wall_gap = INFINITY,
               .variant = variant,
               .turn = {cos(0.61 * view), sin(0.61 * view)},
               .shift = shift,
               .mirror = view && view % 2 == 0 ? -1 : 1};
    OK(crowd_world_create(def, &s.world));
    OK(crowd_agent_def_init(&s.person, sizeof s.person));
    s.person.model = variant % MODELS;
    s.person.radius = USUAL_RADIUS;
    s.torsos = s.person.model == CROWD_MODEL_MANOEUVRE && view > 0;
    s.person.speed = 1.3;
    return s;
}

scene scene_start(int variant)
{
    crowd_world_def def;
    OK(crowd_world_def_init(&def, sizeof def));
    def.seed = (uint64_t)variant + 1;
    return scene_start_with(variant, &def, (vec2){0, 0});
}

void scene_end(scene *s)
{
    crowd_world_destroy(s->world);
    free(s->walls);
}

void scene_set(scene *s, const char *name, double value)
{
    int found = 0;
    crowd_parameter_info info;
    for (size_t i = 0; crowd_parameter_describe(i, &info, sizeof info) == CROWD_OK; i++) {
        if (info.successor_name || strcmp(info.name, name) != 0)
            continue;
        char full_name[80];
        snprintf(full_name, sizeof full_name, "%s.%s", info.group, name);
        OK(crowd_world_set_parameter(s->world, full_name, value));
        found++;
    }
    ck_assert_int_gt(found, 0);
}

static vec2 turned(const scene *s, vec2 vector)
{
    return vec2_rotate((vec2){vector.x, s->mirror * vector.y}, s->turn);
}

crowd_vec2 scene_vector(const scene *s, vec2 vector)
{
    return (crowd_vec2){turned(s, vector).x, turned(s, vector).y};
}

crowd_vec2 scene_point(const scene *s, vec2 point)
{
    return (crowd_vec2){turned(s, point).x + s->shift.x, turned(s, point).y + s->shift.y};
}

double scene_random(scene *s, double low, double high)
{
    return low + (high - low) * random_uniform((uint64_t)s->variant / MODELS, 0, s->draws++);
}

crowd_obstacle scene_obstacle(scene *s, crowd_obstacle_kind kind, double radius, const vec2 *points,
                              size_t count)
{
    static crowd_vec2 placed[MOST_POINTS];
    ck_assert_uint_le(count, MOST_POINTS);
    for (size_t i = 0; i < count; i++)
        placed[i] = scene_point(s, points[i]);
    crowd_obstacle_def def;
    OK(crowd_obstacle_def_init(&def, sizeof def));
    def.kind = kind;
    def.radius = radius;
    def.outline = (crowd_polygon){.points = placed, .point_count = (uint32_t)count};
    crowd_obstacle made;
    OK(crowd_obstacle_create(s->world, &def, &made));

    scene_wall *walls = realloc(s->walls, (s->wall_count + count + 1) * sizeof *walls);
    ck_assert_ptr_nonnull(walls);
    s->walls = walls;
    for (size_t i = 0; i + (kind == CROWD_OBSTACLE_POLYLINE) < count; i++) {
        segment line = {turned(s, points[i]), turned(s, points[(i + 1) % count])};
        walls[s->wall_count++] = (scene_wall){line, {0, 0}, radius, made, true};
    }
    return made;
}

crowd_obstacle scene_box(scene *s, vec2 low, vec2 high)
{
    return scene_obstacle(s, CROWD_OBSTACLE_POLYGON, 0,
                          POINTS(low, {high.x, low.y}, high, {low.x, high.y}));
}

crowd_obstacle scene_room(scene *s, vec2 low, vec2 high)
{
    return scene_obstacle(s, CROWD_OBSTACLE_BOUNDARY, 0,
                          POINTS(low, {high.x, low.y}, high, {low.x, high.y}));
}

void scene_enable(scene *s, crowd_obstacle obstacle, bool enabled)
{
    OK(crowd_obstacle_set_enabled(s->world, obstacle, enabled));
    for (size_t i = 0; i < s->wall_count; i++)
        if (s->walls[i].owner == obstacle)
            s->walls[i].enabled = enabled;
}

void scene_shift(scene *s, crowd_obstacle obstacle, vec2 shift)
{
    OK(crowd_obstacle_set_pose(s->world, obstacle, scene_vector(s, shift), 0));
    for (size_t i = 0; i < s->wall_count; i++)
        if (s->walls[i].owner == obstacle)
            s->walls[i].shift = turned(s, shift);
}

void scene_remove(scene *s, crowd_obstacle obstacle)
{
    OK(crowd_obstacle_destroy(s->world, obstacle));
    for (size_t i = s->wall_count; i-- > 0;)
        if (s->walls[i].owner == obstacle)
            s->walls[i] = s->walls[--s->wall_count];
}

crowd_exit scene_exit(scene *s, vec2 low, vec2 high)
{
    crowd_vec2 corners[] = {scene_point(s, low), scene_point(s, (vec2){high.x, low.y}),
                            scene_point(s, high), scene_point(s, (vec2){low.x, high.y})};
    crowd_exit_def def;
    OK(crowd_exit_def_init(&def, sizeof def));
    def.area = (crowd_polygon){.points = corners, .point_count = 4};
    crowd_exit made;
    OK(crowd_exit_create(s->world, &def, &made));
    return made;
}

crowd_agent scene_stander(scene *s, vec2 at)
{
    crowd_agent agent;
    s->person.position = scene_point(s, at);
    crowd_agent_def def = s->person;
    if (s->torsos && def.radius == USUAL_RADIUS) {
        def.radius = 0;
        def.shoulders = 2 * USUAL_RADIUS;
        def.chest = 0.26;
    }
    ck_assert_msg(crowd_agent_create(s->world, &def, &agent) == CROWD_OK, "%s",
                  crowd_world_error(s->world));
    return agent;
}

crowd_agent scene_walker(scene *s, vec2 at, vec2 goal)
{
    crowd_agent agent = scene_stander(s, at);
    OK(crowd_agent_set_goal(s->world, agent, scene_point(s, goal)));
    return agent;
}

crowd_agent scene_leaver(scene *s, vec2 at, crowd_exit exit)
{
    crowd_agent agent = scene_stander(s, at);
    OK(crowd_agent_set_exits(s->world, agent, &exit, 1));
    return agent;
}

vec2 scene_free_spot(scene *s, vec2 low, vec2 high)
{
    for (int tries = 0; tries < 100000; tries++) {
        double x = scene_random(s, low.x, high.x);
        vec2 at = {x, scene_random(s, low.y, high.y)};
        crowd_vec2 spot;
        s->person.position = scene_point(s, at);
        if (crowd_world_find_free_spot(s->world, &s->person, 0, &spot) == CROWD_OK)
            return at;
    }
    ck_abort_msg("the box is full");
    return low;
}

void scene_fill(scene *s, vec2 low, vec2 high, int count, crowd_exit exit)
{
    for (int i = 0; i < count; i++) {
        vec2 at = scene_free_spot(s, low, high);
        if (exit)
            scene_leaver(s, at, exit);
        else
            scene_stander(s, at);
    }
}

static vec2 unshifted(const scene *s, crowd_vec2 point)
{
    return (vec2){point.x - s->shift.x, point.y - s->shift.y};
}

vec2 scene_position(const scene *s, crowd_agent agent)
{
    crowd_vec2 position;
    OK(crowd_agent_get_position(s->world, agent, &position));
    vec2 back = vec2_rotate(unshifted(s, position), (vec2){s->turn.x, -s->turn.y});
    return (vec2){back.x, s->mirror * back.y};
}

crowd_agent_state scene_state(const scene *s, crowd_agent agent)
{
    crowd_agent_state state;
    OK(crowd_agent_get_state(s->world, agent, &state));
    return state;
}

/* Check writes to a pipe at every assertion, so the checks of each step use this instead. */
static void require(const scene *s, bool holds, const char *what, double value, vec2 where)
{
    if (!holds)
        ck_abort_msg("variant %d, %.2f s, at (%.3f, %.3f) in the world: %s %g", s->variant, s->time,
                     where.x, where.y, what, value);
}

static void succeed(const scene *s, crowd_status status)
{
    require(s, status == CROWD_OK, crowd_world_error(s->world), status, (vec2){0, 0});
}

static size_t population(const scene *s)
{
    size_t count;
    succeed(s, crowd_world_get_agent_count(s->world, &count));
    return count;
}

int scene_count(const scene *s, crowd_agent_state state)
{
    size_t count = population(s);
    crowd_agent_state *states = malloc((count + 1) * sizeof *states);
    succeed(s, crowd_agents_get_states(s->world, NULL, count, states, 0));
    int matching = 0;
    for (size_t i = 0; i < count; i++)
        matching += states[i] == state;
    free(states);
    return matching;
}

/* Oldest first. The caller frees them. */
static scene_body *read_bodies(const scene *s, size_t count)
{
    scene_body *bodies = malloc((count + 1) * sizeof *bodies);
    const size_t stride = sizeof *bodies;
    succeed(s, crowd_agents_get_handles(s->world, NULL, count, &bodies->agent, stride));
    succeed(s, crowd_agents_get_positions(s->world, NULL, count, (crowd_vec2 *)&bodies->centre,
                                          stride));
    succeed(s,
            crowd_agents_get_sizes(s->world, NULL, count, (crowd_vec2 *)&bodies->axis.a, stride));
    for (scene_body *b = bodies; b < bodies + count; b++) {
        b->centre = vec2_sub(b->centre, s->shift);
        require(s, isfinite(b->centre.x + b->centre.y), "a position is", b->centre.x, b->centre);
        b->radius = b->axis.a.x / 2;
        b->thickness = b->axis.a.y / 2;
        b->axis = (segment){b->centre, b->centre};
        if (b->radius > b->thickness) {
            double facing;
            succeed(s, crowd_agent_get_facing(s->world, b->agent, &facing));
            vec2 half = vec2_scale((vec2){-sin(facing), cos(facing)}, b->radius - b->thickness);
            b->axis = (segment){vec2_sub(b->centre, half), vec2_add(b->centre, half)};
        }
    }
    return bodies;
}

static int by_left_edge(const void *first, const void *second)
{
    const scene_body *a = first;
    const scene_body *b = second;
    return (a->centre.x - a->radius > b->centre.x - b->radius) -
           (a->centre.x - a->radius < b->centre.x - b->radius);
}

static double least_gap(scene_body *bodies, size_t count, vec2 *where)
{
    qsort(bodies, count, sizeof *bodies, by_left_edge);
    double least = 1;
    for (const scene_body *a = bodies; a < bodies + count; a++) {
        for (const scene_body *b = a + 1; b < bodies + count; b++) {
            double reach = a->radius + b->radius + greater(least, 0);
            if (b->centre.x - a->centre.x > reach)
                break;
            if (fabs(b->centre.y - a->centre.y) > reach)
                continue;
            double gap = segments_distance(a->axis, b->axis) - a->thickness - b->thickness;
            *where = gap < least ? a->centre : *where;
            least = lesser(least, gap);
        }
    }
    return least;
}

double scene_least_gap(const scene *s)
{
    vec2 where = {0, 0};
    scene_body *bodies = read_bodies(s, population(s));
    double least = least_gap(bodies, population(s), &where);
    free(bodies);
    return least;
}

static void check_walls(scene *s, const scene_body *now, vec2 before)
{
    box near = box_grown(box_between(before, now->centre), now->radius + 0.5);
    for (const scene_wall *w = s->walls; w < s->walls + s->wall_count; w++) {
        segment line = {vec2_add(w->line.a, w->shift), vec2_add(w->line.b, w->shift)};
        if (!w->enabled || !box_overlaps(near, box_grown(box_between(line.a, line.b), w->radius)))
            continue;
        double gap = segments_distance(line, now->axis) - w->radius - now->thickness;
        s->least_wall_gap = lesser(s->least_wall_gap, gap);
        require(s, gap >= -MOST_OVERLAP, "the gap to a wall is", gap, now->centre);
        /* Over several substeps someone may go round the end of a wall. */
        bool straight = s->dt <= 0.1 || lesser(vec2_distance(line.a, before),
                                               vec2_distance(line.b, before)) > 3 * s->dt;
        require(s, !straight || !segments_cross(line, (segment){before, now->centre}),
                "someone crossed a wall, by", gap, now->centre);
    }
}

static void count_events(scene *s)
{
    size_t count;
    succeed(s, crowd_world_get_event_count(s->world, &count));
    for (size_t i = 0; i < count; i++) {
        crowd_event event;
        succeed(s, crowd_world_get_events(s->world, i, 1, &event, sizeof event));
        s->arrived += event.type == CROWD_EVENT_ARRIVED;
        s->lost += event.type == CROWD_EVENT_ROUTE_LOST;
        s->found += event.type == CROWD_EVENT_ROUTE_FOUND;
        if (event.type == CROWD_EVENT_EXITED) {
            if (s->exited++)
                s->longest_pause = greater(s->longest_pause, event.time - s->last_exit);
            s->last_exit = event.time;
        }
    }
}

void scene_step(scene *s)
{
    size_t count_before = population(s);
    scene_body *before = read_bodies(s, count_before);
    succeed(s, crowd_world_step(s->world, s->dt));
    succeed(s, crowd_world_get_time(s->world, &s->time));
    count_events(s);
    size_t count = population(s);
    scene_body *now = read_bodies(s, count);
    if (!s->may_overlap) {
        for (size_t i = 0, old = 0; i < count; i++) {
            while (old < count_before && before[old].agent != now[i].agent)
                old++;
            check_walls(s, &now[i], old < count_before ? before[old].centre : now[i].centre);
        }
        vec2 where = {0, 0};
        double gap = least_gap(now, count, &where);
        s->least_gap = lesser(s->least_gap, gap);
        require(s, gap >= -MOST_OVERLAP, "the gap between two bodies is", gap, where);
    }
    free(before);
    free(now);
}

void scene_run(scene *s, double seconds)
{
    for (double end = s->time + seconds - s->dt / 2; s->time < end;)
        scene_step(s);
}

void scene_finish(scene *s, double time_limit)
{
    while (scene_count(s, CROWD_AGENT_WALKING) || scene_count(s, CROWD_AGENT_STUCK)) {
        require(s, s->time < time_limit, "the number still walking is",
                scene_count(s, CROWD_AGENT_WALKING), (vec2){0, 0});
        scene_step(s);
    }
    if (getenv("CROWD_TEST_TIMES"))
        printf("%s: variant %d took %.1f s of %g\n", tcase_name(), s->variant, s->time, time_limit);
}
