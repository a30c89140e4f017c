/* The constants of the manoeuvre model. manoeuvring.c describes them. */
#ifndef DECISION_MANOEUVRING_H
#define DECISION_MANOEUVRING_H

#include "base/parameter.h"

typedef struct manoeuvring {
    float shoulders, chest;
    float dense_area, open_area;
    float predictor, plan_ahead, plan_time;
    float twist_cost, squeeze_cost, commitment;
    float twist_margin, anticipation, side_speed;
    float follow;
} manoeuvring;

extern const parameter manoeuvring_parameters[];

#endif
