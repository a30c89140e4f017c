/*
 * What slows a crowd. People walk slower where it is dense, keep a gap to whoever is in their path,
 * and keep a longer one in single file. They close up where their ways converge, as before a door,
 * and keep up with those who draw away, so that a jam empties as fast as a free stream flows.
 */
#ifndef COERCION_HEADWAY_H
#define COERCION_HEADWAY_H

#include "coercion/manner.h"

/* m/s. A queue always closes up this fast, so that a ring of people cannot wait for each other. */
#define CREEPING_SPEED 0.08F

/* m. Density is felt within this, by a kernel (1 - d²/R²)² whose integral is πR²/3. */
#define FELT_RADIUS 1.4F
#define FELT_AREA (3.14159F / 3 * FELT_RADIUS * FELT_RADIUS)
/* Someone straight ahead counts this much more, and someone behind this much less. */
#define FORWARD_BIAS 0.75F
/* m. Smaller bodies feel crowded as if they were this wide. */
#define LEAST_WIDTH 0.3F
/* m. The gap at which a single file stands still. */
#define FILE_GAP 0.04F
/* Someone slower than this, in m/s, and nearer than this, in m, is seen to wait. */
#define WAITING_SPEED 0.2F
#define WAITING_GAP 0.85F
#define NOBODY 1e6F

/* What the neighbours add up to. */
typedef struct company {
    lanes following; /* the least gap in the path, to one who goes the same way */
    lanes passing;   /* the same to anyone else */
    lanes filing;    /* the least gap to one ahead who goes the same way, in the path or not */
    lanes people;    /* within the kernel, the walker included */
    lanes converging, opposing;
    lanes lead_speed, leaders; /* a weighted sum over those ahead, and the weights' sum */
    lanes2 axis;               /* the same of the bearings, with their angles doubled */
    lanes bearings;
} company;

/* Close to tanh up to 3, and 1 beyond. */
LANE_INLINE lanes saturating(lanes x)
{
    x = within(x, 0, 3);
    return x * (27.0F + x * x) / (27.0F + 9.0F * x * x);
}

/* The gap, stretched without bound as the other moves out to the side of the walker's path. */
LANE_INLINE lanes gap_in_path(const walker *me, lanes2 direction, const neighbour *other)
{
    /* Shoulders can overlap in file, so a torso blocks a path only as wide as its chest. */
    lanes width = (me->radius - me->half_length) + (other->radius - other->half_length);
    lanes aside = cross(direction, other->offset);
    lanes inside = width * width - aside * aside;
    lane_mask in_path = both(over(inside, 1e-6F), over(dot(direction, other->offset), 0));
    return pick(in_path, at_least(other->gap, 0) * (width * width) / at_least(inside, 1e-6F),
                all_of(NOBODY));
}

LANE_INLINE void note_gaps(company *seen, const walker *me, lanes2 direction,
                           const neighbour *other, lane_mask along)
{
    lane_mask matters = both(other->present, below(other->gap, me->way_left));
    lanes gap = pick(matters, gap_in_path(me, direction, other), all_of(NOBODY));
    seen->following = lanes_min(seen->following, pick(along, gap, seen->following));
    seen->passing = lanes_min(seen->passing, pick(along, seen->passing, gap));
    lane_mask files = both(both(along, matters), over(dot(me->heading, other->normal), 0.7F));
    seen->filing = lanes_min(seen->filing, pick(files, other->gap, seen->filing));
}

LANE_INLINE void note_crowding(company *seen, const walker *me, const neighbour *other,
                               lane_mask along)
{
    lanes2 n = other->normal;
    lanes ahead = dot(me->heading, n);
    lanes distance = lanes_max(other->gap + LEAST_WIDTH, other->distance) * (1 / FELT_RADIUS);
    lanes near = at_least(1.0F - distance * distance, 0);
    seen->people = seen->people + near * near * (1.0F + FORWARD_BIAS * ahead);

    lanes fellow = only(along, near);
    seen->converging = seen->converging + fellow * (ahead - dot(other->heading, n));
    lanes leading = fellow * at_least(ahead, 0);
    seen->lead_speed = seen->lead_speed + leading * dot(other->velocity, me->heading);
    seen->leaders = seen->leaders + leading;

    lanes weight = at_least(1.0F - 0.4F * other->gap, 0);
    seen->axis = plus(seen->axis, times((lanes2){n.x * n.x - n.y * n.y, 2.0F * n.x * n.y}, weight));
    seen->bearings = seen->bearings + weight;
    seen->opposing = seen->opposing + weight * at_least(-dot(me->heading, other->heading), 0);
}

