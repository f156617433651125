/* The stream's own copy of the tree, like a virtual DOM. It is needed because the document frees
 * the nodes that it removes, while the renderer still has them.
 *
 * Every node has two states: `was` is what the renderer has, and `now` is the result of the
 * mutations so far. They differ only during a cycle, and only in the nodes that it has touched. The
 * patches are the difference; a cycle that fails is rolled back by copying `was` over `now`. */
#ifndef LKS_PATCH_SHADOW_H
#define LKS_PATCH_SHADOW_H

#include <lockstep/patches.h>

#include "base/map.h"
#include "base/memory.h"
#include "base/status.h"

typedef struct lks_shadow lks_shadow;

typedef struct lks_shadow_state {
    lks_patch_id id;  /* 0 until the renderer knows the node. */
    bool is_alive;    /* In the document. */
    bool is_detached; /* The root of a subtree in the cache of detached ones. */
    lks_shadow *parent;
    lks_shadow *previous;
    lks_shadow *next;
    lks_shadow *first_child;
    lks_prop *props; /* Each name starts a block that holds its value too. */
    size_t prop_count;
} lks_shadow_state;

/* Zero in a node that the cycle has not touched. */
typedef struct lks_shadow_notes {
    bool is_touched;
    bool is_new;
    bool is_altered; /* In a removed node, this counts its descendants. */
    bool has_other_children;
    bool has_emitted_props; /* Patches for its props have been emitted. */
    size_t prop_capacity;   /* 0 while the two states share their props. */
    size_t touched_child_count;
    lks_shadow *touched_child; /* Any of them. */
    size_t fresh_place;        /* Among the siblings that are being compared. */
} lks_shadow_notes;

struct lks_shadow {
    lks_map_entry entry;
    lks_node_id node;
    lks_node_kind kind;
    lks_shadow_state was;
    lks_shadow_state now;
    lks_shadow_notes notes;
    uint64_t key; /* Worked out in the cycle `key_cycle`. */
    uint64_t key_cycle;
    char type[];
};

typedef LKS_VECTOR(lks_shadow *) lks_shadows;
typedef LKS_VECTOR(void *) lks_blocks;

typedef struct lks_shadow_tree {
    const lks_allocator *allocator;
    lks_map nodes; /* By their ids in the document. */
    lks_shadow *top;
    uint64_t cycle; /* Counts attempts. */
    lks_shadows touched;
    lks_blocks allocated; /* Freed if the cycle fails. */
    lks_blocks discarded; /* Freed if it succeeds. */
} lks_shadow_tree;

/* shadow.c */

/* Call it before changing a node's `now` or `notes`. */
lks_status lks_shadow_touch(lks_shadow_tree *tree, lks_shadow *node);

/* Allocate and free as part of the cycle: both are undone if it is rolled back. */
void *lks_shadow_allocate(lks_shadow_tree *tree, size_t byte_count);
lks_status lks_shadow_discard(lks_shadow_tree *tree, const void *block);

/* NULL for a dead node. */
lks_shadow *lks_shadow_find(const lks_shadow_tree *tree, lks_node_id node);

/* The count of props if there is no such prop. The search starts at `likely`. */
size_t lks_shadow_find_prop(const lks_shadow_state *state, const char *name, size_t likely);

/* Each ends a cycle. Committing frees the removed subtrees that are not in the cache. */
void lks_shadow_commit(lks_shadow_tree *tree);
void lks_shadow_roll_back(lks_shadow_tree *tree);

void lks_shadow_free_subtree(lks_shadow_tree *tree, lks_shadow *root);
void lks_shadow_free_blocks(const lks_allocator *allocator, lks_blocks *blocks);

/* mutations.c */

lks_status lks_shadow_load(lks_shadow_tree *tree, const lks_document *document);

/* With LKS_ERROR_ARGUMENT, `problem` says why the mutation does not fit. */
lks_status lks_shadow_apply(lks_shadow_tree *tree, const lks_mutation *mutation,
                            const char **problem);

/* keys.c */

/* Whether it is whitespace-only text in both states. Such nodes have no identity and are
 * interchangeable. */
bool lks_shadow_is_whitespace(const lks_shadow *node);

/* What a node is recognized by when the document has given it a new id: its name and its `id`,
 * `x:Name` or `x:Key`; or without those, all that it holds. */
uint64_t lks_shadow_key(const lks_shadow_tree *tree, lks_shadow *node);

#endif
