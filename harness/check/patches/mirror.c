/* A reference model of a renderer. Nodes are linked into a tree and indexed by id. Those not yet
 * inserted, and those detached, hang under roots of their own. A removed node stays in the index as
 * a tombstone, so that a reused id differs from an unknown one. */
#include "check/patches/mirror.h"

static const char text_prop[] = "0";

lks_mirror *lks_mirror_create(void)
{
    lks_mirror *mirror = lks_xcalloc(1, sizeof *mirror);
    mirror->nodes.allocator = &lks_xallocator;
    return mirror;
}

static lks_mirror_node *find_ever(const lks_mirror *mirror, lks_patch_id id)
{
    return (lks_mirror_node *)lks_map_find(&mirror->nodes, lks_id_key(&id));
}

lks_mirror_node *lks_mirror_find(const lks_mirror *mirror, lks_patch_id id)
{
    lks_mirror_node *node = find_ever(mirror, id);
    return node != NULL && node->liveness == LKS_MIRROR_ALIVE ? node : NULL;
}

static void unlink_node(lks_mirror_node *node)
{
    lks_mirror_node *parent = node->parent;
    if (parent == NULL)
        return;
    *(node->previous != NULL ? &node->previous->next : &parent->first_child) = node->next;
    *(node->next != NULL ? &node->next->previous : &parent->last_child) = node->previous;
    node->parent = NULL;
}

static void relink(lks_mirror_node *node, lks_mirror_node *parent, lks_mirror_node *before)
{
    unlink_node(node);
    node->parent = parent;
    node->next = before;
    node->previous = before != NULL ? before->previous : parent->last_child;
    *(node->previous != NULL ? &node->previous->next : &parent->first_child) = node;
    *(before != NULL ? &before->previous : &parent->last_child) = node;
}

static void make_tombstone(lks_mirror_node *node, lks_mirror_liveness liveness)
{
    unlink_node(node);
    for (size_t i = 0; i < node->props.count; i++) {
        free(node->props.items[i].name);
        free(node->props.items[i].value);
    }
    free(node->props.items);
    free(node->type);
    free(node->text);
    *node = (lks_mirror_node){.entry = node->entry, .id = node->id, .liveness = liveness};
}

/* Without recursion: a recorded stream may nest as deep as it likes. */
static void sweep_descendants(lks_mirror_node *top)
{
    for (lks_mirror_node *node = top; top->first_child != NULL;) {
        while (node->first_child != NULL)
            node = node->first_child;
        lks_mirror_node *leaf = node;
        node = leaf->parent;
        make_tombstone(leaf, LKS_MIRROR_SWEPT);
    }
}

void lks_mirror_destroy(lks_mirror *mirror)
{
    if (mirror == NULL)
        return;
    sweep_descendants(&mirror->root);
    sweep_descendants(&mirror->uninserted);
    sweep_descendants(&mirror->detached);
    lks_map_free(&mirror->nodes);
    free(mirror->reordered.items);
    free(mirror);
}

static size_t find_prop(const lks_mirror_node *node, const char *name)
{
    for (size_t i = 0; i < node->props.count; i++) {
        if (strcmp(node->props.items[i].name, name) == 0)
            return i;
    }
    return LKS_NOWHERE;
}

const char *lks_mirror_prop_of(const lks_mirror_node *node, const char *name)
{
    if (strcmp(name, text_prop) == 0)
        return node->text;
    size_t index = find_prop(node, name);
    return index != LKS_NOWHERE ? node->props.items[index].value : NULL;
}

static void set_text(lks_mirror_node *node, const char *text)
{
    free(node->text);
    node->text = lks_xstrdup(text);
}

static void add_prop(lks_mirror_node *node, size_t index, const char *name, const char *value)
{
    if (strcmp(name, text_prop) == 0) {
        set_text(node, value);
        return;
    }
    lks_mirror_prop prop = {lks_xstrdup(name), lks_xstrdup(value)};
    size_t count = node->props.count;
    index = lks_min(index, count);
    LKS_ADD(&node->props, prop);
    memmove(&node->props.items[index + 1], &node->props.items[index],
            (count - index) * sizeof prop);
    node->props.items[index] = prop;
}

/* Returns where it stood. */
static size_t remove_prop(lks_mirror_node *node, const char *name)
{
    if (strcmp(name, text_prop) == 0)
        set_text(node, NULL);
    size_t index = find_prop(node, name);
    if (index == LKS_NOWHERE)
        return index;
    lks_mirror_prop *prop = &node->props.items[index];
    free(prop->name);
    free(prop->value);
    memmove(prop, prop + 1, (--node->props.count - index) * sizeof *prop);
    return index;
}

static const char *create_node(lks_mirror *mirror, const lks_patch *patch)
{
    const lks_mirror_node *earlier = find_ever(mirror, patch->id);
    if (earlier != NULL)
        return earlier->liveness == LKS_MIRROR_ALIVE ? "the id is already in use"
                                                     : "the id is that of a removed node";
    lks_mirror_node *node = lks_xcalloc(1, sizeof *node);
    node->id = patch->id;
    node->entry.key = lks_id_key(&node->id);
    node->kind = lks_mirror_kind_of(patch->element_type);
    node->type = lks_xstrdup(patch->element_type);
    for (size_t i = 0; i < patch->prop_count; i++)
        add_prop(node, LKS_NOWHERE, patch->props[i].name, patch->props[i].value);
    lks_map_add(&mirror->nodes, &node->entry);
    relink(node, &mirror->uninserted, NULL);
    return NULL;
}

