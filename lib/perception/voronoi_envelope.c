#include "perception/voronoi_envelope.h"

#include <math.h>
#include <string.h>

/* Nearer than this, two things touch. */
static const double touching = 1e-7; /* m */

/* Nearness must be greater by this share to count, so that rounding never decides a tie. */
static const double tie = 1e-11;

static double value_at(quadratic q, double s)
{
    return q.constant + s * (q.linear + s * q.square);
}

static double arc_start(const voronoi_envelope *envelope, int32_t index)
{
    return index > 0 ? envelope->arcs[index - 1].end : envelope->start;
}

static bool is_ever_positive(quadratic q, double from, double to)
{
    if (value_at(q, from) > 0 || value_at(q, to) > 0)
        return true;
    bool peaks_inside = q.linear + 2 * q.square * from > 0 && q.linear + 2 * q.square * to < 0;
    return peaks_inside && q.linear * q.linear > 4 * q.square * q.constant;
}

/* Writes the roots strictly between `from` and `to` in rising order, and returns how many. */
static int32_t roots_between(quadratic q, double from, double to, double roots[2])
{
    double discriminant = q.linear * q.linear - 4 * q.square * q.constant;
    if (discriminant <= 0)
        return 0;
    /* This form loses nothing when the square term vanishes. */
    double half_sum = -0.5 * (q.linear + (q.linear < 0 ? -1 : 1) * sqrt(discriminant));
    double one = q.constant / half_sum;
    double other = q.square != 0 ? half_sum / q.square : to;
    double both[2] = {lesser(one, other), greater(one, other)};
    int32_t count = 0;
    for (int32_t i = 0; i < 2; i++) {
        if (both[i] > from && both[i] < to)
            roots[count++] = both[i];
    }
    return count;
}

static bool is_same_feature(const voronoi_arc *a, const voronoi_arc *b)
{
    return a->site == b->site && a->nearness.constant == b->nearness.constant &&
           a->nearness.linear == b->nearness.linear && a->nearness.square == b->nearness.square;
}

static void append(voronoi_arc *arcs, int32_t *count, const voronoi_arc *arc, double end)
{
    if (*count == 0 || !is_same_feature(&arcs[*count - 1], arc))
        arcs[(*count)++] = *arc;
    arcs[*count - 1].end = end;
}

/* Gives the parts of arc `index` between `from` and `to` where `lead` is positive to `rival`.
 * Returns the index of the arc that now ends where that one did. */
static int32_t split_arc(voronoi_envelope *envelope, int32_t index, const voronoi_arc *rival,
                         quadratic lead, double from, double to)
{
    const voronoi_arc holder = envelope->arcs[index];
    int32_t first = index > 0 ? index - 1 : 0;
    voronoi_arc parts[6];
    int32_t count = 0;
    if (index > 0)
        parts[count++] = envelope->arcs[first];
    if (from > arc_start(envelope, index))
        append(parts, &count, &holder, from);

    double cuts[3];
    int32_t last_cut = roots_between(lead, from, to, cuts);
    cuts[last_cut] = to;
    for (int32_t i = 0; i <= last_cut; i++) {
        /* Two samples, because the lead may touch zero at one without changing sign. */
        double low = i > 0 ? cuts[i - 1] : from;
        double early = 0.75 * low + 0.25 * cuts[i];
        double late = 0.25 * low + 0.75 * cuts[i];
        double margin = tie * (1 + fabs(value_at(holder.nearness, early)));
        bool wins = value_at(lead, early) + value_at(lead, late) > 2 * margin;
        append(parts, &count, wins ? rival : &holder, cuts[i]);
    }
    if (to < holder.end)
        append(parts, &count, &holder, holder.end);

    int32_t after = envelope->count - index - 1;
    if (first + count + after > VORONOI_MAX_EDGES) {
        envelope->overflowed = true;
        return index;
    }
    memmove(&envelope->arcs[first + count], &envelope->arcs[index + 1],
            (size_t)after * sizeof *parts);
    memcpy(&envelope->arcs[first], parts, (size_t)count * sizeof *parts);
    envelope->count = first + count + after;
    return first + count - 1;
}

static void raise_to(voronoi_envelope *envelope, const voronoi_arc *rival, double from, double to)
{
    for (int32_t i = 0; i < envelope->count; i++) {
        const voronoi_arc *holder = &envelope->arcs[i];
        /* Where a site's face is touched its ends are not. */
        if (holder->site == rival->site && holder->is_face)
            continue;
        double low = greater(from, arc_start(envelope, i));
        double high = lesser(to, holder->end);
        quadratic lead = {rival->nearness.constant - holder->nearness.constant,
                          rival->nearness.linear - holder->nearness.linear,
                          rival->nearness.square - holder->nearness.square};
        if (low < high && is_ever_positive(lead, low, high))
            i = split_arc(envelope, i, rival, lead, low, high);
    }
}

