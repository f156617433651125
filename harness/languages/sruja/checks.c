/* Checks a script's steps with the judgments in attempt.h, and the live model against a fresh one.
 */
#include "languages/sruja/parts.h"
#include "languages/sruja/tree_edits.h"

typedef struct account {
    char *flaw;  /* NULL while the source is sound. */
    cJSON *held; /* The patch that waits for `commit`. */
    cJSON *committed;

    /* Around the latest patch that was taken, for `revert`. */
    bool has_patched;
    lks_buffer unpatched;
    lks_buffer patched;

    lks_sruja_text before;
    lks_sruja_text after;
    lks_sruja_attempt attempt; /* It has no patch unless this step was one. */
} account;

static void *open_account(void)
{
    account *a = lks_xcalloc(1, sizeof *a);
    a->unpatched = a->patched = LKS_BUFFER;
    return a;
}

static void close_account(void *context)
{
    account *a = context;
    free(a->flaw);
    cJSON_Delete(a->held);
    cJSON_Delete(a->committed);
    lks_buffer_free(&a->unpatched);
    lks_buffer_free(&a->patched);
    lks_sruja_attempt_free(&a->attempt);
    free(a);
}

static lks_sruja_diagram *diagram_of(const lks_checker *checker)
{
    return checker->target->tool->of(checker->editor);
}

/* The references that the engine lists, against those that the oracle finds. */
static lks_verdict check_resolution(lks_checker *checker, const account *a, const char *description)
{
    lks_sruja_oracle oracle = lks_sruja_oracle_read(&a->after, 1);
    cJSON *json = cJSON_Parse(description);
    const cJSON *references = lks_json_member(json, "references");
    const cJSON *listed = references != NULL ? references->child : NULL;
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < oracle.all.count; i++) {
        const lks_sruja_node *node = oracle.all.items[i];
        for (size_t j = 0; verdict == LKS_HELD && j < node->links.count; j++) {
            const lks_sruja_link *link = &node->links.items[j];
            const char *name = link->target != NULL ? link->target->name : NULL;
            if (listed == NULL || !lks_are_same_strings(lks_json_string(listed, "id"), name))
                verdict = lks_violation(checker, "resolution", "the name at byte %zu means %s",
                                        link->span.start_byte, name != NULL ? name : "nothing");
            else
                listed = listed->next;
        }
    }
    cJSON_Delete(json);
    lks_sruja_oracle_free(&oracle);
    return verdict;
}

/* False if the source is unsound, and `text` then says where and why. */
static bool describe(lks_sruja_workspace *workspace, lks_buffer *text)
{
    if (lks_sruja_describe(workspace, lks_buffer_write, text) == LKS_OK)
        return true;
    const lks_error *error = &lks_sruja_workspace_error(workspace)->error;
    lks_buffer_printf(text, "%zu:%zu: %s", error->position.line, error->position.column,
                      error->message);
    return false;
}

static lks_verdict check_model(lks_checker *checker)
{
    account *a = checker->language_state;
    a->before = (lks_sruja_text){LKS_SRUJA_SCRIPT_FILE, lks_buffer_scan(&checker->before.source)};
    a->after = (lks_sruja_text){LKS_SRUJA_SCRIPT_FILE, lks_buffer_scan(&checker->after.source)};
    lks_sruja_sandbox sandbox;
    lks_sruja_sandbox_open(&sandbox, &a->after, 1);
    lks_buffer live = LKS_BUFFER, fresh = LKS_BUFFER;
    describe(diagram_of(checker)->workspace, &live);
    free(a->flaw);
    a->flaw = describe(sandbox.workspace, &fresh) ? NULL : lks_xstrdup(fresh.bytes);

    lks_verdict verdict = LKS_HELD;
    if (!lks_buffer_equals(&live, &fresh))
        verdict = lks_text_violation(checker, "stale", "the live model is not a fresh parse's",
                                     lks_buffer_scan(&fresh), lks_buffer_scan(&live));
    else if (a->flaw == NULL && (checker->input == NULL || !checker->input->continues))
        verdict = check_resolution(checker, a, live.bytes);
    lks_buffer_free(&live);
    lks_buffer_free(&fresh);
    lks_sruja_sandbox_close(&sandbox);
    return verdict;
}

static lks_verdict expect(lks_checker *checker, const account *a, bool is_refused, lks_scan text)
{
    if (is_refused != (checker->outcome.refusal != LKS_OK))
        return lks_violation(checker, is_refused ? "accepted" : "refused", "`%s` was wrongly %s",
                             checker->input->verb, is_refused ? "accepted" : "refused");
    if (!lks_scan_same(text, a->after.text))
        return lks_text_violation(checker, "bytes", "the text is wrong", text, a->after.text);
    return LKS_HELD;
}

