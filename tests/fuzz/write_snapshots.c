/*
 * write_snapshots FIXTURE FOLDER
 *
 * Writes the tour at its fullest to FIXTURE, and some smaller snapshots for the fuzzer to FOLDER.
 */
#include "base/stream.h"
#include "support/concourse.h"
#include "support/saving.h"
#include "support/tour.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_to(const char *path, saved snapshot)
{
    FILE *file = fopen(path, "wb");
    REQUIRE(file && fwrite(snapshot.bytes, snapshot.size, 1, file) == 1 && fclose(file) == 0);
    free(snapshot.bytes);
}

/* Their names would be most of a small snapshot, and take most of the fuzzer's mutations. */
static saved without_parameters(saved snapshot)
{
    reader in = {.bytes = snapshot.bytes, .size = snapshot.size, .offset = 24};
    while (memcmp(read_bytes(&in, 12), "PARM", 4) != 0)
        read_bytes(&in, read_u64(&in));
    writer out = {.bytes = snapshot.bytes, .capacity = snapshot.size, .size = in.offset};
    read_bytes(&in, read_u64(&in));
    write_u64(&out, sizeof(uint32_t));
    write_u32(&out, 0);
    memmove(snapshot.bytes + out.size, snapshot.bytes + in.offset, in.size - in.offset);
    snapshot.size -= in.offset - out.size;
    seal(snapshot);
    return snapshot;
}

static bool write_at_height(tour *t, crowd_status status, const char *call)
{
    (void)status;
    (void)call;
    if (t->at_height)
        write_to(t->context, save(t->world));
    return false;
}

int main(int argc, char **argv)
{
    REQUIRE(argc == 3);
    tour t = tour_plain();
    t.guide = write_at_height;
    t.context = argv[1];
    tour_run(&t);
    for (crowd_navigation navigation = CROWD_NAVIGATION_DIRECT;
         navigation <= CROWD_NAVIGATION_ROADMAP; navigation++) {
        crowd_world *world = concourse_create(&t.def, 2, EVERY_KIND, navigation);
        crowd_world_set_parameter(world, "field.spacing", 0.5);
        concourse_run(world, 25);
        char path[4096];
        snprintf(path, sizeof path, "%s/concourse_%d", argv[2], (int)navigation);
        write_to(path, without_parameters(save(world)));
        crowd_world_destroy(world);
    }
    return 0;
}
