#include "journeys/sources.h"

#include "base/distribution.h"
#include "people/room.h"

/* Metres from a source without an area within which people may appear. */
#define POINT_REACH 0.5

enum {
    SOURCE_KEYS = 0x73726373, /* a subject of the world's random numbers */
    DRAW_PERSON = 1,          /* a subject of a source's; its timetable has 0 */
    DRAW_SPOT = DRAWN_COUNT,  /* subjects of a person's, after those that are drawn */
    DRAW_JOURNEY,
    SPOT_TRIES = 24,  /* for each person and substep */
    POINT_TRIES = 32, /* at a point of the bounding box that is in the area */
    /* Newcomers are not in the index yet, so placing n in one substep takes n² comparisons. */
    MOST_IN_SUBSTEP = 1024,
};

const drawn_range drawn_ranges[DRAWN_COUNT] = {
    {"speed", 0, 100},
    {"radius", 0.01, 10},
    {"shoulders", 0.02, 20},
    {"chest", 0.02, 20},
    {"reaction_time", 0, LATEST_TIME},
};

bool sources_reserve(sources *all, size_t extra)
{
    return slots_reserve(&all->slots, &all->run->memory, extra) &&
           RESERVE(&all->run->memory, all->items, all->capacity, all->slots.capacity);
}

uint32_t sources_add(sources *all, const source *added)
{
    uint32_t slot = slots_take(&all->slots);
    source *kept = &all->items[slot];
    *kept = *added;
    kept->table.key = random_bits(all->run->seed, SOURCE_KEYS, all->created++);
    timetable_start(&kept->table);
    return slot;
}

void source_release(sources *all, source *spring)
{
    places_leave(&all->ground->places, spring->task.destination);
    polygon_release(&spring->area, &all->run->memory);
    memory_release(&all->run->memory, spring->table.batches);
    *spring = (source){0};
}

void sources_remove(sources *all, uint32_t slot)
{
    source_release(all, &all->items[slot]);
    slots_give_back(&all->slots, slot);
}

void sources_drop_journey(sources *all, uint32_t journey)
{
    for (uint32_t slot = 0; slot < all->slots.count; slot++)
        if (slots_in_use(&all->slots, slot) && all->items[slot].plan.journey == journey)
            all->items[slot].plan.journey = NO_SLOT;
}

static box ground_of(const source *spring)
{
    return spring->area.edge_count ? spring->area.bounds
                                   : box_around(spring->position, POINT_REACH);
}

/* About what its ground holds of the smallest people, so that a long queue reserves no memory. */
static uint32_t most_in_substep(const source *spring)
{
    box ground = box_grown(ground_of(spring), 0.1);
    vec2 size = vec2_sub(ground.high, ground.low);
    return (uint32_t)lesser(ceil(25 * size.x * size.y), MOST_IN_SUBSTEP);
}

influx sources_prepare(sources *all, double dt, uint32_t substeps)
{
    influx coming = {0};
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        if (!slots_in_use(&all->slots, slot))
            continue;
        source *spring = &all->items[slot];
        timetable ahead = spring->table;
        timetable_advance(&ahead, all->run->time + dt + TIME_SLACK);
        double waiting = ahead.due > spring->emitted ? (double)(ahead.due - spring->emitted) : 0;
        double vacancies = (double)(MOST_AGENTS - agents_count(all->crowd) - coming.people);
        spring->allowance =
            (uint32_t)lesser(lesser(waiting, vacancies), substeps * most_in_substep(spring));
        if (spring->allowance == 0)
            continue;
        coming.people += spring->allowance;
        if (!programme_is_empty(spring->plan) || source_draws(spring, DRAWN_REACTION_TIME))
            coming.itineraries += spring->allowance;
        coming.capsules |= person_needs_torso(&spring->who) ||
                           source_draws(spring, DRAWN_SHOULDERS) ||
                           source_draws(spring, DRAWN_CHEST);
        coming.fixed += spring->who.fixed ? spring->allowance : 0;
    }
    return coming;
}

static double draw(const source *spring, uint64_t key, enum drawn what, double otherwise)
{
    return distribution_draw(&spring->drawn[what], random_bits(key, what, 0), otherwise);
}

static person draw_person(const source *spring, uint64_t key)
{
    person who = spring->who;
    who.speed = (float)draw(spring, key, DRAWN_SPEED, who.speed);
    if (source_draws(spring, DRAWN_RADIUS)) {
        who.radius = (float)draw(spring, key, DRAWN_RADIUS, 0);
        who.half_length = 0;
    } else if (source_draws(spring, DRAWN_SHOULDERS) || source_draws(spring, DRAWN_CHEST)) {
        double shoulders = draw(spring, key, DRAWN_SHOULDERS, 2 * who.radius);
        double chest = draw(spring, key, DRAWN_CHEST, 2 * (who.radius - who.half_length));
        who.radius = (float)(shoulders / 2);
        who.half_length = (float)greater(0, (shoulders - chest) / 2);
    }
    return who;
}

/* Uniform over the area, but for one so thin that random points keep missing it. */
static vec2 random_point_in(const polygon *ground, uint64_t key)
{
    vec2 size = vec2_sub(ground->bounds.high, ground->bounds.low);
    vec2 point = ground->bounds.low;
    for (uint64_t i = 0; i < POINT_TRIES; i++) {
        point = vec2_add(ground->bounds.low, (vec2){size.x * random_uniform(key, 0, i),
                                                    size.y * random_uniform(key, 1, i)});
        if (polygon_contains(ground, point))
            return point;
    }
    return polygon_nearest(ground, point);
}

