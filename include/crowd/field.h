/** @file
 * Travel-time fields: fast marching by itself, and reading the fields of a world.
 */
#ifndef CROWD_FIELD_H
#define CROWD_FIELD_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A map of speeds on a square lattice. Fill it with crowd_travel_time_def_init(). */
typedef struct crowd_travel_time_def {
    uint32_t size;    /**< Set by crowd_travel_time_def_init(). */
    uint32_t columns; /**< Cells in a row. Rounded up to 16 each, columns · rows is at most 2^30. */
    uint32_t rows;    /**< Number of rows. */
    /**
     * Within this many cells of a target's corner, as far as the speed stays the same, times are
     * those of the straight line. 0 gives plain first-order marching. Up to 1000. Default 16.
     */
    uint32_t exact_reach;
    double spacing; /**< Metres between cell centres, 10^-6 to 10^6. Default 0.2. */
    /** In m/s, row by row: 0 for a wall, or else such that a cell takes 10^-15 to 10^15 s. */
    const double *speeds;
    const uint8_t *targets; /**< Row by row: not 0 where the time is 0. Ignored in a wall. */
} crowd_travel_time_def;

/** Fills `def` with the defaults. `size` is `sizeof *def`. */
CROWD_API crowd_status crowd_travel_time_def_init(crowd_travel_time_def *def, size_t size);

/**
 * Says why crowd_travel_time() refuses `def`.
 * @return A static string that names the member, or NULL if `def` is good.
 */
CROWD_API const char *crowd_travel_time_def_error(const crowd_travel_time_def *def);

/**
 * Solves the eikonal equation by fast marching, in single precision. It needs no world, and takes
 * 12 bytes a cell from `malloc` while it runs.
 * @param def The map.
 * @param times Gets the seconds from each cell's centre to the nearest target's, row by row:
 * infinity in walls and where there is no way. Nothing passes between diagonal neighbours alone.
 * @return ::CROWD_ERROR_MEMORY, and then `times` is untouched.
 */
CROWD_API crowd_status crowd_travel_time(const crowd_travel_time_def *def, double *times);

/**
 * Handle of the field that leads bodies of some size to one destination. A step makes it for the
 * first agent who needs it. It goes stale after a minute without users, and when a change to the
 * plan or the destination has the field made anew.
 */
typedef uint64_t crowd_field;

/** What to read from a field: one of ::crowd_field_measures. */
typedef int32_t crowd_field_measure;

/** Values of ::crowd_field_measure. Both count the extra cost of zones and of walls' nearness. */
enum crowd_field_measures {
    /** Metres by the shortest way: S of Kretz et al. */
    CROWD_FIELD_DISTANCE = 0,
    /** Seconds at the users' mean speed: T, with the crowd's delays if the field is dynamic. */
    CROWD_FIELD_TIME = 1,
};

/** What a field is. */
typedef struct crowd_field_info {
    crowd_bool dynamic; /**< Whether its times take account of the crowd. */
    uint32_t reserved;  /**< Zero. */
    /** Lower left of the box that it covers. With nothing in the way, that of the destination. */
    crowd_vec2 low;
    crowd_vec2 high;     /**< Upper right of that box. */
    double spacing;      /**< Metres between its nodes. */
    double clearance;    /**< Gaps of less than twice this many metres are shut. */
    double mean_speed;   /**< Of its users, in m/s: v0 of Kretz et al. */
    uint64_t node_count; /**< Those stored; 0 if nothing is in the way of straight lines. */
} crowd_field_info;

/** The world's fields, oldest first. Writes up to `capacity`, and sets `count` to their number. */
CROWD_API crowd_status crowd_world_get_fields(const crowd_world *world, crowd_field *fields,
                                              size_t capacity, size_t *count);

/** The field that an agent follows; null if it follows none, or no step has yet made it. */
CROWD_API crowd_status crowd_agent_get_field(crowd_world *world, crowd_agent agent,
                                             crowd_field *field);

/** Describes a field. `size` is `sizeof *info`. */
CROWD_API crowd_status crowd_field_get_info(const crowd_world *world, crowd_field field,
                                            crowd_field_info *info, size_t size);

/**
 * Reads a field at any points, as the last step left it.
 * @param world The world.
 * @param field The field.
 * @param measure What to read.
 * @param points Where to read it.
 * @param count Number of points.
 * @param values Gets what remains from each point: infinity in an obstacle and where there is no
 * way, NaN on open ground beyond the field's box.
 * @param headings NULL, or gets the unit vector down the field; zero where there is none.
 */
CROWD_API crowd_status crowd_field_sample(crowd_world *world, crowd_field field,
                                          crowd_field_measure measure, const crowd_vec2 *points,
                                          size_t count, double *values, crowd_vec2 *headings);

#ifdef __cplusplus
}
#endif

#endif
