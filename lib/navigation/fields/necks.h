/*
 * The narrowest places between walls.
 *
 * A disc can get from one place to another exactly when a point can without crossing a wall or a
 * neck that is narrower than the disc. So a lattice need not resolve the sliver in which a centre
 * may move: it is enough to cut the links that cross those.
 */
#ifndef NAVIGATION_FIELDS_NECKS_H
#define NAVIGATION_FIELDS_NECKS_H

#include "geometry/site.h"

/* The shortest link between two walls, where the circle on it as diameter holds no other wall. */
typedef struct neck {
    segment span; /* from surface to surface */
    double half_width;
    bool lasting; /* neither wall has ever moved, or is a person */
} neck;

typedef void neck_visitor(void *context, const neck *found);

/* Visits, maybe more than once, each neck of up to that half width whose box meets `bounds`. */
void necks_visit(const site *walls, box bounds, double half_width, neck_visitor *visit,
                 void *context);

/* Whether the path touches a wall, or a neck whose half width is under `clearance`. */
bool necks_or_walls_cut(const site *walls, segment path, double clearance);

/* Touching counts, so that nothing slips between two walls that share an end. */
static inline bool barrier_cuts(segment barrier, double radius, segment path)
{
    double reach = radius + 1e-9;
    return segments_distance_squared(barrier, path) <= reach * reach;
}

#endif
