/*
 * Who gives way at close quarters. Ranks put everyone in one order, so the first of any jam can
 * always move: those around it keep a margin from it, and back off to do so. One who is pressed
 * back borrows its rank, so the push goes on through a queue or a standing crowd.
 */
#ifndef COERCION_RIGHT_OF_WAY_H
#define COERCION_RIGHT_OF_WAY_H

#include "coercion/manner.h"
#include "lp/solver.h"

/* m. Bodies deeper in each other than this were put there by the host, and are moved apart. */
#define DEEP_OVERLAP 8e-4F
#define PARTING_SPEED 0.1F

enum {
    RANK_PER_LOAN =
        8 /* a borrowed rank weakens at each hand, so that it cannot go round for ever */
};

/* What the near neighbours add up to. */
typedef struct pressure {
    lane_ints rank;      /* borrowed, or INT32_MAX */
    lanes2 direction;    /* in which the lender pushes */
    lane_mask yielding;  /* someone near, who is on the move, has right of way */
    lane_mask disturbed; /* someone near is on the move */
    lane_mask urgent;    /* something is coming that will not stop */
    lane_mask entangled; /* in deep overlap */
    lane_mask squeezed;  /* in a wall */
} pressure;

LANE_INLINE pressure no_pressure(void)
{
    return (pressure){.rank = ints_of(INT32_MAX)};
}

LANE_INLINE lane_mask on_the_move(const neighbour *other)
{
    return has(other->signs, SIGN_GOING | SIGN_PRESSED);
}

LANE_INLINE lane_mask goes_first(const walker *me, const neighbour *other)
{
    return either(ints_below(other->rank, me->rank),
                  both(ints_equal(other->rank, me->rank), ints_below(other->row, me->row)));
}

/* The part of avoiding a collision from afar that falls to the walker. */
LANE_INLINE lanes share_of_avoiding(const walker *me, const neighbour *other)
{
    lane_ints own_tier = me->rank >> TIER_SHIFT;
    lane_ints tier = other->rank >> TIER_SHIFT;
    lanes share = pick(ints_below(own_tier, tier), all_of(0), all_of(0.5F));
    lane_mask whole =
        unless(all_lanes(), unless(has(other->signs, SIGN_GOING), ints_below(tier, own_tier)));
    share = pick(whole, all_of(1), share);
    lane_mask bears_down = both(has(other->signs, SIGN_DRIVEN), has(other->signs, SIGN_GOING));
    return only(both(other->present, either(is_going(me), bears_down)), share);
}

/* Whether one who goes first needs the walker out of its way, and not merely keeping clear. */
LANE_INLINE lane_mask presses(const walker *me, const neighbour *other)
{
    lanes towards = -dot(other->heading, other->normal);
    lanes least =
        pick(unless(is_going(me), has(other->signs, SIGN_PRESSED)), all_of(0.5F), all_of(0.1F));
    return above(towards, pick(has(other->signs, SIGN_STALLED), all_of(-0.3F), least));
}

/* The most that the walker may approach a neighbour in the `near` lanes, in m/s. */
LANE_INLINE lanes closing_limit(const manner *how, const walker *me, const neighbour *other,
                                lane_mask near, pressure *felt)
{
    lanes margin = MANNER(how, right_of_way_margin);
    lane_mask moving = both(near, on_the_move(other));
    lane_mask follows = both(moving, goes_first(me, other));
    lane_mask pressing = both(follows, presses(me, other));
    lane_mask yields = either(pressing, both(follows, is_going(me)));
    lane_mask heedless = both(follows, has(other->signs, SIGN_DRIVEN));

    lanes receding = dot(other->velocity, other->normal);
    lanes credit = at_least(receding, 0) * within(other->gap / margin, 0, 1);
    lanes debit = at_most(receding, 0) * pick(heedless, all_of(1), only(pressing, all_of(0.7F)));
    lanes limit = (other->gap - only(yields, margin)) / MANNER(how, yielding_time) + credit + debit;
    lane_mask entangled = both(near, under(other->gap, -DEEP_OVERLAP));

    lane_mask lends = both(both(pressing, below(other->gap, 2.0F * margin)),
                           ints_below(other->rank + RANK_PER_LOAN, felt->rank));
    felt->rank = ints_pick(lends, other->rank + RANK_PER_LOAN, felt->rank);
    felt->direction = pick2(lends, reversed(other->normal), felt->direction);
    felt->yielding = either(felt->yielding, follows);
    felt->disturbed = either(felt->disturbed, moving);
    felt->urgent = either(felt->urgent, heedless);
    felt->entangled = either(felt->entangled, entangled);
    return limit - only(entangled, all_of(PARTING_SPEED));
}

/* The velocity with which someone who stands steps out of the path of those who come. */
LANE_INLINE lanes2 stepping_aside(const manner *how, const walker *me, const surroundings *around)
{
    lanes2 step = all_of2(0, 0);
    lanes range = MANNER(how, right_of_way_range);
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lanes notice =
            pick(has(other->signs, SIGN_DRIVEN), range + length_of(other->velocity), range);
        lane_mask coming =
            both(both(has(other->signs, SIGN_GOING), goes_first(me, other)),
                 both(below(other->gap, notice), under(dot(other->heading, other->offset), 0)));
        lanes aside = cross(other->offset, other->heading);
        lanes in_path = at_least(me->radius + other->radius - lanes_abs(aside), 0);
        lanes speed = only(coming, in_path / MANNER(how, yielding_time));
        step = plus(step, times(left_of(other->heading), pick(over(aside, -0.01F), speed, -speed)));
    }
    return step;
}

#endif
