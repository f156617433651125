/* round-trip: a second round trip changes nothing, in any layout, and a canonical tag is
 * written as normalizing would write it. */
#include "languages/markform/markform.h"

static lks_verdict expect_no_change(lks_checker *checker, lks_scan source, const cJSON *patches,
                                    lks_markform_layout layout)
{
    lks_buffer *again = &checker->scratch;
    lks_status status = lks_patch_fresh_load(source, patches, layout, again);
    if (status != LKS_OK)
        return lks_violation(checker, "refused", "a second round trip was refused: %s",
                             lks_status_describe(status));
    if (lks_scan_same(source, lks_buffer_scan(again)))
        return LKS_HELD;
    return lks_text_violation(
        checker, layout == LKS_MARKFORM_NORMALIZE ? "normalized" : "preserved",
        "a second round trip changed the source", source, lks_buffer_scan(again));
}

static lks_verdict check_canonical(lks_checker *checker, lks_scan source, lks_scan normal)
{
    const lks_form_account *account = checker->language_state;
    lks_verdict verdict = LKS_HELD;
    for (const cJSON *tag = lks_first_tag(&account->after); tag != NULL && verdict == LKS_HELD;
         tag = tag->next) {
        lks_span span = lks_span_member(tag, "span");
        cJSON *written =
            lks_create_lines((lks_scan){source.at + span.start_byte, source.at + span.end_byte});
        if (!lks_member_is(tag, "tag", "option") && written->valuestring[0] != '\0' &&
            lks_scan_find(normal, written->valuestring) == NULL)
            verdict =
                lks_violation(checker, "not-canonical", "the %s tag at byte %zu is not canonical",
                              lks_json_string(tag, "tag"), span.start_byte);
        cJSON_Delete(written);
    }
    return verdict;
}

static lks_verdict check_normalizing(lks_checker *checker, lks_scan source,
                                     lks_markform_layout layout)
{
    const lks_form_account *account = checker->language_state;
    lks_buffer normal = LKS_BUFFER;
    lks_status status = lks_patch_fresh_load(source, NULL, LKS_MARKFORM_NORMALIZE, &normal);
    lks_form_reading reading = lks_read_form(lks_buffer_scan(&normal), (lks_limits){0});
    lks_form_prediction prediction = lks_form_prediction_start(&account->after, source);
    lks_form_predict_normalizing(&prediction);
    lks_verdict verdict = LKS_SKIPPED;
    if (status == LKS_OK)
        verdict = lks_compare_form_tags(checker, &prediction, &reading, "meaning");
    else if (!lks_form_prediction_allows_refusal(&prediction, lks_buffer_string(&normal)))
        verdict = lks_violation(checker, "refused", "normalizing was refused: %s",
                                lks_status_describe(status));
    if (verdict == LKS_HELD)
        verdict = expect_no_change(checker, lks_buffer_scan(&normal), NULL, LKS_MARKFORM_NORMALIZE);
    if (verdict == LKS_HELD && layout == LKS_MARKFORM_CANONICAL)
        verdict = check_canonical(checker, source, lks_buffer_scan(&normal));
    lks_form_prediction_free(&prediction);
    lks_form_reading_free(&reading);
    lks_buffer_free(&normal);
    return verdict;
}

/* Whether applying them twice should be as applying them once. */
static bool are_repeatable(const cJSON *patches)
{
    for (const cJSON *patch = patches != NULL ? patches->child : NULL; patch != NULL;
         patch = patch->next) {
        const char *op = lks_json_string(patch, "op");
        if (strncmp(op, "set_", strlen("set_")) != 0 &&
            !lks_is_one_of(op, "clear_field skip_field abort_field remove_note"))
            return false;
    }
    return true;
}

lks_verdict lks_check_form_round_trip(lks_checker *checker)
{
    const lks_form_account *account = checker->language_state;
    bool is_load = checker->input == NULL;
    if (is_load ? account->after.json == NULL : !account->is_as_predicted)
        return LKS_NOT_APPLICABLE;
    lks_scan source = lks_buffer_scan(&checker->after.source);
    const cJSON *patches = is_load ? NULL : lks_json_member(checker->input->fields, "patches");
    lks_markform_layout layout = is_load ? LKS_MARKFORM_PRESERVE : lks_step_layout(checker);
    lks_verdict verdict =
        expect_no_change(checker, source, are_repeatable(patches) ? patches : NULL, layout);
    return verdict == LKS_HELD ? check_normalizing(checker, source, layout) : verdict;
}
