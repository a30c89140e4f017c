#include "fuzz.h"

#include <math.h>

enum {
    USUAL = 241 /* values of a byte that give an ordinary number */
};

unsigned choose(choices *from, unsigned count)
{
    return from->next < from->end ? *from->next++ % count : 0;
}

double choose_number(choices *from, double least, double most)
{
    static const double extremes[256 - USUAL] = {
        0, -1, 1e-300, 1e-7, 0.01, 10, 100, 1000, 63999.9, -64000, 1e9, 1e300, INFINITY, -0.0, NAN};
    unsigned byte = choose(from, 256);
    return byte < USUAL ? least + (most - least) * byte / (USUAL - 1) : extremes[byte - USUAL];
}

crowd_vec2 choose_point(choices *from)
{
    double x = choose_number(from, 0, 30);
    double y = choose_number(from, 0, 30);
    /* Several bytes give each place, which keeps plans small. */
    return (crowd_vec2){x > 0 && x <= 30 ? fmod(x + 4, 8) - 4 : x,
                        y > 0 && y <= 30 ? fmod(y + 4, 8) - 4 : y};
}

crowd_polygon choose_polygon(choices *from, outline *storage)
{
    crowd_vec2 *points = storage->points;
    uint32_t rings = choose(from, MOST_RINGS + 1);
    if (rings == 0) {
        crowd_vec2 low = choose_point(from);
        crowd_vec2 high = {low.x + choose_number(from, 0.5, 8),
                           low.y + choose_number(from, 0.5, 8)};
        points[0] = low;
        points[1] = (crowd_vec2){high.x, low.y};
        points[2] = high;
        points[3] = (crowd_vec2){low.x, high.y};
        return (crowd_polygon){points, NULL, 4, 0};
    }
    uint32_t count = 0;
    for (uint32_t ring = 0; ring < rings; ring++) {
        storage->ring_sizes[ring] = (3 + choose(from, 256)) % (MOST_POINTS / MOST_RINGS + 1);
        for (uint32_t i = 0; i < storage->ring_sizes[ring]; i++)
            points[count++] = choose_point(from);
    }
    return (crowd_polygon){points, storage->ring_sizes, count, rings};
}
