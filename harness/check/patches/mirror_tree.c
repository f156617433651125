/* The mirror as the document that it shows. */
#include "check/patches/mirror.h"

/* Not the engine's table: this is used to judge the engine. */
lks_node_kind lks_mirror_kind_of(const char *element_type)
{
    static const struct {
        const char *type;
        lks_node_kind kind;
    } kinds[] = {{"#text", LKS_NODE_TEXT},
                 {"#comment", LKS_NODE_COMMENT},
                 {"#cdata", LKS_NODE_CDATA},
                 {"#instruction", LKS_NODE_INSTRUCTION},
                 {"#declaration", LKS_NODE_DECLARATION},
                 {"#doctype", LKS_NODE_DOCTYPE},
                 {"#entity", LKS_NODE_ENTITY}};
    for (size_t i = 0; element_type[0] == '#' && i < LKS_COUNT(kinds); i++) {
        if (strcmp(element_type, kinds[i].type) == 0)
            return kinds[i].kind;
    }
    return LKS_NODE_ELEMENT;
}

typedef struct markup {
    const char *name;
    const char *value;
    const lks_mirror_prop *attributes;
    size_t attribute_count;
} markup;

/* A prop that has no place on such a node is read as an attribute, so that it differs. */
static inline markup markup_of(const lks_mirror_node *node)
{
    markup own = {node->kind == LKS_NODE_ELEMENT ? node->type : "",
                  node->text != NULL ? node->text : "", node->props.items, node->props.count};
    if (node->kind != LKS_NODE_ELEMENT && own.attribute_count > 0 &&
        strcmp(own.attributes[0].name, "name") == 0) {
        own.name = own.attributes[0].value;
        own.attributes++;
        own.attribute_count--;
    }
    return own;
}

static bool is_same_subtree(lks_mirror_node *node, const lks_snapshot *tree, size_t index,
                            lks_mirror_remappings *remappings)
{
    const lks_snapshot_node *other = &tree->nodes.items[index];
    markup own = markup_of(node);
    if (node->kind != other->kind || own.attribute_count != other->attribute_count ||
        strcmp(own.name, lks_snapshot_string(tree, other->name)) != 0 ||
        strcmp(own.value, lks_snapshot_string(tree, other->value)) != 0)
        return false;
    for (size_t i = 0; i < own.attribute_count; i++) {
        const lks_snapshot_attribute *theirs = &tree->attributes.items[other->first_attribute + i];
        if (strcmp(own.attributes[i].name, lks_snapshot_string(tree, theirs->name)) != 0 ||
            strcmp(own.attributes[i].value, lks_snapshot_string(tree, theirs->value)) != 0)
            return false;
    }
    if (node->shown != other->id && index > 0)
        LKS_ADD(remappings, ((lks_mirror_remapping){node, other->id}));
    size_t next = index + 1;
    for (lks_mirror_node *child = node->first_child; child != NULL; child = child->next) {
        if (next == other->end || !is_same_subtree(child, tree, next, remappings))
            return false;
        next = tree->nodes.items[next].end;
    }
    return next == other->end;
}

bool lks_mirror_equals(lks_mirror *mirror, const lks_snapshot *tree,
                       lks_mirror_remappings *remappings)
{
    remappings->count = 0;
    return is_same_subtree(&mirror->root, tree, 0, remappings);
}

static void read_subtree(const lks_mirror_node *node, lks_snapshot *tree)
{
    markup own = markup_of(node);
    lks_snapshot_open(tree, node->kind, lks_scan_string(own.name), lks_scan_string(own.value))->id =
        node->id;
    for (size_t i = 0; i < own.attribute_count; i++)
        lks_snapshot_add_attribute(tree, own.attributes[i].name, own.attributes[i].value);
    for (const lks_mirror_node *child = node->first_child; child != NULL; child = child->next)
        read_subtree(child, tree);
    lks_snapshot_close(tree);
}

void lks_mirror_read(const lks_mirror *mirror, lks_snapshot *tree)
{
    lks_snapshot_clear(tree);
    read_subtree(&mirror->root, tree);
}
