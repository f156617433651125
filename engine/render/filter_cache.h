/* Filtered pictures from earlier frames of one canvas. A damaged tile often lies under a blur that
 * has not changed, and running that again is most of what painting the tile would cost.
 *
 * A frame's painter reads and adds to it, on any thread. Drawings are retained and released only by
 * the other calls, which the canvas makes between frames. */
#ifndef LKS_RENDER_FILTER_CACHE_H
#define LKS_RENDER_FILTER_CACHE_H

#include "render/paint.h"

typedef struct lks_cached_filter {
    uint64_t key;
    const lks_drawing *group; /* NULL where the key is a hash. */
    bool is_retained;
    unsigned idle_frames;
    lks_offscreen picture;
} lks_cached_filter;

/* Zero it and set the allocator. */
struct lks_filter_cache {
    const lks_allocator *allocator;
    /* A canvas that is painted by damage keys the cache by a drawing's address, so that a bug in
     * the hashes cannot affect both it and the canvas that is its oracle. */
    bool is_keyed_by_hash;
    lks_matrix to_device;
    LKS_VECTOR(lks_cached_filter) entries;
    size_t pixel_count;
};

void lks_filter_cache_free(lks_filter_cache *cache);
void lks_filter_cache_begin_frame(lks_filter_cache *cache, lks_matrix to_device,
                                  bool is_keyed_by_hash);

/* While the frame's drawing is still alive. */
void lks_filter_cache_end_frame(lks_filter_cache *cache);

/* NULL if it has none. Valid until the next addition. */
const lks_offscreen *lks_filter_cache_find(lks_filter_cache *cache, const lks_drawing *group);

/* True if it took the picture's pixels. It does not when it is full. */
bool lks_filter_cache_add(lks_filter_cache *cache, const lks_drawing *group,
                          const lks_offscreen *picture);

#endif
