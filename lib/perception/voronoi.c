#include "perception/voronoi.h"

#include <math.h>

/* An arc this short, in metres of flank or half-radians of tip, is rounding at a vertex where four
 * or more cells meet. */
static const double sliver = 1e-9;

static const double jump = 1e-5; /* m; rounding leaves less between the ends of two edges */

/* Where one sweep starts, and its unit x axis. */
typedef struct frame {
    vec2 origin, outward;
} frame;

static vec2 into_frame(frame f, vec2 point)
{
    vec2 offset = vec2_sub(point, f.origin);
    return (vec2){vec2_dot(f.outward, offset), vec2_cross(f.outward, offset)};
}

static vec2 out_of_frame(frame f, vec2 point)
{
    return vec2_add(f.origin, (vec2){f.outward.x * point.x - f.outward.y * point.y,
                                     f.outward.y * point.x + f.outward.x * point.y});
}

static vec2 halfway(vec2 a, vec2 b)
{
    return vec2_scale(vec2_add(a, b), 0.5);
}

static double distance_squared(vec2 a, vec2 b)
{
    vec2 offset = vec2_sub(a, b);
    return vec2_dot(offset, offset);
}

static segment site_in_array(const void *array, int32_t index)
{
    return ((const segment *)array)[index];
}

voronoi_sites voronoi_sites_in(const segment *array, int32_t count)
{
    return (voronoi_sites){site_in_array, array, count};
}

static segment site_of(const voronoi_cell *cell, int32_t index)
{
    return cell->sites.at(cell->sites.context, index);
}

/* Runs a sweep that has been started, and appends its edges to the cell. */
static bool sweep(voronoi_cell *cell, voronoi_envelope *envelope, frame f)
{
    for (int32_t i = 0; i < cell->sites.count && !envelope->overflowed; i++) {
        segment site = site_of(cell, i);
        voronoi_envelope_add(envelope, i, into_frame(f, site.a), into_frame(f, site.b));
    }
    double start = envelope->start;
    for (int32_t i = 0; i < envelope->count; i++) {
        if (envelope->arcs[i].end - start < sliver)
            continue;
        start = envelope->arcs[i].end;
        if (cell->edge_count == VORONOI_MAX_EDGES)
            return false;
        voronoi_edge *edge = &cell->edges[cell->edge_count++];
        cell->area += voronoi_envelope_edge(envelope, i, edge);
        cell->bounded = cell->bounded && edge->site != VORONOI_HORIZON;
        edge->from = out_of_frame(f, edge->from);
        edge->control = out_of_frame(f, edge->control);
        edge->to = out_of_frame(f, edge->to);
    }
    return !envelope->overflowed;
}

/* Beside a site that touches the own segment, the outline can jump along one ray of the sweep.
 * That ray is then an edge, shared with the site that touches. */
static bool close_outline(voronoi_cell *cell, segment own)
{
    for (int32_t i = cell->edge_count - 1; i >= 0; i--) {
        const voronoi_edge *next = &cell->edges[i + 1 < cell->edge_count ? i + 1 : 0];
        vec2 from = cell->edges[i].to;
        if (distance_squared(from, next->from) < jump * jump)
            continue;
        if (cell->edge_count == VORONOI_MAX_EDGES)
            return false;
        bool outward = segment_distance(own, from) < segment_distance(own, next->from);
        voronoi_edge ray = {from, halfway(from, next->from), next->from,
                            outward ? cell->edges[i].site : next->site};
        for (int32_t later = cell->edge_count++; later > i + 1; later--)
            cell->edges[later] = cell->edges[later - 1];
        cell->edges[i + 1] = ray;
    }
    return true;
}

