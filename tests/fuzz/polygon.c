/* Rings are refused exactly when they are bad. Good ones bound what a count of crossings says. */
#include "fuzz.h"
#include "geometry/segment.h"

typedef struct edges {
    segment items[MOST_POINTS];
    uint32_t count;
    bool exact; /* all points are on the lattice, so the tests below have no rounding */
} edges;

static bool on_lattice(double coordinate)
{
    return fabs(coordinate) <= 1000 && coordinate * 8 == floor(coordinate * 8);
}

static edges edges_of(const crowd_polygon *given)
{
    edges all = {.exact = true};
    for (uint32_t ring = 0; all.count < given->point_count; ring++) {
        uint32_t size = given->ring_sizes ? given->ring_sizes[ring] : given->point_count;
        const crowd_vec2 *points = given->points + all.count;
        for (uint32_t i = 0; i < size; i++, all.count++) {
            crowd_vec2 next = points[(i + 1) % size];
            all.items[all.count] = (segment){{points[i].x, points[i].y}, {next.x, next.y}};
            all.exact &= on_lattice(next.x) && on_lattice(next.y);
        }
    }
    return all;
}

static void judge_verdict(const crowd_polygon *given, const edges *all, crowd_status status)
{
    bool crosses = false;
    uint32_t touches = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        for (uint32_t k = 0; k < all->count; k++) {
            crosses |= segments_cross(all->items[i], all->items[k]);
            touches += segment_distance(all->items[k], all->items[i].a) < 1e-9;
        }
    }
    bool short_ring = false;
    for (uint32_t ring = 0; given->ring_sizes && ring < given->ring_count; ring++)
        short_ring |= given->ring_sizes[ring] < 3;
    /* In plain rings each corner lies on its own two edges and no other. */
    if (!crosses && !short_ring && touches == 2 * all->count)
        REQUIRE(status == CROWD_OK);
    else if (short_ring || (crosses && touches == 2 * all->count))
        REQUIRE(status == CROWD_ERROR_GEOMETRY);
}

static void judge_inside(crowd_world *world, const edges *all, bool solid, crowd_vec2 point)
{
    vec2 probe = {point.x, point.y};
    bool inside = false;
    for (const segment *edge = all->items; edge < all->items + all->count; edge++) {
        if (segment_distance(*edge, probe) < 1e-6)
            return;
        if ((edge->a.y > probe.y) != (edge->b.y > probe.y))
            inside ^= probe.x < edge->a.x + (probe.y - edge->a.y) * (edge->b.x - edge->a.x) /
                                                (edge->b.y - edge->a.y);
    }
    crowd_bool walkable;
    REQUIRE(crowd_world_is_walkable(world, point, 0, &walkable) == CROWD_OK);
    REQUIRE(walkable == (inside != solid));
}

static void walk_about(crowd_world *world, choices *from)
{
    outline storage;
    crowd_exit exit = 0;
    crowd_exit_def way_out;
    crowd_exit_def_init(&way_out, sizeof way_out);
    way_out.area = choose_polygon(from, &storage);
    crowd_exit_create(world, &way_out, &exit);
    for (unsigned left = choose(from, 4); left > 0; left--) {
        crowd_agent_def def;
        crowd_agent_def_init(&def, sizeof def);
        def.position = choose_point(from);
        def.goal = choose_point(from);
        def.navigation = (crowd_navigation)choose(from, CROWD_NAVIGATION_ROADMAP + 1);
        def.intent = exit && left % 2 ? CROWD_INTENT_EXITS : CROWD_INTENT_GOAL;
        def.exits = &exit;
        def.exit_count = 1;
        def.speed = 5;
        crowd_agent_create(world, &def, NULL);
    }
    for (int i = 0; i < 6; i++)
        step_checked(world, 0.1);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    choices from = {bytes, bytes + size};
    ledger book = {.most_bytes = MOST_MEMORY};
    crowd_world_def world_def = ledger_world_def(&book);
    crowd_world *world;
    REQUIRE(crowd_world_create(&world_def, &world) == CROWD_OK);
    outline storage;
    crowd_obstacle_def def;
    crowd_obstacle_def_init(&def, sizeof def);
    def.kind = (crowd_obstacle_kind)choose(&from, CROWD_OBSTACLE_BOUNDARY + 1);
    def.outline = choose_polygon(&from, &storage);
    crowd_status status = crowd_obstacle_create(world, &def, NULL);
    edges all = edges_of(&def.outline);
    if (all.exact)
        judge_verdict(&def.outline, &all, status);
    for (int i = 0; all.exact && status == CROWD_OK && i < 17 * 17; i++) {
        int row = i / 17;
        crowd_vec2 point = {i % 17 * 0.5 - 4, row * 0.5 - 4};
        judge_inside(world, &all, def.kind == CROWD_OBSTACLE_POLYGON, point);
    }
    if (status == CROWD_OK)
        walk_about(world, &from);
    uint64_t hash = hash_of(world);
    reload(&world, &world_def);
    REQUIRE(hash_of(world) == hash);
    crowd_world_destroy(world);
    REQUIRE(book.blocks == 0);
    return 0;
}
