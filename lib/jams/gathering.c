#include "jams/gathering.h"

#include "jams/members.h"
#include "jams/watch.h"
#include "surfaces/sight.h"

/* The share of the ground that bodies cover in a full gathering. */
#define FULL 0.45
#define LONGEST_PUSH 2.0F /* s */
#define SHUT_OUT_AFTER 4  /* patiences for which the first at a door tries to push in */
#define FAR_FROM_GOAL 1.0 /* m */
#define WIDEST_DOOR 2.5   /* m */
#define AT_GOAL_GAP 0.1   /* m between a body and its goal, within which it is still there */
#define IN_CROWD_GAP 0.8  /* m to the next of its gathering, likewise */

enum {
    STRAYING_TICKS = 6, /* that it has to come back by itself, on open ground */
    SETTLING_TICKS = 20 /* at its goal, before it is no longer watched */
};

static double distance_to_goal(const agents *crowd, uint32_t row)
{
    return vec2_distance(row_position(crowd, row), goal_of(crowd, row));
}

static void arrive_here(agents *crowd, uint32_t row, uint16_t flags)
{
    agents_halt(crowd, row, row_position(crowd, row));
    crowd->bodies[row].signs |= SIGN_ARRIVED;
    crowd->flags[row].jam = (uint16_t)((crowd->flags[row].jam & JAM_WATCHED) | flags);
}

bool gathering_stop_beside(const jams *all, uint32_t row)
{
    agents *crowd = all->crowd;
    /* A route to a goal where no body fits ends beside it. */
    bool route_ends =
        navigation_finds_routes(navigation_of(crowd->orders[row].choices)) &&
        crowd->walk_states[row].progress.best_way < crowd->bodies[row].radius + AT_GOAL_GAP;
    if (!route_ends && !is_in_sight(all, row_position(crowd, row), goal_of(crowd, row)))
        return false;
    arrive_here(crowd, row, 0);
    return true;
}

/* Whether the other is in the walker's way, and at the walker's goal for good. */
static bool is_there_first(const jams *all, uint32_t row, uint32_t other)
{
    const agents *crowd = all->crowd;
    double contact = crowd->bodies[row].radius + crowd->bodies[other].radius;
    vec2 there = row_position(crowd, other);
    vec2 goal = goal_of(crowd, row);
    double distance = vec2_distance(there, goal);
    if (crowd->bodies[other].signs & SIGN_ARRIVED) {
        bool is_nearer = distance < distance_to_goal(crowd, row) + contact ||
                         (crowd->flags[other].jam & JAM_SHUT_OUT) ||
                         (crowd->flags[row].jam & JAM_FIRST);
        if (is_nearer && is_beside(all, row, other, GATHERING_GAP) && shares_goal(all, row, other))
            return true;
    }
    return !may_be_asked(crowd, other) && !(crowd->bodies[other].signs & SIGN_GOING) &&
           distance < contact && is_beside(all, row, other, GATHERING_GAP) &&
           is_in_sight(all, there, goal);
}

typedef enum company {
    NOBODY,
    GATHERED,
    SHUT_OUT /* one of them has found no room on the goal's side of a door or corner */
} company;

static company company_of(const jams *all, uint32_t row)
{
    company found = NOBODY;
    for (row_cursor c = rows_near(all->crowd, row, GATHERING_GAP); row_next(&c);) {
        if (!is_there_first(all, row, c.row))
            continue;
        if (all->crowd->flags[c.row].jam & JAM_SHUT_OUT)
            return SHUT_OUT;
        found = GATHERED;
    }
    return found;
}

bool gathering_is_reached(const jams *all, uint32_t row)
{
    return has_goal(all->crowd, row) && company_of(all, row) != NOBODY;
}

static bool is_full_within(const agents *crowd, vec2 goal, double distance, double radius)
{
    double lacking = FULL * (distance - radius) * (distance - radius);
    for (row_cursor c = agents_within(crowd, box_around(goal, distance));
         lacking > 0 && row_next(&c);) {
        const body *b = &crowd->bodies[c.row];
        vec2 offset = vec2_sub(body_position(b), goal);
        if ((b->signs & SIGN_ARRIVED) && vec2_dot(offset, offset) < distance * distance)
            lacking -= b->radius * b->radius;
    }
    return lacking <= 0;
}

/* Whether the straight line to the goal passes no wall, and no gap narrower than the goal's own. */
static bool is_in_same_room(const site *walls, vec2 position, vec2 goal)
{
    vec2 near_goal = vec2_along(goal, vec2_unit(vec2_sub(position, goal)), 0.01);
    double width =
        2 * sight_width(sight_along(walls, (segment){position, near_goal}, WIDEST_DOOR / 2));
    if (width >= WIDEST_DOOR)
        return true;
    leeway at_goal = sight_along(
        walls, (segment){near_goal, vec2_along(near_goal, vec2_sub(near_goal, goal), 1)},
        WIDEST_DOOR / 2);
    return width > 0 && width > 0.8 * 2 * sight_width(at_goal);
}

