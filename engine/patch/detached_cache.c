/* A keep-alive cache. An element that leaves the document is detached in the renderer instead of
 * being removed, and if one with the same key appears later, as after an undo, the cached subtree
 * is attached again with its renderer ids. The cache is bounded in subtrees and in nodes, and
 * evicts the oldest first. During a cycle entries are only appended or flagged, so a rollback just
 * truncates the list. */
#include "base/mark.h"
#include "base/span.h"
#include "patch/stream.h"

enum {
    MOST_DETACHED_NODES = 100000
};

static size_t count_nodes(const lks_shadow *root)
{
    size_t count = 1;
    for (const lks_shadow *child = root->now.first_child; child != NULL; child = child->now.next)
        count += count_nodes(child);
    return count;
}

lks_status lks_detached_cache_add(lks_patch_stream *stream, lks_shadow *root)
{
    lks_detached_subtree entry = {lks_shadow_key(&stream->tree, root), count_nodes(root), root};
    LKS_TRY(LKS_PUSH(stream->tree.allocator, &stream->cache.entries, entry));
    root->now.is_detached = true;
    stream->cache.has_changed = true;
    return LKS_OK;
}

/* Earlier entries will be evicted, so a cycle that detaches very many subtrees does not search them
 * all. */
static size_t first_kept_entry(const lks_detached_cache *cache)
{
    return cache->entries.count - lks_min(cache->entries.count, cache->most_entries);
}

static lks_status release(lks_patch_stream *stream, lks_shadow *root)
{
    LKS_TRY(lks_shadow_touch(&stream->tree, root));
    root->now.is_detached = false;
    stream->cache.has_changed = true;
    return LKS_OK;
}

lks_status lks_detached_cache_take(lks_patch_stream *stream, lks_shadow *node, lks_shadow **taken)
{
    const lks_detached_cache *cache = &stream->cache;
    *taken = NULL;
    if (node->kind != LKS_NODE_ELEMENT || cache->entries.count == 0)
        return LKS_OK;
    uint64_t key = lks_shadow_key(&stream->tree, node);
    for (size_t i = cache->entries.count, first = first_kept_entry(cache); i-- > first;) {
        const lks_detached_subtree *entry = &cache->entries.items[i];
        if (entry->key == key && entry->root->now.is_detached &&
            strcmp(entry->root->type, node->type) == 0) {
            LKS_MARK(PATCH_PARKED_ELEMENT_RETURNED);
            *taken = entry->root;
            return release(stream, entry->root);
        }
    }
    return LKS_OK;
}

lks_status lks_detached_cache_evict(lks_patch_stream *stream)
{
    const lks_detached_cache *cache = &stream->cache;
    if (cache->entries.count == cache->committed_count)
        return LKS_OK;
    size_t newer_nodes = 0;
    for (size_t i = cache->entries.count; i-- > 0;) {
        const lks_detached_subtree *entry = &cache->entries.items[i];
        if (!entry->root->now.is_detached)
            continue;
        if (i < first_kept_entry(cache) || newer_nodes >= MOST_DETACHED_NODES) {
            LKS_TRY(release(stream, entry->root));
            LKS_TRY(LKS_PUSH(stream->tree.allocator, &stream->removals, entry->root->was.id));
        }
        newer_nodes += entry->node_count;
    }
    return LKS_OK;
}

void lks_detached_cache_commit(lks_detached_cache *cache)
{
    if (!cache->has_changed)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < cache->entries.count; i++) {
        if (cache->entries.items[i].root->now.is_detached)
            cache->entries.items[kept++] = cache->entries.items[i];
    }
    cache->entries.count = cache->committed_count = kept;
    cache->has_changed = false;
}

void lks_detached_cache_roll_back(lks_detached_cache *cache)
{
    cache->entries.count = cache->committed_count;
    cache->has_changed = false;
}
