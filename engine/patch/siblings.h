/* Matching a parent's new children with its old ones, and choosing those that need not move. */
#ifndef LKS_PATCH_SIBLINGS_H
#define LKS_PATCH_SIBLINGS_H

#include "patch/shadow.h"

#define LKS_UNPAIRED SIZE_MAX

typedef struct lks_sibling {
    lks_shadow *node;
    size_t partner; /* Its place in the other list, or LKS_UNPAIRED. */
    bool stays;
} lks_sibling;

typedef LKS_VECTOR(lks_sibling) lks_sibling_list;

/* The run of children that has changed. */
typedef struct lks_siblings {
    lks_sibling_list old;
    lks_sibling_list fresh;
    const lks_shadow *following; /* The child after the run, or NULL. */
} lks_siblings;

/* Compare the old children of `shown` with the new children of `parent`. They are the same node,
 * unless `parent` is new and reuses the renderer's node of `shown`; `shown` is NULL if it reuses
 * none. Free `siblings` even on failure. */
lks_status lks_siblings_compare(lks_shadow_tree *tree, const lks_shadow *shown,
                                const lks_shadow *parent, lks_siblings *siblings);
void lks_siblings_free(const lks_allocator *allocator, lks_siblings *siblings);

/* Whether the subtree was removed without other changes, so that the renderer's copy of it is still
 * accurate. */
static inline bool lks_shadow_is_reusable(const lks_shadow *node)
{
    return !node->now.is_alive && !node->notes.is_altered;
}

#endif
