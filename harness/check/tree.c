/* tree: the live tree equals the reference tree, and the diagnostics are those of a fresh load. */
#include "check/check.h"

/* So that a known bug hides fewer new ones. */
static const char *kind_of_difference(const lks_snapshot *a, const lks_snapshot *b, size_t node)
{
    if (node >= a->nodes.count || node >= b->nodes.count)
        return "shape";
    const lks_snapshot_node *left = &a->nodes.items[node];
    const lks_snapshot_node *right = &b->nodes.items[node];
    if (left->parent != right->parent || left->kind != right->kind)
        return "shape";
    if (left->kind == LKS_NODE_TEXT)
        return "text";
    bool is_renamed =
        strcmp(lks_snapshot_string(a, left->name), lks_snapshot_string(b, right->name)) != 0;
    return is_renamed ? "name" : "attributes";
}

static lks_verdict compare_trees(lks_checker *checker)
{
    const lks_snapshot *reference = lks_reference_tree(checker);
    const lks_snapshot *live = &checker->after.live;
    size_t node = lks_snapshot_first_difference(reference, live);
    if (node == LKS_NOWHERE)
        return LKS_HELD;
    checker->failure.is_tree_difference = true;
    if (reference == &checker->after.expected)
        return lks_tree_violation(checker, "differs", "the live tree differs from Expat's",
                                  reference, live, node);
    return lks_tree_violation(checker, kind_of_difference(reference, live, node),
                              "the live tree differs from a fresh load's", reference, live, node);
}

static void list_diagnostics(const lks_editor_state *state, bool in_full, lks_buffer *text)
{
    if (state->dirty_count == 0)
        lks_buffer_append_string(text, "no diagnostic");
    else if (!in_full)
        lks_buffer_append_string(text, "a diagnostic");
    for (size_t i = 0; in_full && i < state->dirty_count; i++) {
        const lks_dirty_region *region = &state->dirty_regions[i];
        lks_buffer_printf(text, "[%zu, %zu) %s; ", region->span.start_byte, region->span.end_byte,
                          region->message);
    }
}

/* An editor that does not promise recovery may find another error than a fresh load finds. */
static lks_verdict compare_diagnostics(lks_checker *checker)
{
    lks_editor_state fresh = checker->target->editing->read_state(checker->after.fresh);
    lks_buffer expected = LKS_BUFFER;
    lks_buffer actual = LKS_BUFFER;
    list_diagnostics(&fresh, checker->after.is_comparable, &expected);
    list_diagnostics(&checker->state, checker->after.is_comparable, &actual);
    lks_verdict verdict = LKS_HELD;
    if (!lks_buffer_equals(&expected, &actual))
        verdict =
            lks_text_violation(checker, "diagnostics", "the diagnostics differ from a fresh load's",
                               lks_buffer_scan(&expected), lks_buffer_scan(&actual));
    lks_buffer_free(&expected);
    lks_buffer_free(&actual);
    return verdict;
}

/* Only typing, and undoing back into it, may leave the source invalid. An editor that writes what
 * it cannot load would otherwise just have its comparisons skipped. */
static bool has_written_invalid_source(const lks_checker *checker)
{
    const lks_input *input = checker->input;
    return input != NULL && !lks_is_text_action(input->kind) && input->kind != LKS_DO_UNDO &&
           input->kind != LKS_DO_REDO && checker->before.is_valid && !checker->after.is_valid &&
           !lks_buffer_equals(&checker->before.source, &checker->after.source);
}

static lks_verdict check_tree(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    if (!lks_has(checker, LKS_PROMISES_DIRTY_REGIONS) && has_written_invalid_source(checker))
        return lks_text_violation(
            checker, "made-invalid", "the editor wrote source that a fresh load finds invalid",
            lks_buffer_scan(&checker->before.source), lks_buffer_scan(&now->source));
    if (now->is_comparable && compare_trees(checker) == LKS_FAILED)
        return LKS_FAILED;
    /* Dirty regions depend on the edits that made them, and their tracker has judged them. */
    if (now->fresh != NULL && !lks_has(checker, LKS_PROMISES_DIRTY_REGIONS) &&
        compare_diagnostics(checker) == LKS_FAILED)
        return LKS_FAILED;
    return now->is_comparable ? LKS_HELD : LKS_SKIPPED;
}

const lks_check lks_tree_check = {
    .invariant = LKS_INVARIANT_TREE,
    .needs_one_of = LKS_BIT(SHOWS_TREE) | LKS_BIT(SHOWS_DIAGNOSTICS),
    .run = check_tree,
};
