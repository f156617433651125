#include "xml/node.h"

#include "base/memory.h"

static char *put_string(char *cursor, lks_scan string)
{
    size_t length = lks_scan_length(string);
    memcpy(cursor, string.at, length);
    cursor[length] = '\0';
    return cursor + length + 1;
}

lks_markup *lks_markup_create(const lks_allocator *allocator, lks_scan name, lks_scan value,
                              size_t attribute_count, size_t extra_size, char **extra)
{
    size_t header_size = sizeof(lks_markup) + attribute_count * sizeof(lks_xml_attribute);
    size_t string_size = lks_scan_length(name) + 1 + lks_scan_length(value) + 1;
    lks_markup *markup = lks_allocate(allocator, header_size + string_size + extra_size);
    if (markup == NULL)
        return NULL;
    char *cursor = (char *)markup + header_size;
    markup->name = cursor;
    cursor = put_string(cursor, name);
    markup->value = cursor;
    cursor = put_string(cursor, value);
    markup->attribute_count = (uint32_t)attribute_count;
    markup->declares_namespaces = false;
    markup->expanded_bytes = 0;
    if (extra != NULL)
        *extra = cursor;
    return markup;
}

void lks_markup_destroy(const lks_allocator *allocator, lks_markup *markup)
{
    for (size_t i = 0; markup != NULL && i < markup->attribute_count; i++) {
        if (markup->attributes[i].owns_value)
            lks_free(allocator, markup->attributes[i].value);
    }
    lks_free(allocator, markup);
}

const lks_xml_attribute *lks_markup_find(const lks_markup *markup, const char *name)
{
    for (size_t i = 0; i < markup->attribute_count; i++) {
        if (strcmp(markup->attributes[i].name, name) == 0)
            return &markup->attributes[i];
    }
    return NULL;
}

lks_xml_node *lks_xml_node_create(const lks_allocator *allocator, lks_node_kind kind,
                                  lks_markup *markup)
{
    lks_xml_node *node = markup != NULL ? lks_allocate(allocator, sizeof *node) : NULL;
    if (node == NULL) {
        lks_markup_destroy(allocator, markup);
        return NULL;
    }
    *node = (lks_xml_node){.kind = kind, .markup = markup, .closing.is_closing = true};
    return node;
}

void lks_xml_node_destroy(const lks_allocator *allocator, lks_xml_node *node)
{
    while (node != NULL) {
        lks_xml_node *child = node->first_child;
        if (child != NULL) {
            node->first_child = child->next;
            node = child;
            continue;
        }
        lks_xml_node *parent = node->parent;
        lks_markup_destroy(allocator, node->markup);
        lks_free(allocator, node);
        node = parent;
    }
}

void lks_xml_node_link(lks_xml_node *parent, lks_xml_node *previous, lks_xml_node *node)
{
    lks_xml_node **forward = previous != NULL ? &previous->next : &parent->first_child;
    lks_xml_node **backward = *forward != NULL ? &(*forward)->previous : &parent->last_child;
    node->parent = parent;
    node->previous = previous;
    node->next = *forward;
    *forward = node;
    *backward = node;
}

void lks_xml_node_unlink(lks_xml_node *node)
{
    lks_xml_node *parent = node->parent;
    *(node->previous != NULL ? &node->previous->next : &parent->first_child) = node->next;
    *(node->next != NULL ? &node->next->previous : &parent->last_child) = node->previous;
    node->parent = NULL;
    node->previous = NULL;
    node->next = NULL;
}

lks_xml_node *lks_xml_node_following(const lks_xml_node *node, const lks_xml_node *top)
{
    if (node->first_child != NULL)
        return node->first_child;
    while (node != top && node->next == NULL)
        node = node->parent;
    return node != top ? node->next : NULL;
}

void lks_xml_node_prefetch(const lks_xml_node *node)
{
    enum {
        TYPICAL_MARKUP_BYTES = 320 /* Of a tag with six attributes. */
    };
    lks_prefetch(node->markup, TYPICAL_MARKUP_BYTES);
    lks_item_prefetch_place(&node->opening.item);
    lks_prefetch(node->parent, sizeof *node);
}

bool lks_xml_nodes_are_alike(const lks_xml_node *a, const lks_xml_node *b)
{
    return a->kind == b->kind && strcmp(a->markup->name, b->markup->name) == 0;
}

size_t lks_xml_node_depth(const lks_xml_node *node)
{
    size_t depth = 0;
    for (; node->parent != NULL; node = node->parent)
        depth++;
    return depth;
}

lks_xml_node *lks_piece_node(const lks_piece *piece)
{
    size_t offset =
        piece->is_closing ? offsetof(lks_xml_node, closing) : offsetof(lks_xml_node, opening);
    return (lks_xml_node *)((const char *)piece - offset);
}

lks_piece *lks_piece_following(const lks_piece *piece, const lks_xml_node *top)
{
    lks_xml_node *node = lks_piece_node(piece);
    if (!piece->is_closing) {
        if (node->first_child != NULL && node->kind != LKS_NODE_ENTITY)
            return &node->first_child->opening;
        if (node->closing.length > 0 && node != top)
            return &node->closing;
    }
    if (node == top)
        return NULL;
    if (node->next != NULL)
        return &node->next->opening;
    return node->parent != top ? &node->parent->closing : NULL;
}
