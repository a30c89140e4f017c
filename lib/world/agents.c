#include "world/agents.h"

#include "base/lanes.h"
#include "geometry/polygon.h"

_Static_assert(sizeof(body) == RECORD_BYTES && sizeof(self) == RECORD_BYTES &&
                   sizeof(traits) == RECORD_BYTES && sizeof(torso) == RECORD_BYTES &&
                   sizeof(course) == RECORD_BYTES,
               "records rotate through each other's arrays");

enum {
    ROWS_PER_JOB = 4096
};

crowd_agent_state row_state(const agents *crowd, uint32_t row)
{
    int32_t control = crowd->traits[row].control;
    if (control & CONTROL_HELD)
        return CROWD_AGENT_WAITING;
    if ((control & CONTROL_INTENT) == CROWD_INTENT_STAND)
        return CROWD_AGENT_STANDING;
    if (crowd->bodies[row].signs & SIGN_ARRIVED)
        return CROWD_AGENT_ARRIVED;
    return control & CONTROL_NO_ROUTE ? CROWD_AGENT_NO_ROUTE : CROWD_AGENT_WALKING;
}

static void close_up_ages(agents *crowd)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < crowd->age_count; i++) {
        uint32_t slot = crowd->by_age[i];
        if (slot == NO_SLOT)
            continue;
        crowd->dossiers[slot].seniority = kept;
        crowd->by_age[kept++] = slot;
    }
    crowd->age_count = kept;
}

static void close_up_rows(agents *crowd)
{
    uint32_t kept = 0;
    for (uint32_t row = 0; row < crowd->rows; row++) {
        if (row_is_gone(crowd, row))
            continue;
        crowd->bodies[kept] = crowd->bodies[row];
        crowd->selves[kept] = crowd->selves[row];
        crowd->traits[kept] = crowd->traits[row];
        if (crowd->torsos)
            crowd->torsos[kept] = crowd->torsos[row];
        crowd->row_of[crowd->traits[kept].slot] = kept;
        kept++;
    }
    crowd->rows = kept;
    crowd->index.rows = crowd->index.entry_count = 0;
}

static bool grow_rows(agents *crowd, const allocator *memory, uint32_t needed)
{
    uint32_t capacity = memory_grown(crowd->row_capacity, needed);
    if (!memory_resize(memory, &crowd->bodies, crowd->rows, capacity, RECORD_BYTES) ||
        !memory_resize(memory, &crowd->selves, crowd->rows, capacity, RECORD_BYTES) ||
        !memory_resize(memory, &crowd->traits, crowd->rows, capacity, RECORD_BYTES) ||
        !memory_resize(memory, &crowd->courses, 0, capacity, RECORD_BYTES) ||
        (crowd->torsos &&
         !memory_resize(memory, &crowd->torsos, crowd->rows, capacity, RECORD_BYTES)) ||
        !memory_resize(memory, &crowd->by_age, crowd->age_count, capacity, sizeof(uint32_t)) ||
        !strips_reserve(&crowd->index, memory, capacity))
        return false;
    crowd->row_capacity = capacity;
    return true;
}

/* Closing up costs a pass over everyone, so the arrays grow instead until it wins a 16th of them.
 */
static bool reserve_rows(agents *crowd, const allocator *memory, uint32_t extra)
{
    uint32_t used = crowd->rows > crowd->age_count ? crowd->rows : crowd->age_count;
    if (used + extra <= crowd->row_capacity)
        return true;
    uint32_t count = agents_count(crowd);
    uint32_t needed = count + extra + (used > count ? count / 16 : 0);
    if (needed > crowd->row_capacity && !grow_rows(crowd, memory, needed))
        return false;
    if (crowd->rows + extra > crowd->row_capacity)
        close_up_rows(crowd);
    if (crowd->age_count + extra > crowd->row_capacity)
        close_up_ages(crowd);
    return true;
}

bool agents_reserve(agents *crowd, const allocator *memory, size_t extra, bool capsules)
{
    if (!slots_reserve(&crowd->slots, memory, extra))
        return false;
    uint32_t before = crowd->slot_capacity;
    uint32_t after = crowd->slots.capacity;
    if (after > before &&
        (!memory_resize(memory, &crowd->row_of, before, after, sizeof *crowd->row_of) ||
         !memory_resize(memory, &crowd->dossiers, before, after, sizeof *crowd->dossiers)))
        return false;
    crowd->slot_capacity = after;
    if (!reserve_rows(crowd, memory, (uint32_t)extra))
        return false;
    if (capsules && !crowd->torsos)
        crowd->torsos = memory_allocate(memory, crowd->row_capacity, RECORD_BYTES);
    return !capsules || crowd->torsos;
}

bool agents_reserve_loaded(agents *crowd, const allocator *memory)
{
    return agents_reserve(crowd, memory, 0, false) &&
           (!agents_count(crowd) || grow_rows(crowd, memory, agents_count(crowd)));
}

void agents_release(agents *crowd, const allocator *memory)
{
    void *arrays[] = {crowd->bodies,  crowd->selves, crowd->traits,   crowd->torsos,
                      crowd->courses, crowd->row_of, crowd->dossiers, crowd->by_age};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        memory_release(memory, arrays[i]);
    slots_release(&crowd->slots, memory);
    strips_release(&crowd->index, memory);
    *crowd = (agents){0};
}

