/* Cutting the document down: nodes, then the tags of wrappers, then attributes, then the tails of
 * long values. Each kind is tried in large batches first. */
#include "check/oracle.h"
#include "run/shrinker.h"

enum {
    LONG_VALUE_BYTES = 24
};

/* One thing to remove. The second span is for an end tag, and otherwise empty. */
typedef struct cut {
    lks_span spans[2];
} cut;

typedef LKS_VECTOR(cut) cuts;
typedef void cut_finder(const lks_snapshot *tree, lks_scan source, size_t node, cuts *found);

static void find_nodes(const lks_snapshot *tree, lks_scan source, size_t node, cuts *found)
{
    (void)source;
    const lks_snapshot_node *item = &tree->nodes.items[node];
    if (item->parent != 0 || item->kind != LKS_NODE_ELEMENT)
        LKS_ADD(found, ((cut){{item->spans.whole}}));
}

static void find_wrappers(const lks_snapshot *tree, lks_scan source, size_t node, cuts *found)
{
    (void)source;
    const lks_snapshot_node *item = &tree->nodes.items[node];
    if (item->parent != 0 && lks_span_length(item->spans.closing) > 0)
        LKS_ADD(found, ((cut){{item->spans.opening, item->spans.closing}}));
}

static void find_attributes(const lks_snapshot *tree, lks_scan source, size_t node, cuts *found)
{
    const lks_snapshot_node *item = &tree->nodes.items[node];
    for (size_t i = 0; i < item->attribute_count; i++) {
        lks_span span = lks_span_shift(tree->attributes.items[item->first_attribute + i].span,
                                       item->spans.whole.start_byte);
        while (lks_is_space(source.at[span.start_byte - 1]))
            span.start_byte--;
        LKS_ADD(found, ((cut){{span}}));
    }
}

/* Declarations one by one, or else the second half, from a space. */
static void find_value_parts(const lks_snapshot *tree, lks_scan source, size_t node, cuts *found)
{
    const lks_snapshot_node *item = &tree->nodes.items[node];
    for (size_t i = 0; i < item->attribute_count; i++) {
        lks_span value =
            lks_span_shift(tree->attributes.items[item->first_attribute + i].value_span,
                           item->spans.whole.start_byte);
        size_t start = value.start_byte;
        for (size_t at = start; at < value.end_byte; at++) {
            if (source.at[at] == ';') {
                LKS_ADD(found, ((cut){{{start, at + 1}}}));
                start = at + 1;
            }
        }
        size_t middle = (start + value.end_byte) / 2;
        while (middle < value.end_byte && !lks_is_space(source.at[middle]))
            middle++;
        if (value.end_byte - start >= LONG_VALUE_BYTES && middle < value.end_byte)
            LKS_ADD(found, ((cut){{{middle, value.end_byte}}}));
    }
}

static cuts find_cuts(const lks_script *script, cut_finder *finder)
{
    cuts found = {0};
    lks_snapshot tree = {0};
    lks_scan source = lks_buffer_scan(&script->document);
    if (lks_oracle_parse(source, &tree, NULL)) {
        for (size_t i = 1; i < tree.nodes.count; i++) {
            if (tree.nodes.items[i].has_spans)
                finder(&tree, source, i, &found);
        }
    }
    lks_snapshot_free(&tree);
    return found;
}

static int compare_spans(const void *a, const void *b)
{
    size_t left = ((const lks_divergence *)a)->span.start_byte;
    size_t right = ((const lks_divergence *)b)->span.start_byte;
    return (left > right) - (left < right);
}

static bool try_cuts(lks_shrinker *shrinker, const cut *batch, size_t count)
{
    lks_rebase removed = {0};
    for (size_t i = 0; i < 2 * count; i++) {
        lks_divergence gone = {batch[i / 2].spans[i % 2], 0};
        if (lks_span_length(gone.span) > 0)
            LKS_ADD(&removed, gone);
    }
    if (removed.count == 0)
        return false;
    qsort(removed.items, removed.count, sizeof *removed.items, compare_spans);
    size_t kept = 1;
    for (size_t i = 1; i < removed.count; i++) {
        if (removed.items[i].span.start_byte >= removed.items[kept - 1].span.end_byte)
            removed.items[kept++] = removed.items[i];
    }
    removed.count = kept;

    lks_script candidate = lks_script_copy(shrinker->best, 0);
    for (size_t i = removed.count; i-- > 0;)
        lks_buffer_splice(&candidate.document, (lks_edit){removed.items[i].span, "", 0});
    lks_shrinker_add_actions(shrinker, removed, (lks_span){0, 0}, &candidate);
    /* A malformed document could fail too, but would make a poor example. */
    if (lks_oracle_parse(lks_buffer_scan(&candidate.document), NULL, NULL))
        return lks_shrinker_try(shrinker, candidate);
    lks_script_free(&candidate);
    return false;
}

static bool cut_all_possible(lks_shrinker *shrinker, cut_finder *finder)
{
    bool has_shrunk = false;
    cuts found = find_cuts(shrinker->best, finder);
    for (size_t size = found.count; size > 0; size /= 2) {
        for (size_t start = 0; start < found.count && shrinker->work_left > 0;) {
            if (try_cuts(shrinker, found.items + start, lks_min(size, found.count - start))) {
                has_shrunk = true;
                free(found.items);
                found = find_cuts(shrinker->best, finder);
            } else {
                start += size;
            }
        }
    }
    free(found.items);
    return has_shrunk;
}

bool lks_shrink_document(lks_shrinker *shrinker)
{
    static cut_finder *const finders[] = {find_nodes, find_wrappers, find_attributes,
                                          find_value_parts};
    bool has_shrunk = false;
    for (size_t i = 0; i < LKS_COUNT(finders) && shrinker->best->is_text; i++)
        has_shrunk = cut_all_possible(shrinker, finders[i]) || has_shrunk;
    return has_shrunk;
}
