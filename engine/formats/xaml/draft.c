/* The draft is a second document, opened from the good text, with two records of its edits. The log
 * lists them in order of time, and is replayed to follow an element's offset from any earlier
 * moment to the present. The revisions are the same edits merged by position: sorted, disjoint
 * pairs of an original span and a draft span, outside which the two texts are equal. They become
 * the edits to the real document. */
#include "formats/xaml/draft.h"

#include "base/fault.h"
#include "base/span.h"
#include "base/utf8.h"
#include "xml/characters.h"

static const char *line_end_of(const lks_catalog *original)
{
    const char *text = lks_buffer_string(&original->text);
    const char *first = text + strcspn(text, "\r\n");
    if (first[0] != '\r' || LKS_FAULT("foreign-line-end"))
        return "\n";
    return first[1] == '\n' ? "\r\n" : "\r";
}

lks_status lks_draft_open(const lks_catalog *original, lks_error *error, lks_draft *draft)
{
    *draft = (lks_draft){.original = original, .line_end = line_end_of(original), .error = error};
    lks_document_options options = {.allocator = original->document->allocator,
                                    .limits = original->document->limits,
                                    .is_utf8_text = true};
    options.limits.undo_steps = 1;
    return lks_document_open(original->text.bytes, original->text.size, &options, &draft->document,
                             error);
}

void lks_draft_free(lks_draft *draft)
{
    if (draft->document == NULL)
        return;
    lks_free(draft->document->allocator, draft->log.items);
    lks_free(draft->document->allocator, (void *)draft->moved.items);
    lks_free(draft->document->allocator, draft->revisions.items);
    lks_document_destroy(draft->document);
}

lks_element_mark lks_mark_original(const lks_xml_node *element)
{
    return (lks_element_mark){lks_piece_span(&element->opening).start_byte, 0};
}

lks_element_mark lks_draft_mark(const lks_draft *draft, const lks_xml_node *element)
{
    return (lks_element_mark){lks_piece_span(&element->opening).start_byte, draft->log.count};
}

/* How much longer the draft is than the original after so many revisions. It may wrap around. */
static size_t growth_after(const lks_draft *draft, size_t count)
{
    if (count == 0)
        return 0;
    const lks_revision *last = &draft->revisions.items[count - 1];
    return last->draft.end_byte - last->original.end_byte;
}

/* A byte of the original that no revision covers has only shifted, so the log need not be read. */
static lks_element_mark bring_up_to_date(const lks_draft *draft, lks_element_mark mark)
{
    if (mark.log_count > 0)
        return mark;
    const lks_revision *revisions = draft->revisions.items;
    size_t earlier = 0;
    for (size_t high = draft->revisions.count; earlier < high;) {
        size_t middle = earlier + (high - earlier) / 2;
        if (revisions[middle].original.end_byte <= mark.offset)
            earlier = middle + 1;
        else
            high = middle;
    }
    if (earlier < draft->revisions.count && revisions[earlier].original.start_byte <= mark.offset)
        return mark;
    return (lks_element_mark){mark.offset + growth_after(draft, earlier), draft->log.count};
}

const lks_xml_node *lks_draft_find(const lks_draft *draft, lks_element_mark mark)
{
    mark = bring_up_to_date(draft, mark);
    size_t at = mark.offset;
    for (size_t i = mark.log_count; i < draft->log.count; i++) {
        const lks_logged_edit *edit = &draft->log.items[i];
        if (lks_span_contains(edit->carried, (lks_span){at, at + 1}))
            at += edit->carried_to - edit->carried.start_byte;
        else if (at >= edit->span.end_byte)
            at += edit->byte_count - lks_span_length(edit->span);
        else if (at >= edit->span.start_byte)
            return NULL;
    }
    return lks_tree_node(&draft->document->tree, lks_document_node_at(draft->document, at));
}

/* The edit, and the revisions that it touches, become one revision. */
static lks_status record(lks_draft *draft, lks_logged_edit edit)
{
    const lks_allocator *allocator = draft->document->allocator;
    LKS_TRY(LKS_PUSH(allocator, &draft->log, edit));
    if (!LKS_RESERVE(allocator, &draft->revisions, 1))
        return LKS_ERROR_MEMORY;
    lks_revision *items = draft->revisions.items;
    size_t growth = edit.byte_count - lks_span_length(edit.span);
    size_t count = draft->revisions.count;
    size_t end = count;
    for (; end > 0 && items[end - 1].draft.start_byte > edit.span.end_byte; end--)
        items[end - 1].draft = lks_span_shift(items[end - 1].draft, growth);
    size_t first = end;
    lks_span hull = edit.span;
    for (; first > 0 && lks_span_touches(items[first - 1].draft, edit.span); first--)
        hull = lks_span_hull(hull, items[first - 1].draft);

    lks_revision merged = {
        {hull.start_byte - growth_after(draft, first), hull.end_byte - growth_after(draft, end)},
        {hull.start_byte, hull.end_byte + growth}};
    memmove(&items[first + 1], &items[end], (count - end) * sizeof *items);
    items[first] = merged;
    draft->revisions.count = first + 1 + (count - end);
    return LKS_OK;
}

