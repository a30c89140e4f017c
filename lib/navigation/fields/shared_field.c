/* The list of fields, and which of them suits a body. */
#include "navigation/fields/shared_field.h"

/* A gap must be this much wider than a body, on each side, in metres. */
#define LEAST_PLAY 0.0005
#define SIZES_PER_METRE 100.0

/* Bodies up to this clearance form the first band; each further band is half as wide again. */
#define FIRST_BAND 0.32

girth girth_of(double clearance)
{
    double exact = clearance + LEAST_PLAY;
    /* Just under the round figure, so that rounding in the plan cannot shut a gap of that size. */
    double rounded = (double)(int32_t)(exact * SIZES_PER_METRE + 1.001) / SIZES_PER_METRE - 1e-5;
    double widest_body = FIRST_BAND;
    while (widest_body < rounded)
        widest_body *= 1.5;
    return (girth){exact, rounded, widest_body};
}

static bool is_safe(const shared_field *field, girth size)
{
    const ground *g = &field->flow.ground;
    return !field->retired && g->widest_body == size.widest_body &&
           (size.exact <= g->necks.narrowest_open || size.exact <= g->clearance);
}

/* A lattice has a way along any passage that is as wide as a cell's diagonal. */
bool field_is_exact(const shared_field *field, girth size)
{
    const ground *g = &field->flow.ground;
    bool resolved = g->spacing <= sqrt(2) * greater(g->necks.narrowest_open, g->clearance) ||
                    g->spacing <= FINEST_SPACING;
    return resolved && (g->necks.widest_shut < size.exact || g->clearance <= size.exact);
}

void field_note_sure_sizes(shared_field *field)
{
    const ground *g = &field->flow.ground;
    double band_floor = g->widest_body > FIRST_BAND ? g->widest_body / 1.5 : 0;
    double least = greater(lesser(g->necks.widest_shut, g->clearance), band_floor) + 1e-9;
    double most = lesser(greater(g->necks.narrowest_open, g->clearance),
                         g->widest_body - 1.1 / SIZES_PER_METRE) -
                  1e-9;
    field->least_sure = least - LEAST_PLAY;
    field->most_sure = field_is_exact(field, (girth){.exact = most}) ? most - LEAST_PLAY : 0;
}

static shared_field *first_of(const field_set *all, uint32_t slot)
{
    return slot < all->first_capacity ? all->first_of[slot] : NULL;
}

shared_field *fields_shared(const field_set *all, uint32_t slot, girth size)
{
    shared_field *field = first_of(all, slot);
    while (field &&
           !(is_safe(field, size) && (field->flow.ground.necks.widest_lasting_shut < size.rounded ||
                                      field->flow.ground.clearance <= size.rounded)))
        field = field->sibling;
    return field;
}

shared_field *fields_exact(const field_set *all, uint32_t slot, girth size)
{
    shared_field *field = first_of(all, slot);
    while (field && !(is_safe(field, size) && field_is_exact(field, size)))
        field = field->sibling;
    return field;
}

target field_target(const field_set *all, const shared_field *field)
{
    const destination *end = &all->ground->places.destinations[field->destination];
    if (end->is_point)
        return (target){.point = end->point};
    return (target){.areas = {all->ground->places.areas, end->areas, end->area_count}};
}

wall_aversion field_aversion(const field_rules *rules, const shared_field *field)
{
    float scale = (float)(field->flow.ground.widest_body / FIRST_BAND);
    return (wall_aversion){rules->wall_cost, scale * rules->wall_reach,
                           scale * rules->corner_reach};
}

bool field_is_orphaned(const field_set *all, const shared_field *field)
{
    return !slots_in_use(&all->ground->places.destination_slots, field->destination) ||
           all->ground->places.destinations[field->destination].serial != field->serial;
}

static void link_last(field_set *all, shared_field *field)
{
    shared_field **link = &all->first_of[field->destination];
    while (*link)
        link = &(*link)->sibling;
    *link = field;
    field->sibling = NULL;
}

shared_field *fields_append(field_set *all, uint32_t slot)
{
    if (!memory_reserve(&all->run->memory, (void *)&all->items, &all->capacity, all->count + 1,
                        sizeof(shared_field *)) ||
        !memory_reserve(&all->run->memory, (void *)&all->first_of, &all->first_capacity, slot + 1,
                        sizeof(shared_field *)))
        return NULL;
    shared_field *field = memory_allocate(&all->run->memory, 1, sizeof *field);
    if (!field)
        return NULL;
    field->destination = slot;
    field->serial = all->ground->places.destinations[slot].serial;
    field->flow.ground.necks.narrowest_open = INFINITY;
    all->items[all->count++] = field;
    link_last(all, field);
    return field;
}

void fields_drop(field_set *all, bool (*unwanted)(const field_set *, const shared_field *))
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        shared_field *field = all->items[i];
        all->first_of[field->destination] = NULL;
        if (unwanted(all, field)) {
            flow_field_release(&field->flow, &all->run->memory);
            memory_release(&all->run->memory, field);
        } else {
            all->items[kept++] = field;
        }
    }
    all->count = kept;
    for (uint32_t i = 0; i < all->count; i++)
        link_last(all, all->items[i]);
}
