#include "decision/opening.h"

#include "perception/voronoi.h"

static const double horizon = 2; /* m; a cell that reaches further is open */

static segment axis_of_bystander(const void *others, int32_t index)
{
    return ((const bystander *)others)[index].axis;
}

/* The direction of the point that lies the plan-ahead distance along the way through an opening. */
static vec2 way_through(const voronoi_opening *opening, vec2 candidate, double plan_ahead)
{
    vec2 through = vec2_left(vec2_unit(vec2_sub(opening->right_end, opening->left_end)));
    if (vec2_dot(through, candidate) < 0)
        through = vec2_scale(through, -1);
    double rest = greater(plan_ahead - vec2_length(candidate), 0);
    return vec2_unit(vec2_along(candidate, through, rest));
}

/* The effort of twisting and squeezing through, in metres of plain walking. */
static double passing_effort(const dense_scene *scene, const voronoi_opening *opening,
                             const manoeuvring *rules)
{
    const bystander *right = &scene->others[opening->right];
    const bystander *left = &scene->others[opening->left];
    vec2 link = vec2_sub(opening->left_end, opening->right_end);
    double spare = vec2_length(link) - right->radius - left->radius - 2 * scene->radius;
    if (spare < 0 && !right->yields && !left->yields)
        return HUGE_VAL;
    spare -= rules->twist_margin;
    double squeeze = rules->squeeze_cost * greater(-spare, 0);
    if (!(scene->half_length > 0))
        return squeeze;

    /* The cosines of the twist that the gap allows, and of the twist that the torso has. */
    double allowed = clamped(spare / (2 * scene->half_length), 0, 1);
    double present = fabs(vec2_cross(scene->facing, vec2_unit(link)));
    /* At a share f of the best speed, a metre takes (f + 1 / f) / 2 times the least energy. */
    double share = rules->side_speed + (1 - rules->side_speed) * allowed;
    double side_stepping = rules->plan_ahead * (0.5 * (share + 1 / share) - 1);
    return squeeze + side_stepping + rules->twist_cost * greater(present - allowed, 0);
}

vec2 opening_choose(const dense_scene *scene, const manoeuvring *rules)
{
    vec2 shoulder = vec2_scale(vec2_left(scene->facing), scene->half_length);
    segment own = {vec2_scale(shoulder, -1), shoulder};
    voronoi_sites sites = {axis_of_bystander, scene->others, scene->count};
    bool was_dense = !vec2_equal(scene->way, (vec2){0, 0});
    double largest = was_dense ? greater(rules->open_area, rules->dense_area) : rules->dense_area;
    voronoi_cell cell;
    vec2 best = {0, 0};
    if (!voronoi_cell_build(&cell, own, sites, horizon) || !voronoi_cell_is_dense(&cell, largest))
        return best;

    double least = HUGE_VAL;
    for (int32_t i = 0; i < cell.edge_count; i++) {
        voronoi_opening opening;
        if (!voronoi_cell_opening(&cell, i, &opening))
            continue;
        vec2 candidate = voronoi_candidate(&cell, &opening, (voronoi_predictor)rules->predictor);
        vec2 way = way_through(&opening, candidate, rules->plan_ahead);
        vec2 next = vec2_scale(way, rules->plan_ahead);
        double effort = vec2_distance(next, scene->aim) + passing_effort(scene, &opening, rules) +
                        rules->commitment * (1 - vec2_dot(way, scene->way));
        if (effort < least) {
            least = effort;
            best = way;
        }
    }
    return best;
}
