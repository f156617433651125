/* A run is played in isolation, and announces each action before performing it, so that the script
 * of a failure can be rebuilt even if the editor took the process down. */
#include "campaign/seeded_run.h"

#include "base/hash.h"
#include "campaign/donors.h"
#include "generate/language_moves.h"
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
static void vary_history(lks_seeded_run *run)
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

bool lks_seeded_run_prepare(const lks_campaign *campaign, uint64_t number, lks_seeded_run *run,
                            lks_buffer *problem)
{
    const lks_campaign_document *document = lks_campaign_document_of(campaign, number);
    /* PCG streams of one seed are related, so the seed is scrambled for each run as well. */
    *run =
        (lks_seeded_run){.campaign = campaign,
                         .document = document,
                         .random = lks_random_make(lks_hash_number(campaign->seed, number), number),
                         .script = lks_script_make(),
                         .steps_left = campaign->steps_per_run,
                         .reached_source = LKS_BUFFER,
                         .journal = -1};
    bool is_ok = load_document(document, &run->random, &run->script, problem);
    lks_settings_overlay(&run->script.settings, &campaign->settings);
    vary_history(run);
    run->first_random = run->random;
    return is_ok;
}

static void announce(void *context, const lks_session *session, const lks_action *action)
{
    const lks_seeded_run *run = context;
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
static void send_reached_source(const lks_seeded_run *run, const lks_checker *checker)
{
    bool is_valid =
        !checker->failure.is_fatal && checker->after.is_valid && checker->state.dirty_count == 0;
    lks_scan source = lks_buffer_scan(is_valid ? &checker->after.source : &checker->before.good);
    if (!lks_is_script_text(source))
        return;
    lks_channel_send(run->channel, "", 1);
    lks_channel_send(run->channel, source.at, lks_scan_length(source));
}

static void play_once(lks_seeded_run *run, lks_session *session, lks_finding *finding)
{
    lks_script script = lks_script_copy(&run->script, run->script.actions.count);
    lks_random random = run->random;
    session->target = run->campaign->target;
    session->script = &script;
    bool goes_on = lks_session_open(session);
    for (size_t i = 0; goes_on && i < script.actions.count; i++)
        goes_on = lks_session_act(session, &script.actions.items[i]);
    if (goes_on) {
        lks_run_prefix prefix = {.steps = session->checker->tally.steps};
        if (run->document->is_script && run->part == 0)
            prefix.marks = session->checker->tally.marks;
        if (session->announcer != NULL)
            lks_channel_send(run->channel, &prefix, sizeof prefix);
        session->most_steps = session->checker->tally.steps + run->steps_left;
        lks_donor_pool pool = {run->campaign, run->document};
        lks_donors donors = lks_donors_of(&pool);
        lks_stress_with_donors(session, &script, &random, run->part > 0 ? &run->first_random : NULL,
                               &donors);
        if (session->state == LKS_SESSION_FAILED && session->announcer != NULL)
            send_reached_source(run, session->checker);
    }
    lks_session_conclude(session, run->document->name, finding);
    lks_session_close(session);
    lks_script_free(&script);
}

static void stress_job(void *context, lks_channel *channel, lks_finding *finding)
{
    lks_seeded_run *run = context;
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

void lks_seeded_run_play(lks_seeded_run *run, lks_finding *finding, lks_run_prefix *prefix)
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
    *prefix = (lks_run_prefix){.steps = finding->tally.steps};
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

void lks_seeded_run_free(lks_seeded_run *run)
{
    lks_script_free(&run->script);
    lks_buffer_free(&run->reached_source);
}
