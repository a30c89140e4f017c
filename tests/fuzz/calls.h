/* The calls that the fuzzer of call sequences can make. */
#ifndef FUZZ_CALLS_H
#define FUZZ_CALLS_H

#include "fuzz.h"

typedef enum thing {
    AGENT,
    OBSTACLE,
    EXIT,
    WAYPOINT,
    JOURNEY,
    SOURCE,
    LINE,
    ZONE,
    THINGS
} thing;

enum {
    REMEMBERED = 8
};

typedef struct host {
    crowd_world *world;
    uint64_t handles[THINGS][REMEMBERED]; /* the latest; they stay when they go stale */
    unsigned made[THINGS];
} host;

/* Makes one call that may change the world. The same choices make the same call. */
crowd_status make_call(host *h, choices *from);

#endif
