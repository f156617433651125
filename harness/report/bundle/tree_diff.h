/* Two trees side by side, as rows in document order. */
#ifndef LKS_REPORT_BUNDLE_TREE_DIFF_H
#define LKS_REPORT_BUNDLE_TREE_DIFF_H

#include "support/files.h"
#include "target/snapshot.h"

typedef struct lks_tree_row {
    /* The nodes' lines, as target/outline.h writes them. NULL where that tree has no node. */
    const char *expected;
    const char *actual;
    size_t depth;  /* 0 for a child of the document node, which has no row. */
    size_t parent; /* A row, or LKS_NOWHERE. */
    bool differs;
    bool is_folded; /* It is too far from a difference to be shown at first. */
} lks_tree_row;

typedef struct lks_tree_diff {
    LKS_VECTOR(lks_tree_row) rows;
    lks_strings expected_lines; /* By node. The rows borrow them. */
    lks_strings actual_lines;
} lks_tree_diff;

lks_tree_diff lks_diff_trees(const lks_snapshot *expected, const lks_snapshot *actual);
void lks_tree_diff_free(lks_tree_diff *diff);

#endif
