#include "walk/courses.h"

#include "base/random.h"
#include "jams/rank.h"
#include "walk/facing.h"
#include "walk/models/models.h"

enum {
    ROWS_PER_JOB = 1024
};

/*
 * The host gives no way left, so a fixed order stands in for it. Such people make no claims, so
 * while they are stalled that order is drawn anew every few seconds, which breaks an arch.
 */
static course course_of_velocity(const agents *crowd, uint32_t row)
{
    const double round_time = 3; /* s */
    const orders *t = &crowd->orders[row];
    double stalled =
        crowd->bodies[row].signs & SIGN_GOING ? crowd->walk_states[row].progress.stalled : 0;
    uint64_t round = (uint64_t)lesser(stalled / round_time, 1e9);
    uint64_t place = round ? random_bits(0, t->slot, round) : t->slot;
    vec2 velocity = {t->aim.velocity.x, t->aim.velocity.y};
    vec2 heading = vec2_unit(velocity);
    return (course){.heading_x = (float)heading.x,
                    .heading_y = (float)heading.y,
                    .speed = (float)vec2_length(velocity),
                    .aim_distance = 1000,
                    .way_left = 1000 + (float)(place % 32768)};
}

static course course_of_route(agents *crowd, const navigation *routes, uint32_t row)
{
    uint16_t *flags = &crowd->flags[row].course;
    traveller who = traveller_in(crowd, row);
    steering way;
    route_answer answer = navigation_steer(routes, &who, &way);
    if (answer != ROUTE_FOUND) {
        if (answer == ROUTE_NONE)
            *flags |= COURSE_NO_ROUTE;
        return (course){0};
    }
    *flags &= (uint16_t)~COURSE_NO_ROUTE;
    return (course){.heading_x = (float)way.heading.x,
                    .heading_y = (float)way.heading.y,
                    .speed = crowd->orders[row].speed,
                    .aim_distance = (float)way.aim_distance,
                    .way_left = (float)way.way_left};
}

/* Any spot in a waiting area is as good as the next, so it gives up as soon as it is held up. */
static course course_of_spreading(agents *crowd, uint32_t row)
{
    const double near_enough = 0.3; /* m */
    const float patience = 1.5F;    /* s */
    const orders *t = &crowd->orders[row];
    int32_t signs = crowd->bodies[row].signs;
    vec2 offset = vec2_sub(crowd->goals[t->slot], row_position(crowd, row));
    double distance = vec2_length(offset);
    float stalled = signs & SIGN_GOING ? crowd->walk_states[row].progress.stalled : 0;
    if (distance < near_enough || stalled > patience || (signs & SIGN_FIXED)) {
        agents_stop_spreading(crowd, row);
        return (course){0};
    }
    return (course){.heading_x = (float)(offset.x / distance),
                    .heading_y = (float)(offset.y / distance),
                    .speed = t->speed,
                    .aim_distance = (float)distance,
                    .way_left = (float)distance};
}

/* In its first substep an agent faces its route, and may be in full stride. */
static void set_off(const walk_scene *all, uint32_t row, const course *c)
{
    agents *crowd = all->crowd;
    uint16_t *flags = &crowd->flags[row].course;
    body *b = &crowd->bodies[row];
    /* Someone on their very goal has no heading, and facing.c turns capsules. */
    bool turns = c->speed > 0 && vec2_is_unit((vec2){c->heading_x, c->heading_y}) &&
                 !(b->signs & SIGN_CAPSULE);
    if (turns && (*flags & COURSE_UNFACED)) {
        crowd->walk_states[row].facing_x = c->heading_x;
        crowd->walk_states[row].facing_y = c->heading_y;
    }
    if ((*flags & COURSE_NEW) && all->settings->walking[row_model(crowd, row)].flying_start > 0)
        b->signs |= SIGN_ABRUPT;
    *flags &= (uint16_t) ~(COURSE_NEW | (turns ? COURSE_UNFACED : 0));
}

/*
 * Most agents are in the middle of a walk, and many have nothing between them and their goal. For
 * them this does all that route_row would, in single precision and with few branches.
 */
