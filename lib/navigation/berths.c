#include "navigation/berths.h"

#include "geometry/outlook.h"
#include "navigation/fields/shared_field.h"

#define REVIEW_PERIOD 1.0  /* s between looks for a corner, and between counts of those abreast */
#define FORESIGHT 30.0     /* m ahead within which a corner is noticed */
#define NARROWEST_BEND 2.0 /* m: anything narrower is a door, which a queue fills by itself */
#define WALL_MARGIN 0.4    /* m that the innermost and the outermost keep from the walls */
#define ABREAST 1.5        /* m ahead and behind within which others count as abreast */
#define EASY_DENSITY 1.0   /* persons/m² at which a stream still walks freely */

/* 60°, so that everybody still gains on their destination at half their speed or more. */
static const vec2 widest_turn = {0.5, 0.8660254037844386};

enum {
    ROWS_PER_JOB = 1024,
    MOST_SAMPLED = 40,
    MOST_STRIPS = 24 /* that a band twice as long as the widest bend can meet */
};

bool berths_prepare(berths *all)
{
    return (!all->walls->wall_count && !all->items) ||
           RESERVE(&all->run->memory, all->items, all->capacity, all->crowd->slot_capacity);
}

void berths_forget(berths *all, uint32_t slot)
{
    if (slot < all->capacity)
        all->items[slot] = (berth){0};
}

void berths_release(berths *all)
{
    memory_release(&all->run->memory, all->items);
}

/* The golden ratio spreads the agents' turns evenly. `ago` is in substeps. */
static bool is_due(const berths *all, uint32_t slot, uint32_t ago)
{
    return all->clock + slot * 0x9e3779b9U - ago * all->tick < all->tick;
}

/* The tangent to the circle of the berth, if that lies further out than `heading`. */
static vec2 heading_round(const berth *mine, vec2 position, vec2 heading)
{
    vec2 offset = vec2_sub(mine->next.corner, position);
    double hand = mine->next.hand;
    if (hand * vec2_cross(heading, offset) >= mine->distance)
        return heading;
    double per_metre = 1 / greater(vec2_length(offset), 1e-9);
    double sine = lesser(mine->distance * per_metre, 1);
    vec2 tangent =
        vec2_rotate(vec2_scale(offset, per_metre), (vec2){sqrt(1 - sine * sine), -hand * sine});
    return vec2_dot(tangent, heading) >= widest_turn.x
               ? tangent
               : vec2_rotate(heading, (vec2){widest_turn.x, -hand * widest_turn.y});
}

/* Where one corner follows another on the same hand, as round an arc, the berth carries over. */
static berth next_berth(const berths *all, const traveller *who, const steering *way,
                        const berth *former)
{
    berth found = {.next = bend_ahead(all->walls, who->position, way->heading,
                                      lesser(way->aim_distance, FORESIGHT))};
    if (found.next.hand == 0)
        return found;
    double beyond = way->aim_distance - vec2_distance(who->position, found.next.corner);
    found.beyond = (float)clamped(beyond, 0, FORESIGHT);
    if (found.next.hand == former->next.hand && found.next.room > NARROWEST_BEND &&
        former->distance < lesser(found.next.room - WALL_MARGIN, found.beyond))
        found.distance = former->distance;
    return found;
}

void berths_steer(const berths *all, const traveller *who, steering *way)
{
    if (who->slot >= all->capacity)
        return;
    berth *mine = &all->items[who->slot];
    berth former = *mine;
    if (former.next.hand != 0 && !bend_is_ahead(&former.next, who->position, way->heading))
        *mine = (berth){0};
    if (mine->next.hand == 0 && (former.distance > 0 || is_due(all, who->slot, 0)))
        *mine = next_berth(all, who, way, &former);
    if (mine->distance > 0 && !(all->crowd->bodies[who->row].signs & SIGN_STALLED))
        way->heading = heading_round(mine, who->position, way->heading);
}

/* Those who walk abreast of someone, the same way and in sight. */
typedef struct company {
    uint32_t inner, outer;
} company;

