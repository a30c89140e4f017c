#include "api/call.h"

#include <crowd/zone.h>

static const crowd_zone_def defaults = {.speed_factor = 1, .route_cost = 1};

crowd_status crowd_zone_def_init(crowd_zone_def *def, size_t size)
{
    return def_write(def, size, &defaults, sizeof defaults);
}

static bool check_zone(call *c, crowd_zone handle, uint32_t *slot)
{
    return call_ok(c) &&
           check_handle(c, "zone", handle, &c->world->ground.zones.slots, HANDLE_ZONE, slot);
}

static bool check_effect(call *c, double speed_factor, double route_cost)
{
    return check_number(c, "speed_factor", speed_factor, LEAST_ZONE_FACTOR, MOST_ZONE_FACTOR) &&
           check_number(c, "route_cost", route_cost, LEAST_ZONE_FACTOR, MOST_ZONE_FACTOR);
}

crowd_status crowd_zone_create(crowd_world *world, const crowd_zone_def *def, crowd_zone *zone)
{
    call c = call_begin(world);
    crowd_zone_def full = defaults;
    zoned_area added;
    if (check_def(&c, &full, sizeof full, def) &&
        slots_used(&world->ground.zones.slots) >= MOST_ZONES)
        call_fail(&c, CROWD_ERROR_LIMIT, "a world holds at most %d zones", MOST_ZONES);
    if (!check_reserved(&c, full.reserved) ||
        !check_effect(&c, full.speed_factor, full.route_cost) ||
        !check_polygon(&c, "area", &full.area, &added.outline))
        return call_end(&c);
    added.effect = (zone_effect){full.speed_factor, full.route_cost};
    added.user_data = full.user_data;
    uint32_t slot = zones_add(&world->ground.zones, &world->run.memory, &added);
    if (check_memory(&c, slot != NO_SLOT)) {
        call_keep_origin(&c, world);
        if (zone)
            *zone = slots_handle(&world->ground.zones.slots, slot, world_salt(world, HANDLE_ZONE));
    } else {
        polygon_release(&added.outline, &world->run.memory);
    }
    return call_end(&c);
}

crowd_status crowd_zone_destroy(crowd_world *world, crowd_zone zone)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_zone(&c, zone, &slot))
        zones_remove(&world->ground.zones, &world->run.memory, slot);
    return call_end(&c);
}

crowd_status crowd_zone_set_effect(crowd_world *world, crowd_zone zone, double speed_factor,
                                   double route_cost)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_zone(&c, zone, &slot) && check_effect(&c, speed_factor, route_cost))
        zones_set_effect(&world->ground.zones, slot, (zone_effect){speed_factor, route_cost});
    return call_end(&c);
}

crowd_status crowd_zone_get_effect(const crowd_world *world, crowd_zone zone, double *speed_factor,
                                   double *route_cost)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_zone(&c, zone, &slot) && check_pointer(&c, "speed_factor", speed_factor) &&
        check_pointer(&c, "route_cost", route_cost)) {
        *speed_factor = world->ground.zones.items[slot].effect.speed;
        *route_cost = world->ground.zones.items[slot].effect.cost;
    }
    return call_end(&c);
}

crowd_status crowd_zone_get_user_data(const crowd_world *world, crowd_zone zone,
                                      uint64_t *user_data)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_zone(&c, zone, &slot) && check_pointer(&c, "user_data", user_data))
        *user_data = world->ground.zones.items[slot].user_data;
    return call_end(&c);
}
