/* One run of a campaign. Its document and its random numbers follow from its number. It is played
 * in isolation, and announces each action before performing it, so that the script of a failure can
 * be rebuilt even if the editor took the process down.
 *
 * A failure ends only a part of the run. The next part loads the source that was reached, in a new
 * editor, and takes the steps that are left. Each part is a script of its own, and replays alone.
 */
#include <dirent.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <unistd.h>

#include "base/hash.h"
#include "campaign/campaign.h"
#include "campaign/donors.h"
#include "campaign/journal.h"
#include "generate/language_moves.h"
#include "run/autopsy.h"
#include "run/stress.h"
#include "run/transport.h"
#include "shrink/trial.h"
#include "support/interruption.h"
#include "support/process.h"

/* A run's first actions, in memory that outlives its process. Sending each down the channel would
 * wake the worker, and take time from another job's core. */
typedef struct spool {
    size_t size;
    bool is_full;
    char bytes[1 << 20];
} spool;

/* What was done before the run's own steps began, by the script that it goes on from. */
typedef struct run_prefix {
    lks_marks marks;
    uint64_t steps;
} run_prefix;

typedef struct seeded_run {
    const lks_campaign *campaign;
    const lks_campaign_document *document;
    lks_random random;
    lks_script script; /* Of the part that is under way, without the actions that it adds. */
    uint64_t part;
    uint64_t steps_left;
    lks_buffer reached_source; /* Where the part failed; empty if that is not known. */
    const lks_marks *goal;     /* Actions after it is reached are not sent. May be NULL. */
    int journal;
    spool *first_actions;
    lks_channel
        *channel; /* Gets the run_prefix, the rest of the new actions, a NUL and the source. */
} seeded_run;

const lks_campaign_document *lks_campaign_document_of(const lks_campaign *campaign, uint64_t run)
{
    return &campaign->documents[run % campaign->document_count];
}

static bool load_document(const lks_campaign_document *document, lks_random *random,
                          lks_script *script, lks_buffer *problem)
{
    if (document->is_script)
        return lks_script_read(document->path, script, problem);
    script->settings.language = document->language;
    script->is_text = document->path == NULL;
    script->document_path = lks_xstrdup(document->name);
    if (document->path != NULL)
        return lks_read_file(document->path, &script->document, problem);
    if (document->text != NULL)
        lks_buffer_append_string(&script->document, document->text);
    else
        document->language->moves->generate_document(random, &script->document);
    return true;
}

/* No run is long enough to fill the usual history, so some get a short one. */
static void vary_history(seeded_run *run)
{
    enum {
        ONE_RUN_IN = 8,
        MOST_STEPS = 12
    };
    size_t *undo_steps = &run->script.settings.limits.undo_steps;
    lks_random aside = run->random;
    if (lks_target_has(run->campaign->target, LKS_PROMISES_EXACT_UNDO) &&
        !run->document->is_script && *undo_steps == 0 && lks_random_below(&aside, ONE_RUN_IN) == 0)
        *undo_steps = 1 + lks_random_below(&aside, MOST_STEPS);
}

static bool prepare_run(const lks_campaign *campaign, uint64_t number, seeded_run *run,
                        lks_buffer *problem)
{
    const lks_campaign_document *document = lks_campaign_document_of(campaign, number);
    /* PCG streams of one seed are related, so the seed is scrambled for each run as well. */
    *run = (seeded_run){.campaign = campaign,
                        .document = document,
                        .random = lks_random_make(lks_hash_number(campaign->seed, number), number),
                        .script = lks_script_make(),
                        .steps_left = campaign->steps_per_run,
                        .reached_source = LKS_BUFFER,
                        .journal = -1};
    bool is_ok = load_document(document, &run->random, &run->script, problem);
    lks_settings_overlay(&run->script.settings, &campaign->settings);
    vary_history(run);
    return is_ok;
}

static void announce(void *context, const lks_session *session, const lks_action *action)
{
    const seeded_run *run = context;
    if (run->goal != NULL && lks_marks_cover(&session->checker->tally.marks, run->goal))
        return;
    lks_buffer line = LKS_BUFFER;
    lks_action_print(action, &line);
    if (run->journal >= 0)
        lks_write_all(run->journal, line.bytes, line.size);
    spool *first = run->first_actions;
    first->is_full = first->is_full || line.size > sizeof first->bytes - first->size;
    if (first->is_full) {
        lks_channel_send(run->channel, line.bytes, line.size);
    } else {
        memcpy(first->bytes + first->size, line.bytes, line.size);
        first->size += line.size;
    }
    lks_buffer_free(&line);
}

