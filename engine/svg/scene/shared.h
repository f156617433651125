/* Immutable, reference-counted blocks. Parsed values and the drawings made from them share these,
 * so a frame in flight keeps what it needs while the scene moves on. Counts are only ever touched
 * on the scene's thread. */
#ifndef LKS_SVG_SCENE_SHARED_H
#define LKS_SVG_SCENE_SHARED_H

#include <lockstep/base.h>

/* Zeroed, with one reference; NULL when out of memory. `finalize`, which may be NULL, releases what
 * the block refers to. */
void *lks_shared_create(const lks_allocator *allocator, size_t byte_count,
                        void (*finalize)(void *block));

/* Followed by a zero byte, so that a copied string is terminated. */
void *lks_shared_copy(const lks_allocator *allocator, const void *bytes, size_t byte_count);

/* These three accept NULL. */
void *lks_retain(const void *block);
void lks_release(const void *block);
size_t lks_shared_size(const void *block);

/* Extend `hash` with the bytes of a block that holds no pointers. */
uint64_t lks_shared_hash(uint64_t hash, const void *block);

#endif
