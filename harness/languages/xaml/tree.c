#include "languages/xaml/tree.h"

#include "languages/xml/oracle.h"

const char *lks_xaml_own(lks_xaml_tree *tree, char *string)
{
    LKS_ADD(&tree->owned_strings, string);
    return string;
}

lks_xaml_node *lks_xaml_new_node(lks_xaml_tree *tree, lks_node_kind kind, const char *name,
                                 const char *value)
{
    lks_xaml_node *node = lks_xcalloc(1, sizeof *node);
    *node = (lks_xaml_node){.kind = kind, .name = name, .value = value};
    LKS_ADD(&tree->owned_nodes, node);
    return node;
}

bool lks_xaml_is_blank(const char *text)
{
    return text[strspn(text, " \t\r\n")] == '\0';
}

typedef struct reading {
    lks_xaml_tree *tree;
    const lks_snapshot *snapshot;
    const char *strings; /* The tree's copy of the snapshot's. */
    bool is_document;
} reading;

static void read_attributes(const reading *r, const lks_snapshot_node *from, lks_xaml_node *node)
{
    size_t start = node->spans.opening.start_byte;
    node->attributes_end = start + strlen("<") + strlen(node->name);
    for (size_t i = 0; i < from->attribute_count; i++) {
        const lks_snapshot_attribute *read =
            &r->snapshot->attributes.items[from->first_attribute + i];
        lks_xaml_attribute attribute = {.name = r->strings + read->name, r->strings + read->value};
        if (node->has_spans) {
            attribute.span = lks_span_shift(read->span, start);
            attribute.value_span = lks_span_shift(read->value_span, start);
            node->attributes_end = attribute.span.end_byte;
        }
        LKS_ADD(&node->attributes, attribute);
    }
}

static lks_xaml_node *read_node(const reading *r, size_t index)
{
    const lks_snapshot_node *nodes = r->snapshot->nodes.items;
    const lks_snapshot_node *from = &nodes[index];
    lks_xaml_node *node =
        lks_xaml_new_node(r->tree, from->kind, r->strings + from->name, r->strings + from->value);
    node->has_spans = r->is_document && from->has_spans;
    if (node->has_spans)
        node->spans = from->spans;
    read_attributes(r, from, node);
    if (r->is_document && node->kind == LKS_NODE_ELEMENT) {
        node->ordinal = r->tree->elements.count;
        LKS_ADD(&r->tree->elements, node);
    }
    if (node->kind == LKS_NODE_DOCTYPE)
        r->tree->has_dtd_subset = lks_scan_find(lks_xaml_text(r->tree, node->spans.whole), "[");
    for (size_t i = index + 1; i < from->end; i = nodes[i].end) {
        if (nodes[i].kind != LKS_NODE_TEXT || !lks_xaml_is_blank(r->strings + nodes[i].value))
            lks_xaml_insert(node, node->children.count, read_node(r, i));
    }
    return node;
}

static reading begin_reading(lks_xaml_tree *tree, const lks_snapshot *snapshot, bool is_document)
{
    char *strings = lks_xcalloc(snapshot->strings.size + 1, 1);
    lks_copy_bytes(strings, snapshot->strings.bytes, snapshot->strings.size);
    return (reading){tree, snapshot, lks_xaml_own(tree, strings), is_document};
}

void lks_xaml_tree_read(lks_xaml_tree *tree, const lks_snapshot *snapshot, lks_scan text)
{
    lks_xaml_tree_free(tree);
    tree->text = text;
    reading r = begin_reading(tree, snapshot, true);
    tree->top = read_node(&r, 0);
}

lks_xaml_node *lks_xaml_parse_fragment(lks_xaml_tree *tree, const char *fragment)
{
    char *wrapped = lks_xformat("<fragment>%s</fragment>", fragment);
    lks_snapshot snapshot = {0};
    lks_xaml_node *holder = NULL;
    if (lks_oracle_parse(lks_scan_string(wrapped), &snapshot, NULL)) {
        reading r = begin_reading(tree, &snapshot, false);
        holder = read_node(&r, snapshot.elements.items[0]);
    }
    lks_snapshot_free(&snapshot);
    free(wrapped);
    return holder;
}

void lks_xaml_tree_free(lks_xaml_tree *tree)
{
    for (size_t i = 0; i < tree->owned_nodes.count; i++) {
        lks_xaml_node *node = tree->owned_nodes.items[i];
        free(node->attributes.items);
        free((void *)node->children.items);
        free(node);
    }
    free((void *)tree->owned_nodes.items);
    free((void *)tree->elements.items);
    lks_strings_free(&tree->owned_strings);
    *tree = (lks_xaml_tree){0};
}

size_t lks_xaml_index_of(const lks_xaml_node *node)
{
    size_t index = 0;
    while (node->parent->children.items[index] != node)
        index++;
    return index;
}

void lks_xaml_insert(lks_xaml_node *parent, size_t index, lks_xaml_node *node)
{
    LKS_ADD(&parent->children, node);
    lks_xaml_node **children = parent->children.items;
    for (size_t i = parent->children.count - 1; i > index; i--)
        children[i] = children[i - 1];
    children[index] = node;
    node->parent = parent;
}

static void remove_child(lks_xaml_node *parent, size_t index)
{
    lks_xaml_node **children = parent->children.items;
    children[index]->parent = NULL;
    parent->children.count--;
    for (size_t i = index; i < parent->children.count; i++)
        children[i] = children[i + 1];
}

void lks_xaml_detach(lks_xaml_tree *tree, lks_xaml_node *node)
{
    lks_xaml_node *parent = node->parent;
    size_t index = lks_xaml_index_of(node);
    remove_child(parent, index);
    lks_xaml_node **children = parent->children.items;
    if (index == 0 || index == parent->children.count ||
        children[index - 1]->kind != LKS_NODE_TEXT || children[index]->kind != LKS_NODE_TEXT)
        return;
    children[index - 1]->value =
        lks_xaml_own(tree, lks_xformat("%s%s", children[index - 1]->value, children[index]->value));
    children[index - 1]->is_exact = false;
    remove_child(parent, index);
}

lks_scan lks_xaml_text(const lks_xaml_tree *tree, lks_span span)
{
    return (lks_scan){tree->text.at + span.start_byte, tree->text.at + span.end_byte};
}

lks_xaml_attribute *lks_xaml_attribute_named(const lks_xaml_node *element, const char *name)
{
    for (size_t i = 0; i < element->attributes.count; i++) {
        if (strcmp(element->attributes.items[i].name, name) == 0)
            return &element->attributes.items[i];
    }
    return NULL;
}

const char *lks_xaml_value_of(const lks_xaml_node *element, const char *name)
{
    const lks_xaml_attribute *attribute = lks_xaml_attribute_named(element, name);
    return attribute != NULL ? attribute->value : NULL;
}
