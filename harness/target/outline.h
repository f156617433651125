/* The nodes of a snapshot in a notation that suits a tree of any language:
 *
 *     member key="size"
 *     #text "12"
 */
#ifndef LKS_TARGET_OUTLINE_H
#define LKS_TARGET_OUTLINE_H

#include "target/snapshot.h"

/* Append the node's name, attributes and value, in full and on one line. */
void lks_outline_node(const lks_snapshot *tree, size_t node, lks_buffer *line);

/* As lks_snapshot_describe, in this notation. */
void lks_outline_describe(const lks_snapshot *tree, size_t node, lks_buffer *text);

#endif
