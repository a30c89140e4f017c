/** @file
 * The decision potentials of Bailo, Carrillo and Degond (2018): what each velocity costs a
 * pedestrian among others. Needs no world. Precision and limits are as in perception.h.
 */
#ifndef CROWD_POTENTIAL_H
#define CROWD_POTENTIAL_H

#include <crowd/perception.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Which potential: one of ::crowd_potential_kinds. */
typedef int32_t crowd_potential_kind;

/** Values of ::crowd_potential_kind. */
enum crowd_potential_kinds {
    CROWD_POTENTIAL_SPEED = 0,    /**< Φ_S (eq. 29): Φ_C, and keeps to the comfort speed. */
    CROWD_POTENTIAL_SEVERITY = 1, /**< Φ_C (eq. 28): Φ, graded by how close the encounter is. */
    CROWD_POTENTIAL_DISTANCE = 2  /**< Φ (eq. 11): by the distance to interaction alone. */
};

/** How a potential gives a velocity: one of ::crowd_formulations. */
typedef int32_t crowd_formulation;

/** Values of ::crowd_formulation. */
enum crowd_formulations {
    CROWD_FORMULATION_GRADIENT = 0, /**< Accelerate down the gradient (eqs. 12 and 30). */
    CROWD_FORMULATION_ARGMIN = 1    /**< Take the cheapest velocity at once (eq. 10). */
};

/** A potential. By default it is Φ_S as printed. */
typedef struct crowd_potential_def {
    uint32_t size;             /**< Set by crowd_potential_def_init(). */
    crowd_potential_kind kind; /**< Default ::CROWD_POTENTIAL_SPEED. */
    /** v*: the velocity wished for. m/s, default (1, 0). */
    crowd_vec2 target_velocity;
    /** k: the weight of the whole potential. 1/(m² s), 0 to 1000, default 1. */
    double gain;
    /** k̃: the weight of the speed in Φ_S. s/m², 0 to 1000, default 1. */
    double speed_gain;
    /** The share of ∇D in the gradients of Φ_C and Φ_S. 0 to 1, default 1: the true gradient. */
    double distance_gradient;
    /**
     * The gradient also leads to the right of someone oncoming who would pass on the right by less
     * than this. m, 0 to 100, default 0: the true gradient.
     */
    double veer_right;
    /** Directions that a search tries over the field of view. Odd, 1 to 3601, default 15. */
    uint32_t directions;
    /** Speeds that a search tries, in even steps down from |v*|. 1 to 100, default 1. */
    uint32_t speeds;
    /**
     * The share of the drive to the target, in the gradient, that an encounter cannot take away. 0
     * to 1, default 0: the true gradient.
     * @since 1.1
     */
    double persistence;
    /**
     * The gradients of Φ_C and Φ_S also lead aside, at this rate times the sideways speed
     * (R − C) / τ that clears the encounter. 1/s, 0 to 100, default 0: the true gradient.
     * @since 1.1
     */
    double evasion;
    /**
     * In that speed, τ counts as at least this. s, 0.01 to 100, default 0.5.
     * @since 1.1
     */
    double evasion_time;
} crowd_potential_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_potential_def_init(crowd_potential_def *def, size_t size);

/**
 * Says why `def` is refused.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_potential_def_error(const crowd_potential_def *def);

/**
 * The potential and its gradient at each of `velocities`, for the encounter that
 * crowd_perception_nearest() finds. The gradient is analytic, with that person held fixed; on the
 * kink of an exact collision course it is the one that leads to the right.
 * @param def The potential.
 * @param perception The limits of perception.
 * @param viewer The pedestrian. One who stands looks along the target velocity.
 * @param others The other people.
 * @param other_count How many, below 2³¹.
 * @param velocities The velocities to try, m/s.
 * @param count How many.
 * @param[out] values One for each of `velocities`, m²/s³; or NULL.
 * @param[out] gradients One for each of `velocities`, m/s²; or NULL.
 */
CROWD_API crowd_status crowd_potential_evaluate(const crowd_potential_def *def,
                                                const crowd_perception_def *perception,
                                                const crowd_pedestrian *viewer,
                                                const crowd_pedestrian *others, size_t other_count,
                                                const crowd_vec2 *velocities, size_t count,
                                                double *values, crowd_vec2 *gradients);

/**
 * The cheapest velocity (eq. 10) among the directions and speeds of `def`, which fan out about the
 * target velocity. Among equals the faster wins, then the straighter, then the one to the right.
 * @param def The potential.
 * @param perception The limits of perception.
 * @param viewer The pedestrian. One who stands looks along the target velocity.
 * @param others The other people.
 * @param other_count How many, below 2³¹.
 * @param[out] velocity m/s.
 */
CROWD_API crowd_status crowd_potential_minimise(const crowd_potential_def *def,
                                                const crowd_perception_def *perception,
                                                const crowd_pedestrian *viewer,
                                                const crowd_pedestrian *others, size_t other_count,
                                                crowd_vec2 *velocity);

#ifdef __cplusplus
}
#endif

#endif
