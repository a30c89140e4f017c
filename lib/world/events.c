#include "world/events.h"

#include "world/gathering.h"
#include "world/people.h"

enum {
    ROWS_PER_JOB = 2048
};

void events_raise_earlier(crowd_world *world, crowd_event_type type, uint32_t slot,
                          uint64_t subject, double seconds)
{
    events *log = &world->events;
    event raised = {type, (float)greater(0, world->time - log->start - seconds), 0, subject, 0};
    if (slot != NO_SLOT) {
        raised.agent = world_agent_handle(world, slot);
        raised.user_data = world->agents.dossiers[slot].user_data;
    }
    if (log->count < log->capacity)
        log->items[log->count++] = raised;
}

void events_raise(crowd_world *world, crowd_event_type type, uint32_t slot, uint64_t subject)
{
    events_raise_earlier(world, type, slot, subject, 0);
}

static void note_areas(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const crowd_world *world = context;
    const agents *crowd = &world->agents;
    for (uint32_t row = begin; row < end; row++) {
        const traits *t = &crowd->traits[row];
        if ((t->control & (CONTROL_INTENT | CONTROL_HELD | CONTROL_REACHED)) != CROWD_INTENT_EXITS)
            continue;
        segment path = {body_position(&agents_before(crowd)[row]), row_position(crowd, row)};
        /* Routes go by the chest, but a whole torso may not get so far into a corner. */
        const body *b = &crowd->bodies[row];
        double clearance = b->signs & SIGN_STALLED ? b->radius : row_clearance(crowd, row);
        uint32_t reached =
            places_reached(&world->places, &world->site,
                           &world->places.destinations[t->destination], path, clearance);
        if (reached != NO_SLOT)
            events_notes(crowd)[row] = NOTE_AREA + reached;
    }
}

static void report_area(crowd_world *world, uint32_t row, uint32_t reached)
{
    traits *t = &world->agents.traits[row];
    area *entered = &world->places.areas[reached];
    if (!entered->is_exit) {
        t->control |= CONTROL_REACHED;
        itineraries_reach(world, t->slot, reached);
        return;
    }
    entered->leavers++;
    events_raise(world, CROWD_EVENT_EXITED, t->slot,
                 slots_handle(&world->places.area_slots, reached, world_salt(world, HANDLE_EXIT)));
    people_remove(world, t->slot);
}

static void report_state(crowd_world *world, uint32_t row, bool last)
{
    traits *t = &world->agents.traits[row];
    if (world->agents.bodies[row].signs & SIGN_ARRIVED) {
        t->control = (t->control & ~CONTROL_TOLD_NO_ROUTE) | CONTROL_TOLD_ARRIVED;
        events_raise(world, CROWD_EVENT_ARRIVED, t->slot, 0);
        anchors_update(world, t->slot);
    } else if (last) {
        t->control ^= CONTROL_TOLD_NO_ROUTE;
        events_raise(
            world, t->control & CONTROL_NO_ROUTE ? CROWD_EVENT_ROUTE_LOST : CROWD_EVENT_ROUTE_FOUND,
            t->slot, 0);
    }
}

void events_report(crowd_world *world, bool last)
{
    uint32_t rows = world->agents.rows;
    if (slots_used(&world->places.area_slots))
        parallel_for(&world->crew, rows, ROWS_PER_JOB, note_areas, world);
    const uint32_t *notes = events_notes(&world->agents);
    for (uint32_t row = 0; row < rows; row++) {
        if (notes[row] == NOTE_STATE ||
            (notes[row] == NOTE_GATHERING && gathering_join(world, row)))
            report_state(world, row, last);
        else if (notes[row] >= NOTE_AREA)
            report_area(world, row, notes[row] - NOTE_AREA);
    }
}
