#include "api/pedestrian.h"
#include "coercion/friction.h"
#include "coercion/repulsion.h"
#include "geometry/segment.h"

#include <crowd/coercion.h>

static const crowd_repulsion_def repulsion_defaults = {
    .strength = 1.5, .decay = 8, .power = 2, .range = 1.2};
static const crowd_friction_def friction_defaults = {
    .strength = 8, .stopping_density = 5.4, .relief = 1};

crowd_status crowd_repulsion_def_init(crowd_repulsion_def *def, size_t size)
{
    return def_write(def, size, &repulsion_defaults, sizeof repulsion_defaults);
}

crowd_status crowd_friction_def_init(crowd_friction_def *def, size_t size)
{
    return def_write(def, size, &friction_defaults, sizeof friction_defaults);
}

static const char *repulsion_read(repulsion_law *law, const crowd_repulsion_def *given)
{
    crowd_repulsion_def def = repulsion_defaults;
    const char *fault = def_read(&def, sizeof def, given);
    const bounded members[] = {RESERVED(def), BOUNDED(def, strength, 0, 1000),
                               BOUNDED(def, decay, 0, 1000), BOUNDED(def, power, 0, 8),
                               BOUNDED(def, range, 0, 1000)};
    fault = fault ? fault : first_fault(members, COUNT_OF(members));
    if (!fault)
        *law = (repulsion_law){(float)def.strength, (float)def.decay, (float)def.power,
                               (float)def.range};
    return fault;
}

static const char *friction_read(friction_law *law, const crowd_friction_def *given)
{
    crowd_friction_def def = friction_defaults;
    const char *fault = def_read(&def, sizeof def, given);
    const bounded members[] = {RESERVED(def), BOUNDED(def, strength, 0, 1000),
                               BOUNDED(def, stopping_density, 0.01, 1000),
                               BOUNDED(def, relief, 0, 20)};
    fault = fault ? fault : first_fault(members, COUNT_OF(members));
    if (!fault)
        *law = (friction_law){(float)def.strength, (float)def.stopping_density, (float)def.relief};
    return fault;
}

const char *crowd_repulsion_def_error(const crowd_repulsion_def *def)
{
    repulsion_law law;
    return repulsion_read(&law, def);
}

const char *crowd_friction_def_error(const crowd_friction_def *def)
{
    friction_law law;
    return friction_read(&law, def);
}

static bool magnitudes_valid(const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!values || !is_between(values[i], 0, 1e9))
            return false;
    return true;
}

static bool walls_valid(const crowd_segment *walls, size_t count)
{
    if (count > INT32_MAX || (count && !walls))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!points_valid(&walls[i].a, 1, FURTHEST_COORDINATE) ||
            !points_valid(&walls[i].b, 1, FURTHEST_COORDINATE))
            return false;
    return true;
}

static crowd_vec2 push_from_people(const repulsion_law *law, const crowd_pedestrian *pushed,
                                   const crowd_pedestrian *others, size_t other_count)
{
    lanes2 push = all_of2(0, 0);
    for (size_t i = 0; i < other_count; i++) {
        lanes2 offset = offset_between(pushed->position, others[i].position);
        lanes distance = length_of(offset);
        if (distance < law->range)
            push = plus(push, times(unit_of(offset), repulsion_force(law, distance)));
    }
    return (crowd_vec2){push.x, push.y};
}

static crowd_vec2 push_from_walls(const repulsion_law *law, const crowd_pedestrian *pushed,
                                  const crowd_segment *walls, size_t wall_count)
{
    lanes2 push = all_of2(0, 0);
    for (size_t i = 0; i < wall_count; i++) {
        segment line = {{walls[i].a.x, walls[i].a.y}, {walls[i].b.x, walls[i].b.y}};
        vec2 nearest = segment_nearest(line, (vec2){pushed->position.x, pushed->position.y});
        lanes2 offset = offset_between(pushed->position, (crowd_vec2){nearest.x, nearest.y});
        lanes2 towards = unit_of(offset);
        push = plus(push, times(towards, wall_repulsion_force(law, 2 * length_of(offset), towards,
                                                              lanes_of_vec2(pushed->velocity))));
    }
    return (crowd_vec2){push.x, push.y};
}

crowd_status crowd_repulsion_profile(const crowd_repulsion_def *def, const double *distances,
                                     size_t count, double *potentials, double *forces)
{
    float_mode host = float_mode_enter();
    repulsion_law law;
    bool valid = !repulsion_read(&law, def) && magnitudes_valid(distances, count);
    for (size_t i = 0; valid && i < count; i++) {
        lanes distance = (float)distances[i];
        if (potentials)
            potentials[i] = repulsion_potential(&law, distance);
        if (forces)
            forces[i] = repulsion_force(&law, distance);
    }
    return worldless_end(&host, valid);
}

crowd_status crowd_repulsion_from_people(const crowd_repulsion_def *def,
                                         const crowd_pedestrian *people, size_t count,
                                         const crowd_pedestrian *others, size_t other_count,
                                         crowd_vec2 *accelerations)
{
    float_mode host = float_mode_enter();
    repulsion_law law;
    bool valid = !repulsion_read(&law, def) && pedestrians_valid(people, count) &&
                 pedestrians_valid(others, other_count) && (accelerations || !count);
    for (size_t i = 0; valid && i < count; i++)
        accelerations[i] = push_from_people(&law, &people[i], others, other_count);
    return worldless_end(&host, valid);
}

crowd_status crowd_repulsion_from_walls(const crowd_repulsion_def *def,
                                        const crowd_pedestrian *people, size_t count,
                                        const crowd_segment *walls, size_t wall_count,
                                        crowd_vec2 *accelerations)
{
    float_mode host = float_mode_enter();
    repulsion_law law;
    bool valid = !repulsion_read(&law, def) && pedestrians_valid(people, count) &&
                 walls_valid(walls, wall_count) && (accelerations || !count);
    for (size_t i = 0; valid && i < count; i++)
        accelerations[i] = push_from_walls(&law, &people[i], walls, wall_count);
    return worldless_end(&host, valid);
}

crowd_status crowd_friction_profile(const crowd_friction_def *def, const double *densities,
                                    size_t count, double *coefficients)
{
    float_mode host = float_mode_enter();
    friction_law law;
    bool valid =
        !friction_read(&law, def) && magnitudes_valid(densities, count) && (coefficients || !count);
    for (size_t i = 0; valid && i < count; i++)
        coefficients[i] = friction_coefficient(&law, (float)densities[i]);
    return worldless_end(&host, valid);
}
