/* Whether the agents agree with the models, the navigations and the walls. */
#include "agents/agents_save.h"
#include "base/assertion.h"
#include "people/people.h"
#include "walk/models/table.h"

static bool has_valid_choices(const agents *crowd, uint32_t row)
{
    crowd_navigation chosen = navigation_of(crowd->orders[row].choices);
    return row_model(crowd, row) < MODEL_COUNT && chosen < NAVIGATION_COUNT &&
           errand_suits_navigation(row_errand(crowd, row), chosen);
}

/* Every body in the site must be the anchor of one fixed agent, which alone will remove it. */
static bool check_anchors(people *all, reader *in)
{
    const site *walls = &all->ground->site;
    bool *owned = memory_allocate(&all->run->memory, walls->slots.count, sizeof *owned);
    if (!owned)
        return false;
    const agents *crowd = all->crowd;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        uint32_t anchor = crowd->anchors[crowd->orders[row].slot];
        bool fixed = crowd->bodies[row].signs & SIGN_FIXED;
        if (read_check(in, fixed == (anchor != NO_SLOT)) && fixed) {
            read_check(in, !owned[anchor] && walls->shapes[anchor].wall_count == 1);
            owned[anchor] = true;
        }
    }
    for (uint32_t slot = 0; slot < walls->slots.count; slot++)
        read_check(in, owned[slot] == (walls->shapes[slot].kind == SHAPE_BODY));
    memory_release(&all->run->memory, owned);
    return true;
}

bool people_load(people *all, reader *in)
{
    if (!agents_load(all->crowd, &all->run->memory, all->ground, in))
        return false;
    for (uint32_t row = 0; row < all->crowd->rows && !in->failed; row++)
        read_check(in, has_valid_choices(all->crowd, row));
    return in->failed || check_anchors(all, in);
}

void people_validate(const people *all)
{
    const agents *crowd = all->crowd;
    const site *walls = &all->ground->site;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (row_is_gone(crowd, row))
            continue;
        const orders *told = &crowd->orders[row];
        uint32_t anchor = crowd->anchors[told->slot];
        ASSERT(has_valid_choices(crowd, row));
        ASSERT((anchor != NO_SLOT) == ((crowd->bodies[row].signs & SIGN_FIXED) != 0));
        ASSERT(anchor == NO_SLOT ||
               (slots_in_use(&walls->slots, anchor) && walls->shapes[anchor].kind == SHAPE_BODY));
        ASSERT(told->destination == NO_SLOT ||
               all->ground->places.destinations[told->destination].users > 0);
    }
}
