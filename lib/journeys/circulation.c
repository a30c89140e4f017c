#include "journeys/circulation.h"

#include "journeys/arrivals.h"

void circulation_init(circulation *all, people *everybody, events *log)
{
    const runtime *run = everybody->run;
    surfaces *ground = everybody->ground;
    agents *crowd = everybody->crowd;
    all->people = everybody;
    all->log = log;
    all->journeys = (journeys){.run = run, .ground = ground};
    all->itineraries = (itineraries){.run = run,
                                     .ground = ground,
                                     .crowd = crowd,
                                     .people = everybody,
                                     .journeys = &all->journeys,
                                     .log = log};
    all->sources = (sources){.run = run,
                             .ground = ground,
                             .crowd = crowd,
                             .people = everybody,
                             .itineraries = &all->itineraries,
                             .journeys = &all->journeys,
                             .log = log};
    all->doors = (doors){.run = run, .ground = ground, .log = log};
    all->counting_lines = (counting_lines){.run = run, .crowd = crowd, .log = log};
}

/* Nobody goes further in this step. */
static double longest_travel(const surfaces *ground, const agents *crowd, double dt)
{
    if (!box_is_empty(ground->disturbed))
        return 4 * WORLD_REACH; /* someone who is dug out of a new obstacle may land anywhere */
    double fastest = slots_used(&ground->zones.slots) ? FASTEST : 0;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        const orders *t = &crowd->orders[row];
        fastest = greater(fastest, t->top_speed);
        if ((t->choices & CHOICE_INTENT) >= CROWD_INTENT_VELOCITY)
            fastest = greater(fastest, vec2_length((vec2){t->aim.velocity.x, t->aim.velocity.y}));
    }
    return (fastest + 2) * dt + 0.01;
}

bool circulation_prepare(circulation *all, double dt, uint32_t substeps)
{
    const agents *crowd = all->people->crowd;
    influx coming = sources_prepare(&all->sources, dt, substeps);
    if (coming.people > 0 &&
        !(people_reserve(all->people, coming.people, coming.fixed, coming.capsules) &&
          itineraries_reserve(&all->itineraries, coming.itineraries)))
        return false;
    double travel =
        slots_used(&all->counting_lines.slots) ? longest_travel(all->people->ground, crowd, dt) : 0;
    double in_substep =
        (double)counting_lines_nearby(&all->counting_lines, travel, coming.people) +
        EVENTS_PER_ITINERARY * (double)(all->itineraries.count + coming.itineraries);
    double expected =
        agents_count(crowd) + 2 * (double)coming.people + all->doors.count + substeps * in_substep;
    return events_reserve(all->log, (size_t)lesser(expected, INT32_MAX));
}

void circulation_report(circulation *all, const jams *crowding, double dt, bool last)
{
    counting_lines_count(&all->counting_lines, dt);
    arrivals_report(&all->itineraries, crowding, last);
    itineraries_advance(&all->itineraries);
    sources_emit(&all->sources);
    if (last)
        doors_advance(&all->doors);
}

void circulation_remove_person(circulation *all, uint32_t slot)
{
    itineraries_forget(&all->itineraries, slot);
    people_remove(all->people, slot);
}

void circulation_remove_waypoint(circulation *all, uint32_t slot)
{
    itineraries_drop_waypoint(&all->itineraries, slot);
    places_remove_area(&all->people->ground->places, &all->people->run->memory, slot);
}

void circulation_remove_journey(circulation *all, uint32_t slot)
{
    itineraries_drop_journey(&all->itineraries, slot);
    sources_drop_journey(&all->sources, slot);
    journeys_remove(&all->journeys, slot);
}

void circulation_validate(const circulation *all)
{
    slots_validate(&all->journeys.slots);
    slots_validate(&all->sources.slots);
    slots_validate(&all->counting_lines.slots);
    itineraries_validate(&all->itineraries);
}

void circulation_release(circulation *all)
{
    counting_lines_release(&all->counting_lines);
    doors_release(&all->doors);
    sources_release(&all->sources);
    itineraries_release(&all->itineraries);
    journeys_release(&all->journeys);
}
