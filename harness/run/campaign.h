/* Many seeded runs, in worker processes.
 *
 * Run k takes its document by k, and its randomness from the seed and k. The digest is a sum over
 * runs. So neither depends on how many jobs or shards there are, or on which finishes first. */
#ifndef LKS_RUN_CAMPAIGN_H
#define LKS_RUN_CAMPAIGN_H

#include "run/session.h"

enum {
    LKS_MOST_JOBS = 256
};

/* Neither a path nor text means a new generated document for each run. */
typedef struct lks_campaign_document {
    const char *name;
    const char *path;
    const char *text;
} lks_campaign_document;

/* Fixed in size, so that a worker can send it in one atomic write. */
typedef struct lks_run_result {
    uint64_t run;
    uint64_t digest;
    lks_tally tally;
    char invariant[16]; /* Empty if all held. */
    uint64_t failing_step;
    uint64_t shrunk_action_count;
    char bundle[1024];
    char text[2400];  /* What to tell a person about a failure, or why the run could not be made. */
    bool is_unusable; /* Its document could not be read or opened, or its bundle written. */
} lks_run_result;

typedef struct lks_campaign lks_campaign;

typedef struct lks_campaign_summary {
    uint64_t runs;
    uint64_t planned_runs; /* 0 if only time limits them. */
    uint64_t digest;
    double seconds;
    lks_tally tally;
    LKS_VECTOR(lks_run_result) failures; /* By run, once the campaign is over. */
    size_t unusable_count;
} lks_campaign_summary;

struct lks_campaign {
    const lks_target *target;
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

    void *context;
    /* In the worker, with the whole script of a failed run. It fills in the rest of the result. */
    void (*on_failure)(const lks_campaign *campaign, const lks_script *script,
                       lks_run_result *result);
    /* In the parent: after each run, and with a NULL result a few times a second. */
    void (*on_progress)(const lks_campaign *campaign, const lks_campaign_summary *so_far,
                        const lks_run_result *result);
};

const lks_campaign_document *lks_campaign_document_of(const lks_campaign *campaign, uint64_t run);

/* Make one run in this process. */
lks_run_result lks_campaign_run_one(const lks_campaign *campaign, uint64_t run);

/* False, with `problem` set, if workers could not be started. Free `summary->failures.items`. */
bool lks_campaign_run(const lks_campaign *campaign, lks_campaign_summary *summary,
                      lks_buffer *problem);

#endif
