/*
 * A map may be older than the walls, and a solve half done, so neither can be made again from the
 * rest of a snapshot. Loading checks all that an index is made from: links, and the front.
 */
#include "navigation/fields/flow_field.h"
#include "navigation/fields/guides.h"

#include <float.h>

/* Of a cell, in metres: well beyond what spacing, walls, zones and crowds can make. */
#define LEAST_COST 1e-6F
#define MOST_COST 1e9F

/* Most passages are like the one before, so they are written in runs. */
static void save_passages(const passage *passages, uint32_t cells, writer *out)
{
    for (uint32_t begin = 0, end = 0; begin < cells; begin = end) {
        while (end < cells && end - begin < TILE_CELLS && passages[end] == passages[begin])
            end++;
        write_bits(out, end - begin - 1, 1);
        write_u32(out, passages[begin]);
    }
}

static void load_passages(passage *passages, const lattice *grid, reader *in)
{
    uint32_t cells = lattice_cells(grid);
    for (uint32_t cell = 0; cell < cells && !in->failed;) {
        uint32_t end = cell + (uint32_t)read_bits(in, 1) + 1;
        passage way = read_u32(in);
        read_check(in, end <= cells && passage_cost(way) >= LEAST_COST &&
                           passage_cost(way) <= MOST_COST);
        for (; cell < end && !in->failed; cell++) {
            passages[cell] = way;
            read_check(in, !(way & LINKS_ALL & ~lattice_links(grid, cell)));
        }
    }
}

static void save_values(const float *values, uint32_t count, writer *out)
{
    for (uint32_t i = 0; i < count; i++)
        write_float(out, values[i]);
}

static void load_values(float *values, uint32_t count, reader *in)
{
    for (uint32_t i = 0; i < count && !in->failed; i++) {
        values[i] = read_float(in, 0, INFINITY);
        read_check(in, values[i] < 1e18F || values[i] == INFINITY);
    }
}

static void save_box(box bounds, writer *out)
{
    write_vec2(out, bounds.low);
    write_vec2(out, bounds.high);
}

static box load_box(reader *in)
{
    vec2 low = read_vec2(in, INFINITY);
    return (box){low, read_vec2(in, INFINITY)};
}

static void save_layout(const ground *g, writer *out)
{
    write_u32(out, (uint32_t)g->first_column);
    write_u32(out, (uint32_t)g->first_row);
    write_u32(out, g->grid.tiles_wide);
    write_u32(out, g->grid.tiles_high);
    write_u32(out, g->grid.tile_count);
    size_t entries = (size_t)g->grid.tiles_wide * g->grid.tiles_high;
    for (size_t first = 0; first < entries; first += 8) {
        uint32_t bits = 0;
        for (size_t i = first; i < first + 8 && i < entries; i++)
            bits |= (uint32_t)(g->grid.directory[i] != 0) << (i - first);
        write_bits(out, bits, 1);
    }
}

static bool load_layout(ground *g, const allocator *memory, reader *in)
{
    g->per_metre = 1 / g->spacing;
    g->first_column = (int32_t)read_u32(in);
    g->first_row = (int32_t)read_u32(in);
    uint32_t wide = read_u32(in);
    uint32_t high = read_u32(in);
    uint32_t tiles = read_count(in, TILE_CELLS * sizeof(float));
    uint64_t entries = (uint64_t)wide * high;
    if (!read_check(in, entries > 0 && entries <= MOST_DIRECTORY && tiles <= MOST_TILES &&
                            entries / 8 <= in->size - in->offset))
        return true;
    if (!lattice_open(&g->grid, memory, wide, high))
        return false;
    for (size_t i = 0, bits = 0; i < entries; i++, bits >>= 1) {
        bits = i % 8 ? bits : (size_t)read_bits(in, 1);
        g->grid.directory[i] = bits & 1;
    }
    return !read_check(in, lattice_count_tiles(&g->grid) == tiles) || ground_allocate(g, memory);
}

static void save_necks(neck_range necks, writer *out)
{
    write_float(out, necks.widest_shut);
    write_float(out, necks.widest_lasting_shut);
    write_float(out, necks.narrowest_open);
}

static void load_necks(neck_range *necks, reader *in)
{
    necks->widest_shut = read_float(in, 0, FLT_MAX);
    necks->widest_lasting_shut = read_float(in, 0, FLT_MAX);
    necks->narrowest_open = read_float(in, 0, INFINITY);
}

