/*
 * The walls that matter to each walker of a block: the nearest, then the nearest that does not lie
 * wholly behind the tangent of one already chosen, and so on. A finely drawn pillar, or walls drawn
 * twice, thus take one place in the list.
 */
#ifndef PERCEPTION_NEAR_WALLS_H
#define PERCEPTION_NEAR_WALLS_H

#include "perception/neighbours.h"

#define LEAST_WALL_RANGE 1.0F /* m; the gap within which every walker knows the walls */

enum {
    JOINING_ROUNDS = 8
};

LANE_INLINE near_wall see_wall(const walker *me, const plain_wall *w)
{
    near_wall seen = {.present = all_lanes(), .radius = all_of(w->radius)};
    lanes2 along = all_of2(w->along_x, w->along_y);
    seen.a = wall_start(me, w);
    seen.b = plus(seen.a, times(along, all_of(w->length)));
    seen.velocity = all_of2(w->velocity_x, w->velocity_y);

    /* Split along and across the wall, so that its normal is exact wherever one is beside it. */
    lanes start = dot(seen.a, along);
    lanes beyond = at_least(start, 0) + at_most(start + w->length, 0);
    lanes aside = cross(along, seen.a);
    lanes distance = lanes_sqrt(beyond * beyond + aside * aside);
    lanes2 towards = plus(times(along, beyond), times(left_of(along), aside));
    /* Right on a wall, the way out is to its right: a face has its solid on the left. */
    seen.normal = pick2(over(distance, 1e-5F), times(towards, 1.0F / at_least(distance, 1e-5F)),
                        left_of(along));
    seen.gap = distance - (w->radius + me->radius);

    lane_mask shaped = has(me->signs, SIGN_CAPSULE);
    if (any(shaped)) {
        /* Only the part within reach is taken, which keeps the arithmetic near the walker. */
        lanes reach = me->radius + lanes_abs(beyond);
        lanes from = lanes_max(start, -reach);
        lanes to = lanes_min(start + w->length, reach);
        lanes2 middle = plus(times(along, 0.5F * (from + to)), times(left_of(along), aside));
        separation apart =
            axes_separation(axis_across(me->facing, me->half_length),
                            (torso_axis){along, 0.5F * (to - from)}, middle, seen.normal);
        seen.normal = pick2(shaped, apart.normal, seen.normal);
        seen.gap =
            pick(shaped, apart.distance - (w->radius + me->radius - me->half_length), seen.gap);
    }
    return seen;
}

/* How far the wall is from the walker's centre, measured along a unit direction. */
LANE_INLINE lanes wall_depth(const near_wall *w, lanes2 direction)
{
    return lanes_min(dot(w->a, direction), dot(w->b, direction)) - w->radius;
}

LANE_INLINE void take_wall(near_wall *kept, const near_wall *seen, lane_mask where)
{
    kept->present = either(kept->present, where);
    kept->a = pick2(where, seen->a, kept->a);
    kept->b = pick2(where, seen->b, kept->b);
    kept->radius = pick(where, seen->radius, kept->radius);
    kept->velocity = pick2(where, seen->velocity, kept->velocity);
    kept->normal = pick2(where, seen->normal, kept->normal);
    kept->gap = pick(where, seen->gap, kept->gap);
}

/* Whether the wall may come within `reach` of a walker's centre. */
LANE_INLINE bool wall_is_near(const walker *me, const plain_wall *w, lanes reach)
{
    lanes2 along = all_of2(w->along_x, w->along_y);
    lanes2 a = wall_start(me, w);
    lanes start = dot(a, along);
    lanes beyond = at_least(start, 0) + at_most(start + w->length, 0);
    lanes aside = cross(along, a);
    reach = reach + (w->radius + 0.01F);
    return any(below(beyond * beyond + aside * aside, reach * reach));
}

/* At least those within `reach` of a walker's centre. */
static inline void list_walls(const site *ground, const throng *crowd, const walker *me,
                              lanes reach, wall_list *list)
{
    list->count = 0;
    if (!ground->wall_count)
        return;
    box bounds = box_empty();
    for (uint32_t row = crowd->block.begin; row < crowd->block.end; row++)
        bounds = box_union(bounds, box_around(body_position(&crowd->bodies[row]), 0));
    bounds = box_grown(bounds, lanes_largest(reach) + 0.01);
    list->others = site_walls(ground, box_query_in(bounds), WALLS_BUILT);
    while (list->count < WALLS_AT_HAND && wall_next(&list->others)) {
        list->at_hand[list->count] = plain_wall_of(list->others.wall);
        list->count += wall_is_near(me, &list->at_hand[list->count], reach);
    }
}

