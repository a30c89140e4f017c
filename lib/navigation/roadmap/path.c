#include "navigation/roadmap/path.h"

#define JOSTLE 0.02 /* m by which a line may seem too narrow to someone pushed off it */

/* Traffic is known by the square metre, so it cannot tell apart ways that are closer than this. */
#define SAME_WAY 1.0 /* m */

_Static_assert(sizeof(path) == PATH_HEAD_UNITS * sizeof(waypoint), "a head fills whole units");

static waypoint waypoint_at(vec2 place, double length)
{
    const double most = 2 * WORLD_REACH;
    return (waypoint){(int32_t)floor(clamped(place.x, -most, most) * 16384 + 0.5),
                      (int32_t)floor(clamped(place.y, -most, most) * 16384 + 0.5), (float)length};
}

uint32_t path_store(path_pool *pool, uint32_t owner, const vec2 *points, uint32_t count)
{
    uint32_t place = pool->used;
    pool->used += PATH_HEAD_UNITS + count;
    path *p = path_at(pool, place);
    *p = (path){owner, count, 1, {0, 0, 0}};
    double beyond = 0;
    for (uint32_t i = count; i-- > 0;) {
        p->points[i] = waypoint_at(points[i], beyond);
        beyond += i ? vec2_distance(points[i], points[i - 1]) : 0;
    }
    return place;
}

void path_pool_compact(path_pool *pool,
                       void (*moved)(void *context, uint32_t owner, uint32_t place), void *context)
{
    uint32_t kept = 0;
    for (uint32_t place = 0; place < pool->used;) {
        const path *p = path_at(pool, place);
        uint32_t units = PATH_HEAD_UNITS + p->count;
        if (p->owner != NO_SLOT) {
            moved(context, p->owner, kept);
            memmove(pool->units + kept, p, units * sizeof(waypoint));
            kept += units;
        }
        place += units;
    }
    pool->used = kept;
}

bool can_follow(leeway view, double radius)
{
    return sight_width(view) > radius - lesser(JOSTLE, radius / 4);
}

static leeway sight_to(const follower *who, vec2 target)
{
    return sight_along(who->site, (segment){who->position, target}, who->berth);
}

/* Whether to head for `beyond` rather than by way of `turn`. `view` is that towards `beyond`. */
static bool may_skip(const follower *who, vec2 turn, vec2 beyond, leeway view)
{
    double distance = vec2_distance(who->position, turn);
    if (distance < who->stride)
        return can_follow(view, who->radius);
    /* From near the turn, stepping aside only brings it onto the next leg. */
    if (distance < SAME_WAY ? sight_width(view) <= who->radius : !is_roomy(view, who->radius))
        return false;
    segment line = {who->position, beyond};
    const prices *costs = segment_distance(line, turn) < SAME_WAY ? who->calm : who->live;
    return !costs->cost || is_no_dearer(costs, line,
                                        price_of(costs, (segment){line.a, turn}) +
                                            price_of(costs, (segment){turn, beyond}));
}

/*
 * For someone who is beside a leg but has lost sight of its end, as can happen where it threads a
 * tight gap. Brings the leg's start up to just ahead of them, so that every such loss gains ground.
 */
static bool rejoin_leg(path *p, const follower *who, leeway *view)
{
    segment leg = {path_point(p, p->next - 1), path_point(p, p->next)};
    vec2 beside = segment_nearest(leg, who->position);
    double left = vec2_distance(beside, leg.b) - SAME_WAY / 2;
    if (p->next == 1 || left <= 0 || vec2_distance(beside, who->position) > SAME_WAY)
        return false;
    vec2 ahead = vec2_along(leg.b, vec2_unit(vec2_sub(leg.a, leg.b)), left);
    leeway onto = sight_to(who, ahead);
    if (!can_follow(onto, who->radius))
        return false;
    *view = onto;
    p->next--;
    p->points[p->next] = waypoint_at(ahead, left + p->points[p->next + 1].length);
    return true;
}

