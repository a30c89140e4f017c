/* The list of fields, and which of them suits a body. */
#include "world/shared_field.h"

/* A gap must be this much wider than a body, on each side, in metres. */
#define LEAST_PLAY 0.0005
#define SIZES_PER_METRE 100.0

/* Bodies up to this clearance form the first band; each further band is half as wide again. */
#define FIRST_BAND 0.32

const parameter field_parameters[] = {
    PARAMETER(field_rules, spacing, {0.2}, 0.02, 10, "m", "Distance between a field's nodes."),
    PARAMETER(field_rules, wall_cost, {0.15}, 0, 100, "",
              "Extra cost of a metre at half the reach from a wall or corner. 0 turns it off."),
    PARAMETER(field_rules, wall_reach, {0}, 0, 5, "m",
              "Distance from a wall within which routes cost more; more for very wide bodies."),
    PARAMETER(field_rules, corner_reach, {0.55}, 0, 5, "m",
              "The same for a corner that juts out, a pillar or a fixed person."),
    PARAMETER(field_rules, keep_lanes, {1}, 0, 1, "switch",
              "Take a heading as parallel to a long wall if it is so within the lattice's error."),
    PARAMETER(field_rules, budget, {2e6}, 1000, 1e12, "1/s",
              "Cells that all fields together may march per simulated second; as much again may go "
              "on following changes."),
    PARAMETER(field_rules, most_cells, {24e6}, 0, 1e9, "",
              "Cells that all fields together may have. Beyond it people take the roadmap."),
    {0},
};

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

target field_target(const crowd_world *world, const shared_field *field)
{
    const destination *end = &world->places.destinations[field->destination];
    if (end->is_point)
        return (target){.point = end->point};
    return (target){
        &world->places.areas->outline, sizeof(area), end->areas, end->area_count, {0, 0}};
}

wall_aversion field_aversion(const field_rules *rules, const shared_field *field)
{
    float scale = (float)(field->flow.ground.widest_body / FIRST_BAND);
    return (wall_aversion){rules->wall_cost, scale * rules->wall_reach,
                           scale * rules->corner_reach};
}

bool field_is_orphaned(const crowd_world *world, const shared_field *field)
{
    return !slots_in_use(&world->places.destination_slots, field->destination) ||
           world->places.destinations[field->destination].serial != field->serial;
}

static void link_last(field_set *all, shared_field *field)
{
    shared_field **link = &all->first_of[field->destination];
    while (*link)
        link = &(*link)->sibling;
    *link = field;
    field->sibling = NULL;
}

shared_field *fields_append(crowd_world *world, uint32_t slot)
{
    field_set *all = &world->fields;
    if (!memory_reserve(&world->memory, (void *)&all->items, &all->capacity, all->count + 1,
                        sizeof(shared_field *)) ||
        !memory_reserve(&world->memory, (void *)&all->first_of, &all->first_capacity, slot + 1,
                        sizeof(shared_field *)))
        return NULL;
    shared_field *field = memory_allocate(&world->memory, 1, sizeof *field);
    if (!field)
        return NULL;
    field->destination = slot;
    field->serial = world->places.destinations[slot].serial;
    field->flow.ground.necks.narrowest_open = INFINITY;
    all->items[all->count++] = field;
    link_last(all, field);
    return field;
}

void fields_drop(crowd_world *world, bool (*unwanted)(const crowd_world *, const shared_field *))
{
    field_set *all = &world->fields;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        shared_field *field = all->items[i];
        all->first_of[field->destination] = NULL;
        if (unwanted(world, field)) {
            flow_field_release(&field->flow, &world->memory);
            memory_release(&world->memory, field);
        } else {
            all->items[kept++] = field;
        }
    }
    all->count = kept;
    for (uint32_t i = 0; i < all->count; i++)
        link_last(all, all->items[i]);
}

void fields_forget(crowd_world *world, uint32_t slot)
{
    if (slot < world->fields.misalignment_capacity)
        world->fields.misalignments[slot] = 0;
}

static bool always(const crowd_world *world, const shared_field *field)
{
    (void)world;
    (void)field;
    return true;
}

void fields_release(crowd_world *world)
{
    fields_drop(world, always);
    memory_release(&world->memory, (void *)world->fields.items);
    memory_release(&world->memory, (void *)world->fields.first_of);
    memory_release(&world->memory, world->fields.carried);
    memory_release(&world->memory, world->fields.misalignments);
    world->fields = (field_set){0};
    zones_release(&world->zones, &world->memory);
}
