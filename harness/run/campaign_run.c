/* One run of a campaign. */
#include <stdio.h>

#include "base/hash.h"
#include "generate/phrases.h"
#include "run/campaign.h"
#include "run/stress.h"

const lks_campaign_document *lks_campaign_document_of(const lks_campaign *campaign, uint64_t run)
{
    return &campaign->documents[run % campaign->document_count];
}

static bool load_document(const lks_campaign_document *document, lks_random *random,
                          lks_script *script, lks_buffer *problem)
{
    script->is_text = document->path == NULL;
    script->document_path = lks_sure_string(document->name);
    if (document->path != NULL)
        return lks_read_file(document->path, &script->document, problem);
    if (document->text != NULL)
        lks_buffer_append_string(&script->document, document->text);
    else
        lks_generate_document(random, &script->document);
    return true;
}

static void stress(const lks_campaign *campaign, lks_script *script, lks_random *random,
                   lks_run_result *result, lks_buffer *problem)
{
    lks_session session = {
        .target = campaign->target, .script = script, .most_steps = campaign->steps_per_run};
    lks_stress(&session, script, random);
    if (session.state == LKS_SESSION_MISTAKE)
        lks_session_describe_mistake(&session, script->document_path, problem);
    if (session.checker != NULL) {
        result->tally = session.checker->tally;
        result->digest = lks_hash_number(session.checker->digest, result->run);
    }
    if (session.state == LKS_SESSION_FAILED && session.checker != NULL) {
        snprintf(result->invariant, sizeof result->invariant, "%s",
                 session.checker->failure.invariant);
        snprintf(result->text, sizeof result->text, "%s",
                 lks_buffer_string(&session.checker->failure.message));
        result->failing_step = result->tally.steps;
    }
    script->settings = session.settings;
    lks_session_close(&session);
}

lks_run_result lks_campaign_run_one(const lks_campaign *campaign, uint64_t run)
{
    /* PCG streams of one seed are related, so the seed is scrambled for each run as well. */
    lks_random random = lks_random_make(lks_hash_number(campaign->seed, run), run);
    lks_run_result result = {.run = run};
    lks_buffer problem = LKS_BUFFER;
    lks_script script = lks_script_make();
    script.settings = campaign->settings;
    if (load_document(lks_campaign_document_of(campaign, run), &random, &script, &problem))
        stress(campaign, &script, &random, &result, &problem);

    result.is_unusable = problem.size > 0;
    if (result.is_unusable)
        snprintf(result.text, sizeof result.text, "%s", problem.bytes);
    if (result.invariant[0] != '\0' && campaign->on_failure != NULL)
        campaign->on_failure(campaign, &script, &result);
    lks_script_free(&script);
    lks_buffer_free(&problem);
    return result;
}
