/* A linear undo stack: a doubly linked list of steps, with `latest` between those that can be
 * undone and those that can be redone. A step stores its edits in both directions, `forward` in the
 * offsets of the text before it and `backward` in those of the text after it.
 *
 * Coalescing composes new edits with the latest step. That step's backward edits and the new edits
 * both refer to the current text, so the two lists can be merged by offset. Each group that touches
 * becomes one edit, and the text between groups is not stored. */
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

typedef struct edit_run {
    const lks_edit *at;
    const lks_edit *end;
} edit_run;

/* A group of the latest step's backward edits and of the new edits that touch one another. All
 * their spans refer to the current text. */
typedef struct overlap {
    lks_span hull;
    edit_run undone;
    edit_run added;
} overlap;

static bool take_touching(edit_run *taken, const edit_run *all, lks_span *hull)
{
    if (taken->end == all->end || taken->end->span.start_byte > hull->end_byte)
        return false;
    *hull = lks_span_hull(*hull, taken->end++->span);
    return true;
}

static size_t first_start(const edit_run *run)
{
    return run->at < run->end ? run->at->span.start_byte : SIZE_MAX;
}

/* Take the first overlap off the two lists. */
static bool next_overlap(edit_run *undone, edit_run *added, overlap *next)
{
    size_t start = lks_min(first_start(undone), first_start(added));
    *next = (overlap){{start, start}, {undone->at, undone->at}, {added->at, added->at}};
    while (take_touching(&next->undone, undone, &next->hull) ||
           take_touching(&next->added, added, &next->hull))
        continue;
    undone->at = next->undone.end;
    added->at = next->added.end;
    return start != SIZE_MAX;
}

static size_t edited_size(lks_span span, edit_run edits)
{
    size_t size = lks_span_length(span);
    for (; edits.at < edits.end; edits.at++)
        size += edits.at->byte_count - lks_span_length(edits.at->span);
    return size;
}

/* Write `span` of the text to `cursor` as it would read after `edits`. */
static char *put_edited(char *cursor, const lks_text *text, lks_span span, edit_run edits)
{
    for (; edits.at < edits.end; edits.at++) {
        lks_span before = {span.start_byte, edits.at->span.start_byte};
        lks_text_read(text, before, cursor);
        cursor = put_bytes(cursor + lks_span_length(before), edits.at);
        span.start_byte = edits.at->span.end_byte;
    }
    lks_text_read(text, span, cursor);
    return cursor + lks_span_length(span);
}

/* Over each overlap, the old bytes are the text with the latest step undone, and the new bytes are
 * the text with the new edits applied. */
static lks_undo_step *join_with_latest(const lks_history *history, const lks_text *text,
                                       edit_run added)
{
    const lks_undo_step *latest = history->latest;
    edit_run undone = {latest->backward, latest->backward + latest->edit_count};
    size_t edit_count = 0;
    size_t byte_count = 0;
    overlap part;
    for (edit_run left = undone, right = added; next_overlap(&left, &right, &part); edit_count++)
        byte_count += edited_size(part.hull, part.undone) + edited_size(part.hull, part.added);

    char *cursor;
    lks_undo_step *step = allocate_step(history, edit_count, byte_count, &cursor);
    if (step == NULL)
        return NULL;
    size_t old_growth = 0; /* These wrap around while the text has shrunk. */
    size_t new_growth = 0;
    for (size_t i = 0; next_overlap(&undone, &added, &part); i++) {
        char *old_bytes = cursor;
        char *new_bytes = put_edited(old_bytes, text, part.hull, part.undone);
        cursor = put_edited(new_bytes, text, part.hull, part.added);
        size_t old_size = (size_t)(new_bytes - old_bytes);
        size_t new_size = (size_t)(cursor - new_bytes);
        size_t old_start = part.hull.start_byte + old_growth;
        size_t new_start = part.hull.start_byte + new_growth;
        step->forward[i] = (lks_edit){{old_start, old_start + old_size}, new_bytes, new_size};
        step->backward[i] = (lks_edit){{new_start, new_start + new_size}, old_bytes, old_size};
        old_growth += old_size - lks_span_length(part.hull);
        new_growth += new_size - lks_span_length(part.hull);
    }
    step->replaces_latest = true;
    LKS_MARK(HISTORY_KEYS_MERGED);
    return step;
}

static bool joins_latest(const lks_undo_step *latest, const lks_edit *edits, size_t edit_count,
                         lks_joining joining)
{
    if (latest == NULL || latest->newer != NULL)
        return false;
    if (joining == LKS_JOIN_ALWAYS)
        return true;
    return (joining == LKS_JOIN_IF_TOUCHING || LKS_FAULT("greedy-undo")) && edit_count == 1 &&
           latest->edit_count == 1 && lks_span_touches(latest->backward[0].span, edits[0].span);
}

lks_undo_step *lks_history_prepare(const lks_history *history, const lks_text *text,
                                   const lks_edit *edits, size_t edit_count, lks_joining joining)
{
    if (joins_latest(history->latest, edits, edit_count, joining))
        return join_with_latest(history, text, (edit_run){edits, edits + edit_count});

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
