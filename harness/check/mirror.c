#include "check/mirror.h"

#include "base/map.h"

typedef struct attribute {
    char *name;
    char *value;
} attribute;

typedef struct node {
    lks_map_entry entry;
    lks_node_id id;
    lks_node_kind kind;
    char *name;
    char *value;
    LKS_VECTOR(attribute) attributes;
    struct node *parent;
    struct node *first_child;
    struct node *next;
} node;

struct lks_mirror {
    lks_map nodes;
    node *top;
    char *diagnostic;
};

static node *find(const lks_mirror *mirror, lks_node_id id)
{
    return (node *)lks_map_find(&mirror->nodes, lks_id_key(&id));
}

static node *create_node(lks_mirror *mirror, lks_node_id id, lks_node_kind kind, const char *name,
                         const char *value)
{
    node *created = lks_sure_zeroed(1, sizeof *created);
    *created = (node){
        .id = id, .kind = kind, .name = lks_sure_string(name), .value = lks_sure_string(value)};
    created->entry.key = lks_id_key(&created->id);
    lks_map_add(&mirror->nodes, &created->entry);
    return created;
}

static void destroy_subtree(lks_mirror *mirror, node *dead)
{
    for (node *child = dead->first_child, *next; child != NULL; child = next) {
        next = child->next;
        destroy_subtree(mirror, child);
    }
    for (size_t i = 0; i < dead->attributes.count; i++) {
        free(dead->attributes.items[i].name);
        free(dead->attributes.items[i].value);
    }
    lks_map_remove(&mirror->nodes, &dead->entry);
    free(dead->attributes.items);
    free(dead->name);
    free(dead->value);
    free(dead);
}

static void link_node(node *parent, node *previous, node *child)
{
    node **link = previous != NULL ? &previous->next : &parent->first_child;
    child->parent = parent;
    child->next = *link;
    *link = child;
}

static void unlink_node(node *child)
{
    node **link = &child->parent->first_child;
    while (*link != child)
        link = &(*link)->next;
    *link = child->next;
}

static node *copy_subtree(lks_mirror *mirror, const lks_snapshot *tree, size_t index)
{
    const lks_snapshot_node *from = &tree->nodes.items[index];
    node *copy = create_node(mirror, from->id, from->kind, lks_snapshot_string(tree, from->name),
                             lks_snapshot_string(tree, from->value));
    for (size_t i = 0; i < from->attribute_count; i++) {
        const lks_snapshot_attribute *source = &tree->attributes.items[from->first_attribute + i];
        attribute pair = {lks_sure_string(lks_snapshot_string(tree, source->name)),
                          lks_sure_string(lks_snapshot_string(tree, source->value))};
        LKS_ADD(&copy->attributes, pair);
    }
    node *previous = NULL;
    for (size_t child = index + 1; child < from->end; child = tree->nodes.items[child].end) {
        node *added = copy_subtree(mirror, tree, child);
        link_node(copy, previous, added);
        previous = added;
    }
    return copy;
}

lks_mirror *lks_mirror_create(const lks_snapshot *loaded)
{
    lks_mirror *mirror = lks_sure_zeroed(1, sizeof *mirror);
    mirror->nodes.allocator = &lks_sure;
    mirror->top = copy_subtree(mirror, loaded, 0);
    return mirror;
}

void lks_mirror_destroy(lks_mirror *mirror)
{
    if (mirror == NULL)
        return;
    destroy_subtree(mirror, mirror->top);
    lks_map_free(&mirror->nodes);
    free(mirror->diagnostic);
    free(mirror);
}

static bool remove_attribute(node *element, const char *name)
{
    attribute *items = element->attributes.items;
    for (size_t i = 0; i < element->attributes.count; i++) {
        if (strcmp(items[i].name, name) == 0) {
            free(items[i].name);
            free(items[i].value);
            memmove(&items[i], &items[i + 1], (--element->attributes.count - i) * sizeof *items);
            return true;
        }
    }
    return false;
}

static const char *set_attribute(node *element, const lks_mutation *mutation)
{
    remove_attribute(element, mutation->name);
    size_t count = element->attributes.count;
    if (mutation->index > count)
        return "an attribute is set at an index past the end";
    attribute pair = {lks_sure_string(mutation->name), lks_sure_string(mutation->value)};
    LKS_ADD(&element->attributes, pair);
    attribute *place = &element->attributes.items[mutation->index];
    memmove(place + 1, place, (count - mutation->index) * sizeof *place);
    *place = pair;
    return NULL;
}

