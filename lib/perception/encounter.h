/*
 * The perception stage of Bailo, Carrillo and Degond (2018), section 2.1: how soon and how closely
 * two people will meet if both walk on as they do, and which such meeting comes first.
 */
#ifndef PERCEPTION_ENCOUNTER_H
#define PERCEPTION_ENCOUNTER_H

#include "base/lanes.h"
#include "perception/view.h"

/* m/s. Slower than this, a velocity has no direction worth the name. */
#define STANDSTILL 1e-3F

/* What limits the encounters that a person takes into account. */
typedef struct attention {
    float horizon;              /* L, m */
    float view_cosine;          /* cos(ϑ/2) */
    float least_relative_speed; /* m/s; τ has a pole where two velocities are equal */
} attention;

typedef struct other_person {
    lanes2 offset; /* x_j − x_i */
    lanes2 velocity;
    lanes personal_space; /* R, towards this person; 0 in lanes that have nobody */
} other_person;

typedef struct encounter {
    lanes2 offset;
    lanes2 closing;                /* v − v_j */
    lanes inverse_closing_squared; /* finite, also for equal velocities */
    lanes time_to_interaction;     /* τ, eq. 3 */
    lanes distance_to_interaction; /* D, eq. 5 */
    lanes closest_approach;        /* C, eq. 6 */
    lanes passing_left;            /* C with a sign: positive when the other passes on the left */
    lanes2 left;                   /* the unit vector along which that is measured */
} encounter;

/* The outcome of a search for the first encounter: start with no_encounter_yet(). */
typedef struct first_encounter {
    other_person other;
    lanes time_to_interaction;
    lane_mask found;
} first_encounter;

LANE_INLINE lanes inverse_of_squared(lanes2 closing)
{
    return 1.0F / at_least(dot(closing, closing), 1e-18F);
}

LANE_INLINE encounter encounter_with(const other_person *other, lanes2 velocity)
{
    encounter e;
    e.offset = other->offset;
    e.closing = minus(velocity, other->velocity);
    e.inverse_closing_squared = inverse_of_squared(e.closing);
    e.time_to_interaction = dot(e.offset, e.closing) * e.inverse_closing_squared;
    e.distance_to_interaction = e.time_to_interaction * length_of(velocity);
    e.left = times(left_of(e.closing), lanes_sqrt(e.inverse_closing_squared));
    /* Eq. 6 as printed subtracts nearly equal squares just where C matters most. */
    e.passing_left = dot(e.offset, e.left);
    e.closest_approach = pick(over(dot(e.closing, e.closing), 1e-18F), lanes_abs(e.passing_left),
                              length_of(e.offset));
    return e;
}

/* A velocity on trial, by someone who meanwhile looks along the unit vector `heading`. */
typedef struct outlook {
    lanes2 velocity;
    lanes2 heading;
    lanes speed;
} outlook;

LANE_INLINE outlook outlook_of(lanes2 velocity, lanes2 heading)
{
    return (outlook){velocity, heading, length_of(velocity)};
}

/* The direction of `velocity`; someone who stands looks along `otherwise`. */
LANE_INLINE lanes2 heading_of(lanes2 velocity, lanes2 otherwise)
{
    return unit_of(
        pick2(over(dot(velocity, velocity), STANDSTILL * STANDSTILL), velocity, otherwise));
}

LANE_INLINE first_encounter no_encounter_yet(void)
{
    other_person nobody = {all_of2(0, 0), all_of2(0, 0), all_of(1)};
    return (first_encounter){nobody, all_of(INFINITY), no_lanes()};
}

/* Eqs. 18 and 19, which are cheap and rule out most people. */
LANE_INLINE lane_mask on_collision_course(const attention *limits, const outlook *viewer,
                                          const other_person *other)
{
    lanes2 closing = minus(viewer->velocity, other->velocity);
    lanes closing_squared = dot(closing, closing);
    lanes miss = cross(closing, other->offset);
    float least = limits->least_relative_speed;
    lane_mask approaching =
        both(over(dot(other->offset, closing), 0), over(closing_squared, least * least));
    return both(approaching, below(miss * miss, other->personal_space * other->personal_space *
                                                    closing_squared));
}

/*
 * Keeps `other` in the lanes, returned, where they are perceived (eqs. 17 to 20) and met before
 * anyone considered so far (eq. 21). D is τ times a common speed, so τ gives the order.
 */
LANE_INLINE lane_mask consider_encounter(first_encounter *first, const attention *limits,
                                         const outlook *viewer, const other_person *other)
{
    lanes2 closing = minus(viewer->velocity, other->velocity);
    lanes time = dot(other->offset, closing) * inverse_of_squared(closing);
    lane_mask soon =
        both(under(time * viewer->speed, limits->horizon), over(viewer->speed, STANDSTILL));
    lane_mask visible = in_view(other->offset, viewer->heading, limits->view_cosine);
    lane_mask perceived = both(on_collision_course(limits, viewer, other), both(soon, visible));
    lane_mask earlier = both(perceived, below(time, first->time_to_interaction));

    first->other.offset = pick2(earlier, other->offset, first->other.offset);
    first->other.velocity = pick2(earlier, other->velocity, first->other.velocity);
    first->other.personal_space = pick(earlier, other->personal_space, first->other.personal_space);
    first->time_to_interaction = pick(earlier, time, first->time_to_interaction);
    first->found = either(first->found, earlier);
    return earlier;
}

LANE_INLINE first_encounter first_encounter_among(const attention *limits, const outlook *viewer,
                                                  const other_person *others, size_t count)
{
    first_encounter first = no_encounter_yet();
    for (size_t i = 0; i < count; i++)
        consider_encounter(&first, limits, viewer, &others[i]);
    return first;
}

#endif
