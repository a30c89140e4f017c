#include "perception/voronoi.h"

#include "api/call.h"
#include "base/maths.h"

#include <crowd/voronoi.h>

_Static_assert(CROWD_VORONOI_MOST_EDGES == VORONOI_MAX_EDGES &&
                   CROWD_VORONOI_HORIZON == VORONOI_HORIZON &&
                   (int)CROWD_VORONOI_MIDPOINT == (int)VORONOI_MIDPOINT &&
                   (int)CROWD_VORONOI_VERTEX == (int)VORONOI_VERTEX,
               "the public constants are the inner ones");

static const crowd_voronoi_def defaults = {
    .size = sizeof defaults, .horizon = 100, .dense_area = VORONOI_DENSE_AREA};

static bool is_point(crowd_vec2 point)
{
    return fabs(point.x) <= 1e9 && fabs(point.y) <= 1e9;
}

static bool is_site(crowd_segment given)
{
    return is_point(given.a) && is_point(given.b);
}

static const char *read_def(crowd_voronoi_def *full, const crowd_voronoi_def *def)
{
    *full = defaults;
    const char *fault = def_read(full, sizeof *full, def);
    if (fault)
        return fault;
    if (full->reserved)
        return RESERVED_FAULT;
    if (full->predictor < 0 || full->predictor > CROWD_VORONOI_VERTEX)
        return "predictor is not one of crowd_voronoi_predictors";
    if (!is_site(full->own))
        return "own must be finite, and within 1e9 m on each axis";
    if (!(full->horizon >= 1e-3 && full->horizon <= 1e4))
        return "horizon must be from 0.001 to 10000 m";
    if (!(full->dense_area >= 0 && full->dense_area <= 1e9))
        return "dense_area must be from 0 to 1e9 square metres";
    if (full->site_count > 1000000)
        return "site_count must be at most 1000000";
    if (full->site_count > 0 && !full->sites)
        return "sites is NULL";
    for (uint32_t i = 0; i < full->site_count; i++)
        if (!is_site(full->sites[i]))
            return "sites must be finite, and within 1e9 m on each axis";
    return NULL;
}

/* Work is done about one end of the own site, so that surveyed coordinates lose nothing. */
static segment inward(const crowd_voronoi_def *def, crowd_segment given)
{
    crowd_vec2 origin = def->own.a;
    return (segment){{given.a.x - origin.x, given.a.y - origin.y},
                     {given.b.x - origin.x, given.b.y - origin.y}};
}

static crowd_vec2 outward(const crowd_voronoi_def *def, vec2 point)
{
    return (crowd_vec2){def->own.a.x + point.x, def->own.a.y + point.y};
}

static segment site_of_def(const void *context, int32_t index)
{
    const crowd_voronoi_def *def = context;
    return inward(def, def->sites[index]);
}

static void write_edges(const crowd_voronoi_def *def, const voronoi_cell *cell,
                        crowd_voronoi_edge *edges, size_t capacity)
{
    for (size_t i = 0; i < (size_t)cell->edge_count && i < capacity; i++) {
        const voronoi_edge *edge = &cell->edges[i];
        edges[i] = (crowd_voronoi_edge){outward(def, edge->from), outward(def, edge->control),
                                        outward(def, edge->to), edge->site, 0};
    }
}

static uint32_t write_openings(const crowd_voronoi_def *def, const voronoi_cell *cell,
                               crowd_voronoi_opening *openings, size_t capacity)
{
    uint32_t count = 0;
    for (int32_t i = 0; i < cell->edge_count; i++) {
        voronoi_opening found;
        if (!voronoi_cell_opening(cell, i, &found) || count++ >= capacity)
            continue;
        openings[count - 1] = (crowd_voronoi_opening){
            outward(def, voronoi_candidate(cell, &found, (voronoi_predictor)def->predictor)),
            outward(def, found.vertex),
            outward(def, voronoi_candidate(cell, &found, VORONOI_MIDPOINT)),
            vec2_distance(found.right_end, found.left_end),
            found.right,
            found.left};
    }
    return count;
}

crowd_status crowd_voronoi_torso(crowd_vec2 position, double facing, double shoulders, double chest,
                                 crowd_segment *axis)
{
    float_mode host = float_mode_enter();
    bool valid = axis && is_point(position) && fabs(facing) <= 1e6 && chest >= 0 &&
                 chest <= shoulders && shoulders <= 20;
    if (valid) {
        vec2 half = vec2_scale(vec2_left(maths_direction(facing)), 0.5 * (shoulders - chest));
        *axis = (crowd_segment){{position.x - half.x, position.y - half.y},
                                {position.x + half.x, position.y + half.y}};
    }
    float_mode_leave(&host);
    return valid ? CROWD_OK : CROWD_ERROR_ARGUMENT;
}

crowd_status crowd_voronoi_def_init(crowd_voronoi_def *def, size_t size)
{
    return def_write(def, size, &defaults, sizeof defaults);
}

const char *crowd_voronoi_def_error(const crowd_voronoi_def *def)
{
    float_mode host = float_mode_enter();
    crowd_voronoi_def full;
    const char *fault = read_def(&full, def);
    float_mode_leave(&host);
    return fault;
}

crowd_status crowd_voronoi_compute(const crowd_voronoi_def *def, crowd_voronoi_cell *cell,
                                   crowd_voronoi_edge *edges, size_t edge_capacity,
                                   crowd_voronoi_opening *openings, size_t opening_capacity)
{
    float_mode host = float_mode_enter();
    crowd_status status = CROWD_ERROR_ARGUMENT;
    crowd_voronoi_def full;
    if (cell && (edges || !edge_capacity) && (openings || !opening_capacity) &&
        !read_def(&full, def)) {
        voronoi_sites sites = {site_of_def, &full, (int32_t)full.site_count};
        voronoi_cell found;
        bool fits = voronoi_cell_build(&found, inward(&full, full.own), sites, full.horizon);
        status = fits ? CROWD_OK : CROWD_ERROR_LIMIT;
        if (fits) {
            write_edges(&full, &found, edges, edge_capacity);
            *cell = (crowd_voronoi_cell){found.area, found.bounded,
                                         voronoi_cell_is_dense(&found, full.dense_area),
                                         (uint32_t)found.edge_count,
                                         write_openings(&full, &found, openings, opening_capacity)};
        }
    }
    float_mode_leave(&host);
    return status;
}