static bool find_spot(const sources *all, const source *spring, const person *who, uint64_t key,
                      vec2 *spot)
{
    if (spring->area.edge_count == 0)
        return people_find_room(all->people, who, spring->position, POINT_REACH, spot);
    key = random_bits(key, DRAW_SPOT, all->run->substeps);
    for (uint64_t i = 0; i < SPOT_TRIES; i++)
        if (people_find_room(all->people, who, random_point_in(&spring->area, random_mix(key + i)),
                             0, spot))
            return true;
    return false;
}

/* What the n-th person is depends on n alone, however long they had to wait. */
static bool emit_one(sources *all, uint32_t slot)
{
    source *spring = &all->items[slot];
    uint64_t key = random_bits(spring->table.key, DRAW_PERSON, spring->emitted);
    person who = draw_person(spring, key);
    vec2 spot;
    site_index(&all->ground->site);
    if (!find_spot(all, spring, &who, key, &spot))
        return false;
    uint32_t agent = people_add(all->people, &who, spot, spring->velocity, spring->facing);
    people_send(all->people, agent, spring->task);
    programme plan = {spring->plan.journey,
                      draw(spring, key, DRAWN_REACTION_TIME, spring->plan.reaction_time)};
    itineraries_start(all->itineraries, agent, plan, random_bits(key, DRAW_JOURNEY, 0));
    events_raise(all->log, CROWD_EVENT_EMITTED, agent,
                 runtime_handle(all->run, &all->slots, slot, HANDLE_SOURCE));
    spring->emitted++;
    spring->allowance--;
    return true;
}

void sources_emit(sources *all)
{
    for (uint32_t slot = 0; slot < all->slots.count; slot++) {
        if (!slots_in_use(&all->slots, slot))
            continue;
        source *spring = &all->items[slot];
        timetable_advance(&spring->table, all->run->time);
        for (uint32_t left = most_in_substep(spring); left > 0; left--)
            if (spring->allowance == 0 || spring->emitted >= spring->table.due ||
                !emit_one(all, slot))
                break;
    }
}

void sources_release(sources *all)
{
    for (uint32_t slot = 0; slot < all->capacity; slot++) {
        polygon_release(&all->items[slot].area, &all->run->memory);
        memory_release(&all->run->memory, all->items[slot].table.batches);
    }
    memory_release(&all->run->memory, all->items);
    slots_release(&all->slots, &all->run->memory);
}

static void source_save(const source *spring, writer *out)
{
    write_u32(out, spring->area.edge_count > 0);
    if (spring->area.edge_count > 0)
        polygon_save(&spring->area, out);
    write_vec2(out, spring->position);
    write_vec2(out, spring->velocity);
    write_vec2(out, spring->facing);
    person_save(&spring->who, out);
    errand_save(spring->task, out);
    write_u32(out, spring->plan.journey);
    write_double(out, spring->plan.reaction_time);
    for (int i = 0; i < DRAWN_COUNT; i++)
        distribution_save(&spring->drawn[i], out);
    timetable_save(&spring->table, out);
    write_u64(out, spring->emitted);
    write_user_data(out, spring->user_data);
}

void sources_save(const sources *all, writer *out)
{
    write_u64(out, all->created);
    slots_save(&all->slots, out);
    for (uint32_t slot = 0; slot < all->slots.count; slot++)
        if (slots_in_use(&all->slots, slot))
            source_save(&all->items[slot], out);
}

static bool source_load(sources *all, source *spring, reader *in)
{
    if (read_below(in, 2) && !polygon_load(&spring->area, &all->run->memory, in))
        return false;
    spring->position = read_vec2(in, WORLD_REACH);
    spring->velocity = read_vec2(in, 100);
    spring->facing = read_vec2(in, 1 + 1e-9);
    read_check(in, vec2_is_unit(spring->facing) || vec2_equal(spring->facing, (vec2){0, 0}));
    spring->who = person_load(in);
    spring->task = errand_load(&all->ground->places, in);
    read_check(in, errand_suits_navigation(spring->task, spring->who.navigation));
    spring->plan.journey = read_slot_or_none(in, &all->journeys->slots);
    spring->plan.reaction_time = read_double(in, 0, LATEST_TIME);
    for (int i = 0; i < DRAWN_COUNT; i++)
        spring->drawn[i] = distribution_load(in, drawn_ranges[i].least, drawn_ranges[i].most);
    if (!timetable_load(&spring->table, &all->run->memory, in, all->run->time))
        return false;
    spring->emitted = read_u64(in);
    spring->user_data = read_u64(in);
    read_check(in, spring->emitted <= spring->table.due);
    return true;
}

bool sources_load(sources *all, reader *in)
{
    all->created = read_u64(in);
    if (!slots_load(&all->slots, &all->run->memory, in) || !sources_reserve(all, 0))
        return false;
    for (uint32_t slot = 0; slot < all->slots.count && !in->failed; slot++)
        if (slots_in_use(&all->slots, slot) && !source_load(all, &all->items[slot], in))
            return false;
    return true;
}
