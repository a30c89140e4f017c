/* What a world keeps of each agent, besides the `body` and `torso` that others see. */
#ifndef AGENTS_RECORDS_H
#define AGENTS_RECORDS_H

#include "perception/body.h"

#include <crowd/agent.h>

/* The most that a host may ask for, or a zone give, in m/s. */
#define FASTEST 100.0

/* What the kernel carries from one substep to the next, and no other agent sees. */
typedef struct walk_state {
    float rest_x, rest_y; /* true position - ticks, in metres */
    float facing_x, facing_y;
    float energy, energy_rest; /* their sum, so that small steps are not lost in a long life */
    union {
        struct {
            float stalled;  /* seconds without any */
            float best_way; /* the least way left so far */
        } progress;         /* with SIGN_GOING */
        struct {
            int32_t x, y;
        } home; /* without: where it stands and returns to, in ticks */
    };
} walk_state;

/* The host's choices that fit a few bits. A field of several has a mask and a shift. */
enum choice {
    CHOICE_INTENT = 15, /* a crowd_intent; EXITS stands for any set of areas */
    CHOICE_NAVIGATION_SHIFT = 4,
    CHOICE_NAVIGATION = 15 << CHOICE_NAVIGATION_SHIFT, /* a crowd_navigation, as the host gave it */
    CHOICE_PRIORITY_SHIFT = 8,
    CHOICE_PRIORITY = 15 << CHOICE_PRIORITY_SHIFT, /* 7 - priority */
    CHOICE_OWN_TOP_SPEED = 1 << 12,                /* the top speed does not follow the speed */
    CHOICE_OPTIONS_SHIFT = 24,
    CHOICE_OPTIONS = 0x7f << CHOICE_OPTIONS_SHIFT, /* the model's own */
};

/* Where the agent was told to go, and how. Only lib/people writes them. */
typedef struct orders {
    union {
        struct {
            int32_t x, y;
        } place; /* ticks: the goal */
        struct {
            float x, y;
        } velocity; /* when the host steers or drives it */
    } aim;
    float speed, top_speed, walking_cost;
    int32_t choices;
    uint32_t slot;
    uint32_t destination; /* NO_SLOT unless it heads for areas, or for a goal by a field */
} orders;

/* How far it has got with its orders. */
enum errand_flag {
    ERRAND_HELD = 1 << 0,          /* keeps its destination, but waits */
    ERRAND_REACHED = 1 << 1,       /* is in one of its destination's areas, and that is no exit */
    ERRAND_TOLD_NO_ROUTE = 1 << 2, /* the last event about its route said that it has none */
};

enum course_flag {
    COURSE_NO_ROUTE = 1 << 0,
    COURSE_UNFACED = 1 << 1,   /* will face the way that it first heads */
    COURSE_NEW = 1 << 2,       /* has not been through a substep: it sets off in full stride */
    COURSE_SPREADING = 1 << 3, /* will stand, but first walks straight to its goal */
};

enum route_flag {
    ROUTE_IN_THE_OPEN = 1 << 0, /* the roadmap sees no wall near its way ahead */
    /* Of a torso that goes sideways through gaps: see navigation/snags.h. */
    ROUTE_ALLOWANCE_SHIFT = 1,
    ROUTE_ALLOWANCE = 3 << ROUTE_ALLOWANCE_SHIFT, /* how many times its route was widened */
    ROUTE_SNAGGED_SHIFT = 3,
    ROUTE_SNAGGED = 7 << ROUTE_SNAGGED_SHIFT, /* seconds for which walls have lately held it */
    ROUTE_NONE_WIDER = 1 << 6,                /* no wider route is open to it */
    ROUTE_BACKING = 1 << 7,                   /* it backs out to where a wider route can begin */
};

enum jam_flag {
    JAM_WATCHED = 1 << 0,  /* was seen to be held up, and its timer counts */
    JAM_FIRST = 1 << 1,    /* has run out of patience, and has nobody to wait for */
    JAM_MEMBER = 1 << 2,   /* has a part in a claim */
    JAM_STUCK = 1 << 3,    /* no claim has helped it */
    JAM_UNTOLD = 1 << 4,   /* and the event that says so is still to be raised */
    JAM_BESIDE = 1 << 5,   /* has arrived, and was last found rightly away from its very goal */
    JAM_SHUT_OUT = 1 << 6, /* has arrived in a gathering that reaches through a door */
};

/* A word for each part that keeps flags. Others read it, and change it through that part. */
typedef struct agent_flags {
    uint16_t errand; /* lib/people */
    uint16_t course; /* lib/walk */
    uint16_t route;  /* lib/navigation */
    uint16_t jam;    /* lib/jams */
} agent_flags;

/* Where it heads in this substep. The kernel then writes the next body over it. */
typedef struct course {
    float heading_x, heading_y;
    float speed, aim_distance, way_left;
    float keep_x, keep_y, keep_limit; /* a soft half-plane keep · v ≤ limit; all zeros for none */
} course;

static inline int32_t heading_signs(const course *c)
{
    return (int32_t)(c->heading_x * 127 + 127.5F) | (int32_t)(c->heading_y * 127 + 127.5F) << 8;
}

/* How long a walker has got no further. It means something only with JAM_WATCHED. */
typedef struct jam_timer {
    uint16_t x, y;    /* where the count began, in 1/16 m, modulo 4096 m */
    float way;        /* the way that it had left there */
    float best_way;   /* the least that it has had left, before any claim set it back */
    uint16_t ticks;   /* of JAM_TICK */
    uint16_t member;  /* with JAM_MEMBER, the index of its record */
    uint8_t rest;     /* ticks before it may claim again */
    uint8_t setbacks; /* claims that it has had a part in, since `best_way` */
    uint8_t failures; /* those of them that came to nothing */
    int8_t settled;   /* ticks for which it has been at its goal, or minus those pushed off it */
} jam_timer;

#endif
