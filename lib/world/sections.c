#include "world/sections.h"

#include "agents/agents_save.h"

#define FURTHEST_ORIGIN 1e10

static void save_basics(const crowd_world *world, writer *out)
{
    write_user_data(out, world->run.identity);
    write_u64(out, world->run.seed);
    write_u32(out, world->has_origin);
    write_vec2(out, world->origin);
    write_double(out, world->run.time);
    write_double(out, world->run.time_rest);
    write_u64(out, world->run.substeps);
}

static bool load_basics(crowd_world *world, reader *in)
{
    world->run.identity = read_u64(in);
    world->run.seed = read_u64(in);
    world->has_origin = read_below(in, 2);
    world->origin = read_vec2(in, FURTHEST_ORIGIN);
    world->run.time = read_double(in, 0, END_OF_TIME);
    world->run.time_rest = read_double(in, -1e-15 * world->run.time, 1e-15 * world->run.time);
    world->run.substeps = read_u64(in);
    return true;
}

static void save_settings(const crowd_world *world, writer *out)
{
    settings_save(&world->settings, out);
}

static bool load_settings(crowd_world *world, reader *in)
{
    settings_load(&world->settings, in);
    return true;
}

static void save_walls(const crowd_world *world, writer *out)
{
    surfaces_save_walls(&world->ground, out);
}

static bool load_walls(crowd_world *world, reader *in)
{
    return surfaces_load_walls(&world->ground, &world->run.memory, in);
}

static void save_places(const crowd_world *world, writer *out)
{
    places_save(&world->ground.places, out);
}

static bool load_places(crowd_world *world, reader *in)
{
    return places_load(&world->ground.places, &world->run.memory, in);
}

static void save_agents(const crowd_world *world, writer *out)
{
    agents_save(&world->agents, out);
    jams_save(&world->jams, out);
}

static bool load_agents(crowd_world *world, reader *in)
{
    return people_load(&world->people, in) && jams_load(&world->jams, in);
}

static void save_fields(const crowd_world *world, writer *out)
{
    zones_save(&world->ground.zones, out);
    fields_save(&world->navigation.fields, out);
}

static bool load_fields(crowd_world *world, reader *in)
{
    return zones_load(&world->ground.zones, &world->run.memory, in) &&
           fields_load(&world->navigation.fields, in);
}

static void save_clusters(const crowd_world *world, writer *out)
{
    clusters_save(&world->navigation.clusters, out);
}

static bool load_clusters(crowd_world *world, reader *in)
{
    return clusters_load(&world->navigation.clusters, &world->run.memory, in);
}

/* For a part that needs nothing but itself. */
#define PART(name, member)                                                                         \
    static void save_##name(const crowd_world *world, writer *out)                                 \
    {                                                                                              \
        name##_save(&world->member, out);                                                          \
    }                                                                                              \
    static bool load_##name(crowd_world *world, reader *in)                                        \
    {                                                                                              \
        return name##_load(&world->member, in);                                                    \
    }

PART(journeys, circulation.journeys)
PART(itineraries, circulation.itineraries)
PART(sources, circulation.sources)
PART(doors, circulation.doors)
PART(counting_lines, circulation.counting_lines)
PART(planner, navigation.planner)
PART(berths, navigation.berths)
PART(events, events)

#define SECTION(tag, part, what) SECTION_SINCE(1, tag, part, what)
#define SECTION_SINCE(format, tag, part, what)                                                     \
    {                                                                                              \
        tag, save_##part, load_##part, "the snapshot's " what " are not valid", format             \
    }

const section sections[] = {
    SECTION("WRLD", basics, "clock and origin"),
    SECTION("PARM", settings, "parameters"),
    SECTION("SITE", walls, "obstacles"),
    SECTION("PLAC", places, "exits and waypoints"),
    SECTION("AGNT", agents, "agents"),
    SECTION("JRNY", journeys, "journeys"),
    SECTION("ITIN", itineraries, "itineraries"),
    SECTION("SRCS", sources, "sources"),
    SECTION("DOOR", doors, "door schedules"),
    SECTION("LINE", counting_lines, "counting lines"),
    SECTION("FELD", fields, "zones and fields"),
    SECTION("ROAD", planner, "paths"),
    SECTION("KNOT", clusters, "clusters"),
    SECTION_SINCE(2, "BRTH", berths, "berths at corners"),
    SECTION("EVNT", events, "events"),
    {0},
};
