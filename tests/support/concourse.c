#include "support/concourse.h"

#include "support/rectangle.h"
#include "support/saving.h"
#include "walk/models/table.h"

#define SPACING 0.75
#define MARGIN 3.0

static void add_walls(crowd_world *world, double size)
{
    crowd_obstacle_def def;
    crowd_obstacle_def_init(&def, sizeof def);
    def.kind = CROWD_OBSTACLE_BOUNDARY;
    def.outline = RECTANGLE(-MARGIN, -1, size + MARGIN, size);
    REQUIRE(crowd_obstacle_create(world, &def, NULL) == CROWD_OK);
    def.kind = CROWD_OBSTACLE_POLYGON;
    for (int y = 1; y < size - 2; y += 4) {
        def.outline = RECTANGLE(size, y, size + 0.5, y + 1);
        REQUIRE(crowd_obstacle_create(world, &def, NULL) == CROWD_OK);
    }
    crowd_counting_line_def line;
    crowd_counting_line_def_init(&line, sizeof line);
    line.left = (crowd_vec2){size / 2, size};
    line.right = (crowd_vec2){size / 2, -1};
    REQUIRE(crowd_counting_line_create(world, &line, NULL) == CROWD_OK);
}

static crowd_journey add_round_trip(crowd_world *world, double size)
{
    crowd_waypoint ends[2];
    crowd_waypoint_def end;
    crowd_waypoint_def_init(&end, sizeof end);
    end.area = RECTANGLE(-MARGIN, -1, 1 - MARGIN, size);
    REQUIRE(crowd_waypoint_create(world, &end, &ends[0]) == CROWD_OK);
    end.area = RECTANGLE(size + MARGIN - 1.5, -1, size + MARGIN, size);
    end.wait = (crowd_distribution){.kind = CROWD_DISTRIBUTION_UNIFORM, .maximum = 2};
    REQUIRE(crowd_waypoint_create(world, &end, &ends[1]) == CROWD_OK);

    crowd_journey_def def;
    crowd_journey_def_init(&def, sizeof def);
    def.legs = (crowd_leg[]){{NULL, (crowd_branch[]){{1, 0, 1}, {2, 0, 1}}, 0, 2},
                             {&ends[0], NULL, 1, 0},
                             {&ends[1], &(crowd_branch){1, 0, 1}, 1, 1}};
    def.leg_count = 3;
    crowd_journey journey;
    REQUIRE(crowd_journey_create(world, &def, &journey) == CROWD_OK);
    return journey;
}

static void add_passers(crowd_world *world, crowd_agent_def agent, double size)
{
    crowd_exit exit;
    crowd_exit_def way_out;
    crowd_exit_def_init(&way_out, sizeof way_out);
    way_out.area = RECTANGLE(0, size - 1, size, size);
    REQUIRE(crowd_exit_create(world, &way_out, &exit) == CROWD_OK);
    agent.journey = 0;
    agent.intent = CROWD_INTENT_EXITS;
    agent.exits = &exit;
    agent.exit_count = 1;
    agent.position = (crowd_vec2){1, -0.5};
    crowd_source_def source;
    crowd_source_def_init(&source, sizeof source);
    source.agent = &agent;
    source.rate = 0.25;
    REQUIRE(crowd_source_create(world, &source, NULL) == CROWD_OK);
}

crowd_world *concourse_create(const crowd_world_def *def, int side, crowd_model model,
                              crowd_navigation navigation)
{
    crowd_world *world;
    REQUIRE(crowd_world_create(def, &world) == CROWD_OK);
    double size = side * SPACING;
    add_walls(world, size);
    crowd_agent_def agent;
    crowd_agent_def_init(&agent, sizeof agent);
    agent.journey = add_round_trip(world, size);
    for (int i = 0; i < side * side; i++) {
        int row = i / side;
        agent.position = (crowd_vec2){i % side * SPACING, row * SPACING};
        agent.model = model == EVERY_KIND ? i % MODEL_COUNT : model;
        agent.navigation = navigation == EVERY_KIND ? i % 5 : navigation;
        REQUIRE(crowd_agent_create(world, &agent, NULL) == CROWD_OK);
    }
    add_passers(world, agent, size);
    return world;
}

uint64_t concourse_run(crowd_world *world, int steps)
{
    for (int i = 0; i < steps; i++)
        REQUIRE(crowd_world_step(world, 0.1) == CROWD_OK);
    return hash_of(world);
}
