/* Between routing and the kernel: manoeuvring agents in a dense crowd turn towards an opening. */
#ifndef WORLD_OPENINGS_H
#define WORLD_OPENINGS_H

#include "world/world.h"

/* The words of a torso's memory. */
enum {
    WAY_X, /* the direction of the chosen opening; zero in the open */
    WAY_Y,
    TIME_TO_CHOICE,
    STANCE_X, /* the facing that someone who made room turns back to; else zero */
    STANCE_Y,
    TORSO_MEMORY_WORD = offsetof(torso, memory) / sizeof(float)
};

/* Changes their courses. It also turns new capsules to face their routes, where there is room. */
void openings_steer(crowd_world *world, double dt);

#endif
