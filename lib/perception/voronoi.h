/* One person's cell in the generalized Voronoi diagram of torso segments and walls, and the points
 * that Stüvel et al. (2015, section 4.1) predict the person to head for. */
#ifndef PERCEPTION_VORONOI_H
#define PERCEPTION_VORONOI_H

#include "perception/voronoi_envelope.h"

#include <stdbool.h>
#include <stdint.h>

#define VORONOI_DENSE_AREA 0.32 /* m^2; the paper's largest dense cell */

/* The other torsos and the walls, read where their owner keeps them. */
typedef struct voronoi_sites {
    segment (*at)(const void *context, int32_t index);
    const void *context;
    int32_t count;
} voronoi_sites;

/* The array must outlast any cell that is built from it. */
voronoi_sites voronoi_sites_in(const segment *array, int32_t count);

typedef struct voronoi_cell {
    voronoi_sites sites;
    vec2 centre; /* of the own segment */
    double area; /* m^2; infinite unless bounded */
    bool bounded;
    int32_t edge_count;
    voronoi_edge edges[VORONOI_MAX_EDGES]; /* anticlockwise */
} voronoi_cell;

/* The way out of a cell between two neighbours. */
typedef struct voronoi_opening {
    int32_t right, left;      /* sites, as seen from inside */
    vec2 vertex;              /* where the way begins */
    vec2 right_end, left_end; /* the shortest link between the two */
} voronoi_opening;

typedef enum voronoi_predictor {
    VORONOI_LIMITED_MIDPOINT,
    VORONOI_MIDPOINT,
    VORONOI_VERTEX
} voronoi_predictor;

/* Finds the points that are no nearer to any site than to `own`. The cell is bounded if they all
 * lie within `horizon` of it; sites beyond twice that make no difference. Returns false if the
 * outline needs more than VORONOI_MAX_EDGES pieces. */
bool voronoi_cell_build(voronoi_cell *cell, segment own, voronoi_sites sites, double horizon);

/* The paper's test. */
bool voronoi_cell_is_dense(const voronoi_cell *cell, double largest_area);

/* Describes the opening at the end of edge `index`. Returns false if that is no vertex. */
bool voronoi_cell_opening(const voronoi_cell *cell, int32_t index, voronoi_opening *opening);

vec2 voronoi_candidate(const voronoi_cell *cell, const voronoi_opening *opening,
                       voronoi_predictor predictor);

#endif
