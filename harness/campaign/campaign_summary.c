/* Adding up the results of runs. They arrive in any order, so each step is commutative: a sum, a
 * union, or a minimum under a total order. Jobs and shards then make no difference. */
#include "campaign/campaign_summary.h"

void lks_campaign_list_failure(lks_campaign_summary *summary, lks_campaign_failure failure)
{
    failure.document = lks_xstrdup(failure.document);
    LKS_ADD(&summary->failures, failure);
}

void lks_campaign_count_failure(lks_campaign_summary *summary, const lks_failure_result *result,
                                const char *document)
{
    lks_failure_group alone = {
        .count = 1, .smallest = result->failure, .description = (char *)result->description};
    alone.smallest.document = (char *)document;
    summary->unusable_count += result->is_unreported ? 1 : 0;
    if (alone.smallest.status != LKS_FAILURE_NEW) {
        lks_add_to_groups(&summary->known_groups, &alone);
        summary->known_failed_steps += result->failed_steps;
        return;
    }
    lks_add_to_groups(&summary->groups, &alone);
    if (alone.smallest.bundle[0] != '\0' || summary->failures.count < LKS_MOST_LISTED_FAILURES)
        lks_campaign_list_failure(summary, alone.smallest);
}

static void count_marks(lks_campaign_summary *summary, const lks_run_result *result)
{
    for (size_t mark = 0; mark < LKS_MOST_MARKS; mark++) {
        if (lks_marks_have(&result->keepable_marks, mark) &&
            (!lks_marks_have(&summary->passing_marks, mark) ||
             result->run < summary->first_runs[mark]))
            summary->first_runs[mark] = result->run;
    }
    lks_marks_join(&summary->passing_marks, &result->keepable_marks);
}

uint64_t lks_campaign_counted_parts(const lks_campaign_summary *summary, uint64_t run)
{
    for (size_t i = 0; i < summary->cut_runs.count; i++) {
        if (summary->cut_runs.items[i].run == run)
            return summary->cut_runs.items[i].counted_parts;
    }
    return 0;
}

static void update_cut_runs(lks_campaign_summary *summary, const lks_run_result *result)
{
    size_t kept = 0;
    for (size_t i = 0; i < summary->cut_runs.count; i++) {
        if (summary->cut_runs.items[i].run != result->run)
            summary->cut_runs.items[kept++] = summary->cut_runs.items[i];
    }
    summary->cut_runs.count = kept;
    if (result->cut_after_parts > 0)
        LKS_ADD(&summary->cut_runs, ((lks_cut_run){result->run, result->cut_after_parts}));
}

void lks_campaign_count(lks_campaign_summary *summary, const lks_run_result *result,
                        const char *document)
{
    summary->runs += lks_campaign_counted_parts(summary, result->run) == 0 ? 1 : 0;
    update_cut_runs(summary, result);
    summary->digest += result->digest;
    summary->unusable_count += result->is_unusable ? 1 : 0;
    summary->declined_count += result->is_declined ? 1 : 0;
    lks_tally_add(&summary->tally, &result->tally);
    lks_marks_join(&summary->inherited_marks, &result->inherited_marks);
    if (result->is_malformed)
        lks_malformed_add(&summary->malformed, result->document_index, document);
    summary->known_untaken_steps += result->known_untaken_steps;
    if (!result->is_unusable)
        count_marks(summary, result);
    else if (summary->unusable_cause[0] == '\0')
        LKS_COPY_TEXT(summary->unusable_cause, result->text);
}

void lks_campaign_add_shard(lks_campaign_summary *summary, const lks_campaign_summary *shard)
{
    summary->runs += shard->runs;
    summary->digest += shard->digest;
    summary->seconds = shard->seconds > summary->seconds ? shard->seconds : summary->seconds;
    summary->unusable_count += shard->unusable_count;
    summary->declined_count += shard->declined_count;
    summary->kept_count += shard->kept_count;
    summary->was_interrupted = summary->was_interrupted || shard->was_interrupted;
    if (summary->unusable_cause[0] == '\0')
        LKS_COPY_TEXT(summary->unusable_cause, shard->unusable_cause);
    lks_tally_add(&summary->tally, &shard->tally);
    summary->known_failed_steps += shard->known_failed_steps;
    summary->known_untaken_steps += shard->known_untaken_steps;
    summary->uncounted_steps += shard->uncounted_steps;
    lks_malformed_add_all(&summary->malformed, &shard->malformed);
    for (size_t i = 0; i < shard->failures.count; i++)
        lks_campaign_list_failure(summary, shard->failures.items[i]);
    for (size_t i = 0; i < shard->groups.count; i++)
        lks_add_to_groups(&summary->groups, &shard->groups.items[i]);
    for (size_t i = 0; i < shard->known_groups.count; i++)
        lks_add_to_groups(&summary->known_groups, &shard->known_groups.items[i]);
}

uint64_t lks_campaign_failed_count(const lks_campaign_summary *summary)
{
    uint64_t count = 0;
    for (size_t i = 0; i < summary->groups.count; i++)
        count += summary->groups.items[i].count;
    return count;
}

size_t lks_campaign_bundle_count(const lks_campaign_summary *summary)
{
    size_t count = 0;
    for (size_t i = 0; i < summary->failures.count; i++)
        count += summary->failures.items[i].bundle[0] != '\0' ? 1 : 0;
    return count;
}

static int compare_runs(const void *a, const void *b)
{
    const lks_campaign_failure *left = a;
    const lks_campaign_failure *right = b;
    if (left->run != right->run)
        return left->run < right->run ? -1 : 1;
    return (left->part > right->part) - (left->part < right->part);
}

void lks_campaign_sort(lks_campaign_summary *summary)
{
    if (summary->failures.count > 1)
        qsort(summary->failures.items, summary->failures.count, sizeof(lks_campaign_failure),
              compare_runs);
    lks_sort_groups(&summary->groups);
    lks_sort_groups(&summary->known_groups);
}

void lks_campaign_summary_free(lks_campaign_summary *summary)
{
    for (size_t i = 0; i < summary->failures.count; i++)
        free(summary->failures.items[i].document);
    free(summary->failures.items);
    free(summary->done_runs.items);
    free(summary->cut_runs.items);
    lks_malformed_free(&summary->malformed);
    lks_free_groups(&summary->groups);
    lks_free_groups(&summary->known_groups);
}
