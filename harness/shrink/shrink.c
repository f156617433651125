/* The shrinker: greedy reduction, as in Hypothesis.
 *
 * Passes propose candidates, each a small change to the best script so far. A candidate is played
 * only if it is simpler (simplicity.h) and has not been played before. It becomes the best if it
 * fails with the same identity (run/identity.h), and the earlier build, if there is one, still
 * passes. The passes go from coarse to fine, and are repeated until none makes progress or the
 * budget of work is spent. */
#include "base/hash.h"
#include "check/language_checks.h"
#include "run/transport.h"
#include "shrink/shrinker.h"
#include "support/interruption.h"

enum {
    /* A step costs about as much as its source is long, plus this much. */
    STEP_OVERHEAD_BYTES = 2000,
    WORK_BUDGET_BYTES = 300 * 1000 * 1000,
    /* A trial that runs into a limit is slow, so there are few of them, and with lower limits. */
    MOST_OVERRUNS = 40,
    TIME_DIVISOR = 10,
    MEMORY_DIVISOR = 4
};

typedef struct tried_script {
    lks_map_entry entry;
    uint64_t hash;
} tried_script;

/* True the first time only. */
static bool is_untried(lks_shrinker *shrinker, const lks_script *candidate)
{
    lks_buffer text = LKS_BUFFER;
    lks_script_print(candidate, "", &text);
    lks_buffer_add(&text, lks_buffer_scan(&candidate->document));
    tried_script *tried = lks_xcalloc(1, sizeof *tried);
    tried->hash = lks_hash_bytes(0, text.bytes, text.size);
    tried->entry.key = (lks_scan){(const char *)&tried->hash, (const char *)(&tried->hash + 1)};
    lks_buffer_free(&text);
    if (lks_map_find(&shrinker->tried, tried->entry.key) != NULL) {
        free(tried);
        return false;
    }
    lks_map_add(&shrinker->tried, &tried->entry);
    return true;
}

/* A malformed document could fail too, but would make a poor example. The language's oracle, where
 * it has one, saves most trials of those. */
static bool stays_well_formed(const lks_script *best, const lks_script *candidate)
{
    const lks_syntax_oracle *oracle = lks_language_of(&best->settings)->oracle;
    return oracle == NULL || candidate->actions.count != best->actions.count ||
           oracle->accepts(lks_buffer_scan(&candidate->document)) ||
           !oracle->accepts(lks_buffer_scan(&best->document));
}

static bool is_worth_a_trial(lks_shrinker *shrinker, const lks_script *candidate)
{
    if (lks_interruption() != 0)
        shrinker->work_left = 0;
    if (shrinker->work_left == 0)
        return false;
    return !shrinker->has_begun ||
           (lks_is_simpler(lks_complexity_of(candidate), lks_complexity_of(shrinker->best)) &&
            stays_well_formed(shrinker->best, candidate) && is_untried(shrinker, candidate));
}

static lks_script_settings lower_limits(const lks_shrinker *shrinker, lks_script_settings limits)
{
    if (shrinker->has_begun)
        limits.step_seconds = lks_step_limit(&limits) / TIME_DIVISOR;
    if (shrinker->has_begun && strcmp(shrinker->task->failure->invariant, "memory") == 0)
        limits.memory_megabytes = lks_max(lks_memory_limit(&limits) / MEMORY_DIVISOR, 1);
    return limits;
}

static void charge(lks_shrinker *shrinker, const lks_script *candidate, const lks_finding *finding)
{
    lks_shrinking *task = shrinker->task;
    uint64_t steps = finding->step + 2;
    uint64_t work =
        steps * (candidate->document.size + STEP_OVERHEAD_BYTES + task->target->process.step_cost);
    work += lks_is_overrun(finding) ? WORK_BUDGET_BYTES / MOST_OVERRUNS : 0;
    shrinker->work_left -= lks_min(work, shrinker->work_left);
    task->steps += steps;
}

static bool is_still_new(lks_shrinker *shrinker, const lks_script *candidate,
                         const lks_finding *finding)
{
    const lks_shrinking *task = shrinker->task;
    if (task->baseline == NULL || !shrinker->has_begun)
        return true;
    lks_finding earlier = lks_try_on_baseline(task->baseline, candidate, finding);
    charge(shrinker, candidate, &earlier);
    return task->may_baseline_fail ? !lks_is_shared_failure(finding, &earlier)
                                   : earlier.state == LKS_SESSION_RUNNING;
}

static bool keeps_valid_start(const lks_trace *best, const lks_trace *trace)
{
    return best->states.count == 0 || trace->states.count == 0 || !best->states.items[0].is_valid ||
           trace->states.items[0].is_valid;
}

static bool fails_as_wanted(const lks_shrinker *shrinker, const lks_finding *finding,
                            const lks_trace *trace)
{
    const lks_shrinking *task = shrinker->task;
    /* An invalid load has no tree, so what a step does to the tree cannot be kept. */
    if (task->may_start_invalid)
        return lks_has_same_kind(finding, task->failure);
    return lks_has_same_identity(finding, task->failure) &&
           keeps_valid_start(&shrinker->trace, trace);
}

