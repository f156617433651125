/* A record has come from another machine, so nothing in it is taken on trust. */
#include <errno.h>
#include <fnmatch.h>

#include "base/json.h"
#include "report/bundle/bundle.h"
#include "report/summary/counters.h"
#include "report/summary/record.h"

/* The first wrong member is remembered, and reading goes on with harmless values. */
typedef struct reader {
    lks_record *record;
    const lks_target *default_target;
    const char *wrong_member;
} reader;

static bool require(reader *in, bool condition, const char *name)
{
    if (!condition && in->wrong_member == NULL)
        in->wrong_member = name;
    return condition;
}

static uint64_t count_in(reader *in, const cJSON *object, const char *name)
{
    uint64_t count;
    require(in, lks_counter_from_json(lks_json_member(object, name), &count), name);
    return count;
}

static char *text_in(reader *in, const cJSON *object, const char *name)
{
    char *text = cJSON_GetStringValue(lks_json_member(object, name));
    return require(in, text != NULL, name) ? text : "";
}

static uint64_t uint64_in(reader *in, const cJSON *object, const char *name)
{
    const char *digits = text_in(in, object, name);
    char *end;
    errno = 0;
    uint64_t number = strtoull(digits, &end, 10);
    require(in, lks_is_digit(digits[0]) && *end == '\0' && errno == 0, name);
    return number;
}

static bool flag_in(reader *in, const cJSON *object, const char *name)
{
    require(in, cJSON_IsBool(lks_json_member(object, name)), name);
    return cJSON_IsTrue(lks_json_member(object, name));
}

static const cJSON *first_item_in(reader *in, const cJSON *object, const char *name)
{
    const cJSON *array = lks_json_member(object, name);
    return require(in, cJSON_IsArray(array), name) ? array->child : NULL;
}

static void read_plan(reader *in, const cJSON *plan)
{
    lks_record *record = in->record;
    require(in, cJSON_IsObject(plan), "plan");
    record->seed = uint64_in(in, plan, "seed");
    record->shard_count = count_in(in, plan, "shards");
    bool is_outside = lks_json_member(plan, "abilities") != NULL;
    record->target = is_outside ? (lks_target){0} : *in->default_target;
    record->target.name = text_in(in, plan, "target");
    record->target.process.is_guarded = flag_in(in, plan, "guarded");
    lks_buffer ignored = LKS_BUFFER;
    const cJSON *item = is_outside ? first_item_in(in, plan, "abilities") : NULL;
    for (; item != NULL; item = item->next)
        require(in,
                cJSON_IsString(item) &&
                    lks_add_capability(&record->target.declared, lks_scan_string(item->valuestring),
                                       0, LKS_NAMED_CAPABILITY_COUNT - 1, &ignored),
                "abilities");
    lks_buffer_free(&ignored);
}

static void read_ranges(reader *in, const cJSON *object, const char *name, lks_ranges *ranges)
{
    uint64_t least = 0;
    for (const cJSON *item = first_item_in(in, object, name); item != NULL; item = item->next) {
        lks_range range = {.first = count_in(in, item, "first")};
        range.end = count_in(in, item, "end");
        require(in, range.first >= least && range.end > range.first, name);
        LKS_ADD(ranges, range);
        least = range.end + 1;
    }
}

/* Earlier releases did not list them. */
static void read_malformed(reader *in, const cJSON *object)
{
    if (object == NULL)
        return;
    lks_malformed_documents *malformed = &in->record->summary.malformed;
    read_ranges(in, object, "indices", &malformed->indices);
    for (const cJSON *item = first_item_in(in, object, "named"); item != NULL; item = item->next) {
        uint64_t index = count_in(in, item, "index");
        lks_malformed_add(malformed, index, text_in(in, item, "name"));
    }
}

