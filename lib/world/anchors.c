#include "world/anchors.h"

#include "world/world.h"

bool anchors_reserve(crowd_world *world, size_t extra)
{
    anchors *store = &world->anchors;
    if (!extra)
        return true;
    if (!RESERVE(&world->memory, store->spare, store->capacity, extra) ||
        !site_reserve(&world->site, &world->memory, extra, extra))
        return false;
    const segment point = {{0, 0}, {0, 0}};
    for (; store->count < extra; store->count++)
        if (!shape_create(&store->spare[store->count], &world->memory, SHAPE_BODY, &point, 1, 0))
            return false;
    return true;
}

void anchors_release(crowd_world *world)
{
    for (uint32_t i = 0; i < world->anchors.count; i++)
        shape_release(&world->anchors.spare[i], &world->memory);
    memory_release(&world->memory, world->anchors.spare);
}

void anchors_remove(crowd_world *world, uint32_t slot)
{
    uint32_t *anchor = &world->agents.dossiers[slot].shape;
    if (*anchor != NO_SLOT)
        site_remove(&world->site, &world->memory, *anchor);
    *anchor = NO_SLOT;
}

static bool stands(const agents *crowd, uint32_t row)
{
    return row_state(crowd, row) != CROWD_AGENT_WALKING &&
           row_state(crowd, row) != CROWD_AGENT_NO_ROUTE;
}

static void mould(shape *s, const agents *crowd, uint32_t row)
{
    double half_length = crowd->torsos ? crowd->torsos[row].half_length : 0;
    vec2 across = {-crowd->selves[row].facing_y, crowd->selves[row].facing_x};
    vec2 centre = row_position(crowd, row);
    s->outline[0] = (segment){vec2_along(centre, across, -half_length),
                              vec2_along(centre, across, half_length)};
    s->radius = crowd->bodies[row].radius - half_length;
}

void anchors_update(crowd_world *world, uint32_t slot)
{
    const agents *crowd = &world->agents;
    uint32_t row = crowd->row_of[slot];
    uint32_t *anchor = &crowd->dossiers[slot].shape;
    if (!(crowd->bodies[row].signs & SIGN_FIXED)) {
        anchors_remove(world, slot);
        return;
    }
    if (*anchor == NO_SLOT) {
        if (!world->anchors.count)
            return;
        shape *fresh = &world->anchors.spare[--world->anchors.count];
        mould(fresh, crowd, row);
        fresh->enabled = stands(crowd, row);
        *anchor = site_add(&world->site, fresh);
        return;
    }
    shape *kept = &world->site.shapes[*anchor];
    segment line;
    shape wanted = {.outline = &line};
    mould(&wanted, crowd, row);
    if (!vec2_equal(line.a, kept->outline->a) || !vec2_equal(line.b, kept->outline->b) ||
        wanted.radius != kept->radius) {
        site_enable(&world->site, *anchor, false);
        mould(kept, crowd, row);
        shape_lay_walls(kept, *anchor);
    }
    site_enable(&world->site, *anchor, stands(crowd, row));
}
