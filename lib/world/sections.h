/* The sections of a snapshot, and which part writes and reads each. */
#ifndef WORLD_SECTIONS_H
#define WORLD_SECTIONS_H

#include "world/world.h"

/* Loading is into a new world. It is false when out of memory; bad data fails the reader. */
typedef struct section {
    const char *tag;
    void (*save)(const crowd_world *world, writer *out);
    bool (*load)(crowd_world *world, reader *in);
    const char *complaint;
    uint32_t first_format; /* a snapshot in an earlier format lacks it */
} section;

/* In order, since each may refer to those before it. A row of zeros ends them. */
extern const section sections[];

#endif
