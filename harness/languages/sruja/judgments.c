/* The invariants `patch`, `inverse` and `round-trip`. */
#include "formats/sruja/schema.h"
#include "languages/sruja/attempt.h"

void lks_sruja_attempt_free(lks_sruja_attempt *attempt)
{
    lks_sruja_oracle_free(&attempt->expected);
    lks_sruja_oracle_free(&attempt->actual);
    *attempt = (lks_sruja_attempt){0};
}

static lks_verdict compare_texts(lks_checker *checker, const char *cause, const char *message,
                                 const lks_sruja_text *expected, const lks_sruja_text *actual,
                                 size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!lks_scan_same(expected[i].text, actual[i].text))
            return lks_text_violation(checker, cause, message, expected[i].text, actual[i].text);
    }
    return LKS_HELD;
}

static lks_verdict compare_models(lks_checker *checker, lks_sruja_attempt *a)
{
    a->actual = lks_sruja_oracle_read(a->after, a->file_count);
    if (a->actual.is_malformed)
        return lks_violation(checker, "malformed", "the patched text is malformed");
    lks_buffer expected = LKS_BUFFER, actual = LKS_BUFFER;
    lks_sruja_list(&a->expected, &expected);
    lks_sruja_list(&a->actual, &actual);
    a->is_predicted = lks_buffer_equals(&expected, &actual);
    if (!a->is_predicted)
        lks_text_violation(checker, "model", "the edited text does not parse to the patched model",
                           lks_buffer_scan(&expected), lks_buffer_scan(&actual));
    lks_buffer_free(&expected);
    lks_buffer_free(&actual);
    return a->is_predicted ? lks_sruja_judge_portability(checker, a) : LKS_FAILED;
}

lks_verdict lks_sruja_judge_patch(lks_checker *checker, lks_sruja_attempt *a)
{
    lks_status status = a->receipt->status;
    if (status != LKS_OK && compare_texts(checker, "not-atomic", "a refused patch changed the text",
                                          a->before, a->after, a->file_count) == LKS_FAILED)
        return LKS_FAILED;
    lks_sruja_prediction prediction = LKS_SRUJA_IS_REFUSED;
    if (lks_sruja_check_patch(a->patch, NULL) == LKS_OK) {
        if (lks_sruja_has_type(a->patch, "restore") || status == LKS_ERROR_LIMIT)
            return LKS_SKIPPED;
        a->expected = lks_sruja_oracle_read(a->before, a->file_count);
        prediction = lks_sruja_predict(&a->expected, a->patch);
    }

    if (prediction == LKS_SRUJA_IS_REFUSED)
        return status != LKS_OK
                   ? LKS_HELD
                   : lks_violation(checker, "accepted", "a patch that had to be refused was not");
    /* Whether a keyword or a stray word would be misread is the parser's to say. */
    if (status == LKS_ERROR_MALFORMED && a->expected.may_be_misread)
        return LKS_SKIPPED;
    if (status != LKS_OK)
        return lks_violation(checker, "refused", "a sound patch was refused: %s",
                             a->receipt->error.message);
    if (prediction == LKS_SRUJA_CHANGES)
        return compare_models(checker, a);
    return compare_texts(checker, "needless", "a patch with nothing to do changed the text",
                         a->before, a->after, a->file_count);
}

lks_verdict lks_sruja_judge_inverse(lks_checker *checker, lks_sruja_attempt *a)
{
    if (a->receipt->status != LKS_OK)
        return LKS_NOT_APPLICABLE;
    lks_sruja_sandbox sandbox;
    lks_sruja_sandbox_open(&sandbox, a->after, a->file_count);
    lks_verdict verdict = LKS_HELD;
    for (int time = 0; time < 2 && verdict == LKS_HELD; time++) {
        if (lks_sruja_sandbox_apply(&sandbox, a->receipt->inverse.bytes) != LKS_OK)
            verdict = lks_violation(checker, "refused", "the inverse was refused: %s",
                                    sandbox.receipt.error.message);
        else
            verdict = compare_texts(checker, "bytes", "the inverse does not restore the bytes",
                                    a->before, sandbox.texts, a->file_count);
    }
    lks_sruja_sandbox_close(&sandbox);
    return verdict;
}

