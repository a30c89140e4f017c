#include "api/bodies.h"
#include "api/pedestrian.h"
#include "coercion/plain_coercion.h"

#include <crowd/coercion.h>

static const crowd_wall_repulsion_def defaults = {.strength = 0.6,
                                                  .decay = 3,
                                                  .power = 0.5,
                                                  .range = 1.2,
                                                  .greatest_push = 1,
                                                  .body_width = 0.4,
                                                  .time = 0.5};

crowd_status crowd_wall_repulsion_def_init(crowd_wall_repulsion_def *def, size_t size)
{
    return def_write(def, size, &defaults, sizeof defaults);
}

static given_bodies bodies_in(const crowd_wall_repulsion_def *def)
{
    return (given_bodies){def->bodies, def->walls, def->body_count, def->wall_count};
}

static const char *wall_repulsion_read(crowd_wall_repulsion_def *def,
                                       const crowd_wall_repulsion_def *given)
{
    *def = defaults;
    const char *fault = def_read(def, sizeof *def, given);
    const bounded members[] = {
        RESERVED(*def),
        BOUNDED(*def, strength, 0, 1000),
        BOUNDED(*def, decay, 0, 1000),
        BOUNDED(*def, power, 0, 8),
        BOUNDED(*def, range, 0, 1000),
        BOUNDED(*def, greatest_push, 0, 1e6),
        BOUNDED(*def, body_width, 0, 20),
        BOUNDED(*def, time, 0, 10),
    };
    fault = fault ? fault : first_fault(members, COUNT_OF(members));
    given_bodies all = bodies_in(def);
    return fault ? fault : bodies_fault(&all);
}

const char *crowd_wall_repulsion_def_error(const crowd_wall_repulsion_def *def)
{
    float_mode host = float_mode_enter();
    crowd_wall_repulsion_def full;
    const char *fault = wall_repulsion_read(&full, def);
    float_mode_leave(&host);
    return fault;
}

static bool apply(const crowd_wall_repulsion_def *def, crowd_vec2 *velocities)
{
    const allocator memory = {0};
    const environment_settings rules = {.wall_repulsion = 1,
                                        .repulsion_strength = (float)def->strength,
                                        .repulsion_decay = (float)def->decay,
                                        .repulsion_power = (float)def->power,
                                        .repulsion_range = (float)def->range,
                                        .greatest_wall_push = (float)def->greatest_push,
                                        .body_width = (float)def->body_width,
                                        .coercion_time = (float)def->time};
    given_bodies all = bodies_in(def);
    plain_scene scene;
    vec2 *braked = memory_allocate(&memory, def->body_count, sizeof *braked);
    bool done = bodies_read(&scene, &memory, &all) && braked &&
                plain_wall_repulsion(&scene, &rules, &memory, braked);
    for (uint32_t i = 0; done && i < def->body_count; i++)
        velocities[i] = (crowd_vec2){braked[i].x, braked[i].y};
    memory_release(&memory, braked);
    bodies_release(&scene, &memory);
    return done;
}

crowd_status crowd_wall_repulsion_apply(const crowd_wall_repulsion_def *def, crowd_vec2 *velocities)
{
    float_mode host = float_mode_enter();
    crowd_wall_repulsion_def full;
    crowd_status status = CROWD_ERROR_ARGUMENT;
    if (!wall_repulsion_read(&full, def) && (velocities || !full.body_count))
        status = apply(&full, velocities) ? CROWD_OK : CROWD_ERROR_MEMORY;
    float_mode_leave(&host);
    return status;
}
