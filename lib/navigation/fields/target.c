#include "navigation/fields/target.h"

#include "navigation/fields/necks.h"
#include "surfaces/sight.h"

box target_bounds(const target *aim)
{
    box bounds = aim->areas.items ? box_empty() : (box){aim->point, aim->point};
    for (uint32_t i = 0; i < aim->areas.count; i++)
        bounds = box_union(bounds, area_set_outline(&aim->areas, i)->bounds);
    return bounds;
}

vec2 target_nearest(const target *aim, vec2 from)
{
    vec2 best = aim->point;
    double least = INFINITY;
    for (uint32_t i = 0; i < aim->areas.count; i++) {
        if (!box_contains(box_grown(area_set_outline(&aim->areas, i)->bounds, least), from))
            continue;
        vec2 nearest = polygon_nearest(area_set_outline(&aim->areas, i), from);
        if (vec2_distance(from, nearest) < least) {
            least = vec2_distance(from, nearest);
            best = nearest;
        }
    }
    return best;
}

vec2 target_entry(const target *aim, vec2 from, vec2 nearest)
{
    const double depth = 0.3;
    const vec2 turns[] = {{0.5, 0.866}, {0.5, -0.866}};
    vec2 onward = vec2_scale(vec2_unit(vec2_sub(nearest, from)), depth);
    vec2 sum = {0, 0};
    for (size_t i = 0; i < COUNT_OF(turns) && aim->areas.items; i++) {
        vec2 probe = vec2_add(nearest, vec2_rotate(onward, turns[i]));
        if (vec2_equal(target_nearest(aim, probe), probe))
            sum = vec2_add(sum, vec2_sub(probe, nearest));
    }
    return vec2_add(nearest, sum);
}

bool target_in_sight(const target *aim, const site *walls, vec2 from, vec2 nearest,
                     double clearance)
{
    /* A goal may lie on a wall. An area that only touches one from behind is out of reach. */
    vec2 end = aim->areas.items ? nearest : vec2_along(nearest, vec2_sub(from, nearest), 1e-3);
    return !necks_or_walls_cut(walls, (segment){from, end}, clearance) &&
           (!aim->areas.items || site_opens_onto(walls, from, nearest)) &&
           !area_set_hides(&aim->areas, walls, nearest);
}

static bool is_near_tile(const ground *g, const target *aim, uint32_t number)
{
    box bounds = ground_tile_bounds(g, number);
    vec2 middle = box_centre(bounds);
    return vec2_distance(middle, target_nearest(aim, middle)) <=
           vec2_distance(middle, bounds.low) + FAN_REACH * g->spacing;
}

bool seeds_lay(seeds *all, const allocator *memory, const ground *g, const target *aim)
{
    box near = box_grown(target_bounds(aim), FAN_REACH * g->spacing);
    for (uint32_t number = 0; number < g->grid.tile_count; number++) {
        if (!box_overlaps(ground_tile_bounds(g, number), near) || !is_near_tile(g, aim, number))
            continue;
        if (!RESERVE(memory, all->tiles, all->capacity, all->count + 1))
            return false;
        all->tiles[all->count++].number = number;
    }
    return true;
}

static bool is_plain(const ground *g, const terrain *land, segment path)
{
    return site_is_clear(land->walls, path, greater(aversion_reach(g->aversion), g->clearance),
                         WALLS_ALL) &&
           !zones_cost_within(land->zones, box_between(path.a, path.b));
}

/* A body gets to an area if its centre enters it or, where walls prevent that, comes near enough.
 */
static bool body_gets_to(const target *aim, const site *walls, vec2 spot, double clearance)
{
    vec2 centre = spot;
    if (make_room(walls, &centre, clearance + 1e-4) < clearance)
        return false;
    vec2 nearest = target_nearest(aim, centre);
    return vec2_distance(centre, nearest) < clearance - 0.005 &&
           site_opens_onto(walls, centre, nearest) &&
           site_is_clear(walls, (segment){centre, spot}, 0, WALLS_BUILT);
}

/* A nook in which an area lies sorts bodies as a neck does. This is the widest that it admits. */
static double nook_half_width(const ground *g, const site *walls, const target *aim, vec2 spot)
{
    if (site_is_clear(walls, (segment){spot, spot}, g->widest_body, WALLS_ALL) ||
        body_gets_to(aim, walls, spot, g->widest_body))
        return INFINITY;
    double admitted = 0;
    for (int halving = 1; halving <= 9 && (halving > 1 || site_is_walkable(walls, spot));
         halving++) {
        double trial = admitted + g->widest_body / (1 << halving);
        admitted = body_gets_to(aim, walls, spot, trial) ? trial : admitted;
    }
    return admitted;
}

static float seed_distance(seed_tile *seeded, const ground *g, const terrain *land,
                           const target *aim, uint32_t cell)
{
    vec2 node = ground_node(g, cell_column(&g->grid, cell), cell_row(&g->grid, cell));
    vec2 nearest = target_nearest(aim, node);
    double distance = vec2_distance(node, nearest);
    if (distance > FAN_REACH * g->spacing || area_set_hides(&aim->areas, land->walls, nearest))
        return INFINITY;
    if (distance > SEED_REACH * g->spacing)
        return is_plain(g, land, (segment){node, nearest}) ? (float)distance : INFINITY;
    if (distance > 0 && !target_in_sight(aim, land->walls, node, nearest, g->clearance))
        return INFINITY;
    double half_width = aim->areas.items ? nook_half_width(g, land->walls, aim, nearest) : INFINITY;
    if (half_width < INFINITY && distance > 0)
        half_width = greater(half_width, nook_half_width(g, land->walls, aim, node));
    seeded->nooks = neck_ranges_joined(seeded->nooks, neck_range_of(g, half_width, false));
    return half_width < g->clearance ? INFINITY : (float)distance;
}

bool seeds_survey_tile(seed_tile *seeded, const ground *g, const terrain *land, const target *aim)
{
    bool changed = false;
    seeded->nooks = NO_NECKS;
    for (uint32_t i = 0; i < TILE_CELLS; i++) {
        float distance = seed_distance(seeded, g, land, aim, seeded->number * TILE_CELLS + i);
        changed |= distance != seeded->distances[i];
        seeded->distances[i] = distance;
    }
    return changed;
}

void seeds_sow(const seeds *all, march *m, double reach)
{
    for (uint32_t t = 0; t < all->count; t++)
        for (uint32_t i = 0; i < TILE_CELLS; i++)
            if (all->tiles[t].distances[i] <= reach)
                march_seed(m, all->tiles[t].number * TILE_CELLS + i, all->tiles[t].distances[i]);
}
