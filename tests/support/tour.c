#include "support/tour.h"

#include "base/memory.h"
#include "base/random.h"
#include "support/rectangle.h"
#include "support/saving.h"
#include "walk/models/table.h"

#include <string.h>

/* All numbers here are literals or exact, so the host's rounding mode cannot change the input. */

enum {
    WALKERS = 30,
    MOST_READ = 128
};

typedef struct scene {
    crowd_obstacle door, cart;
    crowd_exit east, west;
    crowd_waypoint stall, gate;
    crowd_journey errands;
    crowd_source train;
    crowd_counting_line line;
    crowd_zone sand;
    crowd_agent walkers[WALKERS], guard;
} scene;

static bool again(tour *t, crowd_status status, const char *call)
{
    if (t->guide && t->guide(t, status, call))
        return true;
    if (status != CROWD_OK)
        give_up(call, status, crowd_world_error(t->world));
    t->calls++;
    return false;
}

#define CALL(function, ...)                                                                        \
    do {                                                                                           \
    } while (again(t, function(t->world, __VA_ARGS__), #function))

static void note(tour *t, const void *bytes, size_t size, size_t count)
{
    for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, (const unsigned char *)bytes + i, sizeof word);
        t->digest = random_mix(t->digest + word) + count + 1;
    }
}

/* Makes a call whose results go to `got`, and stirs them into the digest. */
#define READ(type, function, ...)                                                                  \
    do {                                                                                           \
        type got[MOST_READ];                                                                       \
        size_t count = 0;                                                                          \
        memset(got, 0, sizeof got);                                                                \
        CALL(function, __VA_ARGS__);                                                               \
        note(t, got, sizeof got, count);                                                           \
    } while (0)

static crowd_obstacle add_obstacle(tour *t, crowd_obstacle_kind kind, crowd_polygon outline,
                                   double radius)
{
    crowd_obstacle_def def;
    crowd_obstacle_def_init(&def, sizeof def);
    def.kind = kind;
    def.outline = outline;
    def.radius = radius;
    crowd_obstacle added;
    CALL(crowd_obstacle_create, &def, &added);
    return added;
}

static crowd_exit add_exit(tour *t, crowd_polygon area)
{
    crowd_exit_def def;
    crowd_exit_def_init(&def, sizeof def);
    def.area = area;
    crowd_exit added;
    CALL(crowd_exit_create, &def, &added);
    return added;
}

static void build_site(tour *t, scene *s)
{
    const crowd_vec2 hall[] = {{0, 0}, {10, 0},  {10, 6},  {0, 6},
                               {5, 2}, {5.5, 2}, {5.5, 4}, {5, 4}};
    add_obstacle(t, CROWD_OBSTACLE_BOUNDARY, (crowd_polygon){hall, (uint32_t[]){4, 4}, 8, 2}, 0);
    add_obstacle(t, CROWD_OBSTACLE_CIRCLE, (crowd_polygon){&(crowd_vec2){7.5, 3}, NULL, 1, 0}, 0.3);
    s->door = add_obstacle(t, CROWD_OBSTACLE_POLYLINE,
                           (crowd_polygon){(crowd_vec2[]){{5.25, 0}, {5.25, 2}}, NULL, 2, 0}, 0.05);
    s->cart = add_obstacle(t, CROWD_OBSTACLE_POLYGON, RECTANGLE(7, 5, 8, 5.5), 0);
    CALL(crowd_obstacle_set_schedule, s->door, (crowd_door_change[]){{0.5, 0, 0}, {2, 1, 0}}, 2, 3);
    s->east = add_exit(t, RECTANGLE(9.25, 0, 10, 6));
    s->west = add_exit(t, RECTANGLE(0, 0, 0.5, 2));

    crowd_zone_def zone;
    crowd_zone_def_init(&zone, sizeof zone);
    zone.area = RECTANGLE(4, 4, 6, 6);
    zone.speed_factor = 0.6;
    zone.route_cost = 1.5;
    CALL(crowd_zone_create, &zone, &s->sand);

    crowd_counting_line_def line;
    crowd_counting_line_def_init(&line, sizeof line);
    line.left = (crowd_vec2){4, 6};
    line.right = (crowd_vec2){4, 0};
    CALL(crowd_counting_line_create, &line, &s->line);
}

