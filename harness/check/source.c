/* source: the editor has the bytes that were loaded and typed, and a refused action leaves them
 * alone. Its own deltas rebuild them, and its text pane has the same. */
#include "check/language_checks.h"

/* No editor has reason to refuse this much, unless it was given a limit. */
enum {
    LONGEST_REQUIRED_EDIT = 1 << 20
};

/* False if the step leaves it open: what a gesture or an undo wrote is for `formatting` and
 * `history` to judge, and an editor that does not keep formatting may rewrite what it likes. */
static bool predict_source(const lks_checker *checker, lks_buffer *expected)
{
    const lks_input *input = checker->input;
    bool is_refused = checker->outcome.refusal != LKS_OK;
    bool is_typed = input != NULL && lks_is_text_action(input->kind);
    bool is_plain = input == NULL || is_typed || input->kind == LKS_DO_SELECT ||
                    input->kind == LKS_DO_ZOOM || input->kind == LKS_DO_PAN;
    if (!is_refused && !(is_plain && lks_has(checker, LKS_PROMISES_FORMATTING)))
        return false;
    lks_buffer_set(expected, lks_buffer_scan(&checker->before.source));
    if (is_typed && !is_refused)
        lks_buffer_splice(expected, input->edit);
    return true;
}

static lks_verdict apply_deltas(lks_checker *checker, lks_buffer *text)
{
    const lks_change *change = &checker->outcome.change;
    const lks_buffer *old = &checker->before.source;
    size_t limit = old->size;
    for (size_t i = 0; i < change->delta_count; i++) {
        lks_span span = change->deltas[i].span;
        if (span.start_byte > span.end_byte || span.end_byte > limit)
            return lks_violation(checker, "bad-delta",
                                 "delta %zu, [%zu, %zu), is out of range or out of order", i,
                                 span.start_byte, span.end_byte);
        limit = span.start_byte;
    }
    size_t copied = 0;
    lks_buffer_truncate(text, 0);
    for (size_t i = change->delta_count; i-- > 0;) {
        const lks_edit *delta = &change->deltas[i];
        lks_buffer_add(text, lks_buffer_part(old, (lks_span){copied, delta->span.start_byte}));
        lks_buffer_append(text, delta->bytes, delta->byte_count);
        copied = delta->span.end_byte;
    }
    lks_buffer_add(text, lks_buffer_part(old, (lks_span){copied, old->size}));
    return LKS_HELD;
}

/* An edit is rightly past a limit if it is too long, or a fresh load refuses its result. With
 * markup that is malformed somewhere, what a load makes of it says nothing. */
static bool may_pass_limit(lks_checker *checker)
{
    const lks_edit *edit = &checker->input->edit;
    const lks_editing_table *editing = checker->target->editing;
    const lks_syntax_oracle *oracle = checker->language->oracle;
    size_t most_bytes = checker->script->settings.limits.edit_bytes;
    if (edit->byte_count > (most_bytes != 0 ? most_bytes : LONGEST_REQUIRED_EDIT) ||
        (oracle != NULL && !checker->before.is_valid))
        return true;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_add(&text, lks_buffer_scan(&checker->before.source));
    lks_buffer_splice(&text, *edit);
    lks_editor *fresh = editing->load_fresh(checker->editor, lks_buffer_scan(&text));
    bool loads = fresh != NULL && (oracle == NULL || oracle->accepts(lks_buffer_scan(&text)));
    editing->close(fresh);
    lks_buffer_free(&text);
    return !loads;
}

static lks_verdict require_equal(lks_checker *checker, const lks_buffer *expected,
                                 const lks_buffer *actual, const char *cause, const char *message)
{
    if (lks_buffer_equals(expected, actual))
        return LKS_HELD;
    return lks_text_violation(checker, cause, message, lks_buffer_scan(expected),
                              lks_buffer_scan(actual));
}

/* `predicted` is read only after typing. */
static lks_verdict check_deltas(lks_checker *checker, const lks_buffer *predicted)
{
    lks_buffer *rebuilt = &checker->scratch;
    if (apply_deltas(checker, rebuilt) == LKS_FAILED)
        return LKS_FAILED;
    if (lks_is_text_action(checker->input->kind)) {
        lks_status refusal = checker->outcome.refusal;
        if (refusal != LKS_OK && (refusal != LKS_ERROR_LIMIT || !may_pass_limit(checker)))
            return lks_violation(checker, "edit-refused", "the edit was refused: %s",
                                 lks_status_describe(refusal));
        if (require_equal(checker, predicted, rebuilt, "deltas-differ",
                          "the deltas do not rebuild what was typed") == LKS_FAILED)
            return LKS_FAILED;
    }
    return require_equal(checker, rebuilt, &checker->after.source, "differs",
                         "the source is not what the deltas make");
}

static lks_verdict check_prediction(lks_checker *checker, const lks_buffer *predicted)
{
    if (checker->outcome.refusal != LKS_OK)
        return require_equal(checker, predicted, &checker->after.source, "refused-edit",
                             "a refused action changed the source");
    return require_equal(checker, predicted, &checker->after.source, "differs",
                         "the source is not what was loaded and typed");
}

static lks_verdict check_pane(lks_checker *checker)
{
    lks_buffer *pane = &checker->scratch;
    lks_buffer_truncate(pane, 0);
    checker->target->pane->read(checker->editor, pane);
    return require_equal(checker, &checker->after.source, pane, "pane-differs",
                         "the text pane differs");
}

static lks_verdict check_source(lks_checker *checker)
{
    lks_buffer *predicted = lks_state_of(checker, &lks_source_check);
    bool is_predicted = predict_source(checker, predicted);
    lks_verdict verdict = LKS_NOT_APPLICABLE;
    if (checker->input != NULL && lks_has(checker, LKS_PROMISES_DELTAS))
        verdict = check_deltas(checker, predicted);
    else if (is_predicted)
        verdict = check_prediction(checker, predicted);
    return verdict != LKS_FAILED && lks_has(checker, LKS_HAS_PANE) ? check_pane(checker) : verdict;
}

const lks_check lks_source_check = {
    .invariant = LKS_INVARIANT_SOURCE,
    .needs = LKS_BIT(SHOWS_SOURCE),
    .state_bytes = sizeof(lks_buffer),
    .open = lks_open_buffer_state,
    .close = lks_close_buffer_state,
    .run = check_source,
};
