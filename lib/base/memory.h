/* Allocation through the host's allocator. Every call can fail, and then changes nothing. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* All zeros means malloc and free. */
typedef struct allocator {
    void *(*allocate)(size_t size, void *context);
    void (*release)(void *block, void *context);
    void *context;
} allocator;

/* Zeroed and aligned to a cache line. NULL only on failure, even for a count of zero. */
void *memory_allocate(const allocator *memory, size_t count, size_t size);

/* Accepts NULL. */
void memory_release(const allocator *memory, void *block);

/* Moves the array whose address is `pointer` to one of `new_count` items, zeroing the new ones. */
bool memory_resize(const allocator *memory, void *pointer, size_t count, size_t new_count,
                   size_t size);

/* The capacity to grow to: doubles while small, then an eighth more, so big worlds waste little. */
uint32_t memory_grown(uint32_t capacity, uint32_t needed);

/* Makes room for `needed` items in the array whose address is `pointer`, keeping its content. */
bool memory_reserve(const allocator *memory, void *pointer, uint32_t *capacity, size_t needed,
                    size_t size);

#define RESERVE(memory, items, capacity, needed)                                                   \
    memory_reserve(memory, &(items), &(capacity), needed, sizeof *(items))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
