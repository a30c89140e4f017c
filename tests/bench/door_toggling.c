/* Times every step of agents with goals of their own, in a floor of rooms where one door toggles.
 *
 *   bench_door_toggling AGENTS STEPS_PER_SECOND SECONDS [cup]
 *
 * With `cup`, a concave obstacle is also removed, added and moved five times a second. */
#include "base/random.h"

#include <crowd/crowd.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    ROOMS = 10 /* along each side */
};
static const double room = 12, doorway = 2;

static void require(crowd_status status)
{
    if (status == CROWD_OK)
        return;
    (void)fprintf(stderr, "%s\n", crowd_status_string(status));
    _Exit(EXIT_FAILURE);
}

static crowd_obstacle add_wall(crowd_world *world, crowd_vec2 from, crowd_vec2 to)
{
    crowd_obstacle_def def;
    crowd_obstacle_def_init(&def, sizeof def);
    def.kind = CROWD_OBSTACLE_POLYLINE;
    def.outline = (crowd_polygon){.points = (crowd_vec2[]){from, to}, .point_count = 2};
    def.radius = 0.1;
    crowd_obstacle added;
    require(crowd_obstacle_create(world, &def, &added));
    return added;
}

/* Every inner wall has a doorway in its middle. Returns a door in the middle of the floor. */
static crowd_obstacle build_floor(crowd_world *world)
{
    for (int line = 0; line <= ROOMS; line++) {
        double gap = line % ROOMS ? doorway / 2 : 0;
        double at = line * room;
        for (int piece = 0; piece <= ROOMS; piece++) {
            double from = piece ? (piece - 0.5) * room + gap : 0;
            double to = piece < ROOMS ? (piece + 0.5) * room - gap : ROOMS * room;
            add_wall(world, (crowd_vec2){at, from}, (crowd_vec2){at, to});
            add_wall(world, (crowd_vec2){from, at}, (crowd_vec2){to, at});
        }
    }
    crowd_vec2 middle = {ROOMS * room / 2, (ROOMS + 1) * room / 2};
    return add_wall(world, (crowd_vec2){middle.x, middle.y - doorway / 2},
                    (crowd_vec2){middle.x, middle.y + doorway / 2});
}

static void replace_cup(crowd_world *world, crowd_obstacle *cup, double shift)
{
    const crowd_vec2 corners[] = {{51, 64},   {54, 64},     {54, 68},     {51, 68},
                                  {51, 67.7}, {53.7, 67.7}, {53.7, 64.3}, {51, 64.3}};
    if (*cup)
        require(crowd_obstacle_destroy(world, *cup));
    crowd_obstacle_def def;
    crowd_obstacle_def_init(&def, sizeof def);
    def.outline = (crowd_polygon){.points = corners, .point_count = 8};
    require(crowd_obstacle_create(world, &def, cup));
    require(crowd_obstacle_set_pose(world, *cup, (crowd_vec2){shift, 0}, shift));
}

static double coordinate(uint64_t draw, uint64_t axis)
{
    double which = (double)(random_bits(1, draw, axis) % ROOMS);
    return which * room + 0.5 + (room - 1) * random_uniform(2, draw, axis);
}

static crowd_vec2 random_place(uint64_t *draws)
{
    ++*draws;
    return (crowd_vec2){coordinate(*draws, 0), coordinate(*draws, 1)};
}

static void renew_goals(crowd_world *world, uint64_t *draws)
{
    size_t count;
    require(crowd_world_get_event_count(world, &count));
    for (size_t i = 0; i < count; i++) {
        crowd_event event;
        require(crowd_world_get_events(world, i, 1, &event, sizeof event));
        if (event.type == CROWD_EVENT_ARRIVED)
            require(crowd_agent_set_goal(world, event.agent, random_place(draws)));
    }
}

static size_t count_unrouted(const crowd_world *world, const crowd_agent *agents, size_t count)
{
    size_t unrouted = 0;
    for (size_t i = 0; i < count; i++) {
        size_t points;
        require(crowd_agent_get_path(world, agents[i], NULL, 0, &points));
        unrouted += points == 0;
    }
    return unrouted;
}

int main(int count, char **arguments)
{
    size_t numbers[3] = {0};
    for (int i = 0; i < 3 && count >= 4; i++)
        numbers[i] = strtoul(arguments[i + 1], NULL, 10);
    size_t people = numbers[0];
    size_t rate = numbers[1];
    crowd_agent *agents = people && rate >= 5 ? calloc(people, sizeof *agents) : NULL;
    if (!agents) {
        (void)fprintf(stderr, "usage: %s AGENTS STEPS_PER_SECOND SECONDS [cup]\n", arguments[0]);
        return EXIT_FAILURE;
    }
    crowd_world_def world_def;
    crowd_world_def_init(&world_def, sizeof world_def);
    world_def.threads = 1;
    crowd_world *world;
    require(crowd_world_create(&world_def, &world));
    crowd_obstacle door = build_floor(world);
    uint64_t draws = 0;
    for (size_t i = 0; i < people; i++) {
        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.position = random_place(&draws);
        def.intent = CROWD_INTENT_GOAL;
        def.goal = random_place(&draws);
        require(crowd_agent_create(world, &def, &agents[i]));
    }
    size_t routed_after = 0;
    crowd_obstacle cup = 0;
    for (size_t step = 0; step < rate * numbers[2]; step++) {
        clock_t began = clock();
        require(crowd_obstacle_set_enabled(world, door, step / rate % 2 != 0));
        if (count > 4 && step % (rate / 5) == 0)
            replace_cup(world, &cup, 0.3 * (double)step / (double)rate);
        require(crowd_world_step(world, 1 / (double)rate));
        printf("%zu %g\n", step, (double)(clock() - began) / CLOCKS_PER_SEC);
        /* A few have always just arrived, and have no path for that reason. */
        if (!routed_after && count_unrouted(world, agents, people) <= people / 1000)
            routed_after = step + 1;
        renew_goals(world, &draws);
    }
    printf("routed_after %zu\n", routed_after);
    crowd_world_destroy(world);
    free(agents);
    return EXIT_SUCCESS;
}
