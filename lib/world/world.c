#include "world/world.h"

#include "base/clock.h"
#include "base/pool.h"
#include "base/random.h"
#include "world/circulation.h"
#include "world/kernel.h"
#include "world/navigation.h"

/* Two live worlds differ in address, and two at one address in time. */
static uint64_t fresh_identity(const crowd_world *world)
{
    return random_bits((uintptr_t)world, (uint64_t)(clock_seconds() * 1e9), 0) | 1;
}

crowd_world *world_create(const crowd_world_def *def)
{
    allocator memory = {def->allocate, def->release, def->allocator_context};
    crowd_world *world = memory_allocate(&memory, 1, sizeof *world);
    if (!world)
        return NULL;
    world->memory = memory;
    world->instruction_set = kernel_choose(def->instruction_set);
    world->error = world->error_text;
    world->identity = def->identity ? def->identity : fresh_identity(world);
    world->seed = def->seed;
    world->has_origin = def->has_origin != 0;
    world->origin = def->has_origin ? (vec2){def->origin.x, def->origin.y} : (vec2){0, 0};
    world->disturbed = box_empty();
    settings_reset(&world->settings);

    uint32_t threads = def->threads ? def->threads : pool_processors();
    threads = threads < MOST_WORKERS ? threads : MOST_WORKERS;
    world->crew = (jobs){threads, def->run_jobs, def->jobs_context};
    if (!def->run_jobs && !pool_start(&world->crew, &memory, threads)) {
        memory_release(&memory, world);
        return NULL;
    }
    return world;
}

void world_destroy(crowd_world *world)
{
    allocator memory = world->memory;
    pool_stop(&world->crew, &memory);
    navigation_release(world);
    circulation_release(world);
    anchors_release(world);
    agents_release(&world->agents, &memory);
    places_release(&world->places, &memory);
    site_release(&world->site, &memory);
    memory_release(&memory, world->events.items);
    memory_release(&memory, world);
}

void world_disturb(crowd_world *world, uint32_t slot)
{
    const shape *s = &world->site.shapes[slot];
    box everywhere = box_around((vec2){0, 0}, 2 * WORLD_REACH);
    if (s->enabled)
        world->disturbed =
            box_union(world->disturbed, s->kind == SHAPE_BOUNDARY ? everywhere : s->bounds);
}

void world_enable_shape(crowd_world *world, uint32_t slot, bool enabled)
{
    if (world->site.shapes[slot].enabled == enabled)
        return;
    site_enable(&world->site, slot, enabled);
    world_disturb(world, slot);
}
