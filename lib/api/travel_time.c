#include "field/travel_time.h"
#include "api/call.h"

#include <crowd/field.h>

static const crowd_travel_time_def defaults = {.exact_reach = 16, .spacing = 0.2};

crowd_status crowd_travel_time_def_init(crowd_travel_time_def *def, size_t size)
{
    return def_write(def, size, &defaults, sizeof defaults);
}

static bool speeds_are_good(const crowd_travel_time_def *def)
{
    double slowest = def->spacing * 1e-15;
    double fastest = def->spacing * 1e15;
    for (size_t i = 0; i < (size_t)def->columns * def->rows; i++)
        if (!(def->speeds[i] >= slowest && def->speeds[i] <= fastest) && def->speeds[i] != 0)
            return false;
    return true;
}

static const char *read_map(crowd_travel_time_def *full, const crowd_travel_time_def *def)
{
    *full = defaults;
    const char *fault = def_read(full, sizeof *full, def);
    if (fault)
        return fault;
    if (!full->columns || !full->rows)
        return "columns and rows must be at least 1";
    if (((full->columns + 15ULL) / 16) * ((full->rows + 15ULL) / 16) > 1U << 22)
        return "columns times rows must be at most 2^30";
    if (full->exact_reach > 1000)
        return "exact_reach must be at most 1000";
    if (!(full->spacing >= 1e-6 && full->spacing <= 1e6))
        return "spacing must be from 1e-6 to 1e6";
    if (!full->speeds || !full->targets)
        return full->speeds ? "targets is NULL" : "speeds is NULL";
    return speeds_are_good(full) ? NULL
                                 : "speeds must be 0 for a wall, or else positive, finite and such "
                                   "that a cell takes from 1e-15 to 1e15 s";
}

const char *crowd_travel_time_def_error(const crowd_travel_time_def *def)
{
    crowd_travel_time_def full;
    return read_map(&full, def);
}

crowd_status crowd_travel_time(const crowd_travel_time_def *def, double *times)
{
    float_mode host_mode = float_mode_enter();
    crowd_travel_time_def full;
    crowd_status status = CROWD_ERROR_ARGUMENT;
    if (times && !read_map(&full, def)) {
        speed_map map = {full.columns, full.rows,    full.spacing,
                         full.speeds,  full.targets, full.exact_reach};
        status = travel_time_solve(&map, &(allocator){0}, times) ? CROWD_OK : CROWD_ERROR_MEMORY;
    }
    float_mode_leave(&host_mode);
    return status;
}
