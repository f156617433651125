/* patch: what reads back is what was set, and a list is refused only if that is due. */
#include "languages/markform/markform.h"

/* Exact, unlike cJSON_Compare, which takes numbers that are close as equal. */
static bool is_same(const cJSON *expected, const cJSON *actual, const char *ignored)
{
    if (actual == NULL || (expected->type & 0xFF) != (actual->type & 0xFF))
        return false;
    if (cJSON_IsNumber(expected))
        return expected->valuedouble == actual->valuedouble;
    if (cJSON_IsString(expected))
        return strcmp(expected->valuestring, actual->valuestring) == 0;
    if (cJSON_GetArraySize(expected) + (ignored != NULL) != cJSON_GetArraySize(actual))
        return false;
    const cJSON *counterpart = actual->child;
    for (const cJSON *part = expected->child; part != NULL;
         part = part->next, counterpart = counterpart->next) {
        bool is_elsewhere =
            cJSON_IsObject(expected) && strcmp(part->string, counterpart->string) != 0;
        if (!is_same(part, is_elsewhere ? lks_json_member(actual, part->string) : counterpart,
                     NULL))
            return false;
    }
    return true;
}

static void show(lks_buffer *text, const cJSON *value)
{
    enum {
        SHOWN_BYTES = 300
    };
    char *printed = lks_xnonnull(value != NULL ? cJSON_PrintUnformatted(value) : strdup("nothing"));
    lks_buffer_append_visible(text, printed, strlen(printed), SHOWN_BYTES);
    free(printed);
}

/* Shows the first member that differs, if it is the same tag. */
static lks_verdict tag_violation(lks_checker *checker, const char *cause, size_t index,
                                 const cJSON *expected, const cJSON *actual)
{
    const cJSON *member = expected != NULL ? expected->child : NULL;
    while (member != NULL && is_same(member, lks_json_member(actual, member->string), NULL))
        member = member->next;
    bool is_whole = member == NULL || lks_is_one_of(member->string, "tag id");
    show(&checker->failure.expected, is_whole ? expected : member);
    show(&checker->failure.actual, is_whole ? actual : lks_json_member(actual, member->string));
    return lks_violation(checker, cause, "tag %zu reads back wrongly%s%s", index + 1,
                         is_whole ? "" : " in its ", is_whole ? "" : member->string);
}

lks_verdict lks_compare_form_tags(lks_checker *checker, const lks_form_prediction *prediction,
                                  const lks_form_reading *reading, const char *cause)
{
    if (reading->json == NULL)
        return lks_violation(checker, "malformed", "the result is malformed: %s",
                             lks_buffer_string(&reading->text));
    const cJSON *actual = lks_first_tag(reading);
    for (size_t i = 0; i < prediction->tags.count; i++, actual = actual->next) {
        if (!is_same(prediction->tags.items[i].description, actual, "span"))
            return tag_violation(checker, cause, i, prediction->tags.items[i].description, actual);
    }
    return actual == NULL ? LKS_HELD
                          : tag_violation(checker, cause, prediction->tags.count, NULL, actual);
}

/* Whether merely cutting the removed tags out would make what is left read differently, as when a
 * tag stood before "```" on its line. */
static bool cutting_misreads(const lks_form_prediction *prediction)
{
    lks_buffer cut = LKS_BUFFER;
    LKS_VECTOR(size_t) starts = {0};
    lks_buffer_add(&cut, prediction->preamble);
    for (size_t i = 0; i < prediction->tags.count; i++) {
        const lks_expected_tag *tag = &prediction->tags.items[i];
        if (!lks_scan_done(&tag->bytes))
            LKS_ADD(&starts, cut.size);
        lks_buffer_add(&cut, tag->bytes);
        lks_buffer_add(&cut, lks_buffer_scan(&tag->prose));
    }
    lks_form_reading reading = lks_read_form(lks_buffer_scan(&cut), (lks_limits){0});
    size_t found = 0;
    bool has_stray = false;
    for (const cJSON *tag = lks_first_tag(&reading); tag != NULL && !has_stray; tag = tag->next) {
        lks_span span = lks_span_member(tag, "span");
        if (lks_span_length(span) > 0)
            has_stray = found == starts.count || starts.items[found++] != span.start_byte;
    }
    free(starts.items);
    lks_form_reading_free(&reading);
    lks_buffer_free(&cut);
    return has_stray || found != starts.count;
}

/* Whether giving a tag lines of its own could start a line with a fence or a checkbox, or turn what
 * is before the form into front matter. */
