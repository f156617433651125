/* Which of a parent's children are which of its earlier ones, and which of them need not move. */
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

/* Compare what `shown` had with what `parent` has. They are one node, unless `parent` is new and
 * takes the other's place; `shown` is NULL if it takes none. Free `siblings` even on failure. */
lks_status lks_siblings_compare(lks_shadow_tree *tree, const lks_shadow *shown,
                                const lks_shadow *parent, lks_siblings *siblings);
void lks_siblings_free(const lks_allocator *allocator, lks_siblings *siblings);

/* A node that has left the document whole, so that the renderer holds just what it does. */
static inline bool lks_shadow_is_reusable(const lks_shadow *node)
{
    return !node->now.is_alive && !node->notes.is_altered;
}

#endif
