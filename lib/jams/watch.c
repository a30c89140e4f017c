#include "jams/watch.h"

#include "jams/members.h"

#define HELD_UP_SPEED 0.2F /* m/s */
#define SLOW_SPEED 0.5     /* m/s; slower people are given longer in proportion */
#define QUEUE_GAP 1.2      /* m within which one waits for another */
#define LAST_STEPS 1.5F    /* m */

/* In units of `patience`. */
#define LONGEST_DEFERENCE 6 /* for which it waits for those who go another way */
#define STUCK_AFTER 12

static const walking *manner_of(const jams *all, uint32_t row)
{
    return &all->walking[row_model(all->crowd, row)];
}

double watch_patiences(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    if (!(crowd->flags[row].jam & JAM_WATCHED))
        return 0;
    double speed =
        crowd->orders[row].speed * zones_speed_at(&all->ground->zones, row_position(crowd, row));
    return timer_of(crowd, row)->ticks * JAM_TICK * lesser(speed / SLOW_SPEED, 1) /
           manner_of(all, row)->patience;
}

static bool is_resting(const agents *crowd, uint32_t row)
{
    return (crowd->flags[row].jam & JAM_WATCHED) && timer_of(crowd, row)->rest;
}

static bool finds_routes(const agents *crowd, uint32_t row)
{
    return navigation_finds_routes(navigation_of(crowd->orders[row].choices));
}

bool watch_may_claim(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    return is_under_way(crowd, row) && (crowd->bodies[row].signs & SIGN_GOING) &&
           !member_in(all, row) && !is_resting(crowd, row) && finds_routes(crowd, row) &&
           !(crowd->flags[row].route & ROUTE_BACKING) &&
           manner_of(all, row)->right_of_way_range > 0;
}

/* By priority, then by the way left, then by slot: their own right of way, never a borrowed one. */
static bool precedes(const agents *crowd, uint32_t row, uint32_t other)
{
    int32_t tier = crowd->orders[row].choices & CHOICE_PRIORITY;
    int32_t other_tier = crowd->orders[other].choices & CHOICE_PRIORITY;
    if (tier != other_tier)
        return tier < other_tier;
    if (way_left(crowd, row) != way_left(crowd, other))
        return way_left(crowd, row) < way_left(crowd, other);
    return crowd->orders[row].slot < crowd->orders[other].slot;
}

/* Whether there is still something to hope for from waiting for the other. */
static bool waits_for(const jams *all, uint32_t row, uint32_t other, double patiences)
{
    const agents *crowd = all->crowd;
    if (member_in(all, other))
        return true;
    if (!is_under_way(crowd, other) || !precedes(crowd, other, row) || is_resting(crowd, other) ||
        (finds_routes(crowd, row) && !finds_routes(crowd, other)))
        return false;
    if (shares_goal(all, row, other) || watch_patiences(all, other) >= 1)
        return true;
    /* Someone who is stepping back onto its goal is no queue. */
    if (has_goal(crowd, other) && way_left(crowd, other) < LAST_STEPS)
        return false;
    uint32_t destination = crowd->orders[row].destination;
    return patiences < LONGEST_DEFERENCE ||
           (destination != NO_SLOT && destination == crowd->orders[other].destination) ||
           vec2_dot(heading_of(all, row), heading_of(all, other)) > 0;
}

static bool is_first(const jams *all, uint32_t row, double patiences)
{
    for (row_cursor c = rows_near(all->crowd, row, QUEUE_GAP); row_next(&c);)
        if (c.row != row && waits_for(all, row, c.row, patiences) &&
            is_beside(all, row, c.row, QUEUE_GAP))
            return false;
    return true;
}

static bool is_behind_someone_stuck(const jams *all, uint32_t row)
{
    const agents *crowd = all->crowd;
    for (row_cursor c = rows_near(crowd, row, QUEUE_GAP); row_next(&c);)
        if ((crowd->flags[c.row].jam & JAM_STUCK) && precedes(crowd, c.row, row) &&
            is_beside(all, row, c.row, QUEUE_GAP))
            return true;
    return false;
}

/* A long wait is not enough: the head of a queue that moves never waits long, or fails. */
static bool is_stuck(const jams *all, uint32_t row, double patiences)
{
    const jam_timer *timer = timer_of(all->crowd, row);
    if (timer->failures >= 2 || timer->setbacks >= MOST_SETBACKS)
        return true;
    return patiences >= STUCK_AFTER &&
           (is_behind_someone_stuck(all, row) ||
            (!finds_routes(all->crowd, row) && (all->crowd->flags[row].jam & JAM_FIRST)));
}

bool watch_walker(jams *all, uint32_t row)
{
    agents *crowd = all->crowd;
    uint16_t *flags = &crowd->flags[row].jam;
    const body *b = &crowd->bodies[row];
    bool is_slow = b->velocity_x * b->velocity_x + b->velocity_y * b->velocity_y <
                       HELD_UP_SPEED * HELD_UP_SPEED ||
                   (b->signs & SIGN_STALLED);
    /* Most are not held up, and their timers, which lie all over memory, are left unread. */
    if (!(*flags & JAM_WATCHED)) {
        if (is_slow && (b->signs & SIGN_GOING) && is_under_way(crowd, row))
            timer_start(crowd, row);
        return false;
    }
    if (*flags & JAM_MEMBER)
        return false;
    if (!is_under_way(crowd, row) || ((b->signs & SIGN_GOING) && !timer_count(crowd, row))) {
        *flags = 0;
        return false;
    }
    if (manner_of(all, row)->right_of_way_range == 0)
        return false;
    double patiences = watch_patiences(all, row);
    bool first = patiences >= 1 && is_first(all, row, patiences);
    *flags = (uint16_t)(first ? *flags | JAM_FIRST : *flags & ~JAM_FIRST);
    if (!(*flags & JAM_STUCK) && is_stuck(all, row, patiences)) {
        *flags |= JAM_STUCK | JAM_UNTOLD;
        all->has_news = true;
    }
    return first && (is_slow || patiences >= 3) && watch_may_claim(all, row);
}
