#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    CACHE_LINE = 64,
    SMALL_ARRAY = 4096,
    MOST_ITEMS = 1 << 30
};

void *memory_allocate(const allocator *memory, size_t count, size_t size)
{
    if (size && count > (SIZE_MAX - CACHE_LINE - 1) / size)
        return NULL;
    size_t bytes = count * size + CACHE_LINE + 1;
    unsigned char *raw =
        memory->allocate ? memory->allocate(bytes, memory->context) : calloc(1, bytes);
    if (!raw)
        return NULL;
    if (memory->allocate)
        memset(raw, 0, bytes);

    /* Aligning here lets a host pass any malloc. The byte before the block holds the padding. */
    size_t padding = CACHE_LINE - (uintptr_t)raw % CACHE_LINE;
    raw[padding - 1] = (unsigned char)padding;
    return raw + padding;
}

void memory_release(const allocator *memory, void *block)
{
    if (!block)
        return;
    unsigned char *raw = block;
    raw -= raw[-1];
    if (memory->release)
        memory->release(raw, memory->context);
    else
        free(raw);
}

bool memory_resize(const allocator *memory, void *pointer, size_t count, size_t new_count,
                   size_t size)
{
    void *resized = memory_allocate(memory, new_count, size);
    if (!resized)
        return false;
    void *old;
    memcpy(&old, pointer, sizeof old);
    if (old)
        memcpy(resized, old, (count < new_count ? count : new_count) * size);
    memory_release(memory, old);
    memcpy(pointer, &resized, sizeof resized);
    return true;
}

uint32_t memory_grown(uint32_t capacity, uint32_t needed)
{
    uint32_t grown = capacity < SMALL_ARRAY ? 2 * capacity + 8 : capacity + capacity / 8;
    return grown > needed ? grown : needed;
}

bool memory_reserve(const allocator *memory, void *pointer, uint32_t *capacity, size_t needed,
                    size_t size)
{
    if (needed <= *capacity)
        return true;
    if (needed > MOST_ITEMS)
        return false;
    uint32_t grown = memory_grown(*capacity, (uint32_t)needed);
    if (!memory_resize(memory, pointer, *capacity, grown, size))
        return false;
    *capacity = grown;
    return true;
}