static void plan_journey(tour *t, scene *s)
{
    crowd_waypoint_def place;
    crowd_waypoint_def_init(&place, sizeof place);
    place.centre = (crowd_vec2){2, 5};
    place.wait = (crowd_distribution){.kind = CROWD_DISTRIBUTION_EXPONENTIAL, .mean = 1};
    CALL(crowd_waypoint_create, &place, &s->stall);
    place.area = RECTANGLE(0.5, 3.5, 1.5, 5);
    place.holding = true;
    CALL(crowd_waypoint_create, &place, &s->gate);

    const crowd_leg legs[] = {
        {NULL, (crowd_branch[]){{1, 0, 1}, {2, 0, 2}}, 0, 2},
        {&s->stall, NULL, 1, 0},
        {&s->gate, (crowd_branch[]){{1, 0, 1}, {3, 0, 2}, {4, 0, 1}}, 1, 3},
        {(uint64_t[]){s->east, s->west}, NULL, 2, 0},
    };
    crowd_journey_def journey;
    crowd_journey_def_init(&journey, sizeof journey);
    journey.legs = legs;
    journey.leg_count = COUNT_OF(legs);
    CALL(crowd_journey_create, &journey, &s->errands);
}

static void add_sources(tour *t, scene *s)
{
    crowd_agent_def agent;
    crowd_agent_def_init(&agent, sizeof agent);
    agent.journey = s->errands;
    agent.navigation = CROWD_NAVIGATION_QUICKEST;
    crowd_source_def source;
    crowd_source_def_init(&source, sizeof source);
    source.agent = &agent;
    source.area = RECTANGLE(0.5, 4, 2.5, 5.75);
    source.timetable = (crowd_batch[]){{0, 0, 3, 0}, {1, 4, 6, 0}};
    source.batch_count = 2;
    source.speed = (crowd_distribution){CROWD_DISTRIBUTION_NORMAL, 0, 1.3, 0.2, 0, 0};
    source.radius = (crowd_distribution){CROWD_DISTRIBUTION_UNIFORM, 0, 0, 0, 0.15, 0.2};
    source.reaction_time = (crowd_distribution){CROWD_DISTRIBUTION_LOGNORMAL, 0, 0.3, 0.2, 0, 0};
    CALL(crowd_source_create, &source, &s->train);

    crowd_agent_def_init(&agent, sizeof agent);
    agent.model = CROWD_MODEL_MANOEUVRE;
    agent.position = (crowd_vec2){8.5, 1};
    agent.intent = CROWD_INTENT_EXITS;
    agent.exits = &s->east;
    agent.exit_count = 1;
    crowd_source_def_init(&source, sizeof source);
    source.agent = &agent;
    source.rate = 2;
    source.random_gaps = true;
    CALL(crowd_source_create, &source, NULL);
}

static void add_people(tour *t, scene *s)
{
    crowd_agent_def defs[WALKERS];
    for (int i = 0; i < WALKERS; i++) {
        int row = i / 6;
        crowd_agent_def *def = &defs[i];
        crowd_agent_def_init(def, sizeof *def);
        def->position = (crowd_vec2){1.5 + 0.5 * (i % 6), 1 + 0.5 * row};
        def->model = i % MODEL_COUNT;
        def->formulation = i % 2;
        def->navigation = i % 5;
        def->intent = i % 2 ? CROWD_INTENT_GOAL : CROWD_INTENT_EXITS;
        def->goal = (crowd_vec2){6.5, 3};
        def->exits = &s->east;
        def->exit_count = 1;
        def->user_data = (uint64_t)i;
    }
    defs[WALKERS - 1].journey = s->errands;
    defs[WALKERS - 2].reaction_time = 2.5;
    CALL(crowd_agents_create, s->walkers, WALKERS, defs, 0);

    crowd_agent_def guard;
    crowd_agent_def_init(&guard, sizeof guard);
    guard.position = (crowd_vec2){5.75, 4.125};
    guard.fixed = true;
    CALL(crowd_world_find_free_spot, &guard, 1, &guard.position);
    CALL(crowd_agent_create, &guard, &s->guard);
}

