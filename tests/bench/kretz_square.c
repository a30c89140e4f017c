/* Times the square of Kretz et al. 2011, section 4: 40 people a second cross 50 by 50 m. */
#include "base/random.h"
#include "navigation/fields/shared_field.h"
#include "world/world.h"

#include <crowd/crowd.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    FILLING_STEPS = 1000,
    TIMED_STEPS = 1000,
    ENTRANTS_PER_STEP = 4,
    TRIALS = 300
};
static const double side = 50, dt = 0.1;

static void require(crowd_status status)
{
    if (status != CROWD_OK) {
        (void)fprintf(stderr, "%s\n", crowd_status_string(status));
        _Exit(EXIT_FAILURE);
    }
}

static double now(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static crowd_world *create_square(crowd_exit *exit)
{
    crowd_world_def def;
    crowd_world *world;
    require(crowd_world_def_init(&def, sizeof def));
    def.threads = 1;
    require(crowd_world_create(&def, &world));

    crowd_obstacle_def boundary;
    require(crowd_obstacle_def_init(&boundary, sizeof boundary));
    boundary.kind = CROWD_OBSTACLE_BOUNDARY;
    const crowd_vec2 corners[] = {{0, 0}, {side, 0}, {side, side}, {0, side}};
    boundary.outline = (crowd_polygon){corners, NULL, 4, 0};
    require(crowd_obstacle_create(world, &boundary, NULL));

    crowd_exit_def edge;
    require(crowd_exit_def_init(&edge, sizeof edge));
    const crowd_vec2 strip[] = {{side - 1, 0}, {side, 0}, {side, side}, {side - 1, side}};
    edge.area = (crowd_polygon){strip, NULL, 4, 0};
    require(crowd_exit_create(world, &edge, exit));
    return world;
}

/* Seconds that the timed steps took. */
static double run(crowd_world *world, crowd_exit exit, crowd_navigation navigation)
{
    crowd_agent_def def;
    require(crowd_agent_def_init(&def, sizeof def));
    def.navigation = navigation;
    double spent = 0;
    for (uint64_t step = 0; step < FILLING_STEPS + TIMED_STEPS; step++) {
        for (uint64_t i = 0; i < ENTRANTS_PER_STEP; i++) {
            crowd_agent agent;
            def.position = (crowd_vec2){0.5, 0.5 + (side - 1) * random_uniform(1, step, i)};
            def.speed = 1 + 0.6 * random_uniform(2, step, i);
            require(crowd_world_find_free_spot(world, &def, 5, &def.position));
            require(crowd_agent_create(world, &def, &agent));
            require(crowd_agent_set_exits(world, agent, &exit, 1));
        }
        double start = now();
        require(crowd_world_step(world, dt));
        spent += step < FILLING_STEPS ? 0 : now() - start;
    }
    return spent;
}

static double time_march(flow_field *field, const passage *passages)
{
    double start = now();
    march bare = field->march;
    bare.passages = passages;
    march_begin(&bare);
    seeds_sow(&field->seeds, &bare, SEED_REACH * field->ground.spacing);
    march_advance(&bare, UINT32_MAX);
    return now() - start;
}

/* A whole renewal as a step does it, in turn with marching alone: with its marks, and with none. */
static void time_renewal(crowd_world *world)
{
    flow_field *field = &world->navigation.fields.items[0]->flow;
    double renewal = 0;
    double bare = 0;
    double empty = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        double start = now();
        fields_update(world, dt);
        renewal += now() - start;
        if (!field->has_times || field->job != JOB_NONE)
            require(CROWD_ERROR_LIMIT);
        bare += time_march(field, field->frozen);
        empty += time_march(field, field->ground.passages);
    }
    printf("renewal %g\nbare %g\nempty %g\n", renewal / TRIALS, bare / TRIALS, empty / TRIALS);
    printf("people %u\n", agents_count(&world->agents));
}

int main(void)
{
    for (int quickest = 0; quickest < 2; quickest++) {
        crowd_exit exit;
        crowd_world *world = create_square(&exit);
        printf("%s %g\n", quickest ? "quickest" : "shortest",
               run(world, exit, quickest ? CROWD_NAVIGATION_QUICKEST : CROWD_NAVIGATION_SHORTEST));
        if (quickest)
            time_renewal(world);
        crowd_world_destroy(world);
    }
    return 0;
}
