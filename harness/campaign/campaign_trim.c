/* Keeping a campaign's failures within bounds. One bug can fail every run of a night, and must
 * neither fill the disk nor crowd out a rare one. So the group with the most bundles gives up its
 * latest, and a group's smallest is the last thing to go. */
#include "campaign/campaign_summary.h"

static bool has_bundle(const lks_campaign_failure *failure)
{
    return failure->bundle[0] != '\0';
}

/* NULL if only the groups' smallest have bundles. */
static lks_campaign_failure *choose_spare(const lks_campaign_summary *summary)
{
    size_t *spares = lks_xcalloc(summary->groups.count + 1, sizeof *spares);
    lks_campaign_failure *chosen = NULL;
    size_t chosen_rank = 0;
    for (size_t i = 0; i < summary->failures.count; i++) {
        lks_campaign_failure *failure = &summary->failures.items[i];
        if (!has_bundle(failure))
            continue;
        const lks_failure_group *group = lks_find_group(&summary->groups, failure->key);
        size_t *rank = &spares[group - summary->groups.items];
        if (!lks_is_same_failure(failure, &group->smallest) && ++*rank >= chosen_rank) {
            chosen = failure;
            chosen_rank = *rank;
        }
    }
    free(spares);
    return chosen;
}

static lks_campaign_failure *largest_bundle(const lks_campaign_summary *summary)
{
    lks_campaign_failure *largest = summary->failures.items;
    for (size_t i = 1; i < summary->failures.count; i++) {
        if (summary->failures.items[i].bundle_bytes > largest->bundle_bytes)
            largest = &summary->failures.items[i];
    }
    return largest;
}

void lks_campaign_forget_bundle(lks_campaign_summary *summary, lks_campaign_failure *failure)
{
    lks_failure_group *group = lks_find_group(&summary->groups, failure->key);
    failure->bundle[0] = '\0';
    failure->bundle_bytes = 0;
    if (lks_is_same_failure(failure, &group->smallest)) {
        group->smallest.bundle[0] = '\0';
        group->smallest.bundle_bytes = 0;
    }
}

/* Of those without a bundle, the earliest stay. */
static void shorten_list(lks_campaign_summary *summary, size_t bundle_count)
{
    size_t room = LKS_MOST_LISTED_FAILURES - lks_min(bundle_count, LKS_MOST_LISTED_FAILURES);
    size_t kept = 0;
    for (size_t i = 0; i < summary->failures.count; i++) {
        const lks_campaign_failure *failure = &summary->failures.items[i];
        if (!has_bundle(failure) && room == 0) {
            free(failure->document);
            continue;
        }
        room -= has_bundle(failure) ? 0 : 1;
        summary->failures.items[kept++] = *failure;
    }
    summary->failures.count = kept;
}

void lks_campaign_trim(lks_campaign_summary *summary, uint64_t most_bytes, lks_strings *dropped)
{
    lks_campaign_sort(summary);
    uint64_t bytes = 0;
    for (size_t i = 0; i < summary->failures.count; i++)
        bytes += summary->failures.items[i].bundle_bytes;
    size_t bundle_count = lks_campaign_bundle_count(summary);
    while (bytes > most_bytes || bundle_count > LKS_MOST_LISTED_FAILURES) {
        lks_campaign_failure *spare = choose_spare(summary);
        if (spare == NULL && bytes <= most_bytes)
            break;
        lks_campaign_failure *victim = spare != NULL ? spare : largest_bundle(summary);
        bytes -= victim->bundle_bytes;
        bundle_count--;
        LKS_ADD(dropped, lks_xstrdup(victim->bundle));
        lks_campaign_forget_bundle(summary, victim);
    }
    shorten_list(summary, bundle_count);
}
