/** @file
 * Environmental coercion after Bailo, Carrillo and Degond (2018), section 3.4: distance keeping,
 * wall repulsion and density friction, as accelerations. Needs no world. Precision and limits are
 * as in perception.h. The paper gives no constants; the defaults here suit bodies 0.4 m across.
 */
#ifndef CROWD_COERCION_H
#define CROWD_COERCION_H

#include <crowd/body.h>
#include <crowd/perception.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The radial potential V(r) = D exp(−a r²) / rᵖ of eq. 32. Below 0.01 m it is constant. */
typedef struct crowd_repulsion_def {
    uint32_t size;     /**< Set by crowd_repulsion_def_init(). */
    uint32_t reserved; /**< Zero. */
    double strength;   /**< D. 0 to 1000, default 1.5. */
    double decay;      /**< a. 1/m², 0 to 1000, default 8. */
    double power;      /**< p. 0 to 8, default 2. */
    double range;      /**< Where it is cut off. m, 0 to 1000, default 1.2. */
} crowd_repulsion_def;

/**
 * The friction μ(ρ) = μ0 (ρ_max / (ρ_max − ρ) − relief) of eq. 34. Densities above 0.95 ρ_max count
 * as that.
 */
typedef struct crowd_friction_def {
    uint32_t size;           /**< Set by crowd_friction_def_init(). */
    uint32_t reserved;       /**< Zero. */
    double strength;         /**< μ0. 1/s, 0 to 1000, default 8. */
    double stopping_density; /**< ρ_max. persons/m², 0.01 to 1000, default 5.4. */
    /** 0 is the printed form, which slows someone alone; 1 does not. 0 to 20, default 1. */
    double relief;
} crowd_friction_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_repulsion_def_init(crowd_repulsion_def *def, size_t size);

/**
 * Says why `def` is refused.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_repulsion_def_error(const crowd_repulsion_def *def);

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_friction_def_init(crowd_friction_def *def, size_t size);

/**
 * Says why `def` is refused.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_friction_def_error(const crowd_friction_def *def);

/**
 * V and its derivative f at each of `distances` (eq. 32).
 * @param def The potential.
 * @param distances m, 0 to 1e9.
 * @param count How many.
 * @param[out] potentials V for each, m²/s²; or NULL.
 * @param[out] forces f for each, m/s², never positive; or NULL.
 */
CROWD_API crowd_status crowd_repulsion_profile(const crowd_repulsion_def *def,
                                               const double *distances, size_t count,
                                               double *potentials, double *forces);

/**
 * The push on each of `people` away from all `others` (eq. 31). Nobody at a person's own spot
 * pushes, so the two may be one array.
 * @param def The potential.
 * @param people The people who are pushed.
 * @param count How many.
 * @param others The people who push.
 * @param other_count How many. The work is `count` times this.
 * @param[out] accelerations One for each of `people`, m/s².
 */
CROWD_API crowd_status crowd_repulsion_from_people(const crowd_repulsion_def *def,
                                                   const crowd_pedestrian *people, size_t count,
                                                   const crowd_pedestrian *others,
                                                   size_t other_count, crowd_vec2 *accelerations);

/**
 * The push on each of `people` away from the walls that they approach. A wall pushes from its
 * nearest point as the person's mirror image would, and not at all on someone who stands or walks
 * along it. This is the plain sum over walls, on people who are points; what walls do to an agent
 * is crowd_wall_repulsion_apply().
 * @param def The potential.
 * @param people The people who are pushed.
 * @param count How many.
 * @param walls The walls.
 * @param wall_count How many.
 * @param[out] accelerations One for each of `people`, m/s².
 */
CROWD_API crowd_status crowd_repulsion_from_walls(const crowd_repulsion_def *def,
                                                  const crowd_pedestrian *people, size_t count,
                                                  const crowd_segment *walls, size_t wall_count,
                                                  crowd_vec2 *accelerations);

/**
 * μ at each of `densities`. The friction on someone with velocity v is −μ v (eq. 34).
 * @param def The friction.
 * @param densities persons/m², 0 to 1e9, as from crowd_perception_density().
 * @param count How many.
 * @param[out] coefficients One for each, 1/s, never negative.
 */
CROWD_API crowd_status crowd_friction_profile(const crowd_friction_def *def,
                                              const double *densities, size_t count,
                                              double *coefficients);

/**
 * Bodies among walls that repel them. Precision and limits are as in body.h. The constants are a
 * world's `repulsion_strength`, `repulsion_decay`, `repulsion_power`, `repulsion_range`,
 * `greatest_wall_push`, `body_width` and `coercion_time`.
 * @since 1.1
 */
typedef struct crowd_wall_repulsion_def {
    uint32_t size;        /**< Set by crowd_wall_repulsion_def_init(). */
    uint32_t reserved;    /**< Zero. */
    double strength;      /**< D of eq. 32. 0 to 1000, default 0.6. */
    double decay;         /**< a. 1/m², 0 to 1000, default 3. */
    double power;         /**< p. 0 to 8, default 0.5. */
    double range;         /**< Of the mirror image. m, 0 to 1000, default 1.2. */
    double greatest_push; /**< The limit on the push. m/s², 0 to 1e6, default 1. */
    /** A wider body is pushed as one of this width at the same gap. m, 0 to 20, default 0.4. */
    double body_width;
    double time;                /**< How long the push acts. s, 0 to 10, default 0.5. */
    const crowd_body *bodies;   /**< They do not act on each other. */
    const crowd_segment *walls; /**< Of no thickness. They may touch, cross and have no length. */
    uint32_t body_count;        /**< Up to 16,000,000. */
    uint32_t wall_count; /**< Up to 2,000,000; a wall counts once for each 32 m that it begins. */
} crowd_wall_repulsion_def;

/**
 * Fills `def` with the defaults. `size` is `sizeof *def`.
 * @since 1.1
 */
CROWD_API crowd_status crowd_wall_repulsion_def_init(crowd_wall_repulsion_def *def, size_t size);

/**
 * Says why crowd_wall_repulsion_apply() refuses `def`.
 * @return A static string that names the member, or NULL if `def` is good.
 * @since 1.1
 */
CROWD_API const char *crowd_wall_repulsion_def_error(const crowd_wall_repulsion_def *def);

/**
 * The velocity of each body after wall repulsion, as in a world's step. Of the four nearest walls
 * that do not lie behind a nearer one, the nearest that a body approaches pushes as its mirror
 * image would. The push ends when the approach does, so it throws nobody back.
 * @param def The bodies, the walls and the constants.
 * @param[out] velocities One for each body, m/s.
 * @return ::CROWD_ERROR_MEMORY if an allocation failed. After any error nothing is written.
 * @since 1.1
 */
CROWD_API crowd_status crowd_wall_repulsion_apply(const crowd_wall_repulsion_def *def,
                                                  crowd_vec2 *velocities);

#ifdef __cplusplus
}
#endif

#endif
