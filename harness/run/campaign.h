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
    const lks_format *format; /* NULL for SVG. A script names its own. */
    bool is_script;           /* `path` is one to play first, and then to go on from. */
} lks_campaign_document;

/* Fixed in size, so that a worker can send it in one atomic write. */
typedef struct lks_run_result {
    uint64_t run;
    uint64_t digest;
    lks_tally tally;
    lks_marks inherited_marks;           /* Reached by the script that it went on from. */
    char invariant[LKS_INVARIANT_BYTES]; /* Empty if all held. */
    char signature[LKS_SIGNATURE_BYTES];
    uint64_t failing_step;
    uint64_t shrunk_action_count;
    uint64_t shrunk_byte_count;
    char bundle[768];
    char text[2000];  /* What to tell a person about a failure, or why the run could not be made. */
    bool is_unusable; /* Its document could not be read or opened, or its bundle written. */
    bool is_declined; /* An outside editor would not load one of our own documents. */
    bool is_known;    /* Its failure is one that the user has listed. */
    bool is_unfinished;
} lks_run_result;

/* The failures that share a signature. */
typedef struct lks_failure_group {
    size_t count;
    lks_run_result smallest;
} lks_failure_group;

typedef LKS_VECTOR(lks_failure_group) lks_failure_groups;

typedef struct lks_campaign lks_campaign;

typedef struct lks_campaign_summary {
    uint64_t runs;
    uint64_t planned_runs; /* 0 if only time limits them. */
    uint64_t digest;
    double seconds;
    lks_tally tally;
    LKS_VECTOR(lks_run_result) failures; /* By run, once the campaign is over. */
    lks_failure_groups groups;           /* By signature. */
    lks_failure_groups known_groups;
    size_t unusable_count;
    size_t declined_count;
    bool was_interrupted;

    lks_marks inherited_marks;
    lks_marks passing_marks;             /* Reached by runs that held. */
    uint64_t first_runs[LKS_MOST_MARKS]; /* The lowest of those runs, for each. */
    size_t kept_count;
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
    const char *journal_prefix; /* The start of each journal's path; NULL for none. */

    void *context;
    /* In the worker, with the whole script of a failed run. It fills in the rest of the result. */
    void (*on_failure)(const lks_campaign *campaign, const lks_script *script,
                       const lks_finding *finding, lks_run_result *result);
    /* In the parent: after each run, and with a NULL result a few times a second. */
    void (*on_progress)(const lks_campaign *campaign, const lks_campaign_summary *so_far,
                        const lks_run_result *result);
};

/* campaign.c */

/* False, with `problem` set, if workers could not be started. Free the summary either way. */
bool lks_campaign_run(const lks_campaign *campaign, lks_campaign_summary *summary,
                      lks_buffer *problem);

/* campaign_run.c */

const lks_campaign_document *lks_campaign_document_of(const lks_campaign *campaign, uint64_t run);
lks_run_result lks_campaign_run_one(const lks_campaign *campaign, uint64_t number);

/* Report a run whose worker died, with the script from its journal. `status` is the worker's. */
lks_run_result lks_campaign_recover(const lks_campaign *campaign, uint64_t number, int status);

/* Make a run again, and give its script up to where it has reached `goal`. False if it did not. */
bool lks_campaign_script_to(const lks_campaign *campaign, uint64_t number, const lks_marks *goal,
                            lks_script *script);

/* campaign_summary.c */

void lks_campaign_count(lks_campaign_summary *summary, const lks_run_result *result);

/* NULL if there is none. */
const lks_failure_group *lks_find_group(const lks_failure_groups *groups, const char *signature);

/* Put failures and groups in an order that does not depend on which run ended first. */
void lks_campaign_sort(lks_campaign_summary *summary);
void lks_campaign_summary_free(lks_campaign_summary *summary);

/* keep.c: write the script of each run that was first to reach a mark into `folder`. */
bool lks_campaign_keep(const lks_campaign *campaign, lks_campaign_summary *summary,
                       const char *folder, lks_buffer *problem);

#endif
