/*
 * Who gives way at close quarters. Ranks put everyone in one order, so the first of any jam can
 * always move: those around it keep a margin from it, and back off or step aside to do so. One who
 * is pressed back borrows its rank, so the push goes on through a queue or a standing crowd.
 */
#ifndef COERCION_RIGHT_OF_WAY_H
#define COERCION_RIGHT_OF_WAY_H

#include "coercion/manner.h"
#include "lp/solver.h"

/* m. Bodies deeper in each other than this were put there by the host, and are moved apart. */
#define DEEP_OVERLAP 8e-4F
#define TOUCHING_GAP 0.05F
#define WIDE_BERTH 0.12F /* more margin, from one who will not stop */
#define PARTING_SPEED 0.1F
#define RIGHT_OF_WAY_MARGIN 0.065F /* m that are left to someone who has right of way */
#define YIELDING_TIME 0.35F        /* s in which that gap is restored */

/* A borrowed rank weakens by 0.25 m at each hand and then ends, so that no push goes round for
 * ever. */
enum {
    LOAN = (64 << WAY_SHIFT) + 1,
    MOST_HANDS = 24
};

/* What the near neighbours add up to. */
typedef struct pressure {
    lane_ints rank;      /* borrowed, or INT32_MAX */
    lanes2 direction;    /* in which it passes the push on; zero for all round */
    lanes2 aside;        /* the velocity that takes it out of the path of those who go first */
    lanes in_path;       /* how far it is in such a path, from 0 to 1 */
    lane_mask yielding;  /* someone near, who is on the move, has right of way */
    lane_mask disturbed; /* someone near is on the move */
    lane_mask touching;  /* a body or a wall is close enough to block it */
    lane_mask urgent;    /* something is coming that will not stop */
    lane_mask entangled; /* deep in another body or a wall */
} pressure;

LANE_INLINE pressure no_pressure(void)
{
    /* Naming every member spares the slow start of a block fill. */
    const lanes2 none = all_of2(0, 0);
    return (pressure){.rank = ints_of(INT32_MAX),
                      .direction = none,
                      .aside = none,
                      .in_path = all_of(0),
                      .yielding = no_lanes(),
                      .disturbed = no_lanes(),
                      .touching = no_lanes(),
                      .urgent = no_lanes(),
                      .entangled = no_lanes()};
}

LANE_INLINE void borrow_rank(pressure *felt, lane_mask where, lane_ints rank, lanes2 direction)
{
    where = both(both(where, ints_below(rank, felt->rank)),
                 ints_below(rank & ((1 << WAY_SHIFT) - 1), ints_of(MOST_HANDS)));
    felt->rank = ints_pick(where, rank, felt->rank);
    felt->direction = pick2(where, direction, felt->direction);
}

