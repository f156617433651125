/* Commits the draft as one change of the real document. Each revision that really differs becomes
 * an edit, with its span mapped from the good text to the source; one that overlaps a dirty region
 * refuses the whole batch. Reordered elements are passed on as moves, so that they keep their
 * ids. */
#include "base/span.h"
#include "formats/xaml/draft.h"
#include "xml/plan.h"

static bool is_unchanged(const lks_draft *draft, lks_revision revision)
{
    lks_scan original = lks_catalog_text(draft->original, revision.original);
    return lks_text_already_has(
        draft->document->text, &(lks_edit){revision.draft, original.at, lks_scan_length(original)});
}

bool lks_draft_has_changes(const lks_draft *draft)
{
    lks_revision everything = {{0, draft->original->text.size},
                               {0, lks_text_size(draft->document->text)}};
    return !is_unchanged(draft, everything);
}

typedef struct transfer {
    const lks_draft *draft;
    lks_document *document;
    lks_buffer text; /* The draft's. */
    LKS_VECTOR(lks_edit) edits;
    LKS_VECTOR(lks_move) moves;
} transfer;

static lks_status list_moves(transfer *t)
{
    const lks_draft *draft = t->draft;
    for (size_t i = 0; i < draft->moved.count; i++) {
        const lks_xml_node *original = draft->moved.items[i];
        size_t offset =
            lks_draft_mark(draft, lks_draft_find(draft, lks_mark_original(original))).offset;
        /* The draft lacks the dirty regions that come before the edit which holds the element. */
        size_t holder = 0;
        while (draft->revisions.items[holder].draft.end_byte <= offset)
            holder++;
        offset += t->edits.items[holder].span.start_byte -
                  draft->revisions.items[holder].original.start_byte;
        lks_move move = {lks_tree_node(&t->document->tree, original->id), offset};
        LKS_TRY(LKS_PUSH(t->document->allocator, &t->moves, move));
    }
    return LKS_OK;
}

static lks_status list_edits(transfer *t)
{
    const lks_draft *draft = t->draft;
    for (size_t i = 0; i < draft->revisions.count; i++) {
        lks_revision revision = draft->revisions.items[i];
        lks_edit edit = {.bytes = t->text.bytes + revision.draft.start_byte,
                         .byte_count = lks_span_length(revision.draft)};
        if (is_unchanged(draft, revision))
            continue;
        if (!lks_document_source_span(t->document, revision.original, &edit.span))
            return LKS_ERROR_DIRTY;
        LKS_TRY(LKS_PUSH(t->document->allocator, &t->edits, edit));
    }
    return LKS_OK;
}

static lks_status transact(transfer *t, bool joins_latest, lks_change *change)
{
    const lks_text *text = t->draft->document->text;
    lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, &t->text);
    LKS_TRY(lks_buffer_status(&t->text));
    LKS_TRY(list_edits(t));
    /* If a revision changed nothing, as when identical elements swap places, the moves are not
     * reported. */
    if (t->edits.count == t->draft->revisions.count)
        LKS_TRY(list_moves(t));
    lks_request request = {.origin = LKS_ORIGIN_DOM,
                           .edits = t->edits.items,
                           .edit_count = t->edits.count,
                           .moves = t->moves.items,
                           .move_count = t->moves.count,
                           .joining = joins_latest ? LKS_JOIN_ALWAYS : LKS_JOIN_NEVER};
    return lks_transact(t->document, &request, change);
}

lks_status lks_draft_commit(const lks_draft *draft, lks_document *document, bool joins_latest,
                            lks_change *change)
{
    transfer t = {.draft = draft, .document = document, .text.allocator = document->allocator};
    document->error.message[0] = '\0';
    lks_status status = lks_document_conclude(document, transact(&t, joins_latest, change));
    *draft->error = document->error;
    lks_free(document->allocator, t.edits.items);
    lks_free(document->allocator, t.moves.items);
    lks_buffer_free(&t.text);
    return status;
}
