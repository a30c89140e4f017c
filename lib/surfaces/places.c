#include "surfaces/places.h"

#include "base/assertion.h"

#include <string.h>

/* Fields to exits are costly to make again, so a few are kept for those who come later. */
enum {
    UNUSED_KEPT = 16
};

uint32_t places_add_area(places *all, const allocator *memory, const area *added)
{
    if (!slots_reserve(&all->area_slots, memory, 1) ||
        !RESERVE(memory, all->areas, all->area_capacity, all->area_slots.capacity))
        return NO_SLOT;
    uint32_t slot = slots_take(&all->area_slots);
    all->areas[slot] = *added;
    return slot;
}

void places_remove_area(places *all, const allocator *memory, uint32_t slot)
{
    for (uint32_t i = 0; i < all->destination_slots.count; i++) {
        destination *d = &all->destinations[i];
        uint32_t kept = 0;
        for (uint32_t k = 0; k < d->area_count; k++)
            if (d->areas[k] != slot)
                d->areas[kept++] = d->areas[k];
        if (kept < d->area_count)
            d->serial = ++all->last_serial;
        d->area_count = kept;
    }
    polygon_release(&all->areas[slot].outline, memory);
    all->areas[slot] = (area){0};
    slots_give_back(&all->area_slots, slot);
}

static bool same_destination(const destination *a, const destination *b)
{
    if (a->is_point || b->is_point)
        return a->is_point == b->is_point && vec2_equal(a->point, b->point);
    return a->area_count == b->area_count &&
           (!a->area_count || memcmp(a->areas, b->areas, a->area_count * sizeof *a->areas) == 0);
}

static uint32_t use_destination(places *all, const allocator *memory, destination wanted)
{
    slots *set = &all->destination_slots;
    for (uint32_t slot = 0; slot < set->count; slot++) {
        if (slots_in_use(set, slot) && same_destination(&all->destinations[slot], &wanted)) {
            all->destinations[slot].users++;
            return slot;
        }
    }
    if (!slots_reserve(set, memory, 1) ||
        !RESERVE(memory, all->destinations, all->destination_capacity, set->capacity))
        return NO_SLOT;
    if (wanted.areas) {
        uint32_t *copy = memory_allocate(memory, wanted.area_count, sizeof *copy);
        if (!copy)
            return NO_SLOT;
        wanted.areas = memcpy(copy, wanted.areas, wanted.area_count * sizeof *copy);
    }
    wanted.users = 1;
    wanted.serial = ++all->last_serial;
    uint32_t slot = slots_take(set);
    all->destinations[slot] = wanted;
    return slot;
}

uint32_t places_use_areas(places *all, const allocator *memory, const uint32_t *areas,
                          uint32_t count)
{
    uint32_t sorted[MOST_AREAS_IN_DESTINATION];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t place = kept;
        while (place && sorted[place - 1] > areas[i])
            place--;
        if (place && sorted[place - 1] == areas[i])
            continue;
        memmove(sorted + place + 1, sorted + place, (kept++ - place) * sizeof *sorted);
        sorted[place] = areas[i];
    }
    return use_destination(all, memory, (destination){.areas = sorted, .area_count = kept});
}

uint32_t places_use_point(places *all, const allocator *memory, vec2 point)
{
    return use_destination(all, memory, (destination){.is_point = true, .point = point});
}

void places_use(places *all, uint32_t slot)
{
    if (slot != NO_SLOT)
        all->destinations[slot].users++;
}

void places_leave(places *all, uint32_t slot)
{
    ASSERT(slot == NO_SLOT || all->destinations[slot].users > 0);
    if (slot != NO_SLOT)
        all->destinations[slot].users--;
}

static void clear_destination(places *all, const allocator *memory, uint32_t slot)
{
    memory_release(memory, all->destinations[slot].areas);
    all->destinations[slot] = (destination){0};
}

