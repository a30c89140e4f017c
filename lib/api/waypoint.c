#include "api/journey_checks.h"
#include "base/maths.h"

enum {
    CORNERS_OF_CIRCLE = 16
};

static const crowd_waypoint_def default_def = {.radius = 0.5};

crowd_status crowd_waypoint_def_init(crowd_waypoint_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

static bool check_waypoint(call *c, crowd_waypoint handle, uint32_t *slot)
{
    return call_ok(c) &&
           check_handle(c, "waypoint", handle, &c->world->ground.places.area_slots, HANDLE_WAYPOINT,
                        slot) &&
           (places_is_waypoint(&c->world->ground.places, *slot) ||
            call_fail(c, CROWD_ERROR_HANDLE, "waypoint is the handle of an exit"));
}

static bool check_outline(call *c, const crowd_waypoint_def *def, area *place)
{
    polygon *outline = &place->outline;
    if (def->area.point_count > 0)
        return check_polygon(c, "area", &def->area, outline);
    vec2 centre;
    if (!check_point(c, "centre", def->centre, &centre) ||
        !check_number(c, "radius", def->radius, 0.01, 10000))
        return false;
    place->is_round = true;
    place->centre = centre;
    crowd_vec2 corners[CORNERS_OF_CIRCLE];
    for (int i = 0; i < CORNERS_OF_CIRCLE; i++)
        corners[i] = call_outward(
            c, vec2_along(centre, maths_direction(2 * PI * i / CORNERS_OF_CIRCLE), def->radius));
    return check_polygon(c, "radius", &(crowd_polygon){corners, NULL, CORNERS_OF_CIRCLE, 0},
                         outline);
}

crowd_status crowd_waypoint_create(crowd_world *world, const crowd_waypoint_def *def,
                                   crowd_waypoint *waypoint)
{
    call c = call_begin(world);
    crowd_waypoint_def full = default_def;
    area ground = {0};
    if (!check_pointer(&c, "waypoint", waypoint) || !check_def(&c, &full, sizeof full, def) ||
        !check_distribution(&c, "wait", &full.wait, 0, LATEST_TIME) ||
        !check_outline(&c, &full, &ground))
        return call_end(&c);
    ground.user_data = full.user_data;
    uint32_t slot = waypoints_add(&world->circulation.journeys, &ground,
                                  &(waypoint_rules){full.wait, full.holding != 0, 0, 0});
    if (check_memory(&c, slot != NO_SLOT)) {
        call_keep_origin(&c, world);
        *waypoint = slots_handle(&world->ground.places.area_slots, slot,
                                 world_salt(world, HANDLE_WAYPOINT));
    } else {
        polygon_release(&ground.outline, &world->run.memory);
    }
    return call_end(&c);
}

crowd_status crowd_waypoint_destroy(crowd_world *world, crowd_waypoint waypoint)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_waypoint(&c, waypoint, &slot))
        circulation_remove_waypoint(&world->circulation, slot);
    return call_end(&c);
}

crowd_status crowd_waypoint_release(crowd_world *world, crowd_waypoint waypoint, size_t count,
                                    size_t *released)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_waypoint(&c, waypoint, &slot)) {
        count = itineraries_release_from(&world->circulation.itineraries, slot, count);
        if (released)
            *released = count;
    }
    return call_end(&c);
}

crowd_status crowd_waypoint_set_holding(crowd_world *world, crowd_waypoint waypoint,
                                        crowd_bool holding)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_waypoint(&c, waypoint, &slot))
        world->circulation.journeys.waypoints[slot].holding = holding != 0;
    return call_end(&c);
}

crowd_status crowd_waypoint_get_holding(const crowd_world *world, crowd_waypoint waypoint,
                                        crowd_bool *holding)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_waypoint(&c, waypoint, &slot) && check_pointer(&c, "holding", holding))
        *holding = world->circulation.journeys.waypoints[slot].holding;
    return call_end(&c);
}

crowd_status crowd_waypoint_get_counts(const crowd_world *world, crowd_waypoint waypoint,
                                       uint64_t *reached, uint64_t *waiting)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_waypoint(&c, waypoint, &slot)) {
        give_optional(reached, world->ground.places.areas[slot].leavers);
        give_optional(waiting, world->circulation.journeys.waypoints[slot].waiting);
    }
    return call_end(&c);
}

crowd_status crowd_waypoint_get_user_data(const crowd_world *world, crowd_waypoint waypoint,
                                          uint64_t *user_data)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_waypoint(&c, waypoint, &slot) && check_pointer(&c, "user_data", user_data))
        *user_data = world->ground.places.areas[slot].user_data;
    return call_end(&c);
}
