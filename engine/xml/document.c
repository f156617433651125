/* A document's life: opening, editing its text, undo, and saving. */
#include "base/file.h"
#include "base/mark.h"
#include "base/span.h"
#include "base/utf8.h"
#include "xml/regions.h"

enum {
    MEBIBYTE = 1 << 20,
    DEEPEST_ALLOWED = 2048 /* Reconciling and drawing recurse on the depth. */
};

static size_t or_default(size_t chosen, size_t fallback)
{
    return chosen != 0 ? chosen : fallback;
}

lks_limits lks_limits_with_defaults(lks_limits limits)
{
    return (lks_limits){
        .source_bytes =
            lks_min(or_default(limits.source_bytes, (size_t)64 * MEBIBYTE), LKS_TEXT_MAX_BYTES / 2),
        .edit_bytes = or_default(limits.edit_bytes, (size_t)16 * MEBIBYTE),
        .nodes = or_default(limits.nodes, 1000000),
        .attributes = or_default(limits.attributes, 1000),
        .depth = lks_min(or_default(limits.depth, 256), DEEPEST_ALLOWED),
        .entity_bytes =
            lks_min(or_default(limits.entity_bytes, (size_t)8 * MEBIBYTE), LKS_MOST_ENTITY_BYTES),
        .undo_steps = or_default(limits.undo_steps, 1000),
        .copies = or_default(limits.copies, 500000),
        .image_pixels = or_default(limits.image_pixels, (size_t)64 * MEBIBYTE),
        .canvas_pixels = or_default(limits.canvas_pixels, (size_t)64 * MEBIBYTE),
        .filter_pixels = or_default(limits.filter_pixels, (size_t)4 * MEBIBYTE),
    };
}

lks_status lks_document_conclude(lks_document *document, lks_status status)
{
    if (status != LKS_OK && document->error.message[0] == '\0')
        lks_set_error(&document->error, "%s", lks_status_describe(status));
    return status;
}

lks_status lks_document_require_edit_fits(lks_document *document, size_t byte_count)
{
    if (byte_count <= document->limits.edit_bytes)
        return LKS_OK;
    return LKS_FAIL(&document->error, LKS_ERROR_LIMIT,
                    "over the limit of %zu bytes in an edit (edit_bytes)",
                    document->limits.edit_bytes);
}

lks_reader lks_document_reader(const lks_document *document, lks_scan text)
{
    return (lks_reader){.allocator = document->allocator,
                        .limits = &document->limits,
                        .dtd = &document->tree.dtd,
                        .origin = text.at};
}

const lks_error *lks_document_error(const lks_document *document)
{
    return &document->error;
}

/* Loading is an edit like any other: it pastes the text into an empty document. */
static lks_status load(lks_document *document, lks_scan file, bool is_utf8_text)
{
    if (lks_scan_length(file) > document->limits.source_bytes)
        return LKS_FAIL(&document->error, LKS_ERROR_LIMIT,
                        "over the limit of %zu bytes of source (source_bytes)",
                        document->limits.source_bytes);
    LKS_TRY(lks_tree_init(&document->tree, document->allocator));
    LKS_TRY(lks_text_create(document->allocator, &document->text));

    lks_buffer decoded = {.allocator = document->allocator};
    lks_edit everything = {{0, 0}, file.at, lks_scan_length(file)};
    lks_status status;
    if (is_utf8_text) {
        status = lks_require_utf8(file, &document->error);
    } else {
        status = lks_storage_unpack(&document->storage, file, document->limits.source_bytes,
                                    &decoded, &document->error);
        everything = (lks_edit){{0, 0}, lks_buffer_string(&decoded), decoded.size};
    }
    if (status == LKS_OK) {
        lks_request request = {.origin = LKS_ORIGIN_LOAD, .edits = &everything, .edit_count = 1};
        lks_change unused;
        status = lks_transact(document, &request, &unused);
    }
    lks_buffer_free(&decoded);
    LKS_TRY(status);
    lks_storage_mark_saved(&document->storage, document->text);
    /* The memory reserved for the load would be a quarter of a small document's footprint. */
    lks_text_free_spares(document->text);
    lks_sequence_free_spares(&document->tree.layout);
    return LKS_OK;
}

lks_status lks_document_open(const char *bytes, size_t byte_count,
                             const lks_document_options *options, lks_document **document,
                             lks_error *error)
{
    static const lks_document_options defaults;
    options = options != NULL ? options : &defaults;
    bytes = byte_count > 0 ? bytes : "";
    lks_document *opened = LKS_NEW(options->allocator, lks_document);
    if (opened == NULL)
        return LKS_FAIL(error, LKS_ERROR_MEMORY, "%s", lks_status_describe(LKS_ERROR_MEMORY));
    opened->allocator = options->allocator;
    opened->limits = lks_limits_with_defaults(options->limits);
    opened->reparses_fully = options->reparses_fully;
    opened->is_plain_text = options->is_plain_text;
    opened->storage.gzip_file.allocator = options->allocator;
    opened->history.allocator = options->allocator;
    opened->history.most_steps = opened->limits.undo_steps;

    lks_status status = load(opened, (lks_scan){bytes, bytes + byte_count}, options->is_utf8_text);
    if (lks_document_conclude(opened, status) == LKS_OK) {
        *document = opened;
        return LKS_OK;
    }
    if (error != NULL)
        *error = opened->error;
    lks_document_destroy(opened);
    return status;
}

void lks_document_set_observer(lks_document *document, lks_observer *observer)
{
    if (document->observer != NULL)
        document->observer->document = NULL;
    document->observer = observer;
    if (observer != NULL)
        observer->document = document;
}

