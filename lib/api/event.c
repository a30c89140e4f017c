#include "api/call.h"

crowd_status crowd_world_get_event_count(const crowd_world *world, size_t *count)
{
    call c = call_begin(world);
    if (check_pointer(&c, "count", count))
        *count = world->events.count;
    return call_end(&c);
}

/* The delay is a float, so one within its rounding of the end of the step is that end. */
static double time_of(const crowd_world *world, const event *e)
{
    bool at_end = e->delay == (float)(world->run.time - world->events.start);
    return at_end ? world->run.time : world->events.start + e->delay;
}

crowd_status crowd_world_get_events(const crowd_world *world, size_t first, size_t count,
                                    crowd_event *events, size_t size)
{
    call c = call_begin(world);
    if (call_ok(&c) && check_number(&c, "first", (double)first, 0, world->events.count) &&
        check_number(&c, "count", (double)count, 0, (double)(world->events.count - first)) &&
        check_result_size(&c, size, SIZE_THROUGH(crowd_event, user_data)) && count &&
        check_pointer(&c, "events", events)) {
        for (size_t i = 0; i < count; i++) {
            const event *e = &world->events.items[first + i];
            crowd_event out = {e->type, 0, time_of(world, e), e->agent, e->subject, e->user_data};
            result_write((char *)events + i * size, size, &out, sizeof out);
        }
    }
    return call_end(&c);
}
