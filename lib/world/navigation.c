#include "world/navigation.h"

#include "world/knots.h"
#include "world/openings.h"
#include "world/world.h"

enum {
    ROWS_PER_JOB = 1024
};

bool navigation_prepare(crowd_world *world, double dt)
{
    return fields_prepare(world) && planner_prepare(world, dt) &&
           clusters_reserve(&world->clusters, &world->memory, agents_count(&world->agents));
}

void navigation_update(crowd_world *world, double dt)
{
    fields_update(world, dt);
    planner_update(world, dt);
}

void navigation_forget(crowd_world *world, uint32_t slot)
{
    fields_forget(world, slot);
    planner_forget(world, slot);
}

void navigation_release(crowd_world *world)
{
    fields_release(world);
    planner_release(world);
    clusters_release(&world->clusters, &world->memory);
}

static route_answer steer_straight(const crowd_world *world, const traveller *who, steering *way)
{
    vec2 target = who->goal;
    const destination *d =
        who->destination == NO_SLOT ? NULL : &world->places.destinations[who->destination];
    if (d && !d->is_point) {
        if (!d->area_count)
            return ROUTE_NONE;
        for (uint32_t i = 0; i < d->area_count; i++) {
            vec2 near = polygon_nearest(&world->places.areas[d->areas[i]].outline, who->position);
            if (!i || vec2_distance(near, who->position) < vec2_distance(target, who->position))
                target = near;
        }
    }
    vec2 offset = vec2_sub(target, who->position);
    double distance = vec2_length(offset);
    *way = (steering){vec2_scale(offset, 1 / greater(distance, 1e-9)), distance, distance};
    return ROUTE_FOUND;
}

static route_answer steer(crowd_world *world, const traveller *who, steering *way)
{
    if (who->navigation == CROWD_NAVIGATION_SHORTEST ||
        who->navigation == CROWD_NAVIGATION_QUICKEST) {
        route_answer answer = fields_steer(world, who, way);
        if (answer != ROUTE_DECLINED)
            return answer;
    }
    if (who->navigation == CROWD_NAVIGATION_DIRECT || !world->planner.active)
        return steer_straight(world, who, way);
    return planner_steer(world, who, way);
}

/* The host gives no way left, so an order that never changes stands in for it. */
static course course_of_velocity(const traits *t)
{
    vec2 velocity = {t->aim.velocity.x, t->aim.velocity.y};
    vec2 heading = vec2_unit(velocity);
    return (course){.heading_x = (float)heading.x,
                    .heading_y = (float)heading.y,
                    .speed = (float)vec2_length(velocity),
                    .aim_distance = 1000,
                    .way_left = 1000 + (float)(t->slot % 32768)};
}

static course course_of_route(crowd_world *world, uint32_t row)
{
    traits *t = &world->agents.traits[row];
    traveller who = traveller_in(&world->agents, row);
    steering way;
    route_answer answer = steer(world, &who, &way);
    if (answer != ROUTE_FOUND) {
        t->control |= answer == ROUTE_NONE ? CONTROL_NO_ROUTE : 0;
        return (course){0};
    }
    t->control &= ~CONTROL_NO_ROUTE;
    return (course){.heading_x = (float)way.heading.x,
                    .heading_y = (float)way.heading.y,
                    .speed = t->speed,
                    .aim_distance = (float)way.aim_distance,
                    .way_left = (float)way.way_left};
}

/* Any spot in a waiting area is as good as the next, so it gives up as soon as it is held up. */
static course course_of_spreading(agents *crowd, uint32_t row)
{
    const double near_enough = 0.3; /* m */
    const float patience = 1.5F;    /* s */
    traits *t = &crowd->traits[row];
    int32_t signs = crowd->bodies[row].signs;
    vec2 offset = vec2_sub(crowd->dossiers[t->slot].goal, row_position(crowd, row));
    double distance = vec2_length(offset);
    float stalled = signs & SIGN_GOING ? crowd->selves[row].progress.stalled : 0;
    if (distance < near_enough || stalled < 0 || stalled > patience || (signs & SIGN_FIXED)) {
        t->control &= ~CONTROL_SPREADING;
        return (course){0};
    }
    return (course){.heading_x = (float)(offset.x / distance),
                    .heading_y = (float)(offset.y / distance),
                    .speed = t->speed,
                    .aim_distance = (float)distance,
                    .way_left = (float)distance};
}

static inline int32_t own_rank(const body *b, const self *s, int32_t control, float way_left)
{
    int32_t tier = TIER_WALKING + ((control & CONTROL_PRIORITY) >> CONTROL_PRIORITY_SHIFT);
    if (!(b->signs & SIGN_GOING))
        tier = TIER_STANDING;
    else if (s->progress.stalled < 0)
        tier = TIER_YIELDING;
    else if (b->signs & SIGN_CORNERED)
        tier = TIER_SQUEEZED;
    if (b->signs & (SIGN_FIXED | SIGN_DRIVEN))
        tier = TIER_UNYIELDING;
    /* Long ways count coarsely, and leave the top of each tier free for those who borrow a rank. */
    float coarse = 2000 + (way_left < 60000 ? way_left : 60000) / 32;
    return tier << TIER_SHIFT | (int32_t)((way_left < coarse ? way_left : coarse) * 256)
                                    << WAY_SHIFT;
}

