#include "report/bundle/story.h"

#include <stdio.h>

#include "report/bundle/words.h"

enum {
    MOST_TOLD_ACTIONS = 8,
    MOST_TOLD_SOURCE_BYTES = 300
};

static void tell_line(lks_buffer *story, const char *label, const char *text)
{
    if (text[0] != '\0')
        lks_buffer_printf(story, "  %-9s %s\n", label, text);
}

void lks_tell_failure(const lks_finding *finding, const lks_script *script,
                      const lks_strings *narration, lks_buffer *story)
{
    lks_buffer_printf(story, "FAILED %s: %s\n", finding->invariant, finding->message);
    tell_line(story, "expected", finding->expected);
    tell_line(story, "actual", finding->actual);

    lks_buffer line = LKS_BUFFER;
    if (script->is_text && script->document.size <= MOST_TOLD_SOURCE_BYTES)
        lks_buffer_append_visible(&line, script->document.bytes, script->document.size, SIZE_MAX);
    else
        lks_buffer_printf(&line, "%zu bytes", script->document.size);
    tell_line(story, "document", lks_buffer_string(&line));
    lks_buffer_free(&line);
    size_t count = lks_min(finding->action_count, narration->count);
    size_t first = count - lks_min(count, MOST_TOLD_ACTIONS);
    if (first > 0)
        lks_buffer_printf(story, "  ...       %zu earlier action%s\n", first, lks_plural(first));
    for (size_t i = first; i < count; i++)
        lks_buffer_printf(story, "  action %-2zu %s\n", i + 1, narration->items[i]);

    char signature[LKS_SIGNATURE_BYTES];
    lks_finding_signature(finding, signature);
    tell_line(story, "signature", signature);
}

void lks_tell_errors(const lks_finding *finding, size_t most_lines, lks_buffer *story)
{
    lks_scan text = lks_scan_trimmed(lks_scan_string(finding->errors));
    const char *start = text.end;
    for (size_t lines = 0; start > text.at && (start[-1] != '\n' || ++lines < most_lines);)
        start--;
    while (start < text.end) {
        size_t length = strcspn(start, "\n");
        lks_buffer_append_string(story, "  stderr    ");
        lks_buffer_append_visible(story, start, length, MOST_TOLD_SOURCE_BYTES);
        lks_buffer_append_byte(story, '\n');
        start += length + (start[length] != '\0' ? 1 : 0);
    }
}

void lks_tell_lost_window(const lks_finding *finding, lks_buffer *problem)
{
    enum {
        MOST_ERROR_LINES = 100
    };
    lks_buffer errors = LKS_BUFFER;
    lks_tell_errors(finding, MOST_ERROR_LINES, &errors);
    fputs(lks_buffer_string(&errors), stderr);
    lks_buffer_free(&errors);
    lks_buffer_printf(problem, "the window was lost: %s", finding->message);
}
