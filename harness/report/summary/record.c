#include "report/summary/record.h"

#include <dirent.h>
#include <fnmatch.h>
#include <inttypes.h>

#include "report/bundle/bundle.h"
#include "report/summary/counters.h"

char *lks_record_name(const lks_campaign *campaign)
{
    if (campaign->shard_count == 1)
        return lks_xformat("campaign.json");
    return lks_xformat("shard-%" PRIu64 "-of-%" PRIu64 ".json", campaign->shard + 1,
                       campaign->shard_count);
}

static int is_record(const struct dirent *entry)
{
    return strcmp(entry->d_name, "campaign.json") == 0 ||
           fnmatch("shard-[1-9]*-of-[1-9]*.json", entry->d_name, 0) == 0;
}

void lks_find_records(const char *folder, lks_strings *paths)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_record, alphasort);
    const char *slash = folder[0] != '\0' && strchr(folder, '\0')[-1] == '/' ? "" : "/";
    for (int i = 0; i < count; i++) {
        LKS_ADD(paths, lks_xformat("%s%s%s", folder, slash, entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
}

static void add_cut_runs(cJSON *list, const lks_campaign_summary *summary)
{
    for (size_t i = 0; i < summary->cut_runs.count; i++) {
        cJSON *object = cJSON_CreateObject();
        lks_json_add_count(object, "run", summary->cut_runs.items[i].run);
        lks_json_add_count(object, "parts", summary->cut_runs.items[i].counted_parts);
        cJSON_AddItemToArray(list, object);
    }
}

static void add_ranges(cJSON *list, const lks_ranges *ranges)
{
    for (size_t i = 0; i < ranges->count; i++) {
        cJSON *object = cJSON_CreateObject();
        lks_json_add_count(object, "first", ranges->items[i].first);
        lks_json_add_count(object, "end", ranges->items[i].end);
        cJSON_AddItemToArray(list, object);
    }
}

static void add_malformed(cJSON *object, const lks_malformed_documents *malformed)
{
    add_ranges(cJSON_AddArrayToObject(object, "indices"), &malformed->indices);
    cJSON *named = cJSON_AddArrayToObject(object, "named");
    for (size_t i = 0; i < malformed->named.count; i++) {
        cJSON *document = cJSON_CreateObject();
        lks_json_add_count(document, "index", malformed->named.items[i].index);
        cJSON_AddStringToObject(document, "name", malformed->named.items[i].name);
        cJSON_AddItemToArray(named, document);
    }
}

static void add_marks(cJSON *record, const lks_target *target, const lks_campaign_summary *summary)
{
    cJSON *reached = cJSON_AddObjectToObject(record, "marks");
    for (size_t i = 0; i < lks_mark_limit(target); i++) {
        if (!lks_marks_have(&summary->tally.marks, i))
            continue;
        cJSON *mark = cJSON_AddObjectToObject(reached, lks_name_mark(target, i).text);
        if (lks_marks_have(&summary->passing_marks, i))
            lks_json_add_count(mark, "first_run", summary->first_runs[i]);
        if (lks_marks_have(&summary->inherited_marks, i))
            cJSON_AddTrueToObject(mark, "inherited");
    }
}

static cJSON *add_failure(cJSON *list, const lks_campaign_failure *failure)
{
    cJSON *object = cJSON_CreateObject();
    lks_json_add_count(object, "run", failure->run);
    cJSON_AddStringToObject(object, "invariant", failure->invariant);
    cJSON_AddStringToObject(object, "signature", failure->signature);
    cJSON_AddStringToObject(object, "key", failure->key);
    lks_json_add_count(object, "part", failure->part);
    if (failure->status == LKS_FAILURE_OLD)
        cJSON_AddTrueToObject(object, "old");
    lks_add_flaky_rate(object, failure->repetition);
    cJSON_AddStringToObject(object, "document", failure->document);
    lks_json_add_count(object, "step", failure->step);
    lks_json_add_count(object, "actions", failure->shrunk_action_count);
    lks_json_add_count(object, "document_bytes", failure->shrunk_byte_count);
    cJSON_AddStringToObject(object, "bundle", failure->bundle);
    cJSON_AddItemToArray(list, object);
    return object;
}

static void add_groups(cJSON *list, const lks_failure_groups *groups)
{
    for (size_t i = 0; i < groups->count; i++) {
        cJSON *object = add_failure(list, &groups->items[i].smallest);
        lks_json_add_count(object, "count", groups->items[i].count);
        cJSON_AddStringToObject(object, "story", groups->items[i].description);
        lks_json_add_strings(object, "signatures", &groups->items[i].signatures);
    }
}

void lks_record_print(const cJSON *plan, const lks_campaign_report *report, lks_buffer *text)
{
    const lks_campaign_summary *summary = report->summary;
    cJSON *record = cJSON_CreateObject();
    cJSON_AddNumberToObject(record, "lockstep", LKS_RECORD_VERSION);
    cJSON_AddItemToObject(record, "plan", cJSON_Duplicate(plan, true));
    lks_json_add_uint64(record, "build", lks_build_hash());
    lks_json_add_count(record, "shard", report->shards->index + 1);
    lks_json_add_count(record, "jobs", report->shards->jobs);
    cJSON_AddBoolToObject(record, "finished", report->shards->is_finished);
    cJSON_AddBoolToObject(record, "interrupted", summary->was_interrupted);
    add_ranges(cJSON_AddArrayToObject(record, "turns"), &summary->done_runs);
    add_cut_runs(cJSON_AddArrayToObject(record, "cut_runs"), summary);
    lks_json_add_count(record, "runs", summary->runs);
    lks_json_add_count(record, "microseconds", (uint64_t)(summary->seconds * 1e6));
    lks_json_add_uint64(record, "digest", summary->digest);
    lks_counters_to_json(record, &summary->tally);
    lks_coverage_to_json(record, summary);
    add_malformed(cJSON_AddObjectToObject(record, "malformed"), &summary->malformed);
    add_marks(record, report->target, summary);
    lks_json_add_count(record, "declined", summary->declined_count);
    lks_json_add_count(record, "unusable", summary->unusable_count);
    cJSON_AddStringToObject(record, "unusable_cause", summary->unusable_cause);
    lks_json_add_count(record, "kept", summary->kept_count);
    add_groups(cJSON_AddArrayToObject(record, "groups"), &summary->groups);
    add_groups(cJSON_AddArrayToObject(record, "known"), &summary->known_groups);
    cJSON *failures = cJSON_AddArrayToObject(record, "failures");
    for (size_t i = 0; i < summary->failures.count; i++)
        add_failure(failures, &summary->failures.items[i]);
    lks_json_finish(record, false, text);
}
