#include "report/summary.h"

#include <inttypes.h>
#include <math.h>

#include "support/json.h"

static void tell_scopes(const lks_tally *tally, lks_buffer *text)
{
    uint64_t edits = tally->steps - tally->scopes[LKS_SCOPE_NONE];
    lks_buffer_printf(text, "%" PRIu64 " edits", edits);
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; edits > 0 && scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_buffer_printf(text, "%s %s %.1f%%", scope == LKS_SCOPE_ATTRIBUTE_VALUE ? ":" : ",",
                          lks_scope_name((lks_scope)scope),
                          100.0 * (double)tally->scopes[scope] / (double)edits);
    lks_buffer_append_byte(text, '\n');
}

static void tell_skips(const lks_tally *tally, lks_buffer *text)
{
    lks_buffer_printf(text, "%" PRIu64 " refusals; checks skipped:", tally->refusals);
    const char *separator = " ";
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (tally->skipped[i] == 0)
            continue;
        lks_buffer_printf(text, "%s%s %" PRIu64, separator, lks_invariant_name((lks_invariant)i),
                          tally->skipped[i]);
        separator = ", ";
    }
    lks_buffer_append_string(text, separator[0] == ' ' ? " none\n" : "\n");
}

void lks_summary_as_text(const lks_campaign *campaign, const lks_campaign_summary *summary,
                         lks_buffer *text)
{
    lks_buffer_printf(text,
                      "%" PRIu64 " runs, %" PRIu64 " checked steps in %.1f s (seed %" PRIu64
                      ", digest %016" PRIx64 ")\n",
                      summary->runs, summary->tally.steps, summary->seconds, campaign->seed,
                      summary->digest);
    tell_scopes(&summary->tally, text);
    tell_skips(&summary->tally, text);
    if (summary->unusable_count > 0)
        lks_buffer_printf(text, "%zu runs could not be made or reported\n",
                          summary->unusable_count);
    size_t failures = summary->failures.count;
    if (failures > 0)
        lks_buffer_printf(text, "%zu %s\n", failures, failures == 1 ? "failure" : "failures");
    else if (summary->tally.steps > 0)
        lks_buffer_append_string(text, "All invariants held.\n");
}

static void add_failures(cJSON *object, const lks_campaign *campaign,
                         const lks_campaign_summary *summary)
{
    cJSON *failures = cJSON_AddArrayToObject(object, "failures");
    for (size_t i = 0; i < summary->failures.count; i++) {
        const lks_run_result *result = &summary->failures.items[i];
        cJSON *failure = cJSON_CreateObject();
        cJSON_AddStringToObject(failure, "invariant", result->invariant);
        lks_json_add_uint64(failure, "seed", campaign->seed);
        lks_json_add_count(failure, "run", result->run);
        cJSON_AddStringToObject(failure, "document",
                                lks_campaign_document_of(campaign, result->run)->name);
        lks_json_add_count(failure, "step", result->failing_step);
        cJSON_AddStringToObject(failure, "bundle", result->bundle);
        lks_json_add_count(failure, "actions", result->shrunk_action_count);
        cJSON_AddItemToArray(failures, failure);
    }
}

void lks_summary_as_json(const lks_campaign *campaign, const lks_campaign_summary *summary,
                         lks_buffer *text)
{
    const lks_tally *tally = &summary->tally;
    char *digest = lks_sure_format("%016" PRIx64, summary->digest);
    cJSON *object = cJSON_CreateObject();
    lks_json_add_uint64(object, "seed", campaign->seed);
    lks_json_add_count(object, "runs", summary->runs);
    lks_json_add_count(object, "steps", tally->steps);
    cJSON_AddNumberToObject(object, "seconds", ceil(summary->seconds * 1000) / 1000);
    cJSON_AddStringToObject(object, "digest", digest);
    free(digest);

    cJSON *scopes = cJSON_AddObjectToObject(object, "scopes");
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_json_add_count(scopes, lks_scope_name((lks_scope)scope), tally->scopes[scope]);
    cJSON *checked = cJSON_AddObjectToObject(object, "checked");
    cJSON *skipped = cJSON_AddObjectToObject(object, "skipped");
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        lks_json_add_count(checked, lks_invariant_name((lks_invariant)i), tally->checked[i]);
        lks_json_add_count(skipped, lks_invariant_name((lks_invariant)i), tally->skipped[i]);
    }
    lks_json_add_count(object, "refusals", tally->refusals);
    lks_json_add_count(object, "unusable", summary->unusable_count);
    add_failures(object, campaign, summary);
    lks_json_finish(object, false, text);
}