void places_tidy(places *all, const allocator *memory)
{
    uint32_t unused = 0;
    for (uint32_t slot = 0; slot < all->destination_slots.count; slot++) {
        const destination *d = &all->destinations[slot];
        if (slots_in_use(&all->destination_slots, slot) && !d->users &&
            (d->is_point || ++unused > UNUSED_KEPT)) {
            clear_destination(all, memory, slot);
            slots_give_back(&all->destination_slots, slot);
        }
    }
}

void places_undo(places *all, const allocator *memory, uint64_t last_serial)
{
    for (; all->last_serial > last_serial; all->last_serial--)
        for (uint32_t slot = 0; slot < all->destination_slots.count; slot++)
            if (all->destinations[slot].serial == all->last_serial) {
                clear_destination(all, memory, slot);
                slots_undo_take(&all->destination_slots, slot);
            }
}

void places_release(places *all, const allocator *memory)
{
    for (uint32_t slot = 0; slot < all->area_capacity; slot++)
        polygon_release(&all->areas[slot].outline, memory);
    for (uint32_t slot = 0; slot < all->destination_capacity; slot++)
        memory_release(memory, all->destinations[slot].areas);
    memory_release(memory, all->areas);
    memory_release(memory, all->destinations);
    slots_release(&all->area_slots, memory);
    slots_release(&all->destination_slots, memory);
    *all = (places){0};
}

void places_validate(const places *all)
{
    slots_validate(&all->area_slots);
    slots_validate(&all->destination_slots);
    for (uint32_t slot = 0; slot < all->destination_slots.count; slot++) {
        const destination *d = &all->destinations[slot];
        ASSERT(slots_in_use(&all->destination_slots, slot) == (d->serial > 0));
        ASSERT(d->serial <= all->last_serial);
        for (uint32_t i = 0; i < d->area_count; i++)
            ASSERT(slots_in_use(&all->area_slots, d->areas[i]) &&
                   (i == 0 || d->areas[i - 1] < d->areas[i]));
    }
}

/* A centre within a solid, as of a ring round a statue, can be seen from nowhere and so is waived.
 */
static bool is_hidden(const area *place, const site *ground, vec2 point)
{
    if (!place->is_round)
        return false;
    vec2 short_of_centre = vec2_along(place->centre, vec2_sub(point, place->centre), 1e-4);
    return !site_is_clear(ground, (segment){point, short_of_centre}, 0, WALLS_BUILT) &&
           site_is_walkable(ground, place->centre);
}

bool area_set_hides(const area_set *areas, const site *ground, vec2 point)
{
    const double rounding = 1e-6; /* m */
    bool hidden = false;
    for (uint32_t i = 0; i < areas->count; i++) {
        const area *place = &areas->items[areas->chosen[i]];
        if (!box_contains(box_grown(place->outline.bounds, rounding), point) ||
            vec2_distance(polygon_nearest(&place->outline, point), point) > rounding)
            continue;
        hidden = is_hidden(place, ground, point);
        if (!hidden)
            break;
    }
    return hidden;
}

static bool reaches_by_wall(const polygon *outline, const site *ground, vec2 centre,
                            double clearance)
{
    vec2 nearest = polygon_nearest(outline, centre);
    /* Walls slow a body as it nears them, so a point that it could barely get to counts too. */
    const double slack = 0.02;
    return vec2_distance(centre, nearest) < clearance &&
           !site_is_clear(ground, (segment){nearest, nearest}, clearance + slack, WALLS_BUILT) &&
           site_opens_onto(ground, centre, nearest);
}

uint32_t places_reached(const places *all, const site *ground, const destination *target,
                        segment path, double clearance)
{
    box swept = box_grown(box_between(path.a, path.b), clearance);
    for (uint32_t i = 0; i < target->area_count; i++) {
        const area *place = &all->areas[target->areas[i]];
        const polygon *outline = &place->outline;
        if (box_overlaps(swept, outline->bounds) &&
            (polygon_meets(outline, path) || reaches_by_wall(outline, ground, path.b, clearance)) &&
            !(is_hidden(place, ground, path.b) && is_hidden(place, ground, path.a)))
            return target->areas[i];
    }
    return NO_SLOT;
}
