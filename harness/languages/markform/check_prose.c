/* formatting: every byte outside the patched tags is as it was. Where a tag came or went, only
 * blank lines may differ, and a tag of several lines gets lines of its own. After normalizing there
 * is no prose. */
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

static bool starts_with_line_end(lks_scan text)
{
    while (lks_scan_byte(&text, ' ') || lks_scan_byte(&text, '\t'))
        continue;
    return lks_scan_byte(&text, '\r') || lks_scan_byte(&text, '\n');
}

/* Without the spaces and tabs at its end. */
static lks_scan unindented(lks_scan text)
{
    while (text.end > text.at && (text.end[-1] == ' ' || text.end[-1] == '\t'))
        text.end--;
    return text;
}

static bool ends_with_line_end(lks_scan text)
{
    text = unindented(text);
    return text.end > text.at && (text.end[-1] == '\r' || text.end[-1] == '\n');
}

static const char *first_line_end(const char *source)
{
    const char *first = source + strcspn(source, "\r\n");
    if (*first != '\r')
        return "\n";
    return first[1] == '\n' ? "\r\n" : "\r";
}

/* Prose between two tags, and whether each of them is given lines of its own. */
typedef struct gap {
    lks_scan prose;
    bool follows_room;
    bool precedes_room;
} gap;

/* Room adds a line end at either end that has none, or takes the next tag's indentation. */
static lks_verdict compare_gap(lks_checker *checker, const char *message, gap expected,
                               lks_scan actual)
{
    lks_buffer wanted = LKS_BUFFER;
    const char *line_end = first_line_end(lks_buffer_string(&checker->before.source));
    if (expected.follows_room && !starts_with_line_end(expected.prose) &&
        starts_with_line_end(actual))
        lks_buffer_append_string(&wanted, line_end);
    lks_buffer_add(&wanted, expected.prose);
    if (expected.precedes_room && ends_with_line_end(actual) &&
        unindented(actual).end == actual.end) {
        if (ends_with_line_end(lks_buffer_scan(&wanted)))
            lks_buffer_truncate(&wanted, lks_scan_length(unindented(lks_buffer_scan(&wanted))));
        else
            lks_buffer_append_string(&wanted, line_end);
    }
    lks_verdict verdict =
        compare_bytes(checker, "prose", message, lks_buffer_scan(&wanted), actual);
    lks_buffer_free(&wanted);
    return verdict;
}

static lks_verdict compare_prose(lks_checker *checker, const lks_expected_tag *tag, gap expected,
                                 lks_scan actual)
{
    static const char message[] = "the prose after a tag changed";
    if (!tag->is_respaced)
        return compare_gap(checker, message, expected, actual);
    /* Several patches may open a gap and close it again, which the prediction does not follow. */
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

static bool has_several_lines(lks_scan bytes)
{
    return lks_scan_find(bytes, "\n") != NULL || lks_scan_find(bytes, "\r") != NULL;
}

/* For each tag, whether it must have lines of its own: one of several lines that was written or has
 * a new place, and a group that has a new place or holds a tag that was put there or needs room.
 * The caller frees the list, which has one more for the end of the file. */
static bool *list_needs(const lks_form_prediction *expected, const lks_form_prediction *actual)
{
    bool *needs = lks_xcalloc(expected->tags.count + 1, sizeof *needs);
    size_t *open = lks_xcalloc(expected->tags.count, sizeof *open), depth = 0;
    for (size_t i = 0; i < expected->tags.count; i++) {
        const lks_expected_tag *tag = &expected->tags.items[i], *found = &actual->tags.items[i];
        const char *name = lks_json_string(tag->description, "tag");
        bool opens = lks_is_one_of(name, "form group"), closes = name[0] == '/';
        bool is_new = lks_scan_done(&tag->bytes) && !lks_scan_done(&found->bytes) && !closes;
        bool has_new_place = is_new || tag->is_moved || tag->is_uncovered;
        bool splits_groups = is_new || tag->is_moved;
        if (opens)
            open[depth++] = i;
        if (opens || closes) {
            bool closes_itself = opens && lks_json_string(found[1].description, "tag")[0] == '/' &&
                                 lks_scan_done(&found[1].bytes);
            splits_groups = has_new_place && !closes_itself;
        } else if (has_new_place || (tag->is_touched && strcmp(name, "field") == 0)) {
            needs[i] = has_several_lines(found->bytes);
        }
        for (size_t level = 0; level < depth && (needs[i] || splits_groups); level++)
            needs[open[level]] = true;
        if (closes)
            needs[i] = needs[open[--depth]];
    }
    free(open);
    return needs;
}

static lks_verdict check_own_lines(lks_checker *checker, const lks_form_prediction *actual,
                                   size_t index)
{
    const lks_expected_tag *tags = actual->tags.items;
    lks_scan above = index > 0 ? lks_buffer_scan(&tags[index - 1].prose) : actual->preamble;
    lks_scan below = lks_buffer_scan(&tags[index].prose);
    bool starts_file = index == 0 && lks_scan_length(lks_scan_trimmed(above)) == 0;
    bool is_last = index + 1 == actual->tags.count;
    if (!is_last && lks_json_member(tags[index + 1].description, "implicit") != NULL)
        below = lks_buffer_scan(&tags[index + 1].prose);
    bool ends_file = is_last && lks_scan_length(lks_scan_trimmed(below)) == 0;
    if ((starts_file || ends_with_line_end(above)) && (ends_file || starts_with_line_end(below)))
        return LKS_HELD;
    return lks_violation(checker, "shared-line", "tag %zu needs lines of its own, but shares one",
                         index + 1);
}

static lks_verdict check_preserved(lks_checker *checker, const lks_form_prediction *expected,
                                   const lks_form_prediction *actual)
{
    bool *needs = list_needs(expected, actual);
    lks_verdict verdict = compare_gap(checker, "the text before the form changed",
                                      (gap){expected->preamble, false, needs[0]}, actual->preamble);
    for (size_t i = 0; i < expected->tags.count && verdict == LKS_HELD; i++) {
        const lks_expected_tag *tag = &expected->tags.items[i], *found = &actual->tags.items[i];
        /* The field of bare checkboxes has no bytes, so the prose after it follows the form's tag.
         */
        bool is_implicit = lks_json_member(tag->description, "implicit") != NULL;
        gap after = {lks_buffer_scan(&tag->prose), needs[is_implicit ? 0 : i], needs[i + 1]};
        verdict = compare_tag(checker, tag, found->bytes);
        if (verdict == LKS_HELD)
            verdict = compare_prose(checker, tag, after, lks_buffer_scan(&found->prose));
        if (verdict == LKS_HELD && needs[i])
            verdict = check_own_lines(checker, actual, i);
    }
    free(needs);
    return verdict;
}

static lks_verdict check_regenerated(lks_checker *checker, const lks_form_prediction *actual)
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
    if (!account->is_as_predicted)
        return LKS_NOT_APPLICABLE;
    lks_form_prediction actual =
        lks_form_prediction_start(&account->after, lks_buffer_scan(&checker->after.source));
    lks_verdict verdict = lks_step_layout(checker) == LKS_MARKFORM_NORMALIZE
                              ? check_regenerated(checker, &actual)
                              : check_preserved(checker, &account->prediction, &actual);
    lks_form_prediction_free(&actual);
    return verdict;
}
