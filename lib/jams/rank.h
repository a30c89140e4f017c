/* Right of way: the rank that each agent shows to the others. */
#ifndef JAMS_RANK_H
#define JAMS_RANK_H

#include "agents/agents.h"

static inline int32_t own_rank(const body *b, int32_t choices, float way_left)
{
    int32_t tier = TIER_WALKING + ((choices & CHOICE_PRIORITY) >> CHOICE_PRIORITY_SHIFT);
    if (!(b->signs & SIGN_GOING))
        tier = TIER_STANDING;
    if (b->signs & (SIGN_FIXED | SIGN_DRIVEN))
        tier = TIER_UNYIELDING;
    /* Long ways count coarsely, and leave the top of each tier free for those who borrow a rank. */
    float coarse = 2000 + (way_left < 60000 ? way_left : 60000) / 32;
    return tier << TIER_SHIFT | (int32_t)((way_left < coarse ? way_left : coarse) * 256)
                                    << WAY_SHIFT;
}

/* Shows the others where the agent is going, and how strong its right of way is. `granted` is the
 * rank that a claim gives it, or INT32_MAX. */
static inline void announce(agents *crowd, uint32_t row, const course *c, bool driven,
                            int32_t granted)
{
    body *b = &crowd->bodies[row];
    walk_state *s = &crowd->walk_states[row];
    bool going = c->speed > 0;
    if (going && !(b->signs & SIGN_GOING)) {
        s->progress.stalled = 0;
        s->progress.best_way = c->way_left;
    } else if (!going && (b->signs & SIGN_GOING)) {
        agents_halt(crowd, row, row_position(crowd, row));
    }
    bool sidles = going && (b->signs & (SIGN_SIDLING | SIGN_PRESSED)) == SIGN_SIDLING;
    b->signs = (b->signs & ~(SIGN_DRIVEN | SIGN_SIDLING)) | (going ? SIGN_GOING : 0) |
               (driven ? SIGN_DRIVEN : 0);
    int32_t rank = own_rank(b, crowd->orders[row].choices, c->way_left);
    rank = granted == INT32_MAX || (b->signs & SIGN_FIXED) ? rank : granted;
    if ((b->signs & SIGN_PRESSED) && b->rank < rank)
        return;
    b->rank = rank;
    if (!sidles)
        b->signs = (b->signs & ~(SIGN_HEADING | SIGN_PRESSED)) | heading_signs(c);
}

/* The same, with no branch, for someone in the middle of a walk who does not sidle. */
static inline void announce_again(agents *crowd, uint32_t row, const course *c)
{
    body *b = &crowd->bodies[row];
    int32_t rank = own_rank(b, crowd->orders[row].choices, c->way_left);
    int32_t signs = (b->signs & ~(SIGN_HEADING | SIGN_PRESSED)) | heading_signs(c);
    int32_t borrows = -(int32_t)(((b->signs & SIGN_PRESSED) != 0) & (b->rank < rank));
    b->rank = (b->rank & borrows) | (rank & ~borrows);
    b->signs = (b->signs & borrows) | (signs & ~borrows);
}

#endif
