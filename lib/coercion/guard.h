/*
 * The contact guard. In one substep a body closes at most half of the gap to another, and at most
 * the whole gap to a wall. Standing still always satisfies this, so it can always be met, and then
 * no two bodies meet whatever either chose. A capsule turns in what room its walking leaves.
 */
#ifndef COERCION_GUARD_H
#define COERCION_GUARD_H

#include "coercion/right_of_way.h"
#include "coercion/turn_guard.h"
#include "geometry/polygon.h"
#include "perception/near_walls.h"

/* m. These cover the rounding of positions to ticks, and of walls to floats. */
#define BODY_SKIN 2e-4F
#define WALL_SKIN 5e-5F

#define WORLD_EDGE ((int32_t)(WORLD_REACH * TICKS_PER_METRE))

/* A substep's motion. The turn is the tangent of its angle. */
typedef struct motion {
    lanes2 velocity;
    lanes turn;
} motion;

/* Whom the guard may have to consider beyond the surroundings. */
typedef struct hinterland {
    const throng *crowd;
    const nearest *found;
    const wall_list *walls;
} hinterland;

/* Lanes in which the guard keeps the walker off other bodies. */
LANE_INLINE lane_mask minds_bodies(const manner *how, const walker *me)
{
    return unless(over(MANNER(how, contact_guard), 0), has(me->signs, SIGN_DRIVEN));
}

/* How far the walker may advance along the normal, in metres. */
LANE_INLINE lanes room_to_body(const neighbour *other, lane_mask minding)
{
    return pick(both(minding, over(other->gap, -DEEP_OVERLAP)),
                0.5F * at_least(other->gap - BODY_SKIN, 0), all_of(FAR_AWAY));
}

LANE_INLINE lanes room_to_wall(const near_wall *w)
{
    return at_least(w->gap - WALL_SKIN, 0);
}

/*
 * Adds the half-plane of the world's nearer edge along `axis`, if that is in reach. Stopping a
 * centre there afterwards would turn its motion aside, perhaps into somebody.
 */
LANE_INLINE int keep_within_world(half_plane *plane, lanes2 axis, lane_ints ticks, lanes reach,
                                  float rate)
{
    lanes room = at_least(to_floats(WORLD_EDGE - ints_max(ticks, -ticks)) * METRES_PER_TICK, 0);
    lane_mask in_reach = below(room, reach);
    if (!any(in_reach))
        return 0;
    *plane = (half_plane){pick2(ints_below(ticks, ints_of(0)), reversed(axis), axis),
                          pick(in_reach, room * rate, all_of(LP_NO_LIMIT)), all_of(0)};
    return 1;
}

/* Slows the walker until it fits the room, which keeps whatever else it fitted. */
LANE_INLINE void slow_to_fit(motion *move, lanes2 normal, lanes room, lane_mask where, float dt)
{
    lanes advance = dot(move->velocity, normal) * dt;
    lane_mask too_far = both(where, above(advance, room + 1e-4F * dt));
    if (any(too_far))
        move->velocity =
            times(move->velocity, pick(too_far, room / at_least(advance, 1e-12F), all_of(1)));
}

LANE_INLINE void turn_to_fit(motion *move, const walker *me, lanes2 normal, lanes room,
                             lane_mask where, float dt)
{
    move->turn = pick(both(where, has(me->signs, SIGN_CAPSULE)),
                      turn_within(axis_across(me->facing, me->half_length), move->turn, normal,
                                  room - dot(move->velocity, normal) * dt),
                      move->turn);
}

LANE_INLINE void fit(motion *move, const walker *me, lanes2 normal, lanes room, lane_mask where,
                     bool turning, float dt)
{
    if (turning)
        turn_to_fit(move, me, normal, room, where, dt);
    else
        slow_to_fit(move, normal, room, where, dt);
}

