#include "api/call.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Beyond this doubles no longer resolve a tick. */
#define LARGEST_COORDINATE 1e10

call call_begin(const crowd_world *world)
{
    call c = {.world = world, .host_mode = float_mode_enter(), .index = SIZE_MAX};
    if (!world) {
        c.status = CROWD_ERROR_ARGUMENT;
        return c;
    }
    c.has_origin = world->has_origin;
    c.origin = world->origin;
    return c;
}

crowd_status call_end(call *c)
{
    float_mode_leave(&c->host_mode);
    return c->status;
}

bool call_fail(call *c, crowd_status status, const char *format, ...)
{
    if (!call_ok(c))
        return false;
    c->status = status;
    char *text = c->world->error;
    int used = 0;
    if (c->index != SIZE_MAX)
        used = snprintf(text, ERROR_LENGTH, "item %" PRIu64 ": ", (uint64_t)c->index);
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, ERROR_LENGTH - (size_t)used, format, values);
    va_end(values);
    return false;
}

void call_keep_origin(const call *c, crowd_world *world)
{
    world->has_origin = c->has_origin;
    world->origin = c->origin;
}

bool check_memory(call *c, bool allocated)
{
    return allocated ? call_ok(c) : call_fail(c, CROWD_ERROR_MEMORY, "out of memory");
}

bool check_number(call *c, const char *name, double value, double least, double most)
{
    if (value >= least && value <= most)
        return call_ok(c);
    return call_fail(c, CROWD_ERROR_ARGUMENT, "%s is %.10g; it must be from %.10g to %.10g", name,
                     value, least, most);
}

bool check_count(call *c, const char *name, size_t count, size_t least, size_t most)
{
    if (count >= least && count <= most)
        return call_ok(c);
    return call_fail(c, count < least ? CROWD_ERROR_ARGUMENT : CROWD_ERROR_LIMIT,
                     "%s is %" PRIu64 "; it must be from %" PRIu64 " to %" PRIu64, name,
                     (uint64_t)count, (uint64_t)least, (uint64_t)most);
}

static bool check_finite(call *c, const char *name, crowd_vec2 point)
{
    if (isfinite(point.x) && isfinite(point.y))
        return call_ok(c);
    return call_fail(c, CROWD_ERROR_ARGUMENT, "%s is (%.10g, %.10g); it must be finite", name,
                     point.x, point.y);
}

static void suggest_origin(call *c, vec2 middle)
{
    double size = greater(fabs(middle.x), fabs(middle.y));
    if (!c->has_origin && size > WORLD_REACH / 2 && size < LARGEST_COORDINATE)
        c->origin = (vec2){floor(middle.x + 0.5), floor(middle.y + 0.5)};
    c->has_origin = true;
}

bool check_point(call *c, const char *name, crowd_vec2 point, vec2 *local)
{
    if (!check_finite(c, name, point))
        return false;
    suggest_origin(c, (vec2){point.x, point.y});
    *local = (vec2){point.x - c->origin.x, point.y - c->origin.y};
    if (is_in_world(*local))
        return true;
    return call_fail(c, CROWD_ERROR_LIMIT,
                     "%s (%.10g, %.10g) is beyond the limit of 64 km from the world's origin "
                     "(%.10g, %.10g)",
                     name, point.x, point.y, c->origin.x, c->origin.y);
}

bool check_ground(call *c, crowd_world *world, const char *name, crowd_vec2 point, vec2 *local)
{
    if (!check_point(c, name, point, local))
        return false;
    site_index(&world->ground.site);
    return site_is_walkable(&world->ground.site, *local) ||
           call_fail(c, CROWD_ERROR_BLOCKED,
                     "%s (%.10g, %.10g) is inside an obstacle or outside the walkable area", name,
                     point.x, point.y);
}

bool check_velocity(call *c, const char *name, crowd_vec2 velocity, vec2 *checked)
{
    *checked = (vec2){velocity.x, velocity.y};
    if (vec2_length(*checked) <= FASTEST)
        return call_ok(c);
    return call_fail(c, CROWD_ERROR_ARGUMENT,
                     "%s is (%.10g, %.10g); it must be finite and at most %g m/s", name, velocity.x,
                     velocity.y, FASTEST);
}

bool check_points(call *c, const char *name, const crowd_vec2 *given, uint32_t count, vec2 **points)
{
    *points = NULL;
    if (!given)
        return call_fail(c, CROWD_ERROR_ARGUMENT, "%s.points is NULL", name);
    if (count > MOST_VERTICES)
        return call_fail(c, CROWD_ERROR_LIMIT, "%s has %" PRIu32 " points; the limit is %d", name,
                         count, MOST_VERTICES);
    box bounds = box_empty();
    for (uint32_t i = 0; i < count; i++) {
        if (!isfinite(given[i].x) || !isfinite(given[i].y))
            return call_fail(c, CROWD_ERROR_ARGUMENT,
                             "%s.points[%" PRIu32 "] is (%.10g, %.10g); it must be finite", name, i,
                             given[i].x, given[i].y);
        bounds = box_union(bounds, box_around((vec2){given[i].x, given[i].y}, 0));
    }
    if (!call_ok(c))
        return false;
    suggest_origin(c, count ? box_centre(bounds) : (vec2){0, 0});
    vec2 *local = memory_allocate(&c->world->run.memory, count, sizeof *local);
    if (!local)
        return check_memory(c, false);
    for (uint32_t i = 0; i < count; i++) {
        if (!check_point(c, name, given[i], &local[i])) {
            memory_release(&c->world->run.memory, local);
            return false;
        }
    }
    *points = local;
    return true;
}

