/* Applies a WorkspaceEdit as a language client would, and compares the result with the engine's. */
#include "base/utf8.h"
#include "languages/sruja/attempt.h"

/* SIZE_MAX if the text has no such place. */
static size_t offset_of(lks_scan text, const cJSON *position)
{
    const cJSON *line = lks_json_member(position, "line");
    const cJSON *column = lks_json_member(position, "character");
    if (!lks_json_is_count(line) || !lks_json_is_count(column))
        return SIZE_MAX;
    lks_scan rest = text;
    for (int lines = line->valueint; lines > 0;) {
        if (lks_scan_done(&rest))
            return SIZE_MAX;
        if (lks_scan_literal(&rest, "\r\n") || lks_scan_byte(&rest, '\r') || *rest.at++ == '\n')
            lines--;
    }
    int units = column->valueint;
    while (units > 0 && !lks_scan_done(&rest) && *rest.at != '\r' && *rest.at != '\n') {
        uint32_t character;
        rest.at += lks_utf8_decode(rest.at, lks_scan_length(rest), &character);
        units -= character > 0xFFFF ? 2 : 1;
    }
    return units == 0 ? (size_t)(rest.at - text.at) : SIZE_MAX;
}

/* False if an edit is out of range or overlaps the one before. */
static bool apply(lks_scan text, const cJSON *edits, lks_buffer *result)
{
    size_t copied = 0;
    const cJSON *edit;
    cJSON_ArrayForEach(edit, edits)
    {
        size_t start = offset_of(text, lks_json_member(lks_json_member(edit, "range"), "start"));
        size_t end = offset_of(text, lks_json_member(lks_json_member(edit, "range"), "end"));
        const char *inserted = lks_json_string(edit, "newText");
        if (start < copied || end < start || end == SIZE_MAX || inserted == NULL)
            return false;
        lks_buffer_add(result, (lks_scan){text.at + copied, text.at + start});
        lks_buffer_append_string(result, inserted);
        copied = end;
    }
    lks_buffer_add(result, (lks_scan){text.at + copied, text.end});
    return true;
}

lks_verdict lks_sruja_judge_workspace_edit(lks_checker *checker, lks_sruja_attempt *a)
{
    cJSON *json = cJSON_Parse(a->receipt->workspace_edit.bytes);
    lks_buffer result = LKS_BUFFER;
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; verdict == LKS_HELD && i < a->file_count; i++) {
        const cJSON *edits = lks_json_member(lks_json_member(json, "changes"), a->before[i].name);
        lks_buffer_truncate(&result, 0);
        if (!apply(a->before[i].text, edits, &result))
            verdict = lks_violation(checker, "workspace-edit", "a TextEdit has a bad range");
        else if (!lks_scan_same(lks_buffer_scan(&result), a->after[i].text))
            verdict = lks_text_violation(checker, "workspace-edit",
                                         "the WorkspaceEdit gives another text", a->after[i].text,
                                         lks_buffer_scan(&result));
    }
    lks_buffer_free(&result);
    cJSON_Delete(json);
    return verdict;
}
