#include "world/world.h"

#include "agents/roster.h"
#include "base/assertion.h"
#include "base/clock.h"
#include "base/pool.h"
#include "base/random.h"
#include "walk/models/models.h"

/* Two live worlds differ in address, and two at one address in time. */
static uint64_t fresh_identity(const crowd_world *world)
{
    return random_bits((uintptr_t)world, (uint64_t)(clock_seconds() * 1e9), 0) | 1;
}

static void assemble(crowd_world *world)
{
    const runtime *run = &world->run;
    surfaces *ground = &world->ground;
    agents *crowd = &world->agents;
    surfaces_init(ground);
    crowd->twisting_models = models_twisting();
    navigation_init(&world->navigation, run, ground, crowd, &world->settings.navigation);
    world->jams = (jams){.run = run,
                         .ground = ground,
                         .crowd = crowd,
                         .routes = &world->navigation,
                         .walking = world->settings.models.walking};
    world->walk.scene = (walk_scene){run, ground, crowd, &world->settings.models};
    people_init(&world->people, run, ground, crowd, &world->navigation);
    world->events = (events){.run = run, .crowd = crowd};
    circulation_init(&world->circulation, &world->people, &world->events);
}

crowd_world *world_create(const crowd_world_def *def)
{
    allocator memory = {def->allocate, def->release, def->allocator_context};
    crowd_world *world = memory_allocate(&memory, 1, sizeof *world);
    if (!world)
        return NULL;
    world->run.memory = memory;
    world->error = world->error_text;
    world->run.identity = def->identity ? def->identity : fresh_identity(world);
    world->shows_stuck = def->shows_stuck != 0;
    world->run.seed = def->seed;
    world->has_origin = def->has_origin != 0;
    world->origin = def->has_origin ? (vec2){def->origin.x, def->origin.y} : (vec2){0, 0};
    assemble(world);
    world->walk.instruction_set = kernel_choose(def->instruction_set);
    settings_reset(&world->settings);

    uint32_t threads = def->threads ? def->threads : pool_processors();
    threads = threads < MOST_WORKERS ? threads : MOST_WORKERS;
    world->run.crew = (jobs){threads, def->run_jobs, def->jobs_context};
    if (!def->run_jobs && !pool_start(&world->run.crew, &memory, threads)) {
        memory_release(&memory, world);
        return NULL;
    }
    return world;
}

void world_destroy(crowd_world *world)
{
    allocator memory = world->run.memory;
    pool_stop(&world->run.crew, &memory);
    jams_release(&world->jams);
    navigation_release(&world->navigation);
    circulation_release(&world->circulation);
    anchors_release(&world->people.anchors);
    agents_release(&world->agents, &memory);
    surfaces_release(&world->ground, &memory);
    events_release(&world->events);
    memory_release(&memory, world);
}

void world_validate(const crowd_world *world)
{
    if (!ASSERTS_ARE_ON)
        return;
    slots_validate(&world->ground.site.slots);
    slots_validate(&world->ground.zones.slots);
    places_validate(&world->ground.places);
    agents_validate(&world->agents);
    navigation_validate(&world->navigation);
    jams_validate(&world->jams);
    people_validate(&world->people);
    circulation_validate(&world->circulation);
}
