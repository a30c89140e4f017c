/*
 * Finds out which fields are needed, and makes those that are missing. A new field has no number,
 * and an old one is only marked as retired, until fields_update: so a failed step leaves no trace.
 */
#include "world/shared_field.h"

/* On an open plane, metres between a lattice's edge and whatever matters: as made, and at least. */
#define AMPLE_MARGIN 8.0
#define LEAST_MARGIN 2.0

typedef struct preparer {
    crowd_world *world;
    uint32_t lattices;
    double cells;
    bool full; /* one field has been declined for want of room, so the next need not be tried */
} preparer;

static bool is_unwanted(const crowd_world *world, const shared_field *field)
{
    return field->number == 0 || field_is_orphaned(world, field);
}

static bool is_empty_plane(const crowd_world *world)
{
    return world->site.wall_count == 0 && world->zones.costly == 0;
}

static bool holds(box outer, box inner)
{
    return box_is_empty(inner) ||
           (box_contains(outer, inner.low) && box_contains(outer, inner.high));
}

static box things_in_the_way(const crowd_world *world)
{
    box walls = site_bounds(&world->site);
    return world->zones.costly ? box_union(walls, world->zones.costly_bounds) : walls;
}

static box bounds_needed(const crowd_world *world, const shared_field *field)
{
    if (world->site.boundaries)
        return ground_enclosure(&world->site);
    target aim = field_target(world, field);
    box bounds = box_union(things_in_the_way(world), target_bounds(&aim));
    const agents *crowd = &world->agents;
    for (uint32_t row = 0; row < crowd->rows; row++)
        if (crowd->traits[row].destination == field->destination && row_takes_field(crowd, row))
            bounds = box_union(bounds, box_around(row_position(crowd, row), 0));
    vec2 size = vec2_sub(bounds.high, bounds.low);
    return box_grown(bounds, AMPLE_MARGIN + 2 * field->flow.ground.widest_body +
                                 lesser(size.x, size.y) / 16);
}

static bool still_serves(const crowd_world *world, const shared_field *field)
{
    if (field->form == FIELD_STRAIGHT)
        return is_empty_plane(world);
    if (field->asked_spacing != world->settings.field.spacing)
        return false;
    if (field->form == FIELD_DECLINED)
        return true;
    const ground *g = &field->flow.ground;
    target aim = field_target(world, field);
    box needed = world->site.boundaries
                     ? ground_enclosure(&world->site)
                     : box_grown(box_union(things_in_the_way(world), target_bounds(&aim)),
                                 LEAST_MARGIN + 2 * g->widest_body);
    return !field->outgrown && holds(ground_bounds(g), needed);
}

static void count_room(preparer *p, const shared_field *field, int sign)
{
    if (field->form != FIELD_LATTICE)
        return;
    p->lattices += (uint32_t)sign;
    p->cells += sign * (double)lattice_cells(&field->flow.ground.grid);
}

static ground_outcome lay_lattice(preparer *p, shared_field *field)
{
    crowd_world *world = p->world;
    if (p->full || p->lattices >= MOST_LATTICES)
        return GROUND_TOO_BIG;
    box bounds = bounds_needed(world, field);
    double room = greater(world->settings.field.most_cells - p->cells, 0);
    ground_outcome outcome =
        ground_lay(&field->flow.ground, &world->memory, &world->site, bounds, (uint32_t)room);
    p->full = outcome == GROUND_TOO_BIG && world->site.boundaries;
    if (outcome != GROUND_LAID)
        return outcome;
    target aim = field_target(world, field);
    if (!flow_field_allocate(&field->flow, &world->memory, &aim))
        return GROUND_NO_MEMORY;
    flow_field_note_change(&field->flow, ground_bounds(&field->flow.ground));
    flow_field_survey(&field->flow, &(terrain){&world->site, &world->zones}, &aim, UINT32_MAX);
    return GROUND_LAID;
}

