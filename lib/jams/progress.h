/* Getting there and staying there: stalls, arrival, and the place that one returns to. */
#ifndef JAMS_PROGRESS_H
#define JAMS_PROGRESS_H

#include "coercion/guard.h"
#include "coercion/right_of_way.h"
#include "jams/gathering.h"

#define ARRIVAL_DISTANCE 0.005F /* m */
#define STALL_TIME 1.0F         /* s without progress before others are asked to move */
#define RETURNING_SPEED 0.5F    /* m/s */
#define LONGEST_RETURN 1.5F     /* m; further than this the way home may not be straight */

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
    return both(unless(is_going(me), has(me->signs, SIGN_LED)),
                ints_equal(me->choices & CHOICE_INTENT, ints_of(CROWD_INTENT_GOAL)));
}

LANE_INLINE lanes2 homeward(const walker *me, const progress *own)
{
    lanes2 way = metres_to(me, own->home_x, own->home_y);
    lanes speed = at_most(1.5F * length_of(way) + 0.03F, RETURNING_SPEED);
    return only2(over(dot(way, way), 1e-4F), times(unit_of(way), speed));
}

/*
 * Home follows someone who glides to a halt, is moved out of an overlap, or finds the way back
 * blocked, so that nobody pushes for ever. Whether one who has arrived is still at its goal is
 * left to gathering_keep.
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
    lane_mask settles = either(either(felt->entangled, gliding), both(calm, far));

    /* Nor does anyone in a gathering go back to a place that is further from the goal. */
    lanes2 to_goal = metres_to(me, own->aim_x, own->aim_y);
    lanes2 from_home = minus(to_goal, way);
    lane_mask nearer = below(length_of(to_goal) + 0.01F, length_of(from_home));
    settles = either(settles, both(arrived, nearer));

    settles = either(settles, both(blocked, under(dot(way, way), 0.01F)));

    lanes2 leak =
        times(no_longer_than(way, all_of(RETURNING_SPEED * how->dt)), all_of(TICKS_PER_METRE));
    leak = only2(blocked, leak);
    own->home_x = ints_pick(settles, me->x, own->home_x - to_ints(lanes_round(leak.x)));
    own->home_y = ints_pick(settles, me->y, own->home_y - to_ints(lanes_round(leak.y)));

    lane_mask at_home = both(calm, under(dot(way, way), 1e-4F));
    me->signs = ints_pick(either(at_home, is_going(me)), me->signs & ~SIGN_DISPLACED,
                          ints_pick(calm, me->signs, me->signs | SIGN_DISPLACED));
}

/* Counts the time since the way left last fell. */
LANE_INLINE void watch_progress(const manner *how, walker *me, progress *own)
{
    lane_mask steered = ints_below(ints_of(CROWD_INTENT_EXITS), me->choices & CHOICE_INTENT);
    lanes stride = at_most(0.2F * me->speed, 0.05F);
    lane_mask advanced = pick_mask(steered, above(dot(me->velocity, me->heading), stride),
                                   below(me->way_left, own->best_way - stride));
    own->best_way = pick(advanced, me->way_left, lanes_max(own->best_way, me->way_left - 0.3F));
    own->stalled = only(unless(is_going(me), advanced), own->stalled + how->dt);
    me->signs = ints_pick(over(own->stalled, STALL_TIME), me->signs | SIGN_STALLED,
                          me->signs & ~SIGN_STALLED);
}

/* Returns the lanes that have come to their very goal, `left` from it. */
LANE_INLINE lane_mask arrive(walker *me, progress *own, lanes left)
{
    lane_mask arrives = both(heads_for_goal(me), under(left, ARRIVAL_DISTANCE));
    me->signs =
        ints_pick(arrives, (me->signs & ~(SIGN_GOING | SIGN_STALLED)) | SIGN_ARRIVED | SIGN_ABRUPT,
                  me->signs & ~SIGN_ABRUPT);
    own->home_x = ints_pick(arrives, me->x, own->home_x);
    own->home_y = ints_pick(arrives, me->y, own->home_y);
    return arrives;
}

/* Unable to get nearer, and as good as there. */
LANE_INLINE lane_mask is_beside_goal(const walker *me, const progress *own, lanes left)
{
    lane_mask straight = below(me->way_left, 1.5F * left + 1.0F);
    lane_mask covers = below(lanes_min(left, me->way_left), me->radius + 0.05F);
    return both(both(heads_for_goal(me), over(own->stalled, 0.5F)), both(straight, covers));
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

/* Someone who has stalled may have done so at a body that stands on its goal. */
LANE_INLINE lane_mask may_join_gathering(const walker *me, const surroundings *around)
{
    lane_ints near_signs = ints_of(0); /* of those in touch, with SIGN_GOING inverted */
    for (const neighbour *n = around->neighbours; n < around->neighbours + around->neighbour_count;
         n++)
        near_signs = ints_pick(under(n->gap, GATHERING_GAP), near_signs | (n->signs ^ SIGN_GOING),
                               near_signs);
    lane_mask blocked = both(has(me->signs, SIGN_STALLED), has(near_signs, SIGN_GOING));
    return both(either(has(near_signs, SIGN_ARRIVED), blocked), heads_for_goal(me));
}

/* After the move. `notes` are those of the block's `count` rows. */
LANE_INLINE void take_stock(const manner *how, walker *me, progress *own,
                            const surroundings *around, const pressure *felt, uint32_t *notes,
                            uint32_t count)
{
    if (any(either(all_but(is_going(me)), has(me->signs, SIGN_DISPLACED))))
        keep_home(how, me, own, felt);
    pass_on_pressure(me, felt);
    watch_progress(how, me, own);
    lanes left = length_of(metres_to(me, own->aim_x, own->aim_y));
    lane_mask arrived = arrive(me, own, left);
    lane_mask beside = is_beside_goal(me, own, left);
    lane_mask gathering = either(beside, may_join_gathering(me, around));
    for (int lane = 0; any(either(arrived, gathering)) && lane < (int)count; lane++) {
        if (mask_at(arrived, lane))
            notes[lane] = NOTE_STATE;
        else if (mask_at(gathering, lane) && notes[lane] == NOTE_NONE)
            notes[lane] = mask_at(beside, lane) ? NOTE_BESIDE_GOAL : NOTE_GATHERING;
    }
}

#endif
