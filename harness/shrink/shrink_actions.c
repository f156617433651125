/* Fewer actions: folding the early ones into the document, and dropping some. */
#include "shrink/shrinker.h"

/* Start from the source and view that the first `count` actions led to. */
static bool try_starting_after(lks_shrinker *shrinker, size_t count)
{
    const lks_script *best = shrinker->best;
    const lks_trace *trace = &shrinker->trace;
    lks_script candidate = lks_script_make();
    candidate.is_text = true;
    candidate.settings = best->settings;
    lks_trace_source_before(trace, count, &candidate.document);
    if (count > 0)
        candidate.settings.view = trace->states.items[count].view;
    for (size_t i = count; i < best->actions.count; i++)
        LKS_ADD(&candidate.actions, lks_action_copy(&best->actions.items[i]));
    return lks_shrinker_try(shrinker, candidate);
}

/* Most of a long run only builds the document that its last few actions fail on. */
bool lks_shrink_history(lks_shrinker *shrinker)
{
    const lks_trace *trace = &shrinker->trace;
    size_t count = shrinker->best->actions.count;

    for (size_t kept = 1; kept < count; kept += 1 + kept / 4) {
        /* A malformed document makes a poor example, so go back to the last valid one. */
        while (!shrinker->task->may_start_invalid && kept < count &&
               trace->states.items[0].is_valid && !trace->states.items[count - kept].is_valid)
            kept++;
        if (kept < count && try_starting_after(shrinker, count - kept))
            return true;
    }
    /* Only text can be cut down, so leave the file's encoding behind if it does not matter. */
    return !shrinker->best->is_text && try_starting_after(shrinker, 0);
}

/* Takes the flags. */
static bool try_dropping(lks_shrinker *shrinker, bool *is_dropped)
{
    lks_script candidate = lks_rewritten(shrinker, &(lks_rewrite){.is_dropped = is_dropped});
    free(is_dropped);
    return lks_shrinker_try(shrinker, candidate);
}

static bool try_dropping_run(lks_shrinker *shrinker, size_t start, size_t count)
{
    bool *is_dropped = lks_xcalloc(shrinker->best->actions.count, sizeof *is_dropped);
    for (size_t i = start; i < start + count; i++)
        is_dropped[i] = true;
    return try_dropping(shrinker, is_dropped);
}

/* All at once, but for the failing one. */
static bool drop_what_changed_nothing(lks_shrinker *shrinker)
{
    size_t count = shrinker->best->actions.count;
    bool *is_dropped = lks_xcalloc(count + 1, sizeof *is_dropped);
    for (size_t i = 0; i + 1 < count; i++)
        is_dropped[i] = lks_deltas_of(&shrinker->trace, i).count == 0;
    return try_dropping(shrinker, is_dropped);
}

bool lks_shrink_actions(lks_shrinker *shrinker)
{
    bool has_shrunk = drop_what_changed_nothing(shrinker);
    for (size_t size = (shrinker->best->actions.count + 1) / 2; size > 0;
         size = size > 3 ? size / 2 : size - 1) {
        /* Small chunks slide one at a time, to catch pairs such as an edit and its undo. */
        for (size_t start = 0;
             start + size <= shrinker->best->actions.count && shrinker->work_left > 0;) {
            if (try_dropping_run(shrinker, start, size))
                has_shrunk = true;
            else
                start += size > 2 ? size : 1;
        }
    }
    return has_shrunk;
}
