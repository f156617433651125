/* Applies the document's mutations to the `now` state of the shadow tree, checking that each fits.
 * Props are copied on first write, and a removed subtree is only unlinked and marked dead, so the
 * `was` state stays intact for the diff and for a rollback. */
#include "patch/shadow.h"
#include "patch/wire.h"

/* Give `now` props of its own, with room for one more. */
static lks_status open_props(lks_shadow_tree *tree, lks_shadow *node)
{
    LKS_TRY(lks_shadow_touch(tree, node));
    node->notes.is_altered = true;
    size_t count = node->now.prop_count;
    if (node->notes.prop_capacity > count)
        return LKS_OK;
    size_t capacity = count + count / 2 + 2;
    lks_prop *props = lks_shadow_allocate(tree, capacity * sizeof *props);
    if (props == NULL)
        return LKS_ERROR_MEMORY;
    LKS_TRY(lks_shadow_discard(tree, node->now.props));
    if (count > 0)
        memcpy(props, node->now.props, count * sizeof *props);
    node->now.props = props;
    node->notes.prop_capacity = capacity;
    return LKS_OK;
}

static lks_status remove_prop(lks_shadow_tree *tree, lks_shadow *node, size_t index)
{
    LKS_TRY(open_props(tree, node));
    lks_prop *place = &node->now.props[index];
    LKS_TRY(lks_shadow_discard(tree, place->name));
    memmove(place, place + 1, (--node->now.prop_count - index) * sizeof *place);
    return LKS_OK;
}

static lks_status add_prop(lks_shadow_tree *tree, lks_shadow *node, size_t index, lks_prop prop)
{
    LKS_TRY(open_props(tree, node));
    size_t name_size = strlen(prop.name) + 1;
    size_t value_size = strlen(prop.value) + 1;
    char *block = lks_shadow_allocate(tree, name_size + value_size);
    if (block == NULL)
        return LKS_ERROR_MEMORY;
    memcpy(block, prop.name, name_size);
    memcpy(block + name_size, prop.value, value_size);
    lks_prop *place = &node->now.props[index];
    memmove(place + 1, place, (node->now.prop_count++ - index) * sizeof *place);
    *place = (lks_prop){block, block + name_size};
    return LKS_OK;
}

static lks_status refuse(const char **problem, const char *cause)
{
    *problem = cause;
    return LKS_ERROR_ARGUMENT;
}

static lks_status set_prop(lks_shadow_tree *tree, lks_shadow *node, size_t index, lks_prop prop,
                           const char **problem)
{
    size_t found = lks_shadow_find_prop(&node->now, prop.name, index);
    if (found < node->now.prop_count)
        LKS_TRY(remove_prop(tree, node, found));
    if (index > node->now.prop_count)
        return refuse(problem, "an attribute is set at an index past the end");
    return add_prop(tree, node, index, prop);
}

/* Make `left` and `right`, either of which may be NULL, neighbours under `parent`. */
static lks_status join(lks_shadow_tree *tree, lks_shadow *parent, lks_shadow *left,
                       lks_shadow *right)
{
    LKS_TRY(lks_shadow_touch(tree, parent));
    parent->notes.has_other_children = true;
    parent->notes.is_altered = true;
    if (left != NULL)
        LKS_TRY(lks_shadow_touch(tree, left));
    *(left != NULL ? &left->now.next : &parent->now.first_child) = right;
    if (right != NULL) {
        LKS_TRY(lks_shadow_touch(tree, right));
        right->now.previous = left;
    }
    return LKS_OK;
}

static lks_status link_node(lks_shadow_tree *tree, lks_shadow *parent, lks_shadow *previous,
                            lks_shadow *node)
{
    lks_shadow *next = previous != NULL ? previous->now.next : parent->now.first_child;
    LKS_TRY(join(tree, parent, previous, node));
    node->now.parent = parent;
    node->notes.is_altered = true;
    return join(tree, parent, node, next);
}

static lks_status unlink_node(lks_shadow_tree *tree, lks_shadow *node)
{
    LKS_TRY(lks_shadow_touch(tree, node));
    LKS_TRY(join(tree, node->now.parent, node->now.previous, node->now.next));
    node->now.parent = node->now.previous = node->now.next = NULL;
    return LKS_OK;
}