static void read_agents(tour *t, const scene *s)
{
    crowd_agent one = s->walkers[9];
    size_t all;
    CALL(crowd_world_get_agent_count, &all);
    READ(crowd_agent, crowd_agents_get_handles, NULL, all, got, 0);
    READ(crowd_vec2, crowd_agents_get_positions, NULL, all, got, 0);
    READ(crowd_vec2, crowd_agents_get_velocities, NULL, all, got, 0);
    READ(crowd_vec2, crowd_agents_get_sizes, NULL, all, got, 0);
    READ(double, crowd_agents_get_facings, NULL, all, got, 0);
    READ(double, crowd_agents_get_energies, NULL, all, got, 0);
    READ(crowd_agent_state, crowd_agents_get_states, NULL, all, got, 0);
    READ(uint64_t, crowd_agents_get_user_data, NULL, all, got, 0);
    READ(crowd_vec2, crowd_agent_get_position, one, got);
    READ(crowd_vec2, crowd_agent_get_velocity, one, got);
    READ(double, crowd_agent_get_facing, one, got);
    READ(double, crowd_agent_get_energy, one, got);
    READ(crowd_agent_state, crowd_agent_get_state, one, got);
    READ(uint64_t, crowd_agent_get_user_data, one, got);
    READ(crowd_vec2, crowd_agent_get_path, one, got, MOST_READ, &count);
    READ(crowd_exit, crowd_agent_get_exits, s->walkers[0], got, MOST_READ, &count);
    READ(crowd_journey, crowd_agent_get_journey, s->walkers[WALKERS - 1], got, NULL);
    READ(crowd_agent, crowd_world_find_agents, (crowd_vec2){4, 2}, 1.5, got, MOST_READ, &count);
}

static void read_places(tour *t, const scene *s)
{
    READ(crowd_bool, crowd_obstacle_get_enabled, s->door, got);
    READ(uint64_t, crowd_obstacle_get_user_data, s->door, got);
    READ(uint64_t, crowd_exit_get_count, s->east, got);
    READ(uint64_t, crowd_exit_get_user_data, s->east, got);
    READ(uint64_t, crowd_waypoint_get_counts, s->gate, got, got + 1);
    READ(crowd_bool, crowd_waypoint_get_holding, s->gate, got);
    READ(uint64_t, crowd_waypoint_get_user_data, s->gate, got);
    READ(uint64_t, crowd_source_get_counts, s->train, got, got + 1);
    READ(crowd_bool, crowd_source_is_finished, s->train, got);
    READ(uint64_t, crowd_source_get_user_data, s->train, got);
    READ(uint64_t, crowd_counting_line_get_counts, s->line, got, got + 1);
    READ(uint64_t, crowd_counting_line_get_user_data, s->line, got);
    READ(double, crowd_zone_get_effect, s->sand, got, got + 1);
    READ(uint64_t, crowd_zone_get_user_data, s->sand, got);
    READ(crowd_bool, crowd_world_is_walkable, (crowd_vec2){5.25, 1}, 0.2, got);
    READ(crowd_bool, crowd_world_has_line_of_sight, (crowd_vec2){1, 1}, (crowd_vec2){9, 1}, 0, got);
    READ(double, crowd_world_get_time, got);
    READ(double, crowd_world_get_parameter, "walking.radius", got);

    crowd_field field;
    crowd_field_info info;
    CALL(crowd_agent_get_field, s->walkers[8], &field);
    CALL(crowd_field_get_info, field, &info, sizeof info);
    READ(crowd_field, crowd_world_get_fields, got, MOST_READ, &count);
    READ(double, crowd_field_sample, field, CROWD_FIELD_TIME, &(crowd_vec2){3, 3}, 1, got, NULL);

    /* No snapshot holds these. */
    size_t count;
    CALL(crowd_world_get_half_planes, NULL, 0, &count);
    CALL(crowd_world_get_stage_time, CROWD_STAGE_WALK, &(double){0});
    CALL(crowd_world_get_instruction_set, &(crowd_instruction_set){0});
}

static void walk(tour *t, int steps, double dt)
{
    for (int i = 0; i < steps; i++) {
        CALL(crowd_world_step, dt);
        size_t events;
        crowd_event last = {0};
        CALL(crowd_world_get_event_count, &events);
        CALL(crowd_world_get_events, events - (events > 0), events > 0, &last, sizeof last);
        note(t, &last, sizeof last, events);
    }
}

