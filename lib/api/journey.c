#include "api/journey_checks.h"
#include "base/distribution.h"

#include <inttypes.h>

static const crowd_journey_def default_def = {0};

bool check_distribution(call *c, const char *name, crowd_distribution *shape, double least,
                        double most)
{
    const char *fault = shape->reserved ? RESERVED_FAULT : distribution_settle(shape, least, most);
    return fault ? call_fail(c, CROWD_ERROR_ARGUMENT, "%s (valid from %g to %g): %s", name, least,
                             most, fault)
                 : call_ok(c);
}

static bool check_journey(call *c, crowd_journey handle, uint32_t *slot)
{
    return call_ok(c) && check_handle(c, "journey", handle, &c->world->circulation.journeys.slots,
                                      HANDLE_JOURNEY, slot);
}

bool check_programme(call *c, const crowd_agent_def *full, programme *plan)
{
    *plan = (programme){NO_SLOT, full->reaction_time};
    return check_number(c, "reaction_time", full->reaction_time, 0, LATEST_TIME) &&
           (!full->journey || check_journey(c, full->journey, &plan->journey));
}

crowd_status crowd_journey_def_init(crowd_journey_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

/* The slot of a waypoint or an exit, or NO_SLOT. */
static uint32_t resolve_place(const crowd_world *world, uint64_t handle)
{
    const slots *set = &world->ground.places.area_slots;
    uint32_t slot = slots_resolve(set, handle, world_salt(world, HANDLE_EXIT));
    return slot != NO_SLOT ? slot : slots_resolve(set, handle, world_salt(world, HANDLE_WAYPOINT));
}

static bool check_leg(call *c, const crowd_leg *given, uint32_t index)
{
    if (given->place_count > MOST_AREAS_IN_DESTINATION || given->branch_count > MOST_BRANCHES)
        return call_fail(c, CROWD_ERROR_LIMIT,
                         "legs[%" PRIu32 "] has %" PRIu32 " places and %" PRIu32
                         " branches, but may have 4096 of each",
                         index, given->place_count, given->branch_count);
    if ((given->place_count && !given->places) || (given->branch_count && !given->branches))
        return call_fail(c, CROWD_ERROR_ARGUMENT, "legs[%" PRIu32 "] counts items of a NULL array",
                         index);
    for (uint32_t i = 0; i < given->place_count; i++)
        if (resolve_place(c->world, given->places[i]) == NO_SLOT)
            return call_fail(c, CROWD_ERROR_HANDLE,
                             "legs[%" PRIu32 "].places[%" PRIu32 "] is 0x%" PRIx64
                             ", which is no waypoint or exit of this world",
                             index, i, given->places[i]);
    for (uint32_t i = 0; i < given->branch_count; i++)
        if (!check_reserved(c, given->branches[i].reserved))
            return false;
    return true;
}

/* Copies the branches. The legs have no destinations yet. */
static bool check_plan(call *c, const crowd_journey_def *def, journey *plan)
{
    size_t branches = 0;
    for (uint32_t i = 0; i < def->leg_count; i++) {
        if (!check_leg(c, &def->legs[i], i))
            return false;
        branches += def->legs[i].branch_count;
    }
    if (!check_memory(c, journey_create(plan, &c->world->run.memory, def->leg_count, branches)))
        return false;
    crowd_branch *copy = plan->branches;
    for (uint32_t i = 0; i < def->leg_count; i++) {
        const crowd_leg *given = &def->legs[i];
        plan->legs[i] = (leg){NO_SLOT, given->branch_count, copy};
        for (uint32_t k = 0; k < given->branch_count; k++)
            *copy++ = given->branches[k];
        const char *fault = journey_fault(plan, i, given->place_count > 0);
        if (fault)
            return call_fail(c, CROWD_ERROR_ARGUMENT, "legs[%" PRIu32 "] %s", i, fault);
    }
    return true;
}

static bool find_destinations(crowd_world *world, const crowd_journey_def *def, journey *plan)
{
    uint32_t *areas = memory_allocate(&world->run.memory, MOST_AREAS_IN_DESTINATION, sizeof *areas);
    bool found = areas != NULL;
    for (uint32_t i = 0; found && i < def->leg_count; i++) {
        const crowd_leg *given = &def->legs[i];
        if (given->place_count == 0)
            continue;
        for (uint32_t k = 0; k < given->place_count; k++)
            areas[k] = resolve_place(world, given->places[k]);
        plan->legs[i].destination =
            places_use_areas(&world->ground.places, &world->run.memory, areas, given->place_count);
        found = plan->legs[i].destination != NO_SLOT;
    }
    memory_release(&world->run.memory, areas);
    return found;
}

crowd_status crowd_journey_create(crowd_world *world, const crowd_journey_def *def,
                                  crowd_journey *journey)
{
    call c = call_begin(world);
    crowd_journey_def full = default_def;
    struct journey plan = {0};
    if (!check_pointer(&c, "journey", journey) || !check_def(&c, &full, sizeof full, def) ||
        !check_count(&c, "leg_count", full.leg_count, 1, MOST_LEGS) ||
        !check_pointer(&c, "legs", full.legs))
        return call_end(&c);
    uint64_t last_serial = world->ground.places.last_serial;
    if (check_plan(&c, &full, &plan) &&
        check_memory(&c, journeys_reserve(&world->circulation.journeys, 1) &&
                             find_destinations(world, &full, &plan))) {
        *journey = slots_handle(&world->circulation.journeys.slots,
                                journeys_add(&world->circulation.journeys, &plan),
                                world_salt(world, HANDLE_JOURNEY));
    } else {
        journey_release(&world->circulation.journeys, &plan);
        places_undo(&world->ground.places, &world->run.memory, last_serial);
    }
    return call_end(&c);
}

crowd_status crowd_journey_destroy(crowd_world *world, crowd_journey journey)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_journey(&c, journey, &slot))
        circulation_remove_journey(&world->circulation, slot);
    return call_end(&c);
}

crowd_status crowd_agent_set_journey(crowd_world *world, crowd_agent agent, crowd_journey journey)
{
    call c = call_begin(world);
    uint32_t slot;
    programme plan = {0};
    if (check_agent(&c, "agent", agent, &slot) && check_journey(&c, journey, &plan.journey) &&
        check_memory(&c, itineraries_reserve(&world->circulation.itineraries,
                                             !itinerary_of(&world->circulation.itineraries, slot))))
        itineraries_start_for_host(&world->circulation.itineraries, slot, plan);
    return call_end(&c);
}

crowd_status crowd_agent_get_journey(const crowd_world *world, crowd_agent agent,
                                     crowd_journey *journey, uint32_t *leg)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_agent(&c, "agent", agent, &slot)) {
        const itinerary *entry = itinerary_of(&world->circulation.itineraries, slot);
        give_optional(journey, itinerary_journey_handle(&world->circulation.itineraries, entry));
        if (leg)
            *leg = entry ? entry->leg : 0;
    }
    return call_end(&c);
}

crowd_status crowd_agent_set_reaction_time(crowd_world *world, crowd_agent agent, double seconds)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_agent(&c, "agent", agent, &slot) &&
        check_number(&c, "seconds", seconds, 0, LATEST_TIME) &&
        check_memory(&c, itineraries_reserve(&world->circulation.itineraries,
                                             !itinerary_of(&world->circulation.itineraries, slot))))
        itineraries_set_reaction_time(&world->circulation.itineraries, slot, seconds);
    return call_end(&c);
}
