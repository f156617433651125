/* How two trees differ, in terms that leave out the user's own names and values. */
#ifndef LKS_TARGET_TREE_DIFFERENCE_H
#define LKS_TARGET_TREE_DIFFERENCE_H

#include "target/snapshot.h"

/* Each says what is wrong with the actual tree. */
typedef enum lks_difference_kind {
    LKS_NO_DIFFERENCE,
    LKS_WRONG_NAME,
    LKS_EXTRA_ATTRIBUTE,
    LKS_MISSING_ATTRIBUTE,
    LKS_WRONG_ATTRIBUTE_NAME,
    LKS_WRONG_VALUE,
    LKS_EXTRA_VALUE, /* It should be empty. */
    LKS_MISSING_VALUE,
    LKS_WRONG_TEXT,
    LKS_EXTRA_CONTENT, /* The node should have no children. */
    LKS_MISSING_CONTENT,
    LKS_EXTRA_NODE,
    LKS_MISSING_NODE,
    LKS_WRONG_CHILDREN
} lks_difference_kind;

/* At the deepest pair of nodes that holds all of the difference. */
typedef struct lks_tree_difference {
    lks_difference_kind kind;
    size_t expected_node;
    size_t actual_node;
    size_t depth; /* The document node's is 0. */

    /* If `kind` is one of name or attributes, how the children differ as well. */
    lks_difference_kind of_children_too;
} lks_tree_difference;

lks_tree_difference lks_find_tree_difference(const lks_snapshot *expected,
                                             const lks_snapshot *actual);

/* Such as "extra-node". Keys of known failures hold these, so they never change. */
const char *lks_difference_name(lks_difference_kind kind);

#endif
