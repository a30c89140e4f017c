/* The constants of roadmap navigation. planning.c describes them. */
#ifndef NAVIGATION_ROADMAP_PLANNING_H
#define NAVIGATION_ROADMAP_PLANNING_H

#include "base/parameter.h"

typedef struct planning {
    float live_weights, survey_interval, least_pace, crowded_density;
    float review_interval, switch_gain, look_interval, corner_margin;
    float search_rate, first_search_rate;
} planning;

extern const parameter planning_parameters[];

#endif
