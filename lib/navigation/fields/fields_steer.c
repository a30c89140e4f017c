/* Which way a field sends someone. */
#include "navigation/fields/guides.h"
#include "navigation/fields/patch.h"
#include "navigation/fields/shared_field.h"
#include "surfaces/sight.h"

bool fields_lead_nowhere(const field_set *all, const traveller *who)
{
    const destination *end = &all->ground->places.destinations[who->destination];
    return !end->is_point && end->area_count == 0;
}

static bearing straight_bearing(vec2 from, vec2 to)
{
    double distance = vec2_distance(from, to);
    return (bearing){vec2_unit(vec2_sub(to, from)), distance, distance};
}

/* A lattice cannot show the last cell or two: a goal lies between nodes, and so may a thin exit. */
static bool approach(const field_set *all, const shared_field *field, vec2 point, bearing *way)
{
    if (way->lowest > SEED_REACH * field->flow.ground.spacing)
        return false;
    target aim = field_target(all, field);
    vec2 nearest = target_nearest(&aim, point);
    if (vec2_distance(point, nearest) > 2 * SEED_REACH * field->flow.ground.spacing ||
        !target_in_sight(&aim, &all->ground->site, point, nearest, 0))
        return false;
    *way = straight_bearing(point, nearest);
    vec2 entry = target_entry(&aim, point, nearest);
    if (site_is_clear(&all->ground->site, (segment){nearest, entry}, field->flow.ground.clearance,
                      WALLS_ALL))
        way->heading = straight_bearing(point, entry).heading;
    return true;
}

typedef struct reading {
    bearing shortest, fastest;
    bool has_fastest;
} reading;

static vec2 corrected(const field_set *all, const ground *g, const footing *feet,
                      const float *values, vec2 point, vec2 heading, double clearance)
{
    if (all->rules->keep_lanes != 0)
        heading = guided_heading((slope){(float)heading.x, (float)heading.y}, guides_lean(g, feet));
    return heading_along_walls(g, &all->ground->site, feet, values, point, heading, clearance);
}

static reading read_anywhere(const field_set *all, const shared_field *field, vec2 point,
                             double clearance, bool dynamic)
{
    if (field->form == FIELD_STRAIGHT) {
        target aim = field_target(all, field);
        return (reading){.shortest = straight_bearing(point, target_nearest(&aim, point))};
    }
    const flow_field *flow = &field->flow;
    const ground *g = &flow->ground;
    footing feet = footing_at(g, &all->ground->site, point);
    reading found = {.shortest = bearing_on(g, &feet, flow->distances)};
    if (found.shortest.value == INFINITY || approach(all, field, point, &found.shortest))
        return found;
    found.shortest.heading =
        corrected(all, g, &feet, flow->distances, point, found.shortest.heading, clearance);
    if (dynamic) {
        found.fastest = bearing_on(g, &feet, flow->times);
        found.fastest.heading =
            corrected(all, g, &feet, flow->times, point, found.fastest.heading, clearance);
        found.has_fastest = found.fastest.value < INFINITY;
    }
    return found;
}

/* False near walls and near the destination, and where a value is missing. */
static inline bool read_in_the_open(const field_set *all, const flow_field *flow, vec2 point,
                                    bool dynamic, reading *found)
{
    patch at;
    slope down;
    if (!patch_at(&flow->ground, point, &at))
        return false;
    slope lean = all->rules->keep_lanes != 0 ? patch_lean(&at, flow->ground.guides) : (slope){0, 0};
    double distance = patch_read(&at, flow->distances, &down);
    found->shortest = (bearing){guided_heading(down, lean), distance, distance};
    found->has_fastest = dynamic;
    if (dynamic) {
        double time = patch_read(&at, flow->times, &down);
        found->fastest = (bearing){guided_heading(down, lean), time, time};
        if (!(time < INFINITY))
            return false;
    }
    return distance < INFINITY && distance > 2 * SEED_REACH * flow->ground.spacing;
}

