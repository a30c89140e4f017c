/* Named model constants: each describes one float of a plain struct. */
#ifndef BASE_PARAMETER_H
#define BASE_PARAMETER_H

#include <stddef.h>
#include <string.h>

typedef struct parameter {
    const char *name; /* without its group's prefix */
    size_t offset;
    double initial;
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

/* Where a model differs from a table that all share. A list ends with zeros. */
typedef struct parameter_default {
    const char *name;
    double value;
} parameter_default;

static inline void parameters_reset(void *values, const parameter *table)
{
    for (; table->name; table++)
        *parameter_in(values, table) = (float)table->initial;
}

/* A table's values within a larger struct, under the name that hosts put before each of them. */
typedef struct parameter_group {
    const char *name;
    const parameter *table;
    size_t offset;
} parameter_group;

#endif
