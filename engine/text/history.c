#include "text/history.h"

#include <string.h>

#include "base/fault.h"
#include "base/mark.h"
#include "base/memory.h"
#include "base/span.h"

lks_undo_step *lks_history_next(const lks_history *history)
{
    return history->latest != NULL ? history->latest->newer : history->oldest;
}

void lks_history_discard_redo(lks_history *history)
{
    for (lks_undo_step *step = lks_history_next(history), *newer; step != NULL; step = newer) {
        newer = step->newer;
        lks_free(history->allocator, step);
        history->step_count--;
    }
    if (history->latest != NULL)
        history->latest->newer = NULL;
    else
        history->oldest = NULL;
}

void lks_history_free(lks_history *history)
{
    history->latest = NULL;
    lks_history_discard_redo(history);
}

/* `*bytes` is where the step's text goes. */
static lks_undo_step *allocate_step(const lks_history *history, size_t edit_count,
                                    size_t byte_count, char **bytes)
{
    size_t header_size = sizeof(lks_undo_step) + 2 * edit_count * sizeof(lks_edit);
    lks_undo_step *step = lks_allocate(history->allocator, header_size + byte_count);
    if (step == NULL)
        return NULL;
    lks_edit *edits = (lks_edit *)(step + 1);
    *step =
        (lks_undo_step){.edit_count = edit_count, .forward = edits, .backward = edits + edit_count};
    *bytes = (char *)step + header_size;
    return step;
}

static char *put_bytes(char *cursor, const lks_edit *edit)
{
    if (edit->byte_count > 0)
        memcpy(cursor, edit->bytes, edit->byte_count);
    return cursor + edit->byte_count;
}

/* Put `span` of the text as it would read after `edit`. */
static char *put_edited(char *cursor, const lks_text *text, lks_span span, const lks_edit *edit)
{
    lks_span before = {span.start_byte, edit->span.start_byte};
    lks_span after = {edit->span.end_byte, span.end_byte};
    lks_text_read(text, before, cursor);
    cursor = put_bytes(cursor + lks_span_length(before), edit);
    lks_text_read(text, after, cursor);
    return cursor + lks_span_length(after);
}

/* Over the hull of the two edits, the old bytes are the text with the latest step undone, and the
 * new bytes are the text with `edit` applied. */
static lks_undo_step *join_with_latest(const lks_history *history, const lks_text *text,
                                       const lks_edit *edit)
{
    const lks_edit *undo = &history->latest->backward[0];
    lks_span hull = lks_span_hull(undo->span, edit->span);
    size_t old_size = lks_span_length(hull) - lks_span_length(undo->span) + undo->byte_count;
    size_t new_size = lks_span_length(hull) - lks_span_length(edit->span) + edit->byte_count;

    char *old_bytes;
    lks_undo_step *step = allocate_step(history, 1, old_size + new_size, &old_bytes);
    if (step == NULL)
        return NULL;
    char *new_bytes = put_edited(old_bytes, text, hull, undo);
    put_edited(new_bytes, text, hull, edit);
    size_t start = hull.start_byte;
    step->forward[0] = (lks_edit){{start, start + old_size}, new_bytes, new_size};
    step->backward[0] = (lks_edit){{start, start + new_size}, old_bytes, old_size};
    step->replaces_latest = true;
    LKS_MARK(HISTORY_KEYS_MERGED);
    return step;
}

lks_undo_step *lks_history_prepare(const lks_history *history, const lks_text *text,
                                   const lks_edit *edits, size_t edit_count, bool continues)
{
    const lks_undo_step *latest = history->latest;
    if ((continues || LKS_FAULT("greedy-undo")) && edit_count == 1 && latest != NULL &&
        latest->newer == NULL && latest->edit_count == 1 &&
        lks_span_touches(latest->backward[0].span, edits[0].span))
        return join_with_latest(history, text, &edits[0]);

    size_t byte_count = 0;
    for (size_t i = 0; i < edit_count; i++)
        byte_count += lks_span_length(edits[i].span) + edits[i].byte_count;
    char *cursor;
    lks_undo_step *step = allocate_step(history, edit_count, byte_count, &cursor);
    if (step == NULL)
        return NULL;

    size_t growth = 0; /* Wraps around while the text has shrunk. */
    for (size_t i = 0; i < edit_count; i++) {
        const lks_edit *edit = &edits[i];
        size_t old_size = lks_span_length(edit->span);
        size_t new_start = edit->span.start_byte + (LKS_FAULT("misaimed-undo") ? 0 : growth);
        lks_text_read(text, edit->span, cursor);
        step->backward[i] = (lks_edit){{new_start, new_start + edit->byte_count}, cursor, old_size};
        step->forward[i] = (lks_edit){edit->span, cursor + old_size, edit->byte_count};
        cursor = put_bytes(cursor + old_size, edit);
        growth += edit->byte_count - old_size;
    }
    return step;
}

void lks_history_adopt(lks_history *history, lks_undo_step *step)
{
    LKS_MARK_IF(lks_history_next(history) != NULL, HISTORY_REDO_DISCARDED);
    if (step->replaces_latest)
        history->latest = history->latest->older;
    lks_history_discard_redo(history);

    step->older = history->latest;
    if (history->latest != NULL)
        history->latest->newer = step;
    else
        history->oldest = step;
    history->latest = step;

    if (++history->step_count > history->most_steps && history->oldest != step) {
        LKS_MARK(HISTORY_OLDEST_FORGOTTEN);
        lks_undo_step *forgotten = history->oldest;
        history->oldest = forgotten->newer;
        history->oldest->older = NULL;
        history->step_count--;
        lks_free(history->allocator, forgotten);
    }
}
