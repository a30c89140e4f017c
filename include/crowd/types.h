/** @file
 * Types and conventions that the whole interface shares.
 *
 * Units are metres, seconds and radians; angles run anticlockwise from the x axis. A call that
 * fails changes nothing, and crowd_world_error() then names the argument and its value. Every call
 * that returns ::crowd_status can give ::CROWD_ERROR_ARGUMENT; one that takes a handle,
 * ::CROWD_ERROR_HANDLE; and one that changes a world, ::CROWD_ERROR_MEMORY.
 *
 * Later releases may add values to any enumeration, and members to the end of any struct whose size
 * is passed. Other structs keep their size, and can gain only what fits a member called `reserved`.
 * The library refuses one that is not zero, so clear a struct before filling it.
 */
#ifndef CROWD_TYPES_H
#define CROWD_TYPES_H

#include <stddef.h>
#include <stdint.h>

/** Marks an exported function. Hosts need define nothing. */
#if defined(CROWD_BUILDING) && defined(_WIN32)
#define CROWD_API __declspec(dllexport)
#elif defined(CROWD_BUILDING) && defined(__GNUC__)
#define CROWD_API __attribute__((visibility("default")))
#else
#define CROWD_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** A simulation. Worlds share nothing, so each may run on a thread of its own. */
typedef struct crowd_world crowd_world;

/** Handle of a person. Zero is null; a stale or foreign handle gives ::CROWD_ERROR_HANDLE. */
typedef uint64_t crowd_agent;

/** Handle of an obstacle or of a walkable boundary. */
typedef uint64_t crowd_obstacle;

/** Handle of an area through which people leave the world. */
typedef uint64_t crowd_exit;

/** Handle of a sequence of places to visit. */
typedef uint64_t crowd_journey;

/** Zero is false and anything else is true. The library writes 0 or 1. */
typedef uint32_t crowd_bool;

/** The outcome of a call: one of ::crowd_statuses. Later releases may add errors. */
typedef int32_t crowd_status;

/** Values of ::crowd_status. */
enum crowd_statuses {
    CROWD_OK = 0,                /**< Success. */
    CROWD_ERROR_ARGUMENT = 1,    /**< A null pointer, or a value that is out of range. */
    CROWD_ERROR_HANDLE = 2,      /**< A handle that is null, stale, or of another world or kind. */
    CROWD_ERROR_MEMORY = 3,      /**< An allocation failed, or a thread could not be started. */
    CROWD_ERROR_GEOMETRY = 4,    /**< A polygon that crosses itself or has no area. */
    CROWD_ERROR_LIMIT = 5,       /**< Too many of something, or too far from the world's origin. */
    CROWD_ERROR_BLOCKED = 6,     /**< A place inside an obstacle, or with no room for the body. */
    CROWD_ERROR_UNSUPPORTED = 7, /**< This processor or this release cannot do it. */
    CROWD_ERROR_SNAPSHOT = 8,    /**< Bytes that are not a whole, undamaged snapshot. */
};

/** A point in metres, or a velocity in metres per second. */
typedef struct crowd_vec2 {
    double x; /**< To the right, or east. */
    double y; /**< Up the page, or north. */
} crowd_vec2;

/** A straight line between two points. */
typedef struct crowd_segment {
    crowd_vec2 a; /**< One end. */
    crowd_vec2 b; /**< The other. */
} crowd_segment;

/**
 * An area bounded by one or more rings. A point is inside when an odd number of rings surround it,
 * so rings make holes and separate parts alike. Either winding is accepted, with or without the
 * first point repeated. Rings may touch but not cross. The library copies what it needs.
 */
typedef struct crowd_polygon {
    const crowd_vec2 *points;   /**< The points of all rings, one ring after another. */
    const uint32_t *ring_sizes; /**< Points in each ring, or NULL for a single ring. */
    uint32_t point_count;       /**< Points in all; at most 1,000,000. */
    uint32_t ring_count;        /**< Entries in `ring_sizes`; ignored when that is NULL. */
} crowd_polygon;

/** The velocities v for which `normal` · v ≤ `limit`. */
typedef struct crowd_half_plane {
    crowd_vec2 normal; /**< Points to the forbidden side. */
    double limit;      /**< In m/s, when `normal` has unit length. */
    crowd_bool hard;   /**< A hard one always holds; soft ones relax when they cannot all hold. */
    uint32_t reserved; /**< Zero. */
} crowd_half_plane;

/** Names a status in a few words. @return A static string, never NULL. */
CROWD_API const char *crowd_status_string(crowd_status status);

/** The release of the library that is loaded, such as "1.1.0". @return A static string. */
CROWD_API const char *crowd_version(void);

#ifdef __cplusplus
}
#endif

#endif
