/* One quarter of the outline of a segment's Voronoi cell.
 *
 * The cell is swept by rays that leave the segment at right angles: a family of parallel rays on
 * each flank and a fan at each tip. A ray leaves the cell at the centre of the largest empty disc
 * that touches the segment at the ray's foot. For an end or a face of another segment, how near
 * that is can be written as a quadratic in the sweep parameter, so the outline is the upper
 * envelope of quadratics and needs nothing harder than a square root.
 *
 * Everything here is in the frame of the sweep: x points away from the segment.
 *   flank: the ray starts at (0, s) along x; nearness = -radius
 *   tip:   the ray starts at the origin at the angle 2 atan s; nearness = (1 + s^2) / radius
 */
#ifndef PERCEPTION_VORONOI_ENVELOPE_H
#define PERCEPTION_VORONOI_ENVELOPE_H

#include "geometry/segment.h"

#include <stdint.h>

enum {
    VORONOI_MAX_EDGES = 128,
    VORONOI_HORIZON = -1 /* in place of a site, where none bounds the cell */
};

/* A straight or parabolic piece of the outline: exactly a quadratic Bézier curve. */
typedef struct voronoi_edge {
    vec2 from, control, to;
    int32_t site; /* whose cell lies beyond */
} voronoi_edge;

typedef struct quadratic {
    double constant, linear, square;
} quadratic;

/* A stretch of the sweep in which one end or face of one site is the nearest thing. */
typedef struct voronoi_arc {
    quadratic nearness;
    double end;   /* it starts where the one before ends */
    int32_t site; /* or VORONOI_HORIZON */
    bool is_face;
} voronoi_arc;

typedef struct voronoi_envelope {
    bool is_tip;
    bool overflowed;
    double start;
    int32_t count;
    voronoi_arc arcs[VORONOI_MAX_EDGES];
} voronoi_envelope;

/* Starts the sweep of a flank of this length, or of a tip, with nothing nearer than `horizon`. */
void voronoi_envelope_start_flank(voronoi_envelope *envelope, double length, double horizon);
void voronoi_envelope_start_tip(voronoi_envelope *envelope, double horizon);

/* Cuts the outline back by the segment from `a` to `b`. A tie goes to the earlier site. */
void voronoi_envelope_add(voronoi_envelope *envelope, int32_t site, vec2 a, vec2 b);

/* The edge that arc `index` traces. Returns the area swept on the way, in m^2. */
double voronoi_envelope_edge(const voronoi_envelope *envelope, int32_t index, voronoi_edge *edge);

#endif
