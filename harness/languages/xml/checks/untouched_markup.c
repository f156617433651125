/* formatting: a drag rewrites only the attributes whose values it changes. Expat says what changed.
 */
#include "languages/xml/checks/checks.h"

static lks_verdict require_same(lks_checker *checker, lks_span old, lks_span fresh)
{
    lks_scan expected = lks_buffer_part(&checker->before.source, old);
    lks_scan actual = lks_buffer_part(&checker->after.source, fresh);
    if (lks_scan_same(expected, actual))
        return LKS_HELD;
    return lks_text_violation(checker, "foreign-bytes",
                              "the gesture rewrote what it did not change", expected, actual);
}

static lks_verdict check_element(lks_checker *checker, size_t index)
{
    const lks_snapshot *old = &checker->before.expected;
    const lks_snapshot *now = &checker->after.expected;
    const lks_snapshot_node *was = &old->nodes.items[index];
    const lks_snapshot_node *is = &now->nodes.items[index];
    bool has_changed = was->attribute_count != is->attribute_count;
    for (size_t i = 0; i < was->attribute_count; i++) {
        const lks_snapshot_attribute *earlier = &old->attributes.items[was->first_attribute + i];
        const lks_snapshot_attribute *later =
            lks_snapshot_attribute_of(now, index, lks_snapshot_string(old, earlier->name));
        if (later == NULL || strcmp(lks_snapshot_string(old, earlier->value),
                                    lks_snapshot_string(now, later->value)) != 0)
            has_changed = true;
        else if (require_same(checker, lks_span_shift(earlier->span, was->spans.whole.start_byte),
                              lks_span_shift(later->span, is->spans.whole.start_byte)) ==
                 LKS_FAILED)
            return LKS_FAILED;
    }
    if (!has_changed && require_same(checker, was->spans.opening, is->spans.opening) == LKS_FAILED)
        return LKS_FAILED;
    return require_same(checker, was->spans.closing, is->spans.closing);
}

static lks_verdict check_untouched_markup(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL || checker->outcome.change.delta_count == 0 ||
        !(lks_is_pointer_action(input->kind) || input->kind == LKS_DO_NUDGE))
        return LKS_NOT_APPLICABLE;
    const lks_snapshot *old = &checker->before.expected;
    const lks_snapshot *now = &checker->after.expected;
    if (!lks_is_read_by_expat(&checker->before))
        return LKS_SKIPPED;
    if (!lks_is_read_by_expat(&checker->after))
        return lks_do_dialects_differ(lks_buffer_scan(&checker->after.source), false)
                   ? LKS_SKIPPED
                   : lks_violation(checker, "malformed", "the gesture left the source malformed");
    /* A drag may also draw something, or wrap it. */
    if (old->elements.count != now->elements.count)
        return LKS_SKIPPED;
    if (old->nodes.count != now->nodes.count)
        return lks_violation(checker, "node-count", "the gesture added or lost text or comments");
    for (size_t i = 1; i < old->nodes.count; i++) {
        const lks_snapshot_node *was = &old->nodes.items[i];
        const lks_snapshot_node *is = &now->nodes.items[i];
        if (!was->has_spans || !is->has_spans)
            continue;
        bool are_elements = was->kind == LKS_NODE_ELEMENT && is->kind == LKS_NODE_ELEMENT;
        if ((are_elements ? check_element(checker, i)
                          : require_same(checker, was->spans.whole, is->spans.whole)) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}

const lks_check lks_untouched_markup_check = {
    .invariant = LKS_INVARIANT_FORMATTING,
    .needs = LKS_BIT(LANGUAGE_IS_XML) | LKS_BIT(PROMISES_FORMATTING),
    .needs_one_of = LKS_BIT(CAN_POINTER) | LKS_BIT(CAN_NUDGE),
    .unless = LKS_BIT(PROMISES_GESTURES),
    .run = check_untouched_markup,
};
