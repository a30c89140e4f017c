/* The next corner that someone's way goes round, and how much room there is beside it. */
#ifndef NAVIGATION_BENDS_H
#define NAVIGATION_BENDS_H

#include "geometry/site.h"

/* In metres. More room than this makes no difference. */
#define WIDEST_BEND 20.0

/* All zeros is none. */
typedef struct bend {
    vec2 corner;
    float hand; /* 1 if the corner stays on the left, and -1 if on the right */
    float room; /* from the corner to the nearest wall across the way, in metres */
} bend;

/* The nearest corner in sight that a walker grazes within `length` metres of going straight on. */
bend bend_ahead(const site *walls, vec2 position, vec2 heading, double length);

/* Whether a walker has yet to pass the corner, and would still leave it on the same hand. */
bool bend_is_ahead(const bend *next, vec2 position, vec2 heading);

#endif
