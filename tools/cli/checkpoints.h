/* Saving a campaign's record and reports while it runs, so that a kill loses little. */
#ifndef LKS_CLI_CHECKPOINTS_H
#define LKS_CLI_CHECKPOINTS_H

#include "reports.h"

typedef struct lks_checkpoints {
    const lks_arguments *arguments;
    const lks_campaign *campaign;
    lks_campaign_summary summary;
    cJSON *plan;
    char *record_name;
    uint64_t most_bytes;
    lks_shard shard;

    bool is_lane; /* It was told where its files go, or is to be merged or resumed. */
    double latest_time;
    double latest_cost; /* In seconds. */
    uint64_t saved_runs;
    uint64_t saved_failed_count;
    size_t saved_group_count;
    lks_buffer trouble; /* Why the latest save failed; empty if it did not. */
} lks_checkpoints;

/* Starts the summary, from the record if --resume finds one. False after complaining. Free it
 * either way. */
bool lks_checkpoints_begin(lks_checkpoints *saver, const lks_arguments *arguments,
                           const lks_campaign *campaign);
void lks_checkpoints_free(lks_checkpoints *saver);

void lks_checkpoints_save_if_due(lks_checkpoints *saver);

/* Save for the last time. False, after complaining, if that failed. */
bool lks_checkpoints_end(lks_checkpoints *saver);

lks_campaign_report lks_checkpoints_report(lks_checkpoints *saver);

#endif
