/* What others can see of an agent. Rows of these, sorted by place, are the crowd. */
#ifndef PERCEPTION_BODY_H
#define PERCEPTION_BODY_H

#include "base/vec2.h"

#include <stdint.h>

/*
 * Positions are whole ticks from the world's origin, so the offset between two bodies is exact, and
 * the same far from the origin as near it. What rounding leaves over is kept with the agent.
 */
#define TICKS_PER_METRE 16384.0F
#define METRES_PER_TICK (1.0F / TICKS_PER_METRE)

/* To the nearest, for coordinates within the world's reach. */
static inline int32_t ticks_of(double metres)
{
    return (int32_t)floor(metres * TICKS_PER_METRE + 0.5);
}

enum body_sign {
    /* The low 16 bits hold the way it wishes to go: x and y as 127 · component + 127. */
    SIGN_NO_HEADING = 127 << 8 | 127,
    SIGN_HEADING = 0xffff,

    /* What it is: lib/people and lib/agents. */
    SIGN_FIXED = 1 << 16,   /* never gives way */
    SIGN_CAPSULE = 1 << 17, /* its torso record holds its shape */
    SIGN_GONE = 1 << 18,    /* removed; the next sort drops the row */
    SIGN_MODEL_SHIFT = 19,  /* two bits: a crowd_model */
    SIGN_MODEL = 3 << SIGN_MODEL_SHIFT,

    /* How it moves: lib/walk. */
    SIGN_GOING = 1 << 21,  /* on its way somewhere; without this it stands */
    SIGN_DRIVEN = 1 << 22, /* moved by the host, heedless of other bodies */
    SIGN_ABRUPT = 1 << 23, /* has just appeared or arrived: it starts or stops at once */

    /* How it is getting on: lib/jams. */
    SIGN_ARRIVED = 1 << 24,   /* at its goal */
    SIGN_PRESSED = 1 << 25,   /* giving way to somebody, whose rank it borrows */
    SIGN_STALLED = 1 << 26,   /* is on its way, and has made no progress for a while */
    SIGN_DISPLACED = 1 << 27, /* stands, and has made room for somebody */
    SIGN_LED = 1 << 28,       /* follows a claim's trail in place of its route */

    /* The manoeuvre model's. */
    SIGN_CROWDED = 1 << 29,   /* has someone to pass, and may be in a dense crowd */
    SIGN_THREADING = 1 << 30, /* is in one, and has chosen an opening */
    SIGN_SIDLING = INT32_MIN, /* shows the line of a narrow corridor in place of its route */
};

typedef struct body {
    int32_t x, y; /* ticks */
    float velocity_x, velocity_y;
    float radius;    /* of the disc; of a capsule, the circle round it: half its shoulders */
    int32_t rank;    /* right of way: the lower goes first */
    int32_t signs;   /* body_sign */
    uint32_t layers; /* those it is on in the low half, those it avoids in the high */
} body;

static inline vec2 body_position(const body *b)
{
    return (vec2){b->x * (double)METRES_PER_TICK, b->y * (double)METRES_PER_TICK};
}

/*
 * A rank is a tier; under that the way left, in 1/256 m; and last, the number of hands through
 * which it has been lent.
 */
enum rank_tier {
    WAY_SHIFT = 6,
    TIER_SHIFT = 26,
    TIER_UNYIELDING = 0, /* driven or fixed */
    TIER_SQUEEZED = 1,   /* getting out of a wall, or with a part in a claim */
    TIER_WALKING = 2,    /* of the highest priority; fourteen more follow */
    TIER_STANDING = 17,
    TIER_COUNT
};

/* A capsule: a segment across the facing, with radius body.radius - half_length. */
typedef struct torso {
    float facing_x, facing_y;
    float half_length; /* (shoulders - chest) / 2; zero in the row of a disc */
    float memory[5];   /* the manoeuvring model's own; zero at first */
} torso;

#endif
