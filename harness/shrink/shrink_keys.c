/* Plainer edits: a range in place of a search, one edit in place of many keys, and one in place of
 * two that follow each other. The other passes do best on a script of plain `replace` actions. */
#include "shrink/shrinker.h"

/* The one `replace` that does what the deltas from `first` up to `end` do. */
static lks_action net_edit(const lks_trace *trace, size_t first, size_t end)
{
    lks_buffer source = LKS_BUFFER;
    lks_trace_source_at(trace, first, &source);
    size_t old_size = source.size;
    size_t head = old_size; /* How much stays untouched at each end. */
    size_t tail = old_size;
    for (size_t i = first; i < end; i++) {
        const lks_traced_delta *delta = &trace->deltas.items[i];
        head = lks_min(head, delta->span.start_byte);
        tail = lks_min(tail, source.size - delta->span.end_byte);
        lks_buffer_splice(&source, (lks_edit){delta->span, delta->bytes, delta->byte_count});
    }
    lks_action action = {
        .kind = LKS_DO_REPLACE,
        .range = {head, old_size - tail},
        .text = lks_xstrdup_scan(lks_buffer_part(&source, (lks_span){head, source.size - tail}))};
    lks_buffer_free(&source);
    return action;
}

/* In place of `count` actions from `index` on, which must all have edited. With `keeps_last_key`,
 * their last delta stays an edit of its own. */
static bool try_merging(lks_shrinker *shrinker, size_t index, size_t count, bool keeps_last_key)
{
    const lks_script *best = shrinker->best;
    const lks_trace *trace = &shrinker->trace;
    size_t first = (size_t)(lks_deltas_of(trace, index).items - trace->deltas.items);
    lks_deltas last = lks_deltas_of(trace, index + count - 1);
    size_t end = (size_t)(last.items - trace->deltas.items) + last.count;
    lks_script candidate = lks_script_copy(best, keeps_last_key ? 0 : index);
    if (keeps_last_key) {
        candidate.is_text = true;
        lks_trace_source_at(trace, end - 1, &candidate.document);
        first = end - 1;
    }
    LKS_ADD(&candidate.actions, net_edit(trace, first, end));
    for (size_t i = index + count; i < best->actions.count; i++)
        LKS_ADD(&candidate.actions, lks_action_copy(&best->actions.items[i]));
    return lks_shrinker_try(shrinker, candidate);
}

static bool is_edit(const lks_shrinker *shrinker, size_t index)
{
    return index < shrinker->best->actions.count &&
           lks_is_text_action(shrinker->best->actions.items[index].kind) &&
           lks_deltas_of(&shrinker->trace, index).count > 0;
}

/* Two edits far apart would become one that rewrites all between them. */
static bool does_next_adjoin(const lks_shrinker *shrinker, size_t index)
{
    lks_deltas deltas = lks_deltas_of(&shrinker->trace, index);
    const lks_traced_delta *last = &deltas.items[deltas.count - 1];
    lks_span written = lks_span_shift((lks_span){0, last->byte_count}, last->span.start_byte);
    return is_edit(shrinker, index + 1) &&
           lks_span_touches(written, lks_deltas_of(&shrinker->trace, index + 1).items[0].span);
}

static bool simplify_edit(lks_shrinker *shrinker, size_t index)
{
    if (!is_edit(shrinker, index))
        return false;
    /* Of the keys that a failing action typed, often only the last matters. */
    bool has_early_keys = index == 0 && lks_deltas_of(&shrinker->trace, 0).count > 1;
    return (has_early_keys && try_merging(shrinker, 0, 1, true)) ||
           try_merging(shrinker, index, 1, false) ||
           (does_next_adjoin(shrinker, index) && try_merging(shrinker, index, 2, false));
}

bool lks_shrink_keys(lks_shrinker *shrinker)
{
    bool has_shrunk = false;
    for (size_t i = 0; i < shrinker->best->actions.count && shrinker->work_left > 0;) {
        if (simplify_edit(shrinker, i))
            has_shrunk = true;
        else
            i++;
    }
    return has_shrunk;
}
