/* Adding up the results of runs. They arrive in any order, so each step is commutative: a sum, a
 * union, or a minimum under a total order. Jobs and shards then make no difference. */
#include "campaign/campaign_summary.h"

lks_failure_group *lks_find_group(const lks_failure_groups *groups, const char *signature)
{
    for (size_t i = 0; i < groups->count; i++) {
        if (strcmp(groups->items[i].smallest.signature, signature) == 0)
            return &groups->items[i];
    }
    return NULL;
}

static bool is_better_example(const lks_failed_run *a, const lks_failed_run *b)
{
    if ((a->bundle[0] != '\0') != (b->bundle[0] != '\0'))
        return a->bundle[0] != '\0';
    if (a->shrunk_action_count != b->shrunk_action_count)
        return a->shrunk_action_count < b->shrunk_action_count;
    if (a->shrunk_byte_count != b->shrunk_byte_count)
        return a->shrunk_byte_count < b->shrunk_byte_count;
    return a->run < b->run;
}

static void free_group(lks_failure_group *group)
{
    free(group->smallest.document);
    free(group->description);
}

void lks_campaign_add_group(lks_failure_groups *groups, const lks_failure_group *more)
{
    lks_failure_group *group = lks_find_group(groups, more->smallest.signature);
    if (group == NULL) {
        LKS_ADD(groups, (lks_failure_group){0});
        group = &groups->items[groups->count - 1];
    }
    if (group->description == NULL || is_better_example(&more->smallest, &group->smallest)) {
        free_group(group);
        group->smallest = more->smallest;
        group->smallest.document = lks_xstrdup(more->smallest.document);
        group->description = lks_xstrdup(more->description);
    }
    group->count += more->count;
}

void lks_campaign_list_failure(lks_campaign_summary *summary, lks_failed_run failure)
{
    failure.document = lks_xstrdup(failure.document);
    LKS_ADD(&summary->failures, failure);
}

static void count_failure(lks_campaign_summary *summary, const lks_run_result *result,
                          const char *document)
{
    lks_failed_run failure = {.run = result->run,
                              .step = result->failing_step,
                              .shrunk_action_count = result->shrunk_action_count,
                              .shrunk_byte_count = result->shrunk_byte_count,
                              .bundle_bytes = result->bundle_bytes,
                              .document = (char *)document};
    LKS_COPY_TEXT(failure.invariant, result->invariant);
    LKS_COPY_TEXT(failure.signature, result->signature);
    LKS_COPY_TEXT(failure.bundle, result->bundle);
    lks_campaign_add_group(result->is_known ? &summary->known_groups : &summary->groups,
                           &(lks_failure_group){1, failure, (char *)result->text});
    if (result->is_known) {
        summary->known_failed_steps += result->tally.failed_steps;
        summary->known_untaken_steps += result->untaken_steps;
    } else {
        lks_campaign_list_failure(summary, failure);
    }
}

static void count_marks(lks_campaign_summary *summary, const lks_run_result *result)
{
    for (size_t mark = 0; mark < LKS_MOST_MARKS; mark++) {
        if (lks_marks_have(&result->tally.marks, mark) &&
            (!lks_marks_have(&summary->passing_marks, mark) ||
             result->run < summary->first_runs[mark]))
            summary->first_runs[mark] = result->run;
    }
    lks_marks_join(&summary->passing_marks, &result->tally.marks);
}

void lks_campaign_count(lks_campaign_summary *summary, const lks_run_result *result,
                        const char *document)
{
    summary->runs++;
    summary->digest += result->digest;
    summary->unusable_count += result->is_unusable ? 1 : 0;
    summary->declined_count += result->is_declined ? 1 : 0;
    lks_tally_add(&summary->tally, &result->tally);
    lks_marks_join(&summary->inherited_marks, &result->inherited_marks);
    if (result->is_malformed)
        lks_malformed_add(&summary->malformed, result->document_index, document);
    if (result->invariant[0] != '\0')
        count_failure(summary, result, document);
    else if (!result->is_unusable)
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
        lks_campaign_add_group(&summary->groups, &shard->groups.items[i]);
    for (size_t i = 0; i < shard->known_groups.count; i++)
        lks_campaign_add_group(&summary->known_groups, &shard->known_groups.items[i]);
}

uint64_t lks_campaign_failed_count(const lks_campaign_summary *summary)
{
    uint64_t count = 0;
    for (size_t i = 0; i < summary->groups.count; i++)
        count += summary->groups.items[i].count;
    return count;
}

static int compare_runs(const void *a, const void *b)
{
    uint64_t left = ((const lks_failed_run *)a)->run;
    uint64_t right = ((const lks_failed_run *)b)->run;
    return (left > right) - (left < right);
}

static int compare_groups(const void *a, const void *b)
{
    return strcmp(((const lks_failure_group *)a)->smallest.signature,
                  ((const lks_failure_group *)b)->smallest.signature);
}

static void sort_groups(lks_failure_groups *groups)
{
    if (groups->count > 1)
        qsort(groups->items, groups->count, sizeof *groups->items, compare_groups);
}

void lks_campaign_sort(lks_campaign_summary *summary)
{
    if (summary->failures.count > 1)
        qsort(summary->failures.items, summary->failures.count, sizeof(lks_failed_run),
              compare_runs);
    sort_groups(&summary->groups);
    sort_groups(&summary->known_groups);
}

static void free_groups(lks_failure_groups *groups)
{
    for (size_t i = 0; i < groups->count; i++)
        free_group(&groups->items[i]);
    free(groups->items);
}

void lks_campaign_summary_free(lks_campaign_summary *summary)
{
    for (size_t i = 0; i < summary->failures.count; i++)
        free(summary->failures.items[i].document);
    free(summary->failures.items);
    free(summary->done_runs.items);
    lks_malformed_free(&summary->malformed);
    free_groups(&summary->groups);
    free_groups(&summary->known_groups);
}
