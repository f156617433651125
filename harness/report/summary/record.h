/* A shard's record: the file from which a campaign is resumed or merged.
 *
 * It holds the summary so far, and is replaced whole each time. So it stays small, and whenever the
 * campaign is killed it is true of exactly the runs that it lists. */
#ifndef LKS_REPORT_SUMMARY_RECORD_H
#define LKS_REPORT_SUMMARY_RECORD_H

#include "report/summary/summary.h"
#include "support/json.h"

enum {
    LKS_RECORD_VERSION = 1
};

#define LKS_RECORD_OPENING "{\"lockstep\":"

typedef struct lks_record {
    char *path;
    cJSON *plan;
    uint64_t build;
    uint64_t seed;
    uint64_t shard_count;
    lks_shard shard;
    lks_target target; /* Enough of one for a report. */
    lks_campaign_summary summary;
} lks_record;

/* record_plan.c. A plan is all that decides what a campaign's runs find, so shards belong together
 * if their plans are equal. */

cJSON *lks_plan_of(const lks_campaign *campaign, const lks_strings *known);

/* False if they are equal; otherwise appends how they differ. */
bool lks_plans_differ(const cJSON *plan, const cJSON *other, lks_buffer *text);

/* A hash of the running program, or 0. It is no part of a plan, since each machine may have built
 * its own; but what one build has checked must not be passed off as another's work. */
uint64_t lks_build_hash(void);

/* record.c */

/* "campaign.json", or "shard-2-of-8.json", so that shards can share a folder. The caller frees it.
 */
char *lks_record_name(const lks_campaign *campaign);

/* Add the paths of the records that are directly in `folder`, in byte order. */
void lks_find_records(const char *folder, lks_strings *paths);

/* The report covers one shard. */
void lks_record_print(const cJSON *plan, const lks_campaign_report *report, lks_buffer *text);

/* record_read.c */

/* NULL, with `problem` set, if it cannot be read. A record that lists no abilities is of
 * `default_target`. */
lks_record *lks_record_read(const char *path, const lks_target *default_target,
                            lks_buffer *problem);
void lks_record_free(lks_record *record);

#endif
