/* Tells those who are walking into a dense knot of others which way leads round it. */
#ifndef WORLD_KNOTS_H
#define WORLD_KNOTS_H

#include <crowd/world.h>

/* Every substep, once the courses are set: fills their `keep` members. */
void knots_deflect(crowd_world *world, double dt);

#endif
