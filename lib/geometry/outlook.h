/* What can be seen from one point, for those who ask about many others near it. */
#ifndef GEOMETRY_OUTLOOK_H
#define GEOMETRY_OUTLOOK_H

#include "geometry/site.h"

enum {
    OUTLOOK_WALLS = 12
};

typedef struct outlook {
    const site *site;
    vec2 eye;
    uint32_t count; /* above OUTLOOK_WALLS, the site is asked each time */
    const wall *walls[OUTLOOK_WALLS];
} outlook;

/* The region is convex, and holds the eye and all that will be asked about. People hide nothing. */
static inline outlook outlook_from(const site *s, vec2 eye, box_query region)
{
    outlook view = {.site = s, .eye = eye};
    for (wall_cursor c = site_walls(s, region, WALLS_BUILT);
         view.count <= OUTLOOK_WALLS && wall_next(&c);) {
        /* The back of a solid is hidden by its front. */
        if (c.wall->kind == WALL_FACE && segment_side(c.wall->line, eye) > 0)
            continue;
        if (view.count < OUTLOOK_WALLS)
            view.walls[view.count] = c.wall;
        view.count++;
    }
    return view;
}

static inline bool outlook_sees(const outlook *view, vec2 point)
{
    segment line = {view->eye, point};
    if (view->count > OUTLOOK_WALLS)
        return site_is_clear(view->site, line, 0, WALLS_BUILT);
    for (uint32_t i = 0; i < view->count; i++) {
        const wall *w = view->walls[i];
        /* Touching counts, so that no line slips between two walls that share an end. */
        if (w->radius > 0 ? segments_distance_squared(line, w->line) <= w->radius * w->radius
                          : segment_side(w->line, line.a) * segment_side(w->line, line.b) < 0 &&
                                segment_side(line, w->line.a) * segment_side(line, w->line.b) <= 0)
            return false;
    }
    return true;
}

#endif
