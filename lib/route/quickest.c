#include "route/quickest.h"

#include "route/flow_field.h"

const parameter quickest_parameters[] = {
    PARAMETER(quickest_rules, g, {2.5}, 0, 100, "",
              "How much a person on a cell slows it (eq. 5)."),
    PARAMETER(quickest_rules, h, {0.6}, 0, 10, "", "How much their velocity counts (eq. 5)."),
    PARAMETER(quickest_rules, interval, {0.1}, 0, 3600, "s",
              "Time between renewals of a dynamic field, if field.budget allows."),
    PARAMETER(quickest_rules, mark_radius, {2}, 0, 10, "",
              "A person slows the cells within this many of their own radii."),
    PARAMETER(quickest_rules, mark_edge, {0.3}, 0, 5, "m",
              "Width over which a mark fades out. 0 is the paper's sharp edge."),
    PARAMETER(quickest_rules, blend, {1}, 0, 1, "",
              "Share of the quickest direction, against the shortest (p of eq. 10)."),
    PARAMETER(quickest_rules, turn_rate, {0.5}, 0, 100, "rad/s",
              "How fast a heading may turn away from the shortest way. 0 is no limit."),
    {0},
};

/* 1/f - 1 of eq. 5. The gradient points away from the destination. */
static float delay_of(const quickest_rules *rules, slope rise, slope relative_velocity)
{
    float steepness = sqrtf(rise.x * rise.x + rise.y * rise.y);
    float against = (relative_velocity.x * rise.x + relative_velocity.y * rise.y) /
                    (steepness > 1e-9F ? steepness : 1e-9F);
    float delay = rules->g * (1 + rules->h * against);
    return delay > 0 ? delay : 0;
}

void quickest_mark(flow_field *field, const quickest_rules *rules, const occupant *who,
                   double mean_speed)
{
    const ground *g = &field->ground;
    vec2 centre = ground_place(g, who->position);
    double edge = greater(rules->mark_edge * g->per_metre, 1e-6);
    double reach = rules->mark_radius * who->radius * g->per_metre + edge / 2;
    vec2 relative = vec2_scale(who->velocity, 1 / mean_speed);
    int32_t last_column = (int32_t)clamped(centre.x + reach, -1, 1e9);
    int32_t last_row = (int32_t)clamped(centre.y + reach, -1, 1e9);
    for (int32_t x = (int32_t)clamped(centre.x - reach + 1, 0, 1e9); x <= last_column; x++)
        for (int32_t y = (int32_t)clamped(centre.y - reach + 1, 0, 1e9); y <= last_row; y++) {
            double depth = reach - vec2_distance((vec2){x, y}, centre);
            uint32_t cell = lattice_cell(&g->grid, (uint32_t)x, (uint32_t)y);
            if (depth <= 0 || cell == NO_CELL || field->distances[cell] == INFINITY)
                continue;
            float delay = delay_of(rules, slope_at(g, field->distances, cell),
                                   (slope){(float)relative.x, (float)relative.y});
            passage free = g->passages[cell];
            passage slowed =
                passage_of(passage_cost(free) * (1 + delay * (float)lesser(depth / edge, 1)),
                           free & PASSAGE_FLAGS);
            field->frozen[cell] = slowed > field->frozen[cell] ? slowed : field->frozen[cell];
        }
}

vec2 quickest_heading(const quickest_rules *rules, vec2 shortest, vec2 fastest, vec2 most_turn,
                      float *alignment)
{
    vec2 heading =
        rules->blend == 1
            ? fastest
            : vec2_unit(vec2_along(vec2_scale(fastest, rules->blend), shortest, 1 - rules->blend));
    if (vec2_equal(heading, (vec2){0, 0}))
        heading = shortest;
    vec2 widest =
        vec2_rotate((vec2){*alignment, sqrt(1 - (double)*alignment * *alignment)}, most_turn);
    if (rules->turn_rate > 0 && widest.y >= 0 && vec2_dot(heading, shortest) < widest.x) {
        widest.y = vec2_cross(shortest, heading) < 0 ? -widest.y : widest.y;
        heading = vec2_rotate(shortest, widest);
    }
    *alignment = (float)clamped(vec2_dot(heading, shortest), -1, 1);
    return heading;
}
