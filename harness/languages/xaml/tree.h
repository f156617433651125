/* Expat's tree in a form that can be edited, without the white space between tags. The inspector,
 * the generator and the prediction all read documents through it, and none through the engine. */
#ifndef LKS_LANGUAGES_XAML_TREE_H
#define LKS_LANGUAGES_XAML_TREE_H

#include "support/files.h"
#include "target/snapshot.h"

/* Spans are in the text that the tree was read from, and are empty for what came later. */
typedef struct lks_xaml_attribute {
    const char *name;
    const char *value;
    lks_span span;
    lks_span value_span;
    bool keeps_arguments; /* A prediction has changed only some arguments of its extension. */
} lks_xaml_attribute;

typedef struct lks_xaml_node lks_xaml_node;
typedef LKS_VECTOR(lks_xaml_node *) lks_xaml_nodes;

struct lks_xaml_node {
    lks_node_kind kind;
    const char *name;
    const char *value;
    LKS_VECTOR(lks_xaml_attribute) attributes;
    lks_xaml_node *parent;
    lks_xaml_nodes children;

    bool has_spans;
    lks_node_spans spans;
    size_t attributes_end;
    size_t ordinal;

    /* What a prediction has done to it. */
    bool is_touched; /* Something in it has changed. */
    bool is_placed;  /* It was inserted or moved, with the usual white space. */
    bool is_exact;   /* Text whose white space matters. */
    lks_xaml_node *replacement;
    const lks_xaml_node *actual; /* Its counterpart in the tree that the editor made. */
};

/* Zeroed, it is empty. */
typedef struct lks_xaml_tree {
    lks_scan text; /* Borrowed. */
    lks_xaml_node *top;
    lks_xaml_nodes elements; /* As read, in document order. */
    bool has_dtd_subset;

    lks_xaml_nodes owned_nodes;
    lks_strings owned_strings;
} lks_xaml_tree;

/* Replaces what the tree held. `text` is what the snapshot is of. */
void lks_xaml_tree_read(lks_xaml_tree *tree, const lks_snapshot *snapshot, lks_scan text);
void lks_xaml_tree_free(lks_xaml_tree *tree);

/* A node that holds those of the fragment; NULL if that is malformed. */
lks_xaml_node *lks_xaml_parse_fragment(lks_xaml_tree *tree, const char *fragment);
lks_xaml_node *lks_xaml_new_node(lks_xaml_tree *tree, lks_node_kind kind, const char *name,
                                 const char *value);

/* The tree takes `string`, and frees it with itself. */
const char *lks_xaml_own(lks_xaml_tree *tree, char *string);

void lks_xaml_insert(lks_xaml_node *parent, size_t index, lks_xaml_node *node);

/* Text on either side of it becomes one node. */
void lks_xaml_detach(lks_xaml_tree *tree, lks_xaml_node *node);
size_t lks_xaml_index_of(const lks_xaml_node *node);

lks_scan lks_xaml_text(const lks_xaml_tree *tree, lks_span span);
bool lks_xaml_is_blank(const char *text);

/* NULL if there is none. */
lks_xaml_attribute *lks_xaml_attribute_named(const lks_xaml_node *element, const char *name);
const char *lks_xaml_value_of(const lks_xaml_node *element, const char *name);

#endif
