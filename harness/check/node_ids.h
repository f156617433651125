/* Sets of nodes, by their ids. */
#ifndef LKS_CHECK_NODE_IDS_H
#define LKS_CHECK_NODE_IDS_H

#include "target/step.h"

typedef LKS_VECTOR(size_t) lks_indices;

bool lks_ids_contain(const lks_node_ids *ids, lks_node_id id);

/* The node is one of `ids`, or inside one. */
bool lks_is_within(const lks_snapshot *tree, const lks_node_ids *ids, lks_node_id id);

/* The indices in `tree` of those `ids` that are not inside another of them, in order. */
lks_indices lks_outermost(const lks_snapshot *tree, const lks_node_ids *ids);

/* Of every node. */
lks_node_ids lks_sorted_ids(const lks_snapshot *tree);
bool lks_sorted_ids_contain(const lks_node_ids *ids, lks_node_id id);

#endif
