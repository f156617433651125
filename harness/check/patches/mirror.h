/* A strict renderer: a tree that knows only what patches tell it, and refuses any patch that breaks
 * the protocol. docs/patch-stream.md has the rules. */
#ifndef LKS_CHECK_PATCHES_MIRROR_H
#define LKS_CHECK_PATCHES_MIRROR_H

#include <lockstep/patches.h>

#include "base/map.h"
#include "target/snapshot.h"

typedef struct lks_mirror_prop {
    char *name;
    char *value;
} lks_mirror_prop;

typedef enum lks_mirror_liveness {
    LKS_MIRROR_ALIVE,
    LKS_MIRROR_SWEPT, /* It went with an ancestor, and may still get a `remove` of its own. */
    LKS_MIRROR_REMOVED
} lks_mirror_liveness;

typedef struct lks_mirror_node lks_mirror_node;
struct lks_mirror_node {
    lks_map_entry entry;
    lks_patch_id id;
    lks_mirror_liveness liveness;
    lks_node_kind kind; /* What its type stands for in a document. */
    char *type;
    char *text;                        /* The prop "0", or NULL. */
    LKS_VECTOR(lks_mirror_prop) props; /* The others. */
    lks_mirror_node *parent;
    lks_mirror_node *previous;
    lks_mirror_node *next;
    lks_mirror_node *first_child;
    lks_mirror_node *last_child;

    uint64_t arrival;  /* The cycle in which it was last inserted, attached or detached. */
    size_t rank;       /* Its place before its parent's first move in this cycle. */
    size_t move_count; /* Of its children, in this cycle. */
    lks_node_id shown; /* The document's node that it was last found to show. */
};

typedef struct lks_mirror {
    lks_map nodes; /* The dead stay, so that their ids cannot come back. */

    /* Every live node is below one of these. */
    lks_mirror_node root;
    lks_mirror_node uninserted;
    lks_mirror_node detached;

    uint64_t cycle;
    LKS_VECTOR(lks_mirror_node *) reordered; /* The parents that have had a move in this cycle. */
} lks_mirror;

/* mirror.c */

lks_mirror *lks_mirror_create(void);
void lks_mirror_destroy(lks_mirror *mirror);

/* NULL unless it is alive. */
lks_mirror_node *lks_mirror_find(const lks_mirror *mirror, lks_patch_id id);

/* NULL if there is no such prop. */
const char *lks_mirror_prop_of(const lks_mirror_node *node, const char *name);

void lks_mirror_begin_cycle(lks_mirror *mirror);

/* NULL, or what is wrong with the patch. An `index` of LKS_NOWHERE leaves a prop where it is. */
const char *lks_mirror_apply(lks_mirror *mirror, const lks_patch *patch);

/* A whole cycle. `culprit`, which may be NULL, gets the index of the patch that is wrong. */
const char *lks_mirror_follow(lks_mirror *mirror, lks_patch_cycle cycle, size_t *bad_index);

/* mirror_tree.c */

lks_node_kind lks_mirror_kind_of(const char *element_type);

/* A node that shows another of the document's than it did, or is new. */
typedef struct lks_mirror_remapping {
    lks_mirror_node *node;
    lks_node_id shown;
} lks_mirror_remapping;

typedef LKS_VECTOR(lks_mirror_remapping) lks_mirror_remappings;

/* Ids aside: it lists those that are not as they were. It is much quicker than reading the mirror
 * and comparing that. */
bool lks_mirror_equals(lks_mirror *mirror, const lks_snapshot *tree,
                       lks_mirror_remappings *remappings);

/* As the document that it shows, with the ids of patches. */
void lks_mirror_read(const lks_mirror *mirror, lks_snapshot *tree);

#endif
