#include "check/node_ids.h"

bool lks_ids_contain(const lks_node_ids *ids, lks_node_id id)
{
    for (size_t i = 0; i < ids->count; i++) {
        if (ids->items[i] == id)
            return true;
    }
    return false;
}

lks_indices lks_outermost(const lks_snapshot *tree, const lks_node_ids *ids)
{
    lks_indices outermost = {0};
    for (size_t i = 0; ids->count > 0 && i < tree->nodes.count;) {
        if (lks_ids_contain(ids, tree->nodes.items[i].id)) {
            LKS_ADD(&outermost, i);
            i = tree->nodes.items[i].end;
        } else {
            i++;
        }
    }
    return outermost;
}

bool lks_is_within(const lks_snapshot *tree, const lks_node_ids *ids, lks_node_id id)
{
    size_t node = lks_snapshot_find(tree, id);
    while (node != LKS_NOWHERE && !lks_ids_contain(ids, tree->nodes.items[node].id))
        node = tree->nodes.items[node].parent;
    return node != LKS_NOWHERE;
}

static int compare_ids(const void *a, const void *b)
{
    lks_node_id left = *(const lks_node_id *)a;
    lks_node_id right = *(const lks_node_id *)b;
    return (left > right) - (left < right);
}

lks_node_ids lks_sorted_ids(const lks_snapshot *tree)
{
    size_t count = tree->nodes.count;
    lks_node_ids ids = {
        .items = lks_xcalloc(count, sizeof *ids.items), .count = count, .capacity = count};
    for (size_t i = 0; i < count; i++)
        ids.items[i] = tree->nodes.items[i].id;
    qsort(ids.items, count, sizeof *ids.items, compare_ids);
    return ids;
}

bool lks_sorted_ids_contain(const lks_node_ids *ids, lks_node_id id)
{
    return bsearch(&id, ids->items, ids->count, sizeof id, compare_ids) != NULL;
}