static bool keep_straight(agents *crowd, uint32_t row, bool no_walls)
{
    const orders *t = &crowd->orders[row];
    body *b = &crowd->bodies[row];
    const walk_state *s = &crowd->walk_states[row];
    agent_flags flags = crowd->flags[row];
    bool unusual = (flags.errand & (ERRAND_HELD | ERRAND_TOLD_NO_ROUTE)) |
                   (flags.course & (COURSE_NO_ROUTE | COURSE_NEW | COURSE_UNFACED)) |
                   (flags.jam & JAM_MEMBER);
    bool direct = (t->choices & CHOICE_NAVIGATION) == CROWD_NAVIGATION_DIRECT
                                                          << CHOICE_NAVIGATION_SHIFT;
    if (unusual || (t->choices & CHOICE_INTENT) != CROWD_INTENT_GOAL || t->destination != NO_SLOT ||
        !(direct || no_walls) || t->speed == 0 ||
        (b->signs & (SIGN_GOING | SIGN_FIXED | SIGN_SIDLING)) != SIGN_GOING)
        return false;
    float x = (float)(t->aim.place.x - b->x) * METRES_PER_TICK - s->rest_x;
    float y = (float)(t->aim.place.y - b->y) * METRES_PER_TICK - s->rest_y;
    float distance = sqrtf(x * x + y * y);
    float scale = 1 / (distance + 1e-9F);
    course *c = &crowd->courses[row];
    *c = (course){x * scale, y * scale, t->speed, distance, distance, 0, 0, 0};
    announce_again(crowd, row, c);
    agents_notes(crowd)[row] = NOTE_NONE;
    return true;
}

static void route_row(const walk_scene *all, const jams *crowding, uint32_t row)
{
    agents *crowd = all->crowd;
    const agent_flags *flags = &crowd->flags[row];
    bool waits = flags->errand & ERRAND_HELD;
    crowd_intent intent = waits ? CROWD_INTENT_STAND : row_intent(crowd, row);
    course c = {0};
    if (intent >= CROWD_INTENT_VELOCITY)
        c = course_of_velocity(crowd, row);
    else if (intent != CROWD_INTENT_STAND && row_travels(crowd, row))
        c = course_of_route(crowd, crowding->routes, row);
    else if (flags->course & COURSE_SPREADING)
        c = course_of_spreading(crowd, row);
    int32_t granted = flags->jam & JAM_MEMBER ? jams_steer(crowding, row, &c) : INT32_MAX;
    if (all->ground->zones.tree.node_count && intent != CROWD_INTENT_DRIVEN)
        c.speed = (float)lesser(
            FASTEST, c.speed * zones_at(&all->ground->zones, row_position(crowd, row)).speed);
    if (flags->course & (COURSE_NEW | COURSE_UNFACED))
        set_off(all, row, &c);
    announce(crowd, row, &c, intent == CROWD_INTENT_DRIVEN, granted);
    crowd->courses[row] = c;
    bool untold = !(flags->course & COURSE_NO_ROUTE) != !(flags->errand & ERRAND_TOLD_NO_ROUTE);
    agents_notes(crowd)[row] = untold ? NOTE_STATE : NOTE_NONE;
}

typedef struct course_job {
    const walk_scene *all;
    const jams *crowding;
} course_job;

static void route_rows(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const course_job *job = context;
    bool no_zones = !job->all->ground->zones.tree.node_count;
    bool no_walls = navigation_is_open_plane(job->crowding->routes);
    for (uint32_t row = begin; row < end; row++)
        if (!no_zones || !keep_straight(job->all->crowd, row, no_walls))
            route_row(job->all, job->crowding, row);
}

void courses_set(const walk_scene *all, const jams *crowding, double dt)
{
    parallel_for(&all->run->crew, all->crowd->rows, ROWS_PER_JOB, route_rows,
                 &(course_job){all, crowding});
    navigation_deflect(crowding->routes, dt);
    bool turned = facing_choose(all);
    for (crowd_model id = 0; id < MODEL_COUNT; id++)
        if (models[id]->steer)
            models[id]->steer(all, dt);
    if (turned)
        facing_show(all);
}
