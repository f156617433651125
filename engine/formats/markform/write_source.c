/* Serializes a patched form, and computes small edits from the old source to the new.
 *
 * Changed tags are written in canonical form and everything else is copied. The two ends of each
 * tag that stayed in place are sync points, with known offsets in both texts. Between two sync
 * points the common prefix and suffix are trimmed, and what remains is one edit. So no general diff
 * is needed, and no edit crosses either end of a tag that stayed in place. */
#include "base/memory.h"
#include "base/span.h"
#include "base/utf8.h"
#include "formats/markform/field.h"
#include "formats/markform/write.h"

typedef struct sync_point {
    size_t old_byte;
    size_t new_byte;
} sync_point;

typedef LKS_VECTOR(sync_point) sync_points;

static void write_block(const lks_form *form, const lks_form_block *block, lks_buffer *out)
{
    if (block == form->implicit_field)
        return;
    if (block->is_changed) {
        lks_form_write_tag(form, block, out);
        return;
    }
    size_t start = out->size;
    lks_buffer_append(out, lks_form_place_of(form, block), lks_span_length(block->span));
    if (block->kind != LKS_BLOCK_TASK || out->failed)
        return;
    /* A task's line is the author's text, so only its mark is changed. */
    char *mark = strchr(out->bytes + start, '[') + 1;
    if (lks_to_lower(*mark) != block->option->mark)
        *mark = block->option->mark;
}

static lks_status add_sync_point(const lks_form *form, sync_points *points, size_t old_byte,
                                 size_t new_byte)
{
    return LKS_PUSH(form->allocator, points, ((sync_point){old_byte, new_byte}));
}

static lks_status write_blocks(const lks_form *form, lks_buffer *out, sync_points *points)
{
    lks_buffer_append(out, lks_buffer_string(&form->preamble), form->preamble.size);
    for (size_t i = 0; i < form->blocks.count; i++) {
        const lks_form_block *block = form->blocks.items[i];
        size_t start = out->size;
        write_block(form, block, out);
        if (!block->is_displaced) {
            LKS_TRY(add_sync_point(form, points, block->span.start_byte, start));
            LKS_TRY(add_sync_point(form, points, block->span.end_byte, out->size));
        }
        LKS_TRY(lks_buffer_status(&block->prose));
        lks_buffer_append(out, lks_buffer_string(&block->prose), block->prose.size);
        if (out->size > form->limits.source_bytes)
            return LKS_FAIL(form->error, LKS_ERROR_LIMIT,
                            "over the limit of %zu bytes of source (source_bytes)",
                            form->limits.source_bytes);
    }
    LKS_TRY(add_sync_point(form, points, form->source.size, out->size));
    return form->preamble.failed ? LKS_ERROR_MEMORY : lks_buffer_status(out);
}

/* Leave out the whole characters that both texts start or end with. */
static void trim_alike(lks_scan *old, lks_scan *fresh)
{
    const lks_scan whole = *old;
    while (old->at < old->end && fresh->at < fresh->end && *old->at == *fresh->at) {
        old->at++;
        fresh->at++;
    }
    while (old->at > whole.at && lks_utf8_is_continuation(lks_scan_peek(old))) {
        old->at--;
        fresh->at--;
    }
    while (old->at < old->end && fresh->at < fresh->end && old->end[-1] == fresh->end[-1]) {
        old->end--;
        fresh->end--;
    }
    while (old->end < whole.end && lks_utf8_is_continuation(*old->end)) {
        old->end++;
        fresh->end++;
    }
}

static lks_status list_edits(const lks_form *form, const lks_buffer *out, const sync_points *points,
                             lks_form_edits *edits)
{
    const char *source = lks_buffer_string(&form->source);
    sync_point from = {0, 0};
    for (size_t i = 0; i < points->count; from = points->items[i++]) {
        lks_scan old = {source + from.old_byte, source + points->items[i].old_byte};
        lks_scan fresh = {out->bytes + from.new_byte, out->bytes + points->items[i].new_byte};
        trim_alike(&old, &fresh);
        lks_edit edit = {{(size_t)(old.at - source), (size_t)(old.end - source)},
                         fresh.at,
                         lks_scan_length(fresh)};
        if (!lks_scan_done(&old) || !lks_scan_done(&fresh))
            LKS_TRY(LKS_PUSH(form->allocator, edits, edit));
    }
    return LKS_OK;
}

lks_status lks_form_write_source(lks_form *form, lks_buffer *out, lks_form_edits *edits)
{
    lks_form_settle_spelling(form);
    sync_points points = {0};
    lks_status status = write_blocks(form, out, &points);
    if (status == LKS_OK)
        status = list_edits(form, out, &points, edits);
    lks_free(form->allocator, points.items);
    return status;
}