static bool breaking_may_misread(const lks_form_prediction *prediction)
{
    bool may = lks_scan_find(prediction->preamble, "---") == prediction->preamble.at &&
               strchr("\r\n", prediction->preamble.end[-1]) == NULL;
    for (size_t i = 0; i < prediction->tags.count && !may; i++) {
        const char *prose = lks_buffer_string(&prediction->tags.items[i].prose);
        may = strcspn(prose, "`~[") < strcspn(prose, "\r\n");
    }
    return may;
}

/* Two causes lie in the exact text of the result, which the prediction does not write. */
static bool is_due_to_text(lks_checker *checker, const lks_form_prediction *prediction)
{
    lks_buffer *message = &checker->scratch;
    if (lks_patch_fresh_load(lks_buffer_scan(&checker->before.source),
                             lks_json_member(checker->input->fields, "patches"),
                             lks_step_layout(checker), message) != LKS_ERROR_ARGUMENT)
        return false;
    return lks_form_prediction_allows_refusal(prediction, message->bytes) ||
           (strstr(message->bytes, "read differently") != NULL && breaking_may_misread(prediction));
}

static bool has_tight_limits(const lks_checker *checker)
{
    const lks_limits *limits = &checker->script->settings.limits;
    return (limits->source_bytes | limits->edit_bytes | limits->nodes | limits->attributes) != 0;
}

static lks_verdict judge_refusal(lks_checker *checker, const lks_form_prediction *prediction)
{
    lks_status refusal = checker->outcome.refusal;
    if (!lks_buffer_equals(&checker->before.source, &checker->after.source))
        return lks_violation(checker, "refused-but-changed", "a refusal changed the source");
    if (prediction->refusal != NULL ||
        (prediction->has_removal && lks_step_layout(checker) != LKS_MARKFORM_NORMALIZE &&
         cutting_misreads(prediction)))
        return LKS_HELD;
    if (prediction->is_inconclusive || (refusal == LKS_ERROR_LIMIT && has_tight_limits(checker)) ||
        is_due_to_text(checker, prediction))
        return LKS_SKIPPED;
    return lks_violation(checker, "wrongly-refused", "patches that fit were refused: %s",
                         lks_status_describe(refusal));
}

/* NULL if a fresh parse finds nothing that the `markform` package would refuse. */
static const char *obstacle_in(const lks_form_reading *reading)
{
    const cJSON *issue;
    cJSON_ArrayForEach(issue, lks_json_member(reading->json, "issues"))
    {
        if (lks_member_is(issue, "rule", "portable"))
            return lks_json_string(issue, "message");
    }
    return NULL;
}

static lks_verdict check_portability(lks_checker *checker, const lks_form_account *account)
{
    const char *obstacle = obstacle_in(&account->after);
    if (obstacle == NULL || obstacle_in(&account->before) != NULL)
        return LKS_HELD;
    return lks_violation(checker, "unportable", "after the patches, %s", obstacle);
}

lks_verdict lks_check_form_patch(lks_checker *checker)
{
    lks_form_account *account = checker->language_state;
    lks_form_prediction *prediction = &account->prediction;
    account->is_as_predicted = false;
    if (!lks_is_language_step(checker))
        return LKS_NOT_APPLICABLE;
    lks_form_prediction_free(prediction);
    if (account->before.json == NULL)
        prediction->refusal = "the source is malformed";
    else
        *prediction =
            lks_form_prediction_start(&account->before, lks_buffer_scan(&checker->before.source));
    /* The engine gets them as cJSON prints them, which may round a number in a written script. */
    lks_action printed = lks_language_action_make(
        checker->input->verb, lks_xnonnull(cJSON_Duplicate(checker->input->fields, true)));
    lks_form_predict_patches(prediction, lks_json_member(printed.fields, "patches"));
    lks_action_free(&printed);

    if (checker->outcome.refusal != LKS_OK)
        return judge_refusal(checker, prediction);
    if (prediction->refusal != NULL)
        return lks_violation(checker, "wrongly-accepted", "patches were applied, although %s",
                             prediction->refusal);
    if (lks_step_layout(checker) == LKS_MARKFORM_NORMALIZE)
        lks_form_predict_normalizing(prediction);
    if (lks_step_layout(checker) == LKS_MARKFORM_CANONICAL)
        lks_form_predict_canonical(prediction);
    lks_verdict verdict = lks_compare_form_tags(checker, prediction, &account->after, "reads-back");
    if (verdict == LKS_HELD)
        verdict = check_portability(checker, account);
    account->is_as_predicted = verdict == LKS_HELD;
    return verdict;
}
