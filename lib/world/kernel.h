/* The stages that run one agent per lane: perceive, decide, coerce, guard and move. */
#ifndef WORLD_KERNEL_H
#define WORLD_KERNEL_H

#include "world/world.h"

typedef struct kernel_job {
    crowd_world *world;
    float dt;
    float fastest_wall;          /* of those whose velocity the host has announced */
    uint32_t watched_row;        /* NO_SLOT for none */
    float fastest[MOST_WORKERS]; /* no agent that this worker moved went faster */
} kernel_job;

/* One source, compiled for each instruction set. The context is a kernel_job. */
parallel_task kernel_plain, kernel_sse2, kernel_avx2, kernel_avx512, kernel_neon;

/* The best one for CROWD_INSTRUCTION_SET_BEST; any other if it can run here, and otherwise 0. */
crowd_instruction_set kernel_choose(crowd_instruction_set wanted);

/* Moves every agent along its course. */
void kernel_run(crowd_world *world, double dt);

#endif
