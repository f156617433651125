/* source: a refusal changes nothing, and an editor that keeps formatting has exactly the bytes that
 * were loaded and typed. */
#include "check/outside/outside.h"

lks_verdict lks_check_outside_source(lks_checker *checker)
{
    const lks_input *input = checker->input;
    bool is_refused = checker->outcome.refusal != LKS_OK;
    bool is_typed = input != NULL && lks_is_text_action(input->kind);
    bool is_foreseen = input == NULL || is_typed || input->kind == LKS_DO_SELECT ||
                       input->kind == LKS_DO_ZOOM || input->kind == LKS_DO_PAN;
    if (!is_refused && !(is_foreseen && lks_target_has(checker, LKS_PROMISES_FORMATTING)))
        return LKS_NOT_APPLICABLE;

    /* At the load, the source before is the document. */
    lks_buffer *expected = &checker->scratch;
    lks_buffer_set(expected, lks_buffer_scan(&checker->before.source));
    if (is_typed && !is_refused)
        lks_buffer_splice(expected, input->edit);
    if (lks_buffer_equals(expected, &checker->after.source))
        return LKS_HELD;
    return lks_text_violation(checker, is_refused ? "refused-edit" : "differs",
                              is_refused ? "a refused action changed the source"
                                         : "the source is not what was loaded and typed",
                              lks_buffer_scan(expected), lks_buffer_scan(&checker->after.source));
}