/* Where a list is full of things within reach, every candidate counts. This is seldom needed. */
static inline void fit_beyond_lists(const manner *how, const walker *me, const surroundings *around,
                                    const hinterland *rest, bool turning, motion *move)
{
    lanes reach = length_of(move->velocity) * how->dt;
    if (turning)
        reach = reach + me->half_length * lanes_abs(move->turn);
    lane_mask moves = over(reach, 0);
    lanes gap = 2.0F * reach + 2 * BODY_SKIN;
    lane_mask hemmed = both(both(moves, minds_bodies(how, me)),
                            below(gap_beyond(rest->crowd, me, rest->found), gap));
    float range = any(hemmed) ? lanes_largest(only(hemmed, gap + me->radius)) : 0;
    for (candidates c = candidates_within(rest->crowd, range + rest->crowd->widest);
         any(hemmed) && candidates_next(&c);) {
        for (uint32_t row = c.rows.begin; row < c.rows.end; row++) {
            const body *b = &rest->crowd->bodies[row];
            lanes2 offset = times(ticks_to(me, b), all_of(METRES_PER_TICK));
            lanes within_reach = gap + me->radius + b->radius;
            lane_mask near = both(both(hemmed, avoids(me, b)),
                                  below(dot(offset, offset), within_reach * within_reach));
            near = unless(near, ints_equal(me->row, ints_of((int32_t)row)));
            if (any(near) && rest->walls->count)
                near = unless(near, walls_part(rest->walls, me, offset, b->radius));
            if (!any(near))
                continue;
            neighbour other;
            see_body(rest->crowd, me, near, ints_of((int32_t)row), &other);
            fit(move, me, other.normal, room_to_body(&other, near), near, turning, how->dt);
        }
    }
    if (around->wall_count < NEAR_WALLS)
        return;
    hemmed = both(moves, below(around->walls[NEAR_WALLS - 1].gap, reach + WALL_SKIN));
    wall_scan scan;
    scan.list = rest->walls;
    scan.next = 0;
    for (const plain_wall *w; any(hemmed) && (w = wall_scan_next(&scan));) {
        near_wall seen = see_wall(me, w);
        fit(move, me, seen.normal, room_to_wall(&seen),
            both(hemmed, below(seen.gap, reach + WALL_SKIN)), turning, how->dt);
    }
}

/* The nearest safe motion to the one chosen. */
static inline motion guarded(const manner *how, const walker *me, const surroundings *around,
                             const hinterland *rest, motion move)
{
    half_plane planes[NEIGHBOURS + NEAR_WALLS + 2];
    lane_mask taken[NEIGHBOURS + NEAR_WALLS + 2];
    lanes speed = length_of(move.velocity);
    lanes reach = speed * how->dt + me->half_length * lanes_abs(move.turn);
    lane_mask minding = minds_bodies(how, me);
    const float rate = 1 / how->dt;
    int count = 0;
    for (int k = 0; k < around->neighbour_count + around->wall_count; k++) {
        bool is_body = k < around->neighbour_count;
        const near_wall *w = is_body ? NULL : &around->walls[k - around->neighbour_count];
        lanes room = is_body ? room_to_body(&around->neighbours[k], minding) : room_to_wall(w);
        lane_mask in_reach = below(room, reach);
        if (!any(in_reach))
            continue;
        planes[count++] = (half_plane){is_body ? around->neighbours[k].normal : w->normal,
                                       pick(in_reach, room * rate, all_of(LP_NO_LIMIT)), all_of(0)};
    }
    const int solid_count = count;
    count += keep_within_world(&planes[count], all_of2(1, 0), me->x, reach, rate);
    count += keep_within_world(&planes[count], all_of2(0, 1), me->y, reach, rate);
    lane_mask violated = no_lanes();
    for (int i = 0; i < count; i++)
        violated = either(violated, above(dot(planes[i].normal, move.velocity), planes[i].limit));
    if (any(violated)) {
        /* The nearest point of a convex set that holds the origin is no faster than the wish. */
        lp_problem problem = {planes, taken, count, nearest_to(move.velocity), speed + 1.0F};
        move.velocity = pick2(violated, lp_solve(&problem).velocity, move.velocity);
    }
    fit_beyond_lists(how, me, around, rest, false, &move);
    if (!any(has(me->signs, SIGN_CAPSULE)))
        return move;
    for (int i = 0; i < solid_count; i++)
        turn_to_fit(&move, me, planes[i].normal, planes[i].limit * how->dt, all_lanes(), how->dt);
    fit_beyond_lists(how, me, around, rest, true, &move);
    return move;
}

#endif
