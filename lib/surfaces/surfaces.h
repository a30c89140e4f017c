/* The ground that people walk on: its walls, its zones, and the places that they head for. */
#ifndef SURFACES_SURFACES_H
#define SURFACES_SURFACES_H

#include "surfaces/places.h"
#include "surfaces/zones.h"

typedef struct surfaces {
    site site;
    box disturbed; /* where walls have appeared since the last step, maybe on top of somebody */
    zones zones;
    places places;
} surfaces;

void surfaces_init(surfaces *all);
void surfaces_release(surfaces *all, const allocator *memory);

/* Notes that the shape in a slot of the site has appeared or moved. */
void surfaces_disturb(surfaces *all, uint32_t slot);

/* Returns where that has happened since the last call. */
box surfaces_take_disturbed(surfaces *all);

/* Shuts or opens the shape in a slot of the site. */
void surfaces_enable_shape(surfaces *all, uint32_t slot, bool enabled);

/* The walls alone. Loading is false when out of memory; bad data fails the reader. */
void surfaces_save_walls(const surfaces *all, writer *out);
bool surfaces_load_walls(surfaces *all, const allocator *memory, reader *in);

#endif
