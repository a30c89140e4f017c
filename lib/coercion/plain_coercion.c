#include "coercion/plain_coercion.h"

#include "coercion/awareness.h"
#include "coercion/creep.h"
#include "coercion/environment.h"
#include "coercion/headway.h"
#include "coercion/steering.h"

/* s. To headway and right of way, the substep only sets the least range of sight. */
#define USUAL_SUBSTEP 0.1F

/* for (rounds_start(&r, ...); rounds_next(&r);) use(r.me, r.around); return rounds_end(&r); */
typedef struct rounds {
    const allocator *memory;
    plain_crowd crowd;
    bool created;
    uint32_t next_row;
    manner how;

    uint32_t person; /* whose round it is; the rest is what they perceive */
    walker me;
    throng others;
    nearest found;
    wall_list walls;
    surroundings around;
} rounds;

static void rounds_start(rounds *r, const plain_scene *scene, const walking *rules, float dt,
                         const allocator *memory)
{
    r->memory = memory;
    r->created = plain_crowd_create(&r->crowd, memory, scene);
    r->next_row = 0;
    adopt_manner(&r->how, rules, 1, ints_of(0));
    r->how.dt = dt;
}

static bool rounds_next(rounds *r)
{
    if (!r->created || r->next_row == r->crowd.index.rows)
        return false;
    r->person = plain_crowd_person(&r->crowd, r->next_row);
    plain_crowd_load(&r->crowd, r->next_row++, &r->others, &r->me);
    r->around.neighbour_count = r->around.wall_count = 0;
    return true;
}

static bool rounds_end(rounds *r)
{
    plain_crowd_release(&r->crowd, r->memory);
    return r->created;
}

static void perceive(rounds *r, lanes range)
{
    notice_surroundings(&r->how, &r->crowd.ground, &r->others, &r->me, range, &r->found, &r->walls,
                        &r->around);
    join_walls(&r->me, range, &r->walls, over(MANNER(&r->how, time_gap), 0), &r->around);
    for (int k = 0; k < r->around.neighbour_count; k++) {
        neighbour *other = &r->around.neighbours[k];
        other->share = share_of_avoiding(&r->me, other);
        other->alignment = alignment_with(&r->me, other);
    }
}

static vec2 vec2_of(lanes2 a)
{
    return (vec2){a.x, a.y};
}

bool plain_stride(const plain_scene *scene, const walking *rules, const allocator *memory,
                  stride_result *results)
{
    rounds r;
    for (rounds_start(&r, scene, rules, USUAL_SUBSTEP, memory); rounds_next(&r);) {
        perceive(&r, range_of_walls(&r.how, &r.me));
        lanes2 direction = steered(&r.how, &r.me, &r.around, no_lanes());
        results[r.person] = (stride_result){
            vec2_of(direction), headway_along(&r.how, &r.me, &r.around, direction).speed};
    }
    return rounds_end(&r);
}

static right_of_way_result settle_right_of_way(const rounds *r)
{
    right_of_way_result result = {0};
    pressure felt = no_pressure();
    for (int k = 0; k < r->around.neighbour_count; k++) {
        const neighbour *other = &r->around.neighbours[k];
        lane_mask near = at_close_quarters(&r->how, &r->me, other);
        if (any(near))
            result.limits[result.limit_count++] =
                (approach_limit){plain_crowd_person(&r->crowd, (uint32_t)other->row),
                                 vec2_of(other->normal), closing_limit(&r->me, other, near, &felt)};
    }
    result.yielding = any(felt.yielding);
    result.aside = vec2_of(felt.aside);
    result.borrowed_rank = felt.rank;
    result.push = vec2_of(felt.direction);
    return result;
}

bool plain_right_of_way(const plain_scene *scene, const walking *rules, const allocator *memory,
                        right_of_way_result *results)
{
    rounds r;
    for (rounds_start(&r, scene, rules, USUAL_SUBSTEP, memory); rounds_next(&r);) {
        perceive(&r, range_of_walls(&r.how, &r.me));
        results[r.person] = settle_right_of_way(&r);
    }
    return rounds_end(&r);
}

bool plain_guard(const plain_scene *scene, float dt, const allocator *memory, plain_motion *motions)
{
    rounds r;
    for (rounds_start(&r, scene, &(walking){.contact_guard = 1}, dt, memory); rounds_next(&r);) {
        perceive(&r, range_of_walls(&r.how, &r.me));
        hinterland rest = {&r.others, &r.found, &r.walls};
        motion intended = {r.me.velocity, motions[r.person].turn};
        motion safe = guarded_without_creep(&r.how, &r.me, &r.around, &rest, intended);
        motions[r.person] = (plain_motion){vec2_of(safe.velocity), safe.turn};
    }
    return rounds_end(&r);
}

bool plain_wall_repulsion(const plain_scene *scene, const environment_settings *rules,
                          const allocator *memory, vec2 *velocities)
{
    rounds r;
    for (rounds_start(&r, scene, &(walking){0}, USUAL_SUBSTEP, memory); rounds_next(&r);) {
        /* The mirror image is at least twice the gap away. */
        if (!any(has(r.me.signs, SIGN_DRIVEN)))
            perceive(&r, at_least(0.5F * rules->repulsion_range, LEAST_WALL_RANGE));
        coercion felt = {0};
        feel_walls(rules, &r.me, &r.around, all_of(1), &felt);
        velocities[r.person] = vec2_of(coerced(&felt, r.me.velocity, rules->coercion_time));
    }
    return rounds_end(&r);
}
