#include "agents/roster.h"
#include "navigation/fields/shared_field.h"

static bool is_kept(const field_set *all, const shared_field *field)
{
    return field->number && !field_is_orphaned(all, field);
}

static void save_field(const shared_field *field, writer *out)
{
    const ground *g = &field->flow.ground;
    write_u32(out, field->destination);
    write_u64(out, field->number);
    write_u32(out, field->form);
    write_u32(out, field->outgrown);
    write_float(out, field->asked_spacing);
    write_double(out, field->idle);
    write_double(out, field->age);
    write_double(out, field->mean_speed);
    write_double(out, g->spacing);
    write_double(out, g->clearance);
    write_double(out, g->widest_body);
    write_float(out, g->aversion.cost);
    write_float(out, g->aversion.reach);
    write_float(out, g->aversion.corner_reach);
    if (field->form == FIELD_LATTICE)
        flow_field_save(&field->flow, out);
}

static bool load_field(field_set *all, reader *in)
{
    uint32_t slot = read_u32(in);
    if (!read_check(in, slots_in_use(&all->ground->places.destination_slots, slot)))
        return true;
    shared_field *field = fields_append(all, slot);
    if (!field)
        return false;
    ground *g = &field->flow.ground;
    field->number = read_u64(in);
    field->form = read_below(in, FIELD_FORMS);
    field->outgrown = read_below(in, 2);
    field->asked_spacing = read_float(in, 0.01F, 10);
    field->idle = read_double(in, 0, 1e18);
    field->age = read_double(in, 0, 1e18);
    field->mean_speed = read_double(in, LEAST_MEAN_SPEED, 1e6);
    g->spacing = read_double(in, 0.01, 10);
    g->clearance = read_double(in, 0, 1000);
    g->widest_body = read_double(in, 0, 1000);
    g->aversion.cost = read_float(in, 0, 100);
    g->aversion.reach = read_float(in, 0, 1e5F);
    g->aversion.corner_reach = read_float(in, 0, 1e5F);
    target aim = field_target(all, field);
    read_check(in, field->number > 0 && field->number <= all->last_number &&
                       (aim.areas.count > 0 || all->ground->places.destinations[slot].is_point));
    return in->failed || field->form != FIELD_LATTICE ||
           flow_field_load(&field->flow, &all->run->memory, &all->ground->site, &aim, in);
}

static void save_misalignments(const field_set *all, writer *out)
{
    uint32_t count = all->crowd->misalignments ? all->crowd->slots.count : 0;
    while (count > 0 && all->crowd->misalignments[count - 1] == 0)
        count--;
    write_u32(out, count);
    for (uint32_t slot = 0; slot < count; slot++)
        write_float(out, all->crowd->misalignments[slot]);
}

static bool load_misalignments(field_set *all, reader *in)
{
    uint32_t count = read_below(in, all->crowd->slots.count + 1);
    if (count && !agents_need(all->crowd, &all->run->memory, COLUMN_MISALIGNMENTS))
        return false;
    for (uint32_t slot = 0; slot < count; slot++)
        all->crowd->misalignments[slot] = read_float(in, 0, 2);
    return true;
}

static bool comes_before(box a, box b)
{
    if (!vec2_equal(a.low, b.low))
        return a.low.x != b.low.x ? a.low.x < b.low.x : a.low.y < b.low.y;
    return a.high.x != b.high.x ? a.high.x < b.high.x : a.high.y < b.high.y;
}

/* Their order does not matter, and a loaded world has them in another, so they are sorted. */
static void save_news(const field_set *all, uint32_t count, writer *out)
{
    box sorted[MOST_NEWS];
    write_u32(out, count);
    count = count > MOST_NEWS ? 0 : count;
    for (uint32_t i = 0; i < count; i++) {
        box change = fields_news(all, i);
        uint32_t at = i;
        for (; at > 0 && comes_before(change, sorted[at - 1]); at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = change;
    }
    for (uint32_t i = 0; i < count; i++) {
        write_vec2(out, sorted[i].low);
        write_vec2(out, sorted[i].high);
    }
}

static bool load_news(field_set *all, reader *in)
{
    all->site_revision = all->ground->site.revision;
    all->zone_revision = all->ground->zones.revision;
    uint32_t count = read_below(in, MOST_NEWS + 2);
    if (count && !RESERVE(&all->run->memory, all->carried, all->carried_capacity, count))
        return false;
    all->carried_count = count;
    for (uint32_t i = 0; count <= MOST_NEWS && i < count; i++) {
        all->carried[i].low = read_vec2(in, INFINITY);
        all->carried[i].high = read_vec2(in, INFINITY);
    }
    return true;
}

void fields_save(const field_set *all, writer *out)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < all->count; i++)
        kept += is_kept(all, all->items[i]);
    write_u64(out, all->last_number);
    write_u32(out, kept);
    for (uint32_t i = 0; i < all->count; i++)
        if (is_kept(all, all->items[i]))
            save_field(all->items[i], out);
    save_news(all, kept ? fields_count_news(all) : 0, out);
    save_misalignments(all, out);
}

bool fields_load(field_set *all, reader *in)
{
    all->last_number = read_u64(in);
    read_check(in, all->last_number < UINT64_MAX / 2);
    for (uint32_t left = read_count(in, 64); left > 0 && !in->failed; left--)
        if (!load_field(all, in))
            return false;
    return load_news(all, in) && load_misalignments(all, in);
}
