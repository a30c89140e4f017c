/* Sites for tests of the layers below the world. Every call asserts that it succeeded. */
#ifndef SUPPORT_GROUND_H
#define SUPPORT_GROUND_H

#include "geometry/site.h"

/* Each returns the shape's slot, and leaves the site indexed. */
uint32_t ground_add_line(site *s, segment line, double radius);

/* A rectangle that is turned about the origin: SHAPE_SOLID or SHAPE_BOUNDARY. */
uint32_t ground_add_box(site *s, shape_kind kind, box extent, vec2 turn);

polygon ground_rectangle(box extent, vec2 turn);

#endif
