#include "world/circulation.h"

#include "world/people.h"

/* Nobody goes further in this step. */
static double longest_travel(const crowd_world *world, double dt)
{
    if (!box_is_empty(world->disturbed))
        return 4 * WORLD_REACH; /* someone who is dug out of a new obstacle may land anywhere */
    double fastest = slots_used(&world->zones.slots) ? FASTEST : 0;
    for (uint32_t row = 0; row < world->agents.rows; row++) {
        const traits *t = &world->agents.traits[row];
        fastest = greater(fastest, t->top_speed);
        if ((t->control & CONTROL_INTENT) >= CROWD_INTENT_VELOCITY)
            fastest = greater(fastest, vec2_length((vec2){t->aim.velocity.x, t->aim.velocity.y}));
    }
    return (fastest + 2) * dt + 0.01;
}

bool circulation_prepare(crowd_world *world, double dt, uint32_t substeps)
{
    influx coming = sources_prepare(world, dt, substeps);
    if (coming.people > 0 &&
        !(people_reserve(world, coming.people, coming.capsules) &&
          anchors_reserve(world, coming.fixed) && itineraries_reserve(world, coming.itineraries)))
        return false;
    double travel = slots_used(&world->counting_lines.slots) ? longest_travel(world, dt) : 0;
    double in_substep =
        (double)counting_lines_nearby(world, travel, coming.people) +
        EVENTS_PER_ITINERARY * (double)(world->itineraries.count + coming.itineraries);
    double most = agents_count(&world->agents) + 2 * (double)coming.people + world->doors.count +
                  substeps * in_substep;
    return RESERVE(&world->memory, world->events.items, world->events.capacity,
                   (size_t)lesser(most, UINT32_MAX));
}

void circulation_report(crowd_world *world, double dt, bool last)
{
    counting_lines_count(world, dt);
    events_report(world, last);
    itineraries_advance(world);
    sources_emit(world);
    if (last)
        doors_advance(world);
}

void circulation_release(crowd_world *world)
{
    counting_lines_release(world);
    doors_release(world);
    sources_release(world);
    itineraries_release(world);
    journeys_release(world);
}
