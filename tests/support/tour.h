/* One small scene that makes every call that takes a world, with every model and navigation. */
#ifndef SUPPORT_TOUR_H
#define SUPPORT_TOUR_H

#include <crowd/crowd.h>
#include <stdbool.h>

typedef struct tour tour;

/* Sees the outcome of each call, and says whether to make it again. It may replace the world. */
typedef bool tour_guide(tour *t, crowd_status status, const char *call);

struct tour {
    crowd_world_def def;
    tour_guide *guide; /* with none, a call that fails aborts */
    void *context;
    crowd_world *world;
    size_t calls;    /* that have succeeded */
    bool at_height;  /* during the call at which the scene is fullest */
    uint64_t digest; /* of all that it has read, the state hashes included */
};

/* Creates a world from `def`, with an identity of its own choice, and destroys it again. */
uint64_t tour_run(tour *t);

/* A tour with the default definition. */
tour tour_plain(void);

#endif
