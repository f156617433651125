/* A keep-alive cache. An element that leaves the document is detached in the renderer instead of
 * being removed, and if one with the same key appears later, as after an undo, the cached subtree
 * is attached again with its renderer ids. The cache is bounded in subtrees and in nodes, and
 * evicts the oldest first. During a cycle entries are only appended or flagged, so a rollback just
 * truncates the list. */
#include "base/mark.h"
#include "base/span.h"
#include "patch/stream.h"

enum {
    MOST_PARKED_NODES = 100000
};

static size_t count_nodes(const lks_shadow *root)
{
    size_t count = 1;
    for (const lks_shadow *child = root->now.first_child; child != NULL; child = child->now.next)
        count += count_nodes(child);
    return count;
}

lks_status lks_parking_add(lks_patch_stream *stream, lks_shadow *root)
{
    lks_parked place = {lks_shadow_key(&stream->tree, root), count_nodes(root), root};
    LKS_TRY(LKS_PUSH(stream->tree.allocator, &stream->parking.places, place));
    root->now.is_parked = true;
    stream->parking.has_changed = true;
    return LKS_OK;
}

/* Earlier entries will be evicted, so a cycle that detaches very many subtrees does not search them
 * all. */
static size_t first_kept_place(const lks_parking *parking)
{
    return parking->places.count - lks_min(parking->places.count, parking->most_places);
}

static lks_status release(lks_patch_stream *stream, lks_shadow *root)
{
    LKS_TRY(lks_shadow_touch(&stream->tree, root));
    root->now.is_parked = false;
    stream->parking.has_changed = true;
    return LKS_OK;
}

lks_status lks_parking_take(lks_patch_stream *stream, lks_shadow *node, lks_shadow **taken)
{
    const lks_parking *parking = &stream->parking;
    *taken = NULL;
    if (node->kind != LKS_NODE_ELEMENT || parking->places.count == 0)
        return LKS_OK;
    uint64_t key = lks_shadow_key(&stream->tree, node);
    for (size_t i = parking->places.count, first = first_kept_place(parking); i-- > first;) {
        const lks_parked *place = &parking->places.items[i];
        if (place->key == key && place->root->now.is_parked &&
            strcmp(place->root->type, node->type) == 0) {
            LKS_MARK(PATCH_PARKED_ELEMENT_RETURNED);
            *taken = place->root;
            return release(stream, place->root);
        }
    }
    return LKS_OK;
}

lks_status lks_parking_evict(lks_patch_stream *stream)
{
    const lks_parking *parking = &stream->parking;
    if (parking->places.count == parking->committed_count)
        return LKS_OK;
    size_t newer_nodes = 0;
    for (size_t i = parking->places.count; i-- > 0;) {
        const lks_parked *place = &parking->places.items[i];
        if (!place->root->now.is_parked)
            continue;
        if (i < first_kept_place(parking) || newer_nodes >= MOST_PARKED_NODES) {
            LKS_TRY(release(stream, place->root));
            LKS_TRY(LKS_PUSH(stream->tree.allocator, &stream->removals, place->root->was.id));
        }
        newer_nodes += place->node_count;
    }
    return LKS_OK;
}

void lks_parking_commit(lks_parking *parking)
{
    if (!parking->has_changed)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < parking->places.count; i++) {
        if (parking->places.items[i].root->now.is_parked)
            parking->places.items[kept++] = parking->places.items[i];
    }
    parking->places.count = parking->committed_count = kept;
    parking->has_changed = false;
}

void lks_parking_roll_back(lks_parking *parking)
{
    parking->places.count = parking->committed_count;
    parking->has_changed = false;
}
