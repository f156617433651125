/* The text buffer: a rope, its anchors and a version. Edits are applied in two phases. Preparing
 * validates them and reserves memory, and committing cannot fail, so the text is always valid UTF-8
 * and never half edited. */
#include "text/store.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "base/span.h"
#include "base/utf8.h"
#include "text/anchors.h"
#include "text/rope.h"

struct lks_text {
    const lks_allocator *allocator;
    lks_rope rope;
    lks_sequence anchors;
    uint64_t version;
};

lks_status lks_text_create(const lks_allocator *allocator, lks_text **text)
{
    lks_text *created = LKS_NEW(allocator, lks_text);
    if (created == NULL)
        return LKS_ERROR_MEMORY;
    created->allocator = allocator;
    created->rope.chunks.allocator = allocator;
    created->anchors.allocator = allocator;
    *text = created;
    return LKS_OK;
}

void lks_text_destroy(lks_text *text)
{
    if (text == NULL)
        return;
    lks_anchors_free(&text->anchors);
    lks_rope_free(&text->rope);
    lks_free(text->allocator, text);
}

void lks_text_free_spares(lks_text *text)
{
    lks_rope_free_spares(&text->rope);
}

size_t lks_text_size(const lks_text *text)
{
    return lks_rope_size(&text->rope);
}

uint64_t lks_text_version(const lks_text *text)
{
    return text->version;
}

void lks_text_prefetch(const lks_text *text, size_t offset)
{
    lks_rope_prefetch(&text->rope, offset);
}

static bool copy_out(void *context, const char *bytes, size_t byte_count)
{
    char **cursor = context;
    memcpy(*cursor, bytes, byte_count);
    *cursor += byte_count;
    return true;
}

static bool holds(const lks_text *text, lks_span span)
{
    return span.start_byte <= span.end_byte && span.end_byte <= lks_text_size(text);
}

lks_status lks_text_read(const lks_text *text, lks_span span, char *bytes)
{
    if (!holds(text, span))
        return LKS_ERROR_RANGE;
    lks_rope_write(&text->rope, span, copy_out, &bytes);
    return LKS_OK;
}

void lks_text_append_to(const lks_text *text, lks_span span, lks_buffer *buffer)
{
    assert(holds(text, span));
    char *room = lks_buffer_extend(buffer, lks_span_length(span));
    if (room != NULL)
        lks_text_read(text, span, room);
}

static bool compare_with(void *context, const char *bytes, size_t byte_count)
{
    const char **cursor = context;
    *cursor += byte_count;
    return memcmp(*cursor - byte_count, bytes, byte_count) == 0;
}

bool lks_text_already_has(const lks_text *text, const lks_edit *edit)
{
    const char *cursor = edit->bytes;
    return holds(text, edit->span) && lks_span_length(edit->span) == edit->byte_count &&
           lks_rope_write(&text->rope, edit->span, compare_with, &cursor);
}

static bool count_lines(void *counter, const char *bytes, size_t byte_count)
{
    lks_line_counter_add(counter, bytes, byte_count);
    return true;
}

lks_position lks_text_position(const lks_text *text, size_t offset)
{
    lks_line_counter counter = {.position = {1, 1}};
    lks_span before = {0, lks_min(offset, lks_text_size(text))};
    lks_rope_write(&text->rope, before, count_lines, &counter);
    return counter.position;
}

static bool is_boundary(const lks_text *text, size_t offset)
{
    char byte = 0;
    if (offset >= lks_text_size(text))
        return offset == lks_text_size(text);
    lks_text_read(text, (lks_span){offset, offset + 1}, &byte);
    return !lks_utf8_is_continuation(byte);
}

lks_status lks_text_prepare(lks_text *text, const lks_edit *edits, size_t edit_count)
{
    size_t previous_end = 0;
    size_t largest_size = lks_text_size(text);
    for (size_t i = 0; i < edit_count; i++) {
        const lks_edit *edit = &edits[i];
        if (!holds(text, edit->span) || edit->span.start_byte < previous_end ||
            !is_boundary(text, edit->span.start_byte) || !is_boundary(text, edit->span.end_byte))
            return LKS_ERROR_RANGE;
        if (edit->byte_count > LKS_TEXT_MAX_BYTES - largest_size)
            return LKS_ERROR_LIMIT;
        if (lks_utf8_valid_length(edit->bytes, edit->byte_count) != edit->byte_count)
            return LKS_ERROR_ENCODING;
        previous_end = edit->span.end_byte;
        largest_size += edit->byte_count;
    }
    return lks_rope_reserve(&text->rope, edits, edit_count);
}

void lks_text_commit(lks_text *text, const lks_edit *edits, size_t edit_count)
{
    /* From the back, so that the spans of the remaining edits stay valid. */
    for (size_t i = edit_count; i-- > 0;) {
        lks_rope_splice(&text->rope, &edits[i]);
        lks_anchors_splice(&text->anchors, &edits[i]);
    }
    text->version++;
}

lks_status lks_text_add_anchor(lks_text *text, size_t offset, lks_bias bias, const char *label,
                               lks_anchor **anchor)
{
    if (!is_boundary(text, offset))
        return LKS_ERROR_RANGE;
    return lks_anchors_add(&text->anchors, offset, bias, label, anchor);
}

void lks_text_remove_anchor(lks_text *text, lks_anchor *anchor)
{
    if (anchor != NULL)
        lks_anchors_remove(&text->anchors, anchor);
}

enum {
    TRACE_CONTEXT_BYTES = 16
};

static void append_surroundings(const lks_text *text, size_t offset, lks_buffer *line)
{
    size_t start = offset - lks_min(offset, TRACE_CONTEXT_BYTES);
    size_t end = lks_min(offset + TRACE_CONTEXT_BYTES, lks_text_size(text));
    while (!is_boundary(text, start))
        start++;
    while (!is_boundary(text, end))
        end--;
    char bytes[2 * TRACE_CONTEXT_BYTES];
    lks_text_read(text, (lks_span){start, end}, bytes);
    lks_buffer_append_visible(line, bytes, offset - start, SIZE_MAX);
    lks_buffer_append_byte(line, '|');
    lks_buffer_append_visible(line, bytes + (offset - start), end - offset, SIZE_MAX);
}

lks_status lks_text_trace_anchors(const lks_text *text, lks_writer *writer, void *context)
{
    lks_buffer trace = {.allocator = text->allocator};
    for (lks_item *item = lks_sequence_first(&text->anchors); item; item = lks_item_next(item)) {
        const lks_anchor *anchor = (const lks_anchor *)item;
        size_t offset = lks_anchor_offset(anchor);
        lks_buffer_printf(&trace, "v%" PRIu64 " %s @%zu sticks %s%s: ", text->version,
                          anchor->label != NULL ? anchor->label : "anchor", offset,
                          anchor->bias == LKS_BIAS_AFTER ? "after" : "before",
                          anchor->is_orphaned ? ", orphaned" : "");
        append_surroundings(text, offset, &trace);
        lks_buffer_append_byte(&trace, '\n');
    }
    lks_status status = lks_buffer_status(&trace);
    if (status == LKS_OK && !writer(context, lks_buffer_string(&trace), trace.size))
        status = LKS_ERROR_IO;
    lks_buffer_free(&trace);
    return status;
}
