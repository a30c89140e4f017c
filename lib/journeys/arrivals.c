#include "journeys/arrivals.h"

#include "jams/gathering.h"

enum {
    ROWS_PER_JOB = 2048
};

static void note_areas(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const itineraries *all = context;
    const agents *crowd = all->crowd;
    for (uint32_t row = begin; row < end; row++) {
        const orders *t = &crowd->orders[row];
        if (row_intent(crowd, row) != CROWD_INTENT_EXITS ||
            (crowd->flags[row].errand & (ERRAND_HELD | ERRAND_REACHED)))
            continue;
        segment path = {body_position(&agents_before(crowd)[row]), row_position(crowd, row)};
        /* Routes go by the chest, but a whole torso may not get so far into a corner. */
        const body *b = &crowd->bodies[row];
        double clearance = b->signs & SIGN_STALLED ? b->radius : row_clearance(crowd, row);
        uint32_t reached =
            places_reached(&all->ground->places, &all->ground->site,
                           &all->ground->places.destinations[t->destination], path, clearance);
        if (reached != NO_SLOT)
            agents_notes(crowd)[row] = NOTE_AREA + reached;
    }
}

static void report_area(itineraries *all, uint32_t row, uint32_t reached)
{
    const orders *t = &all->crowd->orders[row];
    area *entered = &all->ground->places.areas[reached];
    if (!entered->is_exit) {
        people_note_reached(all->people, row);
        itineraries_reach(all, t->slot, reached);
        return;
    }
    entered->leavers++;
    events_raise(all->log, CROWD_EVENT_EXITED, t->slot,
                 runtime_handle(all->run, &all->ground->places.area_slots, reached, HANDLE_EXIT));
    itineraries_forget(all, t->slot);
    people_remove(all->people, t->slot);
}

static void report_state(itineraries *all, uint32_t row, bool last)
{
    const agents *crowd = all->crowd;
    uint32_t slot = crowd->orders[row].slot;
    if (crowd->bodies[row].signs & SIGN_ARRIVED) {
        people_note_told(all->people, row, false);
        events_raise(all->log, CROWD_EVENT_ARRIVED, slot, 0);
        anchors_update(&all->people->anchors, slot);
    } else if (last) {
        bool lost = crowd->flags[row].course & COURSE_NO_ROUTE;
        people_note_told(all->people, row, lost);
        events_raise(all->log, lost ? CROWD_EVENT_ROUTE_LOST : CROWD_EVENT_ROUTE_FOUND, slot, 0);
    }
}

void arrivals_report(itineraries *all, const jams *crowding, bool last)
{
    uint32_t rows = all->crowd->rows;
    if (slots_used(&all->ground->places.area_slots))
        parallel_for(&all->run->crew, rows, ROWS_PER_JOB, note_areas, all);
    const uint32_t *notes = agents_notes(all->crowd);
    for (uint32_t row = 0; row < rows; row++) {
        if (crowding->has_news && (all->crowd->flags[row].jam & JAM_UNTOLD)) {
            jams_note_told(all->crowd, row);
            events_raise(all->log, CROWD_EVENT_STUCK, all->crowd->orders[row].slot, 0);
        }
        if (notes[row] == NOTE_STATE ||
            (notes[row] == NOTE_BESIDE_GOAL && gathering_stop_beside(crowding, row)) ||
            (notes[row] == NOTE_GATHERING && gathering_join(crowding, row)))
            report_state(all, row, last);
        else if (notes[row] >= NOTE_AREA)
            report_area(all, row, notes[row] - NOTE_AREA);
    }
}
