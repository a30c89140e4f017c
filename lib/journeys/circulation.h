/* What people mean to do: journeys, sources, doors and counting lines, and their part in a step. */
#ifndef JOURNEYS_CIRCULATION_H
#define JOURNEYS_CIRCULATION_H

#include "jams/jams.h"
#include "journeys/counting_lines.h"
#include "journeys/doors.h"
#include "journeys/sources.h"

typedef struct circulation {
    people *people;
    events *log;

    journeys journeys;
    itineraries itineraries;
    sources sources;
    doors doors;
    counting_lines counting_lines;
} circulation;

void circulation_init(circulation *all, people *everybody, events *log);

/* Makes room for those whom sources may emit, and for the events of the step. */
bool circulation_prepare(circulation *all, double dt, uint32_t substeps);

/* After the move: crossings, exits and waypoints, waits, sources, and after the `last` doors. */
void circulation_report(circulation *all, const jams *crowding, double dt, bool last);

/* Each also ends whatever refers to the thing in that slot. */
void circulation_remove_person(circulation *all, uint32_t slot);
void circulation_remove_waypoint(circulation *all, uint32_t slot);
void circulation_remove_journey(circulation *all, uint32_t slot);

void circulation_validate(const circulation *all);
void circulation_release(circulation *all);

#endif
