/** @file
 * Areas in which people walk slower or faster, or that their routes avoid or prefer.
 *
 * The two effects are separate. Sand has a speed factor of 0.6 and, for those who know it, a route
 * cost of 1 / 0.6; a cycle lane has a speed factor of 1 and a high route cost. Where zones overlap
 * their factors multiply, within the same range.
 */
#ifndef CROWD_ZONE_H
#define CROWD_ZONE_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Handle of a zone. */
typedef uint64_t crowd_zone;

/** How to create a zone. Fill it with crowd_zone_def_init(). */
typedef struct crowd_zone_def {
    uint32_t size;      /**< Set by crowd_zone_def_init(). */
    uint32_t reserved;  /**< Zero. */
    crowd_polygon area; /**< It acts on those whose centre is in this. */
    /** Multiplies the preferred speed, under every navigation. 0.01 to 100. Default 1. */
    double speed_factor;
    /**
     * The metres elsewhere that one metre in the zone is worth when a route is chosen: above 1 it
     * is avoided, below 1 preferred. Direct navigation ignores it. 0.01 to 100. Default 1.
     */
    double route_cost;
    uint64_t user_data; /**< The host's own. */
} crowd_zone_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_zone_def_init(crowd_zone_def *def, size_t size);

/**
 * Adds a zone. `zone` may be NULL.
 * @return ::CROWD_ERROR_GEOMETRY for rings that cross or have no area; ::CROWD_ERROR_LIMIT beyond
 * 10,000 zones.
 */
CROWD_API crowd_status crowd_zone_create(crowd_world *world, const crowd_zone_def *def,
                                         crowd_zone *zone);

/** Removes a zone. Its handle becomes stale. */
CROWD_API crowd_status crowd_zone_destroy(crowd_world *world, crowd_zone zone);

/** Changes the `speed_factor` and `route_cost` of its definition. Routes follow. */
CROWD_API crowd_status crowd_zone_set_effect(crowd_world *world, crowd_zone zone,
                                             double speed_factor, double route_cost);

/** Its present `speed_factor` and `route_cost`. */
CROWD_API crowd_status crowd_zone_get_effect(const crowd_world *world, crowd_zone zone,
                                             double *speed_factor, double *route_cost);

/** The `user_data` of its definition. */
CROWD_API crowd_status crowd_zone_get_user_data(const crowd_world *world, crowd_zone zone,
                                                uint64_t *user_data);

#ifdef __cplusplus
}
#endif

#endif
