#include "navigation/straight.h"

static route_answer steer(void *state, const traveller *who, steering *way)
{
    const places *all = state;
    vec2 target = who->goal;
    const destination *d =
        who->destination == NO_SLOT ? NULL : &all->destinations[who->destination];
    if (d && !d->is_point) {
        if (!d->area_count)
            return ROUTE_NONE;
        for (uint32_t i = 0; i < d->area_count; i++) {
            vec2 near = polygon_nearest(&all->areas[d->areas[i]].outline, who->position);
            if (!i || vec2_distance(near, who->position) < vec2_distance(target, who->position))
                target = near;
        }
    }
    vec2 offset = vec2_sub(target, who->position);
    double distance = vec2_length(offset);
    *way = (steering){vec2_scale(offset, 1 / greater(distance, 1e-9)), distance, distance};
    return ROUTE_FOUND;
}

const router straight_router = {.steer = steer};