/* The rows of one strip that may lie within ABREAST of the line. */
static row_range rows_near_line(const strips *index, uint32_t entry, segment line)
{
    const double height = (1 << STRIP_SHIFT) * (double)METRES_PER_TICK;
    double middle = (index->entries[entry].strip + 0.5 - STRIP_COUNT / 2.0) * height;
    vec2 span = vec2_sub(line.b, line.a);
    double west = lesser(line.a.x, line.b.x) - ABREAST;
    double east = greater(line.a.x, line.b.x) + ABREAST;
    if (fabs(span.y) > 1e-3) {
        double x = line.a.x + span.x * (middle - line.a.y) / span.y;
        double spread = (ABREAST * vec2_length(span) + height / 2 * fabs(span.x)) / fabs(span.y);
        west = greater(west, x - spread);
        east = lesser(east, x + spread);
    }
    return strips_find(index, entry, column_of(ticks_of(clamped(west, -WORLD_REACH, WORLD_REACH))),
                       column_of(ticks_of(clamped(east, -WORLD_REACH, WORLD_REACH))));
}

/* Lists the rows near the line, a range for each strip, and returns how many rows those are. */
static uint32_t list_rows_near(const strips *index, segment line, row_range *ranges)
{
    double south = greater(lesser(line.a.y, line.b.y) - ABREAST, -WORLD_REACH);
    double north = lesser(greater(line.a.y, line.b.y) + ABREAST, WORLD_REACH);
    uint32_t last = strip_of(ticks_of(north));
    uint32_t total = 0;
    for (uint32_t entry = strips_entry_from(index, strip_of(ticks_of(south)));
         entry < index->entry_count && index->entries[entry].strip <= last; entry++) {
        *ranges = rows_near_line(index, entry, line);
        if (ranges->end > ranges->begin) {
            total += ranges->end - ranges->begin;
            ranges++;
        }
    }
    return total;
}

/* Of a large crowd only an even sample is looked at, so that the cost does not grow with it. */
static company count_company(const berths *all, const traveller *who, const bend *next,
                             vec2 heading)
{
    const agents *crowd = all->crowd;
    vec2 inward = vec2_scale(vec2_left(heading), next->hand);
    segment line = {vec2_along(who->position, inward, -next->room),
                    vec2_along(who->position, inward, next->room)};
    row_range ranges[MOST_STRIPS + 1] = {{0}};
    uint32_t stride = 1 + list_rows_near(&crowd->index, line, ranges) / MOST_SAMPLED;
    outlook view = outlook_from(all->walls, who->position, box_query_along(line, ABREAST));
    uint32_t avoided = crowd->bodies[who->row].layers >> 16;
    company found = {0, 0};
    uint32_t skip = stride / 2;
    for (const row_range *near = ranges; near->end > near->begin; near++) {
        uint32_t row = near->begin + skip;
        for (; row < near->end; row += stride) {
            const body *other = &crowd->bodies[row];
            vec2 offset = vec2_sub(body_position(other), who->position);
            double aside = vec2_dot(offset, inward);
            if (fabs(vec2_dot(offset, heading)) > ABREAST || fabs(aside) > next->room ||
                row == who->row || !(other->layers & avoided) ||
                vec2_dot(heading_shown(other), heading) <= 0 ||
                !outlook_sees(&view, body_position(other)))
                continue;
            bool is_inner = aside > 0;
            found.outer += stride * !is_inner;
            found.inner +=
                stride * (is_inner & (all->items[crowd->orders[row].slot].next.hand == next->hand));
        }
        skip = row - near->end;
    }
    return found;
}

/*
 * Whether the berth can be kept until the next review. It must lead into no wall, nor over a ridge
 * of the field, beyond which the shortest way takes another door. Short of a ridge the ways from
 * here and from further out draw together; across one they part.
 */
