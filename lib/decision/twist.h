/*
 * Twisting through gaps. A walker looks along its way for the nearest thing to be passed on either
 * side, and turns its torso until it fits between the two, and no further.
 */
#ifndef DECISION_TWIST_H
#define DECISION_TWIST_H

#include "coercion/manner.h"
#include "coercion/turn_guard.h"
#include "decision/manoeuvring.h"
#include "lp/solver.h"

#define SOONER 0.5F
#define FAR_FLANK 100.0F    /* m; stands for no flank at all */
#define PIVOTING_SPEED 0.2F /* m/s; the fastest that anyone backs off in order to turn */

/* A body or a wall on one side of the walker's way. */
typedef struct flank {
    lanes clearance; /* from the way to its surface */
    lanes2 centre, nearest;
    torso_axis axis;
    lanes radius;
    lanes firm; /* 1 if it will not move, else 0 */
} flank;

/* The stretch of its way that a walker looks at, and what stands nearest to that. */
typedef struct lookout {
    torso_axis way;
    lanes behind; /* things further back than this have been passed */
    flank left, right;
} lookout;

/* The narrowest place on that stretch. */
typedef struct strait {
    lane_mask found, firm; /* the latter: at least one side will not move */
    lanes2 middle, onward;
    lanes width;
} strait;

/* What a manoeuvring capsule makes of its wish. */
typedef struct twist {
    lane_mask twisted; /* elsewhere it faces as anyone would */
    lanes2 direction, facing;
    lanes pace; /* share of its speed */
} twist;

LANE_INLINE twist no_twist(void)
{
    return (twist){.twisted = no_lanes()};
}

/* Whether the walker has to get past the other, rather than follow. */
LANE_INLINE lane_mask is_to_be_passed(const manoeuvring *rules, const walker *me,
                                      const neighbour *other)
{
    lane_mask along = both(has(other->signs, SIGN_GOING),
                           either(over(dot(me->heading, other->heading), 0),
                                  has(other->signs, SIGN_PRESSED)));
    return rules->follow > 0 ? unless(other->present, along) : other->present;
}

LANE_INLINE void take_flank(flank *kept, const flank *seen, lane_mask where)
{
    where = both(where, below(seen->clearance, kept->clearance));
    kept->clearance = pick(where, seen->clearance, kept->clearance);
    kept->centre = pick2(where, seen->centre, kept->centre);
    kept->nearest = pick2(where, seen->nearest, kept->nearest);
    kept->axis.along = pick2(where, seen->axis.along, kept->axis.along);
    kept->axis.half_length = pick(where, seen->axis.half_length, kept->axis.half_length);
    kept->radius = pick(where, seen->radius, kept->radius);
    kept->firm = pick(where, seen->firm, kept->firm);
}

/* Something that lies across the way is passed on the side away from its middle, else the right. */
static inline void look_at(lookout *look, flank seen, lane_mask where)
{
    lanes2 halfway = times(look->way.along, look->way.half_length);
    torso_link link = axes_link(look->way, seen.axis, minus(seen.centre, halfway));
    seen.nearest = plus(link.to, halfway);
    seen.clearance = length_of(minus(link.to, link.from)) - seen.radius;
    seen.clearance = seen.clearance + SOONER * at_least(dot(look->way.along, seen.nearest), 0);
    lanes aside = cross(look->way.along, seen.nearest);
    lane_mask left = pick_mask(over(lanes_abs(aside), 1e-3F), over(aside, 0),
                               over(cross(look->way.along, seen.centre), -1e-3F));
    where = both(where, above(dot(look->way.along, seen.nearest), -look->behind));
    take_flank(&look->left, &seen, both(where, left));
    take_flank(&look->right, &seen, unless(where, left));
}

static inline void look_around(lookout *look, const manoeuvring *rules, const walker *me,
                               const surroundings *around)
{
    lanes range = 2.0F * look->way.half_length + me->radius;
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask near = both(is_to_be_passed(rules, me, other), below(other->gap, range));
        if (any(near))
            look_at(look,
                    (flank){.centre = other->offset,
                            .axis = axis_across(other->facing, other->half_length),
                            .radius = other->radius - other->half_length,
                            .firm = only(has(other->signs, SIGN_FIXED), all_of(1))},
                    near);
    }
    for (int k = 0; k < around->wall_count; k++) {
        const near_wall *w = &around->walls[k];
        lanes2 span = minus(w->b, w->a);
        look_at(look,
                (flank){.centre = plus(w->a, times(span, all_of(0.5F))),
                        .axis = {unit_of(span), 0.5F * length_of(span)},
                        .radius = w->radius,
                        .firm = all_of(1)},
                both(w->present, below(w->gap, range)));
    }
}

LANE_INLINE lanes2 flank_nearest(const flank *side, lanes2 point)
{
    lanes place = axis_clamp(side->axis, dot(minus(point, side->centre), side->axis.along));
    return plus(side->centre, times(side->axis.along, place));
}