static void read_marks(reader *in, const cJSON *marks)
{
    lks_campaign_summary *summary = &in->record->summary;
    int found = 0;
    for (size_t i = 0; i < lks_mark_limit(&in->record->target); i++) {
        const cJSON *mark = lks_json_member(marks, lks_name_mark(&in->record->target, i).text);
        if (mark == NULL)
            continue;
        found++;
        lks_marks_add(&summary->tally.marks, i);
        if (lks_counter_from_json(lks_json_member(mark, "first_run"), &summary->first_runs[i]))
            lks_marks_add(&summary->passing_marks, i);
        if (cJSON_IsTrue(lks_json_member(mark, "inherited")))
            lks_marks_add(&summary->inherited_marks, i);
    }
    require(in, cJSON_IsObject(marks) && found == cJSON_GetArraySize(marks), "marks");
}

/* A bundle may be copied or removed, so it must be one that `stress` could have named. */
static bool is_bundle_name(const char *name)
{
    return name[0] == '\0' ||
           (name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_")] == '\0' &&
            fnmatch("*-seed[0-9]*-run[0-9]*", name, 0) == 0);
}

static lks_campaign_failure read_failure(reader *in, const cJSON *item)
{
    lks_campaign_failure failure = {.run = count_in(in, item, "run")};
    lks_copy_visible(failure.invariant, sizeof failure.invariant, text_in(in, item, "invariant"));
    lks_copy_visible(failure.signature, sizeof failure.signature, text_in(in, item, "signature"));
    /* Version 1 at first grouped by signature, and ended a run at its failure. */
    const char *key = lks_json_string(item, "key");
    lks_copy_visible(failure.key, sizeof failure.key, key != NULL ? key : failure.signature);
    failure.part = key != NULL ? count_in(in, item, "part") : 0;
    failure.repetition = lks_read_flaky_rate(item);
    failure.document = text_in(in, item, "document");
    failure.step = count_in(in, item, "step");
    failure.shrunk_action_count = count_in(in, item, "actions");
    failure.shrunk_byte_count = count_in(in, item, "document_bytes");
    LKS_COPY_TEXT(failure.bundle, text_in(in, item, "bundle"));
    require(in, is_bundle_name(failure.bundle), "bundle");
    return failure;
}

static void read_signatures(const cJSON *list, lks_strings *signatures)
{
    for (const cJSON *item = cJSON_IsArray(list) ? list->child : NULL; item != NULL;
         item = item->next) {
        char signature[LKS_SIGNATURE_BYTES];
        lks_copy_visible(signature, sizeof signature,
                         cJSON_IsString(item) ? item->valuestring : "");
        LKS_ADD(signatures, lks_xstrdup(signature));
    }
}

static void read_groups(reader *in, const cJSON *item, lks_failure_status status,
                        lks_failure_groups *groups)
{
    for (; item != NULL; item = item->next) {
        lks_failure_group group = {.smallest = read_failure(in, item)};
        group.count = count_in(in, item, "count");
        group.description = text_in(in, item, "story");
        group.smallest.status =
            cJSON_IsTrue(lks_json_member(item, "old")) ? LKS_FAILURE_OLD : status;
        read_signatures(lks_json_member(item, "signatures"), &group.signatures);
        lks_add_to_groups(groups, &group);
        lks_strings_free(&group.signatures);
    }
}

static void read_failures(reader *in, const cJSON *json)
{
    lks_campaign_summary *summary = &in->record->summary;
    read_groups(in, first_item_in(in, json, "groups"), LKS_FAILURE_NEW, &summary->groups);
    read_groups(in, first_item_in(in, json, "known"), LKS_FAILURE_KNOWN, &summary->known_groups);
    for (const cJSON *item = first_item_in(in, json, "failures"); item != NULL; item = item->next) {
        lks_campaign_failure failure = read_failure(in, item);
        require(in, lks_find_group(&summary->groups, failure.key) != NULL,
                lks_json_member(item, "key") != NULL ? "key" : "signature");
        require(in,
                in->record->shard_count > 0 &&
                    failure.run % in->record->shard_count == in->record->shard.index,
                "run");
        lks_campaign_list_failure(summary, failure);
    }
}

