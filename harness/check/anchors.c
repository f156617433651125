/* anchors: every node and attribute has the span that it has in the reference tree, looking up an
 * offset finds the node that is there, and the pane's carets stay with their bytes. */
#include "check/carets.h"

static lks_verdict span_violation(lks_checker *checker, size_t node, const char *part,
                                  lks_span expected, lks_span actual)
{
    enum {
        SHOWN_BYTES = 60
    };
    const lks_buffer *source = &checker->after.source;
    lks_buffer *sides[] = {&checker->failure.expected, &checker->failure.actual};
    const lks_span spans[] = {expected, actual};
    for (size_t i = 0; i < 2; i++) {
        lks_buffer_printf(sides[i], "[%zu, %zu) ", spans[i].start_byte, spans[i].end_byte);
        if (spans[i].start_byte <= spans[i].end_byte && spans[i].end_byte <= source->size)
            lks_buffer_append_visible(sides[i], lks_buffer_part(source, spans[i]).at,
                                      lks_span_length(spans[i]), SHOWN_BYTES);
    }
    lks_violation(checker, "wrong-span", "wrong span for %s of ", part);
    lks_snapshot_describe(&checker->after.live, node, &checker->failure.message);
    return LKS_FAILED;
}

static lks_verdict check_attributes(lks_checker *checker, size_t index)
{
    const lks_step_snapshot *now = &checker->after;
    const lks_snapshot_node *node = &now->live.nodes.items[index];
    const lks_snapshot *reference = lks_reference_tree(checker);
    size_t start = node->spans.whole.start_byte;
    size_t first_expected = reference->nodes.items[index].first_attribute;
    for (size_t i = 0; i < node->attribute_count; i++) {
        const lks_snapshot_attribute *expected = &reference->attributes.items[first_expected + i];
        const lks_snapshot_attribute *live = &now->live.attributes.items[node->first_attribute + i];
        if (!lks_span_equals(expected->span, live->span))
            return span_violation(checker, index, "an attribute",
                                  lks_span_shift(expected->span, start),
                                  lks_span_shift(live->span, start));
        if (!lks_span_equals(expected->value_span, live->value_span))
            return span_violation(checker, index, "a value",
                                  lks_span_shift(expected->value_span, start),
                                  lks_span_shift(live->value_span, start));
    }
    return LKS_HELD;
}

/* False for a node whose own markup is dirty, or comes from an entity. */
static bool spans_in_source(const lks_step_snapshot *now, const lks_snapshot_node *node,
                            lks_node_spans *spans)
{
    if (!node->has_spans || !lks_clean_source_span(now, node->spans.opening, &spans->opening))
        return false;
    spans->closing = (lks_span){spans->opening.end_byte, spans->opening.end_byte};
    if (lks_span_length(node->spans.closing) > 0 &&
        !lks_clean_source_span(now, node->spans.closing, &spans->closing))
        return false;
    spans->whole = lks_span_hull(spans->opening, spans->closing);
    return true;
}

static lks_verdict check_node(lks_checker *checker, size_t index)
{
    const lks_step_snapshot *now = &checker->after;
    const lks_snapshot_node *live = &now->live.nodes.items[index];
    const lks_snapshot_node *expected = &lks_reference_tree(checker)->nodes.items[index];
    lks_node_spans spans = expected->spans;
    /* The reference is then of the good text. */
    if (lks_has(checker, LKS_PROMISES_DIRTY_REGIONS)) {
        bool has_spans = spans_in_source(now, expected, &spans);
        if (has_spans != live->has_spans) {
            lks_violation(checker, "span-presence",
                          has_spans ? "no span for " : "a span, though it is dirty, for ");
            lks_snapshot_describe(&now->live, index, &checker->failure.message);
            return LKS_FAILED;
        }
        if (!has_spans)
            return LKS_HELD;
    }
    if (!lks_span_equals(spans.whole, live->spans.whole))
        return span_violation(checker, index, "the whole", spans.whole, live->spans.whole);
    if (!lks_span_equals(spans.opening, live->spans.opening))
        return span_violation(checker, index, "the start", spans.opening, live->spans.opening);
    if (!lks_span_equals(spans.closing, live->spans.closing))
        return span_violation(checker, index, "the end tag", spans.closing, live->spans.closing);
    return check_attributes(checker, index);
}

