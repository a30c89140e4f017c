#include "journeys/itineraries.h"

#include "agents/roster.h"
#include "base/assertion.h"
#include "base/distribution.h"

enum {
    HOST_JOURNEYS = 0x6a6f7572, /* a subject of the world's random numbers */
    DRAW_BRANCH = 0,            /* subjects of an itinerary's */
    DRAW_WAIT,
    DRAW_KEY,
};

static const errand standing = {CROWD_INTENT_STAND, {0, 0}, NO_SLOT};

bool itineraries_reserve(itineraries *all, size_t extra)
{
    return extra == 0 ||
           (RESERVE(&all->run->memory, all->items, all->capacity, all->count + extra) &&
            agents_need(all->crowd, &all->run->memory, COLUMN_ITINERARIES));
}

itinerary *itinerary_of(const itineraries *all, uint32_t agent)
{
    return agent < all->crowd->slot_capacity && all->crowd->itineraries &&
                   all->crowd->itineraries[agent]
               ? &all->items[all->crowd->itineraries[agent] - 1]
               : NULL;
}

crowd_journey itinerary_journey_handle(const itineraries *all, const itinerary *entry)
{
    if (!entry || entry->journey == NO_SLOT)
        return 0;
    return runtime_handle(all->run, &all->journeys->slots, entry->journey, HANDLE_JOURNEY);
}

static itinerary *entry_for(itineraries *all, uint32_t agent)
{
    if (!all->crowd->itineraries[agent]) {
        ASSERT(all->count < all->capacity);
        all->items[all->count++] =
            (itinerary){.agent = agent, .journey = NO_SLOT, .waypoint = NO_SLOT};
        all->crowd->itineraries[agent] = all->count;
    }
    return &all->items[all->crowd->itineraries[agent] - 1];
}

/* The last entry takes its place. */
static void remove_entry(itineraries *all, itinerary *entry)
{
    uint32_t agent = entry->agent;
    *entry = all->items[--all->count];
    all->crowd->itineraries[entry->agent] = all->crowd->itineraries[agent];
    all->crowd->itineraries[agent] = 0;
}

static bool is_waiting(const itinerary *entry)
{
    return entry->waypoint != NO_SLOT || entry->released;
}

/* Call after every change. An entry with nothing left to do is removed. */
static void settle(itineraries *all, itinerary *entry)
{
    people_hold(all->people, entry->agent, entry->reacting || is_waiting(entry));
    if (entry->journey == NO_SLOT && !entry->reacting)
        remove_entry(all, entry);
}

static void release(itineraries *all, itinerary *entry)
{
    if (entry->waypoint != NO_SLOT && !entry->released)
        all->journeys->waypoints[entry->waypoint].waiting--;
    entry->released = true;
}

static void stop_waiting(itineraries *all, itinerary *entry)
{
    release(all, entry);
    entry->released = false;
    entry->waypoint = NO_SLOT;
}

static void stop_journey(itineraries *all, itinerary *entry)
{
    stop_waiting(all, entry);
    entry->journey = NO_SLOT;
    entry->leg = 0;
}

/* Sets off on the leg after `walked`, or returns false if the journey has none. */
static bool take_next_leg(itineraries *all, itinerary *entry, uint32_t walked)
{
    const journey *plan = &all->journeys->items[entry->journey];
    entry->key = random_bits(entry->key, DRAW_KEY, 0);
    entry->leg = journey_leg_after(plan, walked, random_bits(entry->key, DRAW_BRANCH, 0));
    if (entry->leg == plan->leg_count)
        return false;
    people_send(all->people, entry->agent,
                (errand){CROWD_INTENT_EXITS, {0, 0}, plan->legs[entry->leg].destination});
    return true;
}

void itineraries_start_for_host(itineraries *all, uint32_t agent, programme plan)
{
    uint64_t key = random_bits(all->run->seed, HOST_JOURNEYS, all->started);
    all->started += plan.journey != NO_SLOT;
    itineraries_start(all, agent, plan, key);
}