/* NULL when out of memory. */
static shared_field *add_field(preparer *p, const traveller *who, double clearance, double spacing)
{
    crowd_world *world = p->world;
    shared_field *field = fields_append(world, who->destination);
    if (!field)
        return NULL;
    ground *g = &field->flow.ground;
    g->spacing = spacing;
    g->clearance = clearance;
    g->widest_body = girth_of(who->clearance).widest_body;
    g->aversion = field_aversion(&world->settings.field, field);
    field->asked_spacing = world->settings.field.spacing;
    field->form = FIELD_STRAIGHT;
    if (is_empty_plane(world) && who->navigation == CROWD_NAVIGATION_SHORTEST)
        return field;
    ground_outcome outcome = lay_lattice(p, field);
    field->form = outcome == GROUND_LAID ? FIELD_LATTICE : FIELD_DECLINED;
    if (outcome == GROUND_TOO_BIG)
        ground_release(g, &world->memory);
    count_room(p, field, 1);
    field_note_sure_sizes(field);
    return outcome == GROUND_NO_MEMORY ? NULL : field;
}

static inline bool count_user(crowd_world *world, shared_field *field, const traveller *who)
{
    uint64_t speed = (uint64_t)(world->agents.traits[who->row].speed * 1000 + 0.5F);
    field->users++;
    field->speed_sum += speed;
    if (who->navigation != CROWD_NAVIGATION_QUICKEST || field->form != FIELD_LATTICE)
        return true;
    field->hurried++;
    field->hurried_speed_sum += speed;
    return field->flow.times || flow_field_allocate_times(&field->flow, &world->memory);
}

static double spacing_to_resolve(double spacing, double clearance)
{
    while (spacing > sqrt(2) * clearance && spacing > FINEST_SPACING)
        spacing *= 0.75;
    return spacing;
}

static inline bool can_carry(const crowd_world *world, const shared_field *field,
                             const traveller *who)
{
    if (field->form == FIELD_STRAIGHT)
        return who->navigation == CROWD_NAVIGATION_SHORTEST;
    return field->form == FIELD_DECLINED || world->site.boundaries ||
           box_contains(ground_bounds(&field->flow.ground), who->position);
}

/* False when out of memory. Sets `again` if a field that others may have counted on is retired. */
static bool serve(preparer *p, uint32_t row, bool *again)
{
    crowd_world *world = p->world;
    const traveller asker = traveller_in(&world->agents, row);
    const traveller *who = &asker;
    if (fields_lead_nowhere(world, who))
        return true;
    double spacing = world->settings.field.spacing;
    girth size = girth_of(who->clearance);
    shared_field *field = fields_shared(&world->fields, who->destination, size);
    if (field && !can_carry(world, field, who)) {
        field->retired = *again = true;
        count_room(p, field, -1);
        field = NULL;
    }
    field = field ? field : add_field(p, who, size.rounded, spacing);
    if (!field || !count_user(world, field, who))
        return false;
    if (field->form != FIELD_LATTICE || field_is_exact(field, size) ||
        !field_has_no_way(world, field, who->position))
        return true;
    field = fields_exact(&world->fields, who->destination, size);
    field = field ? field : add_field(p, who, size.exact, spacing_to_resolve(spacing, size.exact));
    return field && count_user(world, field, who);
}

static bool serve_everybody(preparer *p, bool *again)
{
    crowd_world *world = p->world;
    field_set *all = &world->fields;
    for (uint32_t i = 0; i < all->count; i++) {
        all->items[i]->users = all->items[i]->hurried = 0;
        all->items[i]->speed_sum = all->items[i]->hurried_speed_sum = 0;
    }
    if (!slots_used(&world->places.destination_slots))
        return true;
    for (uint32_t row = 0; row < world->agents.rows; row++) {
        if (!row_takes_field(&world->agents, row))
            continue;
        traveller who = traveller_in(&world->agents, row);
        shared_field *usual = fields_usual(all, who.destination, who.clearance);
        if (usual && can_carry(world, usual, &who) ? !count_user(world, usual, &who)
                                                   : !serve(p, row, again))
            return false;
        if (who.navigation == CROWD_NAVIGATION_QUICKEST &&
            all->misalignment_capacity < world->agents.slot_capacity &&
            !RESERVE(&world->memory, all->misalignments, all->misalignment_capacity,
                     world->agents.slot_capacity))
            return false;
    }
    return true;
}

bool fields_prepare(crowd_world *world)
{
    zones_index(&world->zones);
    fields_drop(world, is_unwanted);
    preparer p = {.world = world};
    for (uint32_t i = 0; i < world->fields.count; i++) {
        shared_field *field = world->fields.items[i];
        field_note_sure_sizes(field);
        field->retired = !still_serves(world, field);
        count_room(&p, field, !field->retired);
    }
    for (bool again = true; again;) {
        again = false;
        if (!serve_everybody(&p, &again))
            return false;
    }
    return true;
}
