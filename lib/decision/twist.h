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
#include "perception/near_walls.h"

#define FAR_FLANK 100.0F     /* m; stands for no flank at all */
#define PIVOTING_SPEED 0.2F  /* m/s; the fastest that anyone backs off in order to turn */
#define UNTWISTING_TIME 0.4F /* s; the lag of a turn that no gap demands, in a dense crowd */

/* A body or a wall on one side of the walker's way. */
typedef struct flank {
    lanes clearance; /* from the way to its surface, plus along the way from the leading shoulder */
    lanes2 centre, nearest;
    torso_axis axis;
    lanes radius;
    lanes firm; /* 1 if it will not move, else 0 */
} flank;

/* The stretch of its way that a walker looks at, and what stands nearest to that. */
typedef struct lookout {
    torso_axis way;
    lanes shoulder; /* how far the torso reaches along it when side-on */
    flank left, right;
    bool
        lengthwise; /* it seeks what lines the whole stretch, not what its shoulder comes to next */
} lookout;

/* The narrowest place on that stretch. */
typedef struct strait {
    lane_mask found, firm; /* the latter: at least one side will not move */
    lanes2 middle, onward;
    lanes width;
    lanes allowed; /* the largest cosine between the facing and `onward` that fits */
} strait;

/* What a manoeuvring capsule makes of its wish. */
typedef struct twist {
    lane_mask twisted;  /* elsewhere it faces as anyone would */
    lane_mask lined_up; /* its direction is through the middle of a firm gap */
    lanes2 direction, facing;
    lanes pace;     /* share of its speed */
    lane_mask fits; /* it could go on facing as it does */
} twist;

LANE_INLINE twist no_twist(void)
{
    return (twist){.twisted = no_lanes()};
}

