/*
 * What slows people. They walk slower where the ground ahead is crowded, keep a time gap to
 * whoever they follow, and turn sideways for a gap narrower than their shoulders.
 */
#ifndef COERCION_HEADWAY_H
#define COERCION_HEADWAY_H

#include "coercion/manner.h"

/* Fitted to recorded crowds along with the parameters: see doc/validation.md. */
#define FREE_DENSITY 0.16F    /* 1/m² of others up to which nobody slows */
#define FORWARD_BIAS 0.23F    /* someone ahead counts this much more, and behind less */
#define ONCOMING_WEIGHT 0.54F /* what one who comes the other way adds at half the range */
#define WALL_CUT 0.38F        /* the share of the ground that a wall through the walker takes */
#define KEEPING_UP 0.77F      /* the share made up of the speed by which leaders draw away */
#define CLOSING_UP 0.43F      /* the same, against the time gap */
#define PATH_WIDTH 0.27F      /* m to each side in which a leader counts, for the least bodies */
#define FILE_FACTOR 4.71F     /* how much the time gap grows on ground that walls close */
#define LEAST_SPEED 0.37F     /* m/s below which the time gap slows nobody in the open */
#define SIDE_GAP 1.81F        /* the queue gap at the shoulders, over that in front */
#define CLOSING_TIME 0.57F    /* s in which a longer gap than that is closed */
#define JOSTLING 0.48F        /* the share of the queue gap given up where ways converge */
#define CONVERGING 5.9F       /* 1 / the convergence at which that is complete */

/* m. Density is felt within this, by a kernel (1 - d²/R²)² whose integral is πR²/3. */
#define FELT_RADIUS 1.4F
#define FELT_AREA (3.14159F / 3 * FELT_RADIUS * FELT_RADIUS)
/* m. Smaller bodies feel crowded as if they were this wide. */
#define LEAST_WIDTH 0.3F
/* m. What an adult's shoulders take in walking, whatever the disc that stands for the body. */
#define SHOULDER_ROOM 0.52F

/* m. Those who come the other way are felt from this far. */
#define ONCOMING_RANGE 2.5F
#define NOBODY 1e6F

typedef struct headway {
    lanes speed;     /* that the walker is willing to go at */
    lanes queue_gap; /* that it leaves to those ahead of it in a queue */
} headway;

/* What the neighbours add up to. */
typedef struct company {
    lanes people;              /* within the kernel */
    lanes following;           /* the least gap to a leader, stretched as it leaves the path */
    lanes converging;          /* how much the ways of those near run together */
    lanes lead_speed, leaders; /* a weighted sum over those ahead, and the weights' sum */
} company;

LANE_INLINE void note_crowding(company *seen, const walker *me, const neighbour *other)
{
    lanes ahead = dot(me->heading, other->normal);
    lanes distance = lanes_max(other->gap + LEAST_WIDTH, other->distance) * (1 / FELT_RADIUS);
    lanes near = at_least(1.0F - distance * distance, 0);
    lanes oncoming =
        opposition(other) * at_least(1.0F - distance * (FELT_RADIUS / ONCOMING_RANGE), 0);
    seen->people = seen->people + near * near * (1.0F + FORWARD_BIAS * ahead) +
                   2.0F * ONCOMING_WEIGHT * oncoming;
    lanes fellow = only(goes_along(other), near);
    seen->converging = seen->converging + fellow * (ahead - dot(other->heading, other->normal));
    lanes leading = fellow * at_least(ahead, 0);
    seen->lead_speed = seen->lead_speed + leading * dot(other->velocity, me->heading);
    seen->leaders = seen->leaders + leading;
}

/* Of two who go one way, only one is ahead along their mean heading, so they never both wait. */
LANE_INLINE void note_leader(company *seen, const walker *me, lanes2 direction,
                             const neighbour *other)
{
    /* One who is pressed back shows no heading, but still heads a queue if it goes first. */
    lane_mask leads =
        pick_mask(has(other->signs, SIGN_PRESSED), ints_below(other->rank, me->rank),
                  both(over(other->alignment, 0.2F),
                       over(dot(plus(me->heading, other->heading), other->offset), 0)));
    /* Shoulders can overlap in file, so a torso blocks a path only as wide as its chest. */
    lanes width = PATH_WIDTH + (me->radius - me->half_length) +
                  (other->radius - other->half_length) - LEAST_WIDTH;
    lanes aside = cross(direction, other->offset);
    lanes inside = width * width - aside * aside;
    leads = both(both(leads, below(other->gap, me->way_left)),
                 both(over(inside, 1e-6F), over(dot(direction, other->offset), 0)));
    lanes gap = at_least(other->gap, 0) * (width * width) / at_least(inside, 1e-6F);
    seen->following = lanes_min(seen->following, pick(leads, gap, seen->following));
}

