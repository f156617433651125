/* Saving a campaign's record and reports while it runs, so that a kill loses little. */
#ifndef LKS_CLI_STRESS_CHECKPOINTS_H
#define LKS_CLI_STRESS_CHECKPOINTS_H

#include "cli/stress/folder_lock.h"
#include "cli/stress/reports.h"

typedef struct lks_checkpoints {
    const lks_arguments *arguments;
    const lks_campaign *campaign;
    lks_campaign_summary summary;
    cJSON *plan;
    char *record_name;
    uint64_t most_bytes;
    lks_shard shard;
    lks_folder_lock lock;

    bool needs_folder; /* It is to be resumed, which it cannot be without its record. */
    bool is_lane;      /* That, or it is to be merged. */
    bool is_saved;     /* The latest save wrote all that was asked for. */
    double latest_time;
    double latest_cost; /* In seconds. */
    uint64_t saved_runs;
    uint64_t saved_bundle_count;
    size_t saved_group_count;
    lks_buffer save_problem; /* What the latest save could not write, and why. */
} lks_checkpoints;

/* Locks the output folder, and starts the summary, from the record if --resume finds one. False
 * after reporting an error. Free it either way. */
bool lks_checkpoints_begin(lks_checkpoints *saver, const lks_arguments *arguments,
                           const lks_campaign *campaign);
void lks_checkpoints_free(lks_checkpoints *saver);

void lks_checkpoints_save_if_due(lks_checkpoints *saver);

/* Save for the last time. False, after reporting an error, if something that was asked for could
 * not be written. The default folder is not, since a campaign may be started in a read-only place.
 */
bool lks_checkpoints_end(lks_checkpoints *saver);

lks_campaign_report lks_checkpoints_report(lks_checkpoints *saver);

#endif
