/* The live tree: its nodes by id, and their pieces by offset.
 *
 * The tree always equals a parse of the *good text*: the source with every dirty region put back to
 * its last good bytes. All offsets here count in that text. The layout anchors each piece to the
 * one before it, so an edit moves every later span by changing one length. */
#ifndef LKS_XML_TREE_H
#define LKS_XML_TREE_H

#include "base/memory.h"
#include "xml/dtd.h"
#include "xml/node.h"

/* An id is a slot's number (from 1) under its generation. Slots are reused, generations never. */
static inline size_t lks_id_slot(lks_node_id id)
{
    return (size_t)(id & UINT32_MAX);
}

typedef struct lks_id_slot_entry {
    lks_xml_node *node;
    uint32_t generation;
    uint32_t next_free;
} lks_id_slot_entry;

/* Which slots are taken. A transaction claims ids on a copy, and stores it only when it commits. */
typedef struct lks_id_claims {
    uint32_t first_free;
    uint32_t slot_count;
} lks_id_claims;

typedef struct lks_tree {
    const lks_allocator *allocator;
    lks_xml_node *top;
    lks_sequence layout; /* Each piece is labelled with its node's id. */
    lks_dtd dtd;
    LKS_VECTOR(lks_id_slot_entry) slots;
    lks_id_claims claims;
    size_t node_count;
    size_t expanded_bytes; /* The sum over every node's markup. */
} lks_tree;

/* Makes a tree with only its top node. Free it even if this fails. */
lks_status lks_tree_init(lks_tree *tree, const lks_allocator *allocator);
void lks_tree_free(lks_tree *tree);

lks_xml_node *lks_tree_node(const lks_tree *tree, lks_node_id id);
void lks_tree_prefetch_node(const lks_tree *tree, lks_node_id id);
lks_status lks_tree_claim_id(lks_tree *tree, lks_id_claims *claims, lks_node_id *id);

/* Point the ids of the nodes below `holder` at those nodes. */
void lks_tree_bind_ids(lks_tree *tree, lks_xml_node *holder);

/* Kill the ids below `holder` that no other node has taken over. */
void lks_tree_retire_ids(lks_tree *tree, lks_xml_node *holder);

/* Exchange the children of `parent` from after `previous` through `last` (NULL: none) with the
 * children of `holder`. Reserve the layout first. */
void lks_tree_exchange(lks_tree *tree, lks_xml_node *parent, lks_xml_node *previous,
                       const lks_xml_node *last, lks_xml_node *holder);

/* The piece that holds the byte at `offset`; NULL past the end. */
lks_piece *lks_tree_piece_at(const lks_tree *tree, size_t offset, size_t *piece_start);

/* Not for the top node, nor for nodes inside an entity. */
lks_span lks_piece_span(const lks_piece *piece);
lks_span lks_xml_node_span(const lks_xml_node *node);

#endif