static lks_status pass_on(lks_draft *draft, lks_status status)
{
    if (status != LKS_OK)
        *draft->error = draft->document->error;
    return status;
}

/* Fails if the real document's file could not be saved with this text in it. */
static lks_status require_savable(const lks_draft *draft, lks_scan text, lks_error *error)
{
    const lks_encoding *encoding = &draft->original->document->storage.encoding;
    if (encoding->name[0] == '\0')
        return LKS_OK;
    lks_buffer file = {.allocator = draft->document->allocator};
    lks_status status = lks_encode(text, encoding, &file, error);
    lks_buffer_free(&file);
    return status;
}

lks_status lks_draft_replace(lks_draft *draft, lks_span span, const lks_buffer *bytes,
                             lks_span carried, size_t carried_to)
{
    LKS_TRY(lks_buffer_status(bytes));
    lks_edit edit = {span, lks_buffer_string(bytes), bytes->size};
    LKS_TRY(require_savable(draft, (lks_scan){edit.bytes, edit.bytes + bytes->size}, draft->error));
    lks_change change;
    LKS_TRY(pass_on(draft, lks_document_splice(draft->document, &edit, 1, false, &change)));
    return record(draft,
                  (lks_logged_edit){span, bytes->size, carried, span.start_byte + carried_to});
}

lks_status lks_draft_remove(lks_draft *draft, lks_span span)
{
    return lks_draft_replace(draft, span, &(lks_buffer){0}, (lks_span){0}, 0);
}

lks_status lks_draft_rename(lks_draft *draft, const lks_xml_node *element, const char *name)
{
    LKS_TRY(require_savable(draft, lks_scan_string(name), draft->error));
    lks_span old = {0, strlen(element->markup->name)};
    size_t opening = lks_piece_span(&element->opening).start_byte + strlen("<");
    lks_edit edits[2] = {{lks_span_shift(old, opening), name, strlen(name)}};
    size_t count = 1;
    if (element->closing.length > 0) {
        size_t closing = lks_piece_span(&element->closing).start_byte + strlen("</");
        edits[count++] = (lks_edit){lks_span_shift(old, closing), name, strlen(name)};
    }
    lks_change change;
    LKS_TRY(pass_on(draft, lks_document_splice(draft->document, edits, count, false, &change)));
    /* The later one first, since the log takes edits one after another. */
    while (count-- > 0)
        LKS_TRY(record(draft, (lks_logged_edit){.span = edits[count].span,
                                                .byte_count = edits[count].byte_count}));
    return LKS_OK;
}

/* Give a value or a text the file's line ends, and by number any character that its encoding lacks.
 */
static lks_status respell(lks_draft *draft, const lks_edit *written)
{
    lks_scan text = {written->bytes, written->bytes + written->byte_count};
    lks_status status = require_savable(draft, text, NULL);
    if (status == LKS_OK && lks_scan_find(text, "\n") == NULL)
        return LKS_OK;
    lks_buffer bytes = {.allocator = draft->document->allocator};
    while (!lks_scan_done(&text) && status != LKS_ERROR_MEMORY) {
        uint32_t character = 0;
        size_t length = lks_utf8_decode(text.at, lks_scan_length(text), &character);
        status = require_savable(draft, (lks_scan){text.at, text.at + length}, NULL);
        if (character == '\n')
            lks_buffer_append_string(&bytes, draft->line_end);
        else if (status == LKS_OK)
            lks_buffer_append(&bytes, text.at, length);
        else
            lks_buffer_printf(&bytes, "&#%u;", character);
        text.at += length;
    }
    lks_span span = lks_span_shift((lks_span){0, written->byte_count}, written->span.start_byte);
    if (status != LKS_ERROR_MEMORY)
        status = lks_draft_replace(draft, span, &bytes, (lks_span){0}, 0);
    lks_buffer_free(&bytes);
    return status;
}

lks_status lks_draft_write(lks_draft *draft, const lks_xml_node *element, const char *name,
                           const char *value)
{
    if (value != NULL && lks_xml_find_forbidden(lks_scan_string(value)) != NULL)
        return LKS_FAIL(draft->error, LKS_ERROR_ENCODING,
                        "the value holds a character that XML does not allow");
    lks_operation operation = {
        .kind = LKS_OPERATION_SET_ATTRIBUTE, .node = element->id, .name = name, .value = value};
    if (name == NULL)
        operation.kind = LKS_OPERATION_SET_TEXT;
    else if (value == NULL)
        operation.kind = LKS_OPERATION_REMOVE_ATTRIBUTE;
    lks_change change;
    LKS_TRY(pass_on(draft, lks_document_write(draft->document, &operation, 1, &change)));
    for (size_t i = 0; i < change.delta_count; i++) {
        const lks_edit *delta = &change.deltas[i];
        LKS_TRY(
            record(draft, (lks_logged_edit){.span = delta->span, .byte_count = delta->byte_count}));
    }
    return change.delta_count == 1 ? respell(draft, change.deltas) : LKS_OK;
}
