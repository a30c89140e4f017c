#include "api/call.h"
#include "base/random.h"
#include "navigation/fields/shared_field.h"

#include <crowd/field.h>

static bool is_readable(const crowd_world *world, const shared_field *field)
{
    return field && field->number && field->form != FIELD_DECLINED &&
           !field_is_orphaned(&world->navigation.fields, field);
}

static crowd_field handle_of(const crowd_world *world, const shared_field *field)
{
    return field->number ^ (random_mix(world_salt(world, HANDLE_FIELD)) | 1ULL << 63);
}

/* NULL if the check fails. */
static const shared_field *check_field(call *c, crowd_field handle)
{
    for (uint32_t i = 0; call_ok(c) && i < c->world->navigation.fields.count; i++) {
        const shared_field *field = c->world->navigation.fields.items[i];
        if (is_readable(c->world, field) && handle_of(c->world, field) == handle)
            return field;
    }
    call_fail(c, CROWD_ERROR_HANDLE, "field is null, stale, or of another world or kind");
    return NULL;
}

crowd_status crowd_world_get_fields(const crowd_world *world, crowd_field *fields, size_t capacity,
                                    size_t *count)
{
    call c = call_begin(world);
    if (!check_list(&c, "fields", fields, capacity, count))
        return call_end(&c);
    for (uint32_t i = 0; i < world->navigation.fields.count; i++)
        if (is_readable(world, world->navigation.fields.items[i]) && (*count)++ < capacity)
            fields[*count - 1] = handle_of(world, world->navigation.fields.items[i]);
    return call_end(&c);
}

crowd_status crowd_agent_get_field(crowd_world *world, crowd_agent agent, crowd_field *field)
{
    call c = call_begin(world);
    uint32_t slot;
    if (!check_agent(&c, "agent", agent, &slot) || !check_pointer(&c, "field", field))
        return call_end(&c);
    uint32_t row = world->agents.row_of[slot];
    *field = 0;
    if (row_takes_field(&world->agents, row)) {
        site_index(&world->ground.site);
        traveller who = traveller_in(&world->agents, row);
        const shared_field *first =
            fields_shared(&world->navigation.fields, who.destination, girth_of(who.clearance));
        const shared_field *followed =
            is_readable(world, first) ? fields_followed(&world->navigation.fields, &who) : NULL;
        *field = is_readable(world, followed) ? handle_of(world, followed) : 0;
    }
    return call_end(&c);
}

crowd_status crowd_field_get_info(const crowd_world *world, crowd_field field,
                                  crowd_field_info *info, size_t size)
{
    call c = call_begin(world);
    const shared_field *read = check_field(&c, field);
    if (!read || !check_pointer(&c, "info", info) ||
        !check_result_size(&c, size, SIZE_THROUGH(crowd_field_info, node_count)))
        return call_end(&c);
    const ground *g = &read->flow.ground;
    target aim = field_target(&world->navigation.fields, read);
    box bounds = read->form == FIELD_LATTICE ? ground_bounds(g) : target_bounds(&aim);
    crowd_field_info full = {.dynamic = read->flow.has_times,
                             .low = call_outward(&c, bounds.low),
                             .high = call_outward(&c, bounds.high),
                             .spacing = g->spacing,
                             .clearance = g->clearance,
                             .mean_speed = read->mean_speed,
                             .node_count = lattice_cells(&g->grid)};
    result_write(info, size, &full, sizeof full);
    return call_end(&c);
}

static bearing sample_at(const crowd_world *world, const shared_field *field, vec2 point,
                         crowd_field_measure measure)
{
    if (!site_is_walkable(&world->ground.site, point))
        return (bearing){.value = INFINITY};
    if (field->form == FIELD_LATTICE && !box_contains(ground_bounds(&field->flow.ground), point))
        return (bearing){.value = NAN};
    bearing way =
        field_bearing(&world->navigation.fields, field, point, measure == CROWD_FIELD_TIME);
    way.value /= measure == CROWD_FIELD_TIME ? field->mean_speed : 1;
    return way;
}

crowd_status crowd_field_sample(crowd_world *world, crowd_field field, crowd_field_measure measure,
                                const crowd_vec2 *points, size_t count, double *values,
                                crowd_vec2 *headings)
{
    call c = call_begin(world);
    const shared_field *read = check_field(&c, field);
    if (!read || !check_number(&c, "measure", measure, CROWD_FIELD_DISTANCE, CROWD_FIELD_TIME) ||
        (count && !(check_pointer(&c, "points", points) && check_pointer(&c, "values", values))))
        return call_end(&c);
    vec2 point;
    for (c.index = 0; c.index < count; c.index++)
        if (!check_point(&c, "points", points[c.index], &point))
            return call_end(&c);
    site_index(&world->ground.site);
    for (size_t i = 0; i < count && check_point(&c, "points", points[i], &point); i++) {
        bearing way = sample_at(world, read, point, measure);
        values[i] = way.value;
        if (headings)
            headings[i] = (crowd_vec2){way.heading.x, way.heading.y};
    }
    return call_end(&c);
}