static bool check_rings(call *c, const char *name, const uint32_t *sizes, uint32_t count,
                        uint32_t point_count)
{
    uint64_t sum = 0;
    for (uint32_t i = 0; i < count && sum <= point_count; i++) {
        if (sizes[i] < 3)
            return call_fail(c, CROWD_ERROR_GEOMETRY,
                             "%s has a ring of %" PRIu32 " points; it needs at least 3", name,
                             sizes[i]);
        sum += sizes[i];
    }
    if (sum == point_count && count)
        return call_ok(c);
    return call_fail(c, CROWD_ERROR_ARGUMENT,
                     "%s.ring_sizes do not add up to its point_count of %" PRIu32, name,
                     point_count);
}

bool check_polygon(call *c, const char *name, const crowd_polygon *given, polygon *area)
{
    const uint32_t *sizes = given->ring_sizes ? given->ring_sizes : &given->point_count;
    uint32_t rings = given->ring_sizes ? given->ring_count : 1;
    vec2 *points;
    if (!check_points(c, name, given->points, given->point_count, &points))
        return false;
    vec2 where = {0, 0};
    polygon_fault fault = POLYGON_OK;
    if (check_rings(c, name, sizes, rings, given->point_count))
        fault = polygon_create(area, &c->world->run.memory, points, sizes, rings, &where);
    memory_release(&c->world->run.memory, points);
    if (fault == POLYGON_OK || fault == POLYGON_NO_MEMORY)
        return check_memory(c, fault == POLYGON_OK);
    static const char *const causes[] = {[POLYGON_NO_AREA] = "has a ring with no area",
                                         [POLYGON_CROSSES] = "crosses itself",
                                         [POLYGON_TANGLED] =
                                             "has too many long edges lying over each other"};
    crowd_vec2 near = call_outward(c, where);
    return call_fail(c, fault == POLYGON_TANGLED ? CROWD_ERROR_LIMIT : CROWD_ERROR_GEOMETRY,
                     "%s %s near (%.10g, %.10g)", name, causes[fault], near.x, near.y);
}

bool check_handle(call *c, const char *name, uint64_t handle, const slots *set, handle_kind kind,
                  uint32_t *slot)
{
    if (!call_ok(c))
        return false;
    *slot = slots_resolve(set, handle, world_salt(c->world, kind));
    if (*slot != NO_SLOT)
        return true;
    if (!handle)
        return call_fail(c, CROWD_ERROR_HANDLE, "%s is the null handle", name);
    return call_fail(c, CROWD_ERROR_HANDLE,
                     "%s 0x%" PRIx64 " is a stale handle, or one of another world or kind", name,
                     handle);
}

bool check_agent(call *c, const char *name, crowd_agent agent, uint32_t *slot)
{
    return call_ok(c) && check_handle(c, name, agent, &c->world->agents.slots, HANDLE_AGENT, slot);
}

bool check_obstacle(call *c, const char *name, crowd_obstacle obstacle, uint32_t *slot)
{
    return call_ok(c) &&
           check_handle(c, name, obstacle, &c->world->ground.site.slots, HANDLE_OBSTACLE, slot) &&
           (c->world->ground.site.shapes[*slot].kind != SHAPE_BODY ||
            call_fail(c, CROWD_ERROR_HANDLE, "%s is not a handle of an obstacle", name));
}

bool check_exit(call *c, const char *name, crowd_exit exit, uint32_t *slot)
{
    return call_ok(c) &&
           check_handle(c, name, exit, &c->world->ground.places.area_slots, HANDLE_EXIT, slot) &&
           (c->world->ground.places.areas[*slot].is_exit ||
            call_fail(c, CROWD_ERROR_HANDLE, "%s is not a handle of an exit", name));
}

bool check_reserved(call *c, uint32_t reserved)
{
    return reserved ? call_fail(c, CROWD_ERROR_ARGUMENT, RESERVED_FAULT) : call_ok(c);
}

bool check_result_size(call *c, size_t size, size_t first_size)
{
    return check_number(c, "size", (double)size, (double)first_size, LONGEST_STRUCT);
}

void result_write(void *result, size_t size, const void *values, size_t full_size)
{
    memset(result, 0, size);
    memcpy(result, values, size < full_size ? size : full_size);
}

crowd_status def_write(void *def, size_t size, const void *values, size_t full_size)
{
    if (!def || size < 2 * sizeof(uint32_t) || size > LONGEST_STRUCT)
        return CROWD_ERROR_ARGUMENT;
    result_write(def, size, values, full_size);
    uint32_t stated = (uint32_t)size;
    memcpy(def, &stated, sizeof stated);
    return CROWD_OK;
}

const char *def_read(void *full, size_t full_size, const void *def)
{
    if (!def)
        return "def is NULL";
    uint32_t size;
    memcpy(&size, def, sizeof size);
    if (size < 2 * sizeof(uint32_t) || size > LONGEST_STRUCT || size % sizeof(uint32_t))
        return "def.size is not that of a definition; fill def with its _def_init function";
    for (size_t i = full_size; i < size; i++)
        if (((const unsigned char *)def)[i])
            return "def sets members from a later release of the library";
    memcpy(full, def, size < full_size ? size : full_size);
    return NULL;
}

bool check_def(call *c, void *full, size_t full_size, const void *def)
{
    const char *fault = def_read(full, full_size, def);
    return fault ? call_fail(c, CROWD_ERROR_ARGUMENT, "%s", fault) : call_ok(c);
}
