/* The bytes that a gesture which sets a transform or a property may change. */
#include <float.h>
#include <math.h>

#include "languages/svg/checks/gestures.h"
#include "languages/svg/checks/style_text.h"

/* Pass over a function with plain numbers, if `value` starts with one. */
static void skip_call(lks_scan *value, const char *name, int fewest, int most)
{
    lks_scan scan = *value;
    lks_scan_spaces(&scan);
    lks_scan_byte(&scan, ',');
    lks_scan_spaces(&scan);
    if (!lks_scan_literal(&scan, name))
        return;
    lks_scan_spaces(&scan);
    if (!lks_scan_byte(&scan, '('))
        return;
    for (int count = 1; count <= most; count++) {
        lks_scan_spaces(&scan);
        char *end;
        double number = strtod(scan.at, &end);
        if (end == scan.at || end > scan.end || !(fabs(number) <= FLT_MAX))
            return;
        scan.at = end;
        lks_scan_literal(&scan, "px");
        lks_scan_spaces(&scan);
        if (count >= fewest && lks_scan_byte(&scan, ')')) {
            *value = scan;
            return;
        }
        lks_scan_byte(&scan, ',');
    }
}

/* Whether `value` is one call of `name`, and then `kept`. */
static bool is_call_then(lks_scan value, const char *name, lks_scan kept)
{
    size_t length = lks_scan_length(kept);
    if (lks_scan_length(value) < length ||
        !lks_scan_same((lks_scan){value.end - length, value.end}, kept))
        return false;
    lks_scan front = lks_scan_trimmed((lks_scan){value.at, value.end - length});
    return lks_scan_literal(&front, name) && lks_scan_find(front, ")") == front.end - 1;
}

/* Whether what stood before `kept` has gone. In CSS, "none" then stands for an empty list. */
static bool is_only(lks_scan value, lks_scan kept)
{
    lks_scan_spaces(&kept);
    lks_scan_byte(&kept, ',');
    lks_scan_spaces(&kept);
    lks_scan_literal(&value, "none");
    lks_skip_css_blanks(&value);
    lks_skip_css_blanks(&kept);
    return lks_scan_same(value, kept);
}

/* A move may rewrite a leading translate(), and a resize or a turn also a matrix() after it. */
static bool keeps_functions(lks_action_kind kind, lks_scan old, lks_scan now)
{
    lks_scan kept = old;
    skip_call(&kept, "translate", 1, 2);
    if (lks_scan_same(old, now) || is_call_then(now, "translate", kept) || is_only(now, kept))
        return true;
    skip_call(&kept, "matrix", 6, 6);
    return (kind == LKS_DO_RESIZE || kind == LKS_DO_ROTATE) &&
           (is_call_then(now, "matrix", kept) || is_only(now, kept));
}

/* Nothing can stand in front of these, so they are replaced. */
static bool skip_keyword(lks_scan *value)
{
    return lks_scan_literal_any_case(value, "none") || lks_scan_literal_any_case(value, "inherit");
}

static bool keeps_attribute(lks_action_kind kind, lks_scan old, lks_scan now,
                            const char *old_meaning)
{
    lks_scan meaning = lks_scan_trimmed(lks_scan_string(old_meaning));
    if (skip_keyword(&meaning) && lks_scan_done(&meaning))
        return is_call_then(now, "matrix", (lks_scan){old.end, old.end});
    return keeps_functions(kind, old, now);
}

static bool keeps_declaration(const lks_checker *checker, lks_rewritten_value value)
{
    /* One that a rule overruled had no effect, and gives way to one that has. */
    if (lks_has_style_sheet(&checker->before.live) && lks_scan_find(value.old, "!") == NULL &&
        lks_scan_find(value.now, "!") != NULL)
        return true;
    if (skip_keyword(&value.old))
        return is_call_then(value.now, "matrix", value.old);
    return keeps_functions(checker->input->kind, value.old, value.now);
}

/* An attribute comes and goes with the white space before it. */
static lks_span with_separator(const lks_step_snapshot *snapshot, size_t tag_start,
                               const lks_snapshot_attribute *attribute)
{
    lks_span span = attribute->span;
    while (lks_is_space(snapshot->source.bytes[tag_start + span.start_byte - 1]))
        span.start_byte--;
    return span;
}

/* Whether the gesture left a function in front that does nothing, where `old` had none. */
static bool leaves_identity(lks_scan old, lks_scan now)
{
    lks_scan rest = now;
    skip_call(&rest, "translate", 1, 2);
    bool is_authors = lks_scan_length(old) >= lks_scan_length(now) &&
                      lks_scan_same((lks_scan){old.end - lks_scan_length(now), old.end}, now);
    if (rest.at == now.at || is_authors)
        return false;
    for (const char *at = now.at; at < rest.at; at++) {
        if (*at >= '1' && *at <= '9')
            return false;
    }
    return true;
}