void itineraries_start(itineraries *all, uint32_t agent, programme plan, uint64_t key)
{
    if (plan.reaction_time > 0)
        itineraries_set_reaction_time(all, agent, plan.reaction_time);
    if (plan.journey == NO_SLOT)
        return;
    itinerary *entry = entry_for(all, agent);
    stop_waiting(all, entry);
    entry->journey = plan.journey;
    entry->key = key;
    if (!take_next_leg(all, entry, NO_SLOT)) {
        stop_journey(all, entry);
        people_send(all->people, agent, standing);
    }
    settle(all, entry);
}

void itineraries_set_reaction_time(itineraries *all, uint32_t agent, double seconds)
{
    itinerary *entry = entry_for(all, agent);
    entry->reacting = seconds > 0;
    entry->reaction_end = all->run->time + seconds;
    settle(all, entry);
}

void itineraries_abandon_journey(itineraries *all, uint32_t agent)
{
    itinerary *entry = itinerary_of(all, agent);
    if (!entry)
        return;
    stop_journey(all, entry);
    settle(all, entry);
}

void itineraries_forget(itineraries *all, uint32_t agent)
{
    itinerary *entry = itinerary_of(all, agent);
    if (!entry)
        return;
    stop_waiting(all, entry);
    remove_entry(all, entry);
}

void itineraries_drop_journey(itineraries *all, uint32_t journey)
{
    for (uint32_t i = all->count; i-- > 0;) {
        uint32_t agent = all->items[i].agent;
        if (all->items[i].journey == journey) {
            itineraries_abandon_journey(all, agent);
            people_send(all->people, agent, standing);
        }
    }
}

void itineraries_drop_waypoint(itineraries *all, uint32_t waypoint)
{
    for (uint32_t i = 0; i < all->count; i++) {
        itinerary *entry = &all->items[i];
        if (entry->waypoint == waypoint) {
            release(all, entry);
            entry->waypoint = NO_SLOT;
        }
    }
}

static bool waits_with_ticket(const itinerary *entry, uint32_t waypoint, uint64_t last)
{
    return entry->waypoint == waypoint && !entry->released && entry->ticket <= last;
}