/* Each way of placing a node is for one that is in one state. */
static const char *judge_state(const lks_mirror *mirror, const lks_mirror_node *node,
                               lks_patch_kind kind)
{
    if (node->parent == &mirror->uninserted)
        return kind == LKS_PATCH_INSERT ? NULL : "the node has not been inserted yet";
    if (node->parent == &mirror->detached)
        return kind == LKS_PATCH_ATTACH ? NULL : "the node is detached; only attach puts it back";
    if (kind == LKS_PATCH_INSERT)
        return "the node has already been inserted";
    return kind == LKS_PATCH_ATTACH ? "the node is not detached" : NULL;
}

static bool contains(const lks_mirror_node *outer, const lks_mirror_node *inner)
{
    while (outer->first_child != NULL && inner != NULL && inner != outer)
        inner = inner->parent;
    return inner == outer;
}

static void note_move(lks_mirror *mirror, lks_mirror_node *parent)
{
    if (parent->move_count++ > 0)
        return;
    LKS_ADD(&mirror->reordered, parent);
    size_t rank = 0;
    for (lks_mirror_node *child = parent->first_child; child != NULL; child = child->next)
        child->rank = rank++;
}

static const char *place_node(lks_mirror *mirror, lks_mirror_node *node, const lks_patch *patch)
{
    lks_mirror_node *parent =
        patch->parent == 0 ? &mirror->root : lks_mirror_find(mirror, patch->parent);
    lks_mirror_node *before = lks_mirror_find(mirror, patch->before);
    const char *problem = judge_state(mirror, node, patch->kind);
    if (problem != NULL)
        return problem;
    if (parent == NULL)
        return find_ever(mirror, patch->parent) != NULL ? "parentId has been removed"
                                                        : "parentId was never created";
    if (contains(node, parent))
        return "it puts the node inside itself";
    if (patch->kind == LKS_PATCH_MOVE && node->parent != parent)
        return "parentId is not the node's parent; detach and attach change that";
    if (before == node)
        return "beforeId is the node itself";
    if (patch->before != 0 && (before == NULL || before->parent != parent))
        return "beforeId is not a child of parentId";
    if (patch->kind == LKS_PATCH_MOVE)
        note_move(mirror, parent);
    else
        node->arrival = mirror->cycle;
    relink(node, parent, before);
    return NULL;
}

static const char *change_node(lks_mirror *mirror, lks_mirror_node *node, const lks_patch *patch)
{
    switch (patch->kind) {
    case LKS_PATCH_SET_PROP: {
        size_t index = remove_prop(node, patch->name);
        add_prop(node, patch->index != LKS_NOWHERE ? patch->index : index, patch->name,
                 patch->value);
        return NULL;
    }
    case LKS_PATCH_REMOVE_PROP:
        if (lks_mirror_prop_of(node, patch->name) == NULL)
            return "the node has no such prop";
        remove_prop(node, patch->name);
        return NULL;
    case LKS_PATCH_SET_TEXT:
        if (node->first_child != NULL)
            return "the node has children, which the text would replace";
        set_text(node, patch->value);
        return NULL;
    case LKS_PATCH_REMOVE:
        sweep_descendants(node);
        make_tombstone(node, LKS_MIRROR_REMOVED);
        return NULL;
    case LKS_PATCH_DETACH: {
        const char *problem = judge_state(mirror, node, patch->kind);
        if (problem == NULL) {
            node->arrival = mirror->cycle;
            relink(node, &mirror->detached, NULL);
        }
        return problem;
    }
    default:
        return place_node(mirror, node, patch);
    }
}

const char *lks_mirror_apply(lks_mirror *mirror, const lks_patch *patch)
{
    if (patch->id == 0)
        return "the root container can only be a parent";
    if (patch->kind == LKS_PATCH_CREATE)
        return create_node(mirror, patch);
    lks_mirror_node *node = find_ever(mirror, patch->id);
    if (node == NULL)
        return "the node was never created";
    if (node->liveness == LKS_MIRROR_ALIVE)
        return change_node(mirror, node, patch);
    if (node->liveness == LKS_MIRROR_REMOVED)
        return "the node has been removed";
    if (patch->kind != LKS_PATCH_REMOVE)
        return "the node has been removed with an ancestor";
    node->liveness = LKS_MIRROR_REMOVED;
    return NULL;
}

void lks_mirror_begin_cycle(lks_mirror *mirror)
{
    for (size_t i = 0; i < mirror->reordered.count; i++)
        mirror->reordered.items[i]->move_count = 0;
    mirror->reordered.count = 0;
    mirror->cycle++;
}

const char *lks_mirror_follow(lks_mirror *mirror, lks_patch_cycle cycle, size_t *bad_index)
{
    lks_mirror_begin_cycle(mirror);
    const char *problem = NULL;
    for (size_t i = 0; i < cycle.count && problem == NULL; i++) {
        problem = lks_mirror_apply(mirror, &cycle.patches[i]);
        if (bad_index != NULL)
            *bad_index = i;
    }
    return problem;
}
