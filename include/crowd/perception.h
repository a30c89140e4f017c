/** @file
 * What a pedestrian makes of the people around: the perception stage of Bailo, Carrillo and Degond,
 * "Pedestrian Models based on Rational Behaviour" (2018). Needs no world.
 *
 * The formulas are those that move `rational` agents, and like them are evaluated in single
 * precision, on positions relative to the pedestrian. Coordinates may be up to 1e9 m and velocity
 * components up to 1000 m/s. Anything else, a null array that is not empty, or a bad
 * definition gives ::CROWD_ERROR_ARGUMENT, and nothing is written.
 */
#ifndef CROWD_PERCEPTION_H
#define CROWD_PERCEPTION_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A person as others see them. */
typedef struct crowd_pedestrian {
    crowd_vec2 position; /**< m */
    crowd_vec2 velocity; /**< m/s. People look where they walk. */
} crowd_pedestrian;

/** The limits of perception. The defaults are the paper's, for its figure 7. */
typedef struct crowd_perception_def {
    uint32_t size;     /**< Set by crowd_perception_def_init(). */
    uint32_t reserved; /**< Zero. */
    /** L: encounters further along the way are ignored. m, 0.01 to 100, default 2. */
    double horizon;
    /** R: people who will pass further off are ignored. m, 0.01 to 100, default 1. */
    double personal_space;
    /** ϑ: the whole angle that is seen. Radians, 0.01 to 2π, default 7π/6 (210°). */
    double field_of_view;
    /** People with a lower relative speed are ignored. m/s, 0 to 100, default 0 as in the paper. */
    double least_relative_speed;
    /** The radius of the cone of vision, for density. m, 0.01 to 100, default 2. */
    double cone_radius;
} crowd_perception_def;

/** How two people will meet if both keep their velocities. */
typedef struct crowd_encounter {
    /** τ (eq. 3), s. Negative for people who draw apart, 0 for equal velocities. */
    double time_to_interaction;
    /** D (eq. 5): how far the pedestrian walks until then, m. */
    double distance_to_interaction;
    /** C (eq. 6): the distance between the two then, m. */
    double closest_approach;
    /** The index of the other person, or −1 for nobody. */
    int32_t other;
    /** 1 if the encounter is taken into account (eqs. 17 to 20), else 0. Below 1 mm/s none is. */
    crowd_bool perceived;
} crowd_encounter;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_perception_def_init(crowd_perception_def *def, size_t size);

/**
 * Says why `def` is refused.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_perception_def_error(const crowd_perception_def *def);

/**
 * The encounter of `viewer` with each of `others`, perceived or not (section 2.1.1).
 * @param def The limits of perception.
 * @param viewer The pedestrian.
 * @param others The other people.
 * @param other_count How many, below 2³¹.
 * @param[out] encounters One for each of `others`.
 */
CROWD_API crowd_status crowd_perception_pairwise(const crowd_perception_def *def,
                                                 const crowd_pedestrian *viewer,
                                                 const crowd_pedestrian *others, size_t other_count,
                                                 crowd_encounter *encounters);

/**
 * For each of `velocities`, the nearest encounter that `viewer` would perceive on taking it (eq.
 * 21). Where there is none, D is L, C is R, τ is infinite and `other` is −1. The field of view
 * stays about the present velocity of `viewer`; for someone who stands, about the velocity tried.
 * @param def The limits of perception.
 * @param viewer The pedestrian.
 * @param others The other people. Of equally near encounters the first counts.
 * @param other_count How many, below 2³¹.
 * @param velocities The velocities to try, m/s.
 * @param count How many.
 * @param[out] encounters One for each of `velocities`.
 */
CROWD_API crowd_status crowd_perception_nearest(const crowd_perception_def *def,
                                                const crowd_pedestrian *viewer,
                                                const crowd_pedestrian *others, size_t other_count,
                                                const crowd_vec2 *velocities, size_t count,
                                                crowd_encounter *encounters);

/**
 * The density in the cone of vision (eq. 33) in persons/m²; times the area of one person it is the
 * paper's ρ. Everyone in the cone counts, approaching or not, but nobody at the viewer's own spot,
 * so `viewers` and `others` may be one array. Someone who stands looks all round.
 * @param def The field of view and the radius of the cone.
 * @param viewers The people who look.
 * @param count How many.
 * @param others The people who may be seen.
 * @param other_count How many. The work is `count` times this.
 * @param[out] densities One for each of `viewers`.
 */
CROWD_API crowd_status crowd_perception_density(const crowd_perception_def *def,
                                                const crowd_pedestrian *viewers, size_t count,
                                                const crowd_pedestrian *others, size_t other_count,
                                                double *densities);

#ifdef __cplusplus
}
#endif

#endif
