/* Getting there and staying there: stalls, arrival, and the place that one returns to. */
#ifndef JAMS_PROGRESS_H
#define JAMS_PROGRESS_H

#include "coercion/guard.h"
#include "coercion/right_of_way.h"
#include "jams/gathering.h"

#define ARRIVAL_DISTANCE 0.005F /* m */
#define STALL_TIME 1.0F         /* s without progress before others are asked to move */
#define YIELDING_SPELL 3.0F     /* s for which someone who gave up lets the others go first */
#define RETURNING_SPEED 0.5F    /* m/s */
#define LONGEST_RETURN 1.5F     /* m; further than this the way home may not be straight */
#define CORNERING_GAP 0.3F      /* m to one who gives up */
#define CLEAR_GAP 1.2F          /* m to the nearest who goes another way */

/* The walk state and the aim of each lane's agent, as far as these stages need them. */
typedef struct progress {
    lanes stalled, best_way;  /* where it is going */
    lane_ints home_x, home_y; /* where it is not */
    lane_ints aim_x, aim_y;
} progress;

LANE_INLINE lanes2 metres_to(const walker *me, lane_ints x, lane_ints y)
{
    return (lanes2){to_floats(x - me->x) * METRES_PER_TICK - me->rest.x,
                    to_floats(y - me->y) * METRES_PER_TICK - me->rest.y};
}

/* The guard keeps walkers within the edge, but for rounding. */
LANE_INLINE lane_ints within_world(lane_ints ticks)
{
    return ints_max(ints_min(ticks, ints_of(WORLD_EDGE)), ints_of(-WORLD_EDGE));
}

LANE_INLINE lane_mask heads_for_goal(const walker *me)
{
    return both(is_going(me), ints_equal(me->choices & CHOICE_INTENT, ints_of(CROWD_INTENT_GOAL)));
}

LANE_INLINE lanes2 homeward(const walker *me, const progress *own)
{
    lanes2 way = metres_to(me, own->home_x, own->home_y);
    lanes speed = at_most(1.5F * length_of(way) + 0.03F, RETURNING_SPEED);
    return only2(over(dot(way, way), 1e-4F), times(unit_of(way), speed));
}

/*
 * Home follows someone who glides to a halt, is moved out of an overlap, or finds the way back
 * blocked, so that nobody pushes for ever. One who was carried far from its goal sets off again.
 */
LANE_INLINE void keep_home(const manner *how, walker *me, progress *own, const pressure *felt)
{
    lanes2 way = metres_to(me, own->home_x, own->home_y);
    lanes2 wish = homeward(me, own);
    lane_mask calm = unless(all_but(is_going(me)), either(felt->disturbed, felt->urgent));
    lane_mask blocked =
        both(both(calm, felt->touching), below(dot(me->velocity, wish), 0.5F * dot(wish, wish)));
    lane_mask far = over(dot(way, way), LONGEST_RETURN * LONGEST_RETURN);
    lane_mask arrived = has(me->signs, SIGN_ARRIVED);
    lane_mask gliding =
        both(unless(calm, has(me->signs, SIGN_DISPLACED)), under(dot(me->velocity, way), 0));
    lane_mask settles = either(either(felt->entangled, gliding), unless(both(calm, far), arrived));

    /* Nor does anyone in a gathering go back to a place that is further from the goal. */
    lanes2 to_goal = metres_to(me, own->aim_x, own->aim_y);
    lanes2 from_home = minus(to_goal, way);
    lane_mask nearer = below(length_of(to_goal) + 0.01F, length_of(from_home));
    settles = either(settles, unless(both(arrived, nearer), has(me->signs, SIGN_ESCAPING)));

    settles = either(settles, both(blocked, under(dot(way, way), 0.01F)));

    lanes2 leak =
        times(no_longer_than(way, all_of(RETURNING_SPEED * how->dt)), all_of(TICKS_PER_METRE));
    leak = only2(blocked, leak);
    own->home_x = ints_pick(settles, me->x, own->home_x - to_ints(lanes_round(leak.x)));
    own->home_y = ints_pick(settles, me->y, own->home_y - to_ints(lanes_round(leak.y)));

    lane_mask at_home = both(calm, under(dot(way, way), 1e-4F));
    me->signs = ints_pick(either(at_home, is_going(me)), me->signs & ~SIGN_DISPLACED,
                          ints_pick(calm, me->signs, me->signs | SIGN_DISPLACED));
    me->signs = ints_pick(both(calm, far), me->signs & ~SIGN_ARRIVED, me->signs);
}