/* 1 - normal.x for a unit vector, without cancellation. */
static double versine(vec2 normal)
{
    return normal.x > 0 ? normal.y * normal.y / (1 + normal.x) : 1 - normal.x;
}

static void add_end_to_flank(voronoi_envelope *envelope, int32_t site, vec2 end)
{
    if (end.x <= 0)
        return;
    double scale = -0.5 / end.x;
    voronoi_arc arc = {.nearness = {scale * vec2_dot(end, end), -2 * scale * end.y, scale},
                       .site = site};
    raise_to(envelope, &arc, -HUGE_VAL, HUGE_VAL);
}

static void add_face_to_flank(voronoi_envelope *envelope, int32_t site, vec2 a, vec2 b, vec2 normal)
{
    double closing = versine(normal);
    if (closing < 1e-20)
        return;
    double scale = 1 / closing;
    double at_a = a.y + a.x * normal.y * scale;
    double at_b = b.y + b.x * normal.y * scale;
    voronoi_arc arc = {.nearness = {vec2_dot(normal, a) * scale, -normal.y * scale, 0},
                       .site = site,
                       .is_face = true};
    raise_to(envelope, &arc, lesser(at_a, at_b), greater(at_a, at_b));
}

/* The discs of a flank lie in x >= 0, so only that part of a site matters. */
static vec2 clip_to_flank(vec2 end, vec2 other)
{
    if (end.x >= touching)
        return end;
    if (end.x > -touching)
        return (vec2){0, end.y};
    return (vec2){0, end.y + (other.y - end.y) * end.x / (end.x - other.x)};
}

static void add_to_flank(voronoi_envelope *envelope, int32_t site, vec2 whole_a, vec2 whole_b)
{
    if (whole_a.x < touching && whole_b.x < touching)
        return;
    vec2 a = clip_to_flank(whole_a, whole_b);
    vec2 b = clip_to_flank(whole_b, whole_a);
    double length = vec2_length(vec2_sub(b, a));
    if (length > 0) {
        vec2 normal = vec2_scale((vec2){a.y - b.y, b.x - a.x}, 1 / length);
        add_face_to_flank(envelope, site, a, b, normal);
        add_face_to_flank(envelope, site, a, b, vec2_scale(normal, -1));
        add_end_to_flank(envelope, site, b);
    }
    add_end_to_flank(envelope, site, a);
}

static void add_end_to_tip(voronoi_envelope *envelope, int32_t site, vec2 end)
{
    double scale = 2 / vec2_dot(end, end);
    voronoi_arc arc = {.nearness = {scale * end.x, 2 * scale * end.y, -scale * end.x},
                       .site = site};
    raise_to(envelope, &arc, -1, 1);
}

/* The parameter of the ray whose disc touches a line at `foot`, kept within the fan. */
static double tip_parameter(vec2 foot, vec2 normal, double height)
{
    double radius = vec2_dot(foot, foot) / (2 * height);
    vec2 centre = vec2_add(foot, vec2_scale(normal, radius));
    if (centre.x <= 0)
        return centre.y < 0 ? -1 : 1;
    return centre.y / (radius + centre.x);
}

/* `along` is the unit vector from `a` to `b`. */
static void add_face_to_tip(voronoi_envelope *envelope, int32_t site, vec2 a, vec2 b, vec2 along)
{
    double side = vec2_cross(a, along);
    vec2 normal = side > 0 ? (vec2){-along.y, along.x} : (vec2){along.y, -along.x};
    double height = fabs(side);
    double scale = 1 / height;
    voronoi_arc arc = {
        .nearness = {versine(normal) * scale, -2 * normal.y * scale, (1 + normal.x) * scale},
        .site = site,
        .is_face = true};
    double at_a = tip_parameter(a, normal, height);
    double at_b = tip_parameter(b, normal, height);
    double cuts[4] = {-1, lesser(at_a, at_b), greater(at_a, at_b), 1};
    for (int32_t i = 0; i < 3; i++) {
        double s = 0.5 * (cuts[i] + cuts[i + 1]);
        /* The disc touches the line at foot / nearness, measured along it. */
        double foot = along.x * (1 - s * s) + along.y * 2 * s;
        double nearness = value_at(arc.nearness, s);
        if (cuts[i] < cuts[i + 1] && foot > vec2_dot(along, a) * nearness &&
            foot < vec2_dot(along, b) * nearness)
            raise_to(envelope, &arc, cuts[i], cuts[i + 1]);
    }
}

