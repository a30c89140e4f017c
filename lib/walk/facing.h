/* A new capsule turns to face its route, where there is room. Others see it only afterwards. */
#ifndef WALK_FACING_H
#define WALK_FACING_H

#include "walk/models/model.h"

/* Returns whether anybody turned, and then facing_show must follow before the kernel. */
bool facing_choose(const walk_scene *all);
void facing_show(const walk_scene *all);

#endif
