/*
 * The rows nearest to each walker of a block.
 *
 * All lanes scan one list of candidates, each keeping its best in a min/max network. A key is a
 * squared distance with the candidate's number in its last bits. Numbers rise with the row, so ties
 * fall the same way whichever block a walker is in, and so for every lane width.
 */
#ifndef PERCEPTION_NEAREST_H
#define PERCEPTION_NEAREST_H

#include "perception/strips.h"
#include "perception/wall_list.h"

enum {
    MOST_NUMBERED = 1 << 11,
    MOST_RUNS = 32,
    /* With fewer than this many within a strip's width, a walker looks as far as it can see. */
    COMPANY = 5,
    BOOKMARKS = 8
};

#define STRIP_WIDTH ((1 << STRIP_SHIFT) * METRES_PER_TICK)

/* Beyond this radius, centres no longer tell who is nearest. */
#define LARGE_RADIUS 0.5F

/* The sorted crowd, and the block of it that is in the lanes: rows of one entry of the index. */
typedef struct throng {
    const body *bodies;
    const torso *torsos; /* NULL if there is no capsule */
    const strips *index;
    float widest;
    /* Where some are large or on other layers, distances are to surfaces and layers are checked. */
    bool motley;
    uint32_t entry;
    row_range block;
    row_range *bookmarks; /* BOOKMARKS of them: the last rows found in an entry, by its last bits */
} throng;

/* for (candidates c = candidates_within(crowd, reach); candidates_next(&c);) use(c.rows); */
typedef struct candidates {
    row_range rows;
    const strips *index;
    row_range *bookmarks;
    uint32_t entry, last_strip, low, high;
} candidates;

/* At least everyone whose centre is within `reach` metres of one in the block, in row order. */
static inline candidates candidates_within(const throng *crowd, float reach)
{
    const strips *index = crowd->index;
    uint32_t ticks = (uint32_t)(reach * TICKS_PER_METRE);
    uint32_t strips_away = (ticks + (1U << STRIP_SHIFT) - 1) >> STRIP_SHIFT;
    uint32_t columns_away = (ticks + (1U << COLUMN_SHIFT) - 1) >> COLUMN_SHIFT;
    uint32_t strip = index->entries[crowd->entry].strip;
    uint32_t entry = crowd->entry;
    while (entry && index->entries[entry - 1].strip + strips_away >= strip)
        entry--;
    return (candidates){.index = index,
                        .bookmarks = crowd->bookmarks,
                        .entry = entry,
                        .last_strip = strip + strips_away,
                        .low = index->columns[crowd->block.begin] - columns_away,
                        .high = index->columns[crowd->block.end - 1] + columns_away};
}

/* Goes on from `row` to the first in `column` or a later one. It reads a little past `end`. */
LANE_INLINE uint32_t rows_passed(const uint32_t *columns, uint32_t row, uint32_t end,
                                 uint32_t column)
{
    uint32_t passed = 2 * LANE_COUNT;
    while (passed == 2 * LANE_COUNT && row < end) {
        const int32_t *next = (const int32_t *)columns + row;
        uint64_t before =
            mask_bits(ints_below(ints_load(next), ints_of((int32_t)column))) |
            mask_bits(ints_below(ints_load(next + LANE_COUNT), ints_of((int32_t)column)))
                << LANE_COUNT;
        passed = lowest_bit(~before);
        row += passed;
    }
    return row < end ? row : end;
}

/* Blocks follow each other along a strip, so the rows are mostly just beyond the last ones found.
 */
LANE_INLINE bool candidates_next(candidates *c)
{
    const strip_entry *entry = &c->index->entries[c->entry];
    if (entry->strip > c->last_strip)
        return false;
    const uint32_t *columns = c->index->columns;
    row_range *mark = &c->bookmarks[c->entry % BOOKMARKS];
    if (mark->begin > entry->begin && mark->end <= entry[1].begin &&
        columns[mark->begin - 1] < c->low && columns[mark->end - 1] <= c->high)
        c->rows = (row_range){rows_passed(columns, mark->begin, entry[1].begin, c->low),
                              rows_passed(columns, mark->end, entry[1].begin, c->high + 1)};
    else
        c->rows = strips_find(c->index, c->entry, c->low, c->high);
    *mark = c->rows;
    c->entry++;
    return true;
}

