#include "people/events.h"

#include "base/assertion.h"

/* One place is always kept free, for the event that says that there was no room. */
bool events_reserve(events *log, size_t count)
{
    return RESERVE(&log->run->memory, log->items, log->capacity, count + 1);
}

void events_begin_step(events *log)
{
    log->count = 0;
    log->start = log->run->time;
}

void events_raise_earlier(events *log, crowd_event_type type, uint32_t slot, uint64_t subject,
                          double seconds)
{
    ASSERT(log->capacity > 0);
    if (log->count == log->capacity) {
        log->items[log->count - 1].subject++;
        return;
    }
    event raised = {type, (float)greater(0, log->run->time - log->start - seconds), 0, subject, 0};
    if (!events_reserve(log, log->count + 1)) {
        raised = (event){CROWD_EVENT_OVERFLOW, raised.delay, 0, 1, 0};
    } else if (slot != NO_SLOT) {
        raised.agent = runtime_handle(log->run, &log->crowd->slots, slot, HANDLE_AGENT);
        raised.user_data = log->crowd->user_data[slot];
    }
    log->items[log->count++] = raised;
}

void events_raise(events *log, crowd_event_type type, uint32_t slot, uint64_t subject)
{
    events_raise_earlier(log, type, slot, subject, 0);
}

void events_release(events *log)
{
    memory_release(&log->run->memory, log->items);
}

static void write_handle(const events *log, uint64_t handle, writer *out)
{
    write_u64(out, out->hashing && handle ? slots_unsalted(handle, log->run->identity) : handle);
}

void events_save(const events *log, writer *out)
{
    write_double(out, log->start);
    write_u32(out, log->count);
    for (uint32_t i = 0; i < log->count; i++) {
        write_u32(out, (uint32_t)log->items[i].type);
        write_float(out, log->items[i].delay);
        write_handle(log, log->items[i].agent, out);
        write_handle(log, log->items[i].subject, out);
        write_user_data(out, log->items[i].user_data);
    }
}

bool events_load(events *log, reader *in)
{
    log->start = read_double(in, 0, log->run->time);
    uint32_t count = read_count(in, sizeof(event));
    if (!RESERVE(&log->run->memory, log->items, log->capacity, count))
        return false;
    for (; log->count < count; log->count++) {
        event *loaded = &log->items[log->count];
        loaded->type = (crowd_event_type)read_below(in, INT32_MAX);
        loaded->delay = read_float(in, 0, 11);
        loaded->agent = read_u64(in);
        loaded->subject = read_u64(in);
        loaded->user_data = read_u64(in);
    }
    return true;
}