/*
 * Someone who stands, and has been pushed into a gap too narrow for it, would plug that gap for
 * good. It takes a new home back and to one side, and has right of way while it makes for there.
 */
LANE_INLINE void escape_plugging(walker *me, progress *own, const surroundings *around,
                                 pressure *felt)
{
    lane_mask escaping = unless(has(me->signs, SIGN_ESCAPING), is_going(me));
    lane_mask plugs = unless(unless(felt->holding_up, escaping),
                             either(is_going(me), has(me->signs, SIGN_FIXED)));
    if (around->wall_count >= 2 && any(plugs)) {
        const near_wall *walls = around->walls;
        lanes2 inward = plus(walls[0].normal, walls[1].normal);
        plugs = both(both(plugs, under(walls[1].gap, 0.03F)),
                     over(dot(inward, felt->direction), 0.02F));
        lanes2 back = reversed(unit_of(inward));
        lanes side = pick(has(me->x ^ me->y, 1), all_of(3), all_of(-3));
        lanes2 ticks = times(plus(times(back, all_of(2)), times(left_of(back), side)),
                             me->radius * TICKS_PER_METRE);
        own->home_x = ints_pick(plugs, within_world(me->x + to_ints(ticks.x)), own->home_x);
        own->home_y = ints_pick(plugs, within_world(me->y + to_ints(ticks.y)), own->home_y);
        escaping = either(escaping, plugs);
    }
    lanes2 way = metres_to(me, own->home_x, own->home_y);
    escaping = both(escaping, over(dot(way, way), 0.01F));
    borrow_rank(felt, escaping, ints_of(TIER_SQUEEZED << TIER_SHIFT), unit_of(way));
    felt->disturbed = unless(felt->disturbed, escaping);
    me->signs = ints_pick(escaping, me->signs | SIGN_ESCAPING | SIGN_DISPLACED,
                          ints_pick(is_going(me), me->signs, me->signs & ~SIGN_ESCAPING));
}

/*
 * Counts the time since the way left last fell. Whoever stalls with nobody ahead to wait for may be
 * pushing others into a dead end, so after its patience it goes last for as long as they move it.
 */
LANE_INLINE void watch_progress(const manner *how, walker *me, progress *own, const pressure *felt)
{
    lane_mask steered = ints_below(ints_of(CROWD_INTENT_EXITS), me->choices & CHOICE_INTENT);
    lanes stride = at_most(0.2F * me->speed, 0.05F);
    lane_mask advanced = pick_mask(steered, above(dot(me->velocity, me->heading), stride),
                                   below(me->way_left, own->best_way - stride));
    own->best_way = pick(advanced, me->way_left, lanes_max(own->best_way, me->way_left - 0.3F));

    lane_mask last = under(own->stalled, 0);
    lane_mask moved = both(felt->yielding, under(dot(me->velocity, me->heading), -0.03F));
    lanes waited = own->stalled + how->dt;
    lanes waiting =
        pick(advanced, all_of(0), pick(felt->yielding, at_most(waited, 2 * STALL_TIME), waited));
    lane_mask gives_up = unless(above(waiting, MANNER(how, patience)), felt->yielding);
    own->stalled = pick(pick_mask(last, moved, gives_up), all_of(-YIELDING_SPELL),
                        pick(last, at_most(waited, 0), waiting));
    lane_ints signs = ints_pick(over(own->stalled, STALL_TIME), me->signs | SIGN_STALLED,
                                me->signs & ~SIGN_STALLED);
    me->signs = ints_pick(is_going(me), signs, me->signs);
}

/*
 * One who gives up is only replaced by the next of its stream. So the stalled whom it faced are
 * taken to be cornered, and go before the whole stream until nobody is in their way, or they give
 * up too.
 */