static void give_orders(tour *t, const scene *s)
{
    const crowd_agent *walkers = s->walkers;
    const crowd_vec2 pair[] = {{1, 0.75}, {0.75, 1}};
    crowd_agent_def def;
    CALL(crowd_agent_get_def, walkers[15], &def, sizeof def);
    def.navigation = CROWD_NAVIGATION_SHORTEST;
    def.fixed = true;
    def.priority = 2;
    CALL(crowd_agent_configure, walkers[15], &def);
    CALL(crowd_agent_set_goal, walkers[2], (crowd_vec2){8, 4});
    CALL(crowd_agents_set_goals, walkers + 12, 2, pair, 0);
    CALL(crowd_agent_set_exits, walkers[4], &s->west, 1);
    CALL(crowd_agent_set_journey, walkers[14], s->errands);
    CALL(crowd_agent_set_reaction_time, walkers[3], 0.7);
    CALL(crowd_agent_set_speed, walkers[5], 0.8);
    CALL(crowd_agents_set_speeds, walkers + 6, 2, (double[]){1.7, 1}, 0);
    CALL(crowd_agent_set_preferred_velocity, walkers[10], pair[0]);
    CALL(crowd_agents_set_preferred_velocities, walkers + 16, 2, pair, 0);
    CALL(crowd_agent_drive, walkers[11], pair[1]);
    CALL(crowd_agents_drive, walkers + 18, 1, pair, 0);
    CALL(crowd_agent_stop, walkers[20]);
    CALL(crowd_agent_teleport, walkers[21], (crowd_vec2){6.5, 5});
    CALL(crowd_agent_destroy, walkers[22]);
    CALL(crowd_agents_destroy, walkers + 23, 2);
    CALL(crowd_obstacle_set_pose, s->cart, (crowd_vec2){-0.75, -0.25}, 0.3);
    CALL(crowd_obstacle_set_velocity, s->cart, (crowd_vec2){-0.5, 0});
    CALL(crowd_zone_set_effect, s->sand, 0.8, 3);
    CALL(crowd_waypoint_release, s->gate, 1, NULL);
    CALL(crowd_world_watch_agent, walkers[9]);
}

static void take_apart(tour *t, const scene *s)
{
    CALL(crowd_waypoint_set_holding, s->gate, false);
    CALL(crowd_obstacle_set_enabled, s->door, false);
    CALL(crowd_agent_destroy, s->guard);
    walk(t, 2, 0.1);
    CALL(crowd_waypoint_destroy, s->stall);
    CALL(crowd_exit_destroy, s->west);
    CALL(crowd_obstacle_destroy, s->door);
    CALL(crowd_zone_destroy, s->sand);
    CALL(crowd_counting_line_destroy, s->line);
    walk(t, 2, 0.1);
    CALL(crowd_journey_destroy, s->errands);
    walk(t, 1, 0.3);
    CALL(crowd_source_destroy, s->train);
}

uint64_t tour_run(tour *t)
{
    scene s;
    t->def.identity = 0x70757220;
    t->calls = t->digest = 0;
    while (again(t, crowd_world_create(&t->def, &t->world), "crowd_world_create"))
        REQUIRE(!t->world);
    CALL(crowd_world_set_parameter, "quickest.interval", 0.3);
    build_site(t, &s);
    plan_journey(t, &s);
    add_sources(t, &s);
    add_people(t, &s);
    walk(t, 8, 0.1);
    give_orders(t, &s);
    walk(t, 2, 0.25);
    walk(t, 4, 0.1);
    t->at_height = true;
    READ(uint64_t, crowd_world_get_hash, got);
    t->at_height = false;
    while (again(t, reload(&t->world, &t->def) ? CROWD_OK : CROWD_ERROR_MEMORY, "crowd_world_load"))
        continue;
    read_agents(t, &s);
    read_places(t, &s);
    walk(t, 6, 0.1);
    take_apart(t, &s);
    READ(uint64_t, crowd_world_get_hash, got);
    crowd_world_destroy(t->world);
    t->world = NULL;
    return t->digest;
}

tour tour_plain(void)
{
    tour t = {0};
    crowd_world_def_init(&t.def, sizeof t.def);
    return t;
}
