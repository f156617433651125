#include "report/export/steps.h"

#include "report/bundle/words.h"
#include "report/export/markdown.h"
#include "support/quote.h"

static const char *const unit_labels[] = {[LKS_OFFSET_UNIT_UTF8] = "UTF-8 bytes (C, Rust, Go)",
                                          [LKS_OFFSET_UNIT_UTF16] =
                                              "UTF-16 code units (JavaScript, Java, C#)",
                                          [LKS_OFFSET_UNIT_CODE_POINT] = "code points (Python)"};

static void print_change(const lks_placed_edit *edit, bool is_imperative, lks_buffer *report)
{
    lks_scan removed = lks_buffer_scan(&edit->removed);
    lks_scan inserted = lks_buffer_scan(&edit->inserted);
    if (lks_scan_done(&removed)) {
        lks_buffer_append_string(report, is_imperative ? "Insert " : "inserts ");
        lks_markdown_string(report, inserted);
    } else if (lks_scan_done(&inserted)) {
        lks_buffer_append_string(report, is_imperative ? "Delete " : "deletes ");
        lks_markdown_string(report, removed);
    } else {
        lks_buffer_append_string(report, is_imperative ? "Replace " : "replaces ");
        lks_markdown_string(report, removed);
        lks_buffer_append_string(report, " with ");
        lks_markdown_string(report, inserted);
    }
    lks_buffer_printf(report, " at line %zu, column %zu.", edit->start.line,
                      edit->start.column[LKS_OFFSET_UNIT_CODE_POINT]);
}

static void print_range(const lks_placed_edit *edit, lks_offset_unit unit, lks_buffer *report)
{
    const lks_text_place *start = &edit->start;
    const lks_text_place *end = &edit->end;
    if (edit->removed.size == 0)
        lks_buffer_printf(report, "offset %zu (%zu:%zu)\n", start->offset[unit], start->line,
                          start->column[unit]);
    else
        lks_buffer_printf(report, "offsets %zu to %zu (%zu:%zu to %zu:%zu)\n", start->offset[unit],
                          end->offset[unit], start->line, start->column[unit], end->line,
                          end->column[unit]);
}

static void print_offsets(const lks_placed_edit *edit, int indent, lks_buffer *report)
{
    const size_t *end = edit->end.offset;
    if (end[LKS_OFFSET_UNIT_UTF8] == end[LKS_OFFSET_UNIT_CODE_POINT]) {
        lks_buffer_printf(
            report, "%*s- In UTF-8 bytes, UTF-16 code units and code points alike: ", indent, "");
        print_range(edit, LKS_OFFSET_UNIT_UTF8, report);
        return;
    }
    for (int unit = 0; unit < LKS_OFFSET_UNIT_COUNT; unit++) {
        lks_buffer_printf(report, "%*s- In %s: ", indent, "", unit_labels[unit]);
        print_range(edit, (lks_offset_unit)unit, report);
    }
}

static void print_action(const lks_action *action, lks_buffer *report)
{
    lks_buffer words = LKS_BUFFER;
    lks_describe_action(action, NULL, &words);
    if (strchr(words.bytes, '`') == NULL && strstr(words.bytes, "...") == NULL) {
        if (words.bytes[0] >= 'a' && words.bytes[0] <= 'z')
            words.bytes[0] += 'A' - 'a';
        lks_markdown_text(report, words.bytes);
    } else {
        /* The words cut long text short, and a report must not. */
        lks_buffer_truncate(&words, 0);
        lks_action_print(action, &words);
        lks_buffer_truncate(&words, words.size - 1);
        lks_buffer_append_string(report, lks_is_expectation(action->kind) ? "Check " : "Perform ");
        lks_markdown_code(report, words.bytes);
    }
    lks_buffer_append_byte(report, '.');
    lks_buffer_free(&words);
}

static void print_step(const lks_reproduction_step *step, size_t number, lks_buffer *report)
{
    size_t line_start = report->size;
    lks_buffer_printf(report, "%zu. ", number);
    int indent = (int)(report->size - line_start);
    if (step->kind == LKS_REPRODUCTION_ACTION) {
        print_action(step->action, report);
        if (step->has_edit)
            lks_buffer_append_string(report, " That ");
        else if (lks_is_text_action(step->action->kind))
            lks_buffer_append_string(report, " Any offset here is in UTF-8 bytes.");
    } else if (step->kind == LKS_REPRODUCTION_REWRITE) {
        lks_buffer_append_string(report, "Of its own accord, the editor ");
    }
    if (step->has_edit)
        print_change(&step->edit, step->kind == LKS_REPRODUCTION_EDIT, report);
    if (step->is_refused)
        lks_buffer_append_string(report, " The editor refuses it.");
    if (step->is_malformed)
        lks_buffer_append_string(report, " The text is now malformed.");
    lks_buffer_append_byte(report, '\n');
    if (step->has_edit)
        print_offsets(&step->edit, indent, report);
}

void lks_export_steps(const lks_reproduction *reproduction, lks_buffer *report)
{
    lks_buffer_printf(report, "1. Load the document%s.\n",
                      reproduction->is_malformed_at_load ? ", which is malformed" : "");
    bool has_places = false;
    for (size_t i = 0; i < reproduction->steps.count; i++) {
        print_step(&reproduction->steps.items[i], i + 2, report);
        has_places = has_places || reproduction->steps.items[i].has_edit;
    }
    lks_buffer_append_byte(report, '\n');
    if (has_places)
        lks_buffer_append_string(
            report,
            "Each place is in the text as the step before left it. Offsets count from 0, and "
            "a range excludes its end. Lines and columns count from 1; a line ends at LF, CRLF "
            "or CR, and a column is in code points unless a unit is named. Quoted text is a "
            "JSON string.\n\n");
}

static void print_edit_as_json(const lks_placed_edit *edit, lks_buffer *json)
{
    lks_buffer_append_string(json, "    {\"text\": ");
    lks_append_quoted(json, lks_buffer_scan(&edit->inserted));
    for (int unit = 0; unit < LKS_OFFSET_UNIT_COUNT; unit++)
        lks_buffer_printf(json, ", \"%s\": [%zu, %zu]", lks_offset_unit_name((lks_offset_unit)unit),
                          edit->start.offset[unit], edit->end.offset[unit]);
    lks_buffer_append_byte(json, '}');
}

bool lks_export_test_case(const lks_reproduction *reproduction, lks_scan document, lks_buffer *json)
{
    for (size_t i = 0; i < reproduction->steps.count; i++) {
        if (reproduction->steps.items[i].kind == LKS_REPRODUCTION_ACTION)
            return false;
    }
    lks_buffer_append_string(json, "{\n  \"document\": ");
    lks_append_quoted(json, document);
    lks_buffer_append_string(json, ",\n  \"edits\": [");
    const char *separator = "\n";
    for (size_t i = 0; i < reproduction->steps.count; i++) {
        if (reproduction->steps.items[i].kind != LKS_REPRODUCTION_EDIT)
            continue;
        lks_buffer_append_string(json, separator);
        print_edit_as_json(&reproduction->steps.items[i].edit, json);
        separator = ",\n";
    }
    lks_buffer_append_string(json, "\n  ]\n}\n");
    return true;
}