/* Lanes whose walker avoids this body. */
LANE_INLINE lane_mask avoids(const walker *me, const body *other)
{
    return has(me->layers, (int32_t)(other->layers << 16));
}

LANE_INLINE lanes2 ticks_to(const walker *me, const body *other)
{
    return (lanes2){to_floats(other->x - me->x), to_floats(other->y - me->y)};
}

/* From the nearest. Where a key is not under `limit` there is nobody, and the row is the walker's.
 */
typedef struct nearest {
    lane_ints keys[NEIGHBOURS], rows[NEIGHBOURS];
    lane_ints limit;
    lane_ints hidden; /* the key of the nearest whom a wall hides, or `limit` */
} nearest;

/* One scan: as many candidates as the keys can number, from a few runs of rows. */
typedef struct shortlist {
    lane_ints keys[NEIGHBOURS], hidden;
    int32_t count, run_count;
    struct {
        int32_t first, to_row; /* its first number, and what turns its numbers into rows */
    } runs[MOST_RUNS];
} shortlist;

LANE_INLINE lane_ints key_of(lanes ticks_squared)
{
    return bits_of(ticks_squared) & -MOST_NUMBERED;
}

LANE_INLINE void shortlist_scan(shortlist *list, const throng *crowd, const walker *me,
                                row_range rows, bool motley, bool own_rows,
                                const wall_list *screens)
{
    lane_ints keys[NEIGHBOURS];
    memcpy(keys, list->keys, sizeof keys);
    int32_t number = list->count;
    list->runs[list->run_count].first = number;
    list->runs[list->run_count++].to_row = (int32_t)rows.begin - number;
    for (uint32_t row = rows.begin; row < rows.end; row++, number++) {
        const body *other = &crowd->bodies[row];
        lanes2 offset = ticks_to(me, other);
        lanes squared = dot(offset, offset);
        if (motley) {
            lanes apart = at_least(lanes_sqrt(squared) - other->radius * TICKS_PER_METRE, 0);
            squared = pick(avoids(me, other), apart * apart, all_of(1e30F));
        }
        if (own_rows)
            squared = pick(ints_equal(me->row, ints_of((int32_t)row)), all_of(1e30F), squared);
        if (screens && any(ints_below(key_of(squared), keys[NEIGHBOURS - 1]))) {
            lane_mask hidden = walls_hide(screens, me, times(offset, all_of(METRES_PER_TICK)));
            list->hidden = ints_pick(hidden, ints_min(list->hidden, key_of(squared)), list->hidden);
            squared = pick(hidden, all_of(1e30F), squared);
        }
        lane_ints key = key_of(squared) | number;
        if (LANE_COUNT == 1 && !any(ints_below(key, keys[NEIGHBOURS - 1])))
            continue;
#pragma GCC unroll 16
        for (int k = NEIGHBOURS - 1; k > 0; k--)
            keys[k] = ints_min(keys[k], ints_max(keys[k - 1], key));
        keys[0] = ints_min(keys[0], key);
    }
    memcpy(list->keys, keys, sizeof keys);
    list->count = number;
}

LANE_INLINE void shortlist_start(shortlist *list, lane_ints limit)
{
    list->count = list->run_count = 0;
    for (int k = 0; k < NEIGHBOURS; k++)
        list->keys[k] = limit;
}

LANE_INLINE lane_ints shortlist_row(const shortlist *list, lane_ints key)
{
    lane_ints number = key & (MOST_NUMBERED - 1);
    lane_ints to_row = ints_of(0);
    for (int run = 0; run < list->run_count; run++)
        to_row = ints_pick(ints_below(number, ints_of(list->runs[run].first)), to_row,
                           ints_of(list->runs[run].to_row));
    return number + to_row;
}

