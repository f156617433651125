/* formatting: every byte outside the patched tags is as it was. Where a tag came or went, only
 * blank lines may differ. After normalizing there is no prose. */
#include "languages/markform/markform.h"

/* The lines that are not blank, with one empty line for each gap between them if `marks_gaps`. */
static lks_buffer written_lines(lks_scan prose, bool marks_gaps)
{
    lks_buffer lines = LKS_BUFFER;
    bool follows_gap = false;
    while (!lks_scan_done(&prose)) {
        lks_scan line = {prose.at, prose.at};
        while (line.end < prose.end && strchr("\r\n", *line.end) == NULL)
            line.end++;
        prose.at = line.end;
        lks_scan_byte(&prose, '\r');
        lks_scan_byte(&prose, '\n');
        lks_scan words = lks_scan_trimmed(line);
        if (!lks_scan_done(&words)) {
            lks_buffer_append_string(&lines,
                                     marks_gaps && follows_gap && lines.size > 0 ? "\n" : "");
            lks_buffer_add(&lines, line);
            lks_buffer_append_byte(&lines, '\n');
        }
        follows_gap = lks_scan_done(&words);
    }
    return lines;
}

static lks_verdict compare_bytes(lks_checker *checker, const char *cause, const char *message,
                                 lks_scan expected, lks_scan actual)
{
    return lks_scan_same(expected, actual)
               ? LKS_HELD
               : lks_text_violation(checker, cause, message, expected, actual);
}

static lks_verdict compare_prose(lks_checker *checker, const lks_expected_tag *tag, lks_scan actual)
{
    static const char message[] = "the prose after a tag changed";
    if (!tag->is_respaced)
        return compare_bytes(checker, "prose", message, lks_buffer_scan(&tag->prose), actual);
    /* Several patches may open a gap and close it again, which the forecast does not follow. */
    bool marks_gaps = cJSON_GetArraySize(lks_json_member(checker->input->fields, "patches")) == 1;
    lks_buffer kept = written_lines(lks_buffer_scan(&tag->prose), marks_gaps);
    lks_buffer found = written_lines(actual, marks_gaps);
    lks_verdict verdict =
        compare_bytes(checker, "prose", message, lks_buffer_scan(&kept), lks_buffer_scan(&found));
    lks_buffer_free(&kept);
    lks_buffer_free(&found);
    return verdict;
}

static lks_verdict compare_tag(lks_checker *checker, const lks_expected_tag *tag, lks_scan actual)
{
    if (!tag->is_touched)
        return compare_bytes(checker, "other-tag", "a tag changed that no patch touches",
                             tag->bytes, actual);
    lks_edit change = lks_difference(tag->bytes, actual);
    if (lks_member_is(tag->description, "tag", "option") &&
        (lks_span_length(change.span) > 1 || change.byte_count > 1))
        return lks_text_violation(checker, "task", "more of a task changed than its mark",
                                  tag->bytes, actual);
    return LKS_HELD;
}

static lks_verdict check_preserved(lks_checker *checker, const lks_form_forecast *expected,
                                   const lks_form_forecast *actual)
{
    lks_verdict verdict = compare_bytes(checker, "prose", "the text before the form changed",
                                        expected->preamble, actual->preamble);
    for (size_t i = 0; i < expected->tags.count && verdict == LKS_HELD; i++) {
        const lks_expected_tag *tag = &expected->tags.items[i], *found = &actual->tags.items[i];
        verdict = compare_tag(checker, tag, found->bytes);
        if (verdict == LKS_HELD)
            verdict = compare_prose(checker, tag, lks_buffer_scan(&found->prose));
    }
    return verdict;
}

static lks_verdict check_regenerated(lks_checker *checker, const lks_form_forecast *actual)
{
    const lks_form_account *account = checker->language_state;
    for (size_t i = 0; i < actual->tags.count; i++) {
        const char *spacing = lks_buffer_string(&actual->tags.items[i].prose);
        if (spacing[strspn(spacing, "\n")] != '\0')
            return lks_violation(checker, "not-normal", "prose is left after tag %zu", i + 1);
    }
    if (lks_scan_find(lks_buffer_scan(&checker->after.source), "\r") != NULL)
        return lks_violation(checker, "not-normal", "a carriage return is left");
    lks_scan front_matter = lks_buffer_part(&checker->before.source,
                                            lks_span_member(account->before.json, "frontMatter"));
    if (lks_scan_done(&front_matter))
        return LKS_HELD;
    cJSON *kept = lks_create_lines(front_matter);
    lks_verdict verdict = compare_bytes(checker, "front-matter", "the front matter changed",
                                        lks_scan_trimmed(lks_scan_string(kept->valuestring)),
                                        lks_scan_trimmed(actual->preamble));
    cJSON_Delete(kept);
    return verdict;
}

lks_verdict lks_check_form_prose(lks_checker *checker)
{
    const lks_form_account *account = checker->language_state;
    if (!account->is_as_forecast)
        return LKS_NOT_APPLICABLE;
    lks_form_forecast actual =
        lks_forecast_start(&account->after, lks_buffer_scan(&checker->after.source));
    lks_verdict verdict = lks_step_normalizes(checker)
                              ? check_regenerated(checker, &actual)
                              : check_preserved(checker, &account->forecast, &actual);
    lks_forecast_free(&actual);
    return verdict;
}
