/*
 * Any sequence of calls, on two worlds. One has allocations fail, and is now and then restored from
 * a snapshot with another instruction set. The other gets only the calls that succeeded. Their
 * states must never differ.
 */
#include "calls.h"

#include <string.h>

enum {
    MOST_CALLS = 64,
    FAILURES_FROM = 200, /* values of the byte before each call */
    RELOADS_FROM = 240
};

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    choices from = {bytes, bytes + size};
    ledger book = {.most_bytes = MOST_MEMORY};
    ledger calm_book = {0};
    crowd_world_def def = ledger_world_def(&book);
    crowd_world_def calm_def = ledger_world_def(&calm_book);
    def.identity = 1;
    calm_def.identity = 0x9e3779b97f4a7c15U;
    host troubled = {0};
    host calm = {0};
    REQUIRE(crowd_world_create(&def, &troubled.world) == CROWD_OK);
    REQUIRE(crowd_world_create(&calm_def, &calm.world) == CROWD_OK);
    for (int i = 0; i < MOST_CALLS && from.next < from.end; i++) {
        unsigned trouble = choose(&from, 256);
        if (trouble >= RELOADS_FROM) {
            def.instruction_set = (crowd_instruction_set)trouble % CROWD_INSTRUCTION_SET_NEON;
            if (!crowd_world_def_error(&def))
                reload(&troubled.world, &def);
        } else if (trouble >= FAILURES_FROM) {
            book.failing = book.requests + 1 + trouble - FAILURES_FROM;
        }
        choices same = from;
        crowd_status status = make_call(&troubled, &from);
        book.failing = 0;
        if (status == CROWD_OK)
            REQUIRE(make_call(&calm, &same) == CROWD_OK);
        else
            REQUIRE(strlen(crowd_world_error(troubled.world)) > 0);
        REQUIRE(hash_of(troubled.world) == hash_of(calm.world));
    }
    crowd_world_destroy(troubled.world);
    crowd_world_destroy(calm.world);
    REQUIRE(book.blocks == 0 && calm_book.blocks == 0);
    return 0;
}