bool gathering_join(const jams *all, uint32_t row)
{
    agents *crowd = all->crowd;
    double distance = distance_to_goal(crowd, row);
    /* Counting a large gathering is slow, and a few substeps more or less do not matter there. */
    if ((all->run->substeps + crowd->orders[row].slot) % (1 + (uint64_t)(distance / 2)))
        return false;
    company met = company_of(all, row);
    if (met == NOBODY)
        return false;
    timer_start(crowd, row);
    vec2 goal = goal_of(crowd, row);
    double patiences = watch_patiences(all, row);
    bool is_held_up = crowd->walk_states[row].progress.stalled >= LONGEST_PUSH || patiences >= 1;
    bool is_inside = is_in_same_room(&all->ground->site, row_position(crowd, row), goal);
    bool joins = met == SHUT_OUT
                     ? is_held_up
                     : patiences >= SHUT_OUT_AFTER && (crowd->flags[row].jam & JAM_FIRST);
    if (is_inside)
        joins = is_held_up || is_full_within(crowd, goal, distance, crowd->bodies[row].radius);
    if (joins)
        arrive_here(crowd, row, is_inside ? JAM_BESIDE : JAM_BESIDE | JAM_SHUT_OUT);
    return joins;
}

static bool is_still_there(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    vec2 place = goal_of(crowd, row);
    make_room(&all->ground->site, &place, row_clearance(crowd, row));
    vec2 here = row_position(crowd, row);
    double radius = crowd->bodies[row].radius;
    double gap = vec2_distance(here, place) - radius;
    /* A gathering may close in a ring round its goal, and then nobody is nearer than these. */
    bool is_innermost = gap < radius + AT_GOAL_GAP && is_in_sight(all, here, place);
    if (is_innermost && gap < AT_GOAL_GAP)
        return true;
    double distance = distance_to_goal(crowd, row);
    for (row_cursor c = rows_near(crowd, row, IN_CROWD_GAP); row_next(&c);) {
        bool is_nearer =
            vec2_distance(row_position(crowd, c.row), goal_of(crowd, row)) < distance ||
            (crowd->flags[row].jam & JAM_SHUT_OUT);
        bool is_in_ring =
            is_innermost && c.row != row && (crowd->bodies[c.row].signs & SIGN_ARRIVED);
        bool is_company = shares_goal(all, row, c.row)
                              ? is_nearer || is_in_ring
                              : is_nearer && is_there_first(all, row, c.row);
        if (is_company && is_beside(all, row, c.row, IN_CROWD_GAP))
            return true;
    }
    return false;
}

void gathering_keep(const jams *all, uint32_t row)
{
    agents *crowd = all->crowd;
    body *b = &crowd->bodies[row];
    uint16_t *flags = &crowd->flags[row].jam;
    *flags &= JAM_WATCHED | JAM_MEMBER | JAM_BESIDE | JAM_SHUT_OUT;
    /* The goal in ticks lies beside the body in memory, and most who have arrived are on it. */
    const orders *told = &crowd->orders[row];
    vec2 offset = {(double)told->aim.place.x - b->x, (double)told->aim.place.y - b->y};
    bool is_off = vec2_length(offset) * METRES_PER_TICK >= b->radius + AT_GOAL_GAP;
    bool was_moved = (b->signs & SIGN_DISPLACED) || (is_off && !(*flags & JAM_BESIDE));
    if (was_moved)
        timer_start(crowd, row);
    if (!(*flags & JAM_WATCHED))
        return;
    jam_timer *timer = timer_of(crowd, row);
    timer->failures = timer->rest = 0;
    *flags &= (uint16_t)~JAM_BESIDE;
    if (!was_moved || (b->signs & SIGN_FIXED) || is_still_there(all, row)) {
        *flags |= is_off ? JAM_BESIDE : 0;
        if (timer->settled >= SETTLING_TICKS)
            *flags &= (uint16_t)~JAM_WATCHED;
        else
            timer->settled = (int8_t)(timer->settled < 0 ? 1 : timer->settled + 1);
    } else if (timer->settled <= -STRAYING_TICKS ||
               distance_to_goal(crowd, row) > b->radius + FAR_FROM_GOAL ||
               is_narrow(all, row_position(crowd, row), b->radius)) {
        b->signs &= ~SIGN_ARRIVED;
        *flags &= (uint16_t)~JAM_SHUT_OUT;
    } else {
        timer->settled = (int8_t)(timer->settled > 0 ? -1 : timer->settled - 1);
    }
}
