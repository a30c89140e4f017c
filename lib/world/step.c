/* One step, as a list of stages. */
#include "agents/sort.h"
#include "base/clock.h"
#include "people/room.h"
#include "walk/courses.h"
#include "world/world.h"

#include <string.h>

#define LONGEST_SUBSTEP 0.1

/* Charges the time since `*mark` to a stage. */
static void clock_stage(crowd_world *world, crowd_stage stage, double *mark)
{
    double now = clock_seconds();
    world->stage_times[stage] += now - *mark;
    *mark = now;
}

/* All that can fail. It changes nothing that a host can see. */
static bool prepare(crowd_world *world, double dt, uint32_t substeps)
{
    site_index(&world->ground.site);
    zones_index(&world->ground.zones);
    return circulation_prepare(&world->circulation, dt, substeps) && jams_prepare(&world->jams) &&
           navigation_prepare(&world->navigation, dt);
}

static void substep(crowd_world *world, double dt, bool last, double *mark)
{
    site_index(&world->ground.site);
    people_dig_out(&world->people);
    agents_sort(&world->agents, &world->run.crew);
    clock_stage(world, CROWD_STAGE_SORT, mark);
    navigation_update(&world->navigation, dt);
    jams_update(&world->jams, dt);
    clock_stage(world, CROWD_STAGE_PLAN, mark);
    courses_set(&world->walk.scene, &world->jams, dt);
    clock_stage(world, CROWD_STAGE_ROUTE, mark);
    walk_move(&world->walk, navigation_is_open_plane(&world->navigation), dt);
    runtime_advance(&world->run, dt);
    clock_stage(world, CROWD_STAGE_WALK, mark);
    circulation_report(&world->circulation, &world->jams, dt, last);
    clock_stage(world, CROWD_STAGE_REPORT, mark);
}

bool world_step(crowd_world *world, double dt)
{
    double mark = clock_seconds();
    /* The allowance keeps a dt of 0.1f, which is a little over 0.1, in one piece. */
    uint32_t substeps = (uint32_t)ceil(dt / LONGEST_SUBSTEP - 1e-5);
    world_validate(world);
    if (!prepare(world, dt, substeps))
        return false;
    memset(world->stage_times, 0, sizeof world->stage_times);
    events_begin_step(&world->events);
    clock_stage(world, CROWD_STAGE_PREPARE, &mark);

    for (uint32_t i = 1; i <= substeps; i++)
        substep(world, dt / substeps, i == substeps, &mark);
    places_tidy(&world->ground.places, &world->run.memory);
    world_validate(world);
    return true;
}
