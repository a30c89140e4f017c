#include "api/call.h"

#include <string.h>

static const crowd_world_def default_def = {.threads = 1, .seed = 1, .shows_stuck = 1};

const char *crowd_version(void)
{
    return CROWD_VERSION;
}

const char *crowd_status_string(crowd_status status)
{
    static const char *const names[] = {
        [CROWD_OK] = "ok",
        [CROWD_ERROR_ARGUMENT] = "invalid argument",
        [CROWD_ERROR_HANDLE] = "invalid handle",
        [CROWD_ERROR_MEMORY] = "out of memory",
        [CROWD_ERROR_GEOMETRY] = "invalid geometry",
        [CROWD_ERROR_LIMIT] = "limit exceeded",
        [CROWD_ERROR_BLOCKED] = "blocked",
        [CROWD_ERROR_UNSUPPORTED] = "unsupported",
        [CROWD_ERROR_SNAPSHOT] = "invalid snapshot",
    };
    return status >= 0 && (size_t)status < COUNT_OF(names) ? names[status] : "unknown status";
}

crowd_status crowd_world_def_init(crowd_world_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

crowd_status world_def_read(const crowd_world_def *def, crowd_world_def *full, const char **fault)
{
    *full = default_def;
    *fault = def_read(full, sizeof *full, def);
    if (*fault)
        return CROWD_ERROR_ARGUMENT;
    if (def->size <= offsetof(crowd_world_def, shows_stuck))
        full->shows_stuck = 0;
    float_mode host = float_mode_enter();
    if (full->threads > MOST_WORKERS)
        *fault = "def.threads is over 256";
    else if (full->reserved)
        *fault = "def.reserved is not zero";
    else if (full->has_origin && !(fabs(full->origin.x) < 1e10 && fabs(full->origin.y) < 1e10))
        *fault = "def.origin must be finite, and under 1e10 m";
    else if (!full->allocate != !full->release)
        *fault = "def.allocate and def.release must be given together";
    else if (full->instruction_set < 0 || full->instruction_set > CROWD_INSTRUCTION_SET_NEON)
        *fault = "def.instruction_set is not a crowd_instruction_set";
    float_mode_leave(&host);
    if (*fault)
        return CROWD_ERROR_ARGUMENT;
    if (!kernel_choose(full->instruction_set))
        *fault = "def.instruction_set is one that this processor or build lacks";
    return *fault ? CROWD_ERROR_UNSUPPORTED : CROWD_OK;
}

const char *crowd_world_def_error(const crowd_world_def *def)
{
    crowd_world_def full;
    const char *fault;
    world_def_read(def, &full, &fault);
    return fault;
}

crowd_status crowd_world_create(const crowd_world_def *def, crowd_world **world)
{
    if (!world)
        return CROWD_ERROR_ARGUMENT;
    *world = NULL;
    crowd_world_def full;
    const char *fault;
    crowd_status status = world_def_read(def, &full, &fault);
    if (status != CROWD_OK)
        return status;
    float_mode host = float_mode_enter();
    *world = world_create(&full);
    float_mode_leave(&host);
    return *world ? CROWD_OK : CROWD_ERROR_MEMORY;
}

void crowd_world_destroy(crowd_world *world)
{
    if (world)
        world_destroy(world);
}

crowd_status crowd_world_step(crowd_world *world, double dt)
{
    call c = call_begin(world);
    if (check_number(&c, "dt", dt, 1e-5, 10))
        check_memory(&c, world_step(world, dt));
    return call_end(&c);
}

const char *crowd_world_error(const crowd_world *world)
{
    return world ? world->error : "world is NULL";
}

crowd_status crowd_world_get_time(const crowd_world *world, double *time)
{
    call c = call_begin(world);
    if (check_pointer(&c, "time", time))
        *time = world->run.time;
    return call_end(&c);
}

crowd_status crowd_world_get_instruction_set(const crowd_world *world,
                                             crowd_instruction_set *instruction_set)
{
    call c = call_begin(world);
    if (check_pointer(&c, "instruction_set", instruction_set))
        *instruction_set = world->walk.instruction_set;
    return call_end(&c);
}

crowd_status crowd_world_get_stage_time(const crowd_world *world, crowd_stage stage,
                                        double *seconds)
{
    call c = call_begin(world);
    if (check_number(&c, "stage", stage, 0, STAGE_COUNT - 1) &&
        check_pointer(&c, "seconds", seconds))
        *seconds = world->stage_times[stage];
    return call_end(&c);
}
