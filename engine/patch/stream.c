/* The public calls. A cycle is drafted beside the previous one, and the two are swapped only if
 * every stage succeeds. */
#include "patch/stream.h"

#include "xml/document.h"

enum {
    USUAL_MOST_DETACHED = 1000
};

static void clear_list(const lks_allocator *allocator, lks_patch_list *list)
{
    list->patches.count = 0;
    lks_shadow_free_blocks(allocator, &list->names);
}

static void free_list(const lks_allocator *allocator, lks_patch_list *list)
{
    clear_list(allocator, list);
    lks_free(allocator, list->patches.items);
    lks_free(allocator, list->names.items);
}

/* `status` is the result of applying the mutations. */
static lks_status finish_cycle(lks_patch_stream *stream, lks_status status)
{
    lks_patch_id last_id = stream->last_id;
    if (status == LKS_OK)
        status = lks_patch_diff(stream);
    if (status == LKS_OK) {
        lks_detached_cache_commit(&stream->cache);
        lks_shadow_commit(&stream->tree);
        lks_patch_list earlier = stream->latest;
        stream->latest = stream->draft;
        stream->draft = earlier;
    } else {
        lks_detached_cache_roll_back(&stream->cache);
        lks_shadow_roll_back(&stream->tree);
        stream->last_id = last_id;
    }
    clear_list(stream->tree.allocator, &stream->draft);
    stream->removals.count = 0;
    return status;
}

lks_status lks_patch_stream_create(const lks_document *document, size_t most_detached,
                                   lks_patch_stream **stream)
{
    const lks_allocator *allocator = document->allocator;
    lks_patch_stream *created = LKS_NEW(allocator, lks_patch_stream);
    if (created == NULL)
        return LKS_ERROR_MEMORY;
    created->tree =
        (lks_shadow_tree){.allocator = allocator, .nodes.allocator = allocator, .cycle = 1};
    created->cache.most_entries = most_detached != 0 ? most_detached : USUAL_MOST_DETACHED;
    lks_status status = finish_cycle(created, lks_shadow_load(&created->tree, document));
    if (status == LKS_OK)
        *stream = created;
    else
        lks_patch_stream_destroy(created);
    return status;
}

void lks_patch_stream_destroy(lks_patch_stream *stream)
{
    if (stream == NULL)
        return;
    lks_shadow_tree *tree = &stream->tree;
    const lks_allocator *allocator = tree->allocator;
    if (tree->top != NULL)
        lks_shadow_free_subtree(tree, tree->top);
    for (size_t i = 0; i < stream->cache.entries.count; i++)
        lks_shadow_free_subtree(tree, stream->cache.entries.items[i].root);
    lks_map_free(&tree->nodes);
    lks_free(allocator, tree->touched.items);
    lks_free(allocator, tree->allocated.items);
    lks_free(allocator, tree->discarded.items);
    lks_free(allocator, stream->cache.entries.items);
    lks_free(allocator, stream->removals.items);
    free_list(allocator, &stream->latest);
    free_list(allocator, &stream->draft);
    lks_free(allocator, stream);
}

lks_status lks_patch_stream_apply(lks_patch_stream *stream, const lks_change *change,
                                  lks_error *error)
{
    lks_status status = LKS_OK;
    for (size_t i = 0; i < change->mutation_count && status == LKS_OK; i++) {
        const char *problem = NULL;
        status = lks_shadow_apply(&stream->tree, &change->mutations[i], &problem);
        if (problem != NULL)
            lks_set_error(error, "mutation %zu: %s", i, problem);
    }
    status = finish_cycle(stream, status);
    if (status == LKS_ERROR_MEMORY)
        lks_set_error(error, "%s", lks_status_describe(status));
    return status;
}

lks_patch_cycle lks_patch_stream_cycle(const lks_patch_stream *stream)
{
    return (lks_patch_cycle){stream->latest.patches.items, stream->latest.patches.count};
}

lks_patch_id lks_patch_stream_id(const lks_patch_stream *stream, lks_node_id node)
{
    const lks_shadow *found = lks_shadow_find(&stream->tree, node);
    return found != NULL ? found->now.id : 0;
}
