/* Fewer actions: starting from a later state, and dropping some. */
#include "shrink/shrinker.h"

void lks_shrinker_add_actions(const lks_shrinker *shrinker, lks_rebase rebase, lks_span dropped,
                              lks_script *candidate)
{
    const lks_trace *trace = &shrinker->trace;
    size_t next_delta = 0;
    for (size_t i = 0; i < shrinker->best->actions.count; i++) {
        bool is_kept = i < dropped.start_byte || i >= dropped.end_byte;
        if (is_kept) {
            lks_action action = lks_action_copy(&shrinker->best->actions.items[i]);
            lks_rebase_action(&rebase, &action);
            LKS_ADD(&candidate->actions, action);
        }
        for (; next_delta < trace->deltas.count && trace->deltas.items[next_delta].action == i;
             next_delta++) {
            const lks_traced_delta *delta = &trace->deltas.items[next_delta];
            lks_rebase_follow(&rebase, delta->span, delta->byte_count, is_kept);
        }
    }
    free(rebase.items);
}

/* Start from the source and view that the first `count` actions led to. */
static bool try_starting_after(lks_shrinker *shrinker, size_t count)
{
    const lks_script *best = shrinker->best;
    const lks_trace *trace = &shrinker->trace;
    if (count > 0 && !trace->states.items[count].is_well_formed)
        return false;
    lks_script candidate = lks_script_make();
    candidate.is_text = true;
    candidate.settings = best->settings;
    lks_buffer_set(&candidate.document, lks_buffer_scan(&trace->loaded));
    if (count > 0)
        candidate.settings.view = trace->states.items[count].view;
    for (size_t i = 0; i < trace->deltas.count && trace->deltas.items[i].action < count; i++) {
        const lks_traced_delta *delta = &trace->deltas.items[i];
        lks_buffer_splice(&candidate.document,
                          (lks_edit){delta->span, delta->bytes, delta->byte_count});
    }
    for (size_t i = count; i < best->actions.count; i++)
        LKS_ADD(&candidate.actions, lks_action_copy(&best->actions.items[i]));
    return lks_shrinker_try(shrinker, candidate);
}

/* Most of a long run only builds the document that its last few actions fail on. */
bool lks_shrink_history(lks_shrinker *shrinker)
{
    size_t count = shrinker->best->actions.count;
    for (size_t kept = 1; kept < count; kept += 1 + kept / 4) {
        if (try_starting_after(shrinker, count - kept))
            return true;
    }
    /* Only text can be cut down, so leave the file's encoding behind if it does not matter. */
    return !shrinker->best->is_text && try_starting_after(shrinker, 0);
}

static bool try_dropping(lks_shrinker *shrinker, lks_span dropped)
{
    lks_script candidate = lks_script_copy(shrinker->best, 0);
    lks_shrinker_add_actions(shrinker, (lks_rebase){0}, dropped, &candidate);
    return lks_shrinker_try(shrinker, candidate);
}

bool lks_shrink_actions(lks_shrinker *shrinker)
{
    bool has_shrunk = false;
    for (size_t size = (shrinker->best->actions.count + 1) / 2; size > 0;
         size = size > 3 ? size / 2 : size - 1) {
        /* Small chunks slide one at a time, to catch pairs such as an edit and its undo. */
        for (size_t start = 0; start + size <= shrinker->best->actions.count;) {
            if (try_dropping(shrinker, (lks_span){start, start + size}))
                has_shrunk = true;
            else
                start += size > 2 ? size : 1;
        }
    }
    return has_shrunk;
}
