/* The claims of a world, and who has a part in them. */
#ifndef JAMS_STATE_H
#define JAMS_STATE_H

#include "coercion/walking.h"
#include "jams/search.h"
#include "navigation/navigation.h"

#define JAM_TICK 0.5 /* s between two looks at the jams */

enum {
    MOST_CLAIMS = 64,
    MOST_MEMBERS = 512,
    MOST_ASKED = 48, /* to move, in one plan */
    MOST_TURNS = 1023,
    MOST_ATTEMPTS = 4
};

typedef enum claim_phase {
    CLAIM_CLEARING,  /* the claimant waits, or backs off, while the others leave the stretch */
    CLAIM_PASSING,   /* it walks the stretch */
    CLAIM_RETURNING, /* it is through, or has given up, and the others go back */
    CLAIM_PHASES
} claim_phase;

typedef struct claim {
    trail route;       /* the claimant's, from where it waits. No refuge is on any of it. */
    double stretch;    /* m of that which are to be cleared */
    double radius;     /* the claimant's */
    double least_left; /* the least that its members have had left to walk, in all */
    uint32_t claimant; /* a slot */
    uint32_t phase;    /* a claim_phase */
    uint32_t ticks;    /* in this phase */
    uint32_t idle;     /* ticks since `least_left` fell, or since someone was sent back */
    uint32_t attempts; /* plans that have come to nothing */
    uint32_t turns;    /* trails handed out */
    bool ends;         /* the route goes all the way to the claimant's destination */
    bool overshoots; /* it goes on past the claimant's goal, to let others change places with it */
    bool is_strict;  /* even those who go the claimant's way must leave the stretch */
} claim;

/* In the order of their right of way. */
typedef enum member_role {
    ROLE_GIVING_WAY, /* walks its trail to a refuge */
    ROLE_PASSING,    /* the claimant, on its route */
    ROLE_RETURNING,  /* walks back to its place */
    ROLE_WAITING,
    ROLE_COUNT
} member_role;

/* Someone who has a part in a claim, the claimant included. Nobody has a part in two. */
typedef struct member {
    trail way;
    double along; /* how far it has come on that */
    vec2 home;    /* where it stood, or its goal */
    uint32_t slot, claim;
    uint32_t role; /* a member_role */
    uint32_t turn; /* who got a trail later is further out, and goes first */
    bool follows;  /* it was going the claimant's way, and beyond */
} member;

typedef struct jams {
    const runtime *run;
    const surfaces *ground;
    agents *crowd; /* of which it writes the ranks, the jam flags and the jam timers */
    navigation *routes;
    const walking *walking; /* by model */

    /* Saved. All zeros, from here on, is a new world. */
    claim *claims; /* oldest first */
    member *members;
    uint32_t claim_count, member_count;

    uint32_t claim_room, member_room; /* how many this step may have */
    uint32_t claim_capacity, member_capacity;
    bool has_news; /* someone got JAM_UNTOLD in this substep */
    search search;
} jams;

#endif
