#include "shrink/rebase.h"

static size_t carry(const lks_rebase *rebase, size_t offset)
{
    size_t carried = offset;
    for (size_t i = 0; i < rebase->count && rebase->items[i].span.start_byte <= offset; i++) {
        const lks_divergence *d = &rebase->items[i];
        if (offset >= d->span.end_byte) {
            carried += d->length - lks_span_length(d->span);
        } else {
            size_t depth = offset - d->span.start_byte;
            carried -= depth - lks_min(depth, d->length);
        }
    }
    return carried;
}

void lks_rebase_follow(lks_rebase *rebase, lks_span span, size_t byte_count, bool is_kept)
{
    /* The edit and the divergences that it overlaps become one. */
    lks_span hull = span;
    size_t first = 0;
    while (first < rebase->count && rebase->items[first].span.end_byte <= span.start_byte)
        first++;
    size_t end = first;
    for (; end < rebase->count && rebase->items[end].span.start_byte < span.end_byte; end++)
        hull = lks_span_hull(hull, rebase->items[end].span);

    size_t growth = byte_count - lks_span_length(span);
    lks_divergence merged = {{hull.start_byte, hull.end_byte + growth}, lks_span_length(hull)};
    for (size_t i = first; i < end; i++)
        merged.length += rebase->items[i].length - lks_span_length(rebase->items[i].span);
    if (is_kept) {
        size_t removed = carry(rebase, span.end_byte) - carry(rebase, span.start_byte);
        merged.length = merged.length - lks_min(removed, merged.length) + byte_count;
    }

    lks_rebase result = {0};
    for (size_t i = 0; i < first; i++)
        LKS_ADD(&result, rebase->items[i]);
    if (!is_kept || end > first)
        LKS_ADD(&result, merged);
    for (size_t i = end; i < rebase->count; i++) {
        lks_divergence later = {lks_span_shift(rebase->items[i].span, growth),
                                rebase->items[i].length};
        LKS_ADD(&result, later);
    }
    free(rebase->items);
    *rebase = result;
}

void lks_rebase_action(const lks_rebase *rebase, lks_action *action)
{
    action->offset.value = carry(rebase, action->offset.value);
    action->range =
        (lks_span){carry(rebase, action->range.start_byte), carry(rebase, action->range.end_byte)};
}
