#include "support/ledger.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
    PREFIX = sizeof(size_t) + 1
};

static void *allocate(size_t size, void *context)
{
    ledger *book = context;
    bool too_much = book->most_bytes && size > book->most_bytes - book->bytes;
    unsigned char *block =
        ++book->requests == book->failing || too_much ? NULL : malloc(PREFIX + size);
    if (!block) {
        book->refusals++;
        return NULL;
    }
    memcpy(block, &size, sizeof size);
    book->blocks++;
    book->bytes += size;
    return memset(block + PREFIX, 0xa5, size);
}

static void release(void *given, void *context)
{
    ledger *book = context;
    unsigned char *block = (unsigned char *)given - PREFIX;
    size_t size;
    memcpy(&size, block, sizeof size);
    book->blocks--;
    book->bytes -= size;
    free(block);
}

crowd_world_def ledger_world_def(ledger *book)
{
    crowd_world_def def;
    crowd_world_def_init(&def, sizeof def);
    def.allocate = allocate;
    def.release = release;
    def.allocator_context = book;
    return def;
}
