#include "jams/jams.h"

#include "base/assertion.h"
#include "jams/claims.h"
#include "jams/gathering.h"
#include "jams/members.h"
#include "jams/watch.h"

#define AT_REFUGE 0.03   /* m */
#define LAST_STRIDE 0.6  /* m of a claimed route, which the claimant's navigation walks */
#define LEAST_SPEED 0.5F /* m/s, for those who have none of their own */

enum {
    TICK_WORK = 12000 /* cells, after which no further claim begins in that tick */
};

bool jams_prepare(jams *all)
{
    uint32_t count = agents_count(all->crowd);
    const allocator *memory = &all->run->memory;
    all->claim_room = count < MOST_CLAIMS ? count : MOST_CLAIMS;
    all->member_room = count < MOST_MEMBERS ? 2 * count : 2 * MOST_MEMBERS;
    if (all->member_room > MOST_MEMBERS + MOST_ASKED)
        all->member_room = MOST_MEMBERS + MOST_ASKED;
    return !count || (search_reserve(&all->search, memory) &&
                      RESERVE(memory, all->claims, all->claim_capacity, all->claim_room) &&
                      RESERVE(memory, all->members, all->member_capacity, all->member_room));
}

void jams_release(jams *all)
{
    search_release(&all->search, &all->run->memory);
    memory_release(&all->run->memory, all->claims);
    memory_release(&all->run->memory, all->members);
}

void jams_update(jams *all, double dt)
{
    /* Off the tick itself, so that rounding neither skips one nor counts it twice. */
    const double time = all->run->time + 1e-4;
    all->has_news = false;
    if (floor(time / JAM_TICK) == floor((time + dt) / JAM_TICK))
        return;
    all->search.work = 0;
    claims_advance(all);
    all->search.work = 0;
    for (uint32_t row = 0; row < all->crowd->rows; row++) {
        if (all->crowd->bodies[row].signs & SIGN_ARRIVED)
            gathering_keep(all, row);
        else if (watch_walker(all, row) && all->search.work < TICK_WORK &&
                 !gathering_is_reached(all, row))
            claim_begin(all, row);
    }
}

/*
 * By role, then by the age of the claim, then by turn, and before anyone who merely walks. But
 * someone who only goes back to where it stood lets all walkers go first.
 */
static int32_t rank_of(const jams *all, const member *m)
{
    const claim *c = &all->claims[m->claim];
    bool holds_ground = c->phase != CLAIM_RETURNING && (m->way.count || m->slot == c->claimant);
    if (m->role == ROLE_WAITING && !holds_ground)
        return INT32_MAX;
    if (m->role == ROLE_RETURNING && m->way.count)
        return TIER_STANDING << TIER_SHIFT;
    uint32_t place =
        (m->role * 2 * MOST_CLAIMS + m->claim) * (MOST_TURNS + 1) + MOST_TURNS - m->turn;
    return TIER_SQUEEZED << TIER_SHIFT | (int32_t)(place + 1) << WAY_SHIFT;
}

/* Returns how far it has left to walk. */
static double follow_trail(member *m, vec2 position)
{
    const double most_change = 0.6; /* m in a substep, so that it keeps to its side of a hairpin */
    trail_place near =
        trail_nearest(&m->way, position, m->along - most_change, m->along + most_change);
    m->along = near.along;
    return greater(trail_length(&m->way) - near.along, vec2_distance(position, trail_end(&m->way)));
}

int32_t jams_steer(const jams *all, uint32_t row, course *way)
{
    agents *crowd = all->crowd;
    member *m = member_in(all, row);
    vec2 position = row_position(crowd, row);
    crowd->bodies[row].signs &= ~SIGN_LED;
    double left = m->role != ROLE_WAITING && m->way.count ? follow_trail(m, position) : 0;
    if (m->role == ROLE_GIVING_WAY && left < AT_REFUGE)
        m->role = ROLE_WAITING;
    if (m->role == ROLE_PASSING &&
        (way->speed == 0 || (left < LAST_STRIDE && all->claims[m->claim].ends)))
        return rank_of(all, m);
    if (m->role == ROLE_WAITING || (m->way.count && left < AT_REFUGE)) {
        *way = (course){0};
    } else if (m->way.count) {
        vec2 heading = trail_heading(&m->way, &all->ground->site, position, m->along,
                                     row_clearance(crowd, row));
        double speed = crowd->orders[row].speed > 0 ? crowd->orders[row].speed : LEAST_SPEED;
        *way = (course){.heading_x = (float)heading.x,
                        .heading_y = (float)heading.y,
                        .speed = (float)lesser(speed, 0.1 + 2 * left),
                        .aim_distance = (float)left,
                        .way_left = (float)left};
        crowd->bodies[row].signs |= SIGN_LED;
    }
    return rank_of(all, m);
}

void jams_validate(const jams *all)
{
    const agents *crowd = all->crowd;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (row_is_gone(crowd, row) || !(crowd->flags[row].jam & JAM_MEMBER))
            continue;
        ASSERT(timer_of(crowd, row)->member < all->member_count);
        ASSERT(member_in(all, row)->slot == crowd->orders[row].slot);
        ASSERT(member_in(all, row)->claim < all->claim_count);
    }
}
