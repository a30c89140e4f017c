/* What a world is made of. Each part is handed the others that it needs when the world is made. */
#ifndef WORLD_WORLD_H
#define WORLD_WORLD_H

#include "journeys/circulation.h"
#include "walk/walk.h"
#include "world/settings.h"

#include <crowd/world.h>

enum {
    STAGE_COUNT = CROWD_STAGE_REPORT + 1,
    ERROR_LENGTH = 256
};

struct crowd_world {
    /* No result depends on these, and no snapshot holds them. */
    double stage_times[STAGE_COUNT];
    char *error; /* points to `error_text`, so that a call on a const world can explain itself */
    char error_text[ERROR_LENGTH];
    bool shows_stuck;

    bool has_origin;
    vec2 origin; /* every part works in coordinates from here */
    runtime run;
    settings settings;

    surfaces ground;
    agents agents;
    navigation navigation;
    jams jams;
    walk walk;
    people people;
    events events;
    circulation circulation;
};

static inline uint64_t world_salt(const crowd_world *world, handle_kind kind)
{
    return runtime_salt(&world->run, kind);
}

static inline crowd_agent world_agent_handle(const crowd_world *world, uint32_t slot)
{
    return runtime_handle(&world->run, &world->agents.slots, slot, HANDLE_AGENT);
}

/* `def` has been checked. NULL when out of memory or threads. */
crowd_world *world_create(const crowd_world_def *def);
void world_destroy(crowd_world *world);

/* False when out of memory, and then nothing has changed. */
bool world_step(crowd_world *world, double dt);

/* Checks every part's invariants in a build with CROWD_ASSERTS, and otherwise does nothing. */
void world_validate(const crowd_world *world);

#endif
