/* What a walker sees of another body. */
#ifndef PERCEPTION_NEIGHBOURS_H
#define PERCEPTION_NEIGHBOURS_H

#include "geometry/torso_lanes.h"
#include "perception/nearest.h"

#define FAR_AWAY 1000.0F

/* A direction that depends only on the row. */
LANE_INLINE lanes2 scattered(lane_ints row)
{
    lanes number = to_floats(row & 4095);
    lanes x = number * 0.7548777F; /* the plastic number's inverse and its square fill the plane */
    lanes y = number * 0.5698403F + 0.25F;
    return unit_of((lanes2){x - lanes_round(x), y - lanes_round(y)});
}

/* Bodies at one point have no line between them, so each leaves in a direction of its own. */
LANE_INLINE lanes2 normal_of_coincident(lane_ints own_row, lane_ints row)
{
    lanes2 apart = minus(scattered(row), scattered(own_row));
    lanes2 by_order = {pick(ints_below(own_row, row), all_of(1), all_of(-1)), all_of(0)};
    return pick2(over(dot(apart, apart), 1e-10F), unit_of(apart), by_order);
}

LANE_INLINE lanes2 heading_in(lane_ints signs)
{
    return (lanes2){(to_floats(signs & 255) - 127.0F) * (1.0F / 127),
                    (to_floats(signs >> 8 & 255) - 127.0F) * (1.0F / 127)};
}

LANE_INLINE lane_ints with_heading(lane_ints signs, lanes2 heading)
{
    return (signs & ~SIGN_HEADING) | to_ints(heading.x * 127.0F + 127.5F) |
           to_ints(heading.y * 127.0F + 127.5F) << 8;
}

/* Measures the gap and its normal between the torsos, where either is a capsule. */
static inline void see_torso(const throng *crowd, const walker *me, neighbour *other)
{
    lane_mask shaped = both(other->present, has(me->signs | other->signs, SIGN_CAPSULE));
    if (!any(shaped))
        return;
    lanes words[RECORD_WORDS];
    records_gather(words, crowd->torsos, other->row);
    other->facing = only2(shaped, (lanes2){words[0], words[1]});
    other->half_length = words[2];
    separation apart = axes_separation(axis_across(me->facing, me->half_length),
                                       axis_across(other->facing, other->half_length),
                                       other->offset, other->normal);
    lanes thickness = (me->radius - me->half_length) + (other->radius - other->half_length);
    other->gap = pick(shaped, apart.distance - thickness, other->gap);
    /* Those in a heap part along the line of their centres, or parallel ones would form a file. */
    other->normal = pick2(both(shaped, over(other->gap, -0.02F)), apart.normal, other->normal);
}

LANE_INLINE void see_body(const throng *crowd, const walker *me, lane_mask present, lane_ints row,
                          neighbour *other)
{
    lanes words[RECORD_WORDS];
    records_gather(words, crowd->bodies, row);
    other->present = present;
    other->row = row;
    other->offset = (lanes2){to_floats(bits_of(words[0]) - me->x) * METRES_PER_TICK,
                             to_floats(bits_of(words[1]) - me->y) * METRES_PER_TICK};
    other->velocity = (lanes2){words[2], words[3]};
    other->radius = words[4];
    other->rank = bits_of(words[5]);
    other->signs = bits_of(words[6]);
    other->heading = heading_in(other->signs);
    other->distance = length_of(other->offset);
    other->normal = times(other->offset, 1.0F / at_least(other->distance, METRES_PER_TICK));
    other->gap = pick(present, other->distance - (me->radius + other->radius), all_of(FAR_AWAY));
    other->facing = all_of2(0, 0);
    other->half_length = all_of(0);

    lane_mask coincident = both(present, under(other->distance, 0.5F * METRES_PER_TICK));
    if (any(coincident))
        other->normal = pick2(coincident, normal_of_coincident(me->row, row), other->normal);
    if (crowd
            ->motley) { /* one who does not avoid the walker is to it as one whom the host drives */
        lane_mask heedless = ints_equal(bits_of(words[7]) >> 16 & me->layers & 0xffff, ints_of(0));
        other->signs = ints_pick(heedless, other->signs | SIGN_DRIVEN, other->signs);
        other->rank = ints_pick(heedless, ints_of(0), other->rank);
    }
    if (crowd->torsos)
        see_torso(crowd, me, other);
}

static inline void see_neighbours(const throng *crowd, const walker *me, const nearest *found,
                                  surroundings *around)
{
    int k = 0;
    for (; k < NEIGHBOURS; k++) {
        lane_mask present = ints_below(found->keys[k], found->limit);
        if (!any(present))
            break;
        see_body(crowd, me, present, found->rows[k], &around->neighbours[k]);
    }
    around->neighbour_count = k;
}

#endif
