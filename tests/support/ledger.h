/* A host's allocator that keeps count, and can be made to fail. */
#ifndef SUPPORT_LEDGER_H
#define SUPPORT_LEDGER_H

#include <crowd/world.h>

/* All zeros never fails. */
typedef struct ledger {
    size_t requests, refusals;
    size_t blocks, bytes; /* that are still held */
    size_t failing;       /* the number of the request to refuse, from 1 */
    size_t most_bytes;    /* unless zero, no more is held at once */
} ledger;

/* The default definition, with this allocator. Its blocks are dirty, and at odd addresses. */
crowd_world_def ledger_world_def(ledger *book);

#endif
