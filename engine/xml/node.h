/* Nodes. A node stores lengths, never offsets, so an edit elsewhere does not have to visit it. */
#ifndef LKS_XML_NODE_H
#define LKS_XML_NODE_H

#include <lockstep/document.h>

#include "base/scan.h"
#include "base/sequence.h"

#define LKS_MOST_ENTITY_BYTES 0x7FFFFFFFU

/* Offsets count from the tag's "<". */
typedef struct lks_xml_attribute {
    const char *name;
    char *value;
    uint32_t start;
    uint32_t value_start;
    uint32_t value_end; /* At the closing quote. */
    uint32_t expanded_bytes : 31;
    uint32_t
        owns_value : 1; /* An edited value is allocated apart, so that the rest need not move. */
} lks_xml_attribute;

/* What is parsed from a node's own bytes. Its strings share its allocation. */
typedef struct lks_markup {
    const char *name;
    const char *value;
    size_t expanded_bytes; /* Its share of limits.entity_bytes, attributes included. */
    uint32_t attribute_count;
    bool declares_namespaces;
    lks_xml_attribute attributes[];
} lks_markup;

/* A start tag, an end tag, or the whole of a node without tags. Pieces tile the source. */
typedef struct lks_piece {
    lks_item item;
    uint32_t length; /* 0 for a piece that does not exist, as inside an entity. */
    bool is_closing;
} lks_piece;

typedef struct lks_xml_node lks_xml_node;
struct lks_xml_node {
    lks_piece opening;
    lks_piece closing;
    lks_node_id id;
    lks_node_kind kind;
    lks_markup *markup;
    lks_xml_node *parent;
    lks_xml_node *first_child;
    lks_xml_node *last_child;
    lks_xml_node *previous;
    lks_xml_node *next;
};

/* Copies `name` and `value`; `*extra` gets `extra_size` more bytes for attribute strings. */
lks_markup *lks_markup_create(const lks_allocator *allocator, lks_scan name, lks_scan value,
                              size_t attribute_count, size_t extra_size, char **extra);
void lks_markup_destroy(const lks_allocator *allocator, lks_markup *markup);
const lks_xml_attribute *lks_markup_find(const lks_markup *markup, const char *name);

/* Takes `markup`, even on failure. A NULL `markup` fails. */
lks_xml_node *lks_xml_node_create(const lks_allocator *allocator, lks_node_kind kind,
                                  lks_markup *markup);

/* Frees the subtree of a node that has no parent. */
void lks_xml_node_destroy(const lks_allocator *allocator, lks_xml_node *node);

/* A NULL `previous` makes `node` the first child. */
void lks_xml_node_link(lks_xml_node *parent, lks_xml_node *previous, lks_xml_node *node);
void lks_xml_node_unlink(lks_xml_node *node);

/* The next node in document order below `top`, or NULL. */
lks_xml_node *lks_xml_node_following(const lks_xml_node *node, const lks_xml_node *top);

/* Prefetch the markup of a typical tag, and the node's place in the layout. */
void lks_xml_node_prefetch(const lks_xml_node *node);

/* Whether they have the same kind and name, without which one cannot take over the other's id. */
bool lks_xml_nodes_are_alike(const lks_xml_node *a, const lks_xml_node *b);

/* 0 for the document node. */
size_t lks_xml_node_depth(const lks_xml_node *node);

lks_xml_node *lks_piece_node(const lks_piece *piece);

/* The next piece in source order below `top`, or NULL. It follows links, not the layout, so it also
 * works on nodes that were only just parsed. Start from `top->opening`. */
lks_piece *lks_piece_following(const lks_piece *piece, const lks_xml_node *top);

#endif