/* Swaps `trace` for the one that it replaces. */
static void adopt(lks_shrinker *shrinker, const lks_script *candidate, const lks_finding *finding,
                  lks_trace *trace)
{
    lks_script_settings limits = shrinker->best->settings;
    lks_script_free(shrinker->best);
    *shrinker->best = lks_script_copy(candidate, finding->action_count);
    if (finding->has_opened)
        shrinker->best->settings = finding->settings;
    shrinker->best->settings.step_seconds = limits.step_seconds;
    shrinker->best->settings.memory_megabytes = limits.memory_megabytes;
    /* A load that never ended leaves no trace, but text loads as itself. */
    if (!finding->has_opened)
        lks_buffer_set(&trace->loaded, lks_buffer_scan(&candidate->document));
    lks_trace replaced = shrinker->trace;
    shrinker->trace = *trace;
    *trace = replaced;
    shrinker->has_begun = true;
}

bool lks_shrinker_try(lks_shrinker *shrinker, lks_script candidate)
{
    lks_shrinking *task = shrinker->task;
    bool is_taken = false;
    if (is_worth_a_trial(shrinker, &candidate)) {
        candidate.settings = lower_limits(shrinker, candidate.settings);
        lks_finding finding;
        lks_trace trace =
            lks_try_script(task->target, &candidate, shrinker->isolates_trials, &finding);
        charge(shrinker, &candidate, &finding);
        lks_marks_join(&task->marks, &finding.tally.marks);
        is_taken = fails_as_wanted(shrinker, &finding, &trace) &&
                   is_still_new(shrinker, &candidate, &finding);
        if (is_taken)
            adopt(shrinker, &candidate, &finding, &trace);
        lks_trace_free(&trace);
    }
    lks_script_free(&candidate);
    return is_taken;
}

static void shorten_history(lks_shrinker *shrinker)
{
    lks_shrink_history(shrinker);
    lks_shrink_keys(shrinker);
    lks_shrink_history(shrinker);
}

static void run_passes(lks_shrinker *shrinker)
{
    static bool (*const passes[])(lks_shrinker *) = {
        lks_shrink_history,    lks_shrink_actions, lks_shrink_keys,    lks_shrink_document,
        lks_shrink_parameters, lks_shrink_fields,  lks_shrink_spelling};
    for (bool goes_on = true; goes_on && shrinker->work_left > 0;) {
        goes_on = false;
        for (size_t i = 0; i < LKS_COUNT(passes); i++) {
            /* Spelling is only worth its trials once all that can go has gone. */
            if (passes[i] != lks_shrink_spelling || !goes_on)
                goes_on = passes[i](shrinker) || goes_on;
        }
    }
}

static bool shrink(lks_shrinking *task, lks_script *script, bool isolates_trials)
{
    lks_shrinker shrinker = {.task = task,
                             .best = script,
                             .isolates_trials = isolates_trials,
                             .tried.allocator = &lks_xallocator,
                             .work_left = WORK_BUDGET_BYTES};
    bool fails = lks_shrinker_try(&shrinker, lks_script_copy(script, script->actions.count));
    lks_script first = lks_script_copy(script, script->actions.count);
    shrinker.work_left = WORK_BUDGET_BYTES;

    /* An expectation that stops holding says nothing once the actions before it have changed. */
    if (fails && strcmp(task->failure->invariant, "expect") != 0)
        (task->keeps_last_action ? shorten_history : run_passes)(&shrinker);
    /* What overran the trials' lower limits may be merely slow or large at the full ones. */
    if (fails && lks_is_overrun(task->failure)) {
        lks_finding finding = lks_try_once(task->target, script);
        if (!lks_has_same_identity(&finding, task->failure)) {
            lks_script_free(script);
            *script = lks_script_copy(&first, first.actions.count);
        }
    }
    lks_script_free(&first);
    lks_trace_free(&shrinker.trace);
    lks_map_free(&shrinker.tried);
    return fails;
}

typedef struct shrink_job {
    lks_shrinking *task;
    lks_script *script;
} shrink_job;

static void run_job(void *context, lks_channel *channel, lks_finding *finding)
{
    (void)finding;
    const shrink_job *job = context;
    bool fails = shrink(job->task, job->script, false);
    lks_channel_send(channel, job->task, sizeof *job->task);
    if (fails)
        lks_send_script(channel, job->script);
}

bool lks_shrink(lks_shrinking *task, lks_script *script)
{
    bool is_guarded = task->target->process.is_guarded;
    /* A baseline's process is this one's child, and cannot be handed to another. */
    if (is_guarded || task->failure->is_fatal || task->baseline != NULL)
        return shrink(task, script, !is_guarded);

    /* One process for all trials is much faster, for as long as none of them kills it. */
    lks_buffer received = LKS_BUFFER;
    lks_finding finding;
    lks_isolation isolation = {
        .job = run_job, .context = &(shrink_job){task, script}, .settings = &script->settings};
    bool has_returned = lks_isolate(&isolation, &finding, &received);
    lks_scan rest = lks_buffer_scan(&received);
    bool fails = has_returned && lks_channel_take(&rest, task, sizeof *task)
                     ? lks_receive_script(rest, script)
                     : shrink(task, script, true);
    lks_buffer_free(&received);
    return fails;
}