/* Drops from a list that is all at hand those beyond a shorter reach. */
static inline void narrow_walls(const walker *me, lanes reach, wall_list *list)
{
    if (list->count == WALLS_AT_HAND)
        return;
    int kept = 0;
    for (int i = 0; i < list->count; i++)
        if (wall_is_near(me, &list->at_hand[i], reach))
            list->at_hand[kept++] = list->at_hand[i];
    list->count = kept;
}

/* Of those listed, keeps the ones whose gap is under `range`. */
static inline void see_walls(const walker *me, lanes range, wall_list *list, surroundings *around)
{
    around->wall_count = 0;
    narrow_walls(me, range + me->radius, list);
    lanes depths[NEAR_WALLS];
    for (int k = 0; k < NEAR_WALLS && list->count; k++) {
        near_wall *kept = &around->walls[k];
        *kept = (near_wall){.present = no_lanes(), .gap = all_of(FAR_AWAY)};
        lanes least = kept->gap;
        wall_scan scan;
        scan.list = list;
        scan.next = 0;
        for (const plain_wall *w; (w = wall_scan_next(&scan));) {
            near_wall seen = see_wall(me, w);
            /* Of two that are nearest at one corner, the one seen more squarely hides more. */
            lanes key =
                seen.gap + 1e-5F * lanes_abs(dot(seen.normal, all_of2(w->along_x, w->along_y)));
            lane_mask better = both(below(key, least), below(seen.gap, range));
            for (int i = 0; i < k; i++)
                better = both(better, below(wall_depth(&seen, around->walls[i].normal), depths[i]));
            if (any(better))
                take_wall(kept, &seen, better);
            least = pick(better, key, least);
        }
        if (!any(kept->present))
            break;
        depths[k] = pick(kept->present, wall_depth(kept, kept->normal) - 2e-5F, all_of(-FAR_AWAY));
        around->wall_count++;
    }
}

/* Lengthens `kept` by `seen`, if that lies in line with it and meets it. Returns where it grew. */
LANE_INLINE lane_mask join_in_line(near_wall *kept, const near_wall *seen, lane_mask where)
{
    const float slack = 1e-4F;
    lanes2 span = minus(kept->b, kept->a);
    lanes2 along = unit_of(span);
    lanes2 a = minus(seen->a, kept->a);
    lanes2 b = minus(seen->b, kept->a);
    lanes off_line = lanes_max(lanes_abs(cross(along, a)), lanes_abs(cross(along, b)));
    where =
        both(both(where, kept->present), both(under(off_line, slack), over(dot(span, span), 0)));
    lanes length = dot(span, along);
    lanes first = lanes_min(dot(a, along), dot(b, along));
    lanes last = lanes_max(dot(a, along), dot(b, along));
    where = both(where, both(below(first, length + slack), over(last, -slack)));
    lane_mask earlier = both(where, under(first, -slack));
    lane_mask later = both(where, above(last, length + slack));
    lane_mask forwards = below(dot(a, along), dot(b, along));
    kept->a = pick2(earlier, pick2(forwards, seen->a, seen->b), kept->a);
    kept->b = pick2(later, pick2(forwards, seen->b, seen->a), kept->b);
    return either(earlier, later);
}

/* False only if no two of the walls lie on one line. */
static inline bool has_walls_in_line(const wall_list *list)
{
    for (const plain_wall *a = list->at_hand; a < list->at_hand + list->count; a++) {
        for (const plain_wall *b = list->at_hand; b < a; b++) {
            float x = (float)(b->x - a->x) * METRES_PER_TICK;
            float y = (float)(b->y - a->y) * METRES_PER_TICK;
            float sine = a->along_x * b->along_y - a->along_y * b->along_x;
            if (fabsf(sine) * (a->length < b->length ? a->length : b->length) < 0.01F &&
                lesser(fabsf(a->along_x * y - a->along_y * x),
                       fabsf(b->along_x * y - b->along_y * x)) < 0.01F)
                return true;
        }
    }
    return list->count == WALLS_AT_HAND;
}

/* Makes whole the straight walls that are drawn in pieces, of which only the nearest was kept. */
static inline void join_walls(const walker *me, lanes range, const wall_list *list, lane_mask where,
                              surroundings *around)
{
    if (!any(where) || !has_walls_in_line(list))
        return;
    for (int round = 0; round < JOINING_ROUNDS && any(where); round++) {
        lane_mask grown = no_lanes();
        wall_scan scan;
        scan.list = list;
        scan.next = 0;
        for (const plain_wall *w; (w = wall_scan_next(&scan));) {
            near_wall seen = see_wall(me, w);
            lane_mask in_range = both(where, below(seen.gap, range));
            for (int k = 0; k < around->wall_count; k++)
                grown = either(grown, join_in_line(&around->walls[k], &seen, in_range));
        }
        where = grown;
    }
}

#endif
