/* Finds the smallest part of the tree that contains a span and can be reparsed alone. A span inside
 * one start tag gives an attribute value or the tag. Otherwise the nodes at its two ends are lifted
 * to children of their lowest common ancestor, and that run of siblings is extended over any
 * adjacent text, which new text would have to merge with. At the top level only the root element, a
 * comment or an instruction can be reparsed alone; anything else needs the whole document. */
#include "xml/site.h"

#include "base/fault.h"
#include "base/span.h"

static lks_xml_node *node_at(const lks_tree *tree, size_t offset)
{
    size_t unused;
    return lks_piece_node(lks_tree_piece_at(tree, offset, &unused));
}

static bool is_text(const lks_xml_node *node)
{
    return node != NULL && node->kind == LKS_NODE_TEXT;
}

static lks_site site_of_siblings(lks_xml_node *first, lks_xml_node *last)
{
    return (lks_site){
        .parent = first->parent, .previous = first->previous, .first = first, .last = last};
}

static lks_site siblings_above(lks_xml_node *first, lks_xml_node *last)
{
    size_t first_depth = lks_xml_node_depth(first);
    size_t last_depth = lks_xml_node_depth(last);
    for (; first_depth > last_depth; first_depth--)
        first = first->parent;
    for (; last_depth > first_depth; last_depth--)
        last = last->parent;
    while (first->parent != last->parent) {
        first = first->parent;
        last = last->parent;
    }
    return site_of_siblings(first, last);
}

/* An empty run if `offset` is between pieces, or else the node that it is inside. */
static lks_site siblings_at(const lks_tree *tree, size_t offset)
{
    size_t piece_start;
    const lks_piece *piece = lks_tree_piece_at(tree, offset, &piece_start);
    if (piece == NULL)
        return (lks_site){.parent = tree->top, .previous = tree->top->last_child};
    lks_xml_node *node = lks_piece_node(piece);
    if (piece_start != offset)
        return site_of_siblings(node, node);
    if (piece->is_closing)
        return (lks_site){.parent = node, .previous = node->last_child};
    return (lks_site){.parent = node->parent, .previous = node->previous};
}

lks_xml_node *lks_site_boundary_parent(const lks_tree *tree, size_t offset)
{
    lks_site site = siblings_at(tree, offset);
    return site.first == NULL ? site.parent : NULL;
}

static void include_adjacent_text(lks_site *site)
{
    lks_xml_node *final = site->last != NULL ? site->last : site->previous;
    lks_xml_node *next = final != NULL ? final->next : site->parent->first_child;
    if (is_text(site->previous)) {
        site->first = site->previous;
        site->last = final;
        site->previous = site->first->previous;
    }
    if (is_text(next) && !(LKS_FAULT("split-text") && site->first != site->last)) {
        site->first = site->first != NULL ? site->first : next;
        site->last = next;
    }
}

lks_site lks_site_run(const lks_tree *tree, lks_span span)
{
    lks_site site = lks_span_length(span) == 0 ? siblings_at(tree, span.start_byte)
                                               : siblings_above(node_at(tree, span.start_byte),
                                                                node_at(tree, span.end_byte - 1));
    site.scope = LKS_SCOPE_ELEMENT_SUBTREE;
    if (site.parent != tree->top)
        include_adjacent_text(&site);
    else if (site.first == NULL || site.first != site.last || site.first->kind != LKS_NODE_ELEMENT)
        site.scope = LKS_SCOPE_DOCUMENT;

    site.span = span;
    if (site.first != NULL)
        site.span = lks_span_hull(lks_xml_node_span(site.first), lks_xml_node_span(site.last));
    return site;
}

lks_site lks_site_document(const lks_tree *tree)
{
    return (lks_site){.scope = LKS_SCOPE_DOCUMENT,
                      .span = {0, tree->layout.total_weight},
                      .parent = tree->top,
                      .first = tree->top->first_child,
                      .last = tree->top->last_child};
}

static lks_site site_in_tag(lks_xml_node *element, lks_span tag, lks_span span)
{
    lks_site site = site_of_siblings(element, element);
    site.scope = LKS_SCOPE_OPENING_TAG;
    site.span = tag;
    for (size_t i = 0; i < element->markup->attribute_count; i++) {
        const lks_xml_attribute *attribute = &element->markup->attributes[i];
        lks_span value = {attribute->value_start, attribute->value_end};
        value = lks_span_shift(value, tag.start_byte);
        if (lks_span_contains(value, span) &&
            !(LKS_FAULT("value-edge") && span.start_byte == value.end_byte)) {
            site.scope = LKS_SCOPE_ATTRIBUTE_VALUE;
            site.span = value;
            site.attribute_index = i;
            lks_prefetch(attribute->value, 1);
            break;
        }
    }
    return site;
}

lks_site lks_site_narrowest(const lks_tree *tree, lks_span span)
{
    size_t start = 0;
    const lks_piece *piece = lks_tree_piece_at(tree, span.start_byte, &start);
    /* An insertion at a piece's first byte is before the piece, not in it. */
    if (piece != NULL && !piece->is_closing && span.end_byte > start &&
        span.end_byte <= start + piece->length) {
        lks_xml_node *node = lks_piece_node(piece);
        lks_span whole = {start, start + piece->length};
        if (node->kind == LKS_NODE_ELEMENT)
            return site_in_tag(node, whole, span);
        if (node->kind == LKS_NODE_COMMENT || node->kind == LKS_NODE_CDATA ||
            node->kind == LKS_NODE_INSTRUCTION) {
            lks_site site = site_of_siblings(node, node);
            site.scope = LKS_SCOPE_TEXT_NODE;
            site.span = whole;
            return site;
        }
    }
    lks_site run = lks_site_run(tree, span);
    if (run.parent != tree->top && run.first == run.last && is_text(run.first))
        run.scope = LKS_SCOPE_TEXT_NODE;
    return run;
}
