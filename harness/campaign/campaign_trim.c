/* Keeping a campaign's failures within bounds. One bug can fail every run of a night, and must
 * neither fill the disk nor crowd out a rare one. So the group with the most failures listed gives
 * up its latest, and a group's smallest is the last thing to go. */
#include "campaign/campaign_summary.h"

static bool is_spare(const lks_failed_run *failure, const lks_failure_group *group)
{
    return failure->run != group->smallest.run;
}

/* NULL if only the groups' smallest are left. */
static lks_failed_run *choose_spare(const lks_campaign_summary *summary)
{
    size_t *spares = lks_xcalloc(summary->groups.count + 1, sizeof *spares);
    lks_failed_run *chosen = NULL;
    size_t chosen_rank = 0;
    for (size_t i = 0; i < summary->failures.count; i++) {
        lks_failed_run *failure = &summary->failures.items[i];
        const lks_failure_group *group = lks_find_group(&summary->groups, failure->signature);
        size_t *rank = &spares[group - summary->groups.items];
        if (is_spare(failure, group) && ++*rank >= chosen_rank) {
            chosen = failure;
            chosen_rank = *rank;
        }
    }
    free(spares);
    return chosen;
}

static lks_failed_run *largest_bundle(const lks_campaign_summary *summary)
{
    lks_failed_run *largest = summary->failures.items;
    for (size_t i = 1; i < summary->failures.count; i++) {
        if (summary->failures.items[i].bundle_bytes > largest->bundle_bytes)
            largest = &summary->failures.items[i];
    }
    return largest;
}

void lks_campaign_forget_bundle(lks_campaign_summary *summary, lks_failed_run *failure)
{
    lks_failure_group *group = lks_find_group(&summary->groups, failure->signature);
    failure->bundle[0] = '\0';
    failure->bundle_bytes = 0;
    if (!is_spare(failure, group)) {
        group->smallest.bundle[0] = '\0';
        group->smallest.bundle_bytes = 0;
    }
}

static void unlist(lks_campaign_summary *summary, lks_failed_run *failure)
{
    free(failure->document);
    const lks_failed_run *last = &summary->failures.items[--summary->failures.count];
    memmove(failure, failure + 1, (size_t)(last - failure) * sizeof *failure);
}

void lks_campaign_trim(lks_campaign_summary *summary, uint64_t most_bytes, lks_strings *dropped)
{
    lks_campaign_sort(summary);
    uint64_t bytes = 0;
    for (size_t i = 0; i < summary->failures.count; i++)
        bytes += summary->failures.items[i].bundle_bytes;
    while (bytes > most_bytes || summary->failures.count > LKS_MOST_LISTED_FAILURES) {
        lks_failed_run *spare = choose_spare(summary);
        if (spare == NULL && bytes <= most_bytes)
            break;
        lks_failed_run *victim = spare != NULL ? spare : largest_bundle(summary);
        bytes -= victim->bundle_bytes;
        if (victim->bundle[0] != '\0')
            LKS_ADD(dropped, lks_xstrdup(victim->bundle));
        lks_campaign_forget_bundle(summary, victim);
        if (spare != NULL)
            unlist(summary, spare);
    }
}
