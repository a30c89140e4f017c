/*
 * Finds out which fields are needed, and makes those that are missing. A new field has no number,
 * and an old one is only marked as retired, until fields_update: so a failed step leaves no trace.
 */
#include "agents/roster.h"
#include "navigation/fields/shared_field.h"

/* On an open plane, metres between a lattice's edge and whatever matters: as made, and at least. */
#define AMPLE_MARGIN 8.0
#define LEAST_MARGIN 2.0

typedef struct preparer {
    field_set *all;
    uint32_t lattices;
    double cells;
    bool full; /* one field has been declined for want of room, so the next need not be tried */
} preparer;

static bool is_unwanted(const field_set *all, const shared_field *field)
{
    return field->number == 0 || field_is_orphaned(all, field);
}

static bool is_empty_plane(const field_set *all)
{
    return all->ground->site.wall_count == 0 && all->ground->zones.costly == 0;
}

static bool holds(box outer, box inner)
{
    return box_is_empty(inner) ||
           (box_contains(outer, inner.low) && box_contains(outer, inner.high));
}

static box things_in_the_way(const field_set *all)
{
    box walls = site_bounds(&all->ground->site);
    return all->ground->zones.costly ? box_union(walls, all->ground->zones.costly_bounds) : walls;
}

static box bounds_needed(const field_set *all, const shared_field *field)
{
    if (all->ground->site.boundaries)
        return ground_enclosure(&all->ground->site);
    target aim = field_target(all, field);
    box bounds = box_union(things_in_the_way(all), target_bounds(&aim));
    const agents *crowd = all->crowd;
    for (uint32_t row = 0; row < crowd->rows; row++)
        if (crowd->orders[row].destination == field->destination && row_takes_field(crowd, row))
            bounds = box_union(bounds, box_around(row_position(crowd, row), 0));
    vec2 size = vec2_sub(bounds.high, bounds.low);
    return box_grown(bounds, AMPLE_MARGIN + 2 * field->flow.ground.widest_body +
                                 lesser(size.x, size.y) / 16);
}

