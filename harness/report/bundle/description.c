#include "report/bundle/description.h"

#include <stdio.h>

#include "report/bundle/words.h"

enum {
    MOST_SHOWN_ACTIONS = 8,
    MOST_SHOWN_SOURCE_BYTES = 300
};

static void print_line(lks_buffer *description, const char *label, const char *text)
{
    if (text[0] != '\0')
        lks_buffer_printf(description, "  %-9s %s\n", label, text);
}

void lks_describe_failure(const lks_finding *finding, const lks_script *script,
                          const lks_strings *captions, lks_buffer *description)
{
    lks_buffer_printf(description, "FAILED %s: %s\n", finding->invariant, finding->message);
    print_line(description, "expected", finding->expected);
    print_line(description, "actual", finding->actual);

    lks_buffer line = LKS_BUFFER;
    if (script->is_text && script->document.size <= MOST_SHOWN_SOURCE_BYTES)
        lks_buffer_append_visible(&line, script->document.bytes, script->document.size, SIZE_MAX);
    else
        lks_buffer_printf(&line, "%zu bytes", script->document.size);
    print_line(description, "document", lks_buffer_string(&line));
    lks_buffer_free(&line);
    size_t count = lks_min(finding->action_count, captions->count);
    size_t first = count - lks_min(count, MOST_SHOWN_ACTIONS);
    if (first > 0)
        lks_buffer_printf(description, "  ...       %zu earlier action%s\n", first,
                          lks_plural(first));
    for (size_t i = first; i < count; i++)
        lks_buffer_printf(description, "  action %-2zu %s\n", i + 1, captions->items[i]);

    char signature[LKS_SIGNATURE_BYTES];
    lks_finding_signature(finding, signature);
    print_line(description, "signature", signature);
}

void lks_describe_stderr(const lks_finding *finding, size_t most_lines, lks_buffer *description)
{
    lks_scan text = lks_scan_trimmed(lks_scan_string(finding->errors));
    const char *start = text.end;
    for (size_t lines = 0; start > text.at && (start[-1] != '\n' || ++lines < most_lines);)
        start--;
    while (start < text.end) {
        size_t length = strcspn(start, "\n");
        lks_buffer_append_string(description, "  stderr    ");
        lks_buffer_append_visible(description, start, length, MOST_SHOWN_SOURCE_BYTES);
        lks_buffer_append_byte(description, '\n');
        start += length + (start[length] != '\0' ? 1 : 0);
    }
}

void lks_report_lost_window(const lks_finding *finding, lks_buffer *problem)
{
    enum {
        MOST_ERROR_LINES = 100
    };
    lks_buffer errors = LKS_BUFFER;
    lks_describe_stderr(finding, MOST_ERROR_LINES, &errors);
    fputs(lks_buffer_string(&errors), stderr);
    lks_buffer_free(&errors);
    lks_buffer_printf(problem, "the window was lost: %s", finding->message);
}