/* In its first substep an agent faces its route, and may be in full stride. */
static void set_off(crowd_world *world, uint32_t row, const course *c)
{
    agents *crowd = &world->agents;
    int32_t *control = &crowd->traits[row].control;
    body *b = &crowd->bodies[row];
    /* Someone on their very goal has no heading, and openings_steer turns capsules. */
    bool turns = c->speed > 0 && vec2_is_unit((vec2){c->heading_x, c->heading_y}) &&
                 !(b->signs & SIGN_CAPSULE);
    if (turns && (*control & CONTROL_UNFACED)) {
        crowd->selves[row].facing_x = c->heading_x;
        crowd->selves[row].facing_y = c->heading_y;
    }
    if ((*control & CONTROL_NEW) && world->settings.walking[row_model(crowd, row)].flying_start > 0)
        b->signs |= SIGN_ABRUPT;
    *control &= ~(CONTROL_NEW | (turns ? CONTROL_UNFACED : 0));
}

/* Shows the others where the agent is going, and how strong its right of way is. */
static void announce(agents *crowd, uint32_t row, const course *c, bool driven)
{
    body *b = &crowd->bodies[row];
    self *s = &crowd->selves[row];
    bool going = c->speed > 0;
    if (going && !(b->signs & SIGN_GOING)) {
        s->progress.stalled = 0;
        s->progress.best_way = c->way_left;
    } else if (!going && (b->signs & SIGN_GOING)) {
        agents_halt(crowd, row, row_position(crowd, row));
    }
    bool sidles = going && (b->signs & (SIGN_SIDLING | SIGN_PRESSED)) == SIGN_SIDLING;
    b->signs = (b->signs & ~(SIGN_DRIVEN | SIGN_SIDLING)) | (going ? SIGN_GOING : 0) |
               (driven ? SIGN_DRIVEN : 0);
    int32_t rank = own_rank(b, s, crowd->traits[row].control, c->way_left);
    if ((b->signs & SIGN_PRESSED) && b->rank < rank)
        return;
    b->rank = rank;
    if (!sidles)
        b->signs = (b->signs & ~(SIGN_HEADING | SIGN_PRESSED)) | heading_signs(c);
}

/*
 * Most agents are in the middle of a walk, and many have nothing between them and their goal. For
 * them this does all that route_row would, in single precision and with few branches.
 */
static bool keep_straight(agents *crowd, uint32_t row, bool no_walls)
{
    const traits *t = &crowd->traits[row];
    body *b = &crowd->bodies[row];
    const self *s = &crowd->selves[row];
    const int32_t unusual =
        CONTROL_HELD | CONTROL_NO_ROUTE | CONTROL_TOLD_NO_ROUTE | CONTROL_NEW | CONTROL_UNFACED;
    bool direct = (t->control & CONTROL_NAVIGATION) == CROWD_NAVIGATION_DIRECT
                                                           << CONTROL_NAVIGATION_SHIFT;
    if ((t->control & (CONTROL_INTENT | unusual)) != CROWD_INTENT_GOAL ||
        t->destination != NO_SLOT || !(direct || no_walls) || t->speed == 0 ||
        (b->signs & (SIGN_GOING | SIGN_FIXED | SIGN_SIDLING)) != SIGN_GOING)
        return false;
    float x = (float)(t->aim.place.x - b->x) * METRES_PER_TICK - s->rest_x;
    float y = (float)(t->aim.place.y - b->y) * METRES_PER_TICK - s->rest_y;
    float distance = sqrtf(x * x + y * y);
    float scale = 1 / (distance + 1e-9F);
    course *c = &crowd->courses[row];
    *c = (course){x * scale, y * scale, t->speed, distance, distance, 0, 0, 0};

    int32_t rank = own_rank(b, s, t->control, distance);
    int32_t signs = (b->signs & ~(SIGN_HEADING | SIGN_PRESSED)) | heading_signs(c);
    int32_t borrows = -(int32_t)(((b->signs & SIGN_PRESSED) != 0) & (b->rank < rank));
    b->rank = (b->rank & borrows) | (rank & ~borrows);
    b->signs = (b->signs & borrows) | (signs & ~borrows);
    events_notes(crowd)[row] = NOTE_NONE;
    return true;
}

static void route_row(crowd_world *world, uint32_t row)
{
    agents *crowd = &world->agents;
    const traits *t = &crowd->traits[row];
    crowd_intent intent = t->control & (CONTROL_HELD | CONTROL_PAUSED)
                              ? CROWD_INTENT_STAND
                              : t->control & CONTROL_INTENT;
    course c = {0};
    if (intent >= CROWD_INTENT_VELOCITY)
        c = course_of_velocity(t);
    else if (intent != CROWD_INTENT_STAND && row_travels(crowd, row))
        c = course_of_route(world, row);
    else if (t->control & CONTROL_SPREADING)
        c = course_of_spreading(crowd, row);
    if (world->zones.tree.node_count && intent != CROWD_INTENT_DRIVEN)
        c.speed = (float)lesser(FASTEST,
                                c.speed * zones_at(&world->zones, row_position(crowd, row)).speed);
    if (t->control & (CONTROL_NEW | CONTROL_UNFACED))
        set_off(world, row, &c);
    announce(crowd, row, &c, intent == CROWD_INTENT_DRIVEN);
    crowd->courses[row] = c;
    bool untold = !(t->control & CONTROL_NO_ROUTE) != !(t->control & CONTROL_TOLD_NO_ROUTE);
    events_notes(crowd)[row] = untold ? NOTE_STATE : NOTE_NONE;
}

static void route_rows(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    crowd_world *world = context;
    bool no_zones = !world->zones.tree.node_count;
    bool no_walls = !world->planner.active;
    for (uint32_t row = begin; row < end; row++)
        if (!no_zones || !keep_straight(&world->agents, row, no_walls))
            route_row(world, row);
}

void navigation_route(crowd_world *world, double dt)
{
    parallel_for(&world->crew, world->agents.rows, ROWS_PER_JOB, route_rows, world);
    knots_deflect(world, dt);
    openings_steer(world, dt);
}
