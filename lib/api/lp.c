#include "api/call.h"
#include "lp/solver.h"

#include <crowd/lp.h>

enum {
    MOST_PLANES = 256
};

static const crowd_lp_def default_def = {.speed = 1.33, .top_speed = 2};

crowd_status crowd_lp_def_init(crowd_lp_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

static const char *read_planes(const crowd_lp_def *def, half_plane *planes)
{
    if (def->plane_count > MOST_PLANES)
        return "def.plane_count is over 256";
    if (def->plane_count && !def->planes)
        return "def.planes is NULL";
    for (uint32_t i = 0; i < def->plane_count; i++) {
        const crowd_half_plane *given = &def->planes[i];
        double length = vec2_length((vec2){given->normal.x, given->normal.y});
        if (given->reserved)
            return "in def.planes, " RESERVED_FAULT;
        if (!(length > 0 && length < INFINITY))
            return "def.planes has a normal that is zero or not finite";
        if (!(fabs(given->limit / length) <= 1e5))
            return "def.planes has a limit that is not finite, or is beyond 100,000 m/s";
        planes[i] =
            (half_plane){{(float)(given->normal.x / length), (float)(given->normal.y / length)},
                         (float)(given->limit / length),
                         given->hard ? 0.0F : 1.0F};
    }
    return NULL;
}

static const char *read_def(const crowd_lp_def *given, crowd_lp_def *def, half_plane *planes)
{
    *def = default_def;
    const char *fault = def_read(def, sizeof *def, given);
    if (fault)
        return fault;
    if (def->reserved)
        return "def." RESERVED_FAULT;
    if (def->objective != CROWD_LP_NEAREST && def->objective != CROWD_LP_LEAST_EFFORT)
        return "def.objective is not a crowd_lp_objective";
    if (!(fabs(def->target.x) <= 1e6 && fabs(def->target.y) <= 1e6))
        return "def.target must be finite, and at most 1,000,000 m/s";
    if (!(def->speed >= 0 && def->speed <= 1000))
        return "def.speed must be from 0 to 1000 m/s";
    if (!(def->top_speed >= 0 && def->top_speed <= 1000))
        return "def.top_speed must be from 0 to 1000 m/s";
    return read_planes(def, planes);
}

const char *crowd_lp_def_error(const crowd_lp_def *def)
{
    crowd_lp_def full;
    half_plane planes[MOST_PLANES];
    float_mode host = float_mode_enter();
    const char *fault = read_def(def, &full, planes);
    float_mode_leave(&host);
    return fault;
}

static crowd_status solve(const crowd_lp_def *given, crowd_vec2 *velocity, double *slack)
{
    crowd_lp_def def;
    half_plane planes[MOST_PLANES];
    lane_mask taken[MOST_PLANES];
    if (!velocity || read_def(given, &def, planes))
        return CROWD_ERROR_ARGUMENT;
    objective cost = {{(float)def.target.x, (float)def.target.y},
                      (float)def.speed,
                      def.objective == CROWD_LP_LEAST_EFFORT};
    lp_problem problem = {planes, taken, (int)def.plane_count, cost, (float)def.top_speed};
    lp_solution best = lp_solve(&problem);
    if (best.failed)
        return CROWD_ERROR_BLOCKED;
    *velocity = (crowd_vec2){best.velocity.x, best.velocity.y};
    if (slack)
        *slack = best.slack;
    return CROWD_OK;
}

crowd_status crowd_lp_solve(const crowd_lp_def *def, crowd_vec2 *velocity, double *slack)
{
    float_mode host = float_mode_enter();
    crowd_status status = solve(def, velocity, slack);
    float_mode_leave(&host);
    return status;
}
