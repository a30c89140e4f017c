/** @file
 * Random speeds, sizes and times, the same on every platform.
 */
#ifndef CROWD_DISTRIBUTION_H
#define CROWD_DISTRIBUTION_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The shape of a distribution: one of ::crowd_distribution_kinds. */
typedef int32_t crowd_distribution_kind;

/** Values of ::crowd_distribution_kind. */
enum crowd_distribution_kinds {
    CROWD_DISTRIBUTION_NONE = 0,        /**< Nothing is drawn. */
    CROWD_DISTRIBUTION_CONSTANT = 1,    /**< Always `mean`. */
    CROWD_DISTRIBUTION_UNIFORM = 2,     /**< Evenly from `minimum` to `maximum`. */
    CROWD_DISTRIBUTION_NORMAL = 3,      /**< With `mean` and `deviation`. */
    CROWD_DISTRIBUTION_LOGNORMAL = 4,   /**< With the `mean` and `deviation` of the values. */
    CROWD_DISTRIBUTION_EXPONENTIAL = 5, /**< From zero, with `mean`. */
};

/**
 * A distribution, cut off at `minimum` and `maximum`: nothing piles up at the ends. `mean` and
 * `deviation` are those before the cut. If both ends are zero, a normal or lognormal one is cut at
 * three deviations (of the logarithm, for the latter) and an exponential one is not cut. Where it
 * describes a speed, size or time, it is also cut to the valid range of that.
 */
typedef struct crowd_distribution {
    crowd_distribution_kind kind; /**< All zeros is ::CROWD_DISTRIBUTION_NONE. */
    uint32_t reserved;            /**< Zero. */
    double mean;                  /**< Within ±1e12; above 0 if lognormal or exponential. */
    double deviation;             /**< The standard deviation, 0 to 1e12. */
    double minimum;               /**< May be -INFINITY unless uniform. */
    double maximum;               /**< At least `minimum`. May be INFINITY unless uniform. */
} crowd_distribution;

/**
 * Says why nothing can be drawn from `distribution`.
 * @return A static string that names the member, or NULL if it is good.
 */
CROWD_API const char *crowd_distribution_error(const crowd_distribution *distribution);

/**
 * Draws `count` values, for agents that the host creates. Value i is a function of `seed`,
 * `stream` and `first` + i alone. Use another `stream` for each quantity, to keep them independent.
 */
CROWD_API crowd_status crowd_distribution_draw(const crowd_distribution *distribution,
                                               uint64_t seed, uint64_t stream, uint64_t first,
                                               size_t count, double *values);

#ifdef __cplusplus
}
#endif

#endif
