/* A quick estimate of the Voronoi cell's area, which spares most agents the exact one. */
#ifndef PERCEPTION_ENCLOSURE_H
#define PERCEPTION_ENCLOSURE_H

#include "geometry/torso_lanes.h"
#include "perception/surroundings.h"

enum {
    ENCLOSURE_AXES = 4
};

/* One over the distance at which each of eight rays from the centre leaves the cell. */
typedef struct enclosure {
    lanes forward[ENCLOSURE_AXES], backward[ENCLOSURE_AXES];
} enclosure;

/* Takes the edge towards something as straight: halfway between the two axes, across `normal`. */
LANE_INLINE void enclose(enclosure *cell, const walker *me, lanes2 normal, lanes gap, lanes radius)
{
    lanes between = gap + radius + (me->radius - me->half_length);
    lanes edge = axis_extent(axis_across(me->facing, me->half_length), normal) + 0.5F * between;
    lanes2 pole = times(normal, only(under(gap, 10), 1.0F / at_least(edge, 1e-3F)));
    const lanes along[ENCLOSURE_AXES] = {pole.x, pole.y, (pole.x + pole.y) * 0.70710678F,
                                         (pole.x - pole.y) * 0.70710678F};
    for (int i = 0; i < ENCLOSURE_AXES; i++) {
        cell->forward[i] = lanes_max(cell->forward[i], along[i]);
        cell->backward[i] = lanes_max(cell->backward[i], -along[i]);
    }
}

/* In m². Rays are cut off at 1 m, so an open cell comes out large but finite. */
static inline lanes enclosed_area(const walker *me, const surroundings *around)
{
    enclosure cell;
    for (int i = 0; i < ENCLOSURE_AXES; i++)
        cell.forward[i] = cell.backward[i] = all_of(1);
    for (int k = 0; k < around->neighbour_count; k++) {
        const neighbour *other = &around->neighbours[k];
        enclose(&cell, me, other->normal, other->gap, other->radius - other->half_length);
    }
    for (int k = 0; k < around->wall_count; k++)
        enclose(&cell, me, around->walls[k].normal, around->walls[k].gap, around->walls[k].radius);
    lanes squares = all_of(0);
    for (int i = 0; i < ENCLOSURE_AXES; i++)
        squares = squares + 1.0F / (cell.forward[i] * cell.forward[i]) +
                  1.0F / (cell.backward[i] * cell.backward[i]);
    return squares * 0.39269908F; /* each ray stands for a sector of π/4 */
}

#endif
