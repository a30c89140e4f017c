/** @file
 * Walls, pillars, doors, vehicles and the walkable boundary.
 *
 * Obstacles may touch and overlap, and may change at any time; routes follow. Someone whom an
 * obstacle comes down on moves out by the nearest side.
 */
#ifndef CROWD_OBSTACLE_H
#define CROWD_OBSTACLE_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The form of an obstacle: one of ::crowd_obstacle_kinds. */
typedef int32_t crowd_obstacle_kind;

/** Values of ::crowd_obstacle_kind. */
enum crowd_obstacle_kinds {
    CROWD_OBSTACLE_POLYGON = 0,  /**< Solid inside; it may be concave and have holes. */
    CROWD_OBSTACLE_BOUNDARY = 1, /**< Solid outside. Of several, people walk where all allow. */
    CROWD_OBSTACLE_POLYLINE = 2, /**< An open chain of two or more points, solid to `radius`. */
    CROWD_OBSTACLE_CIRCLE = 3,   /**< One point, solid to `radius`. */
};

/** How to create an obstacle. Fill it with crowd_obstacle_def_init(). */
typedef struct crowd_obstacle_def {
    uint32_t size;            /**< Set by crowd_obstacle_def_init(). */
    crowd_obstacle_kind kind; /**< Default ::CROWD_OBSTACLE_POLYGON. */
    crowd_polygon outline;    /**< Its points. A polyline or circle has no `ring_sizes`. */
    /** Of a circle (above 0), or half the thickness of a polyline; up to 1 km. Default 0. */
    double radius;
    crowd_bool enabled; /**< Default true. */
    uint32_t reserved;  /**< Zero. */
    uint64_t user_data; /**< The host's own. */
} crowd_obstacle_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_obstacle_def_init(crowd_obstacle_def *def, size_t size);

/**
 * Adds an obstacle. `obstacle` may be NULL.
 * @return ::CROWD_ERROR_GEOMETRY for rings that cross or have no area; ::CROWD_ERROR_LIMIT beyond
 * 64 km from the origin, or 2,000,000 walls in the world (a long edge counts once per 32 m).
 */
CROWD_API crowd_status crowd_obstacle_create(crowd_world *world, const crowd_obstacle_def *def,
                                             crowd_obstacle *obstacle);

/** Removes an obstacle. Its handle becomes stale. */
CROWD_API crowd_status crowd_obstacle_destroy(crowd_world *world, crowd_obstacle obstacle);

/** Shuts (true) or opens (false) an obstacle, such as a door. */
CROWD_API crowd_status crowd_obstacle_set_enabled(crowd_world *world, crowd_obstacle obstacle,
                                                  crowd_bool enabled);

/** Whether an obstacle is in force. */
CROWD_API crowd_status crowd_obstacle_get_enabled(const crowd_world *world, crowd_obstacle obstacle,
                                                  crowd_bool *enabled);

/**
 * Places an obstacle relative to where it was created: turned by `angle` about the middle of the
 * bounding box that it had then, and moved by `shift`.
 */
CROWD_API crowd_status crowd_obstacle_set_pose(crowd_world *world, crowd_obstacle obstacle,
                                               crowd_vec2 shift, double angle);

/**
 * Tells people how fast an obstacle is coming, up to 100 m/s, so that they step clear in time. It
 * does not move the obstacle: crowd_obstacle_set_pose() does.
 */
CROWD_API crowd_status crowd_obstacle_set_velocity(crowd_world *world, crowd_obstacle obstacle,
                                                   crowd_vec2 velocity);

/** The `user_data` of its definition. */
CROWD_API crowd_status crowd_obstacle_get_user_data(const crowd_world *world,
                                                    crowd_obstacle obstacle, uint64_t *user_data);

#ifdef __cplusplus
}
#endif

#endif
