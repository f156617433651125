/* Transactions on the shadow tree. A cycle logs the nodes that it touches, the blocks that it
 * allocates and the blocks that it no longer needs. Committing copies `now` to `was` and frees the
 * last list; rolling back copies `was` to `now` and frees the allocations. Neither can fail, and
 * both cost only as much as the cycle changed. */
#include "patch/shadow.h"

lks_status lks_shadow_touch(lks_shadow_tree *tree, lks_shadow *node)
{
    if (node->notes.is_touched)
        return LKS_OK;
    LKS_TRY(LKS_PUSH(tree->allocator, &tree->touched, node));
    node->notes.is_touched = true;
    return LKS_OK;
}

void *lks_shadow_allocate(lks_shadow_tree *tree, size_t byte_count)
{
    if (!LKS_RESERVE(tree->allocator, &tree->allocated, 1))
        return NULL;
    void *block = lks_allocate(tree->allocator, byte_count);
    if (block != NULL)
        tree->allocated.items[tree->allocated.count++] = block;
    return block;
}

lks_status lks_shadow_discard(lks_shadow_tree *tree, const void *block)
{
    return block != NULL ? LKS_PUSH(tree->allocator, &tree->discarded, (void *)block) : LKS_OK;
}

lks_shadow *lks_shadow_find(const lks_shadow_tree *tree, lks_node_id node)
{
    lks_scan key = {(const char *)&node, (const char *)(&node + 1)};
    lks_shadow *found = (lks_shadow *)lks_map_find(&tree->nodes, key);
    return found != NULL && found->now.is_alive ? found : NULL;
}

size_t lks_shadow_find_prop(const lks_shadow_state *state, const char *name, size_t likely)
{
    for (size_t i = 0; i < state->prop_count; i++) {
        size_t index = (likely + i) % state->prop_count;
        if (strcmp(state->props[index].name, name) == 0)
            return index;
    }
    return state->prop_count;
}

void lks_shadow_free_blocks(const lks_allocator *allocator, lks_blocks *blocks)
{
    for (size_t i = 0; i < blocks->count; i++)
        lks_free(allocator, blocks->items[i]);
    blocks->count = 0;
}

void lks_shadow_free_subtree(lks_shadow_tree *tree, lks_shadow *root)
{
    for (lks_shadow *child = root->now.first_child, *next; child != NULL; child = next) {
        next = child->now.next;
        lks_shadow_free_subtree(tree, child);
    }
    if (root->now.is_alive)
        lks_map_remove(&tree->nodes, &root->entry);
    for (size_t i = 0; i < root->now.prop_count; i++)
        lks_free(tree->allocator, (void *)root->now.props[i].name);
    lks_free(tree->allocator, root->now.props);
    lks_free(tree->allocator, root);
}

void lks_shadow_commit(lks_shadow_tree *tree)
{
    /* The roots to free gather at the front, and wait until their descendants have been seen. */
    size_t root_count = 0;
    for (size_t i = 0; i < tree->touched.count; i++) {
        lks_shadow *node = tree->touched.items[i];
        if (!node->now.is_alive && (node->was.is_alive || node->notes.is_new))
            lks_map_remove(&tree->nodes, &node->entry);
        if (!node->now.is_alive && node->now.parent == NULL && !node->now.is_detached)
            tree->touched.items[root_count++] = node;
        node->was = node->now;
        node->notes = (lks_shadow_notes){0};
    }
    for (size_t i = 0; i < root_count; i++)
        lks_shadow_free_subtree(tree, tree->touched.items[i]);
    lks_shadow_free_blocks(tree->allocator, &tree->discarded);
    tree->allocated.count = 0;
    tree->touched.count = 0;
    tree->cycle++;
}

void lks_shadow_roll_back(lks_shadow_tree *tree)
{
    for (size_t i = 0; i < tree->touched.count; i++) {
        lks_shadow *node = tree->touched.items[i];
        if (node->notes.is_new)
            lks_map_remove(&tree->nodes, &node->entry);
        if (node->notes.is_new && node == tree->top)
            tree->top = NULL;
        node->now = node->was;
        node->notes = (lks_shadow_notes){0};
    }
    lks_shadow_free_blocks(tree->allocator, &tree->allocated);
    tree->discarded.count = 0;
    tree->touched.count = 0;
    tree->cycle++;
}
