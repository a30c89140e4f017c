#include "api/journey_checks.h"

static const crowd_source_def default_def = {.end = INFINITY};

crowd_status crowd_source_def_init(crowd_source_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

static bool check_source(call *c, crowd_source handle, uint32_t *slot)
{
    return call_ok(c) && check_handle(c, "source", handle, &c->world->circulation.sources.slots,
                                      HANDLE_SOURCE, slot);
}

static bool check_draws(call *c, const crowd_source_def *def, source *spring)
{
    const crowd_distribution given[DRAWN_COUNT] = {def->speed, def->radius, def->shoulders,
                                                   def->chest, def->reaction_time};
    for (int i = 0; i < DRAWN_COUNT; i++) {
        spring->drawn[i] = given[i];
        check_distribution(c, drawn_ranges[i].name, &spring->drawn[i], drawn_ranges[i].least,
                           drawn_ranges[i].most);
    }
    bool shoulders = source_draws(spring, DRAWN_SHOULDERS);
    bool chest = source_draws(spring, DRAWN_CHEST);
    if (source_draws(spring, DRAWN_RADIUS) && (shoulders || chest))
        return call_fail(c, CROWD_ERROR_ARGUMENT,
                         "radius is drawn, but shoulders and chest make a capsule, which has none");
    if (shoulders != chest && spring->who.half_length == 0)
        return call_fail(c, CROWD_ERROR_ARGUMENT,
                         "the agent is a disc, so draw both shoulders and chest, or neither");
    return call_ok(c);
}

static bool check_batches(call *c, const crowd_batch *batches, uint32_t count)
{
    for (c->index = 0; c->index < count; c->index++) {
        const crowd_batch *batch = &batches[c->index];
        if (!check_reserved(c, batch->reserved) ||
            !check_number(c, "timetable: time", batch->time, c->index ? batch[-1].time : 0,
                          LATEST_TIME) ||
            !check_number(c, "timetable: duration", batch->duration, 0, LATEST_TIME))
            return false;
    }
    c->index = SIZE_MAX;
    return true;
}

static bool check_timetable(call *c, const crowd_source_def *def, timetable *table)
{
    if (!check_number(c, "rate", def->rate, 0, HIGHEST_RATE) ||
        !check_number(c, "start", def->start, 0, LATEST_TIME) ||
        !check_number(c, "end", def->end, def->start, INFINITY) ||
        !check_count(c, "batch_count", def->batch_count, 0, MOST_TIMETABLE_LINES) ||
        (def->batch_count && !check_pointer(c, "timetable", def->timetable)) ||
        !check_batches(c, def->timetable, def->batch_count))
        return false;
    *table = (timetable){
        .batches = memory_allocate(&c->world->run.memory, def->batch_count, sizeof *table->batches),
        .rate = def->rate,
        .start = greater(def->start, c->world->run.time),
        .end = def->end,
        .random_gaps = def->random_gaps != 0,
        .limit = def->limit ? def->limit : UINT64_MAX};
    for (; table->batches && table->batch_count < def->batch_count; table->batch_count++)
        table->batches[table->batch_count] = def->timetable[table->batch_count];
    return check_memory(c, table->batches != NULL);
}

static bool check_people(call *c, crowd_world *world, const crowd_source_def *def, source *spring)
{
    crowd_agent_def agent;
    errand task;
    if (!check_pointer(c, "agent", def->agent) ||
        !check_person(c, def->agent, &agent, &spring->who) ||
        !(def->area.point_count
              ? check_polygon(c, "area", &def->area, &spring->area)
              : check_ground(c, world, "position", agent.position, &spring->position)) ||
        !check_motion(c, &agent, &spring->velocity, &spring->facing) ||
        !check_programme(c, &agent, &spring->plan) || !check_errand(c, world, &agent, &task))
        return false;
    spring->task = task;
    return true;
}

crowd_status crowd_source_create(crowd_world *world, const crowd_source_def *def,
                                 crowd_source *source)
{
    call c = call_begin(world);
    crowd_source_def full = default_def;
    if (!check_def(&c, &full, sizeof full, def) || !check_reserved(&c, full.reserved))
        return call_end(&c);
    struct source spring = {.task.destination = NO_SLOT, .user_data = full.user_data};
    uint64_t last_serial = world->ground.places.last_serial;
    if (check_people(&c, world, &full, &spring) && check_draws(&c, &full, &spring) &&
        check_timetable(&c, &full, &spring.table) &&
        check_memory(&c, sources_reserve(&world->circulation.sources, 1))) {
        call_keep_origin(&c, world);
        give_optional(source, slots_handle(&world->circulation.sources.slots,
                                           sources_add(&world->circulation.sources, &spring),
                                           world_salt(world, HANDLE_SOURCE)));
    } else {
        source_release(&world->circulation.sources, &spring);
        places_undo(&world->ground.places, &world->run.memory, last_serial);
    }
    return call_end(&c);
}

crowd_status crowd_source_destroy(crowd_world *world, crowd_source source)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_source(&c, source, &slot))
        sources_remove(&world->circulation.sources, slot);
    return call_end(&c);
}

crowd_status crowd_source_get_counts(const crowd_world *world, crowd_source source,
                                     uint64_t *emitted, uint64_t *waiting)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_source(&c, source, &slot)) {
        give_optional(emitted, world->circulation.sources.items[slot].emitted);
        give_optional(waiting, source_waiting(&world->circulation.sources.items[slot]));
    }
    return call_end(&c);
}

crowd_status crowd_source_is_finished(const crowd_world *world, crowd_source source,
                                      crowd_bool *finished)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_source(&c, source, &slot) && check_pointer(&c, "finished", finished))
        *finished = timetable_is_over(&world->circulation.sources.items[slot].table) &&
                    source_waiting(&world->circulation.sources.items[slot]) == 0;
    return call_end(&c);
}

crowd_status crowd_source_get_user_data(const crowd_world *world, crowd_source source,
                                        uint64_t *user_data)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_source(&c, source, &slot) && check_pointer(&c, "user_data", user_data))
        *user_data = world->circulation.sources.items[slot].user_data;
    return call_end(&c);
}