bool path_look(path *p, const follower *who)
{
    leeway view = {0, 0};
    bool skipped = false;
    while (p->next + 1 < p->count) {
        vec2 beyond = path_point(p, p->next + 1);
        leeway further = sight_to(who, beyond);
        if (!may_skip(who, path_point(p, p->next), beyond, further))
            break;
        view = further;
        skipped = true;
        p->next++;
    }
    if (!skipped)
        view = sight_to(who, path_point(p, p->next));
    if (!can_follow(view, who->radius) && !rejoin_leg(p, who, &view)) {
        /* Back only to a corner that it was cutting: not to where it started, nor far. */
        vec2 before = path_point(p, p->next - 1);
        segment leg = {before, path_point(p, p->next)};
        if (p->next == 1 || vec2_distance(segment_nearest(leg, who->position), before) > SAME_WAY)
            return false;
        view = sight_to(who, before);
        if (vec2_distance(before, who->position) < who->stride || !can_follow(view, who->radius))
            return false;
        p->next--;
    }
    pivot round =
        sight_pivot(who->site, (segment){who->position, path_point(p, p->next)}, view, who->berth);
    p->round = waypoint_at(round.corner, round.distance);
    return true;
}

void path_renew_entry(path *p, const follower *who, const area_set *areas)
{
    segment line = {who->position, {0, 0}};
    segment old = {who->position, path_point(p, p->count - 1)};
    if (p->next + 1 == p->count && find_entry(who->site, areas, line.a, who->radius, &line.b) &&
        is_roomy(sight_to(who, line.b), who->radius) &&
        is_no_dearer(who->live, line, price_of(who->live, old)))
        p->points[p->next] = waypoint_at(line.b, 0);
}

static segment leg_ahead(const path *p, vec2 position, uint32_t end)
{
    return (segment){end == p->next ? position : path_point(p, end - 1), path_point(p, end)};
}

bool path_is_open(const path *p, const follower *who)
{
    const double rounding = 2e-3; /* m: of stored points, and what the contact guard allows */
    for (uint32_t i = p->next; i < p->count; i++) {
        segment leg = leg_ahead(p, who->position, i);
        if (sight_width(sight_along(who->site, leg, who->radius)) < who->radius - rounding ||
            room_at(who->site, leg.b, who->radius) < who->radius - rounding)
            return false;
    }
    return true;
}

bool path_meets(const path *p, vec2 position, box region)
{
    for (uint32_t i = p->next; i < p->count; i++) {
        box_query along = box_query_along(leg_ahead(p, position, i), 0);
        if (box_query_meets(&along, region))
            return true;
    }
    return false;
}

double path_price(const path *p, vec2 position, const prices *costs)
{
    double price = 0;
    for (uint32_t i = p->next; i < p->count; i++)
        price += price_of(costs, leg_ahead(p, position, i));
    return price;
}

static void write_waypoint(writer *out, waypoint w)
{
    write_u32(out, (uint32_t)w.x);
    write_u32(out, (uint32_t)w.y);
    write_float(out, w.length);
}

static waypoint read_waypoint(reader *in, float least)
{
    waypoint w;
    w.x = (int32_t)read_u32(in);
    w.y = (int32_t)read_u32(in);
    w.length = read_float(in, least, 1e12F);
    return w;
}

void path_save(const path *p, writer *out)
{
    write_u32(out, p->count);
    write_u32(out, p->next);
    write_waypoint(out, p->round);
    for (uint32_t i = 0; i < p->count; i++)
        write_waypoint(out, p->points[i]);
}

bool path_load(path_pool *pool, const allocator *memory, uint32_t owner, reader *in,
               uint32_t *place)
{
    uint32_t count = read_count(in, sizeof(waypoint));
    uint32_t next = read_below(in, count);
    if (!read_check(in, next > 0))
        return true;
    if (!RESERVE(memory, pool->units, pool->capacity, (size_t)pool->used + PATH_HEAD_UNITS + count))
        return false;
    *place = pool->used;
    pool->used += PATH_HEAD_UNITS + count;
    path *p = path_at(pool, *place);
    *p = (path){owner, count, next, read_waypoint(in, -1e12F)};
    for (uint32_t i = 0; i < count; i++)
        p->points[i] = read_waypoint(in, 0);
    return true;
}
