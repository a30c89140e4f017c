#include "world/itineraries.h"

#include "base/distribution.h"
#include "world/people.h"

enum {
    HOST_JOURNEYS = 0x6a6f7572, /* a subject of the world's random numbers */
    DRAW_BRANCH = 0,            /* subjects of an itinerary's */
    DRAW_WAIT,
    DRAW_KEY,
};

static const errand standing = {CROWD_INTENT_STAND, {0, 0}, NO_SLOT};

bool itineraries_reserve(crowd_world *world, size_t extra)
{
    itineraries *all = &world->itineraries;
    return extra == 0 || (RESERVE(&world->memory, all->items, all->capacity, all->count + extra) &&
                          RESERVE(&world->memory, all->entry_of, all->slot_capacity,
                                  world->agents.slot_capacity));
}

itinerary *itinerary_of(const crowd_world *world, uint32_t agent)
{
    const itineraries *all = &world->itineraries;
    return agent < all->slot_capacity && all->entry_of[agent]
               ? &all->items[all->entry_of[agent] - 1]
               : NULL;
}

crowd_journey itinerary_journey_handle(const crowd_world *world, const itinerary *entry)
{
    if (!entry || entry->journey == NO_SLOT)
        return 0;
    return slots_handle(&world->journeys.slots, entry->journey, world_salt(world, HANDLE_JOURNEY));
}

static itinerary *entry_for(crowd_world *world, uint32_t agent)
{
    itineraries *all = &world->itineraries;
    if (!all->entry_of[agent]) {
        all->items[all->count++] =
            (itinerary){.agent = agent, .journey = NO_SLOT, .waypoint = NO_SLOT};
        all->entry_of[agent] = all->count;
    }
    return &all->items[all->entry_of[agent] - 1];
}

/* The last entry takes its place. */
static void remove_entry(itineraries *all, itinerary *entry)
{
    uint32_t agent = entry->agent;
    *entry = all->items[--all->count];
    all->entry_of[entry->agent] = all->entry_of[agent];
    all->entry_of[agent] = 0;
}

static bool is_waiting(const itinerary *entry)
{
    return entry->waypoint != NO_SLOT || entry->released;
}

/* Call after every change. An entry with nothing left to do is removed. */
static void settle(crowd_world *world, itinerary *entry)
{
    people_hold(world, entry->agent, entry->reacting || is_waiting(entry));
    if (entry->journey == NO_SLOT && !entry->reacting)
        remove_entry(&world->itineraries, entry);
}

static void release(crowd_world *world, itinerary *entry)
{
    if (entry->waypoint != NO_SLOT && !entry->released)
        world->journeys.waypoints[entry->waypoint].waiting--;
    entry->released = true;
}

static void stop_waiting(crowd_world *world, itinerary *entry)
{
    release(world, entry);
    entry->released = false;
    entry->waypoint = NO_SLOT;
}

static void stop_journey(crowd_world *world, itinerary *entry)
{
    stop_waiting(world, entry);
    entry->journey = NO_SLOT;
    entry->leg = 0;
}

/* Sets off on the leg after `walked`, or returns false if the journey has none. */
static bool take_next_leg(crowd_world *world, itinerary *entry, uint32_t walked)
{
    const journey *plan = &world->journeys.items[entry->journey];
    entry->key = random_bits(entry->key, DRAW_KEY, 0);
    entry->leg = journey_leg_after(plan, walked, random_bits(entry->key, DRAW_BRANCH, 0));
    if (entry->leg == plan->leg_count)
        return false;
    people_send(world, entry->agent,
                (errand){CROWD_INTENT_EXITS, {0, 0}, plan->legs[entry->leg].destination});
    return true;
}

void itineraries_start_for_host(crowd_world *world, uint32_t agent, programme plan)
{
    uint64_t key = random_bits(world->seed, HOST_JOURNEYS, world->itineraries.started);
    world->itineraries.started += plan.journey != NO_SLOT;
    itineraries_start(world, agent, plan, key);
}

