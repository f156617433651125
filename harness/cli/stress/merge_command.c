/* `merge`: read each shard's record, check that their plans are equal, and add up their summaries
 * as a campaign adds up its runs. */
#include <inttypes.h>
#include <stdio.h>

#include "cli/stress/folder_lock.h"
#include "cli/stress/reports.h"
#include "report/bundle/bundle_folder.h"

/* Those of one campaign, by shard. */
typedef LKS_VECTOR(lks_record *) records;

static int compare_shards(const void *a, const void *b)
{
    const lks_record *left = *(lks_record *const *)a;
    const lks_record *right = *(lks_record *const *)b;
    if (left->shard.index == right->shard.index)
        return strcmp(left->path, right->path);
    return left->shard.index > right->shard.index ? 1 : -1;
}

/* A folder without a record is what a shard leaves that never started, so the rest are merged. */
static bool read_records(const lks_arguments *arguments, records *all)
{
    lks_strings paths = {0};
    for (size_t i = 0; i < arguments->operand_count; i++) {
        const char *folder = arguments->operands[i];
        size_t count = paths.count;
        lks_find_records(folder, &paths);
        /* A pattern for the shards' folders may match the output of an earlier merge. */
        if (paths.count == count && strcmp(folder, lks_output_folder(arguments)) != 0)
            lks_report_error("%s: %s", folder,
                             lks_is_folder(folder) ? "no `stress` has left its record here"
                                                   : "not a folder");
    }
    for (size_t i = 0; i < paths.count; i++) {
        lks_buffer problem = LKS_BUFFER;
        lks_record *record = lks_open_record(paths.items[i], &problem);
        if (record != NULL)
            LKS_ADD(all, record);
        else
            lks_report_error("%s", problem.bytes);
        lks_buffer_free(&problem);
    }
    bool are_all_read = all->count == paths.count;
    lks_strings_free(&paths);
    if (all->count > 1)
        qsort(all->items, all->count, sizeof(lks_record *), compare_shards);
    return are_all_read;
}

static bool belong_together(const records *all)
{
    bool is_ok = true;
    for (size_t i = 1; i < all->count; i++) {
        const lks_record *record = all->items[i];
        const lks_record *previous = all->items[i - 1];
        lks_buffer difference = LKS_BUFFER;
        if (lks_plans_differ(record->plan, all->items[0]->plan, &difference))
            is_ok = !lks_report_error("%s is of another campaign than %s: %s", record->path,
                                      all->items[0]->path, difference.bytes);
        else if (record->shard.index == previous->shard.index)
            is_ok = !lks_report_error("shard %" PRIu64 " of %" PRIu64 " is given twice: %s and %s",
                                      record->shard.index + 1, record->shard_count, previous->path,
                                      record->path);
        lks_buffer_free(&difference);
    }
    return is_ok;
}

static void rename_bundle(lks_campaign_summary *summary, lks_campaign_failure *failure,
                          const char *name)
{
    lks_campaign_failure *smallest = &lks_find_group(&summary->groups, failure->key)->smallest;
    if (lks_is_same_failure(failure, smallest))
        LKS_COPY_TEXT(smallest->bundle, name);
    LKS_COPY_TEXT(failure->bundle, name);
}

static void copy_bundle(const lks_record *record, lks_campaign_summary *summary,
                        lks_campaign_failure *failure, const char *out)
{
    char *from = lks_path_beside(record->path, failure->bundle);
    char *to = lks_xformat("%s/%s", out, failure->bundle);
    lks_buffer problem = LKS_BUFFER;
    char *copy = lks_bundle_copy(from, to, &problem);
    if (copy != NULL) {
        rename_bundle(summary, failure, lks_path_name(copy));
    } else {
        lks_report_error("%s", problem.bytes);
        lks_campaign_forget_bundle(summary, failure);
        summary->unusable_count++;
    }
    lks_buffer_free(&problem);
    free(copy);
    free(to);
    free(from);
}

/* The shards keep all of theirs, including those that the merge has no room for. */
static void gather_bundles(const records *all, lks_campaign_summary *summary, uint64_t most_bytes,
                           const char *out)
{
    lks_strings dropped = {0};
    lks_campaign_trim(summary, most_bytes, &dropped);
    lks_strings_free(&dropped);
    for (size_t i = 0; i < all->count; i++) {
        const lks_record *record = all->items[i];
        for (size_t k = 0; k < summary->failures.count; k++) {
            lks_campaign_failure *failure = &summary->failures.items[k];
            if (failure->bundle[0] != '\0' &&
                failure->run % record->shard_count == record->shard.index)
                copy_bundle(record, summary, failure, out);
        }
    }
}

static int join(const lks_arguments *arguments, const records *all, uint64_t most_bytes)
{
    lks_campaign_summary summary = {0};
    lks_shard *shards = lks_xcalloc(all->count, sizeof *shards);
    for (size_t i = 0; i < all->count; i++) {
        lks_campaign_add_shard(&summary, &all->items[i]->summary);
        shards[i] = all->items[i]->shard;
    }
    const lks_record *first = all->items[0];
    lks_campaign_report report = {.target = &first->target,
                                  .seed = first->seed,
                                  .folder = lks_output_folder(arguments),
                                  .summary = &summary,
                                  .shard_count = first->shard_count,
                                  .shards = shards,
                                  .covered_count = all->count,
                                  .is_merged = true};
    gather_bundles(all, &summary, most_bytes, report.folder);

    lks_buffer problem = LKS_BUFFER;
    lks_write_reports(&report, &problem);
    lks_write_junit_report(arguments, &report, &problem);
    bool is_written = problem.size == 0;
    int status = lks_conclude_campaign(arguments, &report);
    if (!is_written)
        lks_report_error("%s", problem.bytes);
    else if (lks_option_text(arguments, "--json") == NULL)
        printf("The report is %s/index.html\n", lks_shown(report.folder).text);
    lks_buffer_free(&problem);
    lks_campaign_summary_free(&summary);
    free(shards);
    return status == LKS_EXIT_HELD && !is_written ? LKS_EXIT_USAGE : status;
}

static int merge(const lks_arguments *arguments)
{
    records all = {0};
    lks_folder_lock lock = {0};
    uint64_t most_bytes;
    int status = LKS_EXIT_USAGE;
    if (lks_option_disk(arguments, &most_bytes) && read_records(arguments, &all) &&
        belong_together(&all)) {
        if (all.count == 0)
            lks_report_error("there is no shard to merge");
        else if (lks_lock_folder(&lock, lks_output_folder(arguments), all.items[0]->plan,
                                 LKS_MERGING))
            status = join(arguments, &all, most_bytes);
    }
    lks_unlock_folder(&lock);
    for (size_t i = 0; i < all.count; i++)
        lks_record_free(all.items[i]);
    free(all.items);
    return status;
}

const lks_command lks_merge_command = {
    .name = "merge",
    .operands = "DIR...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Join the shards of a campaign into one report",
    .details = "Each DIR is the --out of a `stress --shard`. It exits as the whole campaign would\n"
               "have, and never with 0 if a shard is missing or unfinished.",
    .options = {{"--out", "DIR",
                 "where the reports and copies of the bundles go (default: artifacts)"},
                LKS_REPORT_OPTIONS},
    .run = merge,
};