LANE_INLINE company company_of(const walker *me, const surroundings *around, lanes2 direction)
{
    company seen = {.following = all_of(NOBODY),
                    .passing = all_of(NOBODY),
                    .filing = all_of(NOBODY),
                    .people = all_of(1),
                    .leaders = all_of(1e-3F),
                    .bearings = all_of(1e-6F)};
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask along = goes_along(other);
        /* One who is pressed back shows no heading, but still heads a queue if it goes first. */
        lane_mask queues = both(has(other->signs, SIGN_PRESSED), ints_below(other->rank, me->rank));
        note_gaps(&seen, me, direction, other, either(along, queues));
        note_crowding(&seen, me, other, along);
    }
    return seen;
}

LANE_INLINE lanes speed_in_crowd(const manner *how, const walker *me, const company *seen,
                                 lanes wall_gap)
{
    lanes confined = 1.0F + MANNER(how, wall_crowding) * within(1.0F - wall_gap, 0, 1);
    lanes patient = 1.0F - MANNER(how, jostling) * within(3.0F * seen->converging, 0, 1);

    lanes free = MANNER(how, free_density);
    lanes fullness = (seen->people * confined * (1 / FELT_AREA) - free) /
                     at_least(MANNER(how, crowded_density) - free, 1e-3F);
    lanes loss = at_least(1.0F - MANNER(how, crowded_speed) * (1 / WALKING_PACE), 0);
    lanes speed = me->speed * (1.0F - loss * within(fullness, 0, 1) * (0.5F + 0.5F * patient));
    lanes wary = at_most(6.0F * seen->opposing, 1) * within(0.5F * (seen->bearings - 1.0F), 0, 1);
    speed = lanes_min(speed, me->speed * (1.0F - MANNER(how, oncoming_slowing) * wary));

    lanes spare = seen->following - MANNER(how, queue_gap) * confined * patient;
    speed = lanes_min(speed, spare / at_least(MANNER(how, time_gap), 1e-6F));
    speed = at_least(speed, CREEPING_SPEED);
    return speed + MANNER(how, keeping_up) * at_least(seen->lead_speed / seen->leaders - speed, 0);
}

/* 1 when the neighbours stand in one line. Beside a wall a ragged line will do, for nobody can
 * step out of it; in the open it must be straight, or chance would make files in a thin crowd. */
LANE_INLINE lanes in_single_file(const company *seen, lanes wall_gap)
{
    lanes slack = 0.35F - 0.3F * within(5.0F * wall_gap - 0.75F, 0, 1);
    return within(2.0F - 2.0F * (1.0F - length_of(seen->axis) / seen->bearings) / slack, 0, 1);
}

/* Up to 1 where people who would come the other way stand back for the walker, who then hurries. */
LANE_INLINE lanes haste(const manner *how, const walker *me, const surroundings *around)
{
    lane_mask awaited = no_lanes();
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        lane_mask waits = both(over(opposition(other), 0),
                               under(dot(other->velocity, other->heading), WAITING_SPEED));
        lane_mask follows = both(under(other->gap, WAITING_GAP), ints_below(me->rank, other->rank));
        awaited = either(awaited, both(waits, follows));
    }
    return only(awaited, MANNER(how, hurrying));
}

/* The speed that the walker is willing to go at along `direction`. */
LANE_INLINE lanes headway_speed(const manner *how, const walker *me, const surroundings *around,
                                lanes2 direction)
{
    company seen = company_of(me, around, direction);
    lanes wall_gap = around->wall_count ? around->walls[0].gap : all_of(NOBODY);
    lanes speed = speed_in_crowd(how, me, &seen, wall_gap);

    lanes file_time_gap = MANNER(how, file_time_gap);
    lanes stride = at_least(me->speed * file_time_gap, 1e-6F);
    lanes filed =
        at_least(me->speed * saturating((seen.filing - FILE_GAP) / stride), CREEPING_SPEED);
    speed = speed + only(over(file_time_gap, 0), in_single_file(&seen, wall_gap) * (filed - speed));

    lanes before = lanes_max(seen.passing / at_least(MANNER(how, passing_time_gap), 1e-6F),
                             MANNER(how, passing_speed));
    speed = lanes_min(me->speed, lanes_min(speed, before));
    return pick(over(MANNER(how, time_gap), 0), speed, me->speed);
}

#endif