/*
 * The most that the walker closes in on one of its stream who goes first, in m/s. Shoulders take
 * more room than chests. Nobody is held back by someone later, so the first of a queue is free.
 */
LANE_INLINE lanes queueing_limit(const walker *me, lanes queue_gap, const neighbour *other)
{
    lanes aside = cross(me->heading, other->normal);
    lanes room = queue_gap * (1.0F + (SIDE_GAP - 1.0F) * aside * aside);
    lanes limit = (other->gap - room) * (1.0F / CLOSING_TIME) + dot(other->velocity, other->normal);
    lane_mask queues = both(both(over(other->alignment, 0), ints_below(other->rank, me->rank)),
                            over(queue_gap, 0));
    return pick(unless(queues, has(me->signs, SIGN_PRESSED)), at_least(limit, 0), all_of(NOBODY));
}

/* The share of the kernel that walls beside the way ahead leave open. */
LANE_INLINE lanes open_ground(const walker *me, const surroundings *around)
{
    lanes open = all_of(1);
    for (const near_wall *w = around->walls; w < around->walls + around->wall_count; w++) {
        lanes a = within(dot(w->a, me->heading), 0, FELT_RADIUS);
        lanes b = within(dot(w->b, me->heading), 0, FELT_RADIUS);
        open = open - WALL_CUT * nearness(w->gap + 0.5F * LEAST_WIDTH, all_of(1 / 1.15F)) *
                          lanes_abs(a - b) * (1 / FELT_RADIUS);
    }
    return at_least(open, 0.3F);
}

/* The share of its speed that the walker keeps between two walls. */
LANE_INLINE lanes pace_between_walls(const walker *me, const surroundings *around)
{
    if (around->wall_count < 2)
        return all_of(1);
    lanes shoulders = lanes_min(3.5F * me->radius, at_least(2.0F * me->radius, SHOULDER_ROOM));
    lanes width = shoulders;
    for (const near_wall *w = around->walls + 1; w < around->walls + around->wall_count; w++) {
        lanes between = w->gap + around->walls[0].gap + 2.0F * me->radius;
        width = pick(under(dot(w->normal, around->walls[0].normal), -0.9F),
                     lanes_min(width, between), width);
    }
    return at_least(1.0F - 1.6F * (1.0F - width / shoulders), 0.4F);
}

/* For a walker who would go along `direction`. */
LANE_INLINE headway headway_along(const manner *how, const walker *me, const surroundings *around,
                                  lanes2 direction)
{
    company seen = {.people = all_of(0),
                    .following = all_of(NOBODY),
                    .converging = all_of(0),
                    .lead_speed = all_of(0),
                    .leaders = all_of(1e-3F)};
    for (int k = 0; k < around->neighbour_count; k++) {
        note_crowding(&seen, me, &around->neighbours[k]);
        note_leader(&seen, me, direction, &around->neighbours[k]);
    }
    lanes open = open_ground(me, around);
    lanes density = seen.people / (FELT_AREA * open);
    lanes spare = within((MANNER(how, crowded_density) - density) /
                             at_least(MANNER(how, crowded_density) - FREE_DENSITY, 1e-3F),
                         0, 1);
    lanes loss = at_least(1.0F - MANNER(how, crowded_speed) * (1 / WALKING_PACE), 0);
    lanes speed = me->speed * (1.0F - loss * (1.0F - spare * spare));
    /* People keep up with those who draw away, so that a jam empties at full flow. */
    lanes lead = seen.lead_speed / seen.leaders;
    speed = speed + KEEPING_UP * at_least(lead - speed, 0);

    /* Between walls nobody can step out of line, so the time gap is longer and counts to the end.
     */
    lanes time_gap = MANNER(how, time_gap) * (1.0F + FILE_FACTOR * (1.0F - open) * (1.0F - open));
    lanes following = lanes_max(seen.following / at_least(time_gap, 1e-6F), LEAST_SPEED * open);
    speed = lanes_min(speed, following + CLOSING_UP * at_least(lead - following, 0));
    speed = lanes_min(speed, me->speed * pace_between_walls(me, around));

    /* People close up where their ways converge, as before a door. */
    lanes queue_gap = MANNER(how, queue_gap) * (1.0F + MANNER(how, variety) * me->quirk) *
                      (1.0F - JOSTLING * within(CONVERGING * seen.converging, 0, 1));
    lane_mask on = over(MANNER(how, time_gap), 0);
    return (headway){pick(on, speed, me->speed), only(on, queue_gap)};
}

#endif
