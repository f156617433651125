#include "report/export/markdown.h"

#include "base/utf8.h"
#include "support/quote.h"

static void append_name_of(lks_buffer *shown, uint32_t character)
{
    static const char *const names[] = {
        ['\t'] = "TAB", ['\n'] = "LF", ['\r'] = "CR", [' '] = "SPACE"};
    if (character < LKS_COUNT(names) && names[character] != NULL)
        lks_buffer_printf(shown, "⟨%s⟩", names[character]);
    else
        lks_buffer_printf(shown, "⟨U+%04X⟩", character);
}

/* Names and not backslashes, which a document may well have itself. Free the result. */
static lks_buffer name_invisibles(lks_scan text, bool has_lines)
{
    lks_buffer shown = LKS_BUFFER;
    while (!lks_scan_done(&text)) {
        uint32_t character = 0;
        size_t length = lks_utf8_decode(text.at, lks_scan_length(text), &character);
        const char *next = text.at + lks_max(length, 1);
        bool is_trailing_space =
            has_lines && character == ' ' && (next == text.end || *next == '\n');
        bool is_line_end = has_lines && character == '\n';
        if (length == 0)
            lks_buffer_printf(&shown, "⟨0x%02X⟩", (unsigned char)*text.at);
        else if (is_trailing_space || (lks_is_hard_to_see(character) && !is_line_end))
            append_name_of(&shown, character);
        else
            lks_buffer_append(&shown, text.at, length);
        text.at = next;
    }
    return shown;
}

void lks_markdown_text(lks_buffer *report, const char *text)
{
    lks_buffer shown = name_invisibles(lks_scan_string(text), false);
    for (const char *at = lks_buffer_string(&shown); *at != '\0'; at++) {
        if (strchr("\\`*_[]<>&#|~$", *at) != NULL)
            lks_buffer_append_byte(report, '\\');
        lks_buffer_append_byte(report, *at);
    }
    lks_buffer_free(&shown);
}

/* Longer than any run of backticks in `code`, which therefore cannot end it. Free the result. */
static char *make_fence(const char *code, size_t least_length)
{
    size_t length = least_length;
    while ((code = strchr(code, '`')) != NULL) {
        size_t run = strspn(code, "`");
        length = lks_max(length, run + 1);
        code += run;
    }
    return memset(lks_xcalloc(length + 1, 1), '`', length);
}

void lks_markdown_code(lks_buffer *report, const char *text)
{
    lks_buffer shown = name_invisibles(lks_scan_string(text), false);
    const char *code = lks_buffer_string(&shown);
    char *fence = make_fence(code, 1);
    /* A reader strips one space from each end. */
    bool needs_padding = shown.size == 0 || strchr("` ", code[0]) != NULL ||
                         strchr("` ", code[shown.size - 1]) != NULL;
    const char *padding = needs_padding ? " " : "";
    lks_buffer_printf(report, "%s%s%s%s%s", fence, padding, code, padding, fence);
    free(fence);
    lks_buffer_free(&shown);
}

void lks_markdown_string(lks_buffer *report, lks_scan text)
{
    lks_buffer quoted = LKS_BUFFER;
    lks_append_quoted(&quoted, text);
    lks_markdown_code(report, quoted.bytes);
    lks_buffer_free(&quoted);
}

bool lks_markdown_block(lks_buffer *report, const char *language, lks_scan text)
{
    enum {
        FENCE_LENGTH = 3,
        LARGEST_OPEN_BYTES = 4000
    };
    lks_buffer shown = name_invisibles(text, true);
    const char *code = lks_buffer_string(&shown);
    char *fence = make_fence(code, FENCE_LENGTH);
    bool is_long = shown.size > LARGEST_OPEN_BYTES;
    bool lacks_line_end = shown.size > 0 && code[shown.size - 1] != '\n';
    if (is_long)
        lks_buffer_printf(report, "<details><summary>Show %zu bytes</summary>\n\n",
                          lks_scan_length(text));
    lks_buffer_printf(report, "%s%s\n%s%s%s\n\n", fence, language, code, lacks_line_end ? "\n" : "",
                      fence);
    if (is_long)
        lks_buffer_append_string(report, "</details>\n\n");
    bool has_names = shown.size != lks_scan_length(text);
    free(fence);
    lks_buffer_free(&shown);
    return has_names;
}
