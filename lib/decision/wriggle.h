/*
 * Getting a torso unstuck. A route only knows that the chest fits, so at a bend between firm things
 * a shoulder can jam. The walker then keeps pressing on while it tries one facing after another.
 */
#ifndef DECISION_WRIGGLE_H
#define DECISION_WRIGGLE_H

#include "coercion/right_of_way.h"
#include "decision/twist.h"
#include "perception/neighbours.h"

#define JAMMED_TIME 0.5F     /* s without progress before it reacts at all */
#define WRIGGLING_TIME 0.7F  /* s that it gives each attempt */
#define JAMMED_GAP 0.05F     /* m */
#define INCHING_SPEED 0.003F /* m/s */

/* The attempts come round in a cycle: so many of each kind, in this order. */
enum {
    SIDE_ON_ATTEMPTS = 4,
    CAREFUL_ATTEMPTS = 2,
    RANDOM_ATTEMPTS = 2
};

/* The firm thing that stands most squarely in the walker's way. */
typedef struct snag {
    lanes squareness;
    lanes2 normal;
} snag;

LANE_INLINE void feel(snag *worst, const walker *me, lanes2 normal, lane_mask touching)
{
    lanes squareness = dot(normal, me->heading);
    touching = both(touching, above(squareness, worst->squareness));
    worst->squareness = pick(touching, squareness, worst->squareness);
    worst->normal = pick2(touching, normal, worst->normal);
}

/* `attempt` counts the spells of WRIGGLING_TIME, and `stalled` is as in `walk_state`. */
static inline void wriggle(const manoeuvring *rules, const walker *me, const surroundings *around,
                           const wall_list *walls, lanes stalled, int32_t attempt,
                           lane_mask twisting, twist *chosen)
{
    lane_mask jammed = both(twisting, over(stalled, JAMMED_TIME));
    if (!any(jammed))
        return;
    snag worst = {.squareness = all_of(0)};
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask firm = has(other->signs, SIGN_FIXED);
        feel(&worst, me, other->normal, both(firm, under(other->gap, JAMMED_GAP)));
        /* Waiting one's turn is not being jammed. */
        lane_mask queues = both(both(on_the_move(other), goes_first(me, other)),
                                under(other->gap, rules->plan_ahead));
        jammed = unless(jammed, queues);
    }
    for (int k = 0; k < around->wall_count; k++)
        feel(&worst, me, around->walls[k].normal, under(around->walls[k].gap, JAMMED_GAP));
    lane_mask at_first = under(stalled, JAMMED_TIME + WRIGGLING_TIME);
    jammed = both(jammed, either(over(worst.squareness, 0), all_but(at_first)));

    /* First it turns flat to the snag, as pressing on would turn it. */
    int32_t phase = attempt % (SIDE_ON_ATTEMPTS + CAREFUL_ATTEMPTS + RANDOM_ATTEMPTS);
    bool side_on = phase < SIDE_ON_ATTEMPTS;
    lanes2 facing =
        pick2(at_first, worst.normal, side_on ? left_of(me->heading) : scattered(ints_of(attempt)));
    facing = pick2(under(dot(facing, me->facing), 0), reversed(facing), facing);

    /* A closer look may show a gap to line up with. It gets the careful attempts, and any
     * time that it takes to inch through. */
    twist careful = twist_to_pass(rules, me, around, walls, me->heading, jammed);
    lane_mask inching = both(over(dot(me->facing, careful.facing), 0.99F),
                             over(dot(me->velocity, careful.direction), INCHING_SPEED));
    lane_mask threads = both(careful.twisted, careful.lined_up);
    if (side_on || phase >= SIDE_ON_ATTEMPTS + CAREFUL_ATTEMPTS)
        threads = both(threads, inching);
    facing = pick2(threads, careful.facing, facing);

    chosen->twisted = either(chosen->twisted, jammed);
    chosen->facing = pick2(jammed, facing, chosen->facing);
    chosen->direction =
        pick2(jammed, pick2(threads, careful.direction, me->heading), chosen->direction);
}

#endif
