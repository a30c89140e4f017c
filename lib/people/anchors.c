#include "people/anchors.h"

bool anchors_reserve(anchors *store, size_t extra)
{
    if (!extra)
        return true;
    if (!RESERVE(store->memory, store->spare, store->capacity, extra) ||
        !site_reserve(store->walls, store->memory, extra, extra))
        return false;
    const segment point = {{0, 0}, {0, 0}};
    for (; store->count < extra; store->count++)
        if (!shape_create(&store->spare[store->count], store->memory, SHAPE_BODY, &point, 1, 0))
            return false;
    return true;
}

void anchors_release(anchors *store)
{
    for (uint32_t i = 0; i < store->count; i++)
        shape_release(&store->spare[i], store->memory);
    memory_release(store->memory, store->spare);
}

void anchors_remove(anchors *store, uint32_t slot)
{
    uint32_t *anchor = &store->crowd->anchors[slot];
    if (*anchor != NO_SLOT)
        site_remove(store->walls, store->memory, *anchor);
    *anchor = NO_SLOT;
}

static bool stands(const agents *crowd, uint32_t row)
{
    crowd_agent_state state = row_state(crowd, row);
    return state != CROWD_AGENT_WALKING && state != CROWD_AGENT_NO_ROUTE &&
           state != CROWD_AGENT_STUCK;
}

static void mould(shape *s, const agents *crowd, uint32_t row)
{
    double half_length = crowd->torsos ? crowd->torsos[row].half_length : 0;
    vec2 across = {-crowd->walk_states[row].facing_y, crowd->walk_states[row].facing_x};
    vec2 centre = row_position(crowd, row);
    s->outline[0] = (segment){vec2_along(centre, across, -half_length),
                              vec2_along(centre, across, half_length)};
    s->radius = crowd->bodies[row].radius - half_length;
}

void anchors_update(anchors *store, uint32_t slot)
{
    const agents *crowd = store->crowd;
    uint32_t row = crowd->row_of[slot];
    uint32_t *anchor = &crowd->anchors[slot];
    if (!(crowd->bodies[row].signs & SIGN_FIXED)) {
        anchors_remove(store, slot);
        return;
    }
    if (*anchor == NO_SLOT) {
        if (!store->count)
            return;
        shape *fresh = &store->spare[--store->count];
        mould(fresh, crowd, row);
        fresh->enabled = stands(crowd, row);
        *anchor = site_add(store->walls, fresh);
        return;
    }
    shape *kept = &store->walls->shapes[*anchor];
    segment line;
    shape wanted = {.outline = &line};
    mould(&wanted, crowd, row);
    if (!vec2_equal(line.a, kept->outline->a) || !vec2_equal(line.b, kept->outline->b) ||
        wanted.radius != kept->radius) {
        site_enable(store->walls, *anchor, false);
        mould(kept, crowd, row);
        shape_lay_walls(kept, *anchor);
    }
    site_enable(store->walls, *anchor, stands(crowd, row));
}
