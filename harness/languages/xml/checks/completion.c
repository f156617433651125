/* Part of `highlight`: an accepted completion replaces only the word at the caret, and does not
 * make a mistake of markup that had none up to there. */
#include "languages/xml/checks/checks.h"

static lks_verdict check_word(lks_checker *checker)
{
    const lks_input *input = checker->input;
    lks_span span = input->edit.span;
    lks_scan word = lks_buffer_part(&checker->before.source, span);
    bool is_at_caret = span.start_byte <= input->caret && input->caret <= span.end_byte;
    for (const char *at = word.at; is_at_caret && at < word.end; at++)
        is_at_caret = !lks_is_space(*at) && strchr("<>\"'=;", *at) == NULL;
    if (is_at_caret)
        return LKS_HELD;
    return lks_violation(checker, "completion",
                         "a completion at byte %zu replaces [%zu, %zu), which is not its word",
                         input->caret, span.start_byte, span.end_byte);
}

/* Expat judges a tag only at its end, so it reads on to the next ">". */
static bool is_sound_around(const lks_buffer *source, size_t offset)
{
    const char *close =
        lks_scan_find(lks_buffer_part(source, (lks_span){offset, source->size}), ">");
    return close != NULL && lks_oracle_accepts_start((lks_scan){source->bytes, close + 1});
}

static lks_verdict check_completion(lks_checker *checker)
{
    if (checker->input == NULL || checker->input->kind != LKS_DO_COMPLETE)
        return LKS_NOT_APPLICABLE;
    if (check_word(checker) == LKS_FAILED)
        return LKS_FAILED;
    const lks_edit *edit = &checker->input->edit;
    size_t start = edit->span.start_byte;
    if (checker->outcome.change.delta_count == 0 ||
        !is_sound_around(&checker->before.source, start) ||
        is_sound_around(&checker->after.source, start))
        return LKS_HELD;
    lks_buffer_append_visible(&checker->failure.actual, edit->bytes, edit->byte_count, SIZE_MAX);
    return lks_violation(checker, "misfit", "the completion at byte %zu is malformed there", start);
}

const lks_check lks_completion_check = {
    .invariant = LKS_INVARIANT_HIGHLIGHT,
    .stage = LKS_STAGE_EARLY,
    .needs = LKS_BIT(LANGUAGE_IS_XML) | LKS_BIT(HAS_ASSIST),
    .run = check_completion,
};
