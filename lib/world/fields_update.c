/* Keeps the fields abreast of the walls and the crowd, within a budget of cells for each substep.
 */
#include "base/maths.h"
#include "world/shared_field.h"

/* Seconds for which a field is kept without users. */
#define PATIENCE 60.0

static const box everywhere = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};

typedef struct shift {
    crowd_world *world;
    box changes[SITE_LOG_LENGTH + 1];
    uint32_t change_count;
    uint32_t cells_each;
} shift;

static bool is_unwanted(const crowd_world *world, const shared_field *field)
{
    return field->retired || field_is_orphaned(world, field) ||
           (field->idle > PATIENCE && !field->users);
}

static double box_size(box b)
{
    return (b.high.x - b.low.x + 2) * (b.high.y - b.low.y + 2);
}

/* An obstacle that moves a little is logged as two boxes that are nearly one. */
static void note_change(shift *s, box change)
{
    for (uint32_t i = 0; i < s->change_count; i++) {
        box both = box_union(s->changes[i], change);
        if (box_size(both) <= box_size(s->changes[i]) + box_size(change)) {
            s->changes[i] = both;
            return;
        }
    }
    s->changes[s->change_count++] = change;
}

static void gather_changes(shift *s)
{
    field_set *all = &s->world->fields;
    const site *walls = &s->world->site;
    const zones *zoned = &s->world->zones;
    if (!all->surveyed || walls->revision - all->site_revision > SITE_LOG_LENGTH ||
        zoned->revision - all->zone_revision > 1) {
        note_change(s, everywhere);
    } else {
        for (uint64_t revision = all->site_revision; revision < walls->revision; revision++)
            note_change(s, site_change(walls, revision));
        if (zoned->revision != all->zone_revision)
            note_change(s, zoned->last_change);
    }
    all->surveyed = true;
    all->site_revision = walls->revision;
    all->zone_revision = zoned->revision;
}

static void survey(const crowd_world *world, shared_field *field, box change)
{
    target aim = field_target(world, field);
    flow_field_survey(&field->flow, &(terrain){&world->site, &world->zones}, &aim, change);
    field_note_sure_sizes(field);
    field->outgrown |= ground_lacks_tiles(&field->flow.ground, &world->site, change);
}

static void survey_fields(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const shift *s = context;
    for (uint32_t i = begin; i < end; i++) {
        shared_field *field = s->world->fields.items[i];
        if (field->form != FIELD_LATTICE || !field->flow.has_distances)
            continue;
        wall_aversion *aversion = &field->flow.ground.aversion;
        wall_aversion wanted = field_aversion(&s->world->settings.field, field);
        if (wanted.cost != aversion->cost || wanted.reach != aversion->reach ||
            wanted.corner_reach != aversion->corner_reach) {
            *aversion = wanted;
            survey(s->world, field, everywhere);
        }
        for (uint32_t change = 0; change < s->change_count; change++)
            survey(s->world, field, s->changes[change]);
    }
}

/* While both are due the two maps take turns, so that a restless obstacle starves neither. */
static field_job next_job(const crowd_world *world, const shared_field *field)
{
    const flow_field *flow = &field->flow;
    if (field->form != FIELD_LATTICE || flow->job != JOB_NONE)
        return flow->job;
    if (!flow->has_distances)
        return JOB_DISTANCES;
    bool times_due = field->hurried &&
                     (!flow->has_times || field->age >= world->settings.quickest.interval - 1e-6);
    if (!box_is_empty(flow->changed) && !(times_due && flow->last_job == JOB_DISTANCES))
        return JOB_DISTANCES;
    return times_due ? JOB_TIMES : JOB_NONE;
}

static void mark_crowd(const crowd_world *world, shared_field *field)
{
    const agents *crowd = &world->agents;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        occupant who = {row_position(crowd, row), row_velocity(crowd, row),
                        crowd->bodies[row].radius};
        if (!row_is_gone(crowd, row))
            quickest_mark(&field->flow, &world->settings.quickest, &who, field->mean_speed);
    }
}

static void advance_fields(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const shift *s = context;
    for (uint32_t i = begin; i < end; i++) {
        shared_field *field = s->world->fields.items[i];
        flow_field *flow = &field->flow;
        field_job job = next_job(s->world, field);
        if (job == JOB_NONE)
            continue;
        if (flow->job == JOB_NONE) {
            flow_field_begin(flow, job);
            if (job == JOB_TIMES) {
                mark_crowd(s->world, field);
                field->age = 0;
            }
            flow_field_launch(flow);
        }
        /* Nobody can start without the first map, so that one is not spread over steps. */
        flow_field_advance(flow, flow->has_distances ? s->cells_each : UINT32_MAX);
    }
}

static void count_time(field_set *all, double dt)
{
    for (uint32_t i = 0; i < all->count; i++) {
        shared_field *field = all->items[i];
        field->number = field->number ? field->number : ++all->last_number;
        field->idle = field->users ? 0 : field->idle + dt;
        field->age += dt;
        if (field->hurried)
            field->mean_speed = (double)field->hurried_speed_sum / 1000 / field->hurried;
        else if (field->users)
            field->mean_speed = (double)field->speed_sum / 1000 / field->users;
        field->mean_speed = greater(field->mean_speed, LEAST_MEAN_SPEED);
        field->flow.has_times &= field->hurried > 0;
    }
}

void fields_update(crowd_world *world, double dt)
{
    field_set *all = &world->fields;
    shift s = {.world = world};
    gather_changes(&s);
    if (!all->count)
        return;
    fields_drop(world, is_unwanted);
    count_time(all, dt);
    all->most_turn = maths_direction(lesser(world->settings.quickest.turn_rate * dt, PI));

    /* Waking the threads costs more than finding that there is nothing to do. */
    parallel_for(s.change_count ? &world->crew : &(jobs){0}, all->count, 1, survey_fields, &s);
    uint32_t busy = 0;
    for (uint32_t i = 0; i < all->count; i++)
        busy += next_job(world, all->items[i]) != JOB_NONE;
    if (!busy)
        return;
    s.cells_each = (uint32_t)clamped(world->settings.field.budget * dt / busy, 1, UINT32_MAX);
    parallel_for(busy > 1 ? &world->crew : &(jobs){0}, all->count, 1, advance_fields, &s);
}