lks_verdict lks_sruja_judge_repeat(lks_checker *checker, lks_sruja_attempt *a)
{
    if (a->receipt->status != LKS_OK)
        return LKS_NOT_APPLICABLE;
    lks_sruja_sandbox sandbox;
    lks_sruja_sandbox_open(&sandbox, a->after, a->file_count);
    char *patch = lks_xnonnull(cJSON_PrintUnformatted(a->patch));
    lks_verdict verdict;
    bool is_refused = lks_sruja_sandbox_apply(&sandbox, patch) != LKS_OK;
    bool must_be_refused = lks_sruja_is_strict_removal(a->patch);
    /* A later part of a batch may have taken away what an earlier one names. */
    bool may_be_refused = must_be_refused || lks_sruja_has_type(a->patch, "batch");
    if (must_be_refused && !is_refused)
        verdict = lks_violation(checker, "accepted", "a second removal was not refused");
    else if (is_refused && !may_be_refused)
        verdict = lks_violation(checker, "refused", "a second application was refused: %s",
                                sandbox.receipt.error.message);
    else
        verdict = compare_texts(checker, "bytes", "a second application changed the text", a->after,
                                sandbox.texts, a->file_count);
    free(patch);
    lks_sruja_sandbox_close(&sandbox);
    return verdict;
}

static bool judge(lks_sruja_attempt *attempt, const char *json, lks_buffer *problem)
{
    static lks_sruja_judgment *const judgments[] = {
        lks_sruja_judge_patch, lks_sruja_judge_formatting, lks_sruja_judge_inverse,
        lks_sruja_judge_repeat};
    lks_checker checker = {
        .failure = {.message = LKS_BUFFER, .expected = LKS_BUFFER, .actual = LKS_BUFFER}};
    lks_failure *failure = &checker.failure;
    for (size_t i = 0; i < LKS_COUNT(judgments); i++) {
        if (judgments[i](&checker, attempt) != LKS_FAILED)
            continue;
        lks_buffer_printf(problem, "%s\n  expected  %s\n  actual    %s\n  patch     %s\n",
                          failure->message.bytes, lks_buffer_string(&failure->expected),
                          lks_buffer_string(&failure->actual), json);
        for (size_t j = 0; j < attempt->file_count; j++)
            lks_buffer_printf(problem, "--- %s\n%s\n", attempt->before[j].name,
                              attempt->before[j].text.at);
        lks_buffer_free(&failure->message);
        lks_buffer_free(&failure->expected);
        lks_buffer_free(&failure->actual);
        return false;
    }
    return true;
}

bool lks_sruja_try(lks_sruja_sandbox *sandbox, const cJSON *patch, lks_buffer *problem)
{
    size_t count = sandbox->file_count;
    lks_buffer copies[LKS_SRUJA_MOST_TRIED_FILES];
    lks_sruja_text before[LKS_SRUJA_MOST_TRIED_FILES];
    for (size_t i = 0; i < count; i++) {
        copies[i] = LKS_BUFFER;
        lks_buffer_add(&copies[i], sandbox->texts[i].text);
        before[i] = (lks_sruja_text){sandbox->texts[i].name, lks_buffer_scan(&copies[i])};
    }
    char *json = lks_xnonnull(cJSON_PrintUnformatted(patch));
    lks_sruja_sandbox_apply(sandbox, json);
    lks_sruja_attempt attempt = {.patch = patch,
                                 .file_count = count,
                                 .before = before,
                                 .after = sandbox->texts,
                                 .changes = sandbox->changes,
                                 .receipt = &sandbox->receipt};
    bool holds = judge(&attempt, json, problem);
    lks_sruja_attempt_free(&attempt);
    for (size_t i = 0; i < count; i++)
        lks_buffer_free(&copies[i]);
    free(json);
    return holds;
}
