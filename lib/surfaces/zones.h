/*
 * Areas in which people walk at another speed, or that routes avoid or prefer (Kretz et al. 2011,
 * 5.2). Where zones overlap their factors multiply. Queries are safe from many threads.
 */
#ifndef SURFACES_ZONES_H
#define SURFACES_ZONES_H

#include "base/slots.h"
#include "geometry/site.h"

/* The range of a zone's factors, and of their product where zones overlap. */
#define LEAST_ZONE_FACTOR 0.01
#define MOST_ZONE_FACTOR 100.0
enum {
    MOST_ZONES = 10000
};

typedef struct zone_effect {
    double speed; /* times the walking speed */
    double cost;  /* metres elsewhere that one metre here is worth to a route: 1/f */
} zone_effect;

typedef struct zoned_area {
    polygon outline;
    zone_effect effect;
    uint64_t user_data;
} zoned_area;

/* All zeros is none. After a change, call zones_index before any query. */
typedef struct zones {
    slots slots;
    zoned_area *items; /* by slot */
    uint32_t capacity;
    box_tree tree;
    bool stale;
    /* These concern routes, so zones of cost 1 do not count. */
    double least_cost; /* no ground is cheaper: for A*. Read it by zones_least_cost. */
    uint32_t costly;
    box costly_bounds;
    uint64_t revision; /* counts changes; not saved */
    box log[SITE_LOG_LENGTH];
} zones;

/* Takes over the outline and returns the slot, or NO_SLOT when out of memory. */
uint32_t zones_add(zones *all, const allocator *memory, const zoned_area *added);
void zones_set_effect(zones *all, uint32_t slot, zone_effect effect);
void zones_remove(zones *all, const allocator *memory, uint32_t slot);
void zones_release(zones *all, const allocator *memory);
void zones_index(zones *all);

/* Where the change from `revision` was, which must be one of the last SITE_LOG_LENGTH. */
static inline box zones_change(const zones *all, uint64_t revision)
{
    return all->log[revision % SITE_LOG_LENGTH];
}

zone_effect zones_at(const zones *all, vec2 point);

static inline double zones_speed_at(const zones *all, vec2 point)
{
    return all->tree.node_count ? zones_at(all, point).speed : 1;
}

static inline double zones_least_cost(const zones *all)
{
    return all->costly ? all->least_cost : 1;
}

/* Whether a zone that affects routes may lie in the box. */
bool zones_cost_within(const zones *all, box bounds);

/* The path's length, each part weighted by the cost there. */
double zones_path_cost(const zones *all, segment path);

void zones_save(const zones *all, writer *out);

/* Into none, indexed. False when out of memory; bad data fails the reader. */
bool zones_load(zones *all, const allocator *memory, reader *in);

#endif
