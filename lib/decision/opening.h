/* Which opening of its Voronoi cell an agent in a dense crowd takes. The paper gives the
 * candidates; the choice among them, by effort, is ours. Everything is measured from the agent's
 * centre. */
#ifndef DECISION_OPENING_H
#define DECISION_OPENING_H

#include "decision/manoeuvring.h"
#include "geometry/segment.h"

#include <stdint.h>

enum {
    MOST_BYSTANDERS = 16
};

/* A body or a wall beside the agent. */
typedef struct bystander {
    segment axis;
    double radius;
    bool yields; /* it would make room */
} bystander;

typedef struct dense_scene {
    vec2 facing;
    double half_length, radius; /* of the torso's axis, and round it */
    vec2 aim;                   /* where the route leads */
    vec2 way;                   /* the direction chosen last time; zero if it was in the open */
    int32_t count;
    bystander others[MOST_BYSTANDERS];
} dense_scene;

/* The unit direction to take. Zero in the open, and where no opening can be passed. */
vec2 opening_choose(const dense_scene *scene, const manoeuvring *rules);

#endif