void itineraries_start(crowd_world *world, uint32_t agent, programme plan, uint64_t key)
{
    if (plan.reaction_time > 0)
        itineraries_set_reaction_time(world, agent, plan.reaction_time);
    if (plan.journey == NO_SLOT)
        return;
    itinerary *entry = entry_for(world, agent);
    stop_waiting(world, entry);
    entry->journey = plan.journey;
    entry->key = key;
    if (!take_next_leg(world, entry, NO_SLOT)) {
        stop_journey(world, entry);
        people_send(world, agent, standing);
    }
    settle(world, entry);
}

void itineraries_set_reaction_time(crowd_world *world, uint32_t agent, double seconds)
{
    itinerary *entry = entry_for(world, agent);
    entry->reacting = seconds > 0;
    entry->reaction_end = world->time + seconds;
    settle(world, entry);
}

void itineraries_abandon_journey(crowd_world *world, uint32_t agent)
{
    itinerary *entry = itinerary_of(world, agent);
    if (!entry)
        return;
    stop_journey(world, entry);
    settle(world, entry);
}

void itineraries_forget(crowd_world *world, uint32_t agent)
{
    itinerary *entry = itinerary_of(world, agent);
    if (!entry)
        return;
    stop_waiting(world, entry);
    remove_entry(&world->itineraries, entry);
}

void itineraries_drop_journey(crowd_world *world, uint32_t journey)
{
    for (uint32_t i = world->itineraries.count; i-- > 0;) {
        uint32_t agent = world->itineraries.items[i].agent;
        if (world->itineraries.items[i].journey == journey) {
            itineraries_abandon_journey(world, agent);
            people_send(world, agent, standing);
        }
    }
}

void itineraries_drop_waypoint(crowd_world *world, uint32_t waypoint)
{
    for (uint32_t i = 0; i < world->itineraries.count; i++) {
        itinerary *entry = &world->itineraries.items[i];
        if (entry->waypoint == waypoint) {
            release(world, entry);
            entry->waypoint = NO_SLOT;
        }
    }
}

static bool waits_with_ticket(const itinerary *entry, uint32_t waypoint, uint64_t last)
{
    return entry->waypoint == waypoint && !entry->released && entry->ticket <= last;
}

