/* A new failure group is saved at once, since it is what a kill must not lose. Other progress waits
 * for a multiple of the time that the last save took, which bounds the share spent on saving. */
#include "cli/stress/checkpoints.h"

#include <inttypes.h>
#include <malloc.h>
#include <stdio.h>
#include <unistd.h>

#include "report/bundle/bundle_folder.h"
#include "support/interruption.h"

enum {
    SECONDS_BETWEEN_SAVES = 2,
    /* Saving waits this many times as long as it took, so a slow disk does not slow the runs. */
    REST_FACTOR = 50,
    SECONDS_BEFORE_FIRST_SAVE = 60
};

lks_campaign_report lks_checkpoints_report(lks_checkpoints *saver)
{
    lks_shard_measure(&saver->shard, &saver->summary);
    return (lks_campaign_report){.target = saver->campaign->target,
                                 .seed = saver->campaign->seed,
                                 .folder = lks_output_folder(saver->arguments),
                                 .summary = &saver->summary,
                                 .shard_count = saver->campaign->shard_count,
                                 .shards = &saver->shard,
                                 .covered_count = 1};
}

static bool write_folder(const lks_checkpoints *saver, const lks_campaign_report *report,
                         lks_buffer *problem)
{
    lks_buffer text = LKS_BUFFER;
    lks_record_print(saver->plan, report, &text);
    bool is_ok = lks_write_own_file(report, saver->record_name, LKS_RECORD_OPENING, &text, problem);
    lks_buffer_free(&text);
    return is_ok && lks_write_reports(report, problem);
}

static void remove_bundles(const char *out, lks_strings *names)
{
    lks_folder folder = {.path = out};
    for (size_t i = 0; i < names->count; i++) {
        if (!lks_bundle_remove(lks_path_in(&folder, names->items[i])))
            lks_report_error("%s: there is no room for this bundle in the campaign, but it has "
                             "been changed, so it is kept",
                             folder.last_path);
    }
    free(folder.last_path);
    lks_strings_free(names);
}

/* A campaign that cannot save goes on, since it can still report what it finds. */
static void save(lks_checkpoints *saver)
{
    const lks_campaign_summary *summary = &saver->summary;
    double start = lks_now_in_seconds();
    lks_strings dropped = {0};
    lks_campaign_trim(&saver->summary, saver->most_bytes, &dropped);
    lks_campaign_report report = lks_checkpoints_report(saver);

    lks_buffer problem = LKS_BUFFER;
    bool is_wanted = saver->is_lane || summary->groups.count > 0 ||
                     summary->seconds >= SECONDS_BEFORE_FIRST_SAVE;
    bool has_folder = is_wanted && write_folder(saver, &report, &problem);
    saver->is_saved = lks_write_junit_report(saver->arguments, &report, &problem) &&
                      (has_folder || !saver->needs_folder);
    if (problem.size > 0 && !lks_buffer_equals(&problem, &saver->save_problem))
        lks_report_error("%s; the campaign's files are not up to date", problem.bytes);
    lks_buffer_free(&saver->save_problem);
    saver->save_problem = problem;
    /* Only now, so that no record names a bundle that has gone. */
    remove_bundles(report.folder, &dropped);
    /* Each report lands in other pages of the heap, which would otherwise stay resident. */
    malloc_trim(0);

    saver->saved_runs = summary->runs;
    saver->saved_bundle_count = lks_campaign_bundle_count(summary);
    saver->saved_group_count = summary->groups.count;
    saver->latest_time = lks_now_in_seconds();
    saver->latest_cost = saver->latest_time - start;
}

void lks_checkpoints_save_if_due(lks_checkpoints *saver)
{
    enum {
        MOST_UNSAVED_BUNDLES = 16
    };
    const lks_campaign_summary *summary = &saver->summary;
    uint64_t unsaved = lks_campaign_bundle_count(summary) - saver->saved_bundle_count;
    double rest = lks_now_in_seconds() - saver->latest_time;
    bool has_news =
        unsaved > 0 || (summary->runs > saver->saved_runs && rest >= SECONDS_BETWEEN_SAVES);
    if (summary->groups.count > saver->saved_group_count || unsaved >= MOST_UNSAVED_BUNDLES ||
        (has_news && rest >= REST_FACTOR * saver->latest_cost))
        save(saver);
}

static bool adopt_record(lks_checkpoints *saver, lks_record *record, lks_buffer *problem)
{
    lks_buffer_printf(problem, "%s: cannot resume another campaign: ", record->path);
    if (lks_plans_differ(record->plan, saver->plan, problem))
        return false;
    if (record->shard.index != saver->shard.index) {
        lks_buffer_printf(problem, "it is of shard %" PRIu64, record->shard.index + 1);
        return false;
    }
    if (record->build != lks_build_hash()) {
        lks_buffer_append_string(problem, "it was run by another build of this program");
        return false;
    }
    saver->summary = record->summary;
    saver->summary.was_interrupted = false;
    record->summary = (lks_campaign_summary){0};
    lks_campaign_discard_journals(saver->campaign, &saver->summary);
    fprintf(stderr, "Resuming after %" PRIu64 " run%s and %.1f s.\n", saver->summary.runs,
            lks_plural(saver->summary.runs), saver->summary.seconds);
    return true;
}

/* Without a record it starts afresh, so that one command serves for the first try and the next. */
static bool resume(lks_checkpoints *saver)
{
    char *path = lks_xformat("%s/%s", lks_output_folder(saver->arguments), saver->record_name);
    lks_buffer problem = LKS_BUFFER;
    bool is_ok = true;
    if (access(path, F_OK) == 0) {
        lks_record *record = lks_open_record(path, &problem);
        is_ok = record != NULL && adopt_record(saver, record, &problem);
        lks_record_free(record);
    }
    if (!is_ok)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    free(path);
    return is_ok;
}

bool lks_checkpoints_begin(lks_checkpoints *saver, const lks_arguments *arguments,
                           const lks_campaign *campaign)
{
    bool resumes = lks_option_text(arguments, "--resume") != NULL;
    bool is_lane = resumes || lks_given_output_folder(arguments) != NULL ||
                   lks_option_text(arguments, "--shard") != NULL;
    *saver = (lks_checkpoints){.arguments = arguments,
                               .campaign = campaign,
                               .plan = lks_plan_of(campaign, &arguments->known),
                               .record_name = lks_record_name(campaign),
                               .shard = {.index = campaign->shard, .jobs = campaign->jobs},
                               .needs_folder = resumes,
                               .is_lane = is_lane,
                               .save_problem = LKS_BUFFER};
    if (!lks_option_disk(arguments, &saver->most_bytes) ||
        !lks_lock_folder(&saver->lock, lks_output_folder(arguments), saver->plan,
                         campaign->shard) ||
        (resumes && !resume(saver)))
        return false;
    /* At once, or a kill would leave an earlier campaign's reports to speak for this one. */
    save(saver);
    return true;
}

bool lks_checkpoints_end(lks_checkpoints *saver)
{
    saver->shard.is_finished = !saver->summary.was_interrupted;
    save(saver);
    return saver->is_saved;
}

void lks_checkpoints_free(lks_checkpoints *saver)
{
    lks_unlock_folder(&saver->lock);
    lks_campaign_summary_free(&saver->summary);
    cJSON_Delete(saver->plan);
    free(saver->record_name);
    lks_buffer_free(&saver->save_problem);
}