/* Whether the walker has to get past the other, rather than follow. */
LANE_INLINE lane_mask is_to_be_passed(const manoeuvring *rules, const walker *me,
                                      const neighbour *other)
{
    /* One who is pressed shows the way that it is pushed; only its chest tells where it is bound.
     */
    lane_mask along =
        pick_mask(has(other->signs, SIGN_PRESSED), over(dot(me->heading, other->facing), 0.5F),
                  over(dot(me->heading, other->heading), 0));
    along = both(along, has(other->signs, SIGN_GOING));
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

LANE_INLINE lanes2 flank_nearest(const flank *side, lanes2 point)
{
    lanes place = axis_clamp(side->axis, dot(minus(point, side->centre), side->axis.along));
    return plus(side->centre, times(side->axis.along, place));
}

/* Something that lies across the way is passed on the side away from its middle, else the right. */
static inline void look_at(lookout *look, flank seen, lane_mask where)
{
    lanes2 halfway = times(look->way.along, look->way.half_length);
    torso_link link = axes_link(look->way, seen.axis, minus(seen.centre, halfway));
    seen.nearest = plus(link.to, halfway);
    lanes ahead = dot(look->way.along, seen.nearest);
    lanes remoteness = lanes_abs(ahead - look->shoulder);
    if (look->lengthwise) { /* of two walls that meet at a corner, the one that runs on beside the
                             * way
                             */
        lanes2 end = plus(halfway, halfway);
        remoteness = length_of(flank_nearest(&seen, all_of2(0, 0))) +
                     length_of(minus(flank_nearest(&seen, end), end));
    }
    seen.clearance = length_of(minus(link.to, link.from)) - seen.radius + remoteness;
    lanes aside = cross(look->way.along, seen.nearest);
    lane_mask left = pick_mask(over(lanes_abs(aside), 1e-3F), over(aside, 0),
                               over(cross(look->way.along, seen.centre), -1e-3F));
    where = both(where, above(ahead, -1.5F * look->shoulder));
    take_flank(&look->left, &seen, both(where, left));
    take_flank(&look->right, &seen, unless(where, left));
}

LANE_INLINE void look_at_wall(lookout *look, const near_wall *w, lane_mask where)
{
    lanes2 span = minus(w->b, w->a);
    look_at(look,
            (flank){.centre = plus(w->a, times(span, all_of(0.5F))),
                    .axis = {unit_of(span), 0.5F * length_of(span)},
                    .radius = w->radius,
                    .firm = all_of(1)},
            where);
}

/* With `hidden`, it also sees the walls that lie behind the tangent of a nearer one. */
static inline void look_around(lookout *look, const manoeuvring *rules, const walker *me,
                               const surroundings *around, const wall_list *hidden)
{
    lanes range = 2.0F * look->way.half_length + me->radius;
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask near = both(is_to_be_passed(rules, me, other), below(other->gap, range));
        /* Right of way keeps a margin between people, which the gap must have room for too. */
        lane_mask firm = has(other->signs, SIGN_FIXED);
        lanes margin = only(all_but(firm), all_of(RIGHT_OF_WAY_MARGIN));
        if (any(near))
            look_at(look,
                    (flank){.centre = other->offset,
                            .axis = axis_across(other->facing, other->half_length),
                            .radius = other->radius - other->half_length + margin,
                            .firm = only(firm, all_of(1))},
                    near);
    }
    for (int k = 0; k < around->wall_count; k++)
        look_at_wall(look, &around->walls[k],
                     both(around->walls[k].present, below(around->walls[k].gap, range)));
    if (!hidden)
        return;
    wall_scan scan;
    scan.list = hidden;
    scan.next = 0;
    for (const plain_wall *w; (w = wall_scan_next(&scan));) {
        near_wall seen = see_wall(me, w);
        look_at_wall(look, &seen, below(seen.gap, at_most(range, LEAST_WALL_RANGE)));
    }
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

/* Of the two facings that just fit, the one nearer to `facing`. */
LANE_INLINE lanes2 facing_in(const strait *gap, lanes2 facing)
{
    lanes sine = lanes_sqrt(1.0F - gap->allowed * gap->allowed);
    sine = pick(over(cross(gap->onward, facing), -1e-3F), sine, -sine);
    return plus(times(gap->onward, gap->allowed), times(left_of(gap->onward), sine));
}

/* Looks for the narrowest place within `reach` along the unit vector `way`. */
static inline strait strait_ahead(const manoeuvring *rules, const walker *me,
                                  const surroundings *around, const wall_list *hidden, lanes2 way,
                                  lanes reach)
{
    lookout look = {.way = {way, 0.5F * reach},
                    .shoulder = me->half_length,
                    .left.clearance = all_of(FAR_FLANK),
                    .right.clearance = all_of(FAR_FLANK),
                    .lengthwise = hidden != NULL};
    look_around(&look, rules, me, around, hidden);
    lanes chest = 2.0F * (me->radius - me->half_length);
    strait gap = strait_between(&look, chest);
    /* Twisted by an angle a, the torso is chest + 2 half_length cos a wide. */
    lanes spare = gap.width - chest - rules->twist_margin;
    gap.allowed = within(spare / at_least(2.0F * me->half_length, 1e-6F), 0, 1);
    return gap;
}

/* `direction` is the unit vector along which a walker would go, had it no torso to fit. */
static inline twist twist_to_pass(const manoeuvring *rules, const walker *me,
                                  const surroundings *around, const wall_list *hidden,
                                  lanes2 direction, lane_mask walking)
{
    lanes reach = lanes_min(rules->plan_ahead + rules->anticipation * me->speed, me->way_left);
    strait gap = strait_ahead(rules, me, around, hidden, me->heading, reach);
    lane_mask tight = both(both(walking, gap.found), under(gap.allowed, 1));
    twist chosen = {
        .twisted = both(tight, below(gap.allowed, dot(gap.onward, me->heading))),
        .facing = facing_in(&gap, me->facing),
        .fits = unless(walking, both(tight, above(dot(gap.onward, me->facing), gap.allowed)))};

    /* Beside something firm there is no dodging, so it lines up with the middle of the gap. */
    lanes short_of = at_least(me->radius - dot(gap.middle, gap.onward), 0);
    lanes2 through = unit_of(plus(gap.middle, times(gap.onward, short_of)));
    chosen.lined_up = both(tight, gap.firm);
    chosen.direction = pick2(chosen.lined_up, through, direction);

    lanes forward = dot(me->facing, chosen.direction);
    forward =
        pick(chosen.twisted, lanes_min(forward, dot(chosen.facing, chosen.direction)), forward);
    chosen.pace = rules->side_speed + (1 - rules->side_speed) * within(forward, 0, 1);
    chosen.pace = pick(walking, chosen.pace, all_of(1));
    return chosen;
}

/*
 * Among close people one gap follows another, and each opening lies in a new direction. A turn that
 * no gap demands is therefore made gradually, or the torso would swing to and fro between them.
 */
LANE_INLINE void untwist_gradually(const walker *me, lane_mask crowded, float dt, twist *chosen)
{
    lanes2 wished = pick2(chosen->twisted, chosen->facing, chosen->direction);
    lane_mask eases = both(unless(both(crowded, chosen->fits), chosen->lined_up),
                           over(dot(wished, me->facing), -0.5F));
    lanes2 change = times(minus(wished, me->facing), all_of(dt / (UNTWISTING_TIME + dt)));
    chosen->facing = pick2(eases, unit_of(plus(me->facing, change)), chosen->facing);
    chosen->twisted = either(chosen->twisted, eases);
}

/*
 * Someone who stands, and cannot step aside for something firm, twists as if to pass the nearest
 * walker. Afterwards it turns back to the facing `before`.
 */
static inline void twist_to_make_room(const manoeuvring *rules, const walker *me,
                                      const surroundings *around, lanes2 before, lane_mask standing,
                                      twist *chosen)
{
    lanes2 way = all_of2(0, 0);
    for (int k = around->neighbour_count - 1; k >= 0; k--) {
        const neighbour *other = &around->neighbours[k];
        lane_mask comes = both(has(other->signs, SIGN_GOING), under(other->gap, rules->plan_ahead));
        way = pick2(comes, reversed(unit_of(other->heading)), way);
    }
    lane_mask asked = both(standing, over(dot(way, way), 0));
    lanes2 facing = before;
    if (any(asked)) {
        lanes reach = me->radius + rules->plan_ahead;
        strait gap = strait_ahead(rules, me, around, NULL, way, reach);
        gap.onward = pick2(under(dot(gap.onward, before), 0), reversed(gap.onward), gap.onward);
        asked = both(both(asked, both(gap.found, gap.firm)),
                     below(gap.allowed, dot(gap.onward, before)));
        facing = pick2(asked, facing_in(&gap, me->facing), before);
    }
    lanes2 change = minus(facing, me->facing);
    chosen->twisted = either(chosen->twisted, both(standing, over(dot(change, change), 1e-8F)));
    chosen->facing = pick2(standing, facing, chosen->facing);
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

/* How far a body can move between walls on opposite sides of it. No turn can ask for more room. */
LANE_INLINE lanes play_between_walls(const surroundings *around)
{
    lanes play = all_of(FAR_FLANK);
    const near_wall *end = around->walls + around->wall_count;
    for (const near_wall *w = around->walls; w < end; w++)
        for (const near_wall *other = w + 1; other < end; other++)
            play = pick(under(dot(w->normal, other->normal), -0.8F),
                        lanes_min(play, at_least(w->gap + other->gap, 0)), play);
    return play;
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
    /* Room for a full turn may not be had where it is stuck, but room for a little can. */
    lanes most = largest_turn(how) * pick(has(me->signs, SIGN_STALLED), all_of(0.25F), all_of(1));
    most = lanes_min(most, 0.5F * play_between_walls(around) / at_least(me->half_length, 1e-6F));
    lanes turn = turn_towards(me->facing, chosen->facing, most);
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

/*
 * Shortens a twist so that it leaves the shoulders a little play to every wall. A torso that has
 * turned until it touches on three sides can neither walk nor turn, and could never back out again.
 */
static inline lanes turn_with_play(const walker *me, const surroundings *around, lanes2 step,
                                   lanes turn)
{
    const float play = 5e-3F; /* m */
    torso_axis axis = axis_across(me->facing, me->half_length);
    for (const near_wall *w = around->walls; w < around->walls + around->wall_count; w++) {
        lanes slant = lanes_abs(dot(axis.along, w->normal));
        lane_mask at_shoulder = both(over(slant, 0.02F), under(slant, 0.7F));
        lanes room = w->gap - dot(step, w->normal) - only(at_shoulder, all_of(play));
        turn = turn_within(axis, turn, w->normal, room);
    }
    return turn;
}

#endif