static bool still_serves(const field_set *all, const shared_field *field)
{
    if (field->form == FIELD_STRAIGHT)
        return is_empty_plane(all);
    if (field->asked_spacing != all->rules->spacing)
        return false;
    if (field->form == FIELD_DECLINED)
        return true;
    const ground *g = &field->flow.ground;
    target aim = field_target(all, field);
    box needed = all->ground->site.boundaries
                     ? ground_enclosure(&all->ground->site)
                     : box_grown(box_union(things_in_the_way(all), target_bounds(&aim)),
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
    field_set *all = p->all;
    if (p->full || p->lattices >= MOST_LATTICES)
        return GROUND_TOO_BIG;
    box bounds = bounds_needed(all, field);
    double room = greater(all->rules->most_cells - p->cells, 0);
    ground_outcome outcome = ground_lay(&field->flow.ground, &all->run->memory, &all->ground->site,
                                        bounds, (uint32_t)room);
    p->full = outcome == GROUND_TOO_BIG && all->ground->site.boundaries;
    if (outcome != GROUND_LAID)
        return outcome;
    target aim = field_target(all, field);
    if (!flow_field_allocate(&field->flow, &all->run->memory, &aim))
        return GROUND_NO_MEMORY;
    flow_field_note_change(&field->flow, ground_bounds(&field->flow.ground));
    flow_field_survey(&field->flow, &(terrain){&all->ground->site, &all->ground->zones}, &aim,
                      UINT32_MAX);
    return GROUND_LAID;
}

/* NULL when out of memory. */
static shared_field *add_field(preparer *p, const traveller *who, double clearance, double spacing)
{
    field_set *all = p->all;
    shared_field *field = fields_append(all, who->destination);
    if (!field)
        return NULL;
    ground *g = &field->flow.ground;
    g->spacing = spacing;
    g->clearance = clearance;
    g->widest_body = girth_of(who->clearance).widest_body;
    g->aversion = field_aversion(all->rules, field);
    field->asked_spacing = all->rules->spacing;
    field->form = FIELD_STRAIGHT;
    if (is_empty_plane(all) && who->navigation == CROWD_NAVIGATION_SHORTEST)
        return field;
    ground_outcome outcome = lay_lattice(p, field);
    field->form = outcome == GROUND_LAID ? FIELD_LATTICE : FIELD_DECLINED;
    if (outcome == GROUND_TOO_BIG)
        ground_release(g, &all->run->memory);
    count_room(p, field, 1);
    field_note_sure_sizes(field);
    return outcome == GROUND_NO_MEMORY ? NULL : field;
}

static inline bool count_user(field_set *all, shared_field *field, const traveller *who)
{
    uint64_t speed = (uint64_t)(all->crowd->orders[who->row].speed * 1000 + 0.5F);
    field->users++;
    field->speed_sum += speed;
    if (who->navigation != CROWD_NAVIGATION_QUICKEST || field->form != FIELD_LATTICE)
        return true;
    field->hurried++;
    field->hurried_speed_sum += speed;
    return field->flow.times || flow_field_allocate_times(&field->flow, &all->run->memory);
}

static double spacing_to_resolve(double spacing, double clearance)
{
    while (spacing > sqrt(2) * clearance && spacing > FINEST_SPACING)
        spacing *= 0.75;
    return spacing;
}

static inline bool can_carry(const field_set *all, const shared_field *field, const traveller *who)
{
    if (field->form == FIELD_STRAIGHT)
        return who->navigation == CROWD_NAVIGATION_SHORTEST;
    return field->form == FIELD_DECLINED || all->ground->site.boundaries ||
           box_contains(ground_bounds(&field->flow.ground), who->position);
}

/* False when out of memory. Sets `again` if a field that others may have counted on is retired. */
static bool serve(preparer *p, uint32_t row, bool *again)
{
    field_set *all = p->all;
    const traveller asker = traveller_in(all->crowd, row);
    const traveller *who = &asker;
    if (fields_lead_nowhere(all, who))
        return true;
    double spacing = all->rules->spacing;
    girth size = girth_of(who->clearance);
    shared_field *field = fields_shared(all, who->destination, size);
    if (field && !can_carry(all, field, who)) {
        field->retired = *again = true;
        count_room(p, field, -1);
        field = NULL;
    }
    field = field ? field : add_field(p, who, size.rounded, spacing);
    if (!field || !count_user(all, field, who))
        return false;
    if (field->form != FIELD_LATTICE || field_is_exact(field, size) ||
        !field_has_no_way(all, field, who->position))
        return true;
    field = fields_exact(all, who->destination, size);
    field = field ? field : add_field(p, who, size.exact, spacing_to_resolve(spacing, size.exact));
    return field && count_user(all, field, who);
}

static bool serve_everybody(preparer *p, bool *again)
{
    field_set *all = p->all;
    for (uint32_t i = 0; i < all->count; i++) {
        all->items[i]->users = all->items[i]->hurried = 0;
        all->items[i]->speed_sum = all->items[i]->hurried_speed_sum = 0;
    }
    if (!slots_used(&all->ground->places.destination_slots))
        return true;
    for (uint32_t row = 0; row < all->crowd->rows; row++) {
        if (!row_takes_field(all->crowd, row))
            continue;
        traveller who = traveller_in(all->crowd, row);
        shared_field *usual = fields_usual(all, who.destination, who.clearance);
        if (usual && can_carry(all, usual, &who) ? !count_user(all, usual, &who)
                                                 : !serve(p, row, again))
            return false;
        if (who.navigation == CROWD_NAVIGATION_QUICKEST && !all->crowd->misalignments &&
            !agents_need(all->crowd, &all->run->memory, COLUMN_MISALIGNMENTS))
            return false;
    }
    return true;
}

bool fields_prepare(void *state, double dt)
{
    (void)dt;
    field_set *all = state;
    fields_drop(all, is_unwanted);
    preparer p = {.all = all};
    for (uint32_t i = 0; i < all->count; i++) {
        shared_field *field = all->items[i];
        field_note_sure_sizes(field);
        field->retired = !still_serves(all, field);
        count_room(&p, field, !field->retired);
    }
    for (bool again = true; again;) {
        again = false;
        if (!serve_everybody(&p, &again))
            return false;
    }
    return true;
}