uint32_t agents_append(agents *crowd)
{
    if (!agents_count(crowd))
        crowd->extent = box_empty();
    uint32_t slot = slots_take(&crowd->slots);
    uint32_t row = crowd->rows++;
    crowd->row_of[slot] = row;
    crowd->dossiers[slot] = (dossier){.seniority = crowd->age_count, .shape = NO_SLOT};
    crowd->by_age[crowd->age_count++] = slot;
    crowd->bodies[row] = (body){.signs = SIGN_NO_HEADING};
    crowd->selves[row] = (self){0};
    crowd->traits[row] = (traits){.slot = slot, .destination = NO_SLOT};
    if (crowd->torsos)
        crowd->torsos[row] = (torso){0};
    return row;
}

void agents_place(agents *crowd, uint32_t row, vec2 position)
{
    body *b = &crowd->bodies[row];
    if (row < crowd->index.rows)
        crowd->drift += vec2_distance(body_position(b), position) + METRES_PER_TICK;
    b->x = ticks_of(position.x);
    b->y = ticks_of(position.y);
    vec2 rest = vec2_sub(position, body_position(b));
    crowd->selves[row].rest_x = (float)rest.x;
    crowd->selves[row].rest_y = (float)rest.y;
    crowd->extent = box_union(crowd->extent, box_around(position, METRES_PER_TICK));
}

void agents_halt(agents *crowd, uint32_t row, vec2 home)
{
    crowd->bodies[row].signs &= ~(SIGN_GOING | SIGN_STALLED | SIGN_CORNERED);
    crowd->selves[row].home.x = ticks_of(home.x);
    crowd->selves[row].home.y = ticks_of(home.y);
}

void agents_drop(agents *crowd, uint32_t row)
{
    uint32_t slot = crowd->traits[row].slot;
    crowd->bodies[row].signs |= SIGN_GONE;
    crowd->by_age[crowd->dossiers[slot].seniority] = NO_SLOT;
    slots_give_back(&crowd->slots, slot);
}

typedef struct record {
    uint32_t words[RECORD_WORDS];
} record;

typedef struct reordering {
    agents *crowd;
    const void *from;
    /* By worker. A maximum and a disjunction do not depend on who saw which rows. */
    float widest[MOST_WORKERS];
    bool layered[MOST_WORKERS];
} reordering;

static void move_records(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const reordering *job = context;
    const uint32_t *order = job->crowd->index.order;
    const record *from = job->from;
    record *to = (record *)(void *)job->crowd->courses;
    for (uint32_t row = begin; row < end; row++)
        memcpy(&to[row], &from[order[row]], sizeof *to);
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

static void move_traits(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const reordering *job = context;
    const uint32_t *order = job->crowd->index.order;
    const traits *from = job->from;
    traits *to = (traits *)(void *)job->crowd->courses;
    uint32_t *row_of = job->crowd->row_of;
    for (uint32_t row = begin; row < end; row++) {
        to[row] = from[order[row]];
        row_of[to[row].slot] = row;
    }
}

/* Returns the array that now holds the records; the old one becomes the spare. */
static void *reorder(reordering *job, const jobs *crew, void *records, parallel_task *move)
{
    job->from = records;
    parallel_for(crew, job->crowd->rows, ROWS_PER_JOB, move, job);
    void *moved = job->crowd->courses;
    job->crowd->courses = records;
    return moved;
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
    crowd->bodies = reorder(&job, crew, crowd->bodies, move_bodies);
    crowd->selves = reorder(&job, crew, crowd->selves, move_records);
    crowd->traits = reorder(&job, crew, crowd->traits, move_traits);
    if (crowd->torsos)
        crowd->torsos = reorder(&job, crew, crowd->torsos, move_records);

    crowd->widest = 0;
    crowd->layered = false;
    for (uint32_t worker = 0; worker == 0 || worker < crew->workers; worker++) {
        crowd->widest = job.widest[worker] > crowd->widest ? job.widest[worker] : crowd->widest;
        crowd->layered |= job.layered[worker];
    }
    crowd->extent = extent_of(&crowd->index);
    crowd->drift = 0;
    if (crowd->age_count > crowd->rows + crowd->rows / 4)
        close_up_ages(crowd);
}

static int32_t ticks_within_reach(double metres)
{
    return ticks_of(clamped(metres, -WORLD_REACH - 1, WORLD_REACH + 1));
}

row_cursor agents_within(const agents *crowd, box bounds)
{
    box sorted = box_grown(bounds, crowd->drift + METRES_PER_TICK);
    return (row_cursor){
        .crowd = crowd,
        .bounds = bounds,
        .entry = strips_entry_from(&crowd->index, strip_of(ticks_within_reach(sorted.low.y))),
        .last_strip = strip_of(ticks_within_reach(sorted.high.y)),
        .low = column_of(ticks_within_reach(sorted.low.x)),
        .high = column_of(ticks_within_reach(sorted.high.x)),
        .indexed = true};
}

bool row_next(row_cursor *cursor)
{
    const agents *crowd = cursor->crowd;
    const strips *index = &crowd->index;
    for (;;) {
        while (cursor->range.begin < cursor->range.end) {
            cursor->row = cursor->range.begin++;
            if (box_contains(cursor->bounds, row_position(crowd, cursor->row)) &&
                !row_is_gone(crowd, cursor->row))
                return true;
        }
        if (!cursor->indexed)
            return false;
        cursor->indexed = cursor->entry < index->entry_count &&
                          index->entries[cursor->entry].strip <= cursor->last_strip;
        cursor->range = cursor->indexed
                            ? strips_find(index, cursor->entry++, cursor->low, cursor->high)
                            : (row_range){index->rows, crowd->rows};
    }
}
