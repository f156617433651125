#include "formats/sruja/source.h"

#include "base/utf8.h"
#include "formats/sruja/words.h"

lks_status lks_sruja_stop_at(lks_sruja_source *source, size_t offset, lks_status status)
{
    source->error.position = lks_utf8_position(lks_buffer_string(&source->text), offset);
    return status;
}

lks_status lks_sruja_parse(lks_buffer *text, lks_sruja_source **source)
{
    lks_sruja_source *parsed = text->failed ? NULL : LKS_NEW(text->allocator, lks_sruja_source);
    if (parsed == NULL) {
        lks_buffer_free(text);
        return LKS_ERROR_MEMORY;
    }
    parsed->text = *text;
    *text = (lks_buffer){.allocator = text->allocator};

    parsed->verdict = lks_sruja_read_tokens(parsed);
    if (parsed->verdict == LKS_OK)
        parsed->verdict = lks_sruja_read_statements(parsed);
    if (parsed->verdict == LKS_ERROR_MEMORY) {
        lks_sruja_source_destroy(parsed);
        return LKS_ERROR_MEMORY;
    }
    if (parsed->verdict == LKS_OK)
        parsed->style = lks_sruja_find_style(parsed);
    *source = parsed;
    return LKS_OK;
}

void lks_sruja_source_destroy(lks_sruja_source *source)
{
    if (source == NULL)
        return;
    const lks_allocator *allocator = source->text.allocator;
    lks_buffer_free(&source->text);
    lks_free(allocator, source->tokens.items);
    lks_free(allocator, source->statements.items);
    lks_free(allocator, source->references.items);
    lks_free(allocator, source);
}

lks_scan lks_sruja_indent_at(const lks_sruja_source *source, size_t offset)
{
    const char *text = lks_buffer_string(&source->text);
    size_t start = offset;
    while (start > 0 && !lks_sruja_is_line_end(text[start - 1]))
        start--;
    size_t end = start;
    while (end < offset && lks_sruja_is_blank(text[end]))
        end++;
    return (lks_scan){text + start, text + end};
}

bool lks_sruja_leads_line(const lks_sruja_source *source, size_t offset)
{
    const char *text = lks_buffer_string(&source->text);
    while (offset > 0 && lks_sruja_is_blank(text[offset - 1]))
        offset--;
    return offset == 0 || lks_sruja_is_line_end(text[offset - 1]);
}

void lks_sruja_append_name(const lks_sruja_source *source, size_t first, size_t last,
                           lks_buffer *name)
{
    for (size_t token = first; token <= last; token++)
        lks_sruja_append(name, lks_sruja_spelling(source, token));
}
