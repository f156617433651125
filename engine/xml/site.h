/* A site is a part of the tree that can be reparsed on its own. */
#ifndef LKS_XML_SITE_H
#define LKS_XML_SITE_H

#include "xml/tree.h"

typedef struct lks_site {
    lks_scope scope;
    lks_span span; /* In the good text. */

    /* The siblings involved, which for a subtree is a run of children and not all of them: the cost
     * of an insertion must not grow with its parent. `first` and `last` are NULL for an empty run.
     * A value, a tag or a text node has the one node. */
    lks_xml_node *parent;
    lks_xml_node *previous;
    lks_xml_node *first;
    lks_xml_node *last;
    size_t attribute_index;
} lks_site;

lks_site lks_site_narrowest(const lks_tree *tree, lks_span span);

/* The shortest run of siblings that covers `span` and ends at markup on both sides, so that no text
 * inside it could join text outside. */
lks_site lks_site_run(const lks_tree *tree, lks_span span);

lks_site lks_site_document(const lks_tree *tree);

/* If `offset` is between two pieces, the node whose children it is among; otherwise NULL. */
lks_xml_node *lks_site_boundary_parent(const lks_tree *tree, size_t offset);

static inline bool lks_site_is_in_tag(const lks_site *site)
{
    return site->scope == LKS_SCOPE_ATTRIBUTE_VALUE || site->scope == LKS_SCOPE_OPENING_TAG;
}

#endif
