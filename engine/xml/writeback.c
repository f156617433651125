/* Every DOM operation is computed against the unchanged document, as pending source edits. At the
 * end they are sorted, checked for overlap and cleared of no-ops, and go through the same
 * transaction as typing. Nothing here changes the tree directly: it changes only by reparsing, so
 * it cannot disagree with the source. */
#include "xml/writeback.h"

#include <stdlib.h>

#include "base/mark.h"
#include "base/span.h"
#include "text/store.h"

lks_writeback lks_writeback_begin(lks_document *document)
{
    document->error.message[0] = '\0';
    return (lks_writeback){.document = document,
                           .bytes.allocator = document->allocator,
                           .source.allocator = document->allocator};
}

lks_status lks_writeback_read(lks_writeback *writeback, lks_span span, lks_scan *text)
{
    lks_buffer_truncate(&writeback->source, 0);
    lks_text_append_to(writeback->document->text, span, &writeback->source);
    text->at = lks_buffer_string(&writeback->source);
    text->end = text->at + writeback->source.size;
    return lks_buffer_status(&writeback->source);
}

lks_status lks_writeback_target(lks_writeback *writeback, lks_node_id id, lks_writable *target)
{
    lks_document *document = writeback->document;
    lks_tree_prefetch_node(&document->tree, id);
    lks_document_prefetch_observer(document, id);
    target->node = lks_tree_node(&document->tree, id);
    if (target->node == NULL)
        return LKS_FAIL(&document->error, LKS_ERROR_ARGUMENT, "the node does not exist");
    LKS_MARK_IF(target->node->opening.length == 0, REFUSAL_NODE_FROM_ENTITY);
    if (target->node->opening.length == 0)
        return LKS_ERROR_READ_ONLY;
    lks_xml_node_prefetch(target->node);
    if (!lks_document_spans(document, id, &target->spans))
        return LKS_ERROR_DIRTY;
    lks_text_prefetch(document->text, target->spans.opening.start_byte);
    return LKS_OK;
}

lks_status lks_writeback_replace(lks_writeback *writeback, lks_span span)
{
    LKS_TRY(lks_buffer_status(&writeback->bytes));
    size_t count = writeback->edits.count;
    size_t start = count > 0 ? writeback->edits.items[count - 1].written.end_byte : 0;
    lks_pending_edit edit = {
        .span = span, .written = {start, writeback->bytes.size}, .order = count};
    return LKS_PUSH(writeback->document->allocator, &writeback->edits, edit);
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_edits(const void *left, const void *right)
{
    const lks_pending_edit *a = left;
    const lks_pending_edit *b = right;
    if (a->span.start_byte != b->span.start_byte)
        return compare_sizes(a->span.start_byte, b->span.start_byte);
    if (a->span.end_byte != b->span.end_byte)
        return compare_sizes(a->span.end_byte, b->span.end_byte);
    return compare_sizes(a->order, b->order);
}

typedef struct ordered_edits {
    LKS_VECTOR(lks_edit) edits;
    LKS_VECTOR(lks_move) moves;
} ordered_edits;

static lks_status put_in_order(lks_writeback *writeback, ordered_edits *ordered)
{
    lks_document *document = writeback->document;
    if (writeback->edits.count > 1)
        qsort(writeback->edits.items, writeback->edits.count, sizeof *writeback->edits.items,
              compare_edits);
    size_t previous_end = 0;
    size_t growth = 0;
    for (size_t i = 0; i < writeback->edits.count; i++) {
        const lks_pending_edit *pending = &writeback->edits.items[i];
        lks_edit edit = {pending->span,
                         lks_buffer_string(&writeback->bytes) + pending->written.start_byte,
                         lks_span_length(pending->written)};
        if (edit.span.start_byte < previous_end)
            return LKS_FAIL(&document->error, LKS_ERROR_ARGUMENT,
                            "two operations rewrite the same bytes");
        previous_end = edit.span.end_byte;

        if (pending->moved_node != NULL) {
            lks_move move = {pending->moved_node,
                             edit.span.start_byte + growth + pending->moved_offset};
            LKS_TRY(LKS_PUSH(document->allocator, &ordered->moves, move));
        }
        if (!lks_text_already_has(document->text, &edit))
            LKS_TRY(LKS_PUSH(document->allocator, &ordered->edits, edit));
        growth += edit.byte_count - lks_span_length(edit.span);
    }
    return LKS_OK;
}

lks_status lks_writeback_end(lks_writeback *writeback, lks_status status, lks_change *change)
{
    lks_document *document = writeback->document;
    ordered_edits ordered = {0};
    /* Edits that change nothing count too, and the transaction never sees those. */
    if (status == LKS_OK)
        status = lks_document_require_edit_fits(document, writeback->bytes.size);
    if (status == LKS_OK)
        status = put_in_order(writeback, &ordered);
    if (status == LKS_OK) {
        lks_request request = {.origin = LKS_ORIGIN_DOM,
                               .edits = ordered.edits.items,
                               .edit_count = ordered.edits.count,
                               .moves = ordered.moves.items,
                               .move_count = ordered.moves.count,
                               .requires_declared_prefixes = true};
        status = lks_transact(document, &request, change);
    }
    lks_free(document->allocator, ordered.edits.items);
    lks_free(document->allocator, ordered.moves.items);
    lks_free(document->allocator, writeback->edits.items);
    lks_buffer_free(&writeback->bytes);
    lks_buffer_free(&writeback->source);
    return lks_document_conclude(document, status);
}

static lks_status add_operation(lks_writeback *writeback, const lks_operation *operation)
{
    bool has_name = operation->name != NULL;
    bool has_value = operation->value != NULL;
    if (operation->kind == LKS_OPERATION_SET_ATTRIBUTE && has_name && has_value)
        return lks_writeback_set_attribute(writeback, operation->node, operation->name,
                                           operation->value);
    if (operation->kind == LKS_OPERATION_REMOVE_ATTRIBUTE && has_name)
        return lks_writeback_remove_attribute(writeback, operation->node, operation->name);
    if (operation->kind == LKS_OPERATION_SET_TEXT && has_value)
        return lks_writeback_set_text(writeback, operation->node, operation->value);
    if (operation->kind == LKS_OPERATION_INSERT && has_value)
        return lks_writeback_insert(writeback, operation);
    if (operation->kind == LKS_OPERATION_MOVE)
        return lks_writeback_move(writeback, operation);
    if (operation->kind == LKS_OPERATION_REMOVE)
        return lks_writeback_remove(writeback, operation->node);
    return LKS_FAIL(&writeback->document->error, LKS_ERROR_ARGUMENT,
                    "the operation is unknown, or lacks its name or value");
}

lks_status lks_document_write(lks_document *document, const lks_operation *operations,
                              size_t operation_count, lks_change *change)
{
    lks_writeback writeback = lks_writeback_begin(document);
    lks_status status = LKS_OK;
    for (size_t i = 0; i < operation_count && status == LKS_OK; i++)
        status = add_operation(&writeback, &operations[i]);
    return lks_writeback_end(&writeback, status, change);
}
