/*
 * What bends a heading. People edge away from those near them and from walls, and steer for a
 * passing distance from those whom they will meet. Neither brakes, so a crowd spreads over the
 * width that it has without stalling. Each bend is the tangent of an angle to the left.
 */
#ifndef COERCION_STEERING_H
#define COERCION_STEERING_H

#include "coercion/manner.h"

/* Fitted to recorded crowds along with the parameters: see doc/validation.md. */
#define SPACE_RANGE 1.26F    /* m of gap over which personal space fades */
#define SPACE_ONCOMING 0.84F /* the share of it kept from those who come the other way */
#define SPACE_VARIETY 0.3F   /* how far `variety` applies to it, and to walls */
#define WALL_RANGE 0.37F     /* m of gap over which the push of a wall fades */
#define WALL_SLOW 0.3F       /* the share that is left at a standstill */
#define FORESIGHT 5.76F      /* s ahead at which a meeting begins to count */
#define MERGING_ROOM 0.84F   /* m of gap for each radian between ways that converge */
#define MERGING 0.37F        /* the share of the turn for it that each neighbour causes */
#define MOST_BEND 0.62F      /* of all together */

/* m. Ways that converge are foreseen this far, if they cross this far before the walker's goal. */
#define MERGING_FORESIGHT 16.0F
#define MERGING_RUN_OUT 2.0F

/* What is the same for all the walker's neighbours. */
typedef struct outlook_on_others {
    lanes per_space; /* 1 / the gap over which personal space fades */
    lanes per_speed;
    lanes per_foresight; /* 1 / metres */
    lanes passing_gap;
    lanes merging_way; /* m within which a crossing of like ways counts; 0 among walls */
    lanes to_right;
    lanes lane_freedom; /* the share of that which is dropped head on, so that lanes can form */
} outlook_on_others;

LANE_INLINE lanes from_personal_space(const walker *me, const outlook_on_others *look,
                                      const neighbour *other)
{
    lanes near = nearness(other->gap, look->per_space);
    /* Those who come the other way will soon be past, and anticipation sees to them. */
    lanes lasting = 1.0F + (SPACE_ONCOMING - 1.0F) * opposition(other);
    return only(over(other->share, 0), near * near * lasting * cross(other->normal, me->heading));
}

/*
 * If two walkers both turn by an angle, so does their relative velocity, and they miss each other
 * by that angle times their distance more. That holds head on, across and where ways converge,
 * which makes a roundabout of what would have been a knot. In doubt they keep right.
 */
LANE_INLINE lanes from_anticipation(const walker *me, const outlook_on_others *look,
                                    const neighbour *other)
{
    /* Velocities are in units of the walker's speed. Those of one stream are taken to keep pace. */
    lane_mask along = goes_along(other);
    lanes pace = pick(along, all_of(1), dot(other->velocity, other->heading) * look->per_speed);
    lanes2 closing = minus(me->heading, times(other->heading, pace));
    lanes size = lanes_sqrt(dot(closing, closing) + 1e-4F);
    lanes distance = at_least(other->distance, 0.3F);
    lanes per_both = 1.0F / (size * distance);
    lanes per_size = per_both * distance;
    lanes miss = cross(closing, other->offset) * per_size;
    lanes way = dot(closing, other->offset) * per_size * per_size;

    lanes wanted =
        other->distance - other->gap + pick(along, MERGING_ROOM * size, look->passing_gap);
    /* The route has chosen the side of someone who is fixed, and the right may be shut. */
    lanes side = within(10.0F * miss +
                            only(all_but(has(other->signs, SIGN_FIXED)),
                                 look->to_right * (1.0F - look->lane_freedom * opposition(other))),
                        -1, 1);
    lanes angle = side * at_least(wanted - miss * side, 0) * per_both * size;

    lanes urgency = within(2.0F - 2.0F * way * look->per_foresight, 0, 1);
    lanes part = pick(along, all_of(2.0F * MERGING),
                      only(over(dot(me->heading, other->offset), 0), size * urgency));
    lane_mask meets = both(over(way, 0), below(way, pick(along, look->merging_way, me->way_left)));
    return only(meets, -angle * at_most(part * other->share, 2));
}

/* A wall counts as far as it runs on beside the way, and less to someone who shuffles. */
LANE_INLINE lanes from_walls(const walker *me, const surroundings *around, lanes per_range,
                             lanes per_speed)
{
    lanes bend = all_of(0);
    for (const near_wall *w = around->walls; w < around->walls + around->wall_count; w++) {
        lanes run = within(lanes_max(dot(w->a, me->heading), dot(w->b, me->heading)), 0, 1);
        bend = bend + nearness(w->gap, per_range) * cross(w->normal, me->heading) * run;
    }
    lanes pace = within(dot(me->velocity, me->heading) * per_speed, 0, 1);
    return bend * (WALL_SLOW + (1.0F - WALL_SLOW) * pace);
}

/* The heading, bent sideways. It never turns back, and runs straight when stalled or nearly there.
 */
LANE_INLINE lanes2 steered(const manner *how, const walker *me, const surroundings *around,
                           lane_mask in_the_open)
{
    /* 1 with four others within a metre, and 0 beyond two. */
    lanes company =
        around->neighbour_count > 3 ? within(2.0F - around->neighbours[3].gap, 0, 1) : all_of(0);
    lanes per_own = 1.0F / (1.0F + SPACE_VARIETY * MANNER(how, variety) * me->quirk);
    lanes per_speed = 1.0F / at_least(me->speed, 0.1F);
    outlook_on_others look = {
        .per_space = per_own * (1.0F / SPACE_RANGE),
        .per_speed = per_speed,
        .per_foresight = per_speed * (1.0F / FORESIGHT),
        .passing_gap = MANNER(how, passing_distance),
        .merging_way =
            only(in_the_open, at_most(me->way_left - MERGING_RUN_OUT, MERGING_FORESIGHT)),
        .to_right = 5.0F * MANNER(how, keep_right),
        .lane_freedom = company};
    lanes space = all_of(0);
    lanes passing = all_of(0);
    for (int k = 0; k < around->neighbour_count; k++) {
        space = space + from_personal_space(me, &look, &around->neighbours[k]);
        passing = passing + from_anticipation(me, &look, &around->neighbours[k]);
    }
    lanes bend =
        space * MANNER(how, personal_space) +
        only(over(MANNER(how, passing_distance), 0), passing) +
        from_walls(me, around, per_own * (1.0F / WALL_RANGE), per_speed) * MANNER(how, wall_space);
    bend = within(bend, -MOST_BEND, MOST_BEND) * within(me->way_left - 0.3F, 0, 1);
    bend = pick(has(me->signs, SIGN_STALLED), all_of(0), bend);
    return unit_of(plus(me->heading, times(left_of(me->heading), bend)));
}

#endif