/* A site through the tip shuts off every ray that leans its way, as would a point very near. */
static void add_branch_to_tip(voronoi_envelope *envelope, int32_t site, vec2 end)
{
    double distance = vec2_length(end);
    if (distance > 2 * touching)
        add_end_to_tip(envelope, site, vec2_scale(end, touching / distance));
}

static void add_to_tip(voronoi_envelope *envelope, int32_t site, vec2 a, vec2 b)
{
    double length = vec2_length(vec2_sub(b, a));
    vec2 along = length > 0 ? vec2_scale(vec2_sub(b, a), 1 / length) : (vec2){1, 0};
    bool in_line = fabs(vec2_cross(a, along)) < touching;
    if (in_line && vec2_dot(a, along) < touching && vec2_dot(b, along) > -touching) {
        add_branch_to_tip(envelope, site, a);
        add_branch_to_tip(envelope, site, b);
        return;
    }
    if (length > 0) {
        if (!in_line)
            add_face_to_tip(envelope, site, a, b, along);
        add_end_to_tip(envelope, site, b);
    }
    add_end_to_tip(envelope, site, a);
}

static void start_sweep(voronoi_envelope *envelope, double from, double to, quadratic horizon)
{
    envelope->overflowed = false;
    envelope->start = from;
    envelope->count = 1;
    envelope->arcs[0] = (voronoi_arc){.nearness = horizon, .end = to, .site = VORONOI_HORIZON};
}

void voronoi_envelope_start_flank(voronoi_envelope *envelope, double length, double horizon)
{
    envelope->is_tip = false;
    start_sweep(envelope, 0, length, (quadratic){-horizon, 0, 0});
}

void voronoi_envelope_start_tip(voronoi_envelope *envelope, double horizon)
{
    envelope->is_tip = true;
    start_sweep(envelope, -1, 1, (quadratic){1 / horizon, 0, 1 / horizon});
}

void voronoi_envelope_add(voronoi_envelope *envelope, int32_t site, vec2 a, vec2 b)
{
    if (envelope->is_tip)
        add_to_tip(envelope, site, a, b);
    else
        add_to_flank(envelope, site, a, b);
}

static double flank_edge(quadratic nearness, double from, double to, voronoi_edge *edge)
{
    double middle = 0.5 * (from + to);
    edge->from = (vec2){-value_at(nearness, from), from};
    edge->to = (vec2){-value_at(nearness, to), to};
    double mean = 0.5 * (edge->from.x + edge->to.x);
    edge->control = (vec2){-2 * value_at(nearness, middle) - mean, middle};
    return (to - from) * (edge->from.x + edge->control.x + edge->to.x) / 3;
}

static vec2 tip_point(quadratic nearness, double s)
{
    return vec2_scale((vec2){1 - s * s, 2 * s}, 1 / value_at(nearness, s));
}

static double tip_edge(const voronoi_arc *arc, double from, double to, voronoi_edge *edge)
{
    quadratic nearness = arc->nearness;
    edge->from = tip_point(nearness, from);
    edge->to = tip_point(nearness, to);
    edge->control = vec2_scale(vec2_add(edge->from, edge->to), 0.5);
    vec2 chord = vec2_sub(edge->to, edge->from);
    if (arc->is_face) {
        /* A parabola about the tip, whose directrix can be read back from the coefficients. */
        double height = 2 / (nearness.constant + nearness.square);
        vec2 normal =
            vec2_scale((vec2){nearness.square - nearness.constant, -nearness.linear}, 0.5 * height);
        double span = vec2_cross(normal, chord);
        edge->control = vec2_sub(edge->control, vec2_scale(normal, span * span / (4 * height)));
    }
    /* Archimedes: a parabolic segment is two thirds of the triangle of its tangents. */
    double bulge = vec2_cross(vec2_sub(edge->control, edge->from), chord) / 3;
    return 0.5 * vec2_cross(edge->from, edge->to) + bulge;
}

double voronoi_envelope_edge(const voronoi_envelope *envelope, int32_t index, voronoi_edge *edge)
{
    const voronoi_arc *arc = &envelope->arcs[index];
    double from = arc_start(envelope, index);
    edge->site = arc->site;
    return envelope->is_tip ? tip_edge(arc, from, arc->end, edge)
                            : flank_edge(arc->nearness, from, arc->end, edge);
}
