#include "languages/xaml/account.h"

#include "base/gzip.h"

static void *open_account(void)
{
    lks_xaml_account *account = lks_xcalloc(1, sizeof *account);
    account->latest_change = LKS_NOWHERE;
    return account;
}

static void close_account(void *context)
{
    lks_xaml_account *account = context;
    for (size_t i = 0; i < account->batches.count; i++) {
        free(account->batches.items[i].id);
        free(account->batches.items[i].changes);
        free(account->batches.items[i].merge_key);
    }
    free(account->batches.items);
    cJSON_Delete(account->report);
    cJSON_Delete(account->slider);
    lks_xaml_free_prediction(&account->prediction);
    lks_xaml_tree_free(&account->actual);
    free(account);
}

const lks_xaml_tool *lks_xaml_sender(const lks_checker *checker)
{
    const lks_xaml_tool *tool = checker->target->tool->of(checker->editor);
    return lks_is_language_step(checker) && tool->has_just_sent ? tool : NULL;
}

char *lks_xaml_version_at(const lks_checker *checker, const lks_step_snapshot *snapshot)
{
    if (lks_is_gzip(lks_buffer_scan(&checker->script->document)))
        return NULL;
    lks_buffer file = LKS_BUFFER;
    if (lks_encode(lks_buffer_scan(&snapshot->source), &checker->encoding, &file, NULL) != LKS_OK)
        lks_buffer_set(&file, lks_buffer_scan(&snapshot->source));
    char *version = lks_xaml_version(lks_buffer_scan(&file));
    lks_buffer_free(&file);
    return version;
}

static lks_verdict check_patch(lks_checker *checker)
{
    lks_xaml_account *account = checker->language_state;
    const lks_xaml_tool *tool = lks_xaml_sender(checker);
    account->checker = checker;
    account->has_matched = false;
    if (tool == NULL) {
        if (checker->outcome.change.delta_count == 0)
            return LKS_NOT_APPLICABLE;
        account->latest_change = LKS_NOWHERE;
        return lks_is_language_step(checker)
                   ? lks_violation(checker, "unsent-change",
                                   "the source changed without an envelope")
                   : LKS_NOT_APPLICABLE;
    }
    cJSON_Delete(account->report);
    account->report = cJSON_Parse(tool->receipt.report);
    if (lks_xaml_check_receipt(checker) == LKS_FAILED)
        return LKS_FAILED;
    lks_verdict verdict = lks_xaml_check_outcome(checker);
    if (verdict != LKS_HELD || tool->receipt.outcome != LKS_ENVELOPE_APPLIED)
        return verdict;
    return lks_xaml_check_tree(checker);
}

static const lks_check *const check_list[] = {
    LKS_TOOL_CHECK(MODEL, lks_xaml_check_description),
    LKS_TOOL_CHECK(PATCH, check_patch),
    LKS_TOOL_CHECK(FORMATTING, lks_xaml_check_formatting),
    LKS_TOOL_CHECK(INVERSE, lks_xaml_check_inverse),
    NULL,
};

const lks_language_checks lks_xaml_checks = {
    .open = open_account,
    .close = close_account,
    .list = check_list,
};
