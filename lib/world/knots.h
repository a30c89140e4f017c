/* Tells those who are walking into a dense knot of others which way leads round it. */
#ifndef WORLD_KNOTS_H
#define WORLD_KNOTS_H

#include "base/stream.h"

#include <crowd/world.h>

/* Every substep, once the courses are set: fills their `keep` members. */
void knots_deflect(crowd_world *world, double dt);

void knots_save(const crowd_world *world, writer *out);
bool knots_load(crowd_world *world, reader *in);

#endif
