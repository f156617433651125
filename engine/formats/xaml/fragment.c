/* Reindents a fragment token by token. Only white space inside tags and whitespace-only text
 * between them is reindented: by nesting depth if a step is given, and otherwise by replacing the
 * fragment's old base indentation with the new. */
#include "formats/xaml/fragment.h"

#include <lockstep/tokens.h>

#include "base/span.h"

void lks_append_with_line_end(lks_scan text, const char *line_end, lks_buffer *bytes)
{
    while (!lks_scan_done(&text)) {
        if (lks_scan_literal(&text, "\r\n") || lks_scan_byte(&text, '\r') ||
            lks_scan_byte(&text, '\n'))
            lks_buffer_append_string(bytes, line_end);
        else
            lks_buffer_append_byte(bytes, *text.at++);
    }
}

size_t lks_first_tag_offset(lks_scan fragment)
{
    lks_tokenizer tokenizer = lks_tokenizer_start(fragment.at, lks_scan_length(fragment));
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);) {
        if (token.kind == LKS_TOKEN_TAG_OPEN)
            return token.span.start_byte;
    }
    return 0;
}

static lks_scan last_line_of(lks_scan text)
{
    const char *start = text.end;
    while (start > text.at && start[-1] != '\n' && start[-1] != '\r')
        start--;
    return (lks_scan){start, text.end};
}

/* The fragment's original indentation: that of an end tag on its last line, or else its leading
 * white space. */
static size_t own_indentation(lks_scan fragment)
{
    lks_scan trimmed = lks_scan_trimmed(fragment);
    lks_scan line = last_line_of(trimmed);
    const char *start = line.at;
    lks_scan_spaces(&line);
    size_t size = (size_t)(line.at - start);
    if (lks_scan_literal(&line, "</"))
        return size;
    return lks_scan_length(last_line_of((lks_scan){fragment.at, trimmed.at}));
}

typedef struct fitting {
    const lks_fragment_style *style;
    size_t own_indentation;
    lks_buffer *bytes;
} fitting;

static void append_space(const fitting *f, lks_scan space, size_t level)
{
    lks_scan line = last_line_of(space);
    lks_append_with_line_end((lks_scan){space.at, line.at}, f->style->line_end, f->bytes);
    lks_scan content = lks_scan_trimmed(line);
    if (line.at != space.at && lks_scan_done(&content)) {
        lks_buffer_append_string(f->bytes, f->style->indentation);
        for (size_t i = 0; f->style->step != NULL && i < level; i++)
            lks_buffer_append_string(f->bytes, f->style->step);
        size_t dropped = f->style->step != NULL ? SIZE_MAX : f->own_indentation;
        line.at += lks_min(dropped, lks_scan_length(line));
    }
    lks_buffer_append(f->bytes, line.at, lks_scan_length(line));
}

void lks_lay_out_fragment(lks_scan fragment, const lks_fragment_style *style, lks_buffer *bytes)
{
    fitting f = {style, own_indentation(fragment), bytes};
    fragment = lks_scan_trimmed(fragment);
    bool keeps_space = style->keeps_space || lks_scan_find(fragment, "xml:space") != NULL;
    size_t depth = 0;
    lks_token_kind previous = LKS_TOKEN_TAG_CLOSE;
    lks_tokenizer tokenizer = lks_tokenizer_start(fragment.at, lks_scan_length(fragment));
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token); previous = token.kind) {
        lks_scan text = {fragment.at + token.span.start_byte, fragment.at + token.span.end_byte};
        lks_scan content = lks_scan_trimmed(text);
        lks_scan rest = {text.end, fragment.end};
        if (token.kind == LKS_TOKEN_TAG_OPEN)
            depth = lks_scan_equals(text, "</") ? depth - 1 : depth + 1;
        else if (token.kind == LKS_TOKEN_TAG_SELF_CLOSE)
            depth--;

        bool is_between_tags = token.kind == LKS_TOKEN_TEXT && lks_scan_done(&content) &&
                               previous != LKS_TOKEN_REFERENCE && lks_scan_peek(&rest) == '<';
        if (token.kind == LKS_TOKEN_WHITESPACE)
            append_space(&f, text, depth);
        else if (is_between_tags && !keeps_space)
            append_space(&f, text, lks_scan_literal(&rest, "</") ? depth - 1 : depth);
        else
            lks_append_with_line_end(text, style->line_end, bytes);
    }
}
