#include "jams/gathering.h"

/* The share of the ground that bodies cover in a full gathering. */
#define FULL 0.45
#define LONGEST_PUSH 2.0F /* s */

static vec2 goal_of(const agents *crowd, uint32_t row)
{
    return crowd->goals[crowd->orders[row].slot];
}

/* Whether the other has arrived, in the walker's way, at a goal too near its own for both. */
static bool is_there_first(const jams *all, uint32_t row, uint32_t other)
{
    const agents *crowd = all->crowd;
    double contact = crowd->bodies[row].radius + crowd->bodies[other].radius;
    segment link = {row_position(crowd, row), row_position(crowd, other)};
    vec2 goal = goal_of(crowd, row);
    return (crowd->bodies[other].signs & SIGN_ARRIVED) &&
           vec2_distance(link.a, link.b) < contact + GATHERING_GAP &&
           vec2_distance(goal, goal_of(crowd, other)) < contact &&
           vec2_distance(link.b, goal) < vec2_distance(link.a, goal) + contact &&
           site_is_clear(&all->ground->site, link, 0, WALLS_BUILT);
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

bool gathering_join(const jams *all, uint32_t row)
{
    agents *crowd = all->crowd;
    body *b = &crowd->bodies[row];
    vec2 position = row_position(crowd, row);
    vec2 goal = goal_of(crowd, row);
    double distance = vec2_distance(position, goal);
    /* Counting a large gathering is slow, and a few substeps more or less do not matter there. */
    if ((all->run->substeps + crowd->orders[row].slot) % (1 + (uint64_t)(distance / 2)))
        return false;
    bool met = false;
    box near = box_around(position, b->radius + crowd->widest + GATHERING_GAP);
    for (row_cursor c = agents_within(crowd, near); !met && row_next(&c);)
        met = is_there_first(all, row, c.row);
    float stalled = crowd->walk_states[row].progress.stalled;
    bool stuck = stalled >= LONGEST_PUSH || stalled < 0;
    if (!met || !(stuck || is_full_within(crowd, goal, distance, b->radius)))
        return false;
    agents_halt(crowd, row, position);
    b->signs |= SIGN_ARRIVED;
    return true;
}
