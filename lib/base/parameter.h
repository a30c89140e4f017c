/* Named model constants: each describes one float of a plain struct. */
#ifndef BASE_PARAMETER_H
#define BASE_PARAMETER_H

#include <stddef.h>

/* Columns of `initial`, for constants of which every model has a copy. Others use the first. */
enum {
    PARAMETER_VARIANTS = 3
};

typedef struct parameter {
    const char *name; /* without its group's prefix */
    size_t offset;
    double initial[PARAMETER_VARIANTS];
    double least, most;
    const char *unit; /* "" for a pure number, "switch" for 0 or 1 */
    const char *meaning;
} parameter;

/* A table ends with a row of zeros. */
#define PARAMETER(type, member, ...)                                                               \
    {                                                                                              \
#member, offsetof(type, member), __VA_ARGS__                                               \
    }

static inline float *parameter_in(void *values, const parameter *which)
{
    return (float *)(void *)((char *)values + which->offset);
}

static inline void parameters_reset(void *values, const parameter *table, size_t variant)
{
    for (; table->name; table++)
        *parameter_in(values, table) = (float)table->initial[variant];
}

#endif