void lks_document_destroy(lks_document *document)
{
    if (document == NULL)
        return;
    lks_document_set_observer(document, NULL);
    lks_plan_destroy(document->latest_plan);
    lks_history_free(&document->history);
    lks_regions_free(document->allocator, &document->regions);
    lks_tree_free(&document->tree);
    lks_buffer_free(&document->storage.gzip_file);
    lks_text_destroy(document->text);
    lks_free(document->allocator, document);
}

/* Prefetch for the source, the tree and the observer together, so that their cache misses
 * overlap. */
static void prefetch_place(const lks_document *document, size_t offset)
{
    lks_text_prefetch(document->text, offset);
    uint64_t id;
    const lks_item *piece = lks_sequence_find_labelled(&document->tree.layout, offset, &id);
    if (piece == NULL)
        return;
    lks_prefetch(piece, sizeof(lks_xml_node));
    lks_document_prefetch_observer(document, id);
    lks_xml_node_prefetch(lks_piece_node((const lks_piece *)piece));
}

static lks_status edit(lks_document *document, const lks_intent *intent, lks_change *change)
{
    if (intent->version != lks_text_version(document->text))
        return LKS_ERROR_STALE;
    LKS_TRY(lks_document_require_edit_fits(document, intent->edit.byte_count));
    prefetch_place(document, intent->edit.span.start_byte);
    lks_request request = {
        .origin = LKS_ORIGIN_EDIT,
        .joining = intent->continues_typing ? LKS_JOIN_IF_TOUCHING : LKS_JOIN_NEVER,
        .edits = &intent->edit,
        .edit_count = lks_text_already_has(document->text, &intent->edit) ? 0 : 1,
    };
    return lks_transact(document, &request, change);
}

lks_status lks_document_edit(lks_document *document, const lks_intent *intent, lks_change *change)
{
    document->error.message[0] = '\0';
    return lks_document_conclude(document, edit(document, intent, change));
}

lks_status lks_document_splice(lks_document *document, const lks_edit *edits, size_t edit_count,
                               bool joins_latest, lks_change *change)
{
    document->error.message[0] = '\0';
    lks_request request = {.origin = LKS_ORIGIN_DOM,
                           .joining = joins_latest ? LKS_JOIN_ALWAYS : LKS_JOIN_NEVER,
                           .edits = edits,
                           .edit_count = edit_count};
    return lks_document_conclude(document, lks_transact(document, &request, change));
}

static lks_status undo_or_redo(lks_document *document, bool backwards, lks_change *change)
{
    lks_history *history = &document->history;
    lks_undo_step *step = backwards ? history->latest : lks_history_next(history);
    lks_request request = {.origin = LKS_ORIGIN_HISTORY};
    if (step != NULL) {
        request.edits = backwards ? step->backward : step->forward;
        request.edit_count = step->edit_count;
    }
    LKS_MARK_IF(step == NULL, HISTORY_NOTHING_LEFT);
    LKS_MARK_IF(step != NULL && !backwards, HISTORY_REDONE);
    LKS_MARK_IF(backwards && request.edit_count > 1, HISTORY_SEVERAL_EDITS_UNDONE);
    LKS_MARK_IF(step != NULL && document->regions.count > 0, HISTORY_TRAVEL_WHILE_DIRTY);
    document->error.message[0] = '\0';
    LKS_TRY(lks_document_conclude(document, lks_transact(document, &request, change)));
    if (step != NULL)
        history->latest = backwards ? step->older : step;
    return LKS_OK;
}

lks_status lks_document_undo(lks_document *document, lks_change *change)
{
    return undo_or_redo(document, true, change);
}

lks_status lks_document_redo(lks_document *document, lks_change *change)
{
    return undo_or_redo(document, false, change);
}

static lks_status encode(lks_document *document, lks_buffer *file)
{
    document->error.message[0] = '\0';
    return lks_storage_pack(&document->storage, document->text, file, &document->error);
}

lks_status lks_document_encode(lks_document *document, lks_writer *writer, void *context)
{
    lks_buffer file = {.allocator = document->allocator};
    lks_status status = encode(document, &file);
    if (status == LKS_OK && !writer(context, lks_buffer_string(&file), file.size))
        status = LKS_ERROR_IO;
    lks_buffer_free(&file);
    return lks_document_conclude(document, status);
}

/* A long path loses its start, so that the cause still fits. */
static lks_status replace_file(const char *path, const lks_buffer *file, lks_error *error)
{
    enum {
        SHOWN_PATH_BYTES = 100
    };
    lks_error cause;
    lks_status status = lks_file_replace(path, lks_buffer_string(file), file->size, &cause);
    if (status == LKS_OK)
        return LKS_OK;
    const char *shown = path + strlen(path) - lks_min(strlen(path), SHOWN_PATH_BYTES);
    while (shown > path && lks_utf8_is_continuation(*shown))
        shown++;
    return LKS_FAIL(error, status, "%s%s: %s", shown > path ? "..." : "", shown, cause.message);
}

lks_status lks_document_save(lks_document *document, const char *path)
{
    LKS_MARK_IF(document->regions.count > 0, SAVE_WHILE_DIRTY);
    lks_buffer file = {.allocator = document->allocator};
    lks_status status = encode(document, &file);
    if (status == LKS_OK)
        status = replace_file(path, &file, &document->error);
    if (status == LKS_OK)
        lks_storage_mark_saved(&document->storage, document->text);
    lks_buffer_free(&file);
    return lks_document_conclude(document, status);
}

bool lks_document_is_modified(const lks_document *document)
{
    return !lks_storage_is_saved(&document->storage, document->text);
}
