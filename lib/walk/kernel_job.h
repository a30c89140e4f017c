/* What the kernel is given for one substep. */
#ifndef WALK_KERNEL_JOB_H
#define WALK_KERNEL_JOB_H

#include "walk/models/model.h"

#include <crowd/query.h>

enum {
    MOST_WATCHED_PLANES = 48
};

/* The half-planes of one agent, for debug drawing. */
typedef struct watch {
    crowd_agent agent;
    uint32_t count;
    crowd_half_plane planes[MOST_WATCHED_PLANES];
} watch;

typedef struct kernel_job {
    const walk_scene *scene;
    watch *watch;
    float dt;
    float fastest_wall;          /* of those whose velocity the host has announced */
    bool open_plane;             /* nobody has a wall on the way, whatever the route flags say */
    uint32_t watched_row;        /* NO_SLOT for none */
    float fastest[MOST_WORKERS]; /* no agent that this worker moved went faster */
} kernel_job;

/* One source, compiled for each instruction set. The context is a kernel_job. */
parallel_task kernel_plain, kernel_sse2, kernel_avx2, kernel_avx512, kernel_neon;

#endif
