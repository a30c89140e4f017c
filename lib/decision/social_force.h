/* The force between two people: Johansson, Helbing and Shukla (2007), elliptical form II. */
#ifndef DECISION_SOCIAL_FORCE_H
#define DECISION_SOCIAL_FORCE_H

#include "base/lanes.h"
#include "decision/social_force_settings.h"

/* m. The force has a pole at each focus of the ellipse, so shorter distances count as this one. */
#define FOCUS_CORE 0.05F

/* One other person, as the walker sees them. */
typedef struct social_pair {
    lanes2 away;     /* d: the walker's centre - the other's */
    lanes2 velocity; /* the other's - the walker's */
    lanes bulk;      /* m by which their bodies are wider than those that the constants are for */
} social_pair;

/*
 * -∇(A B exp(-b / B)), where b is the semi-minor axis of the ellipse through the walker whose foci
 * are the other now and after Δt. The paper's expression is 0 / 0 on a collision course. This equal
 * one is finite there: the force lies along the bisector of the directions from the two foci.
 */
LANE_INLINE lanes2 elliptical_force(const social_force_settings *rules, const social_pair *pair)
{
    lanes2 later = minus(pair->away, times(pair->velocity, all_of(rules->look_ahead)));
    lanes distance = at_least(length_of(pair->away), FOCUS_CORE);
    lanes later_distance = at_least(length_of(later), FOCUS_CORE);
    lanes mean_distance = lanes_sqrt(distance * later_distance);

    lanes2 bisector = plus(unit_of(pair->away), unit_of(later));
    lanes semi_minor = at_least(0.5F * length_of(bisector) * mean_distance - pair->bulk, 0);
    lanes decay = lanes_exp(-at_most(semi_minor / rules->range, 60));
    return times(unit_of(bisector),
                 rules->strength * decay * (distance + later_distance) / (2.0F * mean_distance));
}

/* w: 1 for someone straight ahead, and λ for someone straight behind. */
LANE_INLINE lanes weight_by_angle(const social_force_settings *rules, lanes2 heading, lanes2 away)
{
    lanes cosine = -dot(heading, unit_of(away));
    return rules->rear_weight + (1 - rules->rear_weight) * 0.5F * (1.0F + cosine);
}

/* The push away from a wall, with the range of Helbing and Molnár (1995). */
LANE_INLINE lanes wall_force(const social_force_settings *rules, lanes gap)
{
    const float range = 0.2F; /* m */
    return rules->wall_strength * lanes_exp(-within(gap / range, 0, 60));
}

#endif