bool voronoi_cell_build(voronoi_cell *cell, segment own, voronoi_sites sites, double horizon)
{
    cell->sites = sites;
    cell->centre = halfway(own.a, own.b);
    cell->area = 0;
    cell->bounded = true;
    cell->edge_count = 0;

    double length = vec2_length(vec2_sub(own.b, own.a));
    vec2 along = length > sliver ? vec2_scale(vec2_sub(own.b, own.a), 1 / length) : (vec2){1, 0};
    voronoi_envelope envelope;
    for (int32_t half = 0; half < 2; half++) {
        voronoi_envelope_start_flank(&envelope, length, horizon);
        frame flank = {own.a, {along.y, -along.x}};
        if (length > sliver && !sweep(cell, &envelope, flank))
            return false;
        voronoi_envelope_start_tip(&envelope, horizon);
        if (!sweep(cell, &envelope, (frame){own.b, along}))
            return false;
        own = (segment){own.b, own.a};
        along = vec2_scale(along, -1);
    }
    if (!cell->bounded)
        cell->area = HUGE_VAL;
    return close_outline(cell, own);
}

bool voronoi_cell_is_dense(const voronoi_cell *cell, double largest_area)
{
    return cell->bounded && cell->area <= largest_area;
}

/* Parallel sites that face each other have many shortest links: this takes the middle one. */
static void link_parallel(segment right, segment left, voronoi_opening *opening)
{
    opening->right_end = halfway(segment_nearest(right, left.a), segment_nearest(right, left.b));
    opening->left_end = segment_nearest(left, opening->right_end);
}

static void link_from_an_end(segment right, segment left, voronoi_opening *opening)
{
    const vec2 links[4][2] = {{right.a, segment_nearest(left, right.a)},
                              {right.b, segment_nearest(left, right.b)},
                              {segment_nearest(right, left.a), left.a},
                              {segment_nearest(right, left.b), left.b}};
    int32_t best = 0;
    for (int32_t i = 1; i < 4; i++) {
        if (distance_squared(links[i][0], links[i][1]) <
            distance_squared(links[best][0], links[best][1]))
            best = i;
    }
    opening->right_end = links[best][0];
    opening->left_end = links[best][1];
}

static void link_sites(segment right, segment left, voronoi_opening *opening)
{
    vec2 right_span = vec2_sub(right.b, right.a);
    vec2 left_span = vec2_sub(left.b, left.a);
    double skew = vec2_cross(right_span, left_span);
    if (skew * skew <= 1e-18 * vec2_dot(right_span, right_span) * vec2_dot(left_span, left_span)) {
        link_parallel(right, left, opening);
        return;
    }
    vec2 offset = vec2_sub(left.a, right.a);
    double on_right = vec2_cross(offset, left_span) / skew;
    double on_left = vec2_cross(offset, right_span) / skew;
    if (on_right > 0 && on_right < 1 && on_left > 0 && on_left < 1) {
        opening->right_end = vec2_add(right.a, vec2_scale(right_span, on_right));
        opening->left_end = opening->right_end;
        return;
    }
    link_from_an_end(right, left, opening);
}

bool voronoi_cell_opening(const voronoi_cell *cell, int32_t index, voronoi_opening *opening)
{
    const voronoi_edge *edge = &cell->edges[index];
    const voronoi_edge *next = &cell->edges[index + 1 < cell->edge_count ? index + 1 : 0];
    if (edge->site == next->site || edge->site == VORONOI_HORIZON || next->site == VORONOI_HORIZON)
        return false;
    opening->right = edge->site;
    opening->left = next->site;
    opening->vertex = edge->to;
    link_sites(site_of(cell, edge->site), site_of(cell, next->site), opening);
    return true;
}

vec2 voronoi_candidate(const voronoi_cell *cell, const voronoi_opening *opening,
                       voronoi_predictor predictor)
{
    vec2 midpoint = halfway(opening->right_end, opening->left_end);
    if (predictor == VORONOI_LIMITED_MIDPOINT) {
        bool vertex_is_further = distance_squared(opening->vertex, cell->centre) >
                                 distance_squared(midpoint, cell->centre);
        return vertex_is_further ? opening->vertex : midpoint;
    }
    return predictor == VORONOI_VERTEX ? opening->vertex : midpoint;
}
