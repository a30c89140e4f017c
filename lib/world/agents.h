/*
 * The agents of a world. What a step reads is in rows of 32-byte records, re-sorted by place every
 * substep; the rest is by slot, which lasts as long as the agent.
 */
#ifndef WORLD_AGENTS_H
#define WORLD_AGENTS_H

#include "base/slots.h"
#include "perception/strips.h"

#include <crowd/agent.h>

/* The most that a host may ask for, or a zone give, in m/s. */
#define FASTEST 100.0

/* What an agent alone knows of itself, and the kernel renews. */
typedef struct self {
    float rest_x, rest_y; /* true position - ticks, in metres */
    float facing_x, facing_y;
    float energy, energy_rest; /* their sum, so that small steps are not lost in a long life */
    union {
        struct {
            float stalled;  /* seconds without any; negative while it lets others go first */
            float best_way; /* the least way left so far */
        } progress;         /* with SIGN_GOING */
        struct {
            int32_t x, y;
        } home; /* without: where it stands and returns to, in ticks */
    };
} self;

/* A field of several bits has a mask and a shift. */
enum control {
    CONTROL_INTENT = 7, /* a crowd_intent; EXITS stands for any set of areas */
    CONTROL_NAVIGATION_SHIFT = 3,
    CONTROL_NAVIGATION =
        7 << CONTROL_NAVIGATION_SHIFT, /* a crowd_navigation, as the host gave it */
    CONTROL_PRIORITY_SHIFT = 6,
    CONTROL_PRIORITY = 15 << CONTROL_PRIORITY_SHIFT, /* 7 - priority */
    CONTROL_HELD = 1 << 10,                          /* keeps its destination, but waits */
    CONTROL_NO_ROUTE = 1 << 11,
    CONTROL_REACHED = 1 << 12,      /* is in one of its destination's areas, and that is no exit */
    CONTROL_TOLD_ARRIVED = 1 << 13, /* what events have said so far */
    CONTROL_TOLD_NO_ROUTE = 1 << 14,
    CONTROL_UNFACED = 1 << 15,       /* will face the way that it first heads */
    CONTROL_OWN_TOP_SPEED = 1 << 16, /* the top speed does not follow the speed */
    CONTROL_NEW = 1 << 17,         /* has not been through a substep: it sets off in full stride */
    CONTROL_IN_THE_OPEN = 1 << 18, /* the roadmap sees no wall near its way ahead */
    CONTROL_SPREADING = 1 << 19,   /* will stand, but first walks straight to `aim` */
    CONTROL_OPTIONS_SHIFT = 20,
    CONTROL_OPTIONS = 0x7f << CONTROL_OPTIONS_SHIFT, /* the model's choices for this agent */
    CONTROL_RETREATING = 1 << 27, /* clears a narrow passage by walking out of it */
    CONTROL_CLEARING = 1 << 28,   /* keeps out of the way of an impasse for a while */
    CONTROL_PAUSED = 1 << 29,     /* and meanwhile does not walk on */
    CONTROL_WATCHED = 1 << 30,    /* was seen to be held up, and its vigil counts */
    CONTROL_MAKING_WAY = CONTROL_RETREATING | CONTROL_CLEARING | CONTROL_PAUSED,
};

/* What the host chose. */
typedef struct traits {
    union {
        struct {
            int32_t x, y;
        } place; /* ticks: the goal */
        struct {
            float x, y;
        } velocity; /* when the host steers or drives it */
    } aim;
    float speed, top_speed, walking_cost;
    int32_t control;
    uint32_t slot;
    uint32_t destination; /* NO_SLOT unless it heads for areas, or for a goal by a field */
} traits;

/* What routing tells the kernel. The kernel then writes the next body over it. */
typedef struct course {
    float heading_x, heading_y;
    float speed, aim_distance, way_left;
    float keep_x, keep_y, keep_limit; /* a soft half-plane keep · v ≤ limit; all zeros for none */
} course;

static inline int32_t heading_signs(const course *c)
{
    return (int32_t)(c->heading_x * 127 + 127.5F) | (int32_t)(c->heading_y * 127 + 127.5F) << 8;
}

/* How long a walker has been about one spot. With CONTROL_CLEARING, the spot is what it moves away
 * from. */
typedef struct vigil {
    uint16_t x, y; /* in 1/16 m, modulo 4096 m */
    float seconds; /* with CONTROL_CLEARING, minus those that are left of it */
} vigil;

