#include "agents/sort.h"

#include "agents/roster.h"
#include "base/assertion.h"

enum {
    ROWS_PER_JOB = 4096
};

typedef struct reordering {
    agents *crowd;
    const void *from;
    size_t size;
    /* By worker. A maximum and a disjunction do not depend on who saw which rows. */
    float widest[MOST_WORKERS];
    bool layered[MOST_WORKERS];
} reordering;

static inline void gather(const reordering *job, uint32_t begin, uint32_t end, size_t size)
{
    const uint32_t *order = job->crowd->index.order;
    const char *from = job->from;
    char *to = (char *)job->crowd->courses;
    for (uint32_t row = begin; row < end; row++)
        memcpy(to + row * size, from + order[row] * size, size);
}

/* The usual sizes are spelt out, so that each item is one load and one store. */
static void move_items(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const reordering *job = context;
    if (job->size == sizeof(course))
        gather(job, begin, end, sizeof(course));
    else if (job->size == sizeof(uint64_t))
        gather(job, begin, end, sizeof(uint64_t));
    else
        gather(job, begin, end, job->size);
}

static void move_bodies(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    reordering *job = context;
    const uint32_t *order = job->crowd->index.order;
    const body *from = job->from;
    body *to = (body *)(void *)job->crowd->courses;
    float widest = job->widest[worker];
    uint32_t common = UINT32_MAX;
    for (uint32_t row = begin; row < end; row++) {
        const body *b = &from[order[row]];
        widest = b->radius > widest ? b->radius : widest;
        common &= b->layers;
        to[row] = *b;
    }
    job->widest[worker] = widest;
    job->layered[worker] |= !(common & common >> 16 & 1);
}

static void move_orders(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const reordering *job = context;
    const uint32_t *order = job->crowd->index.order;
    const orders *from = job->from;
    orders *to = (orders *)(void *)job->crowd->courses;
    uint32_t *row_of = job->crowd->row_of;
    for (uint32_t row = begin; row < end; row++) {
        to[row] = from[order[row]];
        row_of[to[row].slot] = row;
    }
}

/* Into the spare array. One of the same size changes places with it; a smaller is copied back. */
static void reorder(reordering *job, const jobs *crew, column_id id)
{
    agents *crowd = job->crowd;
    const column *moved = &agent_columns[id];
    void *items = column_items(crowd, moved);
    if (!moved->by_row || !items)
        return;
    ASSERT(moved->size <= sizeof(course));
    job->from = items;
    job->size = moved->size;
    parallel_task *move = id == COLUMN_ORDERS ? move_orders : move_items;
    parallel_for(crew, crowd->rows, ROWS_PER_JOB, id == COLUMN_BODIES ? move_bodies : move, job);
    if (moved->size == sizeof(course)) {
        column_set_items(crowd, moved, crowd->courses);
        crowd->courses = items;
    } else {
        memcpy(items, crowd->courses, crowd->rows * moved->size);
    }
}

static box extent_of(const strips *index)
{
    if (!index->rows)
        return box_empty();
    uint32_t low = UINT32_MAX;
    uint32_t high = 0;
    for (const strip_entry *e = index->entries; e < index->entries + index->entry_count; e++) {
        low = index->columns[e->begin] < low ? index->columns[e->begin] : low;
        high = index->columns[e[1].begin - 1] > high ? index->columns[e[1].begin - 1] : high;
    }
    const double column = (1 << COLUMN_SHIFT) * METRES_PER_TICK;
    const double strip = (1 << STRIP_SHIFT) * METRES_PER_TICK;
    const double edge = (double)(1 << 30) * METRES_PER_TICK;
    uint32_t top = index->entries[index->entry_count - 1].strip + 1;
    return (box){{low * column - edge, index->entries[0].strip * strip - edge},
                 {(high + 1) * column - edge, top * strip - edge}};
}

void agents_sort(agents *crowd, const jobs *crew)
{
    strips_sort(&crowd->index, crew, crowd->bodies, crowd->rows);
    crowd->rows = crowd->index.rows;
    reordering job = {.crowd = crowd};
    for (column_id id = 0; id < COLUMN_COUNT; id++)
        reorder(&job, crew, id);

    crowd->widest = 0;
    crowd->layered = false;
    for (uint32_t worker = 0; worker == 0 || worker < crew->workers; worker++) {
        crowd->widest = job.widest[worker] > crowd->widest ? job.widest[worker] : crowd->widest;
        crowd->layered |= job.layered[worker];
    }
    crowd->extent = extent_of(&crowd->index);
    crowd->drift = 0;
    if (crowd->age_count > crowd->rows + crowd->rows / 4)
        agents_close_up_ages(crowd);
}
