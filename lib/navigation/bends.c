#include "navigation/bends.h"

#include "base/memory.h"

/* In metres: walls that come this near to a corner meet in it. */
#define TOUCH 1e-3

/* The sine of the angle within which two directions count as the same. */
#define SLACK 0.05

/* The directions in which walls leave a corner. */
typedef struct spokes {
    vec2 items[4];
    uint32_t count;
} spokes;

/* Routes keep a margin from a corner, and a field's headings are off by a few degrees. */
static double grazing_distance(double ahead)
{
    return 0.8 + SLACK * ahead;
}

static spokes spokes_at(const site *walls, vec2 corner)
{
    spokes found = {0};
    for (wall_cursor c = site_walls(walls, box_query_in(box_around(corner, TOUCH)), WALLS_BUILT);
         wall_next(&c);) {
        if (segment_distance_squared(c.wall->line, corner) > TOUCH * TOUCH)
            continue;
        for (int end = 0; end < 2 && found.count < COUNT_OF(found.items); end++) {
            vec2 along = vec2_sub(end ? c.wall->line.b : c.wall->line.a, corner);
            if (vec2_dot(along, along) > TOUCH * TOUCH)
                found.items[found.count++] = vec2_unit(along);
        }
    }
    return found;
}

/* The side of the line of sight on which the corner's walls lie; 0 if on both, or if it is flat. */
static float hand_of(const spokes *edges, vec2 sight, vec2 heading)
{
    if (!edges->count) /* a round pillar */
        return vec2_cross(heading, sight) > 0 ? 1 : -1;
    vec2 inward = {0, 0};
    for (uint32_t i = 0; i < edges->count; i++)
        inward = vec2_add(inward, edges->items[i]);
    float hand = vec2_cross(sight, inward) > 0 ? 1 : -1;
    for (uint32_t i = 0; i < edges->count; i++)
        if (hand * vec2_cross(sight, edges->items[i]) < -SLACK)
            return 0;
    return vec2_length(inward) > SLACK ? hand : 0;
}

/* Only walls that face the corner count: none that lies along or behind one of its own. */
static double room_beside(const site *walls, vec2 corner, const spokes *edges, double reach)
{
    double room = reach;
    for (wall_cursor c = site_walls(walls, box_query_in(box_around(corner, reach)), WALLS_BUILT);
         wall_next(&c);) {
        vec2 across = vec2_sub(segment_nearest(c.wall->line, corner), corner);
        double distance = vec2_length(across);
        bool faces = distance > TOUCH;
        for (uint32_t i = 0; i < edges->count; i++)
            faces &= vec2_dot(across, edges->items[i]) < distance / 2;
        if (faces)
            room = lesser(room, greater(distance - c.wall->radius, 0));
    }
    return room;
}

/* Where walls are many one is near, so a short look first spares the long one. */
static float room_at_corner(const site *walls, vec2 corner, const spokes *edges)
{
    const double near = WIDEST_BEND / 5;
    double room = room_beside(walls, corner, edges, near);
    return (float)(room < near ? room : room_beside(walls, corner, edges, WIDEST_BEND));
}

bend bend_ahead(const site *walls, vec2 position, vec2 heading, double length)
{
    bend next = {0};
    spokes edges = {0};
    vec2 axis = {0, 0}; /* the wall's own end, which lies within it if it is thick */
    segment line = {position, vec2_along(position, heading, length)};
    for (wall_cursor c =
             site_walls(walls, box_query_along(line, grazing_distance(length)), WALLS_BUILT);
         wall_next(&c);) {
        /* In a ring, each wall's second end is the next one's first. */
        for (int i = 0; i < (c.wall->kind == WALL_FACE ? 1 : 2); i++) {
            vec2 end = i ? c.wall->line.b : c.wall->line.a;
            vec2 offset = vec2_sub(end, position);
            double ahead = vec2_dot(offset, heading);
            if (ahead <= 0 || ahead >= length ||
                fabs(vec2_cross(heading, offset)) > grazing_distance(ahead) + c.wall->radius)
                continue;
            spokes found = spokes_at(walls, end);
            vec2 sight = vec2_unit(offset);
            float hand = hand_of(&found, sight, heading);
            vec2 outward = vec2_scale(vec2_left(sight), -hand);
            vec2 corner = vec2_along(end, outward, c.wall->radius);
            segment view = {position, vec2_along(corner, outward, 0.1 * (1 + c.wall->radius))};
            if (hand == 0 || !site_is_clear(walls, view, 0, WALLS_BUILT))
                continue;
            next = (bend){corner, hand, 0};
            edges = found;
            axis = end;
            length = ahead;
        }
    }
    if (next.hand != 0)
        next.room = (float)greater(
            room_at_corner(walls, axis, &edges) - vec2_distance(axis, next.corner), 0);
    return next;
}

bool bend_is_ahead(const bend *next, vec2 position, vec2 heading)
{
    vec2 offset = vec2_sub(next->corner, position);
    double ahead = vec2_dot(offset, heading);
    double aside = next->hand * vec2_cross(heading, offset);
    return ahead > 0 && aside > -grazing_distance(ahead) &&
           aside < grazing_distance(ahead) + next->room;
}
