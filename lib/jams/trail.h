/* A short line of places that a body can walk along, and how it keeps to that line. */
#ifndef JAMS_TRAIL_H
#define JAMS_TRAIL_H

#include "base/stream.h"
#include "geometry/site.h"

enum {
    TRAIL_POINTS = 40
};

typedef struct trail {
    uint32_t count;
    vec2 points[TRAIL_POINTS];
} trail;

/* A point that goes straight on replaces the last one. False if there is no room for it. */
bool trail_append(trail *t, vec2 point);

/* The rest need at least one point. Distances along a trail are in metres from its start. */
static inline vec2 trail_end(const trail *t)
{
    return t->points[t->count - 1];
}

double trail_length(const trail *t);
vec2 trail_at(const trail *t, double along);
vec2 trail_direction(const trail *t, double along);

typedef struct trail_place {
    double along, distance;
} trail_place;

/* The nearest place to a point, on the part of the trail between `from` and `to`. */
trail_place trail_nearest(const trail *t, vec2 point, double from, double to);

/* The unit direction in which a body at `position`, `along` the trail, should walk on. */
vec2 trail_heading(const trail *t, const site *walls, vec2 position, double along,
                   double clearance);

void trail_save(const trail *t, writer *out);
void trail_load(trail *t, reader *in);

#endif