/* The source to go on from. An invalid one would leave nothing to repair it by. */
static void send_reached_source(const seeded_run *run, const lks_checker *checker)
{
    bool is_valid =
        !checker->failure.is_fatal && checker->after.is_valid && checker->state.dirty_count == 0;
    lks_scan source = lks_buffer_scan(is_valid ? &checker->after.source : &checker->before.good);
    if (!lks_is_script_text(source))
        return;
    lks_channel_send(run->channel, "", 1);
    lks_channel_send(run->channel, source.at, lks_scan_length(source));
}

static void play_once(seeded_run *run, lks_session *session, lks_finding *finding)
{
    lks_script script = lks_script_copy(&run->script, run->script.actions.count);
    lks_random random = run->random;
    session->target = run->campaign->target;
    session->script = &script;
    bool goes_on = lks_session_open(session);
    for (size_t i = 0; goes_on && i < script.actions.count; i++)
        goes_on = lks_session_act(session, &script.actions.items[i]);
    if (goes_on) {
        run_prefix prefix = {.steps = session->checker->tally.steps};
        if (run->document->is_script && run->part == 0)
            prefix.marks = session->checker->tally.marks;
        if (session->announcer != NULL)
            lks_channel_send(run->channel, &prefix, sizeof prefix);
        session->most_steps = session->checker->tally.steps + run->steps_left;
        lks_donor_pool pool = {run->campaign, run->document};
        lks_donors donors = lks_donors_of(&pool);
        lks_stress_with_donors(session, &script, &random, &donors);
        if (session->state == LKS_SESSION_FAILED && session->announcer != NULL)
            send_reached_source(run, session->checker);
    }
    lks_session_conclude(session, run->document->name, finding);
    lks_session_close(session);
    lks_script_free(&script);
}

static void stress_job(void *context, lks_channel *channel, lks_finding *finding)
{
    seeded_run *run = context;
    run->channel = channel;
    lks_step_states states = {0};
    bool is_twice = run->script.settings.plays_twice;
    lks_session first = {.announcer = announce,
                         .announcer_context = run,
                         .states_to_record = is_twice ? &states : NULL};
    play_once(run, &first, finding);
    if (is_twice && finding->state == LKS_SESSION_RUNNING)
        play_once(run, &(lks_session){.states_to_match = &states}, finding);
    free(states.items);
}

/* Adds the part's actions to its script. If it ends before its own steps, they are all prefix. */
static void play_part(seeded_run *run, lks_finding *finding, run_prefix *prefix)
{
    lks_buffer received = LKS_BUFFER;
    spool *first = lks_share(sizeof *first);
    run->first_actions = first;
    lks_isolate(&(lks_isolation){.job = stress_job,
                                 .context = run,
                                 .settings = &run->script.settings,
                                 .is_in_process = run->campaign->target->process.is_guarded,
                                 .passes_errors_on = true},
                finding, &received);
    lks_scan rest = lks_buffer_scan(&received);
    bool needs_actions = finding->state == LKS_SESSION_FAILED || run->goal != NULL;
    *prefix = (run_prefix){.steps = finding->tally.steps};
    if (lks_channel_take(&rest, prefix, sizeof *prefix) && needs_actions) {
        size_t size = lks_min(first->size, sizeof first->bytes);
        lks_receive_actions((lks_scan){first->bytes, first->bytes + size}, &run->script);
        const char *end = memchr(rest.at, '\0', lks_scan_length(rest));
        lks_receive_actions((lks_scan){rest.at, end != NULL ? end : rest.end}, &run->script);
        if (end != NULL)
            lks_buffer_set(&run->reached_source, (lks_scan){end + 1, rest.end});
    }
    lks_unshare(first, sizeof *first);
    run->script.settings = finding->settings;
    lks_buffer_free(&received);
}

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

static lks_standing report_failure(const seeded_run *run, uint64_t number,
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
    return result.failure.standing;
}

