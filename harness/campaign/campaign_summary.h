/* What the runs of a campaign add up to. Its size does not grow with their number. */
#ifndef LKS_CAMPAIGN_CAMPAIGN_SUMMARY_H
#define LKS_CAMPAIGN_CAMPAIGN_SUMMARY_H

#include "campaign/groups.h"
#include "campaign/malformed.h"

enum {

    LKS_MOST_LISTED_FAILURES = 1000
};

/* One that Ctrl-C or --fail-fast ended after a failure. Resuming counts the rest of it. */
typedef struct lks_cut_run {
    uint64_t run;
    uint64_t counted_parts;
} lks_cut_run;

/* Fixed in size, so that a worker can send it as one message. */
typedef struct lks_run_result {
    uint64_t run;
    uint64_t digest;
    lks_tally tally;
    uint64_t known_untaken_steps; /* Planned, but lost because a known failure ended the run. */
    uint64_t document_index;
    bool is_malformed; /* At load. Never for a generated document, which is new in each run. */
    lks_marks inherited_marks; /* Reached by the script that it went on from. */
    lks_marks keepable_marks;  /* Reached by a script that holds, and that --keep could write. */
    char text[512];            /* Why it could not be made. */
    bool is_unusable;          /* Its document could not be read or opened. */
    bool is_declined;          /* An external editor would not load one of our own documents. */
    bool is_unfinished;        /* Nothing of it is counted. */
    uint64_t cut_after_parts;  /* If it was cut short; or else 0. */
} lks_run_result;

/* Likewise fixed in size. A run's failures are sent before its result. */
typedef struct lks_failure_result {
    lks_campaign_failure failure; /* Without its document. */
    uint64_t failed_steps;        /* 1, or 0 if it was no step that failed. */
    bool is_unreported;           /* Its bundle could not be written. */
    char description[8192];       /* Empty if it was only counted. */
} lks_failure_result;

typedef struct lks_campaign_summary {
    uint64_t runs;
    uint64_t planned_runs; /* 0 if only time limits them. */
    lks_ranges done_runs;  /* Those that are counted, by their position within the shard. */
    LKS_VECTOR(lks_cut_run) cut_runs; /* Counted in part, and not among `done_runs`. */
    uint64_t digest;
    double seconds;
    lks_tally tally;
    LKS_VECTOR(lks_campaign_failure) failures; /* Those that lks_campaign_trim() has left. */
    lks_failure_groups groups;                 /* These count every failure. */
    lks_failure_groups known_groups;           /* With the old ones, as are the next two. */
    uint64_t known_failed_steps;               /* Those that ended in a known failure. */
    uint64_t known_untaken_steps;              /* Planned, but lost because one ended their run. */
    uint64_t uncounted_steps; /* From records that lack the counters of coverage. */
    lks_malformed_documents malformed;
    uint64_t unusable_count;
    char unusable_cause[512]; /* Of the first. */
    uint64_t declined_count;
    bool was_interrupted;

    lks_marks inherited_marks;
    lks_marks passing_marks;             /* Reached by runs that held. */
    uint64_t first_runs[LKS_MOST_MARKS]; /* The lowest of those runs, for each. */
    uint64_t kept_count;
} lks_campaign_summary;

/* campaign_summary.c. These copy what they keep. */

void lks_campaign_count(lks_campaign_summary *summary, const lks_run_result *result,
                        const char *document);
/* Of a run that was cut short; 0 for any other. */
uint64_t lks_campaign_counted_parts(const lks_campaign_summary *summary, uint64_t run);

void lks_campaign_list_failure(lks_campaign_summary *summary, lks_campaign_failure failure);
void lks_campaign_count_failure(lks_campaign_summary *summary, const lks_failure_result *result,
                                const char *document);

/* Add another shard, which ran at the same time. `done_runs` and what --keep needs are left out. */
void lks_campaign_add_shard(lks_campaign_summary *summary, const lks_campaign_summary *shard);

uint64_t lks_campaign_failed_count(const lks_campaign_summary *summary);

size_t lks_campaign_bundle_count(const lks_campaign_summary *summary);

/* Put failures and groups in an order that does not depend on which run ended first. */
void lks_campaign_sort(lks_campaign_summary *summary);
void lks_campaign_summary_free(lks_campaign_summary *summary);

/* campaign_trim.c */

/* Shorten the list of failures to LKS_MOST_LISTED_FAILURES, and their bundles to `most_bytes`. The
 * names of the bundles that are no longer wanted are added to `dropped`. */
void lks_campaign_trim(lks_campaign_summary *summary, uint64_t most_bytes, lks_strings *dropped);

/* The failure stays listed, without it. */
void lks_campaign_forget_bundle(lks_campaign_summary *summary, lks_campaign_failure *failure);

#endif
