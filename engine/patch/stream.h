/* A cycle has three stages: the mutations are applied to the shadow tree (mutations.c), its two
 * states are diffed into patches (diff.c), and only then is anything committed (stream.c). */
#ifndef LKS_PATCH_STREAM_H
#define LKS_PATCH_STREAM_H

#include "patch/shadow.h"

typedef struct lks_patch_list {
    LKS_VECTOR(lks_patch) patches;
    lks_blocks names; /* Of removed props, which no node holds any more. */
} lks_patch_list;

typedef struct lks_detached_subtree {
    uint64_t key;
    size_t node_count;
    lks_shadow *root; /* Its `is_detached` is cleared once it is reused or evicted. */
} lks_detached_subtree;

/* Detached subtrees, oldest first. */
typedef struct lks_detached_cache {
    LKS_VECTOR(lks_detached_subtree) entries;
    size_t committed_count;
    size_t most_entries;
    bool has_changed;
} lks_detached_cache;

struct lks_patch_stream {
    lks_shadow_tree tree;
    lks_detached_cache cache;
    lks_patch_id last_id;
    lks_patch_list latest;
    lks_patch_list draft;
    LKS_VECTOR(lks_patch_id) removals; /* They go at the end of the draft. */
};

/* diff.c */
lks_status lks_patch_diff(lks_patch_stream *stream);

/* detached_cache.c */

lks_status lks_detached_cache_add(lks_patch_stream *stream, lks_shadow *root);

/* Take the most recently cached subtree with the key of `node`, or NULL. */
lks_status lks_detached_cache_take(lks_patch_stream *stream, lks_shadow *node, lks_shadow **taken);

/* Add what is past the limits to the removals. */
lks_status lks_detached_cache_evict(lks_patch_stream *stream);

/* Call these before the shadow tree's commit or rollback. */
void lks_detached_cache_commit(lks_detached_cache *cache);
void lks_detached_cache_roll_back(lks_detached_cache *cache);

#endif
