/* Many seeded runs, in worker processes.
 *
 * Run k takes its document by k, and its randomness from the seed and k. The digest is a sum over
 * runs. So neither depends on how many jobs or shards there are, or on which finishes first. */
#ifndef LKS_CAMPAIGN_CAMPAIGN_H
#define LKS_CAMPAIGN_CAMPAIGN_H

#include "campaign/campaign_summary.h"
#include "run/session.h"

enum {
    LKS_MOST_JOBS = 256
};

/* Neither a path nor text means a new generated document for each run. */
typedef struct lks_campaign_document {
    const char *name;
    const char *path;
    const char *text;
    const lks_language *language; /* NULL for a script, which names its own. */
    bool is_script;               /* `path` is one to play first, and then to go on from. */
} lks_campaign_document;

typedef struct lks_campaign lks_campaign;

struct lks_campaign {
    const lks_target *target;
    const lks_target *baseline; /* May be NULL. */
    const lks_campaign_document *documents;
    size_t document_count;
    lks_script_settings settings;
    uint64_t seed;
    uint64_t runs_per_document; /* 0 to go on until the time is up. */
    uint64_t steps_per_run;
    double seconds; /* No run starts after this; 0 for no limit. */
    unsigned jobs;
    uint64_t shard; /* From 0. */
    uint64_t shard_count;
    bool fails_fast;
    const char *journal_folder; /* NULL for no journals. */
    long journal_owner;         /* A process id, which keeps them apart from another campaign's. */

    void *context;
    /* In the worker, with the script of a part that failed. It fills in the rest of the result. */
    void (*on_failure)(const lks_campaign *campaign, const lks_script *script,
                       const lks_finding *finding, lks_failure_result *result);

    /* In the parent, for each failure, after `on_progress` for its run. May be NULL. */
    void (*on_failure_counted)(const lks_campaign *campaign, const lks_failure_result *result);

    /* In the parent: after each run, and with a NULL result a few times a second. */
    void (*on_progress)(const lks_campaign *campaign, const lks_campaign_summary *so_far,
                        const lks_run_result *result);
};

/* campaign.c */

/* False, with `problem` set, if workers could not be started. Free the summary either way. */
bool lks_campaign_run(const lks_campaign *campaign, lks_campaign_summary *summary,
                      lks_buffer *problem);

/* The same, going on from `summary`: its runs are not made again, and its time counts as spent. */
bool lks_campaign_continue(const lks_campaign *campaign, lks_campaign_summary *summary,
                           lks_buffer *problem);

/* campaign_run.c */

const lks_campaign_document *lks_campaign_document_of(const lks_campaign *campaign, uint64_t run);

/* Is given each failure of a run, as soon as it has been filed. */
typedef struct lks_failure_sink {
    void (*send)(const void *context, const lks_failure_result *result);
    const void *context;
} lks_failure_sink;

/* The parts that were counted before are played again, but neither counted nor reported. */
lks_run_result lks_campaign_run_one(const lks_campaign *campaign, uint64_t number,
                                    uint64_t counted_parts, lks_failure_sink sink);

/* Report a run whose worker died, with the script from its journal. `status` is the worker's. */
lks_run_result lks_campaign_recover(const lks_campaign *campaign, uint64_t number, int status,
                                    lks_failure_sink sink);

/* Remove the journals that a killed campaign left of runs that are to be made again. */
void lks_campaign_discard_journals(const lks_campaign *campaign,
                                   const lks_campaign_summary *summary);

/* Make a run again, and give its script up to where it has reached `goal`. False if it did not. */
bool lks_campaign_script_to(const lks_campaign *campaign, uint64_t number, const lks_marks *goal,
                            lks_script *script);

/* keep.c: write the script of each run that was first to reach a mark into `folder`. */
bool lks_campaign_keep(const lks_campaign *campaign, lks_campaign_summary *summary,
                       const char *folder, lks_buffer *problem);

#endif
