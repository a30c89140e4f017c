#include "journeys/journeys.h"

#include "base/distribution.h"

/* Square metres that those who wait spread over, each. */
#define ROOM_TO_WAIT 3.0

/* Metres from the edge that a spot keeps if it can, since people stop a little short of it. */
#define SPOT_INSET 0.35
enum {
    SPOT_TRIES = 64,
    SPARE_SPOTS = 12
};

static bool reserve_waypoints(journeys *all, size_t areas)
{
    return RESERVE(&all->run->memory, all->waypoints, all->waypoint_capacity, areas);
}

uint32_t waypoints_add(journeys *all, const area *ground, const waypoint_rules *rules)
{
    if (!reserve_waypoints(all, all->ground->places.area_slots.count + 1))
        return NO_SLOT;
    uint32_t slot = places_add_area(&all->ground->places, &all->run->memory, ground);
    if (slot != NO_SLOT)
        all->waypoints[slot] = *rules;
    return slot;
}

/* The part of `bounds` round `entry` that has about that many square metres. */
static box ground_near(box bounds, vec2 entry, double wanted)
{
    box near = bounds;
    double reach = 2;
    while (reach < 4 * WORLD_REACH) {
        near = box_around(entry, reach);
        near.low = (vec2){greater(near.low.x, bounds.low.x), greater(near.low.y, bounds.low.y)};
        near.high = (vec2){lesser(near.high.x, bounds.high.x), lesser(near.high.y, bounds.high.y)};
        if ((near.high.x - near.low.x) * (near.high.y - near.low.y) >= wanted)
            break;
        reach *= 1.25;
    }
    return near;
}

/* Multiples of the plastic number's inverse powers: any run of them covers a square evenly. */
static vec2 evenly_spread(box bounds, uint64_t index)
{
    double x = (double)((index * 0xc13fa9a902a6328fU + (1ULL << 63)) >> 11) * 0x1p-53;
    double y = (double)((index * 0x91e10da5c79e7b1cU + (1ULL << 63)) >> 11) * 0x1p-53;
    return (vec2){bounds.low.x + x * (bounds.high.x - bounds.low.x),
                  bounds.low.y + y * (bounds.high.y - bounds.low.y)};
}

static bool is_well_inside(const polygon *outline, vec2 spot, double inset)
{
    for (uint32_t i = 0; i < outline->edge_count; i++)
        if (segment_distance(outline->edges[i], spot) < inset)
            return false;
    return polygon_contains(outline, spot);
}

vec2 waypoints_choose_spot(journeys *all, uint32_t slot, vec2 entry, double radius,
                           uint64_t crowded)
{
    const polygon *outline = &all->ground->places.areas[slot].outline;
    box near = ground_near(outline->bounds, entry, ROOM_TO_WAIT * ((double)crowded + SPARE_SPOTS));
    for (int i = 0; i < SPOT_TRIES; i++) {
        vec2 spot = evenly_spread(near, all->waypoints[slot].spots++);
        if (is_well_inside(outline, spot, i < SPOT_TRIES / 2 ? SPOT_INSET : 0) &&
            site_is_clear(&all->ground->site, (segment){spot, spot}, radius, WALLS_ALL) &&
            site_is_clear(&all->ground->site, (segment){entry, spot}, radius / 2, WALLS_BUILT))
            return spot;
    }
    return entry;
}

bool journey_create(journey *plan, const allocator *memory, uint32_t legs, size_t branches)
{
    *plan = (journey){memory_allocate(memory, legs, sizeof *plan->legs), NULL, 0};
    plan->branches = plan->legs ? memory_allocate(memory, branches, sizeof *plan->branches) : NULL;
    if (!plan->branches)
        return false;
    for (; plan->leg_count < legs; plan->leg_count++)
        plan->legs[plan->leg_count].destination = NO_SLOT;
    return true;
}

void journey_release(journeys *all, journey *plan)
{
    for (uint32_t i = 0; i < plan->leg_count; i++)
        places_leave(&all->ground->places, plan->legs[i].destination);
    memory_release(&all->run->memory, plan->legs);
    memory_release(&all->run->memory, plan->branches);
    *plan = (journey){0};
}

static double total_weight(const leg *fork)
{
    double total = 0;
    for (uint32_t i = 0; i < fork->branch_count; i++)
        total += fork->branches[i].weight;
    return total;
}

const char *journey_fault(const journey *plan, uint32_t index, bool has_places)
{
    const leg *fork = &plan->legs[index];
    for (uint32_t i = 0; i < fork->branch_count; i++) {
        crowd_branch branch = fork->branches[i];
        if (branch.leg > plan->leg_count)
            return "has a branch to a leg that is not there";
        if (!(branch.weight >= 0 && branch.weight <= HEAVIEST_BRANCH))
            return "has a branch whose weight is not from 0 to 1e12";
        if (!has_places && branch.leg <= index)
            return "has no places, so it may lead only to later legs";
    }
    return fork->branch_count > 0 && total_weight(fork) == 0 ? "has branches that all weigh 0"
                                                             : NULL;
}

