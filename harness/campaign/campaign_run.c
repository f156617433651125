/* The parts of a run. A failure ends only a part: the next one loads the source that was reached,
 * in a new editor, and takes the steps that are left. Each part is a script of its own, and replays
 * alone. */
#include <dirent.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <unistd.h>

#include "base/hash.h"
#include "campaign/journal.h"
#include "campaign/seeded_run.h"
#include "run/exit_status.h"
#include "shrink/trial.h"
#include "support/interruption.h"

static char *journal_path(const lks_campaign *campaign, uint64_t run)
{
    if (campaign->journal_folder == NULL)
        return NULL;
    return lks_xformat("%s/running-%ld-run%" PRIu64 ".jsonl", campaign->journal_folder,
                       campaign->journal_owner, run);
}

void lks_campaign_discard_journals(const lks_campaign *campaign,
                                   const lks_campaign_summary *summary)
{
    DIR *listing = opendir(campaign->journal_folder);
    if (listing == NULL)
        return;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (fnmatch("running-[0-9]*-run[0-9]*.jsonl", entry->d_name, 0) != 0)
            continue;
        uint64_t run = strtoull(strstr(entry->d_name, "-run") + strlen("-run"), NULL, 10);
        if (run % campaign->shard_count == campaign->shard &&
            !lks_ranges_have(&summary->done_runs, run / campaign->shard_count))
            unlinkat(dirfd(listing), entry->d_name, 0);
    }
    closedir(listing);
}

static void discard_journal(char *path)
{
    if (path != NULL)
        unlink(path);
    free(path);
}

static lks_failure_status report_failure(const lks_seeded_run *run, uint64_t number,
                                         const lks_finding *finding, lks_failure_sink sink)
{
    const lks_campaign *campaign = run->campaign;
    lks_failure_result result = {
        .failure = {.run = number, .part = run->part, .step = finding->step},
        .failed_steps = finding->step > 0 ? 1 : 0};
    LKS_COPY_TEXT(result.failure.invariant, finding->invariant);
    lks_finding_signature(finding, result.failure.signature);
    LKS_COPY_TEXT(result.failure.key, result.failure.signature);
    LKS_COPY_TEXT(result.description, finding->message);
    lks_script failing =
        lks_script_copy(&run->script, lks_min(finding->action_count, run->script.actions.count));
    if (campaign->on_failure != NULL)
        campaign->on_failure(campaign, &failing, finding, &result);
    lks_script_free(&failing);
    sink.send(sink.context, &result);
    return result.failure.status;
}

/* False if the run should end at this failure. `first` is the run's own document. */
static bool begin_next_part(lks_seeded_run *run, uint64_t number, const lks_finding *finding,
                            const lks_script *first)
{
    /* A load that fails would fail again, and each hang takes the whole limit. */
    bool has_failed_to_load = finding->step == 0;
    bool is_of_first = lks_buffer_equals(&run->script.document, &first->document);
    if (run->steps_left == 0 || lks_is_overrun(finding) || (has_failed_to_load && is_of_first))
        return false;
    lks_script next = lks_script_copy(has_failed_to_load ? first : &run->script, 0);
    next.settings = run->script.settings;
    if (run->reached_source.size > 0) {
        lks_buffer_set(&next.document, lks_buffer_scan(&run->reached_source));
        next.is_text = true;
    }
    lks_buffer_truncate(&run->reached_source, 0);
    lks_script_free(&run->script);
    run->script = next;
    run->part++;
    run->random = lks_random_make(
        lks_hash_number(lks_hash_number(run->campaign->seed, number), run->part), number);
    return true;
}

static void count_first_part(const lks_seeded_run *run, const lks_finding *finding,
                             const lks_run_prefix *prefix, lks_run_result *result)
{
    const lks_target *target = run->campaign->target;
    bool is_generated = run->document->path == NULL && run->document->text == NULL;
    result->inherited_marks = prefix->marks;
    result->is_malformed = finding->tally.malformed_loads > 0 && !is_generated;
    result->is_declined = finding->state == LKS_SESSION_MISTAKE && !finding->has_opened &&
                          target->is_external && run->document->path == NULL;
    /* A target's own marks include those of the failing step. Tags count only where it held. */
    if (finding->state != LKS_SESSION_FAILED || target->marks.count == 0)
        result->keepable_marks = finding->tally.marks;
}

static void count_part(lks_seeded_run *run, const lks_finding *finding,
                       const lks_run_prefix *prefix, lks_run_result *result)
{
    if (run->part == 0)
        count_first_part(run, finding, prefix, result);
    lks_tally_add(&result->tally, &finding->tally);
    if (finding->has_opened)
        result->digest += lks_hash_number(finding->digest, result->run + (run->part << 32U));
    /* The step that killed a process was never counted there. */
    uint64_t steps = lks_max(finding->tally.steps, finding->step);
    run->steps_left -= lks_min(steps - lks_min(prefix->steps, steps), run->steps_left);
    /* An editor may well refuse to load a source that it has reached. */
    if (finding->state == LKS_SESSION_MISTAKE && !result->is_declined &&
        (run->part == 0 || finding->has_opened)) {
        result->is_unusable = true;
        LKS_COPY_TEXT(result->text, finding->message);
    }
}

