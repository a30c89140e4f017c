/*
 * Steering, headway, right of way, the contact guard and wall repulsion on plain arrays. Each
 * perceives as the step does and calls the step's own functions. It writes one result for each
 * person of the scene, in their order; out of memory, it writes none and returns false.
 */
#ifndef COERCION_PLAIN_COERCION_H
#define COERCION_PLAIN_COERCION_H

#include "coercion/environment_settings.h"
#include "coercion/walking.h"
#include "perception/plain_crowd.h"

typedef struct stride_result {
    vec2 direction; /* its heading, as steering bends it */
    double speed;   /* m/s that headway leaves it along that */
} stride_result;

bool plain_stride(const plain_scene *scene, const walking *rules, const allocator *memory,
                  stride_result *results);

/* normal · velocity ≤ limit */
typedef struct approach_limit {
    uint32_t other; /* a place in the scene's array */
    vec2 normal;
    double limit; /* m/s; negative if the person must back off */
} approach_limit;

typedef struct right_of_way_result {
    approach_limit limits[NEIGHBOURS]; /* for those at close quarters, from the nearest */
    uint32_t limit_count;
    bool yielding;         /* one of them, who is on the move, goes first */
    vec2 aside;            /* m/s that take it out of somebody's path, or round somebody */
    int32_t borrowed_rank; /* INT32_MAX unless it is pressed */
    vec2 push;             /* the direction in which it then passes the push on */
} right_of_way_result;

bool plain_right_of_way(const plain_scene *scene, const walking *rules, const allocator *memory,
                        right_of_way_result *results);

typedef struct plain_motion {
    vec2 velocity;
    float turn; /* the tangent of the angle, from -1 to 1 */
} plain_motion;

/* Everyone intends to go at their `velocity`, and to turn by the `turn` that `motions` holds. */
bool plain_guard(const plain_scene *scene, float dt, const allocator *memory,
                 plain_motion *motions);

/* The velocities after the walls have pushed for `coercion_time`. Only repulsion's rules count. */
bool plain_wall_repulsion(const plain_scene *scene, const environment_settings *rules,
                          const allocator *memory, vec2 *velocities);

#endif
