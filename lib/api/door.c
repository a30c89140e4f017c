#include "api/call.h"

static bool check_changes(call *c, const crowd_door_change *changes, size_t count, double period)
{
    if (count > 0 && !check_pointer(c, "changes", changes))
        return false;
    for (c->index = 0; c->index < count; c->index++) {
        double time = changes[c->index].time;
        if (!check_reserved(c, changes[c->index].reserved) ||
            !check_number(c, "time", time, 0, LATEST_TIME))
            return false;
        if (c->index > 0 && time <= changes[c->index - 1].time)
            return call_fail(c, CROWD_ERROR_ARGUMENT, "time is %g, no later than the one before",
                             time);
        if (period > 0 && time >= period)
            return call_fail(c, CROWD_ERROR_ARGUMENT, "time is %g, but the period is only %g", time,
                             period);
    }
    c->index = SIZE_MAX;
    return true;
}

crowd_status crowd_obstacle_set_schedule(crowd_world *world, crowd_obstacle obstacle,
                                         const crowd_door_change *changes, size_t count,
                                         double period)
{
    call c = call_begin(world);
    uint32_t slot;
    if (!check_obstacle(&c, "obstacle", obstacle, &slot) ||
        !check_count(&c, "count", count, 0, MOST_TIMETABLE_LINES) ||
        !(period == 0 || check_number(&c, "period", period, SHORTEST_PERIOD, LATEST_TIME)) ||
        !check_changes(&c, changes, count, period))
        return call_end(&c);
    if (count == 0)
        doors_forget(&world->circulation.doors, slot);
    else
        check_memory(
            &c, doors_schedule(&world->circulation.doors, slot, changes, (uint32_t)count, period));
    return call_end(&c);
}
