/* Claims and their members in a snapshot. Which record is whose is rebuilt on loading. */
#include "geometry/polygon.h"
#include "jams/jams.h"
#include "jams/members.h"

#define LONGEST_TRAIL 1e4 /* m */

enum {
    MOST_PHASE_TICKS = 1 << 20
};

static void claim_save(const claim *c, writer *out)
{
    trail_save(&c->route, out);
    write_double(out, c->stretch);
    write_double(out, c->radius);
    write_double(out, c->least_left);
    const uint32_t words[] = {c->claimant, c->phase, c->ticks,      c->idle,     c->attempts,
                              c->turns,    c->ends,  c->overshoots, c->is_strict};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        write_u32(out, words[i]);
}

static void claim_load(claim *c, reader *in)
{
    trail_load(&c->route, in);
    read_check(in, c->route.count > 0 && trail_length(&c->route) < LONGEST_TRAIL);
    c->stretch = read_double(in, 0, LONGEST_TRAIL);
    c->radius = read_double(in, 0, 11);
    c->least_left = read_double(in, -LONGEST_TRAIL, INFINITY);
    c->claimant = read_u32(in);
    c->phase = read_below(in, CLAIM_PHASES);
    c->ticks = read_below(in, MOST_PHASE_TICKS);
    c->idle = read_below(in, MOST_PHASE_TICKS);
    c->attempts = read_below(in, MOST_ATTEMPTS + 1);
    c->turns = read_below(in, MOST_TURNS + 1);
    c->ends = read_below(in, 2);
    c->overshoots = read_below(in, 2);
    c->is_strict = read_below(in, 2);
}

static void member_save(const member *m, writer *out)
{
    trail_save(&m->way, out);
    write_double(out, m->along);
    write_vec2(out, m->home);
    const uint32_t words[] = {m->slot, m->claim, m->role, m->turn, m->follows};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        write_u32(out, words[i]);
}

static void member_load(jams *all, reader *in)
{
    member *m = &all->members[all->member_count];
    trail_load(&m->way, in);
    m->along = read_double(in, 0, LONGEST_TRAIL);
    m->home = read_vec2(in, 2 * WORLD_REACH);
    m->slot = read_slot(in, &all->crowd->slots);
    m->claim = read_below(in, all->claim_count);
    m->role = read_below(in, ROLE_COUNT);
    m->turn = read_below(in, MOST_TURNS + 1);
    m->follows = read_below(in, 2);
    if (!read_check(in, trail_length(&m->way) < LONGEST_TRAIL &&
                            (m->way.count > 0 || m->role >= ROLE_RETURNING)))
        return;
    uint32_t row = all->crowd->row_of[m->slot];
    read_check(in, !member_in(all, row));
    all->crowd->flags[row].jam |= JAM_MEMBER;
    timer_of(all->crowd, row)->member = (uint16_t)all->member_count++;
}

void jams_save(const jams *all, writer *out)
{
    write_u32(out, all->claim_count);
    for (uint32_t i = 0; i < all->claim_count; i++)
        claim_save(&all->claims[i], out);
    uint32_t count = 0;
    for (uint32_t i = 0; i < all->member_count; i++)
        count += member_row(all, &all->members[i]) != NO_SLOT;
    write_u32(out, count);
    for (uint32_t i = 0; i < all->member_count; i++)
        if (member_row(all, &all->members[i]) != NO_SLOT)
            member_save(&all->members[i], out);
}

bool jams_load(jams *all, reader *in)
{
    if (in->failed || in->format == 1)
        return true;
    for (uint32_t row = 0; row < all->crowd->rows; row++)
        all->crowd->flags[row].jam &= (uint16_t)~JAM_MEMBER;
    const allocator *memory = &all->run->memory;
    uint32_t claims = read_below(in, MOST_CLAIMS + 1);
    if (!RESERVE(memory, all->claims, all->claim_capacity, claims))
        return false;
    while (all->claim_count < claims && !in->failed)
        claim_load(&all->claims[all->claim_count++], in);
    uint32_t members = read_below(in, MOST_MEMBERS + MOST_ASKED + 1);
    if (!RESERVE(memory, all->members, all->member_capacity, members))
        return false;
    while (all->member_count < members && !in->failed)
        member_load(all, in);
    return true;
}
