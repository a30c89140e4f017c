/*
 * The decision potentials of Bailo, Carrillo and Degond (2018). All three have the form
 * k/2 |g v − L v*|², where the clear distance g is D for Φ (eq. 11), D C / R for Φ_C (eq. 28), and
 * L when nobody is perceived. Φ_S (eq. 29) adds a penalty on speed to Φ_C.
 */
#ifndef DECISION_POTENTIAL_H
#define DECISION_POTENTIAL_H

#include "perception/encounter.h"

/* One person's potential: its constants, which of the three it is, and the target velocity. */
typedef struct potential {
    attention limits;
    float gain;              /* k, 1/(m² s) */
    lanes speed_gain;        /* k̃, s/m² */
    float distance_gradient; /* the share of ∇D in the gradient of Φ_C: 1 is exact */
    float persistence;       /* see potential_gradient(): 0 is exact */
    float evasion;           /* 1/s; see evasion() */
    float evasion_time;      /* s */
    float veer_right;        /* m; see side_to_pass() */
    lanes2 target;           /* v* */
    lane_mask graded;        /* by the severity of the collision: Φ_C and Φ_S */
    lane_mask speed_keeping; /* Φ_S */
} potential;

LANE_INLINE lanes clear_distance(const potential *p, const first_encounter *first,
                                 const encounter *e)
{
    lanes mildness = pick(p->graded, e->closest_approach / first->other.personal_space, all_of(1));
    return pick(first->found, e->distance_to_interaction * mildness, all_of(p->limits.horizon));
}

/* g v − L v* */
LANE_INLINE lanes2 shortfall_of(const potential *p, lanes clear, lanes2 velocity)
{
    return minus(times(velocity, clear), times(p->target, all_of(p->limits.horizon)));
}

/* |v|² − |v*|² for Φ_S, else 0. */
LANE_INLINE lanes speed_excess(const potential *p, lanes2 velocity)
{
    return only(p->speed_keeping, dot(velocity, velocity) - dot(p->target, p->target));
}

LANE_INLINE lanes potential_value(const potential *p, const first_encounter *first, lanes2 velocity)
{
    encounter e = encounter_with(&first->other, velocity);
    lanes2 shortfall = shortfall_of(p, clear_distance(p, first, &e), velocity);
    lanes excess = speed_excess(p, velocity);
    return 0.5F * (p->gain * dot(shortfall, shortfall) + p->speed_gain * (excess * excess));
}

/*
 * The unit vector towards the side on which the other is to pass. C has a kink at 0, where we
 * veer right. We also do so for someone oncoming who would pass on the right by less than
 * `veer_right`, which sorts a counterflow into lanes.
 */
LANE_INLINE lanes2 side_to_pass(const potential *p, const other_person *other, const encounter *e,
                                const outlook *viewer)
{
    const float kink = 1e-6F;
    lane_mask oncoming = below(dot(viewer->velocity, other->velocity),
                               -0.5F * viewer->speed * length_of(other->velocity));
    lanes tolerance = only(oncoming, all_of(p->veer_right)) + kink;
    return pick2(below(e->passing_left, -tolerance), reversed(e->left), e->left);
}

/* ∇g, with the same person perceived on both sides of the velocity. */
LANE_INLINE lanes2 clear_distance_gradient(const potential *p, const first_encounter *first,
                                           const encounter *e, const outlook *viewer)
{
    lanes time = e->time_to_interaction;
    lanes2 of_time =
        times(minus(e->offset, times(e->closing, 2.0F * time)), e->inverse_closing_squared);
    lanes2 of_distance = plus(times(of_time, viewer->speed),
                              times(viewer->velocity, time / at_least(viewer->speed, STANDSTILL)));
    lanes2 of_approach = times(side_to_pass(p, &first->other, e, viewer), -time);
    lanes2 of_product = plus(times(of_distance, e->closest_approach * p->distance_gradient),
                             times(of_approach, e->distance_to_interaction));
    lanes2 graded = times(of_product, 1.0F / first->other.personal_space);
    return only2(first->found, pick2(p->graded, graded, of_distance));
}

/*
 * The first term is the drive to the target, which fades with g. With `persistence` that share of
 * it stays as it is for someone alone, so that a near encounter does not leave a walker drifting.
 */
LANE_INLINE lanes2 potential_gradient(const potential *p, const first_encounter *first,
                                      const outlook *viewer)
{
    lanes2 velocity = viewer->velocity;
    encounter e = encounter_with(&first->other, velocity);
    lanes clear = clear_distance(p, first, &e);
    lanes2 shortfall = shortfall_of(p, clear, velocity);
    lanes horizon = all_of(p->limits.horizon);
    lanes2 drive = plus(times(shortfall, clear * (1 - p->persistence)),
                        times(shortfall_of(p, horizon, velocity), horizon * p->persistence));
    lanes2 steering =
        plus(drive, times(clear_distance_gradient(p, first, &e, viewer), dot(shortfall, velocity)));
    return plus(times(steering, all_of(p->gain)),
                times(velocity, 2.0F * p->speed_gain * speed_excess(p, velocity)));
}

/*
 * The gradient steers in proportion to D τ, and so least when an encounter is nearest. This adds an
 * acceleration towards the sideways speed that would just clear the personal space. Φ does not
 * depend on C, and gets none.
 */
LANE_INLINE lanes2 evasion(const potential *p, const first_encounter *first, const outlook *viewer)
{
    encounter e = encounter_with(&first->other, viewer->velocity);
    lanes lacking = first->other.personal_space - e.closest_approach;
    lanes sideways = lacking / at_least(e.time_to_interaction, p->evasion_time);
    return only2(both(first->found, p->graded),
                 times(side_to_pass(p, &first->other, &e, viewer), -p->evasion * sideways));
}

/* What a walker descends: it accelerates the opposite way. */
LANE_INLINE lanes2 evasive_gradient(const potential *p, const first_encounter *first,
                                    const outlook *viewer)
{
    return minus(potential_gradient(p, first, viewer), evasion(p, first, viewer));
}

/* 1/s. The greatest curvature of the potential of someone alone: it bounds a stable time step. */
LANE_INLINE lanes potential_stiffness(const potential *p, lanes2 velocity)
{
    float horizon = p->limits.horizon;
    lanes fastest = lanes_max(dot(velocity, velocity), dot(p->target, p->target));
    return p->gain * horizon * horizon +
           p->speed_gain * only(p->speed_keeping,
                                4.0F * fastest + 2.0F * at_least(speed_excess(p, velocity), 0));
}

#endif
