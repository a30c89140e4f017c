/* The state of a world. */
#ifndef WORLD_WORLD_H
#define WORLD_WORLD_H

#include "world/agents.h"
#include "world/anchors.h"
#include "world/counting_lines.h"
#include "world/doors.h"
#include "world/events.h"
#include "world/fields.h"
#include "world/itineraries.h"
#include "world/journeys.h"
#include "world/places.h"
#include "world/roadmap_planner.h"
#include "world/settings.h"
#include "world/sources.h"

#include <crowd/world.h>

enum {
    STAGE_COUNT = CROWD_STAGE_REPORT + 1,
    ERROR_LENGTH = 256,
    MOST_WATCHED_PLANES = 48
};

/* Handles of different kinds do not resolve as each other. */
typedef enum handle_kind {
    HANDLE_AGENT,
    HANDLE_OBSTACLE,
    HANDLE_EXIT,
    HANDLE_ZONE,
    HANDLE_FIELD,
    HANDLE_WAYPOINT,
    HANDLE_JOURNEY,
    HANDLE_SOURCE,
    HANDLE_COUNTING_LINE,
} handle_kind;

/* The half-planes of one agent, for debug drawing. */
typedef struct watch {
    crowd_agent agent;
    uint32_t count;
    crowd_half_plane planes[MOST_WATCHED_PLANES];
} watch;

struct crowd_world {
    /* How it runs. No result depends on these, and no snapshot holds them. */
    allocator memory;
    jobs crew;
    crowd_instruction_set instruction_set;
    double stage_times[STAGE_COUNT];
    watch watch;
    char *error; /* points to `error_text`, so that a call on a const world can explain itself */
    char error_text[ERROR_LENGTH];

    uint64_t identity, seed;
    bool has_origin;
    vec2 origin;
    double time, time_rest; /* their sum */
    uint64_t substeps;      /* taken so far */
    settings settings;

    site site;
    box disturbed; /* where walls have appeared since the last step, maybe on top of somebody */
    anchors anchors;
    places places;
    zones zones;
    field_set fields;
    agents agents;
    events events;
    journeys journeys;
    itineraries itineraries;
    sources sources;
    doors doors;
    counting_lines counting_lines;
    planner planner;
    clusters clusters;

    /* Changes whenever an agent is added, resized or sent somewhere, so that `prepare` can skip. */
    uint64_t agent_revision;
};

static inline uint64_t world_salt(const crowd_world *world, handle_kind kind)
{
    return world->identity + (uint64_t)kind * 0x1234567891U;
}

static inline crowd_agent world_agent_handle(const crowd_world *world, uint32_t slot)
{
    return slots_handle(&world->agents.slots, slot, world_salt(world, HANDLE_AGENT));
}

/* `def` has been checked. NULL when out of memory or threads. */
crowd_world *world_create(const crowd_world_def *def);
void world_destroy(crowd_world *world);

/* False when out of memory, and then nothing has changed. */
bool world_step(crowd_world *world, double dt);

/* Notes that the shape in a slot of the site has appeared or moved. */
void world_disturb(crowd_world *world, uint32_t slot);

/* Shuts or opens the shape in a slot of the site. */
void world_enable_shape(crowd_world *world, uint32_t slot, bool enabled);

#endif
