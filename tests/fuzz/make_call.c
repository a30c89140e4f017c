#include "base/memory.h"
#include "calls.h"
#include "walk/models/table.h"

#include <math.h>
#include <stdio.h>

enum {
    MOST_ITEMS = 4
};

static uint64_t pick(const host *h, choices *from, thing kind)
{
    unsigned byte = choose(from, 256);
    kind = byte < 250 ? kind : (kind + 1) % THINGS;
    return h->made[kind] ? h->handles[kind][byte % h->made[kind] % REMEMBERED] : 0;
}

static crowd_status remember(host *h, thing kind, const uint64_t *handle, crowd_status status)
{
    if (status == CROWD_OK)
        h->handles[kind][h->made[kind]++ % REMEMBERED] = *handle;
    return status;
}

static int32_t choose_kind(choices *from, int32_t last)
{
    int32_t byte = (int32_t)choose(from, 256);
    return byte < 254 ? byte % (last + 1) : byte == 254 ? last + 1 : -1;
}

static crowd_distribution choose_distribution(choices *from, double most)
{
    crowd_distribution shape = {.kind = choose_kind(from, CROWD_DISTRIBUTION_EXPONENTIAL)};
    if (shape.kind != CROWD_DISTRIBUTION_NONE) {
        shape.mean = choose_number(from, most / 2, most);
        shape.deviation = choose_number(from, 0, most);
        shape.minimum = choose_number(from, 0, most / 2);
        shape.maximum = choose_number(from, most / 2, most);
    }
    return shape;
}

static void choose_rare_member(const host *h, choices *from, crowd_agent_def *def)
{
    unsigned member = choose(from, 8);
    double *const numbers[] = {&def->radius, &def->speed, &def->top_speed, &def->reaction_time};
    if (member < COUNT_OF(numbers)) {
        *numbers[member] = choose_number(from, 0.1, member ? 4 : 0.7);
    } else if (member == 4) {
        def->chest = choose_number(from, 0.1, 0.4);
        def->shoulders = choose_number(from, 0.4, 1);
    } else if (member == 5) {
        def->velocity = choose_point(from);
        def->facing = choose_number(from, -4, 4);
        def->has_facing = true;
    } else if (member == 6) {
        def->journey = pick(h, from, JOURNEY);
    } else {
        def->fixed = choose(from, 2);
        def->priority = choose_kind(from, 14) - 7;
        def->layers = (1 + choose(from, 4)) % 4;
        def->mask = 3 - choose(from, 4);
    }
}

static crowd_agent_def choose_agent(const host *h, choices *from, crowd_exit exits[2])
{
    crowd_agent_def def;
    crowd_agent_def_init(&def, sizeof def);
    def.position = choose_point(from);
    def.model = choose_kind(from, MODEL_COUNT - 1);
    def.potential = (crowd_potential_kind)choose(from, 3);
    def.formulation = (crowd_formulation)choose(from, 2);
    def.navigation = choose_kind(from, CROWD_NAVIGATION_ROADMAP);
    def.intent = choose_kind(from, CROWD_INTENT_DRIVEN);
    def.goal = def.preferred_velocity = choose_point(from);
    exits[0] = pick(h, from, EXIT);
    exits[1] = pick(h, from, EXIT);
    def.exits = exits;
    def.exit_count = 2;
    for (unsigned left = choose(from, 4); left > 0; left--)
        choose_rare_member(h, from, &def);
    return def;
}

static crowd_status add_agents(host *h, choices *from)
{
    crowd_exit exits[MOST_ITEMS][2];
    crowd_agent_def defs[MOST_ITEMS];
    crowd_agent added[MOST_ITEMS];
    unsigned count = 1 + choose(from, MOST_ITEMS);
    for (unsigned i = 0; i < count; i++)
        defs[i] = choose_agent(h, from, exits[i]);
    crowd_status status = crowd_agents_create(h->world, added, count, defs, 0);
    for (unsigned i = 0; i < count; i++)
        remember(h, AGENT, &added[i], status);
    return status;
}

