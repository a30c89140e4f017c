/* The paths that agents keep, packed into one pool, and how an agent follows its own. */
#ifndef NAVIGATION_ROADMAP_PATH_H
#define NAVIGATION_ROADMAP_PATH_H

#include "navigation/roadmap/roadmap_search.h"

/* A place, in 1/16384 m, with a length. */
typedef struct waypoint {
    int32_t x, y;
    float length;
} waypoint;

typedef struct path {
    uint32_t owner; /* NO_SLOT once dropped */
    uint32_t count;
    uint32_t next;     /* the point that it steers at; the first is where it set out */
    waypoint round;    /* the pivot on its present leg */
    waypoint points[]; /* each with the length of the path beyond it */
} path;

/* Paths lie end to end, in units of a waypoint. All zeros is empty. */
typedef struct path_pool {
    waypoint *units;
    uint32_t used, capacity;
} path_pool;

enum {
    PATH_HEAD_UNITS = 2
};

static inline path *path_at(const path_pool *pool, uint32_t place)
{
    return (path *)(void *)(pool->units + place);
}

static inline vec2 waypoint_place(waypoint w)
{
    return (vec2){w.x / 16384.0, w.y / 16384.0};
}

static inline vec2 path_point(const path *p, uint32_t index)
{
    return waypoint_place(p->points[index]);
}

/* There must be room. Returns its place. */
uint32_t path_store(path_pool *pool, uint32_t owner, const vec2 *points, uint32_t count);

/* Closes the holes that dropped paths left, and tells `moved` the new place of each other. */
void path_pool_compact(path_pool *pool,
                       void (*moved)(void *context, uint32_t owner, uint32_t place), void *context);

typedef struct follower {
    const site *site;
    vec2 position;
    double radius;
    double berth;       /* how far from corners it likes its centre to pass */
    double stride;      /* how far it can go before it looks again at the latest */
    const prices *live; /* with traffic */
    const prices *calm; /* without */
} follower;

/* Whether a body that is on its way can go on along a line. It forgives a little for jostling. */
bool can_follow(leeway view, double radius);

/* Steers at the furthest point in sight, an earlier one if need be. False if it sees none. */
bool path_look(path *p, const follower *who);

/* On the last leg to some areas: makes for their nearest entry, if that is in sight. */
void path_renew_entry(path *p, const follower *who, const area_set *areas);

/* Whether every leg that lies ahead is still wide enough. */
bool path_is_open(const path *p, const follower *who);

/* Whether a leg that lies ahead may come into a region. */
bool path_meets(const path *p, vec2 position, box region);

double path_price(const path *p, vec2 position, const prices *costs);

static inline vec2 path_direction(const path *p, vec2 position)
{
    return pivot_direction((pivot){waypoint_place(p->round), p->round.length},
                           (segment){position, path_point(p, p->next)});
}

void path_save(const path *p, writer *out);

/* Appends to the pool and sets `place`. False when out of memory; bad data fails the reader. */
bool path_load(path_pool *pool, const allocator *memory, uint32_t owner, reader *in,
               uint32_t *place);

#endif
