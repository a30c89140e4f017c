/** @file
 * One person's cell in the generalized Voronoi diagram of torsos and walls, and the points that
 * Stüvel et al. (2015) predict the person to head for. It needs no world.
 */
#ifndef CROWD_VORONOI_H
#define CROWD_VORONOI_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** No cell has more edges, or more openings, than this. */
#define CROWD_VORONOI_MOST_EDGES 128

/** In place of a site's index, where only the horizon bounds a cell. */
#define CROWD_VORONOI_HORIZON (-1)

/** Which point of an opening a person heads for: one of ::crowd_voronoi_predictors. */
typedef int32_t crowd_voronoi_predictor;

/** Values of ::crowd_voronoi_predictor. */
enum crowd_voronoi_predictors {
    /** The midpoint, or the vertex where that is further from the middle of the own site. */
    CROWD_VORONOI_LIMITED_MIDPOINT = 0,
    /** The middle of the shortest link between the two neighbours. */
    CROWD_VORONOI_MIDPOINT = 1,
    /** The vertex of the cell at which the way between the two begins. */
    CROWD_VORONOI_VERTEX = 2,
};

/**
 * Whose cell to find, among what. Fill it with crowd_voronoi_def_init(). A site is a wall or the
 * axis of a torso, within 1e9 m on each axis. Sites may touch, cross and have no length.
 */
typedef struct crowd_voronoi_def {
    uint32_t size;                     /**< Set by crowd_voronoi_def_init(). */
    crowd_voronoi_predictor predictor; /**< Default ::CROWD_VORONOI_LIMITED_MIDPOINT. */
    crowd_segment own;                 /**< Default: a point at (0, 0). */
    /** The cell is cut off this far from `own`, 0.001 to 10,000 m. Default 100. */
    double horizon;
    double dense_area;          /**< The largest dense cell, 0 to 1e9 m². Default 0.32. */
    const crowd_segment *sites; /**< The others. A tie goes to the earlier. */
    uint32_t site_count;        /**< Up to 1,000,000. */
    uint32_t reserved;          /**< Zero. */
} crowd_voronoi_def;

/** A cell as a whole. */
typedef struct crowd_voronoi_cell {
    double area;            /**< In m²; infinite unless `bounded`. */
    crowd_bool bounded;     /**< Whether it nowhere reaches the horizon. */
    crowd_bool dense;       /**< The paper's test: bounded, and no larger than `dense_area`. */
    uint32_t edge_count;    /**< Edges that it has, whether or not they were written. */
    uint32_t opening_count; /**< Openings that it has, likewise. */
} crowd_voronoi_cell;

/**
 * A straight or parabolic piece of the outline: exactly a quadratic Bézier curve. Only the arcs of
 * the horizon are simplified, to their chords. One neighbour can have several edges in a row.
 */
typedef struct crowd_voronoi_edge {
    crowd_vec2 start;   /**< Edges run anticlockwise round the cell. */
    crowd_vec2 control; /**< Where the tangents at the two ends meet. */
    crowd_vec2 end;     /**< The start of the next edge. */
    int32_t site;       /**< Index of the site beyond it, or ::CROWD_VORONOI_HORIZON. */
    uint32_t reserved;  /**< Zero. */
} crowd_voronoi_edge;

/** The way out of a cell between two neighbours. */
typedef struct crowd_voronoi_opening {
    crowd_vec2 candidate; /**< The point to head for, by the definition's `predictor`. */
    crowd_vec2 vertex;    /**< As far from the own site as from the two neighbours. */
    crowd_vec2 midpoint;  /**< Of the shortest link; of the middle one, if there are many. */
    double width;         /**< Length of that link in metres; the bodies' radii come off it. */
    int32_t right;        /**< Index of the site on the right, as seen from inside. */
    int32_t left;         /**< Index of the site on the left. */
} crowd_voronoi_opening;

/**
 * The axis of a torso: `shoulders` - `chest` long, through `position`, across `facing` (up to
 * 1,000,000 radians). `chest` is from 0 to `shoulders`, and that up to 20 m. End `a` is its right.
 */
CROWD_API crowd_status crowd_voronoi_torso(crowd_vec2 position, double facing, double shoulders,
                                           double chest, crowd_segment *axis);

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_voronoi_def_init(crowd_voronoi_def *def, size_t size);

/**
 * Says why crowd_voronoi_compute() refuses `def`.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_voronoi_def_error(const crowd_voronoi_def *def);

/**
 * Finds the points that are no nearer to any site than to the own one. It writes as many edges and
 * openings as fit, both anticlockwise; an array with a capacity of zero may be NULL. It allocates
 * nothing, and takes time in proportion to the number of sites.
 * @return ::CROWD_ERROR_LIMIT if the outline needs more than ::CROWD_VORONOI_MOST_EDGES pieces at
 * any stage. Listing the nearest sites first keeps that to cells that really have so many.
 */
CROWD_API crowd_status crowd_voronoi_compute(const crowd_voronoi_def *def, crowd_voronoi_cell *cell,
                                             crowd_voronoi_edge *edges, size_t edge_capacity,
                                             crowd_voronoi_opening *openings,
                                             size_t opening_capacity);

#ifdef __cplusplus
}
#endif

#endif