LANE_INLINE void get_clear(pressure *felt, lane_mask entangled, lanes2 direction)
{
    borrow_rank(felt, entangled, ints_of(TIER_SQUEEZED << TIER_SHIFT), direction);
    felt->entangled = either(felt->entangled, entangled);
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

LANE_INLINE lane_mask bears_down(const neighbour *other)
{
    return ints_equal(other->signs & (SIGN_DRIVEN | SIGN_GOING), ints_of(SIGN_DRIVEN | SIGN_GOING));
}

/* The part of avoiding a collision from afar that falls to the walker. */
LANE_INLINE lanes share_of_avoiding(const walker *me, const neighbour *other)
{
    lane_ints own_tier = me->rank >> TIER_SHIFT;
    lane_ints tier = other->rank >> TIER_SHIFT;
    lane_mask whole = either(all_but(has(other->signs, SIGN_GOING)), ints_below(tier, own_tier));
    lanes share = pick(whole, all_of(1), only(ints_equal(tier, own_tier), all_of(0.5F)));
    return only(both(other->present, is_going(me)), share);
}

/* Two who are about to pass clear of each other at speed have nothing to settle. */
LANE_INLINE lane_mask passes_clear(const walker *me, const neighbour *other)
{
    lanes2 closing = minus(me->velocity, other->velocity);
    lanes miss = cross(other->offset, closing);
    lanes contact = other->distance - other->gap;
    lanes speed_squared = dot(closing, closing);
    return both(over(speed_squared, 1.5F), above(miss * miss, contact * contact * speed_squared));
}

/* Lanes in which right of way, and not a reciprocal half-plane, settles the meeting. */
LANE_INLINE lane_mask at_close_quarters(const manner *how, const walker *me, const neighbour *other)
{
    lanes range = MANNER(how, right_of_way_range);
    lane_mask near = both(over(range, 0), below(other->gap, range));
    near = unless(near, both(passes_clear(me, other), over(other->share, 0)));
    lane_mask bearing_down = both(bears_down(other), over(range, 0));
    if (any(bearing_down)) {
        /* Someone in stride walks round it. Whoever stands or shuffles must begin to leave early.
         */
        lane_mask strides =
            both(is_going(me), above(dot(me->velocity, me->heading), 0.5F * me->speed));
        near = either(near, both(unless(bearing_down, strides),
                                 below(other->gap, range + 1.5F * length_of(other->velocity))));
    }
    return either(near, both(under(other->gap, 0), over(MANNER(how, contact_guard), 0)));
}

/* Whether one who goes first needs the walker out of its way, and not merely keeping clear. */
LANE_INLINE lane_mask presses(const walker *me, const neighbour *other)
{
    lanes all_round = only(under(dot(other->heading, other->heading), 0.5F), all_of(1));
    lanes towards = all_round - dot(other->heading, other->normal);
    lanes least =
        pick(unless(is_going(me), has(other->signs, SIGN_PRESSED)), all_of(0.5F), all_of(0.1F));
    return above(towards, pick(has(other->signs, SIGN_STALLED), all_of(-0.3F), least));
}

LANE_INLINE void step_aside(const walker *me, const neighbour *other, lane_mask follows,
                            pressure *felt)
{
    lane_mask coming = both(both(follows, has(other->signs, SIGN_GOING)),
                            under(dot(other->heading, other->offset), 0));
    coming = both(coming, either(under(dot(me->heading, other->heading), 0.1F), bears_down(other)));
    if (!any(coming))
        return;
    lanes aside = cross(other->offset, other->heading);
    lanes width = me->radius + other->radius + RIGHT_OF_WAY_MARGIN;
    lanes depth = only(coming, at_least(width - lanes_abs(aside), 0));
    lanes2 away = times(left_of(other->heading), pick(over(aside, -0.01F), all_of(1), all_of(-1)));
    felt->aside = plus(felt->aside, times(away, depth / YIELDING_TIME));
    felt->in_path = lanes_max(felt->in_path, at_most(4.0F * depth / width, 1));
    borrow_rank(felt, both(over(depth, 0), either(all_but(is_going(me)), bears_down(other))),
                other->rank + LOAN, away);
}

/* One who goes first still goes round, where there is room, rather than drive another before it. */
LANE_INLINE void go_round(const walker *me, const neighbour *other, lane_mask leads, pressure *felt)
{
    lanes ahead = dot(me->heading, other->offset);
    lane_mask in_the_way =
        both(unless(leads, either(goes_along(other), has(me->signs, SIGN_STALLED))),
             both(over(ahead, 0), below(ahead, me->way_left)));
    lanes aside = cross(me->heading, other->offset);
    lanes depth =
        only(in_the_way,
             at_least(other->distance - other->gap + RIGHT_OF_WAY_MARGIN - lanes_abs(aside), 0));
    lanes speed = 0.5F * depth / YIELDING_TIME;
    felt->aside =
        plus(felt->aside, times(left_of(me->heading), pick(over(aside, -0.01F), -speed, speed)));
}

/* The most that the walker may approach a neighbour in the `near` lanes, in m/s. */
LANE_INLINE lanes closing_limit(const walker *me, const neighbour *other, lane_mask near,
                                pressure *felt)
{
    lanes margin = all_of(RIGHT_OF_WAY_MARGIN);
    lane_mask moving = both(near, on_the_move(other));
    lane_mask follows = both(moving, goes_first(me, other));
    lane_mask pressing = both(follows, presses(me, other));
    lane_mask yields = either(pressing, both(follows, is_going(me)));
    lane_mask heedless =
        both(follows, ints_below(other->rank, ints_of(TIER_SQUEEZED << TIER_SHIFT)));
    margin = margin + only(heedless, all_of(WIDE_BERTH));

    lanes receding = dot(other->velocity, other->normal);
    lanes credit = at_least(receding, 0) * within(other->gap / margin, 0, 1);
    lanes debit = at_most(receding, 0) * pick(heedless, all_of(1), only(pressing, all_of(0.7F)));
    lanes limit = (other->gap - only(yields, margin)) / YIELDING_TIME + credit + debit;

    /* In a gathering a push keeps some of its direction, or it would go round and round. */
    lanes2 onward = reversed(other->normal);
    lane_mask gathered = both(pressing, has(me->signs & other->signs, SIGN_ARRIVED));
    if (any(gathered))
        onward = pick2(gathered, unit_of(plus(onward, times(other->heading, all_of(2)))), onward);
    borrow_rank(felt, both(pressing, either(below(other->gap, 2.0F * margin), under(limit, 0))),
                other->rank + LOAN, onward);
    step_aside(me, other, follows, felt);
    go_round(me, other, both(unless(near, follows), over(other->share, 0)), felt);
    felt->yielding = either(felt->yielding, follows);
    felt->touching = either(felt->touching, both(near, under(other->gap, TOUCHING_GAP)));
    felt->disturbed = either(felt->disturbed, moving);
    felt->urgent = either(felt->urgent, heedless);
    lane_mask entangled = both(near, under(other->gap, -DEEP_OVERLAP));
    get_clear(felt, entangled, all_of2(0, 0));
    return limit - only(entangled, all_of(PARTING_SPEED));
}

#endif
