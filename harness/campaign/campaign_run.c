/* One run of a campaign. Its document and its random numbers follow from its number. It is played
 * in isolation, and announces each action before performing it, so that the script of a failure can
 * be rebuilt even if the editor took the process down. */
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
    lks_script script;     /* Without the actions that the run adds. */
    const lks_marks *goal; /* Actions after it is reached are not sent. May be NULL. */
    int journal;
    spool *first_actions;
    lks_channel *channel; /* Gets the run_prefix, and then the rest of the new actions. */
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
        if (run->document->is_script)
            prefix.marks = session->checker->tally.marks;
        if (session->announcer != NULL)
            lks_channel_send(run->channel, &prefix, sizeof prefix);
        session->most_steps = session->checker->tally.steps + run->campaign->steps_per_run;
        lks_donor_pool pool = {run->campaign, run->document};
        lks_donors donors = lks_donors_of(&pool);
        lks_stress_with_donors(session, &script, &random, &donors);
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

/* Adds the run's actions to its script. If it ends before its own steps, they are all prefix. */
static void make_run(seeded_run *run, lks_finding *finding, run_prefix *prefix)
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
        lks_receive_actions(rest, &run->script);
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

static void report_failure(const lks_campaign *campaign, const lks_script *script,
                           const lks_finding *finding, lks_run_result *result)
{
    LKS_COPY_TEXT(result->invariant, finding->invariant);
    LKS_COPY_TEXT(result->text, finding->message);
    lks_finding_signature(finding, result->signature);
    result->failing_step = finding->step;
    lks_script failing =
        lks_script_copy(script, lks_min(finding->action_count, script->actions.count));
    if (campaign->on_failure != NULL)
        campaign->on_failure(campaign, &failing, finding, result);
    lks_script_free(&failing);
}

lks_run_result lks_campaign_run_one(const lks_campaign *campaign, uint64_t number)
{
    lks_run_result result = {.run = number};
    lks_buffer problem = LKS_BUFFER;
    lks_finding finding = {.state = LKS_SESSION_MISTAKE};
    char *journal = journal_path(campaign, number);
    seeded_run run;
    run_prefix prefix = {0};
    if (prepare_run(campaign, number, &run, &problem)) {
        run.journal = journal != NULL ? lks_journal_begin(journal, &run.script) : -1;
        make_run(&run, &finding, &prefix);
    }
    result.tally = finding.tally;
    result.inherited_marks = prefix.marks;
    result.document_index = number % campaign->document_count;
    bool is_generated = run.document->path == NULL && run.document->text == NULL;
    result.is_malformed = finding.tally.malformed_loads > 0 && !is_generated;
    uint64_t planned_steps = prefix.steps + campaign->steps_per_run;
    if (finding.state == LKS_SESSION_FAILED && finding.tally.steps < planned_steps)
        result.untaken_steps = planned_steps - finding.tally.steps;
    result.digest = finding.has_opened ? lks_hash_number(finding.digest, number) : 0;
    result.is_unfinished = finding.state == LKS_SESSION_INTERRUPTED;
    result.is_declined = finding.state == LKS_SESSION_MISTAKE && !finding.has_opened &&
                         campaign->target->is_external && run.document->path == NULL;
    result.is_unusable = finding.state == LKS_SESSION_MISTAKE && !result.is_declined;
    LKS_COPY_TEXT(result.text, problem.size > 0 ? problem.bytes : finding.message);
    if (finding.state == LKS_SESSION_FAILED)
        report_failure(campaign, &run.script, &finding, &result);

    if (run.journal >= 0)
        close(run.journal);
    discard_journal(journal);
    lks_script_free(&run.script);
    lks_buffer_free(&problem);
    return result;
}

lks_run_result lks_campaign_recover(const lks_campaign *campaign, uint64_t number, int status)
{
    lks_run_result result = {.run = number, .untaken_steps = campaign->steps_per_run};
    lks_buffer problem = LKS_BUFFER;
    char *journal = journal_path(campaign, number);
    seeded_run run = {.script = lks_script_make()};
    if (journal == NULL || !lks_script_read(journal, &run.script, &problem)) {
        lks_script_free(&run.script);
        prepare_run(campaign, number, &run, &problem);
    }
    lks_finding finding = {.action_count = run.script.actions.count};
    lks_explain_death(LKS_STOP_NONE, status, &campaign->settings, &finding);
    report_failure(campaign, &run.script, &finding, &result);
    discard_journal(journal);
    lks_script_free(&run.script);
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
        make_run(&run, &finding, &prefix);
    }
    lks_script_free(script);
    *script = run.script;

    lks_buffer_free(&problem);
    return finding.state == LKS_SESSION_RUNNING && lks_marks_cover(&finding.tally.marks, goal);
}
