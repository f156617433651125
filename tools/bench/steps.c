/* The harness itself: checked steps with the default mix of actions. */
#include "base/hash.h"
#include "bench.h"
#include "campaign/campaign.h"
#include "run/stress.h"
#include "targets/builtin/builtin.h"

enum {
    STEPS_IN_A_RUN = 200,
    /* Runs differ so much in their mix that a few would say little. */
    STEPS_PER_OPERATION = 4,
    CAMPAIGN_STEPS_PER_OPERATION = 20
};

static const lks_script_settings on_full_canvas = {.canvas = {640, 480}};

/* The load counts towards the first step. */
static void time_step(void *context, const lks_session *session)
{
    if (session->checker->input == NULL)
        return;
    lks_timing_stop(context);
    lks_timing_start(context);
}

void lks_measure_checked_step(lks_timing *timing)
{
    timing->wanted *= STEPS_PER_OPERATION;
    timing->seconds *= STEPS_PER_OPERATION;
    for (uint64_t run = 0; lks_timing_wants_more(timing); run++) {
        lks_script script = lks_script_make();
        script.is_text = true;
        script.settings = on_full_canvas;
        lks_buffer_set(&script.document, lks_buffer_scan(&timing->specimen->source));
        lks_session session = {.target = &lks_builtin_target,
                               .script = &script,
                               .most_steps = lks_min(STEPS_IN_A_RUN, timing->wanted),
                               .observer = time_step,
                               .context = timing};
        lks_random random = lks_random_make(lks_hash_number(1, run), run);
        lks_timing_start(timing);
        lks_stress(&session, &script, &random);
        lks_timing_require(session.state == LKS_SESSION_RUNNING, "a run of `stress` with seed 1");
        lks_session_close(&session);
        lks_script_free(&script);
    }
}

/* There is one sample: the campaign's time for each of its steps. */
static void time_campaign(lks_timing *timing, unsigned jobs)
{
    lks_campaign_document document = {.name = "generated", .language = &lks_svg_language};
    lks_campaign campaign = {.target = &lks_builtin_target,
                             .documents = &document,
                             .document_count = 1,
                             .seed = 1,
                             .runs_per_document = lks_max(
                                 timing->wanted * CAMPAIGN_STEPS_PER_OPERATION / STEPS_IN_A_RUN, 2),
                             .steps_per_run = STEPS_IN_A_RUN,
                             .jobs = jobs,
                             .shard_count = 1};
    lks_campaign_summary summary;
    lks_buffer problem = LKS_BUFFER;
    lks_builtin_target.editing->prepare();
    lks_timing_require(lks_campaign_run(&campaign, &summary, &problem) &&
                           summary.failures.count == 0 && summary.unusable_count == 0,
                       "a campaign");
    LKS_ADD(&timing->microseconds, summary.seconds * 1e6 / (double)summary.tally.steps);
    lks_campaign_summary_free(&summary);
    lks_buffer_free(&problem);
}

void lks_measure_one_job(lks_timing *timing)
{
    time_campaign(timing, 1);
}

void lks_measure_two_jobs(lks_timing *timing)
{
    time_campaign(timing, 2);
}