static inline reading read_field(const field_set *all, const shared_field *field, vec2 point,
                                 double clearance, bool hurried)
{
    reading found = {0};
    bool dynamic = hurried && field->flow.has_times;
    return field->form == FIELD_LATTICE &&
                   read_in_the_open(all, &field->flow, point, dynamic, &found)
               ? found
               : read_anywhere(all, field, point, clearance, dynamic);
}

bearing field_bearing(const field_set *all, const shared_field *field, vec2 point, bool hurried)
{
    reading found = read_field(all, field, point, field->flow.ground.clearance, hurried);
    return found.has_fastest ? found.fastest : found.shortest;
}

bool field_has_no_way(const field_set *all, const shared_field *field, vec2 point)
{
    return field->flow.has_distances && !flow_field_is_stale_at(&field->flow, point) &&
           field_bearing(all, field, point, false).value == INFINITY;
}

shared_field *fields_followed(const field_set *all, const traveller *who)
{
    shared_field *field = fields_usual(all, who->destination, who->clearance);
    if (field)
        return field;
    girth size = girth_of(who->clearance);
    field = fields_shared(all, who->destination, size);
    if (field && field->form == FIELD_LATTICE && !field_is_exact(field, size) &&
        field_has_no_way(all, field, who->position))
        return fields_exact(all, who->destination, size);
    return field;
}

/* A field ends on its very goal. The roadmap finds the nearest place that fits this body. */
static bool goal_is_cramped(const field_set *all, const traveller *who)
{
    return all->ground->places.destinations[who->destination].is_point &&
           !site_is_clear(&all->ground->site, (segment){who->goal, who->goal}, who->clearance,
                          WALLS_ALL);
}

bool fields_decline(const void *state, const traveller *who)
{
    const field_set *all = state;
    if (who->destination == NO_SLOT)
        return true;
    const shared_field *field = fields_followed(all, who);
    return goal_is_cramped(all, who) || (field && field->form == FIELD_DECLINED);
}

static route_answer explain_no_way(const field_set *all, const shared_field *field, vec2 point)
{
    bool beyond =
        !all->ground->site.boundaries && !box_contains(ground_bounds(&field->flow.ground), point);
    return beyond || field->outgrown || flow_field_is_stale_at(&field->flow, point) ? ROUTE_PENDING
                                                                                    : ROUTE_NONE;
}

route_answer fields_steer(void *state, const traveller *who, steering *answer)
{
    const field_set *all = state;
    if (who->destination == NO_SLOT || goal_is_cramped(all, who))
        return ROUTE_DECLINED;
    const shared_field *field = fields_usual(all, who->destination, who->clearance);
    if (!field && fields_lead_nowhere(all, who))
        return ROUTE_NONE;
    field = field ? field : fields_followed(all, who);
    if (!field || field->form == FIELD_DECLINED)
        return field ? ROUTE_DECLINED : ROUTE_PENDING;

    reading found = read_field(all, field, who->position, who->clearance,
                               who->navigation == CROWD_NAVIGATION_QUICKEST);
    if (found.shortest.value == INFINITY)
        return explain_no_way(all, field, who->position);
    *answer = (steering){found.shortest.heading, found.shortest.value, found.shortest.value};
    if (found.has_fastest && all->crowd->misalignments) {
        float alignment = 1 - all->crowd->misalignments[who->slot];
        answer->heading = quickest_heading(all->quickest, found.shortest.heading,
                                           found.fastest.heading, all->most_turn, &alignment);
        all->crowd->misalignments[who->slot] = 1 - alignment;
        answer->way_left = found.fastest.value;
    }
    /* A field's way may brush a corner. A disc slides round that, but a flat chest would not. */
    if ((all->crowd->bodies[who->row].signs & SIGN_CAPSULE) &&
        found.shortest.value > 2 * who->clearance)
        answer->heading = heading_clear_of_walls(&all->ground->site, who->position, answer->heading,
                                                 who->clearance);
    return ROUTE_FOUND;
}
