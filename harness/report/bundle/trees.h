/* The two trees of a failure, for the bundle's files and for its page. */
#ifndef LKS_REPORT_BUNDLE_TREES_H
#define LKS_REPORT_BUNDLE_TREES_H

#include "check/checker.h"
#include "report/bundle/tree_diff.h"

/* It has no rows unless the checker's failure is that two trees differ. */
lks_tree_diff lks_diff_failing_trees(const lks_checker *checker);

/* tree-expected.txt, tree-actual.txt and tree.diff. */
bool lks_write_trees(const lks_tree_diff *diff, lks_folder *folder, lks_buffer *problem);

/* The page's `trees`; see page/report.d.ts. */
cJSON *lks_trees_for_page(const lks_tree_diff *diff);

#endif
