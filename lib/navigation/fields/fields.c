#include "navigation/fields/fields.h"

#include "base/assertion.h"
#include "navigation/fields/shared_field.h"

const parameter field_parameters[] = {
    PARAMETER(field_rules, spacing, 0.2, 0.02, 10, "m", "Distance between a field's nodes."),
    PARAMETER(field_rules, wall_cost, 0.15, 0, 100, "",
              "Extra cost of a metre at half the reach from a wall or corner. 0 turns it off."),
    PARAMETER(field_rules, wall_reach, 0, 0, 5, "m",
              "Distance from a wall within which routes cost more; more for very wide bodies."),
    PARAMETER(field_rules, corner_reach, 0.55, 0, 5, "m",
              "The same for a corner that juts out, a pillar or a fixed person."),
    PARAMETER(field_rules, keep_lanes, 1, 0, 1, "switch",
              "Take a heading as parallel to a long wall if it is so within the lattice's error."),
    PARAMETER(field_rules, budget, 2e6, 1000, 1e12, "1/s",
              "Cells that all fields together may march per simulated second; as much again may go "
              "on following changes."),
    PARAMETER(field_rules, most_cells, 24e6, 0, 1e9, "",
              "Cells that all fields together may have. Beyond it people take the roadmap."),
    {0},
};

static void forget(void *state, uint32_t slot)
{
    const field_set *all = state;
    if (all->crowd->misalignments)
        all->crowd->misalignments[slot] = 0;
}

static void validate(const void *state)
{
    const field_set *all = state;
    uint32_t linked = 0;
    for (uint32_t slot = 0; slot < all->first_capacity; slot++)
        for (const shared_field *f = all->first_of[slot]; f; f = f->sibling, linked++)
            ASSERT(f->destination == slot && f->number <= all->last_number);
    ASSERT(linked == all->count);
}

static bool always(const field_set *all, const shared_field *field)
{
    (void)all;
    (void)field;
    return true;
}

static void release(void *state)
{
    field_set *all = state;
    fields_drop(all, always);
    memory_release(&all->run->memory, (void *)all->items);
    memory_release(&all->run->memory, (void *)all->first_of);
    memory_release(&all->run->memory, all->carried);
}

const router fields_router = {.prepare = fields_prepare,
                              .update = fields_update,
                              .steer = fields_steer,
                              .declines = fields_decline,
                              .forget = forget,
                              .validate = validate,
                              .release = release};
