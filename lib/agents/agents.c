#include "agents/agents.h"

#include "geometry/polygon.h"

crowd_agent_state row_state(const agents *crowd, uint32_t row)
{
    if (crowd->flags[row].errand & ERRAND_HELD)
        return CROWD_AGENT_WAITING;
    if (row_intent(crowd, row) == CROWD_INTENT_STAND)
        return CROWD_AGENT_STANDING;
    if (crowd->bodies[row].signs & SIGN_ARRIVED)
        return CROWD_AGENT_ARRIVED;
    if (crowd->flags[row].course & COURSE_NO_ROUTE)
        return CROWD_AGENT_NO_ROUTE;
    return crowd->flags[row].jam & JAM_STUCK ? CROWD_AGENT_STUCK : CROWD_AGENT_WALKING;
}

void agents_place(agents *crowd, uint32_t row, vec2 position)
{
    body *b = &crowd->bodies[row];
    if (row < crowd->index.rows)
        crowd->drift += vec2_distance(body_position(b), position) + METRES_PER_TICK;
    b->x = ticks_of(position.x);
    b->y = ticks_of(position.y);
    vec2 rest = vec2_sub(position, body_position(b));
    crowd->walk_states[row].rest_x = (float)rest.x;
    crowd->walk_states[row].rest_y = (float)rest.y;
    crowd->extent = box_union(crowd->extent, box_around(position, METRES_PER_TICK));
}

void agents_halt(agents *crowd, uint32_t row, vec2 home)
{
    crowd->bodies[row].signs &= ~(SIGN_GOING | SIGN_STALLED);
    crowd->walk_states[row].home.x = ticks_of(home.x);
    crowd->walk_states[row].home.y = ticks_of(home.y);
}

void agents_take_next_bodies(agents *crowd, double furthest)
{
    void *before = crowd->bodies;
    crowd->bodies = (void *)crowd->courses;
    crowd->courses = before;
    crowd->drift = greater(crowd->drift, furthest + METRES_PER_TICK);
    for (uint32_t row = 0; crowd->torsos && row < crowd->rows; row++)
        agents_show_facing(crowd, row);
}

static int32_t ticks_within_reach(double metres)
{
    return ticks_of(clamped(metres, -WORLD_REACH - 1, WORLD_REACH + 1));
}

row_cursor agents_within(const agents *crowd, box bounds)
{
    box sorted = box_grown(bounds, crowd->drift + METRES_PER_TICK);
    return (row_cursor){
        .crowd = crowd,
        .bounds = bounds,
        .entry = strips_entry_from(&crowd->index, strip_of(ticks_within_reach(sorted.low.y))),
        .last_strip = strip_of(ticks_within_reach(sorted.high.y)),
        .low = column_of(ticks_within_reach(sorted.low.x)),
        .high = column_of(ticks_within_reach(sorted.high.x)),
        .indexed = true};
}

bool row_next(row_cursor *cursor)
{
    const agents *crowd = cursor->crowd;
    const strips *index = &crowd->index;
    for (;;) {
        while (cursor->range.begin < cursor->range.end) {
            cursor->row = cursor->range.begin++;
            if (box_contains(cursor->bounds, row_position(crowd, cursor->row)) &&
                !row_is_gone(crowd, cursor->row))
                return true;
        }
        if (!cursor->indexed)
            return false;
        cursor->indexed = cursor->entry < index->entry_count &&
                          index->entries[cursor->entry].strip <= cursor->last_strip;
        cursor->range = cursor->indexed
                            ? strips_find(index, cursor->entry++, cursor->low, cursor->high)
                            : (row_range){index->rows, crowd->rows};
    }
}
