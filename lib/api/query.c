#include "api/call.h"
#include "people/room.h"

#include <crowd/query.h>

#define LONGEST_REACH 1e6

crowd_status crowd_world_find_agents(const crowd_world *world, crowd_vec2 centre, double radius,
                                     crowd_agent *agents, size_t capacity, size_t *count)
{
    call c = call_begin(world);
    vec2 local;
    if (!check_point(&c, "centre", centre, &local) ||
        !check_number(&c, "radius", radius, 0, LONGEST_REACH) ||
        !check_list(&c, "agents", agents, capacity, count))
        return call_end(&c);
    for (row_cursor r = agents_within(&world->agents, box_around(local, radius)); row_next(&r);)
        if (vec2_distance(row_position(&world->agents, r.row), local) <= radius &&
            (*count)++ < capacity)
            agents[*count - 1] = world_agent_handle(world, world->agents.orders[r.row].slot);
    return call_end(&c);
}

static bool can_slide(site *ground, segment path, double clearance)
{
    site_index(ground);
    return site_is_clear(ground, path, clearance, WALLS_BUILT) && site_is_walkable(ground, path.a);
}

crowd_status crowd_world_has_line_of_sight(crowd_world *world, crowd_vec2 from, crowd_vec2 to,
                                           double clearance, crowd_bool *clear)
{
    call c = call_begin(world);
    segment path;
    if (check_point(&c, "from", from, &path.a) && check_point(&c, "to", to, &path.b) &&
        check_number(&c, "clearance", clearance, 0, LONGEST_REACH) &&
        check_pointer(&c, "clear", clear))
        *clear = can_slide(&world->ground.site, path, clearance);
    return call_end(&c);
}

crowd_status crowd_world_is_walkable(crowd_world *world, crowd_vec2 point, double clearance,
                                     crowd_bool *walkable)
{
    call c = call_begin(world);
    vec2 local;
    if (check_point(&c, "point", point, &local) &&
        check_number(&c, "clearance", clearance, 0, LONGEST_REACH) &&
        check_pointer(&c, "walkable", walkable))
        *walkable = can_slide(&world->ground.site, (segment){local, local}, clearance);
    return call_end(&c);
}

crowd_status crowd_world_find_free_spot(crowd_world *world, const crowd_agent_def *def,
                                        double reach, crowd_vec2 *spot)
{
    call c = call_begin(world);
    crowd_agent_def full;
    person who;
    vec2 near;
    vec2 found;
    if (!check_person(&c, def, &full, &who) || !check_point(&c, "position", full.position, &near) ||
        !check_number(&c, "reach", reach, 0, 100) || !check_pointer(&c, "spot", spot))
        return call_end(&c);
    site_index(&world->ground.site);
    if (people_find_room(&world->people, &who, near, reach, &found))
        *spot = vec2_equal(found, near) ? full.position : call_outward(&c, found);
    else
        call_fail(&c, CROWD_ERROR_BLOCKED,
                  "there is no room within %.10g m of position (%.10g, %.10g)", reach,
                  full.position.x, full.position.y);
    return call_end(&c);
}

crowd_status crowd_world_watch_agent(crowd_world *world, crowd_agent agent)
{
    call c = call_begin(world);
    uint32_t slot;
    if (agent ? check_agent(&c, "agent", agent, &slot) : call_ok(&c)) {
        world->walk.watch.count = world->walk.watch.agent == agent ? world->walk.watch.count : 0;
        world->walk.watch.agent = agent;
    }
    return call_end(&c);
}

crowd_status crowd_world_get_half_planes(const crowd_world *world, crowd_half_plane *planes,
                                         size_t capacity, size_t *count)
{
    call c = call_begin(world);
    if (check_list(&c, "planes", planes, capacity, count)) {
        *count = world->walk.watch.count;
        for (size_t i = 0; i < *count && i < capacity; i++)
            planes[i] = world->walk.watch.planes[i];
    }
    return call_end(&c);
}