static void save_survey(const flow_field *field, writer *out)
{
    const ground *g = &field->ground;
    save_passages(g->passages, lattice_cells(&g->grid), out);
    write_u32(out, field->cursor);
    for (uint32_t i = 0; i < g->grid.tile_count; i++) {
        save_necks(g->tile_necks[i], out);
        write_u32(out, field->chores[i]);
    }
    for (uint32_t i = 0; i < field->seeds.count; i++) {
        save_necks(field->seeds.tiles[i].nooks, out);
        save_values(field->seeds.tiles[i].distances, TILE_CELLS, out);
    }
}

static void load_survey(flow_field *field, const site *walls, reader *in)
{
    ground *g = &field->ground;
    load_passages(g->passages, &g->grid, in);
    field->cursor = read_below(in, g->grid.tile_count + 1);
    for (uint32_t i = 0; i < g->grid.tile_count; i++) {
        load_necks(&g->tile_necks[i], in);
        field->chores[i] = (uint8_t)read_below(in, CHORES_ALL + 1);
        field->chore_count += field->chores[i] != 0;
        if (!field->chores[i] && !in->failed)
            guides_survey_tile(g, walls, i);
    }
    for (uint32_t i = 0; i < field->seeds.count; i++) {
        load_necks(&field->seeds.tiles[i].nooks, in);
        load_values(field->seeds.tiles[i].distances, TILE_CELLS, in);
    }
    flow_field_sum_necks(field);
}

static void save_solve(const march *m, writer *out)
{
    save_passages(m->passages, lattice_cells(m->grid), out);
    save_values(m->times, lattice_cells(m->grid), out);
    write_float(out, m->earliest);
    write_u32(out, m->active);
    write_u32(out, m->parked);
    for (uint32_t i = 0; i < m->active + m->parked; i++)
        write_u32(out, i < m->active ? m->front[i] : *march_parked(m, i - m->active));
}

/* The front has room only for cells that have a time: each of the others will join it once. */
static void load_solve(march *m, passage *frozen, reader *in)
{
    uint32_t cells = lattice_cells(m->grid);
    load_passages(frozen, m->grid, in);
    load_values(m->times, cells, in);
    uint32_t room = 0;
    for (uint32_t cell = 0; cell < cells; cell++)
        room += m->times[cell] < INFINITY;
    m->earliest = read_float(in, 0, INFINITY);
    m->active = read_below(in, room + 1);
    m->parked = read_below(in, room - m->active + 1);
    for (uint32_t i = 0; i < m->active + m->parked && !in->failed; i++) {
        uint32_t cell = read_below(in, cells);
        read_check(in, m->times[cell] < INFINITY);
        *(i < m->active ? &m->front[i] : march_parked(m, i - m->active)) = cell;
    }
}

void flow_field_save(const flow_field *field, writer *out)
{
    uint32_t cells = lattice_cells(&field->ground.grid);
    save_layout(&field->ground, out);
    save_survey(field, out);
    save_box(field->changed, out);
    save_box(field->solving, out);
    write_u32(out, field->job);
    write_u32(out, field->last_job);
    write_u32(out, field->has_times);
    save_values(field->distances, cells, out);
    if (field->has_times)
        save_values(field->times, cells, out);
    if (field->job != JOB_NONE)
        save_solve(&field->march, out);
}

bool flow_field_load(flow_field *field, const allocator *memory, const site *walls,
                     const target *aim, reader *in)
{
    if (!load_layout(&field->ground, memory, in))
        return false;
    if (in->failed)
        return true;
    if (!flow_field_allocate(field, memory, aim))
        return false;
    uint32_t cells = lattice_cells(&field->ground.grid);
    load_survey(field, walls, in);
    field->changed = load_box(in);
    field->solving = load_box(in);
    field->job = read_below(in, JOB_KINDS);
    field->last_job = read_below(in, JOB_KINDS);
    field->has_distances = true;
    field->has_times = read_below(in, 2);
    if ((field->has_times || field->job == JOB_TIMES) && !flow_field_allocate_times(field, memory))
        return false;
    load_values(field->distances, cells, in);
    if (field->has_times)
        load_values(field->times, cells, in);
    if (field->job != JOB_NONE)
        load_solve(&field->march, field->frozen, in);
    return true;
}
