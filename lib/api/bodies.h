/* The bodies and walls of a call that needs no world: their checks, and their conversion. */
#ifndef API_BODIES_H
#define API_BODIES_H

#include "perception/plain_crowd.h"

#include <crowd/body.h>

typedef struct given_bodies {
    const crowd_body *bodies;
    const crowd_segment *walls;
    uint32_t body_count, wall_count;
} given_bodies;

/* What is wrong with them, or NULL. */
const char *bodies_fault(const given_bodies *given);

/* Copies what has no fault, relative to an origin of its own. Release the scene even if this is
 * false, which means out of memory. */
bool bodies_read(plain_scene *scene, const allocator *memory, const given_bodies *given);
void bodies_release(plain_scene *scene, const allocator *memory);

#endif
