#include "api/pedestrian.h"
#include "decision/potential_search.h"

#include <crowd/potential.h>

static const crowd_potential_def defaults = {.kind = CROWD_POTENTIAL_SPEED,
                                             .target_velocity = {1, 0},
                                             .gain = 1,
                                             .speed_gain = 1,
                                             .distance_gradient = 1,
                                             .directions = 15,
                                             .speeds = 1,
                                             .evasion_time = 0.5};

crowd_status crowd_potential_def_init(crowd_potential_def *def, size_t size)
{
    return def_write(def, size, &defaults, sizeof defaults);
}

/* The arguments of a call, checked and in the formulas' terms. */
typedef struct decision {
    gathering people;
    potential cost;
    velocity_fan fan;
    lanes2 heading;
} decision;

static const char *potential_read(crowd_potential_def *def, const crowd_potential_def *given)
{
    *def = defaults;
    const char *fault = def_read(def, sizeof *def, given);
    const bounded members[] = {
        BOUNDED(*def, kind, 0, 2),
        BOUNDED(*def, target_velocity.x, -1000, 1000),
        BOUNDED(*def, target_velocity.y, -1000, 1000),
        BOUNDED(*def, gain, 0, 1000),
        BOUNDED(*def, speed_gain, 0, 1000),
        BOUNDED(*def, distance_gradient, 0, 1),
        BOUNDED(*def, veer_right, 0, 100),
        BOUNDED(*def, directions, 1, 3601),
        {def->directions % 2, 1, 1, "directions must be odd"},
        BOUNDED(*def, speeds, 1, 100),
        BOUNDED(*def, persistence, 0, 1),
        BOUNDED(*def, evasion, 0, 100),
        BOUNDED(*def, evasion_time, 0.01, 100),
    };
    return fault ? fault : first_fault(members, COUNT_OF(members));
}

const char *crowd_potential_def_error(const crowd_potential_def *def)
{
    crowd_potential_def full;
    return potential_read(&full, def);
}

/* `d->people` is already read. */
static bool decision_read(decision *d, const crowd_potential_def *given)
{
    crowd_potential_def def;
    if (potential_read(&def, given))
        return false;
    d->cost = (potential){.limits = d->people.limits,
                          .gain = (float)def.gain,
                          .speed_gain = (float)def.speed_gain,
                          .distance_gradient = (float)def.distance_gradient,
                          .persistence = (float)def.persistence,
                          .evasion = (float)def.evasion,
                          .evasion_time = (float)def.evasion_time,
                          .veer_right = (float)def.veer_right,
                          .target = lanes_of_vec2(def.target_velocity),
                          .graded = def.kind != CROWD_POTENTIAL_DISTANCE,
                          .speed_keeping = def.kind == CROWD_POTENTIAL_SPEED};
    d->fan =
        velocity_fan_of((int)def.directions, (int)def.speeds, (float)d->people.def.field_of_view);
    d->heading = heading_of(lanes_of_vec2(d->people.viewer->velocity), d->cost.target);
    return true;
}

static first_encounter first_encounter_at(const decision *d, const outlook *viewer)
{
    int32_t index = 0;
    return gathering_first_encounter(&d->people, viewer, &index);
}

static crowd_vec2 cheapest_velocity(const decision *d)
{
    fan_search search = fan_search_start(&d->fan, d->cost.target);
    while (fan_search_next(&search)) {
        outlook viewer = outlook_of(search.velocity, d->heading);
        first_encounter first = first_encounter_at(d, &viewer);
        fan_search_rate(&search, potential_value(&d->cost, &first, search.velocity));
    }
    return (crowd_vec2){search.best.x, search.best.y};
}

crowd_status crowd_potential_evaluate(const crowd_potential_def *def,
                                      const crowd_perception_def *perception,
                                      const crowd_pedestrian *viewer,
                                      const crowd_pedestrian *others, size_t other_count,
                                      const crowd_vec2 *velocities, size_t count, double *values,
                                      crowd_vec2 *gradients)
{
    float_mode host = float_mode_enter();
    decision d;
    bool valid = gathering_read(&d.people, perception, viewer, others, other_count) &&
                 decision_read(&d, def) && points_valid(velocities, count, FASTEST_COMPONENT);
    for (size_t i = 0; valid && i < count; i++) {
        outlook tried = outlook_of(lanes_of_vec2(velocities[i]), d.heading);
        first_encounter first = first_encounter_at(&d, &tried);
        if (values)
            values[i] = potential_value(&d.cost, &first, tried.velocity);
        if (gradients) {
            /* Taking off an evasion of zero could change the sign of a zero. */
            lanes2 gradient = d.cost.evasion > 0 ? evasive_gradient(&d.cost, &first, &tried)
                                                 : potential_gradient(&d.cost, &first, &tried);
            gradients[i] = (crowd_vec2){gradient.x, gradient.y};
        }
    }
    return worldless_end(&host, valid);
}

crowd_status crowd_potential_minimise(const crowd_potential_def *def,
                                      const crowd_perception_def *perception,
                                      const crowd_pedestrian *viewer,
                                      const crowd_pedestrian *others, size_t other_count,
                                      crowd_vec2 *velocity)
{
    float_mode host = float_mode_enter();
    decision d;
    bool valid = gathering_read(&d.people, perception, viewer, others, other_count) &&
                 decision_read(&d, def) && velocity;
    if (valid)
        *velocity = cheapest_velocity(&d);
    return worldless_end(&host, valid);
}