/* What a step seldom needs. */
typedef struct dossier {
    vec2 goal;
    uint64_t user_data;
    uint32_t seniority; /* its place in `by_age` */
    uint32_t shape;     /* in the site, while it is fixed and stands; else NO_SLOT */
    vigil vigil;
} dossier;

/* All zeros is nobody. */
typedef struct agents {
    body *bodies;
    self *selves;
    traits *traits;
    torso *torsos;   /* NULL until somebody needs one */
    course *courses; /* the spare array, through which the others rotate */
    uint32_t rows;   /* in use, those who are gone included */
    uint32_t row_capacity;

    slots slots;
    uint32_t *row_of; /* by slot */
    dossier *dossiers;
    uint32_t slot_capacity;

    uint32_t *by_age; /* slots, oldest first, with NO_SLOT where one has gone */
    uint32_t age_count;

    strips index;
    box extent;   /* holds every centre, to within `drift` */
    float widest; /* the largest radius, as of the last sort and of changes since */
    bool layered; /* whether some would pass through others, likewise */
    double drift; /* no indexed body is further than this from where it was sorted */
} agents;

static inline uint32_t agents_count(const agents *crowd)
{
    return slots_used(&crowd->slots);
}

static inline vec2 row_position(const agents *crowd, uint32_t row)
{
    return (vec2){crowd->bodies[row].x * (double)METRES_PER_TICK + crowd->selves[row].rest_x,
                  crowd->bodies[row].y * (double)METRES_PER_TICK + crowd->selves[row].rest_y};
}

static inline vec2 row_velocity(const agents *crowd, uint32_t row)
{
    return (vec2){crowd->bodies[row].velocity_x, crowd->bodies[row].velocity_y};
}

static inline crowd_model row_model(const agents *crowd, uint32_t row)
{
    return (crowd->bodies[row].signs & SIGN_MODEL) >> SIGN_MODEL_SHIFT;
}

static inline bool row_is_gone(const agents *crowd, uint32_t row)
{
    return crowd->bodies[row].signs & SIGN_GONE;
}

/* Half the narrowest gap that it can pass: only a manoeuvring capsule turns sideways. */
static inline double row_clearance(const agents *crowd, uint32_t row)
{
    const body *b = &crowd->bodies[row];
    bool twists = (b->signs & SIGN_CAPSULE) && crowd->torsos &&
                  row_model(crowd, row) == CROWD_MODEL_MANOEUVRE;
    return twists ? b->radius - crowd->torsos[row].half_length : b->radius;
}

/* Never CROWD_NAVIGATION_DEFAULT. */
static inline crowd_navigation navigation_of(int32_t control)
{
    crowd_navigation chosen = (control & CONTROL_NAVIGATION) >> CONTROL_NAVIGATION_SHIFT;
    if (chosen != CROWD_NAVIGATION_DEFAULT)
        return chosen;
    return (control & CONTROL_INTENT) == CROWD_INTENT_EXITS ? CROWD_NAVIGATION_SHORTEST
                                                            : CROWD_NAVIGATION_ROADMAP;
}

/* The bodies from before the last move, row for row; valid until the next sort or reserve. */
static inline const body *agents_before(const agents *crowd)
{
    return (const body *)(const void *)crowd->courses;
}

crowd_agent_state row_state(const agents *crowd, uint32_t row);

/* Makes room for `extra` more, and for capsules if asked. Rows may move, but keep their order. */
bool agents_reserve(agents *crowd, const allocator *memory, size_t extra, bool capsules);

/* Makes room for the agents whose slots have just been loaded. */
bool agents_reserve_loaded(agents *crowd, const allocator *memory);
void agents_release(agents *crowd, const allocator *memory);

/* Takes a slot and a row of zeros for it, and returns the row. Then call agents_place. */
uint32_t agents_append(agents *crowd);
void agents_place(agents *crowd, uint32_t row, vec2 position);

/* Makes the agent stand, and come back to `home` when it has made room for others. */
void agents_halt(agents *crowd, uint32_t row, vec2 home);
void agents_drop(agents *crowd, uint32_t row);

/* Afterwards no row is gone, and all are indexed. */
void agents_sort(agents *crowd, const jobs *crew);

/* for (row_cursor c = agents_within(crowd, b); row_next(&c);) use(c.row); ascending, none gone. */
typedef struct row_cursor {
    uint32_t row;
    const agents *crowd;
    box bounds;
    uint32_t entry, last_strip, low, high;
    row_range range;
    bool indexed;
} row_cursor;

row_cursor agents_within(const agents *crowd, box bounds);
bool row_next(row_cursor *cursor);

#endif
