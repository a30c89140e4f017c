#include "api/call.h"

#include <crowd/exit.h>

static const crowd_exit_def default_def = {0};

crowd_status crowd_exit_def_init(crowd_exit_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

crowd_status crowd_exit_create(crowd_world *world, const crowd_exit_def *def, crowd_exit *exit)
{
    call c = call_begin(world);
    crowd_exit_def full = default_def;
    area added = {.is_exit = true};
    if (check_def(&c, &full, sizeof full, def) && check_reserved(&c, full.reserved) &&
        check_pointer(&c, "exit", exit) && check_polygon(&c, "area", &full.area, &added.outline)) {
        added.user_data = full.user_data;
        uint32_t slot = places_add_area(&world->ground.places, &world->run.memory, &added);
        if (check_memory(&c, slot != NO_SLOT)) {
            call_keep_origin(&c, world);
            *exit = slots_handle(&world->ground.places.area_slots, slot,
                                 world_salt(world, HANDLE_EXIT));
        } else {
            polygon_release(&added.outline, &world->run.memory);
        }
    }
    return call_end(&c);
}

crowd_status crowd_exit_destroy(crowd_world *world, crowd_exit exit)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_exit(&c, "exit", exit, &slot))
        places_remove_area(&world->ground.places, &world->run.memory, slot);
    return call_end(&c);
}

crowd_status crowd_exit_get_count(const crowd_world *world, crowd_exit exit, uint64_t *count)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_exit(&c, "exit", exit, &slot) && check_pointer(&c, "count", count))
        *count = world->ground.places.areas[slot].leavers;
    return call_end(&c);
}

crowd_status crowd_exit_get_user_data(const crowd_world *world, crowd_exit exit,
                                      uint64_t *user_data)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_exit(&c, "exit", exit, &slot) && check_pointer(&c, "user_data", user_data))
        *user_data = world->ground.places.areas[slot].user_data;
    return call_end(&c);
}
