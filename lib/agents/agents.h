/*
 * The agents of a world, as columns. What a step reads is by row, and rows are sorted by place in
 * every substep. The rest is by slot, which lasts as long as the agent. columns.c lists them all.
 */
#ifndef AGENTS_AGENTS_H
#define AGENTS_AGENTS_H

#include "agents/records.h"
#include "base/slots.h"
#include "perception/strips.h"

enum {
    MOST_AGENTS = 16000000
};

/* All zeros is nobody. */
typedef struct agents {
    body *bodies;
    walk_state *walk_states;
    orders *orders;
    agent_flags *flags;
    torso *torsos;   /* NULL until somebody needs one */
    course *courses; /* also the spare array, through which the sort moves the others */
    uint32_t rows;   /* in use, those who are gone included */
    uint32_t row_capacity;

    slots slots;
    uint32_t *row_of;
    vec2 *goals; /* exact, where the orders have ticks */
    uint64_t *user_data;
    uint32_t *seniorities; /* its place in `by_age` */
    uint32_t *anchors;     /* its shape in the site while it is fixed; else NO_SLOT */
    jam_timer *jam_timers;
    float *misalignments;  /* 1 - the `alignment` of quickest_heading; NULL until needed */
    uint32_t *itineraries; /* one more than the index of its itinerary, or zero; likewise */
    uint32_t slot_capacity;

    uint32_t *by_age; /* slots, oldest first, with NO_SLOT where one has gone */
    uint32_t age_count;

    strips index;
    box extent;   /* holds every centre, to within `drift` */
    float widest; /* the largest radius, as of the last sort and of changes since */
    bool layered; /* whether some would pass through others, likewise */
    double drift; /* no indexed body is further than this from where it was sorted */

    uint32_t twisting_models; /* a bit for each model whose agents turn sideways to pass */
} agents;

static inline uint32_t agents_count(const agents *crowd)
{
    return slots_used(&crowd->slots);
}

static inline vec2 row_position(const agents *crowd, uint32_t row)
{
    return (vec2){crowd->bodies[row].x * (double)METRES_PER_TICK + crowd->walk_states[row].rest_x,
                  crowd->bodies[row].y * (double)METRES_PER_TICK + crowd->walk_states[row].rest_y};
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

static inline crowd_intent row_intent(const agents *crowd, uint32_t row)
{
    return crowd->orders[row].choices & CHOICE_INTENT;
}

/* Whether the agent in a row needs a route now, or will when it is no longer held. */
static inline bool row_travels(const agents *crowd, uint32_t row)
{
    crowd_intent intent = row_intent(crowd, row);
    return (intent == CROWD_INTENT_GOAL || intent == CROWD_INTENT_EXITS) &&
           !(crowd->bodies[row].signs & (SIGN_GONE | SIGN_ARRIVED));
}

/* Such an agent has a torso record, even if it is a disc. */
static inline bool row_twists(const agents *crowd, uint32_t row)
{
    return crowd->twisting_models >> row_model(crowd, row) & 1U;
}

/* Half the narrowest gap that it can pass. */
static inline double row_clearance(const agents *crowd, uint32_t row)
{
    const body *b = &crowd->bodies[row];
    bool sideways = (b->signs & SIGN_CAPSULE) && crowd->torsos && row_twists(crowd, row);
    return sideways ? b->radius - crowd->torsos[row].half_length : b->radius;
}

crowd_agent_state row_state(const agents *crowd, uint32_t row);

/* The bodies from before the last move, row for row; valid until the next sort or reserve. */
static inline const body *agents_before(const agents *crowd)
{
    return (const body *)(const void *)crowd->courses;
}

/* The parallel stages of a substep leave a note by each row that its last stage must look at. */
enum {
    NOTE_NONE,
    NOTE_STATE,       /* it arrived, or lost or found its route */
    NOTE_BESIDE_GOAL, /* it is held up with its goal in reach */
    NOTE_GATHERING,   /* it has come up to someone who may be at its goal */
    NOTE_AREA         /* plus the slot of the area that it reached */
};

static inline uint32_t *agents_notes(const agents *crowd)
{
    return crowd->index.spare[0];
}

void agents_place(agents *crowd, uint32_t row, vec2 position);

/* Makes the agent stand, and come back to `home` when it has made room for others. */
void agents_halt(agents *crowd, uint32_t row, vec2 home);

/* It no longer makes for the spot where it was to stand. */
static inline void agents_stop_spreading(agents *crowd, uint32_t row)
{
    crowd->flags[row].course &= (uint16_t)~COURSE_SPREADING;
}

/* Others read a torso while its owner turns, so a new facing shows there only after this. */
static inline void agents_show_facing(agents *crowd, uint32_t row)
{
    crowd->torsos[row].facing_x = crowd->walk_states[row].facing_x;
    crowd->torsos[row].facing_y = crowd->walk_states[row].facing_y;
}

/* After the kernel: the next bodies, in which no centre has moved further, become the present. */
void agents_take_next_bodies(agents *crowd, double furthest);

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
