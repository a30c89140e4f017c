/*
 * The frame of every exported function that takes a world:
 *
 *     call c = call_begin(world);
 *     if (check_agent(&c, "agent", agent, &slot) && check_point(&c, "goal", goal, &local))
 *         ...;
 *     return call_end(&c);
 *
 * A check that fails records the status and the message. After a failure, a null world included,
 * every check is false at once. Between begin and end the floating-point mode is the standard one.
 */
#ifndef API_CALL_H
#define API_CALL_H

#include "base/float_mode.h"
#include "world/world.h"

typedef struct call {
    const crowd_world *world;
    crowd_status status;
    float_mode host_mode;
    bool has_origin;
    vec2 origin;  /* the world's; until it has one, chosen by the first point checked */
    size_t index; /* of the item that a bulk call is checking, for messages; else SIZE_MAX */
} call;

call call_begin(const crowd_world *world);
crowd_status call_end(call *c);

static inline bool call_ok(const call *c)
{
    return c->status == CROWD_OK;
}

/* Records the first failure. Returns false. */
#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
bool call_fail(call *c, crowd_status status, const char *format, ...);

/* Call once something has been placed: the origin that the checks used becomes the world's. */
void call_keep_origin(const call *c, crowd_world *world);

static inline crowd_vec2 call_outward(const call *c, vec2 point)
{
    return (crowd_vec2){c->origin.x + point.x, c->origin.y + point.y};
}

static inline bool check_pointer(call *c, const char *name, const void *pointer)
{
    if (!pointer)
        call_fail(c, CROWD_ERROR_ARGUMENT, "%s is NULL", name);
    return pointer && call_ok(c);
}

/* A buffer to fill, which may be NULL if it has no capacity. Sets `*count` to zero. */
static inline bool check_list(call *c, const char *name, const void *items, size_t capacity,
                              size_t *count)
{
    if ((capacity && !check_pointer(c, name, items)) || !check_pointer(c, "count", count))
        return false;
    *count = 0;
    return true;
}

/* Wraps the result of something that allocates. */
bool check_memory(call *c, bool allocated);

/* From `least` to `most`, and so not NaN. */
bool check_number(call *c, const char *name, double value, double least, double most);
bool check_count(call *c, const char *name, size_t count, size_t least, size_t most);

/* Converts to coordinates relative to the origin. */
bool check_point(call *c, const char *name, crowd_vec2 point, vec2 *local);
bool check_velocity(call *c, const char *name, crowd_vec2 velocity, vec2 *checked);

/* On success the caller owns `area`, and `points`, which it releases with memory_release. */
bool check_polygon(call *c, const char *name, const crowd_polygon *given, polygon *area);
bool check_points(call *c, const char *name, const crowd_vec2 *given, uint32_t count,
                  vec2 **points);

bool check_handle(call *c, const char *name, uint64_t handle, const slots *set, handle_kind kind,
                  uint32_t *slot);
bool check_agent(call *c, const char *name, crowd_agent agent, uint32_t *slot);
bool check_obstacle(call *c, const char *name, crowd_obstacle obstacle, uint32_t *slot);
bool check_exit(call *c, const char *name, crowd_exit exit, uint32_t *slot);

enum {
    LONGEST_STRUCT = 4096 /* bytes; a larger size is a mistake */
};

/* A later release can give `reserved` a meaning only if every host of this one left it zero. */
#define RESERVED_FAULT "reserved is not zero, which needs a later release of the library"
bool check_reserved(call *c, uint32_t reserved);

/*
 * Structs that the library fills, at the host's size: cut short, or padded with zeros. The least
 * size is that of the first release, up to and with its last member.
 */
#define SIZE_THROUGH(type, member) (offsetof(type, member) + sizeof((type *)NULL)->member)
bool check_result_size(call *c, size_t size, size_t first_size);
void result_write(void *result, size_t size, const void *values, size_t full_size);

/*
 * Structs that begin with their size. A host built against an older release has a shorter one, and
 * the members that it lacks keep their defaults. A longer one is accepted if the excess is zero.
 */
crowd_status def_write(void *def, size_t size, const void *values, size_t full_size);

/* `full` holds the defaults, and gets what the host gave. Returns the fault, or NULL. */
const char *def_read(void *full, size_t full_size, const void *def);
bool check_def(call *c, void *full, size_t full_size, const void *def);

/* Reads and checks the definition of a world. `fault` is NULL with CROWD_OK. */
crowd_status world_def_read(const crowd_world_def *def, crowd_world_def *full, const char **fault);

/* Each counts one user of the errand's destination, which the caller takes off when it has sent. */
bool check_errand(call *c, crowd_world *world, const crowd_agent_def *def, errand *task);
bool check_exits(call *c, crowd_world *world, const crowd_exit *exits, size_t count, errand *task);
bool check_goal_destination(call *c, crowd_world *world, crowd_navigation navigation, errand *task);

/* The velocity that an agent starts with, and its facing, which is zero if it has none. */
bool check_motion(call *c, const crowd_agent_def *def, vec2 *velocity, vec2 *facing);

/* A point on walkable ground. It indexes the site. */
bool check_ground(call *c, crowd_world *world, const char *name, crowd_vec2 point, vec2 *local);

/* Reads and checks what `def` says an agent is; `full` gets the whole definition. */
bool check_person(call *c, const crowd_agent_def *def, crowd_agent_def *full, person *who);

#endif
