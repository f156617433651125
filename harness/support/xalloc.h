/* Memory that never runs out. A harness that cannot allocate has no verdict to give, so it says so
 * and exits. The engine under test is never given this allocator. */
#ifndef LKS_SUPPORT_XALLOC_H
#define LKS_SUPPORT_XALLOC_H

#include <stdlib.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/scan.h"
#include "base/span.h"

/* Its blocks are freed with free(). */
extern const lks_allocator lks_xallocator;

#define LKS_BUFFER ((lks_buffer){.allocator = &lks_xallocator})

#define LKS_ADD(vector, item)                                                                      \
    ((vector)->items = lks_xreserve((vector)->items, &(vector)->capacity, (vector)->count + 1,     \
                                    sizeof *(vector)->items),                                      \
     (vector)->items[(vector)->count] = (item), (void)(vector)->count++)

/* Make one vector hold the same items as another. */
#define LKS_ASSIGN(vector, other)                                                                  \
    ((vector)->items = lks_xreserve((vector)->items, &(vector)->capacity, (other)->count + 1,      \
                                    sizeof *(vector)->items),                                      \
     (vector)->count = (other)->count,                                                             \
     lks_copy_bytes((vector)->items, (other)->items, (other)->count * sizeof *(vector)->items))

/* Exits if `block` is NULL. */
void *lks_xnonnull(void *block) __attribute__((returns_nonnull));
void *lks_xcalloc(size_t count, size_t item_size) __attribute__((returns_nonnull));
__attribute__((returns_nonnull)) static inline void *lks_xreserve(void *items, size_t *capacity,
                                                                  size_t needed, size_t item_size)
{
    if (needed <= *capacity && items != NULL)
        return items;
    return lks_xnonnull(lks_grow(&lks_xallocator, items, capacity, needed, item_size));
}

/* NULL stays NULL. */
char *lks_xstrdup(const char *string);
char *lks_xstrdup_scan(lks_scan text) __attribute__((returns_nonnull));
char *lks_xformat(const char *format, ...) LKS_PRINTF(1) __attribute__((returns_nonnull));

/* NULL is the same only as NULL. */
bool lks_are_same_strings(const char *a, const char *b);

/* memcpy, but NULL is fine when there is nothing to copy. */
void lks_copy_bytes(void *to, const void *from, size_t byte_count);

lks_scan lks_buffer_part(const lks_buffer *buffer, lks_span span);
void lks_buffer_add(lks_buffer *buffer, lks_scan text);
void lks_buffer_set(lks_buffer *buffer, lks_scan text);
bool lks_buffer_equals(const lks_buffer *a, const lks_buffer *b);

/* The smallest single edit that turns `old` into `fresh`; its bytes point into `fresh`. */
lks_edit lks_difference(lks_scan old, lks_scan fresh);

/* The same, widened to whole characters of UTF-8. */
lks_edit lks_character_difference(lks_scan old, lks_scan fresh);

/* Copy as much as fits, in whole characters. */
void lks_copy_text(char *to, size_t capacity, const char *text);
#define LKS_COPY_TEXT(array, text) lks_copy_text((array), sizeof(array), (text))

/* As lks_copy_text, with whatever could drive a terminal spelled out. */
void lks_copy_visible(char *to, size_t capacity, const char *text);

#endif