/* By bisection, which needs no memory. */
static uint64_t last_ticket_of(const crowd_world *world, uint32_t waypoint, size_t count)
{
    uint64_t low = 0;
    for (uint64_t high = world->places.areas[waypoint].leavers; low < high;) {
        uint64_t middle = low + (high - low) / 2;
        size_t earlier = 0;
        for (uint32_t i = 0; i < world->itineraries.count; i++)
            earlier += waits_with_ticket(&world->itineraries.items[i], waypoint, middle);
        if (earlier >= count)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

size_t itineraries_release_from(crowd_world *world, uint32_t waypoint, size_t count)
{
    uint64_t last = count < world->journeys.waypoints[waypoint].waiting
                        ? last_ticket_of(world, waypoint, count)
                        : UINT64_MAX;
    size_t released = 0;
    for (uint32_t i = 0; i < world->itineraries.count && released < count; i++) {
        if (waits_with_ticket(&world->itineraries.items[i], waypoint, last)) {
            release(world, &world->itineraries.items[i]);
            released++;
        }
    }
    return released;
}

static crowd_waypoint waypoint_handle(const crowd_world *world, uint32_t slot)
{
    return slot == NO_SLOT
               ? 0
               : slots_handle(&world->places.area_slots, slot, world_salt(world, HANDLE_WAYPOINT));
}

/* Someone who stopped on the edge would block the way in for those behind. */
static void stand_within(crowd_world *world, uint32_t agent, uint32_t waypoint, uint64_t crowded)
{
    uint32_t row = world->agents.row_of[agent];
    site_index(&world->site);
    vec2 spot = waypoints_choose_spot(world, waypoint, row_position(&world->agents, row),
                                      world->agents.bodies[row].radius, crowded);
    people_spread_to(world, agent, spot);
}

static void end_journey(crowd_world *world, itinerary *entry)
{
    events_raise(world, CROWD_EVENT_JOURNEY_ENDED, entry->agent,
                 itinerary_journey_handle(world, entry));
    stop_journey(world, entry);
}

void itineraries_reach(crowd_world *world, uint32_t agent, uint32_t slot)
{
    itinerary *entry = itinerary_of(world, agent);
    if (!entry || entry->journey == NO_SLOT || is_waiting(entry))
        return;
    waypoint_rules *place = &world->journeys.waypoints[slot];
    entry->ticket = world->places.areas[slot].leavers++;
    events_raise(world, CROWD_EVENT_REACHED, agent, waypoint_handle(world, slot));
    double wait = distribution_draw(&place->wait, random_bits(entry->key, DRAW_WAIT, 0), 0);
    if (place->holding || wait > 0) {
        entry->waypoint = slot;
        entry->wait_end = world->time + wait;
        stand_within(world, agent, slot, place->waiting++);
    } else if (!take_next_leg(world, entry, entry->leg)) {
        stand_within(world, agent, slot, entry->ticket);
        end_journey(world, entry);
    }
    settle(world, entry);
}

static bool wait_is_over(const crowd_world *world, const itinerary *entry, double now)
{
    return entry->released || (entry->waypoint != NO_SLOT && entry->wait_end <= now &&
                               !world->journeys.waypoints[entry->waypoint].holding);
}

void itineraries_advance(crowd_world *world)
{
    double now = world->time + TIME_SLACK;
    for (uint32_t i = world->itineraries.count; i-- > 0;) {
        itinerary *entry = &world->itineraries.items[i];
        if (entry->reacting && entry->reaction_end <= now) {
            entry->reacting = false;
            events_raise(world, CROWD_EVENT_RELEASED, entry->agent, 0);
            settle(world, entry);
        } else if (wait_is_over(world, entry, now)) {
            events_raise(world, CROWD_EVENT_RELEASED, entry->agent,
                         waypoint_handle(world, entry->waypoint));
            stop_waiting(world, entry);
            if (!take_next_leg(world, entry, entry->leg))
                end_journey(world, entry);
            settle(world, entry);
        }
    }
}

void itineraries_release(crowd_world *world)
{
    memory_release(&world->memory, world->itineraries.items);
    memory_release(&world->memory, world->itineraries.entry_of);
}

void itineraries_save(const crowd_world *world, writer *out)
{
    write_u64(out, world->itineraries.started);
    write_u32(out, world->itineraries.count);
    for (uint32_t i = 0; i < world->itineraries.count; i++) {
        const itinerary *entry = &world->itineraries.items[i];
        write_u32(out, entry->agent);
        write_u32(out, entry->journey);
        write_u32(out, entry->leg);
        write_u32(out, entry->waypoint);
        write_u32(out, entry->released);
        write_u32(out, entry->reacting);
        write_u64(out, entry->key);
        write_u64(out, entry->ticket);
        write_double(out, entry->wait_end);
        write_double(out, entry->reaction_end);
    }
}

static void entry_load(crowd_world *world, itinerary *entry, reader *in)
{
    entry->journey = read_slot_or_none(in, &world->journeys.slots);
    bool travels = entry->journey != NO_SLOT;
    entry->leg = read_below(in, travels ? world->journeys.items[entry->journey].leg_count : 1);
    entry->waypoint = read_slot_or_none(in, &world->places.area_slots);
    entry->released = read_below(in, 2);
    entry->reacting = read_below(in, 2);
    entry->key = read_u64(in);
    entry->ticket = read_u64(in);
    entry->wait_end = read_double(in, 0, 2 * END_OF_TIME);
    entry->reaction_end = read_double(in, 0, 2 * END_OF_TIME);
    read_check(in, travels || (entry->reacting && !is_waiting(entry)));
    if (entry->waypoint != NO_SLOT &&
        read_check(in, places_is_waypoint(&world->places, entry->waypoint)))
        world->journeys.waypoints[entry->waypoint].waiting += !entry->released;
}

bool itineraries_load(crowd_world *world, reader *in)
{
    world->itineraries.started = read_u64(in);
    uint32_t count = read_below(in, agents_count(&world->agents) + 1);
    if (!itineraries_reserve(world, count))
        return false;
    for (uint32_t i = 0; i < count && !in->failed; i++) {
        uint32_t agent = read_slot(in, &world->agents.slots);
        if (read_check(in, !itinerary_of(world, agent)))
            entry_load(world, entry_for(world, agent), in);
    }
    return true;
}