static crowd_status add_obstacle(host *h, choices *from)
{
    outline storage;
    crowd_obstacle added;
    crowd_obstacle_def def;
    crowd_obstacle_def_init(&def, sizeof def);
    def.kind = choose_kind(from, CROWD_OBSTACLE_CIRCLE);
    def.outline = choose_polygon(from, &storage);
    if (def.kind >= CROWD_OBSTACLE_POLYLINE)
        def.radius = choose_number(from, 0, 1);
    if (def.kind == CROWD_OBSTACLE_CIRCLE && def.outline.point_count > 0)
        def.outline.point_count = 1;
    return remember(h, OBSTACLE, &added, crowd_obstacle_create(h->world, &def, &added));
}

static crowd_status add_area(host *h, choices *from)
{
    outline storage;
    uint64_t added;
    crowd_polygon area = choose_polygon(from, &storage);
    unsigned kind = choose(from, 3);
    if (kind == 0) {
        crowd_exit_def def = {.size = sizeof def, .area = area};
        return remember(h, EXIT, &added, crowd_exit_create(h->world, &def, &added));
    }
    if (kind == 1) {
        crowd_zone_def def = {.size = sizeof def, .area = area};
        def.speed_factor = choose_number(from, 0.2, 3);
        def.route_cost = choose_number(from, 0.2, 3);
        return remember(h, ZONE, &added, crowd_zone_create(h->world, &def, &added));
    }
    crowd_waypoint_def def = {.size = sizeof def, .area = area, .radius = 0.5};
    def.holding = choose(from, 2);
    def.wait = choose_distribution(from, 1);
    return remember(h, WAYPOINT, &added, crowd_waypoint_create(h->world, &def, &added));
}

static crowd_status add_line(host *h, choices *from)
{
    crowd_counting_line added;
    crowd_counting_line_def def = {.size = sizeof def, .left = choose_point(from)};
    def.right = choose_point(from);
    return remember(h, LINE, &added, crowd_counting_line_create(h->world, &def, &added));
}

static crowd_status add_journey(host *h, choices *from)
{
    uint64_t places[MOST_ITEMS][2];
    crowd_branch branches[MOST_ITEMS][2] = {0};
    crowd_leg legs[MOST_ITEMS];
    crowd_journey_def def = {sizeof def, 1 + choose(from, MOST_ITEMS), legs};
    for (uint32_t i = 0; i < def.leg_count; i++) {
        legs[i] = (crowd_leg){places[i], branches[i], (1 + choose(from, 3)) % 3, 0};
        legs[i].branch_count = choose(from, 3);
        for (uint32_t k = 0; k < legs[i].place_count; k++)
            places[i][k] = pick(h, from, choose(from, 2) ? EXIT : WAYPOINT);
        for (uint32_t k = 0; k < legs[i].branch_count; k++) {
            branches[i][k].leg = (uint32_t)choose_kind(from, (int32_t)def.leg_count);
            branches[i][k].weight = choose_number(from, 1, 0);
        }
    }
    crowd_journey added;
    return remember(h, JOURNEY, &added, crowd_journey_create(h->world, &def, &added));
}

static crowd_status add_source(host *h, choices *from)
{
    outline storage;
    crowd_exit exits[2];
    crowd_agent_def agent = choose_agent(h, from, exits);
    crowd_batch batch = {.count = choose(from, 8)};
    batch.time = choose_number(from, 0, 2);
    batch.duration = choose_number(from, 0, 2);
    crowd_source_def def = {.size = sizeof def,
                            .agent = &agent,
                            .timetable = &batch,
                            .batch_count = 1,
                            .end = INFINITY};
    if (choose(from, 2))
        def.area = choose_polygon(from, &storage);
    def.rate = choose_number(from, 0, 10);
    def.random_gaps = choose(from, 2);
    def.limit = 1 + choose(from, 12);
    crowd_distribution *const drawn[] = {&def.speed, &def.radius, &def.shoulders, &def.chest,
                                         &def.reaction_time};
    for (size_t i = 0; i < COUNT_OF(drawn); i++)
        *drawn[i] = choose_distribution(from, 0.5);
    crowd_source added;
    return remember(h, SOURCE, &added, crowd_source_create(h->world, &def, &added));
}

