/* One agent per lane, and the bodies and walls nearest to it: what every kernel stage reads. */
#ifndef PERCEPTION_SURROUNDINGS_H
#define PERCEPTION_SURROUNDINGS_H

#include "base/lanes.h"
#include "perception/body.h"

enum {
    NEIGHBOURS = 8,
    NEAR_WALLS = 4
};

/* Lanes past the end of a block repeat its last agent, so every lane holds sane values. */
typedef struct walker {
    lane_ints row, x, y;
    lanes2 rest; /* true position - ticks, in metres */
    lanes2 velocity, facing;
    lanes radius;      /* as in `body` */
    lanes half_length; /* zero for a disc */
    lane_ints rank, signs, layers;
    lane_ints choices; /* the host's, which only a world's own stages read */
    lanes2 heading;    /* unit direction of its route; zero when it has nowhere to go */
    lanes speed;       /* that it wishes to go at now, zones counted */
    lanes top_speed;
    lanes aim_distance; /* how far it will go along `heading` before it must turn or stop */
    lanes way_left;
    lanes quirk; /* from -1 to 1, for life: how it differs from others in the gaps that it keeps */
    lane_mask weightless; /* takes its new velocity at once */
} walker;

/* Where `present` is false the other members are finite, and `gap` is large. */
typedef struct neighbour {
    lane_mask present;
    lane_ints row, rank, signs;
    lanes2 offset; /* its centre - the walker's */
    lanes2 velocity, heading;
    lanes radius;
    lanes2 facing; /* zero unless it or the walker is a capsule */
    lanes half_length;
    lanes distance;  /* between centres */
    lanes2 normal;   /* unit, from the walker's nearest point to its nearest point */
    lanes gap;       /* between the two surfaces; negative in overlap */
    lanes share;     /* of the avoiding that falls to the walker: 1/2, or 1 or 0 if one will not */
    lanes alignment; /* the cosine between the directions of their routes */
} neighbour;

typedef struct near_wall {
    lane_mask present;
    lanes2 a, b; /* its ends - the walker's centre */
    lanes radius;
    lanes2 velocity;
    lanes2 normal; /* unit, from the walker to the wall */
    lanes gap;
} near_wall;

/* Both lists run from the nearest. Entries from the count on are absent in every lane. */
typedef struct surroundings {
    int neighbour_count, wall_count;
    neighbour neighbours[NEIGHBOURS];
    near_wall walls[NEAR_WALLS];
} surroundings;

#endif
