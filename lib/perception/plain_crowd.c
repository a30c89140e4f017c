#include "perception/plain_crowd.h"

static lanes2 lanes_of(vec2 a)
{
    return all_of2((float)a.x, (float)a.y);
}

static body body_of(const plain_person *who)
{
    int32_t signs = who->signs | (who->half_length > 0 ? SIGN_CAPSULE : 0);
    return (body){.x = ticks_of(who->position.x),
                  .y = ticks_of(who->position.y),
                  .velocity_x = (float)who->velocity.x,
                  .velocity_y = (float)who->velocity.y,
                  .radius = (float)who->radius,
                  .rank = who->rank,
                  .signs = with_heading(signs, lanes_of(who->heading)),
                  .layers = UINT32_MAX};
}

static bool index_people(plain_crowd *crowd, const allocator *memory, uint32_t count)
{
    crowd->bodies = memory_allocate(memory, count, sizeof *crowd->bodies);
    crowd->torsos = memory_allocate(memory, count, sizeof *crowd->torsos);
    if (!crowd->bodies || !crowd->torsos || !strips_reserve(&crowd->index, memory, count))
        return false;
    for (uint32_t i = 0; i < count; i++)
        crowd->bodies[i] = body_of(&crowd->people[i]);
    strips_sort(&crowd->index, &(jobs){0}, crowd->bodies, count);
    for (uint32_t row = 0; row < count; row++) {
        const plain_person *who = &crowd->people[plain_crowd_person(crowd, row)];
        crowd->bodies[row] = body_of(who);
        crowd->torsos[row] = (torso){.facing_x = (float)who->facing.x,
                                     .facing_y = (float)who->facing.y,
                                     .half_length = (float)who->half_length};
        crowd->widest = lanes_max(crowd->widest, (float)who->radius);
    }
    return true;
}

static bool index_walls(site *ground, const allocator *memory, const segment *walls, uint32_t count)
{
    if (!count)
        return true;
    shape all;
    if (!site_reserve(ground, memory, 1, shape_walls_needed(walls, count)) ||
        !shape_create(&all, memory, SHAPE_LINE, walls, count, 0))
        return false;
    site_add(ground, &all);
    site_index(ground);
    return true;
}

bool plain_crowd_create(plain_crowd *crowd, const allocator *memory, const plain_scene *scene)
{
    *crowd = (plain_crowd){.people = scene->people};
    return index_people(crowd, memory, scene->person_count) &&
           index_walls(&crowd->ground, memory, scene->walls, scene->wall_count);
}

void plain_crowd_release(plain_crowd *crowd, const allocator *memory)
{
    memory_release(memory, crowd->bodies);
    memory_release(memory, crowd->torsos);
    strips_release(&crowd->index, memory);
    site_release(&crowd->ground, memory);
}

void plain_crowd_load(plain_crowd *crowd, uint32_t row, throng *others, walker *me)
{
    *others = (throng){.bodies = crowd->bodies,
                       .torsos = crowd->torsos,
                       .index = &crowd->index,
                       .widest = crowd->widest,
                       .motley = crowd->widest > LARGE_RADIUS,
                       .entry = strips_entry_of(&crowd->index, row),
                       .block = {row, row + 1},
                       .bookmarks = crowd->bookmarks};
    const plain_person *who = &crowd->people[plain_crowd_person(crowd, row)];
    const body *b = &crowd->bodies[row];
    *me = (walker){.row = (int32_t)row,
                   .x = b->x,
                   .y = b->y,
                   .rest = lanes_of(vec2_sub(who->position, body_position(b))),
                   .velocity = lanes_of(who->velocity),
                   .facing = lanes_of(who->facing),
                   .radius = b->radius,
                   .half_length = (float)who->half_length,
                   .rank = b->rank,
                   .signs = b->signs,
                   .layers = (int32_t)b->layers,
                   .heading = lanes_of(who->heading),
                   .speed = (float)who->speed,
                   .top_speed = (float)greater(who->speed, vec2_length(who->velocity)),
                   .aim_distance = (float)who->way_left,
                   .way_left = (float)who->way_left};
}