static uint32_t branch_from(const journey *plan, uint32_t index, uint64_t key)
{
    const leg *fork = &plan->legs[index];
    double left = total_weight(fork) * random_uniform(key, 0, index);
    uint32_t chosen = index + 1;
    for (uint32_t i = 0; i < fork->branch_count && left >= 0; i++) {
        if (fork->branches[i].weight > 0)
            chosen = fork->branches[i].leg;
        left -= fork->branches[i].weight;
    }
    return chosen;
}

uint32_t journey_leg_after(const journey *plan, uint32_t index, uint64_t key)
{
    index = index == NO_SLOT ? 0 : branch_from(plan, index, key);
    while (index < plan->leg_count && plan->legs[index].destination == NO_SLOT)
        index = branch_from(plan, index, key);
    return index;
}

bool journeys_reserve(journeys *all, size_t extra)
{
    return slots_reserve(&all->slots, &all->run->memory, extra) &&
           RESERVE(&all->run->memory, all->items, all->capacity, all->slots.capacity);
}

uint32_t journeys_add(journeys *all, const journey *plan)
{
    uint32_t slot = slots_take(&all->slots);
    all->items[slot] = *plan;
    return slot;
}

void journeys_remove(journeys *all, uint32_t slot)
{
    journey_release(all, &all->items[slot]);
    slots_give_back(&all->slots, slot);
}

void journeys_release(journeys *all)
{
    for (uint32_t slot = 0; slot < all->capacity; slot++)
        journey_release(all, &all->items[slot]);
    memory_release(&all->run->memory, all->items);
    memory_release(&all->run->memory, all->waypoints);
    slots_release(&all->slots, &all->run->memory);
}

static void journey_save(const journey *plan, writer *out)
{
    uint32_t branches = 0;
    for (uint32_t i = 0; i < plan->leg_count; i++)
        branches += plan->legs[i].branch_count;
    write_u32(out, plan->leg_count);
    write_u32(out, branches);
    for (const leg *part = plan->legs; part < plan->legs + plan->leg_count; part++) {
        write_u32(out, part->destination);
        write_u32(out, part->branch_count);
        for (uint32_t i = 0; i < part->branch_count; i++) {
            write_u32(out, part->branches[i].leg);
            write_double(out, part->branches[i].weight);
        }
    }
}

void journeys_save(const journeys *all, writer *out)
{
    for (uint32_t slot = 0; slot < all->ground->places.area_slots.count; slot++) {
        if (!places_is_waypoint(&all->ground->places, slot))
            continue;
        distribution_save(&all->waypoints[slot].wait, out);
        write_u32(out, all->waypoints[slot].holding);
        write_u64(out, all->waypoints[slot].spots);
    }
    slots_save(&all->slots, out);
    for (uint32_t slot = 0; slot < all->slots.count; slot++)
        if (slots_in_use(&all->slots, slot))
            journey_save(&all->items[slot], out);
}

static bool journey_load(journeys *all, journey *plan, reader *in)
{
    uint32_t legs = read_count(in, 2 * sizeof(uint32_t));
    uint32_t branches = read_count(in, sizeof(uint32_t) + sizeof(double));
    if (!read_check(in, legs > 0 && legs <= MOST_LEGS))
        return true;
    if (!journey_create(plan, &all->run->memory, legs, branches))
        return false;
    uint32_t used = 0;
    for (uint32_t index = 0; index < legs && !in->failed; index++) {
        leg *part = &plan->legs[index];
        part->destination = read_slot_or_none(in, &all->ground->places.destination_slots);
        read_check(in, part->destination == NO_SLOT ||
                           !all->ground->places.destinations[part->destination].is_point);
        places_use(&all->ground->places, part->destination);
        part->branch_count = read_below(in, branches - used + 1);
        part->branches = plan->branches + used;
        used += part->branch_count;
        for (uint32_t i = 0; i < part->branch_count; i++) {
            part->branches[i].leg = read_u32(in);
            part->branches[i].weight = read_double(in, 0, HEAVIEST_BRANCH);
        }
        read_check(in, !journey_fault(plan, index, part->destination != NO_SLOT));
    }
    return true;
}

bool journeys_load(journeys *all, reader *in)
{
    for (uint32_t slot = 0; slot < all->ground->places.area_slots.count; slot++) {
        if (!places_is_waypoint(&all->ground->places, slot))
            continue;
        if (!reserve_waypoints(all, slot + 1))
            return false;
        all->waypoints[slot].wait = distribution_load(in, 0, LATEST_TIME);
        all->waypoints[slot].holding = read_below(in, 2);
        all->waypoints[slot].spots = read_u64(in);
    }
    if (!slots_load(&all->slots, &all->run->memory, in) || !journeys_reserve(all, 0))
        return false;
    for (uint32_t slot = 0; slot < all->slots.count && !in->failed; slot++)
        if (slots_in_use(&all->slots, slot) && !journey_load(all, &all->items[slot], in))
            return false;
    return true;
}
