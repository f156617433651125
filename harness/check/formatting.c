/* formatting: a gesture changed no byte outside the spans that it had to touch. */
#include <float.h>
#include <math.h>

#include "check/invariants.h"

static lks_verdict require_source(lks_checker *checker, const lks_buffer *expected,
                                  const char *message)
{
    if (lks_buffer_equals(expected, &checker->after.source))
        return LKS_HELD;
    return lks_text_violation(checker, message, lks_buffer_scan(expected),
                              lks_buffer_scan(&checker->after.source));
}

static lks_verdict check_deletion(lks_checker *checker)
{
    const lks_moment *before = &checker->before;
    lks_indices removed = lks_outermost(&before->live, &before->selection);
    lks_buffer_set(&checker->scratch, lks_buffer_scan(&before->source));
    for (size_t i = removed.count; i-- > 0;) {
        const lks_snapshot_node *node = &before->live.nodes.items[removed.items[i]];
        if (node->has_spans)
            lks_buffer_splice(&checker->scratch, (lks_edit){node->spans.whole, "", 0});
    }
    free(removed.items);
    return require_source(checker, &checker->scratch,
                          "deleting did not remove exactly the selected elements");
}

/* After "translate": one or two plain numbers in brackets. */
static bool scan_arguments(lks_scan *scan)
{
    lks_scan_spaces(scan);
    if (!lks_scan_byte(scan, '('))
        return false;
    for (int count = 0; count < 2; count++) {
        lks_scan_spaces(scan);
        if (count > 0)
            lks_scan_byte(scan, ',');
        char *end;
        double number = strtod(scan->at, &end);
        if (end == scan->at || end > scan->end || !(fabs(number) <= FLT_MAX))
            return false;
        scan->at = end;
        lks_scan_spaces(scan);
        if (lks_scan_byte(scan, ')'))
            return true;
    }
    return false;
}

/* What follows a leading translate(), or all of a value that has no plain one. */
static lks_scan authors_part(lks_scan value)
{
    lks_scan rest = value;
    lks_scan_spaces(&rest);
    return lks_scan_literal(&rest, "translate") && scan_arguments(&rest) ? rest : value;
}

/* Whether `value` is one translate(), and then `kept`. */
static bool is_translate_then(lks_scan value, lks_scan kept)
{
    size_t length = lks_scan_length(kept);
    if (lks_scan_length(value) < length ||
        !lks_scan_same((lks_scan){value.end - length, value.end}, kept))
        return false;
    lks_scan front = lks_scan_trimmed((lks_scan){value.at, value.end - length});
    return lks_scan_literal(&front, "translate") && lks_scan_find(front, ")") == front.end - 1;
}

/* Give `expected`, which holds the old source, the element's new transform and nothing else. */
static lks_verdict copy_transform(lks_checker *checker, size_t index, lks_buffer *expected)
{
    const lks_moment *before = &checker->before;
    const lks_moment *after = &checker->after;
    const lks_snapshot_node *old_node = &before->live.nodes.items[index];
    const lks_snapshot_node *node = &after->live.nodes.items[index];
    const lks_snapshot_attribute *old =
        lks_snapshot_attribute_of(&before->live, index, "transform");
    const lks_snapshot_attribute *now = lks_snapshot_attribute_of(&after->live, index, "transform");
    if (!old_node->has_spans || !node->has_spans || now == NULL)
        return LKS_HELD;

    size_t old_start = old_node->spans.whole.start_byte;
    size_t start = node->spans.whole.start_byte;
    lks_scan value = lks_buffer_part(&after->source, lks_span_shift(now->value_span, start));
    lks_scan old_value = {value.at, value.at};
    lks_edit edit;
    if (old != NULL) {
        edit = (lks_edit){lks_span_shift(old->value_span, old_start), value.at,
                          lks_scan_length(value)};
        old_value = lks_buffer_part(&before->source, edit.span);
    } else {
        /* A new attribute, with the white space before it. */
        lks_span added = now->span;
        while (lks_is_space(after->source.bytes[start + added.start_byte - 1]))
            added.start_byte--;
        size_t place = lks_min(old_start + added.start_byte, old_node->spans.opening.end_byte);
        edit = (lks_edit){
            {place, place}, after->source.bytes + start + added.start_byte, lks_span_length(added)};
    }
    if (!lks_scan_same(old_value, value) && !is_translate_then(value, authors_part(old_value)))
        return lks_text_violation(checker, "the drag did not keep the author's transform",
                                  old_value, value);
    lks_buffer_splice(expected, edit);
    return LKS_HELD;
}

static lks_verdict check_drag(lks_checker *checker)
{
    const lks_moment *before = &checker->before;
    /* The drag happened to mend malformed markup, and the elements are no longer the same ones. */
    if (before->gaps.count != checker->after.gaps.count)
        return LKS_SKIPPED;
    if (before->live.nodes.count != checker->after.live.nodes.count)
        return lks_violation(checker, "the drag changed the number of nodes");

    lks_indices moved = lks_outermost(&before->live, &checker->grab.nodes);
    lks_buffer_set(&checker->scratch, lks_buffer_scan(&before->source));
    lks_verdict verdict = LKS_HELD;
    for (size_t i = moved.count; i-- > 0 && verdict == LKS_HELD;)
        verdict = copy_transform(checker, moved.items[i], &checker->scratch);
    free(moved.items);
    if (verdict == LKS_FAILED)
        return verdict;
    return require_source(checker, &checker->scratch, "the drag changed more than transforms");
}

lks_verdict lks_check_formatting(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL || lks_is_text_action(input->kind) || input->kind == LKS_DO_UNDO ||
        input->kind == LKS_DO_REDO)
        return LKS_NOT_APPLICABLE;
    if (checker->outcome.refusal != LKS_OK)
        return require_source(checker, &checker->before.source,
                              "a refused gesture changed the source");
    if (input->kind == LKS_DO_DELETE)
        return check_deletion(checker);
    if (checker->grab.was_dropped)
        return check_drag(checker);
    return require_source(checker, &checker->before.source,
                          "an action that edits nothing changed the source");
}
