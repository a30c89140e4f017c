/*
 * Keeps a stream parallel to the walls of a corridor.
 *
 * First-order marching smears the slow layer at a wall far into the open: at a distance d the
 * gradient leans away from a straight wall by about spacing / d, most when the wall is slanted
 * against the lattice. Followed faithfully, that draws a whole corridor into its middle line. So
 * each node notes the nearest long wall, and a heading that leans from it by no more than the
 * method's own error is taken to be parallel.
 */
#ifndef ROUTE_GUIDES_H
#define ROUTE_GUIDES_H

#include "route/bearing.h"

/* In spacings: how far from a wall a node has a guide. */
#define GUIDE_REACH 16.0

void guides_survey_tile(ground *g, const site *walls, uint32_t number);

/* `heading` is a unit vector, and so is the result. */
vec2 guides_straighten(const ground *g, const footing *feet, vec2 heading);

#endif