/* The link between the flanks starts beside the way, so a funnel counts only as it is reached. */
LANE_INLINE strait strait_between(const lookout *look, lanes chest)
{
    const flank *left = &look->left;
    const flank *right = &look->right;
    lanes2 from_left = minus(left->nearest, flank_nearest(right, left->nearest));
    lanes2 from_right = minus(flank_nearest(left, right->nearest), right->nearest);
    lane_mask by_left = below(dot(from_left, from_left), dot(from_right, from_right));
    lanes2 link = pick2(by_left, from_left, from_right);
    lanes2 start = pick2(by_left, minus(left->nearest, link), right->nearest);
    lanes2 across = unit_of(link);

    strait gap = {.width = length_of(link) - left->radius - right->radius,
                  .onward = reversed(left_of(across)),
                  .firm = over(left->firm + right->firm, 0)};
    gap.middle = plus(start, times(across, right->radius + 0.5F * gap.width));
    lane_mask shut = both(over(left->firm * right->firm, 0), below(gap.width, chest - 0.01F));
    gap.found = both(under(lanes_max(left->clearance, right->clearance), FAR_FLANK),
                     unless(over(dot(gap.onward, look->way.along), 0), shut));
    return gap;
}

/* Of the two facings whose angle to `onward` has this cosine, the one nearer to `facing`. */
LANE_INLINE lanes2 facing_at(lanes2 onward, lanes cosine, lanes2 facing)
{
    lanes sine = lanes_sqrt(1.0F - cosine * cosine);
    sine = pick(over(cross(onward, facing), -1e-3F), sine, -sine);
    return plus(times(onward, cosine), times(left_of(onward), sine));
}

/* `direction` is the unit vector along which the walker would go. */
static inline twist twist_for(const manoeuvring *rules, const walker *me,
                              const surroundings *around, lanes2 direction, lane_mask twisting)
{
    lanes reach = rules->plan_ahead + rules->anticipation * me->speed;
    lookout look = {.way = {direction, 0.5F * lanes_min(reach, me->way_left)},
                    .behind = me->half_length + 0.05F,
                    .left.clearance = all_of(FAR_FLANK),
                    .right.clearance = all_of(FAR_FLANK)};
    look_around(&look, rules, me, around);
    lanes chest = 2.0F * (me->radius - me->half_length);
    strait gap = strait_between(&look, chest);

    /* Twisted by an angle a, the torso is chest + 2 half_length cos a wide. */
    lanes spare = gap.width - chest - rules->twist_margin;
    lanes allowed = within(spare / at_least(2.0F * me->half_length, 1e-6F), 0, 1);
    twist result;
    result.twisted = both(both(twisting, gap.found), below(allowed, dot(gap.onward, direction)));
    result.facing = facing_at(gap.onward, allowed, me->facing);

    /* Beside something firm there is no dodging, so it lines up with the middle of the gap. */
    lanes before = at_least(dot(gap.middle, gap.onward), 0);
    lanes2 through = plus(gap.middle, times(gap.onward, at_least(me->radius - before, 0) -
                                                            dot(gap.middle, gap.onward) + before));
    lane_mask lines_up = both(both(twisting, gap.found), both(gap.firm, under(allowed, 1)));
    result.direction = pick2(lines_up, unit_of(through), direction);

    lanes forward = dot(me->facing, result.direction);
    forward = pick(result.twisted, lanes_min(forward, dot(result.facing, result.direction)), forward);
    result.pace = pick(twisting, rules->side_speed + (1 - rules->side_speed) * within(forward, 0, 1),
                       all_of(1));
    return result;
}

/* Tightens `plane` so that walking leaves the room that a turn needs towards `normal`. */
LANE_INLINE void leave_room(half_plane *plane, lanes growth, lanes2 normal, lanes room,
                            lane_mask where, float dt)
{
    where = both(where, both(over(growth, 1e-4F), below(room, 3.0F * growth)));
    plane->normal = pick2(where, normal, plane->normal);
    lanes limit = lanes_min(plane->limit, at_least((room - growth) / dt, -PIVOTING_SPEED));
    plane->limit = pick(where, limit, plane->limit);
    plane->softness = pick(where, all_of(1), plane->softness);
}

/*
 * Holds back from walls and fixed people as far as a twist needs, since they will not make room.
 * `planes` has one for each neighbour, and then one for each wall.
 */
static inline void leave_room_to_twist(const manner *how, const walker *me,
                                       const surroundings *around, const twist *chosen,
                                       half_plane *planes)
{
    torso_axis axis = axis_across(me->facing, me->half_length);
    lanes turn = turn_towards(me->facing, chosen->facing, largest_turn(how));
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask firm = both(chosen->twisted, has(other->signs, SIGN_FIXED));
        if (any(firm))
            leave_room(&planes[k], turn_growth(axis, turn, other->normal), other->normal,
                       0.5F * other->gap, firm, how->dt);
    }
    for (int k = 0; k < around->wall_count; k++) {
        const near_wall *w = &around->walls[k];
        leave_room(&planes[around->neighbour_count + k], turn_growth(axis, turn, w->normal),
                   w->normal, w->gap, chosen->twisted, how->dt);
    }
}

#endif
