/* The bytes that a command which adds or moves elements may change. */
#include "languages/svg/checks/gestures.h"

static bool was_allowed(const lks_checker *checker, const lks_indices *roots, lks_span removed)
{
    const lks_step_snapshot *before = &checker->before;
    lks_action_kind kind = checker->input->kind;
    if (lks_span_length(removed) == 0)
        return true;
    /* An empty root has to be opened up. */
    if (kind == LKS_DO_PASTE || kind == LKS_DO_INSERT)
        return lks_scan_equals(lks_buffer_part(&before->source, removed), "/>");
    for (size_t i = 0; kind != LKS_DO_DUPLICATE && i < roots->count; i++) {
        lks_span own = before->live.nodes.items[roots->items[i]].spans.whole;
        while (own.start_byte > 0 && lks_is_space(before->source.bytes[own.start_byte - 1]))
            own.start_byte--;
        if (lks_span_contains(own, removed))
            return true;
    }
    return false;
}

/* Its start tag may have been handed a group's attributes, but has lost none of its own. */
static lks_verdict check_kept(lks_checker *checker, size_t old_index, bool may_gain)
{
    const lks_step_snapshot *before = &checker->before;
    const lks_step_snapshot *after = &checker->after;
    const lks_snapshot_node *old = &before->live.nodes.items[old_index];
    size_t index = lks_snapshot_find(&after->live, old->id);
    if (index == LKS_NOWHERE || !old->has_spans)
        return LKS_HELD;
    lks_node_spans old_spans = old->spans;
    lks_node_spans spans = after->live.nodes.items[index].spans;
    for (size_t i = 0; may_gain && i < old->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &before->live.attributes.items[old->first_attribute + i];
        const char *name = lks_snapshot_string(&before->live, attribute->name);
        const char *value = lks_snapshot_value_of(&after->live, index, name);
        /* A transform goes if the group's cancels it. */
        bool may_go = strcmp(name, "transform") == 0;
        bool may_change = may_go || strcmp(name, "style") == 0 || strcmp(name, "opacity") == 0;
        if (value == NULL
                ? !may_go
                : !may_change &&
                      strcmp(value, lks_snapshot_string(&before->live, attribute->value)) != 0)
            return lks_tree_violation(checker, "child-attribute",
                                      "ungrouping changed a child's own attribute", &after->live,
                                      &after->live, index);
    }
    if (may_gain && old->kind == LKS_NODE_ELEMENT) {
        if (lks_check_new_attributes(checker, old_index, index) == LKS_FAILED)
            return LKS_FAILED;
        old_spans.whole.start_byte = old_spans.opening.end_byte;
        spans.whole.start_byte = spans.opening.end_byte;
    }
    lks_scan expected = lks_buffer_part(&before->source, old_spans.whole);
    lks_scan actual = lks_buffer_part(&after->source, spans.whole);
    if (lks_scan_same(expected, actual))
        return LKS_HELD;
    return lks_text_violation(checker, "element-bytes", "an element did not keep its bytes",
                              expected, actual);
}

static lks_verdict check_all_kept(lks_checker *checker, const lks_indices *roots)
{
    const lks_snapshot_node *nodes = checker->before.live.nodes.items;
    for (size_t i = 0; i < roots->count; i++) {
        size_t root = roots->items[i];
        if (check_kept(checker, root, false) == LKS_FAILED)
            return LKS_FAILED;
        for (size_t child = root + 1;
             checker->input->kind == LKS_DO_UNGROUP && child < nodes[root].end;
             child = nodes[child].end) {
            if (nodes[child].kind != LKS_NODE_TEXT &&
                check_kept(checker, child, true) == LKS_FAILED)
                return LKS_FAILED;
        }
    }
    return LKS_HELD;
}

static size_t count_text(const lks_snapshot *tree, size_t first, size_t end)
{
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        const char *text = lks_snapshot_string(tree, tree->nodes.items[i].value);
        for (; tree->nodes.items[i].kind == LKS_NODE_TEXT && *text != '\0'; text++)
            count += lks_is_space(*text) ? 0 : 1;
    }
    return count;
}

static bool keeps_text(const lks_checker *checker, const lks_indices *fresh)
{
    const lks_snapshot *old = &checker->before.live;
    const lks_snapshot *now = &checker->after.live;
    size_t count = count_text(now, 0, now->nodes.count);
    for (size_t i = 0; checker->input->kind != LKS_DO_GROUP && i < fresh->count; i++)
        count -= count_text(now, fresh->items[i], now->nodes.items[fresh->items[i]].end);
    return count == count_text(old, 0, old->nodes.count);
}

static lks_verdict check_copies(lks_checker *checker, const lks_indices *roots,
                                const lks_indices *fresh)
{
    if (checker->input->kind == LKS_DO_PASTE)
        return lks_check_copied_bytes(checker, lks_clipboard_of(checker), fresh);
    if (checker->input->kind != LKS_DO_DUPLICATE)
        return LKS_HELD;
    lks_originals originals = {0};
    lks_originals_take(&originals, &checker->before, roots);
    lks_verdict verdict = lks_check_copied_bytes(checker, &originals, fresh);
    lks_originals_free(&originals);
    return verdict;
}

lks_verdict lks_check_arranged_bytes(lks_checker *checker, const lks_indices *roots)
{
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->delta_count; i++) {
        lks_span removed = change->deltas[i].span;
        if (!was_allowed(checker, roots, removed))
            return lks_violation(checker, "foreign-bytes",
                                 "the command rewrote bytes [%zu, %zu), which are not its own",
                                 removed.start_byte, removed.end_byte);
    }
    lks_action_kind kind = checker->input->kind;
    if (kind != LKS_DO_PASTE && kind != LKS_DO_INSERT &&
        check_all_kept(checker, roots) == LKS_FAILED)
        return LKS_FAILED;
    lks_indices fresh = lks_new_elements(checker);
    lks_verdict verdict =
        keeps_text(checker, &fresh)
            ? check_copies(checker, roots, &fresh)
            : lks_violation(checker, "text-changed", "the command added or lost text");
    if (verdict == LKS_HELD)
        verdict = lks_check_indentation(checker, roots, &fresh);
    free(fresh.items);
    return verdict;
}