/* The edit that gives the old source an element's new attribute; false if there is none to make. */
static bool find_edit(const lks_checker *checker, size_t index, const char *name, lks_edit *edit,
                      lks_scan *old_raw, lks_scan *raw)
{
    const lks_step_snapshot *before = &checker->before;
    const lks_step_snapshot *after = &checker->after;
    const lks_snapshot_node *old_node = &before->live.nodes.items[index];
    const lks_snapshot_node *node = &after->live.nodes.items[index];
    const lks_snapshot_attribute *old = lks_snapshot_attribute_of(&before->live, index, name);
    const lks_snapshot_attribute *now = lks_snapshot_attribute_of(&after->live, index, name);
    if (!old_node->has_spans || !node->has_spans || (old == NULL && now == NULL))
        return false;

    size_t old_start = old_node->spans.whole.start_byte;
    size_t start = node->spans.whole.start_byte;
    if (now == NULL) {
        *edit =
            (lks_edit){lks_span_shift(with_separator(before, old_start, old), old_start), "", 0};
        *old_raw = lks_buffer_part(&before->source, lks_span_shift(old->value_span, old_start));
        *raw = (lks_scan){old_raw->end, old_raw->end};
        return true;
    }
    *raw = lks_buffer_part(&after->source, lks_span_shift(now->value_span, start));
    if (old != NULL) {
        *edit =
            (lks_edit){lks_span_shift(old->value_span, old_start), raw->at, lks_scan_length(*raw)};
        *old_raw = lks_buffer_part(&before->source, edit->span);
        return !lks_scan_same(*old_raw, *raw);
    }
    lks_span added = with_separator(after, start, now);
    size_t place = lks_min(old_start + added.start_byte, old_node->spans.opening.end_byte);
    *edit = (lks_edit){
        {place, place}, after->source.bytes + start + added.start_byte, lks_span_length(added)};
    *old_raw = (lks_scan){raw->at, raw->at};
    return true;
}

static const char *value_or_empty(const lks_snapshot *tree, size_t node, const char *name)
{
    const char *value = lks_snapshot_value_of(tree, node, name);
    return value != NULL ? value : "";
}

static lks_verdict lost_transform(lks_checker *checker, lks_scan old, lks_scan now)
{
    return lks_text_violation(checker, "transform-lost",
                              "the gesture did not keep the author's transform", old, now);
}

static lks_verdict left_identity(lks_checker *checker, lks_scan old, lks_scan now)
{
    return lks_text_violation(checker, "identity-left",
                              "the gesture left a transform that does nothing", old, now);
}

static lks_verdict check_style(lks_checker *checker, size_t index, lks_scan old, lks_scan now)
{
    bool sets_property = checker->input->kind == LKS_DO_STYLE;
    lks_rewritten_value value = {0};
    if (!lks_differ_in_one_declaration(value_or_empty(&checker->before.live, index, "style"),
                                       value_or_empty(&checker->after.live, index, "style"),
                                       sets_property ? checker->input->property : "transform",
                                       &value))
        return lks_text_violation(checker, "other-declarations",
                                  "the gesture changed other declarations", old, now);
    if (!sets_property && value.old.at != NULL && !keeps_declaration(checker, value))
        return lost_transform(checker, old, now);
    if (!sets_property && value.old.at != NULL && leaves_identity(value.old, value.now))
        return left_identity(checker, old, now);
    if (!lks_keeps_spelling(checker, old, now))
        return lks_text_violation(checker, "respelled",
                                  "the gesture respelled a reference or a line end", old, now);
    return LKS_HELD;
}

/* Give `expected`, which holds the old source, one new attribute value of the element. */
static lks_verdict copy_attribute(lks_checker *checker, size_t index, lks_buffer *expected)
{
    lks_action_kind kind = checker->input->kind;
    lks_edit edit;
    lks_scan old;
    lks_scan now;
    if (find_edit(checker, index, "style", &edit, &old, &now)) {
        if (check_style(checker, index, old, now) == LKS_FAILED)
            return LKS_FAILED;
    } else if (kind != LKS_DO_STYLE && find_edit(checker, index, "transform", &edit, &old, &now)) {
        if (!keeps_attribute(kind, old, now,
                             value_or_empty(&checker->before.live, index, "transform")))
            return lost_transform(checker, old, now);
        if (leaves_identity(old, now) ||
            (lks_scan_done(&now) && lks_span_length(edit.span) == lks_scan_length(old)))
            return left_identity(checker, old, now);
    } else {
        return LKS_HELD;
    }
    lks_buffer_splice(expected, edit);
    return lks_check_new_attributes(checker, index, index);
}

lks_verdict lks_check_rewritten_attributes(lks_checker *checker, const lks_indices *roots)
{
    const lks_step_snapshot *before = &checker->before;
    lks_buffer *expected = &checker->scratch;
    if (before->live.nodes.count != checker->after.live.nodes.count)
        return lks_violation(checker, "node-count", "the gesture changed the number of nodes");
    lks_buffer_set(expected, lks_buffer_scan(&before->source));
    for (size_t i = roots->count; i-- > 0;) {
        if (copy_attribute(checker, roots->items[i], expected) == LKS_FAILED)
            return LKS_FAILED;
    }
    if (lks_buffer_equals(expected, &checker->after.source))
        return LKS_HELD;
    return lks_text_violation(checker, "foreign-bytes",
                              "the gesture changed more than its attribute",
                              lks_buffer_scan(expected), lks_buffer_scan(&checker->after.source));
}
