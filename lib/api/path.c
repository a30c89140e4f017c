#include "api/call.h"

#include <crowd/path.h>

crowd_status crowd_agent_get_path(const crowd_world *world, crowd_agent agent, crowd_vec2 *points,
                                  size_t capacity, size_t *count)
{
    call c = call_begin(world);
    uint32_t slot;
    if (!check_agent(&c, "agent", agent, &slot) || !check_pointer(&c, "count", count) ||
        (capacity && !check_pointer(&c, "points", points)))
        return call_end(&c);
    *count = 0;
    uint32_t row = world->agents.row_of[slot];
    traveller who = traveller_in(&world->agents, row);
    vec2 point;
    for (uint32_t i = 0; row_travels(&world->agents, row) &&
                         planner_waypoint(&world->navigation.planner, &who, i, &point);
         i++) {
        if (i == 0 && capacity)
            points[0] = call_outward(&c, who.position);
        if (i + 1 < capacity)
            points[i + 1] = call_outward(&c, point);
        *count = (size_t)i + 2;
    }
    return call_end(&c);
}