/* A sandbox has the default limits, and knows nothing of those that a script sets. */
static bool met_script_limit(const lks_checker *checker)
{
    const lks_limits *limits = &checker->script->settings.limits;
    return checker->outcome.refusal == LKS_ERROR_LIMIT &&
           (limits->source_bytes != 0 || limits->edit_bytes != 0);
}

/* A plan that was held must come out as one made now, whatever was typed meanwhile. */
static lks_verdict check_retry(lks_checker *checker, const account *a)
{
    lks_sruja_sandbox sandbox;
    lks_sruja_sandbox_open(&sandbox, &a->before, 1);
    char *patch = lks_xnonnull(cJSON_PrintUnformatted(a->committed));
    lks_sruja_sandbox_apply(&sandbox, patch);
    lks_scan fresh = lks_buffer_scan(&sandbox.receipt.inverse);
    lks_scan held = lks_buffer_scan(&diagram_of(checker)->receipt.inverse);
    lks_verdict verdict = LKS_HELD;
    if (!lks_scan_same(fresh, held))
        verdict = lks_text_violation(checker, "stale-plan",
                                     "a held plan has another inverse than a new one", fresh, held);
    free(patch);
    lks_sruja_sandbox_close(&sandbox);
    return verdict;
}

static bool has_verb(const lks_checker *checker, const char *verb)
{
    return lks_is_language_step(checker) && strcmp(checker->input->verb, verb) == 0;
}

static lks_verdict check_patch(lks_checker *checker)
{
    account *a = checker->language_state;
    lks_sruja_attempt_free(&a->attempt);
    if (!lks_is_language_step(checker) || has_verb(checker, "revert"))
        return LKS_NOT_APPLICABLE;
    const cJSON *patch = lks_json_member(checker->input->fields, "patch");
    bool is_taken = checker->outcome.refusal == LKS_OK;
    if (has_verb(checker, "plan")) {
        cJSON_Delete(a->held);
        a->held = is_taken ? cJSON_Duplicate(patch, true) : NULL;
        return expect(checker, a, !is_taken, a->before.text);
    }
    if (has_verb(checker, "commit")) {
        cJSON_Delete(a->committed);
        patch = a->committed = a->held;
        a->held = NULL;
        if (patch == NULL)
            return expect(checker, a, true, a->before.text);
        if (!met_script_limit(checker) && check_retry(checker, a) == LKS_FAILED)
            return LKS_FAILED;
    }
    if (is_taken) {
        a->has_patched = true;
        lks_buffer_set(&a->unpatched, a->before.text);
        lks_buffer_set(&a->patched, a->after.text);
    }
    a->attempt = (lks_sruja_attempt){.patch = patch,
                                     .file_count = 1,
                                     .before = &a->before,
                                     .after = &a->after,
                                     .changes = &checker->outcome.change,
                                     .receipt = &diagram_of(checker)->receipt};
    return lks_sruja_judge_patch(checker, &a->attempt);
}

static lks_verdict judge(lks_checker *checker, lks_sruja_judgment *judgment)
{
    account *a = checker->language_state;
    return a->attempt.patch != NULL ? judgment(checker, &a->attempt) : LKS_NOT_APPLICABLE;
}

static lks_verdict check_formatting(lks_checker *checker)
{
    return judge(checker, lks_sruja_judge_formatting);
}

static lks_verdict check_inverse(lks_checker *checker)
{
    const account *a = checker->language_state;
    if (!has_verb(checker, "revert"))
        return judge(checker, lks_sruja_judge_inverse);
    lks_scan now = a->before.text, unpatched = lks_buffer_scan(&a->unpatched);
    if (a->has_patched && lks_scan_same(now, lks_buffer_scan(&a->patched)))
        return met_script_limit(checker) ? expect(checker, a, true, now)
                                         : expect(checker, a, false, unpatched);
    bool is_idle = lks_scan_same(now, unpatched) || lks_buffer_equals(&a->unpatched, &a->patched);
    return expect(checker, a, !a->has_patched || !is_idle, now);
}

static lks_verdict check_repeat(lks_checker *checker)
{
    return judge(checker, lks_sruja_judge_repeat);
}

static const char *flaw(const lks_checker *checker)
{
    return ((const account *)checker->language_state)->flaw;
}

bool lks_sruja_holds_plan(const void *language_state)
{
    return ((const account *)language_state)->held != NULL;
}

static const lks_check *const check_list[] = {
    LKS_TOOL_CHECK(MODEL, check_model),           LKS_TOOL_CHECK(PATCH, check_patch),
    LKS_TOOL_CHECK(FORMATTING, check_formatting), LKS_TOOL_CHECK(INVERSE, check_inverse),
    LKS_TOOL_CHECK(ROUND_TRIP, check_repeat),     NULL,
};

const lks_language_checks lks_sruja_checks = {
    .open = open_account, .close = close_account, .list = check_list, .flaw = flaw};
