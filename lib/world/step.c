/* One step, as a list of stages. */
#include "base/clock.h"
#include "world/circulation.h"
#include "world/impasses.h"
#include "world/kernel.h"
#include "world/navigation.h"
#include "world/people.h"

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
    site_index(&world->site);
    return circulation_prepare(world, dt, substeps) && navigation_prepare(world, dt);
}

/* A compensated sum, so that ten steps of 0.1 s make 1 s. */
static void advance_time(crowd_world *world, double dt)
{
    double added = dt + world->time_rest;
    double time = world->time + added;
    world->time_rest = added - (time - world->time);
    world->time = time;
    world->substeps++;
}

static void substep(crowd_world *world, double dt, bool last, double *mark)
{
    site_index(&world->site);
    people_dig_out(world);
    agents_sort(&world->agents, &world->crew);
    clock_stage(world, CROWD_STAGE_SORT, mark);
    impasses_resolve(world, dt);
    navigation_update(world, dt);
    clock_stage(world, CROWD_STAGE_PLAN, mark);
    navigation_route(world, dt);
    clock_stage(world, CROWD_STAGE_ROUTE, mark);
    kernel_run(world, dt);
    advance_time(world, dt);
    clock_stage(world, CROWD_STAGE_WALK, mark);
    circulation_report(world, dt, last);
    clock_stage(world, CROWD_STAGE_REPORT, mark);
}

bool world_step(crowd_world *world, double dt)
{
    double mark = clock_seconds();
    /* The allowance keeps a dt of 0.1f, which is a little over 0.1, in one piece. */
    uint32_t substeps = (uint32_t)ceil(dt / LONGEST_SUBSTEP - 1e-5);
    if (!prepare(world, dt, substeps))
        return false;
    memset(world->stage_times, 0, sizeof world->stage_times);
    world->events.count = 0;
    world->events.start = world->time;
    clock_stage(world, CROWD_STAGE_PREPARE, &mark);

    for (uint32_t i = 1; i <= substeps; i++)
        substep(world, dt / substeps, i == substeps, &mark);
    places_tidy(&world->places, &world->memory);
    return true;
}
