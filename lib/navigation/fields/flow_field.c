#include "navigation/fields/flow_field.h"

#include "navigation/fields/guides.h"

/* The time that a chore takes, in cells marched. */
enum {
    SURROUNDINGS_WORK = 400,
    PASSAGES_WORK = 800
};

bool flow_field_allocate(flow_field *field, const allocator *memory, const target *aim)
{
    size_t cells = lattice_cells(&field->ground.grid);
    field->changed = field->solving = box_empty();
    field->distances = memory_allocate(memory, cells, sizeof *field->distances);
    field->frozen = memory_allocate(memory, cells, sizeof *field->frozen);
    field->march = (march){.grid = &field->ground.grid,
                           .passages = field->frozen,
                           .times = memory_allocate(memory, cells, sizeof(float)),
                           .front = memory_allocate(memory, cells + MARCH_SPARE, sizeof(uint32_t))};
    field->chores = memory_allocate(memory, field->ground.grid.tile_count, 1);
    return field->chores && field->distances && field->frozen && field->march.times &&
           field->march.front && seeds_lay(&field->seeds, memory, &field->ground, aim);
}

bool flow_field_allocate_times(flow_field *field, const allocator *memory)
{
    if (!field->times)
        field->times = memory_allocate(memory, lattice_cells(&field->ground.grid), sizeof(float));
    return field->times != NULL;
}

void flow_field_release(flow_field *field, const allocator *memory)
{
    ground_release(&field->ground, memory);
    memory_release(memory, field->seeds.tiles);
    memory_release(memory, field->chores);
    memory_release(memory, field->distances);
    memory_release(memory, field->times);
    memory_release(memory, field->frozen);
    memory_release(memory, field->march.times);
    memory_release(memory, field->march.front);
    *field = (flow_field){0};
}

static void add_chore(flow_field *field, box bounds, uint8_t chore)
{
    ground *g = &field->ground;
    tile_range range = ground_tiles_near(g, bounds);
    for (uint32_t y = range.y0; y < range.y1; y++)
        for (uint32_t x = range.x0; x < range.x1; x++) {
            uint32_t entry = g->grid.directory[(size_t)y * g->grid.tiles_wide + x];
            if (!entry)
                continue;
            if (!field->chores[entry - 1]) {
                field->chore_count++;
                memset(g->guides + (size_t)(entry - 1) * TILE_CELLS, 0, TILE_CELLS * sizeof(guide));
            }
            field->chores[entry - 1] |= chore;
        }
}

void flow_field_note_change(flow_field *field, box change)
{
    const ground *g = &field->ground;
    box felt = box_grown(change, ground_influence(g));
    add_chore(field, felt, CHORE_PASSAGES);
    add_chore(field, box_grown(felt, greater(GUIDE_REACH, FAN_REACH) * g->spacing),
              CHORE_SURROUNDINGS);
}

/* A solve is due only if the survey finds a difference: a change may not concern this body. */
void flow_field_survey(flow_field *field, const terrain *land, const target *aim, uint32_t cells)
{
    ground *g = &field->ground;
    uint32_t next_seeded = 0;
    for (uint64_t work = 0; field->cursor < g->grid.tile_count && work < cells; field->cursor++) {
        uint32_t number = field->cursor;
        if (!field->chores[number])
            continue;
        bool changed = false;
        if (field->chores[number] & CHORE_PASSAGES) {
            changed = ground_survey_tile(g, land, number);
            work += PASSAGES_WORK;
        }
        guides_survey_tile(g, land->walls, number);
        while (next_seeded < field->seeds.count && field->seeds.tiles[next_seeded].number < number)
            next_seeded++;
        if (next_seeded < field->seeds.count && field->seeds.tiles[next_seeded].number == number) {
            changed |= seeds_survey_tile(&field->seeds.tiles[next_seeded], g, land, aim);
            work += PASSAGES_WORK;
        }
        work += SURROUNDINGS_WORK;
        if (changed)
            field->changed = box_union(field->changed, ground_tile_bounds(g, number));
        field->chores[number] = 0;
        field->chore_count--;
    }
    if (field->cursor == g->grid.tile_count || !field->chore_count)
        field->cursor = 0;
    flow_field_sum_necks(field);
}

void flow_field_sum_necks(flow_field *field)
{
    ground *g = &field->ground;
    g->necks = NO_NECKS;
    for (uint32_t i = 0; i < g->grid.tile_count; i++)
        g->necks = neck_ranges_joined(g->necks, g->tile_necks[i]);
    for (uint32_t i = 0; i < field->seeds.count; i++)
        g->necks = neck_ranges_joined(g->necks, field->seeds.tiles[i].nooks);
}

void flow_field_begin(flow_field *field, field_job job)
{
    field->job = field->last_job = job;
    if (job == JOB_DISTANCES) {
        field->solving = field->changed;
        field->changed = box_empty();
    }
    memcpy(field->frozen, field->ground.passages,
           lattice_cells(&field->ground.grid) * sizeof *field->frozen);
}

/* A straight line would jump the crowd that stands on it, so the seeds end at the nearest mark. */
void flow_field_launch(flow_field *field)
{
    double reach = FAN_REACH * field->ground.spacing;
    for (uint32_t t = 0; t < field->seeds.count; t++) {
        const seed_tile *seeded = &field->seeds.tiles[t];
        size_t first = (size_t)seeded->number * TILE_CELLS;
        for (size_t i = 0; i < TILE_CELLS; i++)
            if (field->frozen[first + i] != field->ground.passages[first + i])
                reach = lesser(reach, seeded->distances[i]);
    }
    march_begin(&field->march);
    seeds_sow(&field->seeds, &field->march, greater(reach, SEED_REACH * field->ground.spacing));
}

void flow_field_advance(flow_field *field, uint32_t cells)
{
    march_advance(&field->march, cells);
    if (!march_is_done(&field->march))
        return;
    float **map = field->job == JOB_DISTANCES ? &field->distances : &field->times;
    float *old = *map;
    *map = field->march.times;
    field->march.times = old;
    field->has_distances |= field->job == JOB_DISTANCES;
    field->has_times |= field->job == JOB_TIMES;
    field->solving = box_empty();
    field->job = JOB_NONE;
}

bool flow_field_is_stale_at(const flow_field *field, vec2 point)
{
    const ground *g = &field->ground;
    box near = box_around(point, g->spacing);
    vec2 place = ground_place(g, point);
    uint32_t cell = lattice_cell(&g->grid, (uint32_t)clamped(place.x, 0, 1e9),
                                 (uint32_t)clamped(place.y, 0, 1e9));
    return box_overlaps(field->changed, near) || box_overlaps(field->solving, near) ||
           (cell != NO_CELL && (field->chores[cell / TILE_CELLS] & CHORE_PASSAGES));
}
