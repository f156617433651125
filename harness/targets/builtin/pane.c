/* The text pane. Its text changes only by mirroring the document's deltas, even for its own keys.
 */
#include "base/fault.h"
#include "base/utf8.h"
#include "targets/builtin/editor.h"

void lks_pane_open(lks_editor *editor)
{
    const lks_text *text = lks_document_text(editor->document);
    lks_span all = {0, lks_text_size(text)};
    editor->pane = (lks_pane){.text = LKS_BUFFER, .version = lks_text_version(text)};
    lks_text_read(text, all, lks_buffer_extend(&editor->pane.text, all.end_byte));
    lks_highlighter_create(&lks_xallocator, lks_buffer_string(&editor->pane.text), all.end_byte,
                           &editor->pane.highlighter);
    lks_pane_select(editor, (lks_span){0, 0});
}

void lks_pane_close(lks_pane *pane)
{
    lks_buffer_free(&pane->text);
    lks_highlighter_destroy(pane->highlighter);
    lks_highlighter_destroy(pane->reference_highlighter);
}

static void place_anchor(lks_editor *editor, lks_anchor **anchor, size_t offset, const char *label)
{
    lks_text *text = lks_document_text(editor->document);
    lks_anchor *placed;
    lks_status status = lks_text_add_anchor(text, offset, LKS_BIAS_AFTER, label, &placed);
    if (status != LKS_OK) {
        editor->outcome.refusal = status;
        return;
    }
    lks_text_remove_anchor(text, *anchor);
    *anchor = placed;
}

void lks_pane_select(lks_editor *editor, lks_span span)
{
    place_anchor(editor, &editor->pane.mark, span.start_byte, "mark");
    place_anchor(editor, &editor->pane.caret, span.end_byte, "caret");
    editor->pane.is_typing = false;
}

static void recolour(lks_pane *pane, lks_span replaced, size_t inserted_bytes)
{
    lks_highlighter_update(pane->highlighter, lks_buffer_string(&pane->text), pane->text.size,
                           replaced, inserted_bytes);
}

void lks_pane_mirror(lks_pane *pane, const lks_change *change)
{
    /* Each update moves all the spans after it, so for a large selection one is much quicker. */
    enum {
        MOST_RECOLOURED_APART = 8
    };
    size_t count = LKS_FAULT("lone-delta") ? lks_min(change->delta_count, 1) : change->delta_count;
    size_t old_size = pane->text.size;
    for (size_t i = 0; i < count; i++) {
        lks_buffer_splice(&pane->text, change->deltas[i]);
        if (count <= MOST_RECOLOURED_APART)
            recolour(pane, change->deltas[i].span, change->deltas[i].byte_count);
    }
    if (count > MOST_RECOLOURED_APART) {
        lks_span all = lks_span_hull(change->deltas[0].span, change->deltas[count - 1].span);
        recolour(pane, all, lks_span_length(all) + pane->text.size - old_size);
    }
    pane->version = change->version;
    pane->is_typing = false;
}

static lks_span selected_span(const lks_pane *pane)
{
    size_t mark = lks_anchor_offset(pane->mark);
    size_t caret = lks_anchor_offset(pane->caret);
    return (lks_span){lks_min(mark, caret), lks_max(mark, caret)};
}

static void submit(lks_editor *editor, lks_edit edit, bool is_key)
{
    lks_pane *pane = &editor->pane;
    lks_intent intent = {edit, pane->version, is_key && pane->is_typing};
    lks_change change;
    lks_status status = lks_document_edit(editor->document, &intent, &change);
    lks_editor_absorb(editor, status, &change);
    if (status == LKS_OK && change.delta_count > 0)
        pane->is_typing = is_key;
    if (status == LKS_OK && lks_span_length(selected_span(pane)) > 0)
        place_anchor(editor, &pane->mark, lks_anchor_offset(pane->caret), "mark");
}

void lks_pane_insert(lks_editor *editor, const char *text, bool is_key)
{
    submit(editor, (lks_edit){selected_span(&editor->pane), text, strlen(text)}, is_key);
}

void lks_pane_backspace(lks_editor *editor)
{
    const lks_pane *pane = &editor->pane;
    lks_span span = selected_span(pane);
    if (lks_span_length(span) == 0 && span.start_byte > 0) {
        do
            span.start_byte--;
        while (lks_utf8_is_continuation(pane->text.bytes[span.start_byte]));
    }
    if (LKS_FAULT("astral-backspace") && lks_span_length(span) == 4)
        span.start_byte++;
    submit(editor, (lks_edit){span, "", 0}, true);
}

typedef struct completion_list {
    size_t rows_above;
    lks_span span;
    char *text;
} completion_list;

static void take_chosen_row(void *context, const lks_completion *completion)
{
    completion_list *list = context;
    if (list->rows_above-- == 0) {
        list->span = completion->span;
        list->text = lks_xstrdup(completion->text);
    }
}

void lks_pane_complete(lks_editor *editor, size_t index)
{
    completion_list list = {.rows_above = index};
    lks_builtin_target.assist->complete(editor, lks_anchor_offset(editor->pane.caret),
                                        take_chosen_row, &list);
    if (list.text != NULL)
        submit(editor, (lks_edit){list.span, list.text, strlen(list.text)}, false);
    free(list.text);
}