/* False if the run should end at this failure. `first` is the run's own document. */
static bool begin_next_part(seeded_run *run, uint64_t number, const lks_finding *finding,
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

static void count_first_part(const seeded_run *run, const lks_finding *finding,
                             const run_prefix *prefix, lks_run_result *result)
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

static void count_part(seeded_run *run, const lks_finding *finding, const run_prefix *prefix,
                       lks_run_result *result)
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

static void play_parts(seeded_run *run, lks_failure_sink sink, lks_run_result *result)
{
    const lks_campaign *campaign = run->campaign;
    lks_script first = lks_script_copy(&run->script, 0);
    for (bool goes_on = true; goes_on;) {
        char *journal = journal_path(campaign, result->run);
        run->journal = journal != NULL ? lks_journal_begin(journal, &run->script) : -1;
        lks_finding finding;
        run_prefix prefix;
        play_part(run, &finding, &prefix);
        count_part(run, &finding, &prefix, result);
        /* One that has found something is counted, though it was cut short. */
        result->is_unfinished = finding.state == LKS_SESSION_INTERRUPTED && run->part == 0;
        goes_on = finding.state == LKS_SESSION_FAILED;
        if (goes_on) {
            bool is_new = report_failure(run, result->run, &finding, sink) == LKS_FAILURE_NEW;
            goes_on = !(is_new && campaign->fails_fast) && lks_interruption() == 0 &&
                      begin_next_part(run, result->run, &finding, &first);
            result->known_untaken_steps = goes_on || is_new ? 0 : run->steps_left;
        }
        if (run->journal >= 0)
            close(run->journal);
        discard_journal(journal);
    }
    lks_script_free(&first);
}

static void free_run(seeded_run *run)
{
    lks_script_free(&run->script);
    lks_buffer_free(&run->reached_source);
}

lks_run_result lks_campaign_run_one(const lks_campaign *campaign, uint64_t number,
                                    lks_failure_sink sink)
{
    lks_run_result result = {.run = number, .document_index = number % campaign->document_count};
    lks_buffer problem = LKS_BUFFER;
    seeded_run run;
    if (prepare_run(campaign, number, &run, &problem)) {
        play_parts(&run, sink, &result);
    } else {
        result.is_unusable = true;
        LKS_COPY_TEXT(result.text, problem.bytes);
    }
    free_run(&run);
    lks_buffer_free(&problem);
    return result;
}

lks_run_result lks_campaign_recover(const lks_campaign *campaign, uint64_t number, int status,
                                    lks_failure_sink sink)
{
    lks_run_result result = {.run = number};
    lks_buffer problem = LKS_BUFFER;
    char *journal = journal_path(campaign, number);
    seeded_run run = {
        .campaign = campaign, .script = lks_script_make(), .reached_source = LKS_BUFFER};
    if (journal == NULL || !lks_script_read(journal, &run.script, &problem)) {
        free_run(&run);
        prepare_run(campaign, number, &run, &problem);
    }
    lks_finding finding = {.action_count = run.script.actions.count};
    lks_explain_death(LKS_STOP_NONE, status, &campaign->settings, &finding);
    run.part = LKS_UNKNOWN_PART;
    if (report_failure(&run, number, &finding, sink) != LKS_FAILURE_NEW)
        result.known_untaken_steps = campaign->steps_per_run;
    discard_journal(journal);
    free_run(&run);
    lks_buffer_free(&problem);
    return result;
}

bool lks_campaign_script_to(const lks_campaign *campaign, uint64_t number, const lks_marks *goal,
                            lks_script *script)
{
    lks_buffer problem = LKS_BUFFER;
    lks_finding finding = {.state = LKS_SESSION_MISTAKE};
    seeded_run run;
    if (prepare_run(campaign, number, &run, &problem)) {
        run_prefix prefix;
        run.goal = goal;
        play_part(&run, &finding, &prefix);
    }
    lks_script_free(script);
    *script = run.script;
    lks_buffer_free(&run.reached_source);

    lks_buffer_free(&problem);
    if (finding.state == LKS_SESSION_FAILED && lks_marks_cover(&finding.tally.marks, goal))
        finding = lks_try_once(campaign->target, script);
    return finding.state == LKS_SESSION_RUNNING && lks_marks_cover(&finding.tally.marks, goal);
}
