#include <inttypes.h>
#include <math.h>

#include "report/bundle/bundle.h"
#include "report/summary/counters.h"
#include "report/summary/summary.h"

static void add_seconds(cJSON *object, double seconds)
{
    cJSON_AddNumberToObject(object, "seconds", ceil(seconds * 1000) / 1000);
}

static void add_bundle(cJSON *object, const char *folder, const lks_campaign_failure *failure)
{
    char *path = lks_xformat("%s/%s", folder, failure->bundle);
    cJSON_AddStringToObject(object, "bundle", failure->bundle[0] != '\0' ? path : "");
    lks_json_add_count(object, "actions", failure->shrunk_action_count);
    free(path);
}

static void add_failures(cJSON *list, const lks_campaign_report *report)
{
    for (size_t i = 0; i < report->summary->failures.count; i++) {
        const lks_campaign_failure *failure = &report->summary->failures.items[i];
        cJSON *object = cJSON_CreateObject();
        cJSON_AddStringToObject(object, "invariant", failure->invariant);
        cJSON_AddStringToObject(object, "signature", failure->signature);
        cJSON_AddStringToObject(object, "key", failure->key);
        lks_json_add_uint64(object, "seed", report->seed);
        lks_json_add_count(object, "run", failure->run);
        lks_json_add_count(object, "part", failure->part);
        cJSON_AddStringToObject(object, "document", failure->document);
        lks_json_add_count(object, "step", failure->step);
        add_bundle(object, report->folder, failure);
        cJSON_AddItemToArray(list, object);
    }
}

/* `folder` is NULL for those that have no bundles. */
static void add_groups(cJSON *list, const lks_failure_groups *groups, const char *folder)
{
    for (size_t i = 0; i < groups->count; i++) {
        cJSON *object = cJSON_CreateObject();
        const lks_campaign_failure *smallest = &groups->items[i].smallest;
        cJSON_AddStringToObject(object, "signature", smallest->signature);
        cJSON_AddStringToObject(object, "key", smallest->key);
        lks_json_add_strings(object, "signatures", &groups->items[i].signatures);
        lks_json_add_count(object, "count", groups->items[i].count);
        lks_add_flaky_rate(object, smallest->repetition);
        if (folder != NULL)
            add_bundle(object, folder, smallest);
        else
            cJSON_AddBoolToObject(object, "old", smallest->status == LKS_FAILURE_OLD);
        cJSON_AddItemToArray(list, object);
    }
}

static void add_reach(cJSON *object, const lks_target *target, const lks_tally *tally)
{
    cJSON *inapplicable = cJSON_AddArrayToObject(object, "inapplicable");
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (!lks_invariant_applies(target, (lks_invariant)i))
            cJSON_AddItemToArray(inapplicable,
                                 cJSON_CreateString(lks_invariant_name((lks_invariant)i)));
    }
    cJSON *marks = cJSON_AddObjectToObject(object, "marks");
    cJSON *reached = cJSON_AddArrayToObject(marks, "reached");
    cJSON *never = cJSON_AddArrayToObject(marks, "never");
    for (size_t i = 0; i < target->marks.count; i++)
        cJSON_AddItemToArray(lks_marks_have(&tally->marks, i) ? reached : never,
                             cJSON_CreateString(target->marks.names[i]));
}

static void add_shards(cJSON *list, const lks_campaign_report *report)
{
    for (size_t i = 0; i < report->covered_count; i++) {
        const lks_shard *shard = &report->shards[i];
        cJSON *object = cJSON_CreateObject();
        lks_json_add_count(object, "shard", shard->index + 1);
        cJSON_AddBoolToObject(object, "finished", shard->is_finished);
        lks_json_add_count(object, "jobs", shard->jobs);
        lks_json_add_count(object, "runs", shard->runs);
        lks_json_add_count(object, "steps", shard->steps);
        lks_json_add_count(object, "failed", shard->failed_count);
        add_seconds(object, shard->seconds);
        cJSON_AddItemToArray(list, object);
    }
}

static void add_shortfalls(cJSON *list, const lks_campaign_report *report)
{
    lks_strings shortfalls = lks_summary_shortfalls(report);
    for (size_t i = 0; i < shortfalls.count; i++)
        cJSON_AddItemToArray(list, cJSON_CreateString(shortfalls.items[i]));
    lks_strings_free(&shortfalls);
}

static void add_malformed(cJSON *object, const lks_malformed_documents *malformed)
{
    lks_json_add_count(object, "count", lks_ranges_size(&malformed->indices));
    cJSON *names = cJSON_AddArrayToObject(object, "documents");
    for (size_t i = 0; i < malformed->named.count; i++)
        cJSON_AddItemToArray(names, cJSON_CreateString(malformed->named.items[i].name));
}

static void add_coverage(cJSON *object, const lks_campaign_summary *summary)
{
    const lks_tally *tally = &summary->tally;
    lks_coverage_to_json(object, summary);
    if (tally->edits > 0)
        cJSON_AddNumberToObject(object, "valid_edit_share",
                                round(1000 * lks_ratio(tally->valid_edits, (double)tally->edits)) /
                                    1000);
    else
        cJSON_AddNullToObject(object, "valid_edit_share");
    add_malformed(cJSON_AddObjectToObject(object, "malformed"), &summary->malformed);
}

void lks_summary_as_json(const lks_campaign_report *report, lks_buffer *text)
{
    const lks_campaign_summary *summary = report->summary;
    char *digest = lks_xformat("%016" PRIx64, summary->digest);
    cJSON *object = cJSON_CreateObject();
    lks_json_add_uint64(object, "seed", report->seed);
    cJSON_AddStringToObject(object, "target", report->target->name);
    cJSON_AddStringToObject(object, "verdict",
                            lks_campaign_verdict_name(lks_summary_verdict(report)));
    add_shortfalls(cJSON_AddArrayToObject(object, "shortfalls"), report);
    add_coverage(object, summary);
    lks_json_add_count(object, "runs", summary->runs);
    add_seconds(object, summary->seconds);
    cJSON_AddStringToObject(object, "digest", digest);
    free(digest);

    lks_counters_to_json(object, &summary->tally);
    add_reach(object, report->target, &summary->tally);
    lks_json_add_count(object, "declined", summary->declined_count);
    lks_json_add_count(object, "unusable", summary->unusable_count);
    lks_json_add_count(object, "kept", summary->kept_count);
    cJSON_AddBoolToObject(object, "interrupted", summary->was_interrupted);
    lks_json_add_count(object, "shard_count", report->shard_count);
    add_shards(cJSON_AddArrayToObject(object, "shards"), report);
    lks_json_add_count(object, "failed", lks_campaign_failed_count(summary));
    add_failures(cJSON_AddArrayToObject(object, "failures"), report);
    add_groups(cJSON_AddArrayToObject(object, "groups"), &summary->groups, report->folder);
    add_groups(cJSON_AddArrayToObject(object, "known"), &summary->known_groups, NULL);
    lks_json_finish(object, false, text);
}
