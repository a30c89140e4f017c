/** @file
 * The half-plane solver by itself. It needs no world.
 */
#ifndef CROWD_LP_H
#define CROWD_LP_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What the solver minimises: one of ::crowd_lp_objectives. */
typedef int32_t crowd_lp_objective;

/** Values of ::crowd_lp_objective. */
enum crowd_lp_objectives {
    /** |v - target|, as ORCA does. */
    CROWD_LP_NEAREST = 0,
    /** |v|² + 2 · speed · |target - v|: the energy of Guy et al., with target = (goal - p) / τ. */
    CROWD_LP_LEAST_EFFORT = 1,
};

/** A choice of velocity. Fill it with crowd_lp_def_init(). */
typedef struct crowd_lp_def {
    uint32_t size;                  /**< Set by crowd_lp_def_init(). */
    crowd_lp_objective objective;   /**< Default ::CROWD_LP_NEAREST. */
    crowd_vec2 target;              /**< Up to 1,000,000 m/s on each axis. Default (0, 0). */
    double speed;                   /**< √(e_s / e_w), 0 to 1000 m/s. Default 1.33. */
    double top_speed;               /**< A hard limit on |v|, 0 to 1000 m/s. Default 2. */
    const crowd_half_plane *planes; /**< Normals need not have unit length, but must not be zero. */
    uint32_t plane_count;           /**< Up to 256. */
    uint32_t reserved;              /**< Zero. */
} crowd_lp_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_lp_def_init(crowd_lp_def *def, size_t size);

/**
 * Says why crowd_lp_solve() refuses `def`.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_lp_def_error(const crowd_lp_def *def);

/**
 * Finds the best velocity within the half-planes, in single precision. If the soft ones cannot all
 * hold, all are moved out by the least distance that lets them; `slack`, which may be NULL, gets
 * that distance in m/s.
 * @return ::CROWD_ERROR_BLOCKED if no velocity under the top speed satisfies the hard ones.
 */
CROWD_API crowd_status crowd_lp_solve(const crowd_lp_def *def, crowd_vec2 *velocity, double *slack);

#ifdef __cplusplus
}
#endif

#endif
