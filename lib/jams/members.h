/* What the files of this folder ask about people, and how someone joins and leaves a claim. */
#ifndef JAMS_MEMBERS_H
#define JAMS_MEMBERS_H

#include "jams/state.h"
#include "jams/timer.h"

static inline vec2 goal_of(const agents *crowd, uint32_t row)
{
    return crowd->goals[crowd->orders[row].slot];
}

static inline bool has_goal(const agents *crowd, uint32_t row)
{
    return row_intent(crowd, row) == CROWD_INTENT_GOAL;
}

/* Whether it has somewhere to go now, and a way there. */
static inline bool is_under_way(const agents *crowd, uint32_t row)
{
    return row_travels(crowd, row) && !(crowd->flags[row].errand & ERRAND_HELD) &&
           !(crowd->flags[row].course & COURSE_NO_ROUTE) && crowd->orders[row].speed > 0;
}

/* Fixed agents, and those whom the host steers, are never sent anywhere. */
static inline bool may_be_asked(const agents *crowd, uint32_t row)
{
    return row_intent(crowd, row) < CROWD_INTENT_VELOCITY &&
           !(crowd->bodies[row].signs & SIGN_FIXED);
}

static inline bool can_collide(const agents *crowd, uint32_t row, uint32_t other)
{
    uint32_t a = crowd->bodies[row].layers;
    uint32_t b = crowd->bodies[other].layers;
    return row != other && ((a >> 16 & b) | (b >> 16 & a)) != 0;
}

static inline bool is_in_sight(const jams *all, vec2 from, vec2 to)
{
    return site_is_clear(&all->ground->site, (segment){from, to}, 0, WALLS_BUILT);
}

/* for (row_cursor c = rows_near(...); row_next(&c);) meets everyone within `gap`, and some more. */
static inline row_cursor rows_near(const agents *crowd, uint32_t row, double gap)
{
    const body *b = &crowd->bodies[row];
    return agents_within(crowd, box_around(body_position(b), gap + b->radius + crowd->widest));
}

/* Whether another is within `gap` of the agent, with no wall between them. */
bool is_beside(const jams *all, uint32_t row, uint32_t other, double gap);

/* Whether both have goals that are too near for each to stand on its own, with no wall between. */
bool shares_goal(const jams *all, uint32_t row, uint32_t other);

/* Whether a body of this radius and a wide one of the crowd could not pass each other there. */
bool is_narrow(const jams *all, vec2 place, double radius);

/* The unit direction of its route; zero for one who stands. */
vec2 heading_of(const jams *all, uint32_t row);

/* NULL if it has no part in a claim. */
static inline member *member_in(const jams *all, uint32_t row)
{
    if (!(all->crowd->flags[row].jam & JAM_MEMBER))
        return NULL;
    return &all->members[timer_of(all->crowd, row)->member];
}

/* NO_SLOT once the agent has been removed, dismissed, or given a newer record. */
uint32_t member_row(const jams *all, const member *m);

/* Makes the record after the last one the agent's, in place of any that it had. */
void member_enlist(jams *all);
void member_set_role(const jams *all, member *m, member_role role);
void member_dismiss(const jams *all, const member *m);

/* Drops the records that are nobody's. The others keep their order. */
void members_tidy(jams *all);

#endif
