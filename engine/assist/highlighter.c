/* Incremental highlighting. The lexer's state is saved in a checkpoint at the start of the text and
 * at every token that starts with "<", where it does not depend on the tag before.
 *
 * After an edit, scanning restarts at the last checkpoint that the edit cannot have affected. It
 * stops at the first checkpoint past the edit where the old scan had the same state, because equal
 * state and equal remaining text give equal spans. The later spans are only shifted. */
#include <lockstep/assist.h>

#include <assert.h>

#include "assist/token_styles.h"
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "base/status.h"

typedef struct checkpoint {
    size_t offset;
    size_t first_span;
    lks_walk_state state;
    bool looks_ahead; /* Its token depends on text beyond the next checkpoint. */
} checkpoint;

typedef struct highlights {
    lks_styled_spans spans;
    LKS_VECTOR(checkpoint) checkpoints;
} highlights;

struct lks_highlighter {
    const lks_allocator *allocator;
    size_t byte_count;
    highlights all;
};

/* New highlights for the old checkpoints from `first` up to `last`, and for their spans. */
typedef struct rescan {
    size_t old_edit_end;
    size_t new_edit_end;
    size_t first;
    size_t last;
    highlights fresh;
} rescan;

static void free_highlights(const lks_allocator *allocator, highlights *lit)
{
    lks_free(allocator, lit->spans.items);
    lks_free(allocator, lit->checkpoints.items);
}

/* An error in a comment, CDATA section, instruction or DOCTYPE can depend on text far beyond the
 * token, such as a missing terminator. */
static bool token_looks_ahead(const lks_walk *walk)
{
    lks_scan text = walk->text;
    return walk->token.kind == LKS_TOKEN_ERROR &&
           (lks_scan_literal(&text, "<!") || lks_scan_literal(&text, "<?"));
}

/* The last checkpoint before which no token has seen the byte at `offset`. A token ends on seeing
 * the next "<", so that byte must come before the edit too. */
static size_t find_restart(const highlights *lit, size_t offset)
{
    const checkpoint *points = lit->checkpoints.items;
    size_t index = 0;
    while (index + 1 < lit->checkpoints.count && points[index + 1].offset < offset &&
           (!points[index].looks_ahead || LKS_FAULT("late-comment")))
        index++;
    LKS_MARK_IF(index < lit->checkpoints.count && points[index].looks_ahead,
                HIGHLIGHT_RESTART_AT_OPEN_TOKEN);
    return index;
}

/* Whether the old scan reached `point` in the same state, so that its later spans are still
 * valid. */
static bool has_converged(const highlights *old, rescan *job, const checkpoint *point)
{
    if (point->offset < job->new_edit_end)
        return false;
    size_t old_offset = point->offset - job->new_edit_end + job->old_edit_end;
    const checkpoint *points = old->checkpoints.items;
    while (job->last < old->checkpoints.count && points[job->last].offset < old_offset)
        job->last++;
    if (job->last == old->checkpoints.count)
        return false;
    bool is_same_place = points[job->last].offset == old_offset;
    LKS_MARK_IF(is_same_place && !lks_walk_state_equals(&points[job->last].state, &point->state),
                HIGHLIGHT_STATE_CHANGED);
    if (is_same_place && LKS_FAULT("stale-highlight"))
        return true;
    return is_same_place && lks_walk_state_equals(&points[job->last].state, &point->state);
}

static lks_status scan(const lks_highlighter *self, lks_walk walk, rescan *job)
{
    highlights *fresh = &job->fresh;
    for (lks_walk_state before = walk.state; lks_walk_next(&walk); before = walk.state) {
        bool is_markup = *walk.text.at == '<';
        if (is_markup || walk.token.span.start_byte == 0) {
            checkpoint point = {walk.token.span.start_byte, fresh->spans.count, before,
                                token_looks_ahead(&walk)};
            if (is_markup && has_converged(&self->all, job, &point))
                return LKS_OK;
            LKS_TRY(LKS_PUSH(self->allocator, &fresh->checkpoints, point));
        }
        LKS_TRY(lks_style_token(self->allocator, &walk, &fresh->spans));
    }
    job->last = self->all.checkpoints.count;
    return LKS_OK;
}

static size_t first_span_of(const highlights *lit, size_t index)
{
    return index < lit->checkpoints.count ? lit->checkpoints.items[index].first_span
                                          : lit->spans.count;
}

