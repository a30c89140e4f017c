/*
 * The contact guard holds to within the solver's tolerance, so a body that presses on for minutes
 * creeps into its neighbour. In a world, right of way and the walls' half-planes move it out again.
 * Where the guard runs alone this takes their place: a body that has crept in backs out or stands.
 */
#ifndef COERCION_CREEP_H
#define COERCION_CREEP_H

#include "coercion/guard.h"

/* m. A shallower overlap may be only the rounding of positions to ticks. */
#define CREPT_OVERLAP 2e-4F
/* The least sine of the angle at which to leave. It covers the same rounding in the normal. */
#define LEAVING_SLOPE 1e-3F

/* Of all that the walker has crept into. */
typedef struct creep {
    lane_mask crept;  /* there is any */
    lanes2 inward;    /* the sum of the normals */
    lane_mask deeper; /* its velocity does not clearly leave one of them */
} creep;

LANE_INLINE void note_creep(creep *found, lanes2 velocity, lanes2 normal, lanes gap,
                            lane_mask where)
{
    where = both(where, both(under(gap, -CREPT_OVERLAP), over(gap, -DEEP_OVERLAP)));
    lane_mask stays = above(dot(velocity, normal), -LEAVING_SLOPE * length_of(velocity));
    found->crept = either(found->crept, where);
    found->inward = plus(found->inward, only2(where, normal));
    found->deeper = either(found->deeper, both(where, stays));
}

static inline creep creep_at(const manner *how, const walker *me, const hinterland *rest,
                             lanes2 velocity)
{
    creep found = {no_lanes(), all_of2(0, 0), no_lanes()};
    const throng *crowd = rest->crowd;
    for (candidates c = candidates_within(crowd, lanes_largest(me->radius) + crowd->widest);
         candidates_next(&c);) {
        for (uint32_t row = c.rows.begin; row < c.rows.end; row++) {
            lane_mask minding = both(minds_bodies(how, me), avoids(me, &crowd->bodies[row]));
            minding = unless(minding, ints_equal(me->row, ints_of((int32_t)row)));
            neighbour other;
            see_body(crowd, me, minding, ints_of((int32_t)row), &other);
            note_creep(&found, velocity, other.normal, other.gap, minding);
        }
    }
    wall_scan scan;
    scan.list = rest->walls;
    scan.next = 0;
    for (const plain_wall *w; (w = wall_scan_next(&scan));) {
        near_wall seen = see_wall(me, w);
        note_creep(&found, velocity, seen.normal, seen.gap, all_lanes());
    }
    return found;
}

/* The same as `guarded` for a walker that has crept into nothing. */
static inline motion guarded_without_creep(const manner *how, const walker *me,
                                           const surroundings *around, const hinterland *rest,
                                           motion move)
{
    motion safe = guarded(how, me, around, rest, move);
    creep first = creep_at(how, me, rest, safe.velocity);
    /* A turn of a capsule would use up the room that backing out gains. */
    safe.turn = only(all_but(both(first.crept, has(me->signs, SIGN_CAPSULE))), safe.turn);
    if (!any(first.deeper))
        return safe;
    lanes backing = 4 * LEAVING_SLOPE * length_of(safe.velocity) + 1e-4F;
    motion back = {minus(safe.velocity, times(first.inward, backing)), safe.turn};
    back = guarded(how, me, around, rest, back);
    lane_mask leaves = all_but(creep_at(how, me, rest, back.velocity).deeper);
    safe.velocity = pick2(first.deeper, only2(leaves, back.velocity), safe.velocity);
    return safe;
}

#endif