LANE_INLINE void watch_for_dead_end(walker *me, const progress *own, const surroundings *around)
{
    if (!any(has(me->signs, SIGN_STALLED | SIGN_CORNERED)))
        return;
    lane_mask faced = no_lanes();
    lane_mask opposed = no_lanes();
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask stranger = unless(on_the_move(other), goes_along(other));
        lane_mask gave_up = unless(ints_equal(other->rank >> TIER_SHIFT, ints_of(TIER_YIELDING)),
                                   has(other->signs, SIGN_PRESSED));
        faced = either(faced, both(both(stranger, gave_up), under(other->gap, CORNERING_GAP)));
        opposed = either(opposed, both(stranger, under(other->gap, CLEAR_GAP)));
    }
    lane_mask cornered = either(both(faced, has(me->signs, SIGN_STALLED)),
                                both(opposed, has(me->signs, SIGN_CORNERED)));
    cornered = unless(both(cornered, is_going(me)), under(own->stalled, 0));
    me->signs = ints_pick(cornered, me->signs | SIGN_CORNERED, me->signs & ~SIGN_CORNERED);
}

/* Returns the lanes that arrive: at the goal, or unable to get nearer and as good as there. */
LANE_INLINE lane_mask arrive(walker *me, progress *own, const surroundings *around)
{
    lanes left = length_of(metres_to(me, own->aim_x, own->aim_y));
    lane_mask straight = below(me->way_left, 1.5F * left + 1.0F);
    /* A path to a goal where no body fits ends beside it. */
    lane_mask covers = below(lanes_min(left, me->way_left), me->radius + 0.05F);
    lane_mask given_up = under(own->stalled, 0);
    for (int k = 0; k < around->neighbour_count && any(given_up); k++) {
        const neighbour *other = &around->neighbours[k];
        lanes apart = length_of(minus(metres_to(me, own->aim_x, own->aim_y), other->offset));
        lane_mask taken =
            unless(both(under(other->gap, 0.1F), below(apart, me->radius + other->radius)),
                   has(other->signs, SIGN_GOING));
        covers = either(covers, both(given_up, taken));
    }
    lane_mask held_up = both(either(over(own->stalled, 0.5F), given_up), straight);
    lane_mask arrives =
        both(heads_for_goal(me), either(under(left, ARRIVAL_DISTANCE), both(held_up, covers)));
    me->signs =
        ints_pick(arrives, (me->signs & ~(SIGN_GOING | SIGN_STALLED)) | SIGN_ARRIVED | SIGN_ABRUPT,
                  me->signs & ~SIGN_ABRUPT);
    own->home_x = ints_pick(arrives, me->x, own->home_x);
    own->home_y = ints_pick(arrives, me->y, own->home_y);
    return arrives;
}

/* Shows the others the rank that the walker borrows, and which way it is being pushed. */
LANE_INLINE void pass_on_pressure(walker *me, const pressure *felt)
{
    lane_mask borrows = unless(ints_below(felt->rank, ints_of(INT32_MAX)),
                               has(me->signs, SIGN_FIXED | SIGN_DRIVEN));
    me->rank = ints_pick(borrows, felt->rank, me->rank);
    me->signs = ints_pick(borrows, with_heading(me->signs, felt->direction) | SIGN_PRESSED,
                          me->signs & ~SIGN_PRESSED);
}

LANE_INLINE lane_mask reaches_those_arrived(const walker *me, const surroundings *around)
{
    lane_mask touches = no_lanes();
    for (const neighbour *n = around->neighbours; n < around->neighbours + around->neighbour_count;
         n++)
        touches = either(touches, both(has(n->signs, SIGN_ARRIVED), under(n->gap, GATHERING_GAP)));
    return both(touches, heads_for_goal(me));
}

/* After the move. `notes` are those of the block's `count` rows. */
LANE_INLINE void take_stock(const manner *how, walker *me, progress *own,
                            const surroundings *around, pressure *felt, uint32_t *notes,
                            uint32_t count)
{
    if (any(either(all_but(is_going(me)), has(me->signs, SIGN_DISPLACED)))) {
        escape_plugging(me, own, around, felt);
        keep_home(how, me, own, felt);
    }
    pass_on_pressure(me, felt);
    watch_progress(how, me, own, felt);
    lane_mask arrived = arrive(me, own, around);
    watch_for_dead_end(me, own, around);
    lane_mask gathering = reaches_those_arrived(me, around);
    for (int lane = 0; any(either(arrived, gathering)) && lane < (int)count; lane++) {
        if (mask_at(arrived, lane))
            notes[lane] = NOTE_STATE;
        else if (mask_at(gathering, lane) && notes[lane] == NOTE_NONE)
            notes[lane] = NOTE_GATHERING;
    }
}

#endif