/* Adds a finished scan to the result. Only a heap or a very long sight needs more than one. */
static inline void shortlist_merge(const shortlist *list, const walker *me, bool first,
                                   nearest *found)
{
    for (int k = 0; k < NEIGHBOURS; k++) {
        lane_ints key = list->keys[k] & -MOST_NUMBERED;
        lane_ints row = shortlist_row(list, list->keys[k]);
        row = ints_pick(ints_below(key, found->limit), row, me->row);
        if (first) {
            found->keys[k] = key;
            found->rows[k] = row;
            continue;
        }
        lane_mask inserted = no_lanes();
        for (int place = 0; place < NEIGHBOURS; place++) {
            lane_ints old_key = found->keys[place];
            lane_ints old_row = found->rows[place];
            inserted = either(inserted, ints_below(key, old_key));
            found->keys[place] = ints_pick(inserted, key, old_key);
            found->rows[place] = ints_pick(inserted, row, old_row);
            key = ints_pick(inserted, old_key, key);
            row = ints_pick(inserted, old_row, row);
        }
    }
}

static inline void nearest_within(const throng *crowd, const walker *me, lanes range,
                                  const wall_list *screens, nearest *found)
{
    found->limit = key_of((range * TICKS_PER_METRE) * (range * TICKS_PER_METRE));
    float reach = lanes_largest(range) + (crowd->motley ? crowd->widest + 0.01F : 0);
    shortlist list;
    shortlist_start(&list, found->limit);
    list.hidden = found->limit;
    bool first = true;
    for (candidates c = candidates_within(crowd, reach); candidates_next(&c);) {
        while (c.rows.begin < c.rows.end) {
            if (list.count == MOST_NUMBERED || list.run_count == MOST_RUNS) {
                shortlist_merge(&list, me, first, found);
                shortlist_start(&list, found->limit);
                first = false;
            }
            uint32_t last = c.rows.begin + (uint32_t)(MOST_NUMBERED - list.count);
            row_range part = {c.rows.begin, last < c.rows.end ? last : c.rows.end};
            if (screens)
                shortlist_scan(&list, crowd, me, part, crowd->motley, true, screens);
            else if (crowd->motley)
                shortlist_scan(&list, crowd, me, part, true, true, NULL);
            else if (c.entry == crowd->entry + 1)
                shortlist_scan(&list, crowd, me, part, false, true, NULL);
            else
                shortlist_scan(&list, crowd, me, part, false, false, NULL);
            c.rows.begin = part.end;
        }
    }
    shortlist_merge(&list, me, first, found);
    found->hidden = list.hidden;
}

/* Keys are of distances between centres unless the crowd is motley: this much lies in between. */
LANE_INLINE lanes key_to_gap(const throng *crowd, const walker *me)
{
    return me->radius + (crowd->motley ? 0 : crowd->widest);
}

/* Looks at least `gap` metres beyond the walker's surface, and `sight` where it has little company.
 * Those whom `screens` hide do not count; it may be NULL. */
static inline void find_nearest(const throng *crowd, const walker *me, lanes gap, lanes sight,
                                const wall_list *screens, nearest *found)
{
    lanes range = at_least(key_to_gap(crowd, me) + gap, STRIP_WIDTH);
    nearest_within(crowd, me, range, screens, found);
    lanes further = me->radius + sight;
    /* The analyser takes `found` for unwritten, since it shares a struct with the const `me`. */
    /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage) */
    lane_mask in_company = ints_below(found->keys[COMPANY - 1], found->limit);
    lane_mask lonely = unless(above(further, range), in_company);
    if (any(lonely))
        nearest_within(crowd, me, pick(lonely, further, range), screens, found);
}

/* No body that the list left out is nearer than this, surface to surface. */
LANE_INLINE lanes gap_beyond(const throng *crowd, const walker *me, const nearest *found)
{
    lanes squared = from_bits(ints_min(found->keys[NEIGHBOURS - 1], found->hidden));
    return lanes_sqrt(squared) * METRES_PER_TICK - key_to_gap(crowd, me);
}

#endif