/* Put `fresh` in place of the items from `first` up to `last`. Returns the new count. */
static size_t splice_items(void *items, size_t count, size_t item_size, size_t first, size_t last,
                           const void *fresh, size_t fresh_count)
{
    char *bytes = items;
    if (last < count && first + fresh_count != last) {
        memmove(bytes + (first + fresh_count) * item_size, bytes + last * item_size,
                (count - last) * item_size);
    }
    if (fresh_count > 0)
        memcpy(bytes + first * item_size, fresh, fresh_count * item_size);
    return count - (last - first) + fresh_count;
}

static lks_status adopt(lks_highlighter *self, rescan *job)
{
    highlights *all = &self->all;
    highlights *fresh = &job->fresh;
    size_t first_span = first_span_of(all, job->first);
    size_t last_span = first_span_of(all, job->last);

    /* The first scan has no old spans to splice into. */
    if (all->spans.capacity == 0 && all->checkpoints.capacity == 0) {
        *all = *fresh;
        *fresh = (highlights){0};
        return LKS_OK;
    }

    /* The caller may hold a pointer to the spans, and a failed update must not move them, so they
     * grow last. */
    if (!LKS_RESERVE(self->allocator, &all->checkpoints, fresh->checkpoints.count) ||
        !LKS_RESERVE(self->allocator, &all->spans, fresh->spans.count))
        return LKS_ERROR_MEMORY;

    /* Unsigned, so a move backwards wraps around and back. */
    size_t byte_shift = job->new_edit_end - job->old_edit_end;
    size_t span_shift = first_span + fresh->spans.count - last_span;
    for (size_t i = last_span; i < all->spans.count; i++)
        all->spans.items[i].span = lks_span_shift(all->spans.items[i].span, byte_shift);
    for (size_t i = job->last; i < all->checkpoints.count; i++) {
        all->checkpoints.items[i].offset += byte_shift;
        all->checkpoints.items[i].first_span += span_shift;
    }
    for (size_t i = 0; i < fresh->checkpoints.count; i++)
        fresh->checkpoints.items[i].first_span += first_span;

    all->spans.count = splice_items(all->spans.items, all->spans.count, sizeof(lks_styled_span),
                                    first_span, last_span, fresh->spans.items, fresh->spans.count);
    all->checkpoints.count =
        splice_items(all->checkpoints.items, all->checkpoints.count, sizeof(checkpoint), job->first,
                     job->last, fresh->checkpoints.items, fresh->checkpoints.count);
    return LKS_OK;
}

lks_status lks_highlighter_update(lks_highlighter *highlighter, const char *text, size_t byte_count,
                                  lks_span replaced, size_t inserted_bytes)
{
    assert(highlighter != NULL);
    assert(text != NULL || byte_count == 0);
    if (replaced.start_byte > replaced.end_byte || replaced.end_byte > highlighter->byte_count ||
        inserted_bytes > byte_count ||
        byte_count - inserted_bytes != highlighter->byte_count - lks_span_length(replaced))
        return LKS_ERROR_RANGE;

    size_t restart = find_restart(&highlighter->all, replaced.start_byte);
    rescan job = {.old_edit_end = replaced.end_byte,
                  .new_edit_end = replaced.start_byte + inserted_bytes,
                  .first = restart,
                  .last = restart};
    lks_walk walk = lks_walk_start(text != NULL ? text : "", byte_count);
    if (restart > 0) {
        const checkpoint *point = &highlighter->all.checkpoints.items[restart];
        walk = lks_walk_resume(text, byte_count, point->offset, point->state);
    }

    lks_status status = scan(highlighter, walk, &job);
    if (status == LKS_OK)
        status = adopt(highlighter, &job);
    if (status == LKS_OK)
        highlighter->byte_count = byte_count;
    free_highlights(highlighter->allocator, &job.fresh);
    return status;
}

lks_status lks_highlighter_create(const lks_allocator *allocator, const char *text,
                                  size_t byte_count, lks_highlighter **highlighter)
{
    assert(highlighter != NULL);
    *highlighter = NULL;
    lks_highlighter *self = LKS_NEW(allocator, lks_highlighter);
    if (self == NULL)
        return LKS_ERROR_MEMORY;
    self->allocator = allocator;
    lks_status status = lks_highlighter_update(self, text, byte_count, (lks_span){0}, byte_count);
    if (status == LKS_OK)
        *highlighter = self;
    else
        lks_highlighter_destroy(self);
    return status;
}

void lks_highlighter_destroy(lks_highlighter *highlighter)
{
    if (highlighter == NULL)
        return;
    free_highlights(highlighter->allocator, &highlighter->all);
    lks_free(highlighter->allocator, highlighter);
}

const lks_styled_span *lks_highlighter_spans(const lks_highlighter *highlighter, size_t *count)
{
    *count = highlighter->all.spans.count;
    return highlighter->all.spans.items;
}
