/* The loop of `crowd run` without Python in it: a calibration takes millions of small steps. */
#include <crowd/crowd.h>

#include <stdbool.h>

typedef struct recording {
    const crowd_agent_def *latecomers; /* in the order in which they are due */
    const double *starts;
    crowd_agent *admitted; /* for each latecomer; zero until it appears */
    /* A row for each agent and frame. */
    crowd_agent *handles;
    crowd_vec2 *positions;
    double *facings;  /* may be NULL */
    uint64_t *counts; /* for each frame, its rows */
    uint64_t late_count;
    uint64_t last_step;
    uint64_t stride; /* steps from frame to frame */
    double dt;
    double reach;
} recording;

static crowd_status admit(crowd_world *world, const recording *run, double time, bool *all_in)
{
    *all_in = true;
    for (size_t i = 0; i < run->late_count; i++) {
        if (run->admitted[i])
            continue;
        if (run->starts[i] > time + 1e-9) {
            *all_in = false;
            break;
        }
        crowd_agent_def def = run->latecomers[i];
        crowd_status status =
            crowd_world_find_free_spot(world, &run->latecomers[i], run->reach, &def.position);
        if (status == CROWD_OK)
            status = crowd_agent_create(world, &def, &run->admitted[i]);
        if (status == CROWD_ERROR_BLOCKED)
            *all_in = false;
        else if (status != CROWD_OK)
            return status;
    }
    return CROWD_OK;
}

static crowd_status write_rows(const crowd_world *world, const recording *run, size_t row,
                               size_t count)
{
    crowd_status status = crowd_agents_get_handles(world, NULL, count, run->handles + row, 0);
    if (status == CROWD_OK)
        status = crowd_agents_get_positions(world, NULL, count, run->positions + row, 0);
    if (status == CROWD_OK && run->facings)
        status = crowd_agents_get_facings(world, NULL, count, run->facings + row, 0);
    return status;
}

/* Steps until everyone has left, or to the last step. */
crowd_status record(crowd_world *world, const recording *run)
{
    size_t row = 0;
    bool all_in = false;
    for (uint64_t step = 0;; step++) {
        size_t count = 0;
        crowd_status status = crowd_world_get_agent_count(world, &count);
        if (status == CROWD_OK && step % run->stride == 0) {
            status = write_rows(world, run, row, count);
            run->counts[step / run->stride] = count;
            row += count;
        }
        if (status != CROWD_OK || step == run->last_step || (all_in && count == 0))
            return status;
        status = crowd_world_step(world, run->dt);
        if (status == CROWD_OK)
            status = admit(world, run, (double)(step + 1) * run->dt, &all_in);
        if (status != CROWD_OK)
            return status;
    }
}
