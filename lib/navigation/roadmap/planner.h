/* Roadmap navigation: who needs a search and when, and the paths that agents keep between them. */
#ifndef NAVIGATION_ROADMAP_PLANNER_H
#define NAVIGATION_ROADMAP_PLANNER_H

#include "navigation/roadmap/path.h"
#include "navigation/roadmap/planning.h"
#include "navigation/roadmap/traffic.h"
#include "navigation/router.h"

typedef enum plan_kind {
    PLAN_UNKNOWN,  /* it has not been looked at since it was last sent somewhere */
    PLAN_WAITING,  /* it has asked for a route */
    PLAN_STRAIGHT, /* nothing is in its way */
    PLAN_PATH,
    PLAN_LOST,
    PLAN_KINDS,
} plan_kind;

/* The queues, from the most pressing. */
typedef enum plan_need {
    NEED_FIRST,  /* it has a new destination or is in a new place */
    NEED_REPAIR, /* its way may be shut, or one may have opened for somebody lost */
    NEED_BETTER, /* its way is open, but another may be cheaper */
    NEED_NOTHING,
} plan_need;

/* All zeros is a new agent. */
typedef struct plan {
    uint32_t place; /* of its path in the pool */
    uint8_t kind, need;
    uint8_t switches; /* times that it has changed its mind in this jam */
    uint8_t endured;  /* the delay at its last search, fading: 8 √(metres) */
} plan;

/* Changes to walls and zones that the plans have yet to answer to. */
typedef struct news {
    box where;
    uint32_t changes; /* up to one more than the site's log holds */
} news;

typedef struct planner {
    const runtime *run;
    const surfaces *ground;
    agents *crowd; /* of which it writes the route flags */
    const planning *settings;
    /* Whether an agent on its way is left to this router, by its navigation or by another router.
     */
    bool (*is_left_to_it)(const void *context, uint32_t row);
    const void *context;

    /* Saved. All zeros, from here on, is a new world. */
    plan *plans; /* by slot; none until there is something to plan round */
    path_pool pool;
    traffic traffic;
    uint32_t cursors[NEED_NOTHING]; /* each queue is served in turn by slot, from here */
    double clock;
    news unheard; /* what a snapshot brought, and what followed the revisions below */
    uint64_t site_heard, zones_heard;

    /* Set when a step is prepared. */
    bool active;         /* false: there is nothing to plan round, and everybody goes straight */
    bool step_begun;     /* its first substep has been updated */
    uint32_t slot_limit; /* agents in later slots were added during the step, and wait */
    uint32_t classes;    /* a bit for each graph that is up to date */
    uint32_t pool_limit; /* searches stop for this step when the pool is used up to here */
    uint32_t people;     /* for whom the traffic has room */

    /* Set every substep. Timers are fractions of 2^32, to which each agent adds its own phase. */
    double dt;
    uint32_t look_time, look_advance, review_time, review_advance;

    /* Derived. */
    uint32_t plan_capacity, edition;
    traffic_rules rules; /* under which this edition of the prices was made */
    roadmap maps[ROADMAP_CLASSES];
    route_search search;
    landmarks marks, spare_marks;
    uint64_t marked; /* a digest of the areas and zones that `marks` came from */
} planner;

/* The router of the `roadmap` navigation. It declines everybody unless `active`. */
extern const router roadmap_router;

/* Loading is into a new planner. It is false when out of memory; bad data fails the reader. */
void planner_save(const planner *p, writer *out);
bool planner_load(planner *p, reader *in);

/* The point numbered `index` of those that the agent will pass; false from the end on. */
bool planner_waypoint(const planner *p, const traveller *who, uint32_t index, vec2 *point);

/* The rest is shared by the planner's own files. */

bool planner_prepare(void *state, double dt);
void planner_update(void *state, double dt);
route_answer planner_steer(void *state, const traveller *who, steering *result);
void planner_forget(void *state, uint32_t slot);

/* Whether the agent in a row is on its way, by the roadmap or by a field that has declined. */
bool planner_routes(const planner *p, uint32_t row);
news planner_news(const planner *p);
void planner_set_kind(planner *p, plan *mine, plan_kind kind);
area_set planner_areas(const planner *p, const traveller *who);

static inline bool heads_for_areas(const places *all, const traveller *who)
{
    return who->destination != NO_SLOT && !all->destinations[who->destination].is_point;
}

/* Sets or clears ROUTE_IN_THE_OPEN. */
void planner_note_ground(planner *p, const traveller *who);

/* What ways cost now: with and without the traffic. */
typedef struct tariff {
    prices live, calm;
} tariff;

tariff planner_tariff(const planner *p);
follower planner_follower(const planner *p, const traveller *who, const tariff *costs);

/* Of the rest of the way, for an agent who goes straight or has a path. */
double planner_price(const planner *p, const traveller *who, const prices *costs);

/* What another way must save before the agent takes it, in metres of free walking. */
double planner_switch_gain(const planner *p, const plan *mine);

#endif
