#include "navigation/navigation.h"

#include "navigation/knots.h"
#include "navigation/snags.h"
#include "navigation/straight.h"

static const router *const routers[ROUTER_COUNT] = {
    [ROUTER_FIELDS] = &fields_router,
    [ROUTER_ROADMAP] = &roadmap_router,
    [ROUTER_STRAIGHT] = &straight_router,
};

/* Which router each navigation asks first. CROWD_NAVIGATION_DEFAULT stands for one of the others.
 */
static const router_id first_router[NAVIGATION_COUNT] = {
    [CROWD_NAVIGATION_DEFAULT] = ROUTER_ROADMAP, [CROWD_NAVIGATION_DIRECT] = ROUTER_STRAIGHT,
    [CROWD_NAVIGATION_SHORTEST] = ROUTER_FIELDS, [CROWD_NAVIGATION_QUICKEST] = ROUTER_FIELDS,
    [CROWD_NAVIGATION_ROADMAP] = ROUTER_ROADMAP,
};

const parameter_group navigation_parameters[] = {
    {"field", field_parameters, offsetof(navigation_settings, field)},
    {"quickest", quickest_parameters, offsetof(navigation_settings, quickest)},
    {"roadmap", planning_parameters, offsetof(navigation_settings, planning)},
    {"clusters", clustering_parameters, offsetof(navigation_settings, clustering)},
    {0},
};

bool navigation_shares_goals(crowd_navigation chosen)
{
    return first_router[chosen] == ROUTER_FIELDS;
}

bool navigation_finds_routes(crowd_navigation chosen)
{
    return first_router[chosen] != ROUTER_STRAIGHT;
}

static bool is_left_to_roadmap(const void *context, uint32_t row)
{
    const navigation *all = context;
    router_id id = first_router[navigation_of(all->crowd->orders[row].choices)];
    for (; id < ROUTER_ROADMAP; id++) {
        traveller who = traveller_in(all->crowd, row);
        if (!routers[id]->declines || !routers[id]->declines(all->states[id], &who))
            break;
    }
    return id == ROUTER_ROADMAP;
}

void navigation_init(navigation *all, const runtime *run, surfaces *ground, agents *crowd,
                     const navigation_settings *settings)
{
    *all = (navigation){.run = run, .ground = ground, .crowd = crowd, .settings = settings};
    all->fields = (field_set){.run = run,
                              .ground = ground,
                              .crowd = crowd,
                              .rules = &settings->field,
                              .quickest = &settings->quickest};
    all->planner = (planner){.run = run,
                             .ground = ground,
                             .crowd = crowd,
                             .settings = &settings->planning,
                             .is_left_to_it = is_left_to_roadmap,
                             .context = all};
    all->berths =
        (berths){.run = run, .walls = &ground->site, .crowd = crowd, .fields = &all->fields};
    all->states[ROUTER_FIELDS] = &all->fields;
    all->states[ROUTER_ROADMAP] = &all->planner;
    all->states[ROUTER_STRAIGHT] = &ground->places;
}

bool navigation_prepare(navigation *all, double dt)
{
    for (router_id id = 0; id < ROUTER_COUNT; id++)
        if (routers[id]->prepare && !routers[id]->prepare(all->states[id], dt))
            return false;
    return berths_prepare(&all->berths) &&
           clusters_reserve(&all->clusters, &all->run->memory, agents_count(all->crowd));
}

static void forget_route(navigation *all, uint32_t slot)
{
    for (router_id id = 0; id < ROUTER_COUNT; id++)
        if (routers[id]->forget)
            routers[id]->forget(all->states[id], slot);
    berths_forget(&all->berths, slot);
}

static void review_snags(navigation *all, double dt)
{
    agents *crowd = all->crowd;
    uint64_t second = (uint64_t)(all->run->time + dt);
    if (!crowd->torsos || second == (uint64_t)all->run->time)
        return;
    for (uint32_t row = 0; row < crowd->rows; row++)
        if (row_clearance(crowd, row) < crowd->bodies[row].radius && row_travels(crowd, row) &&
            navigation_finds_routes(navigation_of(crowd->orders[row].choices)) &&
            snags_review(crowd, &all->ground->site, row, second))
            forget_route(all, crowd->orders[row].slot);
}

void navigation_update(navigation *all, double dt)
{
    review_snags(all, dt);
    for (router_id id = 0; id < ROUTER_COUNT; id++)
        if (routers[id]->update)
            routers[id]->update(all->states[id], dt);
    berths_update(&all->berths, dt);
}

void navigation_forget(navigation *all, uint32_t slot)
{
    forget_route(all, slot);
    snags_forget(all->crowd, all->crowd->row_of[slot]);
}

void navigation_validate(const navigation *all)
{
    for (router_id id = 0; id < ROUTER_COUNT; id++)
        if (routers[id]->validate)
            routers[id]->validate(all->states[id]);
}

void navigation_release(navigation *all)
{
    for (router_id id = 0; id < ROUTER_COUNT; id++)
        if (routers[id]->release)
            routers[id]->release(all->states[id]);
    berths_release(&all->berths);
    clusters_release(&all->clusters, &all->run->memory);
}

route_answer navigation_steer(const navigation *all, const traveller *who, steering *way)
{
    route_answer answer = ROUTE_DECLINED;
    for (router_id id = first_router[who->navigation];
         answer == ROUTE_DECLINED && id < ROUTER_COUNT; id++)
        answer = routers[id]->steer(all->states[id], who, way);
    if (answer == ROUTE_FOUND && !(all->crowd->orders[who->row].choices & CHOICE_NAVIGATION))
        berths_steer(&all->berths, who, way);
    if (all->crowd->flags[who->row].route & (ROUTE_ALLOWANCE | ROUTE_BACKING))
        answer = snags_steer(all->crowd, &all->ground->site, who, answer, way);
    return answer;
}

void navigation_deflect(navigation *all, double dt)
{
    knots_deflect(&all->clusters, &all->settings->clustering, all->crowd, &all->ground->site, dt);
}
