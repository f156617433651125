/* Allocation through an lks_allocator, and growable arrays. */
#ifndef LKS_BASE_MEMORY_H
#define LKS_BASE_MEMORY_H

#include <lockstep/base.h>

/* All of these return NULL when out of memory. */
void *lks_allocate(const lks_allocator *allocator, size_t byte_count);
void *lks_allocate_zeroed(const lks_allocator *allocator, size_t count, size_t item_size);
char *lks_copy_string(const lks_allocator *allocator, const char *bytes, size_t byte_count);
void lks_free(const lks_allocator *allocator, void *block);

#define LKS_NEW(allocator, type) ((type *)lks_allocate_zeroed((allocator), 1, sizeof(type)))

/* Prefetch memory that is about to be read. In a large document most of an edit's time goes to
 * cache misses, and this lets them overlap. Any address is allowed, NULL too. */
static inline void lks_prefetch(const void *start, size_t byte_count)
{
    const size_t cache_line_bytes = 64;
    /* Uses integer arithmetic, and does not branch on `start`, whose own load may still be
     * pending. */
    uintptr_t address = (uintptr_t)start;
    for (size_t offset = 0; offset < byte_count; offset += cache_line_bytes)
        __builtin_prefetch(
            (const void *)(address + offset)); /* NOLINT(performance-no-int-to-ptr) */
    __builtin_prefetch(
        (const void *)(address + byte_count - 1)); /* NOLINT(performance-no-int-to-ptr) */
}

/* A zeroed vector is empty. The macros evaluate `vector` more than once. */
#define LKS_VECTOR(type)                                                                           \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Returns the larger block, or `items` itself, with `capacity` unchanged, when out of memory. */
void *lks_grow(const lks_allocator *allocator, void *items, size_t *capacity, size_t needed,
               size_t item_size);

/* False when out of memory. */
#define LKS_RESERVE(allocator, vector, extra)                                                      \
    ((vector)->capacity - (vector)->count >= (extra) ||                                            \
     ((vector)->items = lks_grow((allocator), (vector)->items, &(vector)->capacity,                \
                                 (vector)->count + (extra), sizeof *(vector)->items),              \
      (vector)->capacity - (vector)->count >= (extra)))

/* Gives an lks_status. */
#define LKS_PUSH(allocator, vector, item)                                                          \
    (LKS_RESERVE(allocator, vector, 1)                                                             \
         ? ((vector)->items[(vector)->count] = (item), (vector)->count++, LKS_OK)                  \
         : LKS_ERROR_MEMORY)

#endif
