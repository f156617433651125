#include "run/shrink.h"

#include "run/shrinker.h"

/* A step costs about as much as its source is long, plus this much. */
enum {
    STEP_OVERHEAD_BYTES = 2000,
    WORK_BUDGET_BYTES = 300 * 1000 * 1000
};

static void free_trace(lks_trace *trace)
{
    for (size_t i = 0; i < trace->deltas.count; i++)
        free(trace->deltas.items[i].bytes);
    free(trace->deltas.items);
    free(trace->states.items);
    lks_buffer_free(&trace->loaded);
}

static void record_step(void *context, const lks_session *session)
{
    lks_trace *trace = context;
    const lks_checker *checker = session->checker;
    if (checker->input == NULL)
        lks_buffer_set(&trace->loaded, lks_buffer_scan(&checker->after.source));
    const lks_change *change = &checker->outcome.change;
    for (const lks_edit *d = change->deltas; d < change->deltas + change->delta_count; d++) {
        lks_traced_delta delta = {session->action_count - 1, d->span,
                                  lks_sure_scan((lks_scan){d->bytes, d->bytes + d->byte_count}),
                                  d->byte_count};
        LKS_ADD(&trace->deltas, delta);
    }
}

static void play(lks_session *session, lks_trace *trace)
{
    bool goes_on = lks_session_open(session);
    for (size_t i = 0; goes_on && i < session->script->actions.count; i++) {
        const lks_moment *now = &session->checker->after;
        LKS_ADD(&trace->states, ((lks_traced_state){now->view, now->gaps.count == 0}));
        goes_on = lks_session_act(session, &session->script->actions.items[i]);
    }
    if (goes_on)
        lks_session_finish(session);
}

bool lks_shrinker_try(lks_shrinker *shrinker, lks_script candidate)
{
    lks_trace trace = {.loaded = LKS_BUFFER};
    lks_session session = {.target = shrinker->target,
                           .script = &candidate,
                           .observer = record_step,
                           .context = &trace};
    if (shrinker->work_left > 0)
        play(&session, &trace);

    const lks_checker *checker = session.checker;
    uint64_t work = (checker != NULL ? checker->tally.steps + 2 : 1) *
                    (candidate.document.size + STEP_OVERHEAD_BYTES);
    shrinker->work_left -= lks_min(work, shrinker->work_left);
    const char *invariant = checker != NULL ? checker->failure.invariant : NULL;
    bool is_better = invariant != NULL &&
                     (shrinker->invariant == NULL || strcmp(invariant, shrinker->invariant) == 0);
    if (is_better) {
        shrinker->invariant = invariant;
        lks_script_free(shrinker->best);
        *shrinker->best = lks_script_copy(&candidate, session.action_count);
        shrinker->best->settings = session.settings;
        lks_trace replaced = shrinker->trace;
        shrinker->trace = trace;
        trace = replaced;
    }
    lks_session_close(&session);
    free_trace(&trace);
    lks_script_free(&candidate);
    return is_better;
}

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

bool lks_shrink(const lks_target *target, lks_script *script)
{
    lks_shrinker shrinker = {.target = target, .best = script, .work_left = WORK_BUDGET_BYTES};
    bool fails = lks_shrinker_try(&shrinker, lks_script_copy(script, script->actions.count));
    shrinker.work_left = WORK_BUDGET_BYTES;
    /* An expectation that stops holding says nothing once the actions before it have changed. */
    bool goes_on = fails && strcmp(shrinker.invariant, "expect") != 0;
    while (goes_on && shrinker.work_left > 0) {
        goes_on = lks_shrink_history(&shrinker);
        goes_on = lks_shrink_actions(&shrinker) || goes_on;
        goes_on = lks_shrink_document(&shrinker) || goes_on;
        goes_on = lks_shrink_parameters(&shrinker) || goes_on;
    }
    free_trace(&shrinker.trace);
    return fails;
}
