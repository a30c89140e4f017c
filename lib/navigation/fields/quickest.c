#include "navigation/fields/quickest.h"

#include "field/field_lanes.h"
#include "geometry/outlook.h"
#include "navigation/fields/flow_field.h"

const parameter quickest_parameters[] = {
    PARAMETER(quickest_rules, g, 3, 0, 100, "", "How much a person on a cell slows it (eq. 5)."),
    PARAMETER(quickest_rules, h, 0.6, 0, 10, "", "How much their velocity counts (eq. 5)."),
    PARAMETER(quickest_rules, interval, 0.1, 0, 3600, "s",
              "Time between renewals of a dynamic field, if field.budget allows."),
    PARAMETER(quickest_rules, mark_radius, 2.5, 0, 10, "",
              "A person slows the cells within this many of their own radii."),
    PARAMETER(quickest_rules, mark_edge, 0.3, 0, 5, "m",
              "Width over which a mark fades out. 0 is the paper's sharp edge."),
    PARAMETER(quickest_rules, blend, 1, 0, 1, "",
              "Share of the quickest direction, against the shortest (p of eq. 10)."),
    PARAMETER(quickest_rules, turning_rate, 0.5, 0, 100, "rad/s",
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

static uint32_t index_at(double place)
{
    return (uint32_t)clamped(place, 0, 1e9);
}

/* Of one person, with lengths in spacings. */
typedef struct mark {
    float reach, steepness, delay;
} mark;

/* One lane's worth of a column. Flags are kept, so passages compare as their costs do. */
LANE_INLINE void mark_cells(const mark *m, float across, lanes along, const int32_t *free,
                            int32_t *frozen)
{
    lanes depth = (m->reach - lanes_sqrt(across * across + along * along)) * m->steepness;
    lanes cost = costs_of(free) * (1.0F + m->delay * within(depth, 0, 1));
    lane_ints slowed = (bits_of(cost) & ~PASSAGE_FLAGS) | (ints_load(free) & PASSAGE_FLAGS);
    ints_store(frozen, bits_of(lanes_max(from_bits(slowed), from_bits(ints_load(frozen)))));
}

/* Puts a lane's worth of cells that a wall hides beyond the reach of any mark. */
static lanes hide_cells(const ground *g, const outlook *view, uint32_t column, uint32_t row,
                        uint32_t end_row, lanes along)
{
    int32_t hidden[LANE_COUNT] = {0};
    for (uint32_t i = 0; i < LANE_COUNT && row + i < end_row; i++)
        hidden[i] = !outlook_sees(view, ground_node(g, column, row + i));
    return pick(ints_equal(ints_load(hidden), ints_of(0)), along, all_of(1e9F));
}

void quickest_mark(flow_field *field, const site *walls, const quickest_rules *rules,
                   const occupant *who, double mean_speed)
{
    const ground *g = &field->ground;
    vec2 centre = ground_place(g, who->position);
    uint32_t home = lattice_cell(&g->grid, index_at(centre.x + 0.5), index_at(centre.y + 0.5));
    if (home == NO_CELL || centre.x < -1 || centre.y < -1)
        return;
    slope rise =
        field->distances[home] < INFINITY ? slope_at(g, field->distances, home) : (slope){0, 0};
    vec2 relative = vec2_scale(who->velocity, 1 / mean_speed);
    double edge = greater(rules->mark_edge * g->per_metre, 1e-6);
    double reach = rules->mark_radius * who->radius * g->per_metre + edge / 2;
    mark m = {(float)reach, (float)(1 / edge),
              delay_of(rules, rise, (slope){(float)relative.x, (float)relative.y})};

    outlook view = outlook_from(walls, who->position,
                                box_query_in(box_around(who->position, reach * g->spacing)));
    uint32_t end_column = index_at(lesser(centre.x + reach + 1, g->grid.tiles_wide * TILE_SIDE));
    uint32_t end_row = index_at(lesser(centre.y + reach + 1, g->grid.tiles_high * TILE_SIDE));
    uint32_t first_row = index_at(centre.y - reach + 1);
    for (uint32_t y = first_row - first_row % LANE_COUNT; y < end_row; y += LANE_COUNT) {
        lanes along = to_floats(lane_numbers() + ((int32_t)y - (int32_t)centre.y)) -
                      (float)(centre.y - (int32_t)centre.y);
        for (uint32_t x = index_at(centre.x - reach + 1); x < end_column; x++) {
            uint32_t cell = lattice_cell(&g->grid, x, y);
            if (cell != NO_CELL)
                mark_cells(&m, (float)(x - centre.x),
                           view.count ? hide_cells(g, &view, x, y, end_row, along) : along,
                           (const int32_t *)g->passages + cell, (int32_t *)field->frozen + cell);
        }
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
    if (rules->turning_rate > 0 && widest.y >= 0 && vec2_dot(heading, shortest) < widest.x) {
        widest.y = vec2_cross(shortest, heading) < 0 ? -widest.y : widest.y;
        heading = vec2_rotate(shortest, widest);
    }
    *alignment = (float)clamped(vec2_dot(heading, shortest), -1, 1);
    return heading;
}
