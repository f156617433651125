/* formatting: a gesture changed no byte outside the spans that it had to touch. */
#include "languages/svg/checks/gestures.h"

static lks_verdict require_source(lks_checker *checker, const lks_buffer *expected,
                                  const char *cause, const char *message)
{
    if (lks_buffer_equals(expected, &checker->after.source))
        return LKS_HELD;
    return lks_text_violation(checker, cause, message, lks_buffer_scan(expected),
                              lks_buffer_scan(&checker->after.source));
}

static lks_verdict check_deletion(lks_checker *checker)
{
    const lks_step_snapshot *before = &checker->before;
    lks_indices removed = lks_outermost(&before->live, &before->selection);
    lks_buffer_set(&checker->scratch, lks_buffer_scan(&before->source));
    for (size_t i = removed.count; i-- > 0;) {
        const lks_snapshot_node *node = &before->live.nodes.items[removed.items[i]];
        if (node->has_spans)
            lks_buffer_splice(&checker->scratch, (lks_edit){node->spans.whole, "", 0});
    }
    free(removed.items);
    return require_source(checker, &checker->scratch, "deletion",
                          "deleting did not remove exactly the selected elements");
}

static lks_verdict check_rewriting(lks_checker *checker)
{
    if (lks_repaired_markup(checker))
        return LKS_SKIPPED;
    lks_indices roots = lks_acted_on(checker);
    lks_verdict verdict = lks_is_arrangement(checker->input->kind)
                              ? lks_check_arranged_bytes(checker, &roots)
                              : lks_check_rewritten_attributes(checker, &roots);
    free(roots.items);
    return verdict;
}

static lks_verdict check_formatting(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL || lks_is_text_action(input->kind) || input->kind == LKS_DO_UNDO ||
        input->kind == LKS_DO_REDO)
        return LKS_NOT_APPLICABLE;
    if (checker->outcome.refusal != LKS_OK)
        return require_source(checker, &checker->before.source, "refused-edit",
                              "a refused gesture changed the source");
    if (input->kind == LKS_DO_LANGUAGE)
        return LKS_NOT_APPLICABLE;
    if (input->kind == LKS_DO_DELETE || input->kind == LKS_DO_CUT)
        return check_deletion(checker);
    if (checker->grab.was_dropped || lks_is_motion(input->kind) ||
        lks_is_arrangement(input->kind) || input->kind == LKS_DO_STYLE)
        return check_rewriting(checker);
    return require_source(checker, &checker->before.source, "idle-edit",
                          "an action that edits nothing changed the source");
}

const lks_check lks_gesture_formatting_check = {
    .invariant = LKS_INVARIANT_FORMATTING,
    .needs = LKS_BIT(PROMISES_GESTURES),
    .run = check_formatting,
};
