#include "api/journey_checks.h"

#define SHORTEST_LINE 0.001

static const crowd_counting_line_def default_def = {0};

crowd_status crowd_counting_line_def_init(crowd_counting_line_def *def, size_t size)
{
    return def_write(def, size, &default_def, sizeof default_def);
}

static bool check_line(call *c, crowd_counting_line line, uint32_t *slot)
{
    return call_ok(c) && check_handle(c, "line", line, &c->world->circulation.counting_lines.slots,
                                      HANDLE_COUNTING_LINE, slot);
}

crowd_status crowd_counting_line_create(crowd_world *world, const crowd_counting_line_def *def,
                                        crowd_counting_line *line)
{
    call c = call_begin(world);
    crowd_counting_line_def full = default_def;
    counting_line added = {0};
    if (!check_def(&c, &full, sizeof full, def) || !check_reserved(&c, full.reserved) ||
        !check_point(&c, "left", full.left, &added.line.a) ||
        !check_point(&c, "right", full.right, &added.line.b) ||
        !check_number(&c, "the distance from left to right",
                      vec2_distance(added.line.a, added.line.b), SHORTEST_LINE, 4 * WORLD_REACH))
        return call_end(&c);
    added.user_data = full.user_data;
    uint32_t slot = counting_lines_add(&world->circulation.counting_lines, &added);
    if (check_memory(&c, slot != NO_SLOT)) {
        call_keep_origin(&c, world);
        give_optional(line, slots_handle(&world->circulation.counting_lines.slots, slot,
                                         world_salt(world, HANDLE_COUNTING_LINE)));
    }
    return call_end(&c);
}

crowd_status crowd_counting_line_destroy(crowd_world *world, crowd_counting_line line)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_line(&c, line, &slot))
        slots_give_back(&world->circulation.counting_lines.slots, slot);
    return call_end(&c);
}

crowd_status crowd_counting_line_get_counts(const crowd_world *world, crowd_counting_line line,
                                            uint64_t *forward, uint64_t *backward)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_line(&c, line, &slot)) {
        give_optional(forward, world->circulation.counting_lines.items[slot].forward);
        give_optional(backward, world->circulation.counting_lines.items[slot].backward);
    }
    return call_end(&c);
}

crowd_status crowd_counting_line_get_user_data(const crowd_world *world, crowd_counting_line line,
                                               uint64_t *user_data)
{
    call c = call_begin(world);
    uint32_t slot;
    if (check_line(&c, line, &slot) && check_pointer(&c, "user_data", user_data))
        *user_data = world->circulation.counting_lines.items[slot].user_data;
    return call_end(&c);
}