static lks_status create_node(lks_shadow_tree *tree, lks_node_id id, const lks_node *from,
                              lks_shadow **created)
{
    bool is_element = from->kind == LKS_NODE_ELEMENT;
    const char *type = is_element ? from->name : lks_patch_type_of(from->kind);
    size_t type_size = strlen(type) + 1;
    lks_shadow *node = lks_shadow_allocate(tree, sizeof *node + type_size);
    if (node == NULL)
        return LKS_ERROR_MEMORY;
    *node = (lks_shadow){.node = id, .kind = from->kind, .now.is_alive = true};
    memcpy(node->type, type, type_size);
    node->entry.key = (lks_scan){(const char *)&node->node, (const char *)(&node->node + 1)};
    LKS_TRY(lks_shadow_touch(tree, node));
    LKS_TRY(lks_map_add(&tree->nodes, &node->entry));
    node->notes.is_new = true;
    *created = node;
    if (is_element || from->kind == LKS_NODE_DOCUMENT)
        return LKS_OK;
    LKS_TRY(add_prop(tree, node, 0, (lks_prop){LKS_TEXT_PROP, from->value}));
    return from->name[0] != '\0' ? add_prop(tree, node, 1, (lks_prop){LKS_NAME_PROP, from->name})
                                 : LKS_OK;
}

static lks_status insert_node(lks_shadow_tree *tree, lks_shadow *node, const lks_mutation *mutation,
                              const char **problem)
{
    lks_shadow *parent = lks_shadow_find(tree, mutation->parent);
    lks_shadow *previous = lks_shadow_find(tree, mutation->previous_sibling);
    if (parent == NULL)
        return refuse(problem, "a node is inserted into one that does not exist");
    if (mutation->previous_sibling != 0 &&
        (previous == NULL || previous->now.parent != parent || previous == node))
        return refuse(problem, "a node is inserted after one that is not a child of its parent");
    for (const lks_shadow *above = parent; node != NULL && above != NULL;
         above = above->now.parent) {
        if (above == node)
            return refuse(problem, "a node is moved into itself");
    }
    lks_node fresh = {
        .kind = mutation->node_kind, .name = mutation->name, .value = mutation->value};
    LKS_TRY(node != NULL ? unlink_node(tree, node)
                         : create_node(tree, mutation->node, &fresh, &node));
    return link_node(tree, parent, previous, node);
}

static lks_status kill_subtree(lks_shadow_tree *tree, lks_shadow *node)
{
    LKS_TRY(lks_shadow_touch(tree, node));
    node->now.is_alive = false;
    for (lks_shadow *child = node->now.first_child; child != NULL; child = child->now.next) {
        LKS_TRY(kill_subtree(tree, child));
        node->notes.is_altered = node->notes.is_altered || child->notes.is_altered;
    }
    return LKS_OK;
}

lks_status lks_shadow_apply(lks_shadow_tree *tree, const lks_mutation *mutation,
                            const char **problem)
{
    lks_shadow *node = lks_shadow_find(tree, mutation->node);
    if (mutation->kind == LKS_MUTATION_NODE_INSERTED)
        return insert_node(tree, node, mutation, problem);
    if (node == NULL)
        return refuse(problem, "a mutation names a node that does not exist");
    switch (mutation->kind) {
    case LKS_MUTATION_ATTRIBUTE_SET:
        if (node->kind != LKS_NODE_ELEMENT)
            return refuse(problem, "an attribute is set on a node that is not an element");
        return set_prop(tree, node, mutation->index, (lks_prop){mutation->name, mutation->value},
                        problem);
    case LKS_MUTATION_ATTRIBUTE_REMOVED: {
        size_t index = lks_shadow_find_prop(&node->now, mutation->name, 0);
        if (node->kind != LKS_NODE_ELEMENT || index == node->now.prop_count)
            return refuse(problem, "an absent attribute is removed");
        return remove_prop(tree, node, index);
    }
    case LKS_MUTATION_VALUE_CHANGED:
        if (node->kind == LKS_NODE_ELEMENT || node == tree->top)
            return refuse(problem, "a value is set on a node that has none");
        return set_prop(tree, node, 0, (lks_prop){LKS_TEXT_PROP, mutation->value}, problem);
    case LKS_MUTATION_NODE_REMOVED:
        if (node == tree->top)
            return refuse(problem, "the document node is removed");
        LKS_TRY(unlink_node(tree, node));
        return kill_subtree(tree, node);
    default:
        return LKS_OK;
    }
}

static lks_status copy_subtree(lks_shadow_tree *tree, const lks_document *document, lks_node_id id,
                               const lks_node *from, lks_shadow **copy)
{
    LKS_TRY(create_node(tree, id, from, copy));
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(document, id, i, &attribute); i++)
        LKS_TRY(add_prop(tree, *copy, i, (lks_prop){attribute.name, attribute.value}));
    lks_shadow *previous = NULL;
    lks_node child;
    for (id = from->first_child; lks_document_node(document, id, &child); id = child.next_sibling) {
        lks_shadow *added = NULL;
        LKS_TRY(copy_subtree(tree, document, id, &child, &added));
        LKS_TRY(link_node(tree, *copy, previous, added));
        previous = added;
    }
    return LKS_OK;
}

lks_status lks_shadow_load(lks_shadow_tree *tree, const lks_document *document)
{
    lks_node top;
    lks_document_node(document, lks_document_top(document), &top);
    return copy_subtree(tree, document, lks_document_top(document), &top, &tree->top);
}
