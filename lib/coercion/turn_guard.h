/*
 * The rotation part of the contact guard.
 *
 * Between two near bodies lies an empty band, and each may use its share of it in a step. What its
 * translation leaves of that share is the room by which turning may grow its extent along the
 * band's normal. Neither then crosses the line between the shares, at any time within the step.
 *
 * Turns are held as tangents of their angle, which makes each limit linear: the axis u becomes
 * (u + t left(u)) / sqrt(1 + t^2), whose extent along n is at most |u.n + t left(u).n|.
 */
#ifndef COERCION_TURN_GUARD_H
#define COERCION_TURN_GUARD_H

#include "geometry/torso_lanes.h"

/* The turn from `facing` towards the unit vector `wished`, anticlockwise if positive, no larger
 * than `most`. Someone who must turn right round does so to the right. */
LANE_INLINE lanes turn_towards(lanes2 facing, lanes2 wished, lanes most)
{
    lanes sine = cross(facing, wished);
    lanes cosine = dot(facing, wished);
    lanes size = pick(over(cosine, 0), lanes_abs(sine) / at_least(cosine, 1e-6F), most);
    size = lanes_min(size, most);
    return pick(over(sine, 0), size, -size);
}

LANE_INLINE lanes2 facing_turned(lanes2 facing, lanes turn)
{
    lanes2 turned = unit_of(plus(facing, times(left_of(facing), turn)));
    return pick2(over(lanes_abs(turn), 0), turned, facing);
}

/* At most this much is added to the extent along `normal` by a turn; negative if it shrinks. */
LANE_INLINE lanes turn_growth(torso_axis axis, lanes turn, lanes2 normal)
{
    lanes now = dot(axis.along, normal);
    return axis.half_length * (lanes_abs(now + turn * cross(axis.along, normal)) - lanes_abs(now));
}

/* Shortens `turn` until the extent along `normal` grows by no more than `room` metres. */
LANE_INLINE lanes turn_within(torso_axis axis, lanes turn, lanes2 normal, lanes room)
{
    lanes now = axis.half_length * dot(axis.along, normal);
    lanes change = axis.half_length * turn * cross(axis.along, normal);
    /* An end that swings away first gives up its extent, before the other end gains any. */
    lanes allowed = at_least(room, 0) + only(under(now * change, 0), 2.0F * lanes_abs(now));
    lanes needed = lanes_abs(change);
    return pick(above(needed, allowed), turn * (allowed / at_least(needed, 1e-30F)), turn);
}

#endif
