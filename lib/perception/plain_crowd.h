/*
 * People and walls from plain arrays, sorted and indexed as a world keeps them. The step's lane
 * code can then run on them without a world, one person at a time.
 */
#ifndef PERCEPTION_PLAIN_CROWD_H
#define PERCEPTION_PLAIN_CROWD_H

#include "perception/near_walls.h"

typedef struct plain_person {
    vec2 position; /* within WORLD_REACH on each axis, like the walls */
    vec2 velocity;
    vec2 facing;                /* unit; it matters only to a capsule */
    double radius, half_length; /* as in `body` and `torso` */
    vec2 heading;               /* unit direction of its route, or zero */
    double speed;               /* that it wishes to go at */
    double way_left;
    int32_t rank;
    int32_t signs; /* body_sign; those of the heading and of a capsule are added */
} plain_person;

typedef struct plain_scene {
    const plain_person *people;
    const segment *walls; /* of no thickness */
    uint32_t person_count, wall_count;
} plain_scene;

typedef struct plain_crowd {
    const plain_person *people;
    body *bodies; /* by row */
    torso *torsos;
    strips index;
    site ground;
    float widest;
    row_range bookmarks[BOOKMARKS];
} plain_crowd;

/* False when out of memory. Release the crowd either way. It goes on reading the scene's people. */
bool plain_crowd_create(plain_crowd *crowd, const allocator *memory, const plain_scene *scene);
void plain_crowd_release(plain_crowd *crowd, const allocator *memory);

/* Where the person in `row` is in the scene's array. */
static inline uint32_t plain_crowd_person(const plain_crowd *crowd, uint32_t row)
{
    return crowd->index.order[row];
}

/* Makes a block of the one person in `row`, for code that is compiled with one lane. */
void plain_crowd_load(plain_crowd *crowd, uint32_t row, throng *others, walker *me);

#endif