static bool can_keep(const berths *all, const traveller *who, const berth *mine, vec2 shown)
{
    const shared_field *field =
        who->navigation == CROWD_NAVIGATION_SHORTEST && !fields_decline(all->fields, who)
            ? fields_followed(all->fields, who)
            : NULL;
    vec2 here = field ? field_bearing(all->fields, field, who->position, false).heading : shown;
    double stretch = 0.5 + REVIEW_PERIOD * all->crowd->orders[who->row].speed;
    vec2 ahead = vec2_along(who->position, heading_round(mine, who->position, here), stretch);
    if (!site_is_clear(all->walls, (segment){who->position, ahead}, 0.9 * who->clearance,
                       WALLS_ALL))
        return false;
    const double error = 0.05; /* of a field's headings, in radians */
    return !field ||
           mine->next.hand *
                   vec2_cross(here, field_bearing(all->fields, field, ahead, false).heading) >
               -error;
}

/* Those on the inner side get the width in which they walk freely, or else their share. */
static void review(const berths *all, uint32_t row, berth *mine)
{
    traveller who = traveller_in(all->crowd, row);
    vec2 heading = vec2_unit(heading_shown(&all->crowd->bodies[row]));
    company others = count_company(all, &who, &mine->next, heading);
    double needed = others.inner / (2 * ABREAST * EASY_DENSITY);
    double share = (mine->next.room - 2 * WALL_MARGIN) * others.inner /
                   greater(others.inner + others.outer, 1);
    double wanted = others.inner ? lesser(WALL_MARGIN + lesser(needed, share), mine->beyond) : 0;
    /* Counts are noisy, so each is averaged with those before it. */
    mine->distance = (float)(mine->distance > 0 ? (mine->distance + wanted) / 2 : wanted);
    if (mine->distance < WALL_MARGIN || !can_keep(all, &who, mine, heading))
        mine->distance = 0;
}

static void review_rows(void *context, uint32_t begin, uint32_t end, uint32_t worker)
{
    (void)worker;
    const berths *all = context;
    for (uint32_t row = begin; row < end; row++) {
        uint32_t slot = all->crowd->orders[row].slot;
        if (is_due(all, slot, 1) && all->items[slot].next.room > NARROWEST_BEND &&
            row_travels(all->crowd, row))
            review(all, row, &all->items[slot]);
    }
}

void berths_update(berths *all, double dt)
{
    const double period = 4294967296.0;
    double turns = all->run->time / REVIEW_PERIOD;
    all->clock = (uint32_t)((turns - floor(turns)) * period);
    all->tick = (uint32_t)(dt / REVIEW_PERIOD * period);
    if (all->items)
        parallel_for(&all->run->crew, all->crowd->rows, ROWS_PER_JOB, review_rows, all);
}

void berths_save(const berths *all, writer *out)
{
    uint32_t count = 0;
    for (uint32_t slot = 0; slot < all->capacity; slot++)
        count += all->items[slot].next.hand != 0;
    write_u32(out, count);
    for (uint32_t slot = 0; slot < all->capacity; slot++) {
        const berth *mine = &all->items[slot];
        if (mine->next.hand == 0)
            continue;
        write_u32(out, slot);
        write_vec2(out, mine->next.corner);
        write_u32(out, mine->next.hand > 0);
        write_float(out, mine->next.room);
        write_float(out, mine->distance);
        write_float(out, mine->beyond);
    }
}

bool berths_load(berths *all, reader *in)
{
    uint32_t count = read_count(in, 36);
    if (count && !RESERVE(&all->run->memory, all->items, all->capacity, all->crowd->slot_capacity))
        return false;
    for (uint32_t least = 0; count > 0; count--) {
        uint32_t slot = read_slot(in, &all->crowd->slots);
        if (!read_check(in, slot >= least))
            break;
        least = slot + 1;
        berth *mine = &all->items[slot];
        mine->next.corner = read_vec2(in, 4 * WORLD_REACH);
        mine->next.hand = read_below(in, 2) ? 1 : -1;
        mine->next.room = read_float(in, 0, (float)WIDEST_BEND);
        mine->distance = read_float(in, 0, (float)WIDEST_BEND);
        mine->beyond = read_float(in, 0, (float)FORESIGHT);
    }
    return true;
}
