/* The guarantees as oracles. They bind only a world that is in order before the step. */
#include "base/maths.h"
#include "fuzz.h"
#include "world/world.h"

#define OVERLAP 0.001
#define IN_ORDER 0.0002

enum {
    MOST_WATCHED = 64
};

typedef struct figure {
    crowd_agent handle;
    crowd_agent_def def;
    segment spine;
    double radius;
} figure;

typedef struct group {
    figure members[MOST_WATCHED];
    size_t count;
} group;

static vec2 local(const crowd_world *world, crowd_vec2 point)
{
    return vec2_sub((vec2){point.x, point.y}, world->origin);
}

/* False if there are too many to look at. */
static bool look_at(const crowd_world *world, group *all)
{
    REQUIRE(crowd_world_get_agent_count(world, &all->count) == CROWD_OK);
    if (all->count > MOST_WATCHED)
        return false;
    REQUIRE(crowd_agents_get_handles(world, NULL, all->count, &all->members->handle,
                                     sizeof(figure)) == CROWD_OK);
    for (figure *one = all->members; one < all->members + all->count; one++) {
        const crowd_agent_def *def = &one->def;
        REQUIRE(crowd_agent_get_def(world, one->handle, &one->def, sizeof *def) == CROWD_OK);
        REQUIRE(isfinite(def->position.x + def->position.y + def->velocity.x + def->velocity.y +
                         def->facing));
        vec2 centre = local(world, def->position);
        vec2 arm =
            vec2_scale(vec2_left(maths_direction(def->facing)), (def->shoulders - def->chest) / 2);
        one->spine = (segment){vec2_sub(centre, arm), vec2_add(centre, arm)};
        one->radius = def->radius + def->chest / 2;
    }
    return true;
}

/* Against every wall in turn, with no help from the index. */
static double wall_clearance(const site *ground, segment path)
{
    double least = INFINITY;
    for (uint32_t slot = 0; slot < ground->slots.count; slot++) {
        const shape *s = &ground->shapes[slot];
        for (uint32_t i = 0; s->enabled && s->kind != SHAPE_BODY && i < s->wall_count; i++)
            least = lesser(least, segments_distance(path, s->walls[i].line) - s->radius);
    }
    return least;
}

/* Without its model's contact guard a body is kept off walls alone. */
static bool minds(const crowd_world *world, const figure *one, const figure *other)
{
    return (one->def.mask & other->def.layers) &&
           world->settings.models.walking[one->def.model].contact_guard > 0;
}

static double deepest_overlap(const crowd_world *world, const group *all)
{
    double deepest = 0;
    for (const figure *a = all->members; a < all->members + all->count; a++) {
        deepest = greater(deepest, a->radius - wall_clearance(&world->ground.site, a->spine));
        for (const figure *b = all->members; b < a; b++)
            if (minds(world, a, b) && minds(world, b, a))
                deepest =
                    greater(deepest, a->radius + b->radius - segments_distance(a->spine, b->spine));
    }
    return deepest;
}

/* Nobody is driven, or will be, and the host has pushed nobody into anything. */
static bool is_in_order(crowd_world *world, const group *all)
{
    for (uint32_t slot = 0; slot < world->circulation.sources.slots.count; slot++)
        if (world->circulation.sources.items[slot].task.intent == CROWD_INTENT_DRIVEN)
            return false;
    for (const figure *one = all->members; one < all->members + all->count; one++) {
        crowd_bool walkable = false;
        crowd_world_is_walkable(world, one->def.position, 0, &walkable);
        if (!walkable || one->def.intent == CROWD_INTENT_DRIVEN)
            return false;
    }
    return deepest_overlap(world, all) < IN_ORDER;
}

static void require_no_crossing(const crowd_world *world, const group *before, const group *after)
{
    for (const figure *a = before->members; a < before->members + before->count; a++) {
        for (const figure *b = after->members; b < after->members + after->count; b++) {
            segment path = {local(world, a->def.position), local(world, b->def.position)};
            REQUIRE(a->handle != b->handle || wall_clearance(&world->ground.site, path) > 0);
        }
    }
}

static bool a_door_shut(const crowd_world *world)
{
    for (uint32_t i = 0; i < world->events.count; i++)
        if (world->events.items[i].type == CROWD_EVENT_DOOR_SHUT)
            return true;
    return false;
}

crowd_status step_checked(crowd_world *world, double dt)
{
    group before;
    group after;
    bool bound = look_at(world, &before) && is_in_order(world, &before);
    crowd_status status = crowd_world_step(world, dt);
    if (!look_at(world, &after) || status != CROWD_OK || !bound || a_door_shut(world))
        return status;
    REQUIRE(deepest_overlap(world, &after) <= OVERLAP);
    /* Over several substeps a straight line may cut a corner that the agent went round. */
    if (dt <= 0.1)
        require_no_crossing(world, &before, &after);
    return status;
}
