#include "api/bodies.h"
#include "api/pedestrian.h"
#include "coercion/plain_coercion.h"

#include <crowd/guard.h>

static const crowd_guard_def defaults = {.dt = 0.1};

crowd_status crowd_guard_def_init(crowd_guard_def *def, size_t size)
{
    return def_write(def, size, &defaults, sizeof defaults);
}

static given_bodies bodies_in(const crowd_guard_def *def)
{
    return (given_bodies){def->bodies, def->walls, def->body_count, def->wall_count};
}

static const char *guard_read(crowd_guard_def *def, const crowd_guard_def *given)
{
    *def = defaults;
    const char *fault = def_read(def, sizeof *def, given);
    const bounded members[] = {RESERVED(*def), BOUNDED(*def, dt, 1e-5, 0.1)};
    fault = fault ? fault : first_fault(members, COUNT_OF(members));
    given_bodies all = bodies_in(def);
    fault = fault ? fault : bodies_fault(&all);
    for (uint32_t i = 0; !fault && def->turns && i < def->body_count; i++)
        if (!is_between(def->turns[i], -PI / 4, PI / 4))
            fault = "turns must be from -pi/4 to pi/4 radians";
    return fault;
}

const char *crowd_guard_def_error(const crowd_guard_def *def)
{
    float_mode host = float_mode_enter();
    crowd_guard_def full;
    const char *fault = guard_read(&full, def);
    float_mode_leave(&host);
    return fault;
}

static double intended_turn(const crowd_guard_def *def, uint32_t index)
{
    return def->turns ? def->turns[index] : 0;
}

static float tangent_of(double angle)
{
    vec2 direction = maths_direction(angle);
    return (float)(direction.y / direction.x);
}

/* A turn that the guard left alone comes back exactly as it was given. */
static double angle_of(float tangent, double intended)
{
    return tangent == tangent_of(intended) ? intended : maths_angle((vec2){1, tangent});
}

static bool apply(const crowd_guard_def *def, crowd_vec2 *velocities, double *turns)
{
    const allocator memory = {0};
    given_bodies all = bodies_in(def);
    plain_scene scene;
    plain_motion *motions = memory_allocate(&memory, def->body_count, sizeof *motions);
    bool done = bodies_read(&scene, &memory, &all) && motions;
    for (uint32_t i = 0; done && i < def->body_count; i++)
        motions[i].turn = tangent_of(intended_turn(def, i));
    done = done && plain_guard(&scene, (float)def->dt, &memory, motions);
    for (uint32_t i = 0; done && i < def->body_count; i++) {
        velocities[i] = (crowd_vec2){motions[i].velocity.x, motions[i].velocity.y};
        if (turns)
            turns[i] = angle_of(motions[i].turn, intended_turn(def, i));
    }
    memory_release(&memory, motions);
    bodies_release(&scene, &memory);
    return done;
}

crowd_status crowd_guard_apply(const crowd_guard_def *def, crowd_vec2 *velocities, double *turns)
{
    float_mode host = float_mode_enter();
    crowd_guard_def full;
    crowd_status status = CROWD_ERROR_ARGUMENT;
    if (!guard_read(&full, def) && (!full.body_count || (velocities && (turns || !full.turns))))
        status = apply(&full, velocities, turns) ? CROWD_OK : CROWD_ERROR_MEMORY;
    float_mode_leave(&host);
    return status;
}
