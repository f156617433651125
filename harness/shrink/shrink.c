/* The shrinker's loop, and its verdict on a candidate. */
#include "shrink/shrink.h"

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

static bool is_overrun(const char *invariant)
{
    return strcmp(invariant, "hang") == 0 || strcmp(invariant, "memory") == 0;
}

static bool is_same_failure(const lks_finding *finding, const lks_finding *failure)
{
    return finding->state == LKS_SESSION_FAILED &&
           strcmp(finding->invariant, failure->invariant) == 0 &&
           strcmp(finding->cause, failure->cause) == 0;
}

lks_finding lks_try_once(const lks_target *target, const lks_script *script)
{
    lks_finding finding;
    lks_trace trace = lks_try_script(target, script, !target->process.is_guarded, &finding);
    lks_trace_free(&trace);
    return finding;
}

static lks_script_settings lower_limits(const lks_shrinker *shrinker, lks_script_settings limits)
{
    if (shrinker->has_begun)
        limits.step_seconds = lks_step_limit(&limits) / TIME_DIVISOR;
    if (shrinker->has_begun && strcmp(shrinker->failure->invariant, "memory") == 0)
        limits.memory_megabytes = lks_max(lks_memory_limit(&limits) / MEMORY_DIVISOR, 1);
    return limits;
}

bool lks_shrinker_try(lks_shrinker *shrinker, lks_script candidate)
{
    if (lks_interruption() != 0)
        shrinker->work_left = 0;
    if (shrinker->work_left == 0) {
        lks_script_free(&candidate);
        return false;
    }
    lks_script_settings full = candidate.settings;
    candidate.settings = lower_limits(shrinker, full);
    lks_finding finding;
    lks_trace trace =
        lks_try_script(shrinker->target, &candidate, shrinker->isolates_trials, &finding);
    uint64_t work = (finding.step + 2) * (candidate.document.size + STEP_OVERHEAD_BYTES +
                                          shrinker->target->process.step_cost);
    work += is_overrun(finding.invariant) ? WORK_BUDGET_BYTES / MOST_OVERRUNS : 0;
    shrinker->work_left -= lks_min(work, shrinker->work_left);

    bool is_better = is_same_failure(&finding, shrinker->failure);
    if (is_better) {
        shrinker->has_begun = true;
        lks_script_free(shrinker->best);
        *shrinker->best = lks_script_copy(&candidate, finding.action_count);
        if (finding.has_opened)
            shrinker->best->settings = finding.settings;
        shrinker->best->settings.step_seconds = full.step_seconds;
        shrinker->best->settings.memory_megabytes = full.memory_megabytes;
        /* A load that never ended leaves no trace, but text loads as itself. */
        if (!finding.has_opened)
            lks_buffer_set(&trace.loaded, lks_buffer_scan(&candidate.document));
        lks_trace replaced = shrinker->trace;
        shrinker->trace = trace;
        trace = replaced;
    }
    lks_trace_free(&trace);
    lks_script_free(&candidate);
    return is_better;
}

static bool fails_at_full_limits(const lks_shrinker *shrinker)
{
    lks_finding finding = lks_try_once(shrinker->target, shrinker->best);
    return is_same_failure(&finding, shrinker->failure);
}

static bool shrink(const lks_target *target, lks_script *script, const lks_finding *failure,
                   bool isolates_trials)
{
    lks_shrinker shrinker = {.target = target,
                             .best = script,
                             .isolates_trials = isolates_trials,
                             .failure = failure,
                             .work_left = WORK_BUDGET_BYTES};
    bool fails = lks_shrinker_try(&shrinker, lks_script_copy(script, script->actions.count));
    lks_script first = lks_script_copy(script, script->actions.count);
    shrinker.work_left = WORK_BUDGET_BYTES;
    /* An expectation that stops holding says nothing once the actions before it have changed. */
    bool goes_on = fails && strcmp(failure->invariant, "expect") != 0;
    while (goes_on && shrinker.work_left > 0) {
        goes_on = lks_shrink_history(&shrinker);
        goes_on = lks_shrink_actions(&shrinker) || goes_on;
        goes_on = lks_shrink_document(&shrinker) || goes_on;
        goes_on = lks_shrink_parameters(&shrinker) || goes_on;
        goes_on = lks_shrink_fields(&shrinker) || goes_on;
    }
    if (fails && is_overrun(failure->invariant) && !fails_at_full_limits(&shrinker)) {
        lks_script merely_slow = *script;
        *script = first;
        first = merely_slow;
    }
    lks_script_free(&first);
    lks_trace_free(&shrinker.trace);
    return fails;
}

typedef struct shrinking {
    const lks_target *target;
    lks_script *script;
    const lks_finding *failure;
} shrinking;

static void shrink_job(void *context, lks_channel *channel, lks_finding *finding)
{
    (void)finding;
    const shrinking *work = context;
    if (shrink(work->target, work->script, work->failure, false))
        lks_send_script(channel, work->script);
}

bool lks_shrink(const lks_target *target, lks_script *script, const lks_finding *failure)
{
    if (target->process.is_guarded || failure->is_fatal)
        return shrink(target, script, failure, !target->process.is_guarded);

    /* One process for all trials is much faster, for as long as none of them kills it. */
    lks_buffer received = LKS_BUFFER;
    lks_finding finding;
    lks_isolation isolation = {.job = shrink_job,
                               .context = &(shrinking){target, script, failure},
                               .settings = &script->settings};
    bool fails = lks_isolate(&isolation, &finding, &received)
                     ? lks_receive_script(lks_buffer_scan(&received), script)
                     : shrink(target, script, failure, true);
    lks_buffer_free(&received);
    return fails;
}