/* The first release had none. */
static void read_cut_runs(reader *in, const cJSON *json)
{
    if (lks_json_member(json, "cut_runs") == NULL)
        return;
    for (const cJSON *item = first_item_in(in, json, "cut_runs"); item != NULL; item = item->next) {
        lks_cut_run cut = {count_in(in, item, "run"), count_in(in, item, "parts")};
        LKS_ADD(&in->record->summary.cut_runs, cut);
    }
}

static void read_members(reader *in, const cJSON *json)
{
    lks_record *record = in->record;
    lks_campaign_summary *summary = &record->summary;
    read_plan(in, record->plan);
    record->build = uint64_in(in, json, "build");
    record->shard.index = count_in(in, json, "shard") - 1;
    require(in, record->shard.index < record->shard_count, "shard");
    record->shard.jobs = count_in(in, json, "jobs");
    record->shard.is_finished = flag_in(in, json, "finished");
    summary->was_interrupted = flag_in(in, json, "interrupted");
    read_ranges(in, json, "turns", &summary->done_runs);
    read_cut_runs(in, json);
    summary->runs = count_in(in, json, "runs");
    summary->seconds = (double)count_in(in, json, "microseconds") / 1e6;
    summary->digest = uint64_in(in, json, "digest");
    const char *wrong_counter = lks_counters_from_json(json, &summary->tally);
    require(in, wrong_counter == NULL, wrong_counter);
    wrong_counter = lks_coverage_from_json(json, summary);
    require(in, wrong_counter == NULL, wrong_counter);
    read_malformed(in, lks_json_member(json, "malformed"));
    read_marks(in, lks_json_member(json, "marks"));
    summary->declined_count = count_in(in, json, "declined");
    summary->unusable_count = count_in(in, json, "unusable");
    lks_copy_visible(summary->unusable_cause, sizeof summary->unusable_cause,
                     text_in(in, json, "unusable_cause"));
    summary->kept_count = count_in(in, json, "kept");
    read_failures(in, json);
    lks_shard_measure(&record->shard, summary);
}

static bool read_record(lks_record *record, const lks_target *default_target, cJSON *json,
                        lks_buffer *problem)
{
    reader in = {.record = record, .default_target = default_target};
    uint64_t version = count_in(&in, json, "lockstep");
    if (version > LKS_RECORD_VERSION) {
        lks_buffer_printf(problem,
                          "%s: format version %g is newer than this release, which reads %d",
                          record->path, (double)version, LKS_RECORD_VERSION);
        return false;
    }
    record->plan = cJSON_Duplicate(lks_json_member(json, "plan"), true);
    read_members(&in, json);
    if (in.wrong_member != NULL)
        lks_buffer_printf(
            problem,
            "%s: \"%s\" is missing or wrong; the record is damaged, or from a later release",
            record->path, in.wrong_member);
    return in.wrong_member == NULL;
}

lks_record *lks_record_read(const char *path, const lks_target *default_target, lks_buffer *problem)
{
    lks_record *record = lks_xcalloc(1, sizeof *record);
    record->path = lks_xstrdup(path);
    lks_buffer bytes = LKS_BUFFER;
    cJSON *json = NULL;
    lks_error error;
    bool is_ok = lks_read_file(path, &bytes, problem);
    if (is_ok &&
        lks_json_parse(&lks_xallocator, lks_buffer_scan(&bytes), &json, &error) != LKS_OK) {
        lks_describe_error(problem, path, &error);
        is_ok = false;
    }
    is_ok = is_ok && read_record(record, default_target, json, problem);
    cJSON_Delete(json);
    lks_buffer_free(&bytes);
    if (is_ok)
        return record;
    lks_record_free(record);
    return NULL;
}

void lks_record_free(lks_record *record)
{
    if (record == NULL)
        return;
    lks_campaign_summary_free(&record->summary);
    cJSON_Delete(record->plan);
    free(record->path);
    free(record);
}