static const char *insert_node(lks_mirror *mirror, node *moved, const lks_mutation *mutation)
{
    node *parent = find(mirror, mutation->parent);
    node *previous = find(mirror, mutation->previous_sibling);
    if (parent == NULL)
        return "a node is inserted into one that does not exist";
    if (mutation->previous_sibling != 0 &&
        (previous == NULL || previous->parent != parent || previous == moved))
        return "a node is inserted after one that is not a child of its parent";
    for (const node *above = parent; above != NULL; above = above->parent) {
        if (above == moved)
            return "a node is moved into itself";
    }
    if (moved != NULL)
        unlink_node(moved);
    else
        moved = create_node(mirror, mutation->node, mutation->node_kind, mutation->name,
                            mutation->value);
    link_node(parent, previous, moved);
    return NULL;
}

static void replace_string(char **string, const char *value)
{
    free(*string);
    *string = lks_sure_string(value);
}

const char *lks_mirror_apply(lks_mirror *mirror, const lks_mutation *mutation)
{
    node *target = find(mirror, mutation->node);
    if (mutation->kind == LKS_MUTATION_NODE_INSERTED)
        return insert_node(mirror, target, mutation);
    if (target == NULL)
        return "a mutation names a node that does not exist";
    switch (mutation->kind) {
    case LKS_MUTATION_ATTRIBUTE_SET:
        return set_attribute(target, mutation);
    case LKS_MUTATION_ATTRIBUTE_REMOVED:
        return remove_attribute(target, mutation->name) ? NULL : "an absent attribute is removed";
    case LKS_MUTATION_VALUE_CHANGED:
        replace_string(&target->value, mutation->value);
        return NULL;
    case LKS_MUTATION_NODE_REMOVED:
        if (target == mirror->top)
            return "the document node is removed";
        unlink_node(target);
        destroy_subtree(mirror, target);
        return NULL;
    case LKS_MUTATION_DIAGNOSTIC_CHANGED:
        replace_string(&mirror->diagnostic, mutation->value);
        return NULL;
    default:
        return NULL;
    }
}

static bool is_same_subtree(const node *from, const lks_snapshot *tree, size_t index)
{
    const lks_snapshot_node *other = &tree->nodes.items[index];
    if (from->id != other->id || from->kind != other->kind ||
        from->attributes.count != other->attribute_count ||
        strcmp(from->name, lks_snapshot_string(tree, other->name)) != 0 ||
        strcmp(from->value, lks_snapshot_string(tree, other->value)) != 0)
        return false;
    for (size_t i = 0; i < from->attributes.count; i++) {
        const lks_snapshot_attribute *theirs = &tree->attributes.items[other->first_attribute + i];
        if (strcmp(from->attributes.items[i].name, lks_snapshot_string(tree, theirs->name)) != 0 ||
            strcmp(from->attributes.items[i].value, lks_snapshot_string(tree, theirs->value)) != 0)
            return false;
    }
    size_t next = index + 1;
    for (const node *child = from->first_child; child != NULL; child = child->next) {
        if (next == other->end || !is_same_subtree(child, tree, next))
            return false;
        next = tree->nodes.items[next].end;
    }
    return next == other->end;
}

bool lks_mirror_equals(const lks_mirror *mirror, const lks_snapshot *tree)
{
    return is_same_subtree(mirror->top, tree, 0);
}

static void read_subtree(const node *from, lks_snapshot *tree)
{
    lks_snapshot_open(tree, from->kind, lks_scan_string(from->name), lks_scan_string(from->value))
        ->id = from->id;
    for (size_t i = 0; i < from->attributes.count; i++)
        lks_snapshot_add_attribute(tree, from->attributes.items[i].name,
                                   from->attributes.items[i].value);
    for (const node *child = from->first_child; child != NULL; child = child->next)
        read_subtree(child, tree);
    lks_snapshot_close(tree);
}

void lks_mirror_read(const lks_mirror *mirror, lks_snapshot *tree)
{
    lks_snapshot_clear(tree);
    read_subtree(mirror->top, tree);
}

const char *lks_mirror_diagnostic(const lks_mirror *mirror)
{
    return mirror->diagnostic;
}
