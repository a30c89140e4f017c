/* Between routing and the kernel: manoeuvring agents in a dense crowd turn towards an opening. */
#ifndef WORLD_OPENINGS_H
#define WORLD_OPENINGS_H

#include "world/world.h"

/* Changes their courses. It also turns new capsules to face their routes, where there is room. */
void openings_steer(crowd_world *world, double dt);

#endif