static size_t deepest_node_at(const lks_snapshot *tree, size_t offset)
{
    size_t found = 0;
    for (size_t i = 1; i < tree->nodes.items[found].end;) {
        const lks_snapshot_node *node = &tree->nodes.items[i];
        if (node->has_spans && lks_span_overlaps(node->spans.whole, (lks_span){offset, offset + 1}))
            found = i++;
        else
            i = node->end;
    }
    return found;
}

static lks_verdict check_lookup(lks_checker *checker, size_t offset)
{
    const lks_step_snapshot *now = &checker->after;
    if (offset >= now->source.size)
        return LKS_HELD;
    for (size_t i = 0; i < now->gaps.count; i++) {
        if (lks_span_overlaps(now->gaps.items[i].source, (lks_span){offset, offset + 1}))
            return LKS_HELD;
    }
    size_t expected =
        deepest_node_at(lks_reference_tree(checker), lks_good_range(now, offset).end_byte);
    lks_node_id found = checker->target->tree->node_at(checker->editor, offset);
    if (found == now->live.nodes.items[expected].id)
        return LKS_HELD;
    lks_snapshot_describe(&now->live, expected, &checker->failure.expected);
    lks_describe_id(&now->live, found, &checker->failure.actual);
    return lks_violation(checker, "wrong-lookup", "the wrong node is found at byte %zu", offset);
}

static lks_verdict check_spans(lks_checker *checker)
{
    if (!checker->after.is_comparable)
        return LKS_SKIPPED;
    for (size_t i = 1; i < checker->after.live.nodes.count; i++) {
        if (check_node(checker, i) == LKS_FAILED)
            return LKS_FAILED;
    }
    if (checker->target->tree->node_at == NULL)
        return LKS_HELD;

    /* On both sides of the last edit, where a mistake is likeliest, and far from it. */
    const lks_change *change = &checker->outcome.change;
    size_t size = checker->after.source.size;
    lks_span edited = {0, 0};
    if (change->delta_count > 0)
        edited = lks_span_hull(lks_range_after_step(checker, change->deltas[0].span.start_byte),
                               lks_range_after_step(checker, change->deltas[0].span.end_byte));
    const size_t offsets[] = {edited.start_byte - 1, edited.start_byte, edited.end_byte - 1,
                              edited.end_byte,       size / 2,          size - 1};
    for (size_t i = 0; i < LKS_COUNT(offsets); i++) {
        if (check_lookup(checker, offsets[i]) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}

static lks_verdict check_anchors(lks_checker *checker)
{
    lks_verdict verdict = lks_has(checker, LKS_SHOWS_SPANS) ? check_spans(checker) : LKS_HELD;
    if (verdict == LKS_FAILED || !lks_has(checker, LKS_HAS_PANE))
        return verdict;
    lks_indices *carets = lks_state_of(checker, &lks_anchors_check);
    return lks_check_carets(checker, carets) == LKS_FAILED ? LKS_FAILED : verdict;
}

static void close_carets(lks_checker *checker, void *state)
{
    (void)checker;
    free(((lks_indices *)state)->items);
}

const lks_check lks_anchors_check = {
    .invariant = LKS_INVARIANT_ANCHORS,
    .needs_one_of = LKS_BIT(SHOWS_SPANS) | LKS_BIT(HAS_PANE),
    .state_bytes = sizeof(lks_indices),
    .close = close_carets,
    .run = check_anchors,
};
