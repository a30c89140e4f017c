#include "ground.h"

#include <check.h>

static const allocator memory = {0};

static uint32_t add(site *s, shape_kind kind, const segment *edges, uint32_t count, double radius)
{
    shape added;
    ck_assert(shape_create(&added, &memory, kind, edges, count, radius));
    ck_assert(site_reserve(s, &memory, 1, added.wall_count));
    uint32_t slot = site_add(s, &added);
    site_index(s);
    return slot;
}

uint32_t ground_add_line(site *s, segment line, double radius)
{
    return add(s, SHAPE_LINE, &line, 1, radius);
}

polygon ground_rectangle(box extent, vec2 turn)
{
    vec2 corners[] = {
        extent.low, {extent.high.x, extent.low.y}, extent.high, {extent.low.x, extent.high.y}};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        corners[i] = vec2_rotate(corners[i], turn);
    polygon outline;
    vec2 where;
    ck_assert_int_eq(polygon_create(&outline, &memory, corners, &(uint32_t){4}, 1, &where),
                     POLYGON_OK);
    return outline;
}

uint32_t ground_add_box(site *s, shape_kind kind, box extent, vec2 turn)
{
    polygon outline = ground_rectangle(extent, turn);
    uint32_t slot = add(s, kind, outline.edges, outline.edge_count, 0);
    polygon_release(&outline, &memory);
    return slot;
}
