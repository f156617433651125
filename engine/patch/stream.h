/* A cycle has three stages: the mutations are applied to the shadow tree (mutations.c), its two
 * states are diffed into patches (diff.c), and only then is anything committed (stream.c). */
#ifndef LKS_PATCH_STREAM_H
#define LKS_PATCH_STREAM_H

#include "patch/shadow.h"

typedef struct lks_patch_list {
    LKS_VECTOR(lks_patch) patches;
    lks_blocks names; /* Of removed props, which no node holds any more. */
} lks_patch_list;

typedef struct lks_parked {
    uint64_t key;
    size_t node_count;
    lks_shadow *root; /* Its `is_detached` is cleared once it is reused or evicted. */
} lks_parked;

/* Detached subtrees, oldest first. */
typedef struct lks_parking {
    LKS_VECTOR(lks_parked) places;
    size_t committed_count;
    size_t most_places;
    bool has_changed;
} lks_parking;

struct lks_patch_stream {
    lks_shadow_tree tree;
    lks_parking parking;
    lks_patch_id last_id;
    lks_patch_list latest;
    lks_patch_list draft;
    LKS_VECTOR(lks_patch_id) removals; /* They go at the end of the draft. */
};

/* tell.c */
lks_status lks_patch_tell(lks_patch_stream *stream);

/* parking.c */

lks_status lks_parking_add(lks_patch_stream *stream, lks_shadow *root);

/* Take the most recently cached subtree with the key of `node`, or NULL. */
lks_status lks_parking_take(lks_patch_stream *stream, lks_shadow *node, lks_shadow **taken);

/* Add what is past the limits to the removals. */
lks_status lks_parking_evict(lks_patch_stream *stream);

/* Call these before the shadow tree's commit or rollback. */
void lks_parking_commit(lks_parking *parking);
void lks_parking_roll_back(lks_parking *parking);

#endif
