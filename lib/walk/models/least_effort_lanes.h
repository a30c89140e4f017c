/* The least-effort model's part in the kernel. */
#ifndef WALK_MODELS_LEAST_EFFORT_LANES_H
#define WALK_MODELS_LEAST_EFFORT_LANES_H

#include "walk/models/coerced.h"

static inline lanes2 least_effort_wish(const block *b, lane_mask mine, lanes2 wished, lanes2 plain)
{
    return coerced_wish(b, CROWD_MODEL_LEAST_EFFORT, mine, wished, plain);
}

static const model_lanes least_effort_lanes = {.wish = least_effort_wish, .least_effort = true};

#endif