/* By bisection, which needs no memory. */
static uint64_t last_ticket_of(const itineraries *all, uint32_t waypoint, size_t count)
{
    uint64_t low = 0;
    for (uint64_t high = all->ground->places.areas[waypoint].leavers; low < high;) {
        uint64_t middle = low + (high - low) / 2;
        size_t earlier = 0;
        for (uint32_t i = 0; i < all->count; i++)
            earlier += waits_with_ticket(&all->items[i], waypoint, middle);
        if (earlier >= count)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

size_t itineraries_release_from(itineraries *all, uint32_t waypoint, size_t count)
{
    uint64_t last = count < all->journeys->waypoints[waypoint].waiting
                        ? last_ticket_of(all, waypoint, count)
                        : UINT64_MAX;
    size_t released = 0;
    for (uint32_t i = 0; i < all->count && released < count; i++) {
        if (waits_with_ticket(&all->items[i], waypoint, last)) {
            release(all, &all->items[i]);
            released++;
        }
    }
    return released;
}

static crowd_waypoint waypoint_handle(const itineraries *all, uint32_t slot)
{
    return slot == NO_SLOT
               ? 0
               : runtime_handle(all->run, &all->ground->places.area_slots, slot, HANDLE_WAYPOINT);
}

/* Someone who stopped on the edge would block the way in for those behind. */
static void stand_within(itineraries *all, uint32_t agent, uint32_t waypoint, uint64_t crowded)
{
    uint32_t row = all->crowd->row_of[agent];
    site_index(&all->ground->site);
    vec2 spot = waypoints_choose_spot(all->journeys, waypoint, row_position(all->crowd, row),
                                      all->crowd->bodies[row].radius, crowded);
    people_spread_to(all->people, agent, spot);
}

static void end_journey(itineraries *all, itinerary *entry)
{
    events_raise(all->log, CROWD_EVENT_JOURNEY_ENDED, entry->agent,
                 itinerary_journey_handle(all, entry));
    stop_journey(all, entry);
}

void itineraries_reach(itineraries *all, uint32_t agent, uint32_t slot)
{
    itinerary *entry = itinerary_of(all, agent);
    if (!entry || entry->journey == NO_SLOT || is_waiting(entry))
        return;
    waypoint_rules *place = &all->journeys->waypoints[slot];
    entry->ticket = all->ground->places.areas[slot].leavers++;
    events_raise(all->log, CROWD_EVENT_REACHED, agent, waypoint_handle(all, slot));
    double wait = distribution_draw(&place->wait, random_bits(entry->key, DRAW_WAIT, 0), 0);
    if (place->holding || wait > 0) {
        entry->waypoint = slot;
        entry->wait_end = all->run->time + wait;
        stand_within(all, agent, slot, place->waiting++);
    } else if (!take_next_leg(all, entry, entry->leg)) {
        stand_within(all, agent, slot, entry->ticket);
        end_journey(all, entry);
    }
    settle(all, entry);
}

static bool wait_is_over(const itineraries *all, const itinerary *entry, double now)
{
    return entry->released || (entry->waypoint != NO_SLOT && entry->wait_end <= now &&
                               !all->journeys->waypoints[entry->waypoint].holding);
}

void itineraries_advance(itineraries *all)
{
    double now = all->run->time + TIME_SLACK;
    for (uint32_t i = all->count; i-- > 0;) {
        itinerary *entry = &all->items[i];
        if (entry->reacting && entry->reaction_end <= now) {
            entry->reacting = false;
            events_raise(all->log, CROWD_EVENT_RELEASED, entry->agent, 0);
            settle(all, entry);
        } else if (wait_is_over(all, entry, now)) {
            events_raise(all->log, CROWD_EVENT_RELEASED, entry->agent,
                         waypoint_handle(all, entry->waypoint));
            stop_waiting(all, entry);
            if (!take_next_leg(all, entry, entry->leg))
                end_journey(all, entry);
            settle(all, entry);
        }
    }
}

void itineraries_validate(const itineraries *all)
{
    uint32_t waiting = 0;
    for (const itinerary *entry = all->items; entry && entry < all->items + all->count; entry++) {
        ASSERT(slots_in_use(&all->crowd->slots, entry->agent) &&
               itinerary_of(all, entry->agent) == entry);
        ASSERT(entry->journey == NO_SLOT ? entry->reacting
                                         : slots_in_use(&all->journeys->slots, entry->journey));
        waiting += entry->waypoint != NO_SLOT && !entry->released;
    }
    for (uint32_t slot = 0; slot < all->ground->places.area_slots.count; slot++)
        if (places_is_waypoint(&all->ground->places, slot))
            waiting -= all->journeys->waypoints[slot].waiting;
    ASSERT(waiting == 0);
}

void itineraries_release(itineraries *all)
{
    memory_release(&all->run->memory, all->items);
}

void itineraries_save(const itineraries *all, writer *out)
{
    write_u64(out, all->started);
    write_u32(out, all->count);
    for (uint32_t i = 0; i < all->count; i++) {
        const itinerary *entry = &all->items[i];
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

static void entry_load(itineraries *all, itinerary *entry, reader *in)
{
    entry->journey = read_slot_or_none(in, &all->journeys->slots);
    bool travels = entry->journey != NO_SLOT;
    entry->leg = read_below(in, travels ? all->journeys->items[entry->journey].leg_count : 1);
    entry->waypoint = read_slot_or_none(in, &all->ground->places.area_slots);
    entry->released = read_below(in, 2);
    entry->reacting = read_below(in, 2);
    entry->key = read_u64(in);
    entry->ticket = read_u64(in);
    entry->wait_end = read_double(in, 0, 2 * END_OF_TIME);
    entry->reaction_end = read_double(in, 0, 2 * END_OF_TIME);
    read_check(in, travels || (entry->reacting && !is_waiting(entry)));
    if (entry->waypoint != NO_SLOT &&
        read_check(in, places_is_waypoint(&all->ground->places, entry->waypoint)))
        all->journeys->waypoints[entry->waypoint].waiting += !entry->released;
}

bool itineraries_load(itineraries *all, reader *in)
{
    all->started = read_u64(in);
    uint32_t count = read_below(in, agents_count(all->crowd) + 1);
    if (!itineraries_reserve(all, count))
        return false;
    for (uint32_t i = 0; i < count && !in->failed; i++) {
        uint32_t agent = read_slot(in, &all->crowd->slots);
        if (read_check(in, !itinerary_of(all, agent)))
            entry_load(all, entry_for(all, agent), in);
    }
    return true;
}
