/*
 * A hall in which people walk for ever from one end to the other and back, round pillars and over
 * a counting line, while a source sends others across it to an exit.
 */
#ifndef SUPPORT_CONCOURSE_H
#define SUPPORT_CONCOURSE_H

#include <crowd/crowd.h>

enum {
    EVERY_KIND = -1 /* as a model or a navigation: all, mixed */
};

/* `side` · `side` people. */
crowd_world *concourse_create(const crowd_world_def *def, int side, crowd_model model,
                              crowd_navigation navigation);

/* Steps, and returns the state hash. */
uint64_t concourse_run(crowd_world *world, int steps);

#endif
