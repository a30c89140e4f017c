#include "api/bodies.h"

#include "api/pedestrian.h"

#define MOST_BODIES 16000000
#define SCENE_REACH 60e3 /* m; so far inside WORLD_REACH that the guard never meets the edge */

/* In whole metres, so that positions round to the same ticks as in a world. */
static vec2 origin_of(const given_bodies *given)
{
    crowd_vec2 first = given->bodies[0].position;
    return (vec2){floor(first.x + 0.5), floor(first.y + 0.5)};
}

static vec2 local_point(crowd_vec2 point, vec2 origin)
{
    return (vec2){point.x - origin.x, point.y - origin.y};
}

static segment local_wall(crowd_segment line, vec2 origin)
{
    return (segment){local_point(line.a, origin), local_point(line.b, origin)};
}

static bool in_reach(crowd_vec2 point, crowd_vec2 first)
{
    return fabs(point.x - first.x) <= SCENE_REACH && fabs(point.y - first.y) <= SCENE_REACH;
}

static const char *size_fault(const crowd_body *b)
{
    if (b->shoulders == 0 && b->chest == 0)
        return is_between(b->radius, 0.01, 10) ? NULL
                                               : "in bodies, radius must be from 0.01 to 10 m, "
                                                 "unless shoulders and chest are set";
    if (b->radius != 0)
        return "in bodies, radius must be 0 where shoulders or chest is set";
    if (!is_between(b->chest, 0.02, 20))
        return "in bodies, chest must be from 0.02 to 20 m";
    return is_between(b->shoulders, b->chest, 20)
               ? NULL
               : "in bodies, shoulders must be from chest to 20 m";
}

static const char *body_fault(const crowd_body *b, crowd_vec2 first)
{
    if (b->reserved)
        return "in bodies, " RESERVED_FAULT;
    if (!in_reach(b->position, first))
        return "in bodies, position must be finite, and within 60 km of the first body";
    if (!(vec2_length((vec2){b->velocity.x, b->velocity.y}) <= 150))
        return "in bodies, velocity must be finite, and at most 150 m/s";
    if (!is_between(b->facing, -1e6, 1e6))
        return "in bodies, facing must be from -1e6 to 1e6 radians";
    return size_fault(b);
}

static const char *walls_fault(const given_bodies *given)
{
    crowd_vec2 first = given->bodies[0].position;
    size_t pieces = 0;
    for (uint32_t i = 0; i < given->wall_count; i++) {
        if (!in_reach(given->walls[i].a, first) || !in_reach(given->walls[i].b, first))
            return "walls must be finite, and within 60 km of the first body";
        segment line = local_wall(given->walls[i], origin_of(given));
        pieces += shape_walls_needed(&line, 1);
        if (pieces > MOST_WALLS)
            return "walls must come to at most 2,000,000 pieces of up to 32 m";
    }
    return NULL;
}

const char *bodies_fault(const given_bodies *given)
{
    if (given->body_count > MOST_BODIES)
        return "body_count must be at most 16,000,000";
    if (given->wall_count && !given->walls)
        return "walls is NULL";
    if (!given->body_count)
        return NULL;
    if (!given->bodies)
        return "bodies is NULL";
    if (!points_valid(&given->bodies[0].position, 1, FURTHEST_COORDINATE))
        return "in bodies, position must be from -1e9 to 1e9 m";
    for (uint32_t i = 0; i < given->body_count; i++) {
        const char *fault = body_fault(&given->bodies[i], given->bodies[0].position);
        if (fault)
            return fault;
    }
    return walls_fault(given);
}

static plain_person person_of(const crowd_body *b, vec2 origin)
{
    return (plain_person){.position = local_point(b->position, origin),
                          .velocity = {b->velocity.x, b->velocity.y},
                          .facing = maths_direction(b->facing),
                          .radius = b->radius > 0 ? b->radius : b->shoulders / 2,
                          .half_length = (b->shoulders - b->chest) / 2,
                          .signs = b->driven ? SIGN_DRIVEN : 0};
}

bool bodies_read(plain_scene *scene, const allocator *memory, const given_bodies *given)
{
    *scene = (plain_scene){0};
    if (!given->body_count)
        return true;
    plain_person *people = memory_allocate(memory, given->body_count, sizeof *people);
    segment *walls = memory_allocate(memory, given->wall_count, sizeof *walls);
    *scene = (plain_scene){people, walls, given->body_count, given->wall_count};
    if (!people || !walls)
        return false;
    vec2 origin = origin_of(given);
    for (uint32_t i = 0; i < given->body_count; i++)
        people[i] = person_of(&given->bodies[i], origin);
    for (uint32_t i = 0; i < given->wall_count; i++)
        walls[i] = local_wall(given->walls[i], origin);
    return true;
}

void bodies_release(plain_scene *scene, const allocator *memory)
{
    memory_release(memory, (void *)scene->people);
    memory_release(memory, (void *)scene->walls);
}
