/** @file
 * The named constants of the models and navigations, such as "walking.time_gap".
 *
 * A name in the groups "walking" and "environment" sets a constant for every model that has no
 * value of its own for it. A retired name is still accepted, read back and saved.
 */
#ifndef CROWD_PARAMETER_H
#define CROWD_PARAMETER_H

#include <crowd/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Describes a parameter. The strings are static. */
typedef struct crowd_parameter_info {
    const char *group;    /**< The part of its full name before the dot. */
    const char *name;     /**< The part after the dot. */
    const char *unit;     /**< "" for a pure number, and "switch" for one that is 0 or 1. */
    const char *meaning;  /**< One sentence. */
    double default_value; /**< Its value in a new world. */
    double minimum;       /**< The least that it may be. */
    double maximum;       /**< The most that it may be. */
    /** NULL, unless it is retired: then the group of what took its place. @since 1.1 */
    const char *successor_group;
    /** NULL, unless it is retired: then the name of what took its place. @since 1.1 */
    const char *successor_name;
} crowd_parameter_info;

/** @return How many parameters there are, retired ones too. Their order may change in a release. */
CROWD_API size_t crowd_parameter_count(void);

/** Describes the parameter at `index`, below crowd_parameter_count(). `size` is `sizeof *info`. */
CROWD_API crowd_status crowd_parameter_describe(size_t index, crowd_parameter_info *info,
                                                size_t size);

/** Sets the parameter whose full name is `name`, from the next step on. It is kept as a float. */
CROWD_API crowd_status crowd_world_set_parameter(crowd_world *world, const char *name,
                                                 double value);

/** Reads the parameter whose full name is `name`. */
CROWD_API crowd_status crowd_world_get_parameter(const crowd_world *world, const char *name,
                                                 double *value);

#ifdef __cplusplus
}
#endif

#endif
