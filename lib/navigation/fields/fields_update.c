/* Keeps the fields abreast of the walls and the crowd, within a budget of cells for each substep.
 */
#include "base/maths.h"
#include "navigation/fields/shared_field.h"

/* Seconds for which a field is kept without users. */
#define PATIENCE 60.0

static const box everywhere = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};

typedef struct shift {
    field_set *all;
    uint32_t cells_each;
} shift;

static bool is_unwanted(const field_set *all, const shared_field *field)
{
    return field->retired || field_is_orphaned(all, field) ||
           (field->idle > PATIENCE && !field->users);
}

uint32_t fields_count_news(const field_set *all)
{
    uint64_t count = all->carried_count + (all->ground->site.revision - all->site_revision) +
                     (all->ground->zones.revision - all->zone_revision);
    return count > MOST_NEWS ? MOST_NEWS + 1 : (uint32_t)count;
}

box fields_news(const field_set *all, uint32_t index)
{
    if (index < all->carried_count)
        return all->carried[index];
    uint64_t revision = all->site_revision + (index - all->carried_count);
    return revision < all->ground->site.revision
               ? site_change(&all->ground->site, revision)
               : zones_change(&all->ground->zones,
                              all->zone_revision + (revision - all->ground->site.revision));
}

static void hear_of(const field_set *all, shared_field *field, box change)
{
    flow_field_note_change(&field->flow, change);
    field->outgrown |= ground_lacks_tiles(&field->flow.ground, &all->ground->site, change);
}

/* Returns how many fields have tiles to survey. One that is new knows the plan as it is. */
static uint32_t spread_news(field_set *all)
{
    uint32_t news = fields_count_news(all);
    uint32_t behind = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        shared_field *field = all->items[i];
        if (field->form != FIELD_LATTICE || !field->flow.has_distances)
            continue;
        wall_aversion *aversion = &field->flow.ground.aversion;
        wall_aversion wanted = field_aversion(all->rules, field);
        if (news > MOST_NEWS || wanted.cost != aversion->cost || wanted.reach != aversion->reach ||
            wanted.corner_reach != aversion->corner_reach) {
            *aversion = wanted;
            hear_of(all, field, everywhere);
        }
        for (uint32_t change = 0; news <= MOST_NEWS && change < news; change++)
            hear_of(all, field, fields_news(all, change));
        behind += field->flow.chore_count > 0;
    }
    all->carried_count = 0;
    all->site_revision = all->ground->site.revision;
    all->zone_revision = all->ground->zones.revision;
    return behind;
}

static void survey_fields(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const shift *s = context;
    for (uint32_t i = begin; i < end; i++) {
        shared_field *field = s->all->items[i];
        if (!field->flow.chore_count)
            continue;
        target aim = field_target(s->all, field);
        flow_field_survey(&field->flow, &(terrain){&s->all->ground->site, &s->all->ground->zones},
                          &aim, s->cells_each);
        field_note_sure_sizes(field);
    }
}

/* While both are due the two maps take turns, so that a restless obstacle starves neither. */
static field_job next_job(const field_set *all, const shared_field *field)
{
    const flow_field *flow = &field->flow;
    if (field->form != FIELD_LATTICE || flow->job != JOB_NONE)
        return flow->job;
    if (!flow->has_distances)
        return JOB_DISTANCES;
    bool times_due =
        field->hurried && (!flow->has_times || field->age >= all->quickest->interval - 1e-6);
    if (!box_is_empty(flow->changed) && !(times_due && flow->last_job == JOB_DISTANCES))
        return flow->cursor == 0 ? JOB_DISTANCES : JOB_NONE; /* not amid a round of the survey */
    return times_due ? JOB_TIMES : JOB_NONE;
}

static void mark_crowd(const field_set *all, shared_field *field)
{
    const agents *crowd = all->crowd;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        occupant who = {row_position(crowd, row), row_velocity(crowd, row),
                        crowd->bodies[row].radius};
        if (!row_is_gone(crowd, row))
            quickest_mark(&field->flow, &all->ground->site, all->quickest, &who, field->mean_speed);
    }
}

static void advance_fields(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const shift *s = context;
    for (uint32_t i = begin; i < end; i++) {
        shared_field *field = s->all->items[i];
        flow_field *flow = &field->flow;
        field_job job = next_job(s->all, field);
        if (job == JOB_NONE)
            continue;
        if (flow->job == JOB_NONE) {
            flow_field_begin(flow, job);
            if (job == JOB_TIMES) {
                mark_crowd(s->all, field);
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

/* Shares the budget among that many fields. One alone is not worth waking the threads for. */
static void share_out(field_set *all, double dt, uint32_t busy, parallel_task *task)
{
    if (!busy)
        return;
    shift s = {all, (uint32_t)clamped(all->rules->budget * dt / busy, 1, UINT32_MAX)};
    parallel_for(busy > 1 ? &all->run->crew : &(jobs){0}, all->count, 1, task, &s);
}

void fields_update(void *state, double dt)
{
    field_set *all = state;
    fields_drop(all, is_unwanted);
    count_time(all, dt);
    all->most_turn = maths_direction(lesser(all->quickest->turning_rate * dt, PI));
    share_out(all, dt, spread_news(all), survey_fields);
    uint32_t solving = 0;
    for (uint32_t i = 0; i < all->count; i++)
        solving += next_job(all, all->items[i]) != JOB_NONE;
    share_out(all, dt, solving, advance_fields);
}
