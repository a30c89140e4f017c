/* Moves everybody by one substep, with the kernel that suits this processor. */
#ifndef WALK_WALK_H
#define WALK_WALK_H

#include "walk/kernel_job.h"

#include <crowd/world.h>

/* No result depends on the instruction set or the watch, and no snapshot holds them. */
typedef struct walk {
    walk_scene scene;
    crowd_instruction_set instruction_set;
    watch watch;
} walk;

/* The best one for CROWD_INSTRUCTION_SET_BEST; any other if it can run here, and otherwise 0. */
crowd_instruction_set kernel_choose(crowd_instruction_set wanted);

/* Moves every agent along its course. `open_plane` says that there is nothing to plan round. */
void walk_move(walk *all, bool open_plane, double dt);

#endif
