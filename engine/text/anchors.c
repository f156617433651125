/* Anchors (markers, in other editors) are delta-encoded: each one's weight in the sequence is its
 * distance from the previous anchor, so its offset is a prefix sum.
 *
 * An edit sends every anchor inside the replaced span to one end of the new text. Those anchors are
 * first partitioned so that the ones going to the start come first, which keeps the sequence sorted
 * and every distance non-negative. Only the first anchor after the span needs a new distance; the
 * rest shift with it. */
#include "text/anchors.h"

#include "base/fault.h"
#include "base/mark.h"
#include "base/memory.h"
#include "base/span.h"
#include "base/status.h"

static lks_anchor *as_anchor(lks_item *item)
{
    return (lks_anchor *)item;
}

size_t lks_anchor_offset(const lks_anchor *anchor)
{
    return lks_item_offset(&anchor->item) + lks_item_weight(&anchor->item);
}

bool lks_anchor_is_orphaned(const lks_anchor *anchor)
{
    return anchor->is_orphaned;
}

void lks_anchors_free(lks_sequence *anchors)
{
    while (anchors->root != NULL)
        lks_anchors_remove(anchors, as_anchor(lks_sequence_last(anchors)));
    lks_sequence_free(anchors);
}

/* The first anchor at or after `offset`, and the offset of the anchor before that one. */
static lks_item *first_from(const lks_sequence *anchors, size_t offset, size_t *previous_offset)
{
    *previous_offset = offset == 0 ? 0 : anchors->total_weight;
    if (offset == 0)
        return lks_sequence_first(anchors);
    return lks_sequence_find(anchors, offset - 1, previous_offset);
}

lks_status lks_anchors_add(lks_sequence *anchors, size_t offset, lks_bias bias, const char *label,
                           lks_anchor **anchor)
{
    LKS_TRY(lks_sequence_reserve(anchors, 1, 1));
    lks_anchor *added = LKS_NEW(anchors->allocator, lks_anchor);
    if (added == NULL)
        return LKS_ERROR_MEMORY;
    added->label = label;
    added->bias = bias;

    size_t previous_offset;
    lks_item *next = first_from(anchors, offset, &previous_offset);
    size_t gap = offset - previous_offset;
    if (next != NULL)
        lks_sequence_set_weight(anchors, next, lks_item_weight(next) - gap);
    lks_item *previous = next != NULL ? lks_item_previous(next) : lks_sequence_last(anchors);
    lks_sequence_insert(anchors, previous, &added->item, gap);
    *anchor = added;
    return LKS_OK;
}

void lks_anchors_remove(lks_sequence *anchors, lks_anchor *anchor)
{
    lks_item *next = lks_item_next(&anchor->item);
    size_t gap = lks_item_weight(&anchor->item);
    lks_sequence_remove(anchors, &anchor->item);
    if (next != NULL)
        lks_sequence_set_weight(anchors, next, lks_item_weight(next) + gap);
    lks_free(anchors->allocator, anchor);
}

/* Decide which side of the new text an anchor within the replaced span ends on. */
static void choose_side(lks_anchor *anchor, size_t offset, lks_span span)
{
    bool at_start = offset == span.start_byte;
    bool at_end = offset == span.end_byte;
    if (at_start != at_end) {
        LKS_MARK(ANCHOR_AT_EDGE_OF_REMOVAL);
        /* On one edge of removed text, it stays with the byte that survives beside it. */
        anchor->follows_edit = at_end;
        return;
    }
    /* At an insertion, or inside removed text, the bias decides. */
    anchor->follows_edit = anchor->bias == LKS_BIAS_AFTER && !LKS_FAULT("anchor-bias");
    LKS_MARK_IF(at_start, ANCHOR_AT_INSERTION);
    LKS_MARK_IF(!at_start, ANCHOR_ORPHANED);
    anchor->is_orphaned = anchor->is_orphaned || !at_start;
}

void lks_anchors_splice(lks_sequence *anchors, const lks_edit *edit)
{
    size_t base_offset;
    lks_item *item = first_from(anchors, edit->span.start_byte, &base_offset);

    /* Among the touched anchors, move those that stay before the new text to the front. */
    lks_item *first = item;
    lks_item *first_follower = NULL;
    size_t offset = base_offset;
    for (lks_item *next; item != NULL; item = next) {
        offset += lks_item_weight(item);
        if (offset > edit->span.end_byte)
            break;
        next = lks_item_next(item);
        choose_side(as_anchor(item), offset, edit->span);
        if (as_anchor(item)->follows_edit) {
            first_follower = first_follower != NULL ? first_follower : item;
        } else if (first_follower != NULL) {
            lks_sequence_swap(first_follower, item);
            first = first == first_follower ? item : first;
            first_follower = lks_item_next(item);
        }
    }

    lks_item *untouched = item;
    size_t new_end = edit->span.start_byte + edit->byte_count;
    for (item = first; item != untouched; item = lks_item_next(item)) {
        size_t new_offset = as_anchor(item)->follows_edit ? new_end : edit->span.start_byte;
        lks_sequence_set_weight(anchors, item, new_offset - base_offset);
        base_offset = new_offset;
    }
    if (untouched != NULL) {
        size_t new_offset = new_end + (offset - edit->span.end_byte);
        lks_sequence_set_weight(anchors, untouched, new_offset - base_offset);
    }
}
