#include "surfaces/surfaces.h"

void surfaces_init(surfaces *all)
{
    *all = (surfaces){.disturbed = box_empty()};
}

void surfaces_release(surfaces *all, const allocator *memory)
{
    places_release(&all->places, memory);
    zones_release(&all->zones, memory);
    site_release(&all->site, memory);
}

box surfaces_take_disturbed(surfaces *all)
{
    box disturbed = all->disturbed;
    all->disturbed = box_empty();
    return disturbed;
}

void surfaces_disturb(surfaces *all, uint32_t slot)
{
    const shape *s = &all->site.shapes[slot];
    box everywhere = box_around((vec2){0, 0}, 2 * WORLD_REACH);
    if (s->enabled)
        all->disturbed =
            box_union(all->disturbed, s->kind == SHAPE_BOUNDARY ? everywhere : s->bounds);
}

void surfaces_enable_shape(surfaces *all, uint32_t slot, bool enabled)
{
    if (all->site.shapes[slot].enabled == enabled)
        return;
    site_enable(&all->site, slot, enabled);
    surfaces_disturb(all, slot);
}

void surfaces_save_walls(const surfaces *all, writer *out)
{
    site_save(&all->site, out);
    write_vec2(out, all->disturbed.low);
    write_vec2(out, all->disturbed.high);
}

bool surfaces_load_walls(surfaces *all, const allocator *memory, reader *in)
{
    if (!site_load(&all->site, memory, in))
        return false;
    all->disturbed.low = read_vec2(in, INFINITY);
    all->disturbed.high = read_vec2(in, INFINITY);
    return true;
}
