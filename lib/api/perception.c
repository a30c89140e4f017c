#include "api/pedestrian.h"

static const crowd_perception_def defaults = {
    .horizon = 2, .personal_space = 1, .field_of_view = HUMAN_FIELD_OF_VIEW, .cone_radius = 2};

crowd_status crowd_perception_def_init(crowd_perception_def *def, size_t size)
{
    return def_write(def, size, &defaults, sizeof defaults);
}

const char *first_fault(const bounded *members, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!is_between(members[i].value, members[i].least, members[i].most))
            return members[i].fault;
    return NULL;
}

static const char *perception_read(crowd_perception_def *def, const crowd_perception_def *given)
{
    *def = defaults;
    const char *fault = def_read(def, sizeof *def, given);
    const bounded members[] = {
        RESERVED(*def),
        BOUNDED(*def, horizon, 0.01, 100),
        BOUNDED(*def, personal_space, 0.01, 100),
        {def->field_of_view, 0.01, 2 * PI, "field_of_view must be from 0.01 to 2 pi radians"},
        BOUNDED(*def, least_relative_speed, 0, 100),
        BOUNDED(*def, cone_radius, 0.01, 100),
    };
    return fault ? fault : first_fault(members, COUNT_OF(members));
}

const char *crowd_perception_def_error(const crowd_perception_def *def)
{
    crowd_perception_def full;
    return perception_read(&full, def);
}

bool points_valid(const crowd_vec2 *points, size_t count, double limit)
{
    for (size_t i = 0; i < count; i++)
        if (!points || !is_between(points[i].x, -limit, limit) ||
            !is_between(points[i].y, -limit, limit))
            return false;
    return true;
}

bool pedestrians_valid(const crowd_pedestrian *people, size_t count)
{
    if (count > INT32_MAX)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!people || !points_valid(&people[i].position, 1, FURTHEST_COORDINATE) ||
            !points_valid(&people[i].velocity, 1, FASTEST_COMPONENT))
            return false;
    return true;
}

bool gathering_read(gathering *people, const crowd_perception_def *def,
                    const crowd_pedestrian *viewer, const crowd_pedestrian *others,
                    size_t other_count)
{
    if (perception_read(&people->def, def) || !pedestrians_valid(viewer, 1) ||
        !pedestrians_valid(others, other_count))
        return false;
    people->limits =
        (attention){(float)people->def.horizon, view_cosine_of((float)people->def.field_of_view),
                    (float)people->def.least_relative_speed};
    people->viewer = viewer;
    people->others = others;
    people->other_count = other_count;
    return true;
}

static other_person other_at(const gathering *people, size_t index)
{
    const crowd_pedestrian *other = &people->others[index];
    return (other_person){offset_between(people->viewer->position, other->position),
                          lanes_of_vec2(other->velocity), (float)people->def.personal_space};
}

first_encounter gathering_first_encounter(const gathering *people, const outlook *viewer,
                                          int32_t *index)
{
    first_encounter first = no_encounter_yet();
    for (size_t i = 0; i < people->other_count; i++) {
        other_person other = other_at(people, i);
        if (consider_encounter(&first, &people->limits, viewer, &other))
            *index = (int32_t)i;
    }
    return first;
}

static outlook outlook_on(const gathering *people, crowd_vec2 velocity)
{
    lanes2 tried = lanes_of_vec2(velocity);
    return outlook_of(tried, heading_of(lanes_of_vec2(people->viewer->velocity), tried));
}

static crowd_encounter described(const other_person *other, lanes2 velocity, int32_t index,
                                 bool perceived)
{
    encounter e = encounter_with(other, velocity);
    return (crowd_encounter){e.time_to_interaction, e.distance_to_interaction, e.closest_approach,
                             index, perceived};
}

static crowd_encounter encounter_at(const gathering *people, size_t index)
{
    outlook viewer = outlook_on(people, people->viewer->velocity);
    other_person other = other_at(people, index);
    first_encounter first = no_encounter_yet();
    return described(&other, viewer.velocity, (int32_t)index,
                     consider_encounter(&first, &people->limits, &viewer, &other));
}

static crowd_encounter nearest_encounter(const gathering *people, crowd_vec2 velocity)
{
    outlook viewer = outlook_on(people, velocity);
    int32_t index = -1;
    first_encounter first = gathering_first_encounter(people, &viewer, &index);
    if (first.found)
        return described(&first.other, viewer.velocity, index, true);
    return (crowd_encounter){INFINITY, people->def.horizon, people->def.personal_space, -1, 0};
}

static double density_before(const crowd_perception_def *def, const crowd_pedestrian *viewer,
                             const crowd_pedestrian *others, size_t other_count)
{
    lanes2 heading = heading_of(lanes_of_vec2(viewer->velocity), all_of2(0, 0));
    bool stands = dot(heading, heading) == 0;
    cone view = cone_of((float)def->cone_radius, (float)(stands ? 2 * PI : def->field_of_view));
    size_t seen = 0;
    for (size_t i = 0; i < other_count; i++)
        seen += in_cone(&view, offset_between(viewer->position, others[i].position), heading);
    return (double)seen / view.area;
}

crowd_status crowd_perception_pairwise(const crowd_perception_def *def,
                                       const crowd_pedestrian *viewer,
                                       const crowd_pedestrian *others, size_t other_count,
                                       crowd_encounter *encounters)
{
    float_mode host = float_mode_enter();
    gathering people;
    bool valid =
        gathering_read(&people, def, viewer, others, other_count) && (encounters || !other_count);
    for (size_t i = 0; valid && i < other_count; i++)
        encounters[i] = encounter_at(&people, i);
    return worldless_end(&host, valid);
}

crowd_status crowd_perception_nearest(const crowd_perception_def *def,
                                      const crowd_pedestrian *viewer,
                                      const crowd_pedestrian *others, size_t other_count,
                                      const crowd_vec2 *velocities, size_t count,
                                      crowd_encounter *encounters)
{
    float_mode host = float_mode_enter();
    gathering people;
    bool valid = gathering_read(&people, def, viewer, others, other_count) &&
                 points_valid(velocities, count, FASTEST_COMPONENT) && (encounters || !count);
    for (size_t i = 0; valid && i < count; i++)
        encounters[i] = nearest_encounter(&people, velocities[i]);
    return worldless_end(&host, valid);
}

crowd_status crowd_perception_density(const crowd_perception_def *def,
                                      const crowd_pedestrian *viewers, size_t count,
                                      const crowd_pedestrian *others, size_t other_count,
                                      double *densities)
{
    float_mode host = float_mode_enter();
    crowd_perception_def limits;
    bool valid = !perception_read(&limits, def) && pedestrians_valid(viewers, count) &&
                 pedestrians_valid(others, other_count) && (densities || !count);
    for (size_t i = 0; valid && i < count; i++)
        densities[i] = density_before(&limits, &viewers[i], others, other_count);
    return worldless_end(&host, valid);
}
