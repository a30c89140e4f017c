/* The rational model's part in the kernel. */
#ifndef WALK_MODELS_RATIONAL_LANES_H
#define WALK_MODELS_RATIONAL_LANES_H

#include "decision/rational.h"
#include "walk/models/coerced.h"

static inline lanes2 rational_wish(const block *b, lane_mask mine, lanes2 wished, lanes2 plain)
{
    const walker *me = &b->me;
    gaze look;
    coercion felt;
    deliberation d;
    d.rules = (const void *)b->settings->own[CROWD_MODEL_RATIONAL];
    d.environment = &b->settings->environment[CROWD_MODEL_RATIONAL];
    d.look = &look;
    d.around = &b->around;
    d.felt = &felt;
    d.options = me->choices >> CHOICE_OPTIONS_SHIFT;
    d.keep_right = b->settings->walking[CROWD_MODEL_RATIONAL].keep_right;
    d.dt = b->how.dt;
    look_out(b, &look);
    feel_environment(d.environment, &look, &b->around, &felt);
    lanes sight = me->radius + b->settings->walking[CROWD_MODEL_RATIONAL].sight;
    lanes2 velocity = rational_velocity(&d, wished, sight, mine);
    return pick2(mine, unless_arriving(me, velocity, plain), plain);
}

static const model_lanes rational_lanes = {.wish = rational_wish};

#endif
