#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static void *resize(const lks_allocator *allocator, void *block, size_t byte_count)
{
    /* To an allocator, zero bytes means "free". */
    if (byte_count == 0)
        byte_count = 1;
    if (allocator == NULL)
        return realloc(block, byte_count);
    return allocator->resize(allocator->context, block, byte_count);
}

void *lks_allocate(const lks_allocator *allocator, size_t byte_count)
{
    return resize(allocator, NULL, byte_count);
}

void *lks_allocate_zeroed(const lks_allocator *allocator, size_t count, size_t item_size)
{
    size_t byte_count;
    if (__builtin_mul_overflow(count, item_size, &byte_count))
        return NULL;
    void *block = lks_allocate(allocator, byte_count);
    if (block != NULL)
        memset(block, 0, byte_count);
    return block;
}

char *lks_copy_string(const lks_allocator *allocator, const char *bytes, size_t byte_count)
{
    char *copy = lks_allocate(allocator, byte_count + 1);
    if (copy == NULL)
        return NULL;
    if (byte_count > 0)
        memcpy(copy, bytes, byte_count);
    copy[byte_count] = '\0';
    return copy;
}

void lks_free(const lks_allocator *allocator, void *block)
{
    if (allocator == NULL)
        free(block);
    else if (block != NULL)
        allocator->resize(allocator->context, block, 0);
}

void *lks_grow(const lks_allocator *allocator, void *items, size_t *capacity, size_t needed,
               size_t item_size)
{
    enum {
        SMALLEST_CAPACITY = 4
    };
    size_t larger = *capacity < SMALLEST_CAPACITY ? SMALLEST_CAPACITY : *capacity * 2;
    if (larger < needed)
        larger = needed;
    size_t byte_count;
    if (__builtin_mul_overflow(larger, item_size, &byte_count))
        return items;
    void *grown = resize(allocator, items, byte_count);
    if (grown == NULL)
        return items;
    *capacity = larger;
    return grown;
}
