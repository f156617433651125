/* Adding up the results of runs. */
#include "run/campaign.h"

const lks_failure_group *lks_find_group(const lks_failure_groups *groups, const char *signature)
{
    for (size_t i = 0; i < groups->count; i++) {
        if (strcmp(groups->items[i].smallest.signature, signature) == 0)
            return &groups->items[i];
    }
    return NULL;
}

static bool is_better_example(const lks_run_result *a, const lks_run_result *b)
{
    if ((a->bundle[0] != '\0') != (b->bundle[0] != '\0'))
        return a->bundle[0] != '\0';
    if (a->shrunk_action_count != b->shrunk_action_count)
        return a->shrunk_action_count < b->shrunk_action_count;
    if (a->shrunk_byte_count != b->shrunk_byte_count)
        return a->shrunk_byte_count < b->shrunk_byte_count;
    return a->run < b->run;
}

static void add_to_group(lks_failure_groups *groups, const lks_run_result *result)
{
    const lks_failure_group *found = lks_find_group(groups, result->signature);
    if (found == NULL) {
        LKS_ADD(groups, ((lks_failure_group){1, *result}));
        return;
    }
    lks_failure_group *group = &groups->items[found - groups->items];
    group->count++;
    if (is_better_example(result, &group->smallest))
        group->smallest = *result;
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

void lks_campaign_count(lks_campaign_summary *summary, const lks_run_result *result)
{
    summary->runs++;
    summary->digest += result->digest;
    summary->unusable_count += result->is_unusable ? 1 : 0;
    summary->declined_count += result->is_declined ? 1 : 0;
    lks_tally_add(&summary->tally, &result->tally);
    lks_marks_join(&summary->inherited_marks, &result->inherited_marks);
    if (result->is_known) {
        add_to_group(&summary->known_groups, result);
    } else if (result->invariant[0] != '\0') {
        LKS_ADD(&summary->failures, *result);
        add_to_group(&summary->groups, result);
    } else if (!result->is_unusable) {
        count_marks(summary, result);
    }
}

static int compare_runs(const void *a, const void *b)
{
    uint64_t left = ((const lks_run_result *)a)->run;
    uint64_t right = ((const lks_run_result *)b)->run;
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
        qsort(summary->failures.items, summary->failures.count, sizeof(lks_run_result),
              compare_runs);
    sort_groups(&summary->groups);
    sort_groups(&summary->known_groups);
}

void lks_campaign_summary_free(lks_campaign_summary *summary)
{
    free(summary->failures.items);
    free(summary->groups.items);
    free(summary->known_groups.items);
}