static crowd_status destroy(host *h, choices *from)
{
    static crowd_status (*const destroyers[THINGS])(crowd_world *, uint64_t) = {
        crowd_agent_destroy,         crowd_obstacle_destroy, crowd_exit_destroy,
        crowd_waypoint_destroy,      crowd_journey_destroy,  crowd_source_destroy,
        crowd_counting_line_destroy, crowd_zone_destroy};
    thing kind = (thing)choose(from, THINGS);
    return destroyers[kind](h->world, pick(h, from, kind));
}

static crowd_status aim_agent(host *h, choices *from)
{
    static crowd_status (*const orders[])(crowd_world *, crowd_agent, crowd_vec2) = {
        crowd_agent_set_goal, crowd_agent_teleport, crowd_agent_set_preferred_velocity,
        crowd_agent_drive};
    crowd_agent agent = pick(h, from, AGENT);
    unsigned order = choose(from, COUNT_OF(orders));
    return orders[order](h->world, agent, choose_point(from));
}

static crowd_status change_agent(host *h, choices *from)
{
    crowd_agent agent = pick(h, from, AGENT);
    crowd_exit exits[2];
    switch (choose(from, 6)) {
    case 0:
        return crowd_agent_set_journey(h->world, agent, pick(h, from, JOURNEY));
    case 1:
        return crowd_agent_set_exits(h->world, agent, &(crowd_exit){pick(h, from, EXIT)}, 1);
    case 2:
        return crowd_agent_set_speed(h->world, agent, choose_number(from, 0, 6));
    case 3:
        return crowd_agent_set_reaction_time(h->world, agent, choose_number(from, 0, 1));
    case 4:
        return crowd_agent_stop(h->world, agent);
    default: {
        crowd_agent_def def = choose_agent(h, from, exits);
        return crowd_agent_configure(h->world, agent, &def);
    }
    }
}

static crowd_status change_obstacle(host *h, choices *from)
{
    crowd_obstacle obstacle = pick(h, from, OBSTACLE);
    crowd_vec2 vector = choose_point(from);
    double number = choose_number(from, 0, 4);
    const crowd_door_change changes[] = {{fabs(vector.x) / 8, false, 0}, {fabs(vector.y), true, 0}};
    switch (choose(from, 4)) {
    case 0:
        return crowd_obstacle_set_enabled(h->world, obstacle, number > 2);
    case 1:
        return crowd_obstacle_set_pose(h->world, obstacle, vector, number);
    case 2:
        return crowd_obstacle_set_velocity(h->world, obstacle, vector);
    default:
        return crowd_obstacle_set_schedule(h->world, obstacle, changes, choose(from, 3), number);
    }
}

static crowd_status change_area(host *h, choices *from)
{
    unsigned change = choose(from, 3);
    uint64_t area = pick(h, from, change ? WAYPOINT : ZONE);
    if (change == 1)
        return crowd_waypoint_release(h->world, area, choose(from, 4), NULL);
    if (change == 2)
        return crowd_waypoint_set_holding(h->world, area, choose(from, 2));
    double speed = choose_number(from, 0.2, 3);
    return crowd_zone_set_effect(h->world, area, speed, choose_number(from, 0.2, 3));
}

static crowd_status set_parameter(host *h, choices *from)
{
    crowd_parameter_info info;
    unsigned index = choose(from, 256);
    index += 256 * choose(from, 256);
    REQUIRE(crowd_parameter_describe(index % crowd_parameter_count(), &info, sizeof info) ==
            CROWD_OK);
    char name[128];
    snprintf(name, sizeof name, "%s.%s", info.group, info.name);
    const double values[] = {info.minimum, info.maximum,
                             info.default_value * choose_number(from, 0, 4)};
    return crowd_world_set_parameter(h->world, name, values[choose(from, COUNT_OF(values))]);
}

static crowd_status step(host *h, choices *from)
{
    return step_checked(h->world, choose(from, 4) < 3 ? 0.1 : choose_number(from, 0.01, 0.6));
}

crowd_status make_call(host *h, choices *from)
{
    static crowd_status (*const calls[])(host *, choices *) = {
        step,        add_agents,    add_obstacle, add_area,  add_line,     add_journey,
        add_source,  step,          destroy,      aim_agent, change_agent, change_obstacle,
        change_area, set_parameter, step,         step};
    return calls[choose(from, COUNT_OF(calls))](h, from);
}