/* A source that failed a check may well fail it again when the next part loads it. That is the same
 * failure, and a list of known signatures that has the first need not have it. */
static bool is_echo(const lks_finding *finding, const lks_finding *previous)
{
    return finding->step == 0 && strcmp(finding->invariant, previous->invariant) == 0 &&
           strcmp(finding->cause, previous->cause) == 0;
}

/* Files the failure that ended a part, and begins the next. False if there is none to play now. */
static bool go_on_after(lks_seeded_run *run, const lks_finding *finding, const lks_script *first,
                        const lks_failure_sink *sink, lks_run_result *result)
{
    bool is_new =
        sink != NULL && report_failure(run, result->run, finding, *sink) == LKS_FAILURE_NEW;
    if (!begin_next_part(run, result->run, finding, first)) {
        result->known_untaken_steps = is_new ? 0 : run->steps_left;
        return false;
    }
    bool must_stop = (is_new && run->campaign->fails_fast) || lks_interruption() != 0;
    result->cut_after_parts = must_stop ? run->part : 0;
    return !must_stop;
}

static void play_parts(lks_seeded_run *run, uint64_t counted_parts, lks_failure_sink sink,
                       lks_run_result *result)
{
    lks_script first = lks_script_copy(&run->script, 0);
    lks_finding previous = {0};
    for (bool goes_on = true; goes_on;) {
        char *journal = journal_path(run->campaign, result->run);
        run->journal = journal != NULL ? lks_journal_begin(journal, &run->script) : -1;
        lks_finding finding;
        lks_run_prefix prefix;
        lks_seeded_run_play(run, &finding, &prefix);
        bool is_counted = run->part < counted_parts;
        lks_run_result uncounted = {.run = result->run};
        if (finding.state == LKS_SESSION_INTERRUPTED) {
            result->is_unfinished = run->part <= counted_parts;
            result->cut_after_parts = run->part;
        } else {
            count_part(run, &finding, &prefix, is_counted ? &uncounted : result);
        }
        bool is_reported = !is_counted && !is_echo(&finding, &previous);
        goes_on = finding.state == LKS_SESSION_FAILED &&
                  go_on_after(run, &finding, &first, is_reported ? &sink : NULL, result);
        if (result->cut_after_parts > 0 && result->cut_after_parts <= counted_parts)
            result->is_unfinished = true;
        previous = finding;
        if (run->journal >= 0)
            close(run->journal);
        discard_journal(journal);
    }
    lks_script_free(&first);
}

lks_run_result lks_campaign_run_one(const lks_campaign *campaign, uint64_t number,
                                    uint64_t counted_parts, lks_failure_sink sink)
{
    lks_run_result result = {.run = number, .document_index = number % campaign->document_count};
    lks_buffer problem = LKS_BUFFER;
    lks_seeded_run run;
    if (lks_seeded_run_prepare(campaign, number, &run, &problem)) {
        play_parts(&run, counted_parts, sink, &result);
    } else {
        result.is_unusable = true;
        LKS_COPY_TEXT(result.text, problem.bytes);
    }
    lks_seeded_run_free(&run);
    lks_buffer_free(&problem);
    return result;
}

lks_run_result lks_campaign_recover(const lks_campaign *campaign, uint64_t number, int status,
                                    lks_failure_sink sink)
{
    lks_run_result result = {.run = number};
    lks_buffer problem = LKS_BUFFER;
    char *journal = journal_path(campaign, number);
    lks_seeded_run run = {
        .campaign = campaign, .script = lks_script_make(), .reached_source = LKS_BUFFER};
    if (journal == NULL || !lks_script_read(journal, &run.script, &problem)) {
        lks_seeded_run_free(&run);
        lks_seeded_run_prepare(campaign, number, &run, &problem);
    }
    lks_finding finding = {.action_count = run.script.actions.count};
    lks_classify_exit(LKS_STOP_NONE, status, &campaign->settings, &finding);
    run.part = LKS_UNKNOWN_PART;
    if (report_failure(&run, number, &finding, sink) != LKS_FAILURE_NEW)
        result.known_untaken_steps = campaign->steps_per_run;
    discard_journal(journal);
    lks_seeded_run_free(&run);
    lks_buffer_free(&problem);
    return result;
}

bool lks_campaign_script_to(const lks_campaign *campaign, uint64_t number, const lks_marks *goal,
                            lks_script *script)
{
    lks_buffer problem = LKS_BUFFER;
    lks_finding finding = {.state = LKS_SESSION_MISTAKE};
    lks_seeded_run run;
    if (lks_seeded_run_prepare(campaign, number, &run, &problem)) {
        lks_run_prefix prefix;
        run.goal = goal;
        lks_seeded_run_play(&run, &finding, &prefix);
    }
    lks_script_free(script);
    *script = run.script;
    lks_buffer_free(&run.reached_source);
    lks_buffer_free(&problem);
    if (finding.state == LKS_SESSION_FAILED && lks_marks_cover(&finding.tally.marks, goal))
        finding = lks_try_once(campaign->target, script);
    return finding.state == LKS_SESSION_RUNNING && lks_marks_cover(&finding.tally.marks, goal);
}
