/* What the engine says, as against what it does: receipts, inverses and `describe`. */
#include "base/utf8.h"
#include "languages/xaml/account.h"

enum {
    MOST_LOGGED_CHARACTERS = 256
};

static bool says(const cJSON *object, const char *name, const char *expected)
{
    const char *text = lks_json_string(object, name);
    return text != NULL && strcmp(text, expected) == 0;
}

static bool has_true_version(const lks_checker *checker, const cJSON *object)
{
    char *version = lks_xaml_version_at(checker, &checker->after);
    bool is_true = version == NULL || says(object, "version", version);
    free(version);
    return is_true;
}

static bool is_sound_telemetry(const char *line, const cJSON *report)
{
    static const char *const dimensions[] = {"batchId",      "gesture",     "valueKind",
                                             "frame",        "changeTypes", "guardOutcome",
                                             "documentSize", "durationMs"};
    cJSON *event = cJSON_Parse(line);
    bool is_sound =
        event != NULL && strchr(line, '\n') == line + strlen(line) - 1 &&
        says(event, "outcome", lks_xaml_word(report, "outcome")) &&
        says(event, "guardOutcome", "Failed") == says(report, "outcome", "GuardFailure");
    for (size_t i = 0; i < LKS_COUNT(dimensions); i++)
        is_sound &= lks_json_member(event, dimensions[i]) != NULL;
    for (const cJSON *item = is_sound ? event->child : NULL; item != NULL; item = item->next) {
        size_t characters = 0;
        for (const char *at = cJSON_IsString(item) ? item->valuestring : ""; *at != '\0'; at++)
            characters += lks_utf8_is_continuation(*at) ? 0 : 1;
        is_sound &= characters <= MOST_LOGGED_CHARACTERS;
    }
    cJSON_Delete(event);
    return is_sound;
}

lks_verdict lks_xaml_check_receipt(lks_checker *checker)
{
    const cJSON *report = ((lks_xaml_account *)checker->language_state)->report;
    const lks_receipt *receipt = &lks_xaml_sender(checker)->receipt;
    bool has_changed = !lks_buffer_equals(&checker->before.source, &checker->after.source);
    bool is_applied = says(report, "outcome", "Applied");
    if (lks_xaml_word(report, "outcome") == NULL ||
        is_applied != (receipt->outcome == LKS_ENVELOPE_APPLIED) ||
        (checker->outcome.refusal == LKS_OK) !=
            (is_applied || says(report, "outcome", "Duplicate")) ||
        cJSON_IsTrue(lks_json_member(report, "changed")) != has_changed ||
        (is_applied && checker->before.gaps.count == 0 && !has_true_version(checker, report))) {
        lks_buffer_append_string(&checker->failure.actual, receipt->report);
        return lks_violation(checker, "report", "the report does not say what happened");
    }
    if (is_sound_telemetry(receipt->telemetry, report))
        return LKS_HELD;
    lks_buffer_append_string(&checker->failure.actual, receipt->telemetry);
    return lks_violation(checker, "telemetry", "the telemetry is incomplete, wrong or too long");
}

lks_verdict lks_xaml_check_inverse(lks_checker *checker)
{
    const lks_xaml_account *account = checker->language_state;
    const lks_xaml_tool *tool = lks_xaml_sender(checker);
    if (tool == NULL || tool->receipt.outcome != LKS_ENVELOPE_APPLIED)
        return LKS_NOT_APPLICABLE;
    /* A sender's own inverse is the sender's business. */
    if (checker->after.gaps.count != checker->before.gaps.count ||
        lks_json_member(tool->sent, "inverseChanges") != NULL)
        return LKS_SKIPPED;
    lks_status status = lks_xaml_apply_to_fresh_load(
        lks_buffer_scan(&checker->after.good), lks_json_member(account->report, "inverseChanges"),
        &checker->scratch);
    if (status != LKS_OK)
        return lks_violation(checker, "inverse-refused", "the inverse was refused: %s",
                             lks_status_describe(status));
    if (lks_buffer_equals(&checker->before.good, &checker->scratch))
        return LKS_HELD;
    return lks_text_violation(checker, "bytes-differ", "the inverse did not restore the bytes",
                              lks_buffer_scan(&checker->before.good),
                              lks_buffer_scan(&checker->scratch));
}

static bool describes(lks_xaml_tree *tree, const cJSON *described, const lks_xaml_node *element)
{
    const cJSON *attributes = lks_json_member(described, "attributes");
    bool is_true = says(described, "descriptorId", lks_xaml_ordinal_id(tree, element)) &&
                   (size_t)cJSON_GetArraySize(attributes) == element->attributes.count;
    if (!is_true || !element->has_spans)
        return is_true;
    const lks_xaml_attribute *attribute = element->attributes.items;
    for (const cJSON *item = attributes->child; item != NULL; item = item->next, attribute++)
        is_true &= says(item, "name", attribute->name) && says(item, "value", attribute->value) &&
                   says(item, "spanHash", lks_xaml_hash(tree, attribute->span));
    return is_true && says(described, "pathId", lks_xaml_path_id(tree, element)) &&
           says(described, "spanHash", lks_xaml_hash(tree, element->spans.whole)) &&
           says(described, "startTagHash", lks_xaml_hash(tree, element->spans.opening));
}

/* It is long, so it is asked for only on loading and on saving. */
lks_verdict lks_xaml_check_description(lks_checker *checker)
{
    if (checker->input != NULL && checker->input->kind != LKS_DO_SAVE)
        return LKS_NOT_APPLICABLE;
    lks_xaml_tree tree = {0};
    lks_xaml_tree_read(&tree, &checker->after.expected, lks_buffer_scan(&checker->after.good));
    cJSON *description = lks_xaml_describe(checker->target->tool->of(checker->editor));
    const cJSON *elements = lks_json_member(description, "elements");
    lks_verdict verdict = LKS_HELD;
    if (elements == NULL || (size_t)cJSON_GetArraySize(elements) != tree.elements.count ||
        !has_true_version(checker, description))
        verdict = lks_violation(checker, "description",
                                "`describe` gives the wrong version, or number of elements");
    size_t ordinal = 0;
    for (const cJSON *item = elements != NULL ? elements->child : NULL;
         verdict == LKS_HELD && item != NULL; item = item->next, ordinal++) {
        if (!describes(&tree, item, tree.elements.items[ordinal]))
            verdict =
                lks_violation(checker, "description",
                              "`describe` gives wrong ids or hashes for element %zu", ordinal);
    }
    cJSON_Delete(description);
    lks_xaml_tree_free(&tree);
    return verdict;
}
