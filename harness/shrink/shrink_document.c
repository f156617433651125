/* Cutting the document down: nodes, then the tags of wrappers, then attributes, then the tails of
 * long values; or, in plain text, lines and then blocks. Each kind is tried in large batches first.
 */
#include "languages/xml/oracle.h"
#include "shrink/shrinker.h"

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

static size_t indentation_at(lks_scan source, size_t line_start)
{
    return strspn(source.at + line_start, " \t");
}

static size_t next_line(lks_scan source, size_t offset)
{
    const char *line_end = memchr(source.at + offset, '\n', lks_scan_length(source) - offset);
    return (size_t)((line_end != NULL ? line_end + 1 : source.end) - source.at);
}

/* Lines are tried in runs of every length, but a run that is a whole block could fall between the
 * batches. So these are each line with the deeper ones under it, and the one that closes them. */
static cuts find_blocks(lks_scan source)
{
    cuts found = {0};
    size_t size = lks_scan_length(source);
    for (size_t start = 0; start < size; start = next_line(source, start)) {
        size_t depth = indentation_at(source, start);
        size_t body = next_line(source, start);
        size_t end = body;
        while (end < size && (indentation_at(source, end) > depth || source.at[end] == '\n'))
            end = next_line(source, end);
        if (body < size)
            LKS_ADD(&found, ((cut){{{start, next_line(source, end)}}}));
    }
    return found;
}

static cuts find_lines(lks_scan source)
{
    cuts found = {0};
    for (size_t start = 0; start < lks_scan_length(source); start = next_line(source, start))
        LKS_ADD(&found, ((cut){{{start, next_line(source, start)}}}));
    return found;
}

/* One of the two is set. */
typedef struct cutting {
    cut_finder *in_tree;
    cuts (*in_text)(lks_scan source);
} cutting;

static cuts find_cuts(const lks_script *script, const cutting *way)
{
    if (way->in_text != NULL)
        return way->in_text(lks_buffer_scan(&script->document));
    cuts found = {0};
    lks_snapshot tree = {0};
    lks_scan source = lks_buffer_scan(&script->document);
    if (lks_oracle_parse(source, &tree, NULL)) {
        for (size_t i = 1; i < tree.nodes.count; i++) {
            if (tree.nodes.items[i].has_spans)
                way->in_tree(&tree, source, i, &found);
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
    if (!lks_language_of(&candidate.settings)->is_xml ||
        lks_oracle_parse(lks_buffer_scan(&candidate.document), NULL, NULL))
        return lks_shrinker_try(shrinker, candidate);
    lks_script_free(&candidate);
    return false;
}

static bool cut_all_possible(lks_shrinker *shrinker, const cutting *way)
{
    bool has_shrunk = false;
    cuts found = find_cuts(shrinker->best, way);
    for (size_t size = found.count; size > 0; size /= 2) {
        for (size_t start = 0; start < found.count && shrinker->work_left > 0;) {
            if (try_cuts(shrinker, found.items + start, lks_min(size, found.count - start))) {
                has_shrunk = true;
                free(found.items);
                found = find_cuts(shrinker->best, way);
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
    static const cutting ways[] = {{.in_tree = find_nodes},      {.in_tree = find_wrappers},
                                   {.in_tree = find_attributes}, {.in_tree = find_value_parts},
                                   {.in_text = find_lines},      {.in_text = find_blocks}};
    bool is_xml = lks_language_of(&shrinker->best->settings)->is_xml;
    bool has_shrunk = false;
    for (size_t i = 0; i < LKS_COUNT(ways) && shrinker->best->is_text; i++) {
        if ((ways[i].in_tree != NULL) == is_xml)
            has_shrunk = cut_all_possible(shrinker, &ways[i]) || has_shrunk;
    }
    return has_shrunk;
}
