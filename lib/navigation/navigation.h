/* Which way each agent heads. Each navigation names a router, and may be handed on to others. */
#ifndef NAVIGATION_NAVIGATION_H
#define NAVIGATION_NAVIGATION_H

#include "navigation/berths.h"
#include "navigation/fields/fields.h"
#include "navigation/roadmap/planner.h"
#include "perception/clusters.h"

enum {
    NAVIGATION_COUNT = CROWD_NAVIGATION_ROADMAP + 1
};

/* In the order in which they are asked, when one declines. */
typedef enum router_id {
    ROUTER_FIELDS,
    ROUTER_ROADMAP,
    ROUTER_STRAIGHT,
    ROUTER_COUNT
} router_id;

/* Floats only. */
typedef struct navigation_settings {
    field_rules field;
    quickest_rules quickest;
    planning planning;
    clustering clustering;
} navigation_settings;

/* With offsets within navigation_settings. It ends with a row of zeros. */
extern const parameter_group navigation_parameters[];

typedef struct navigation {
    const runtime *run;
    const surfaces *ground;
    agents *crowd;
    const navigation_settings *settings;

    field_set fields;
    planner planner;
    berths berths;
    clusters clusters;
    void *states[ROUTER_COUNT];
} navigation;

void navigation_init(navigation *all, const runtime *run, surfaces *ground, agents *crowd,
                     const navigation_settings *settings);

/* Each passes on to every router: see `router`. */
bool navigation_prepare(navigation *all, double dt);
void navigation_update(navigation *all, double dt);
void navigation_forget(navigation *all, uint32_t slot);
void navigation_validate(const navigation *all);
void navigation_release(navigation *all);

/* Never ROUTE_DECLINED. */
route_answer navigation_steer(const navigation *all, const traveller *who, steering *way);

/* Once the courses are set: leads people round knots of others. */
void navigation_deflect(navigation *all, double dt);

/* Whether there is nothing to plan round, so that the way to any goal is straight. */
static inline bool navigation_is_open_plane(const navigation *all)
{
    return !all->planner.active;
}

/* Whether people with one goal share it as a destination under this navigation. */
bool navigation_shares_goals(crowd_navigation chosen);

/* Whether it finds a way round walls, and so promises that the agent will arrive. */
bool navigation_finds_routes(crowd_navigation chosen);

#endif
