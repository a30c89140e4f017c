/* What a crowd does to a field, and how the two potentials give one heading (Kretz et al. 2011). */
#ifndef NAVIGATION_FIELDS_QUICKEST_H
#define NAVIGATION_FIELDS_QUICKEST_H

#include "base/parameter.h"
#include "geometry/site.h"

struct flow_field;

typedef struct quickest_rules {
    float g, h;
    float interval;
    float mark_radius, mark_edge;
    float blend, turning_rate;
} quickest_rules;

extern const parameter quickest_parameters[];

typedef struct occupant {
    vec2 position, velocity;
    double radius;
} occupant;

/* Eq. 5: raises the frozen cost of the cells that someone occupies. Of several, the worst counts.
 */
void quickest_mark(struct flow_field *field, const site *walls, const quickest_rules *rules,
                   const occupant *who, double mean_speed);

/*
 * The blend of eq. 10, and then the limit of 5.1: the angle from the shortest way grows by no more
 * than that of the unit vector `most_turn`. `alignment` holds that angle's cosine between calls.
 */
vec2 quickest_heading(const quickest_rules *rules, vec2 shortest, vec2 fastest, vec2 most_turn,
                      float *alignment);

#endif
