#include "surfaces/sight.h"

enum {
    MOST_PUSHES = 12
};

static void note_piece(leeway *view, segment line, segment piece, double radius, double side)
{
    double distance = sqrt(segments_distance_squared(line, piece)) - radius;
    if (side >= 0)
        view->left = lesser(view->left, distance);
    if (side <= 0)
        view->right = lesser(view->right, distance);
}

leeway sight_along(const site *s, segment line, double radius)
{
    leeway view = {2 * radius, 2 * radius};
    for (wall_cursor c = site_walls(s, box_query_along(line, 2 * radius), WALLS_ALL);
         wall_next(&c);) {
        segment axis = c.wall->line;
        double a = segment_side(line, axis.a);
        double b = segment_side(line, axis.b);
        if (a * b >= 0) {
            note_piece(&view, line, axis, c.wall->radius, a + b);
        } else if (segment_side(axis, line.a) * segment_side(axis, line.b) < 0) {
            return (leeway){0, 0};
        } else { /* it passes behind an end, and has a piece on each side */
            vec2 cut = vec2_along(axis.a, vec2_sub(axis.b, axis.a), a / (a - b));
            note_piece(&view, line, (segment){axis.a, cut}, c.wall->radius, a);
            note_piece(&view, line, (segment){cut, axis.b}, c.wall->radius, b);
        }
        if (sight_nearest(view) < 1e-9)
            return (leeway){0, 0};
    }
    return view;
}

static const wall *nearest_wall(const site *s, vec2 point, double *distance)
{
    const wall *nearest = NULL;
    for (wall_cursor c = site_walls(s, box_query_in(box_around(point, *distance)), WALLS_ALL);
         wall_next(&c);) {
        double gap = wall_distance(c.wall, point);
        if (gap < *distance) {
            *distance = gap;
            nearest = c.wall;
        }
    }
    return nearest;
}

static vec2 away_from(const wall *w, vec2 point)
{
    vec2 offset = vec2_sub(point, segment_nearest(w->line, point));
    if (vec2_dot(offset, offset) > 1e-18)
        return vec2_unit(offset);
    vec2 open_side = vec2_left(vec2_sub(w->line.a, w->line.b));
    return vec2_dot(open_side, open_side) > 0 ? vec2_unit(open_side) : (vec2){1, 0};
}

double make_room(const site *s, vec2 *point, double radius)
{
    const double spare = 1e-4; /* so that rounding does not call for another push */
    double most = -INFINITY;
    vec2 at = *point;
    for (int push = 0; push < MOST_PUSHES; push++) {
        double room = radius;
        const wall *nearest = nearest_wall(s, at, &room);
        if (room > most) {
            most = room;
            *point = at;
        }
        if (!nearest)
            break;
        vec2 away = away_from(nearest, at);
        segment move = {vec2_along(at, away, spare), vec2_along(at, away, radius - room + spare)};
        for (wall_cursor c = site_walls(s, box_query_along(move, 0), WALLS_ALL); wall_next(&c);)
            if (segments_cross(move, c.wall->line))
                return most;
        at = move.b;
    }
    return most;
}

vec2 heading_clear_of_walls(const site *s, vec2 point, vec2 heading, double radius)
{
    const double warning = 0.15; /* m: about a substep's walk */
    double nearest = radius + warning;
    vec2 cleared = heading;
    for (wall_cursor c = site_walls(s, box_query_in(box_around(point, nearest)), WALLS_ALL);
         wall_next(&c);) {
        vec2 towards = vec2_sub(segment_nearest(c.wall->line, point), point);
        double distance = vec2_length(towards);
        if (distance - c.wall->radius >= nearest || distance == 0)
            continue;
        /* The tangent's angle from the wall. Within the disc it opens on, up to 135°. */
        double ratio = (radius + c.wall->radius) / distance;
        double cosine = ratio < 1 ? sqrt(1 - ratio * ratio) : greater(1 - ratio, -0.7);
        towards = vec2_scale(towards, 1 / distance);
        if (vec2_dot(towards, heading) <= cosine)
            continue;
        double sine = sqrt(1 - cosine * cosine);
        cleared =
            vec2_rotate(towards, (vec2){cosine, vec2_cross(towards, heading) > 0 ? sine : -sine});
        nearest = distance - c.wall->radius;
    }
    return cleared;
}

pivot sight_pivot(const site *s, segment line, leeway view, double berth)
{
    pivot sharpest = {{0, 0}, 0};
    berth = lesser(berth, sight_width(view));
    if (sight_nearest(view) >= berth)
        return sharpest;
    double hand = view.left < view.right ? 1 : -1;
    vec2 ahead = vec2_unit(vec2_sub(line.b, line.a));
    double straightest = 1;
    for (wall_cursor c = site_walls(s, box_query_along(line, berth), WALLS_ALL); wall_next(&c);) {
        for (int end = 0; end < 2; end++) {
            pivot round = {end ? c.wall->line.b : c.wall->line.a, hand * (berth + c.wall->radius)};
            if (hand * segment_side(line, round.corner) <= 0)
                continue;
            double straightness = vec2_dot(pivot_direction(round, line), ahead);
            if (straightness < straightest - 1e-12) {
                straightest = straightness;
                sharpest = round;
            }
        }
    }
    return sharpest;
}

vec2 pivot_direction(pivot round, segment line)
{
    vec2 way = vec2_sub(line.b, line.a);
    vec2 ahead = vec2_unit(way);
    vec2 offset = vec2_sub(round.corner, line.a);
    double along = vec2_dot(offset, ahead);
    if (along <= 0 || along >= vec2_dot(way, ahead) ||
        fabs(vec2_cross(ahead, offset)) >= fabs(round.distance))
        return ahead;
    double distance = vec2_length(offset);
    double sine = clamped(round.distance / distance, -1, 1);
    return vec2_rotate(vec2_scale(offset, 1 / distance), (vec2){sqrt(1 - sine * sine), -sine});
}
