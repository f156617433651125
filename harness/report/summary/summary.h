/* A campaign's result, for people and for programs. */
#ifndef LKS_REPORT_SUMMARY_SUMMARY_H
#define LKS_REPORT_SUMMARY_SUMMARY_H

#include "campaign/campaign.h"
#include "report/bundle/words.h"
#include "report/summary/coverage.h"
#include "report/summary/junit.h"

/* One shard's share of a report. */
typedef struct lks_shard {
    uint64_t index; /* From 0. */
    uint64_t jobs;
    bool is_finished;
    uint64_t runs;
    uint64_t steps;
    uint64_t failed_count;
    double seconds;
} lks_shard;

/* All that a report describes. It owns none of it. */
typedef struct lks_campaign_report {
    const lks_target *target; /* Only its name, abilities and marks are used. */
    uint64_t seed;
    const char *folder; /* That holds the bundles. */
    const lks_campaign_summary *summary;
    uint64_t shard_count;    /* Of the whole campaign. */
    const lks_shard *shards; /* Those that the summary covers, in order. */
    size_t covered_count;
    bool is_merged; /* So it should cover them all. */
} lks_campaign_report;

/* Each of these is in a file of its own. */
void lks_summary_as_text(const lks_campaign_report *report, lks_buffer *text);
void lks_summary_as_json(const lks_campaign_report *report, lks_buffer *text);
void lks_summary_as_markdown(const lks_campaign_report *report, lks_buffer *text);
void lks_summary_as_html(const lks_campaign_report *report, lks_buffer *page);
void lks_summary_as_junit(const lks_campaign_report *report, lks_junit *junit);

/* How they start, which distinguishes them from a user's files of the same names. */
#define LKS_JSON_OPENING "{\"seed\":\""
#define LKS_MARKDOWN_OPENING "## Lockstep"
#define LKS_HTML_OPENING "<!DOCTYPE html>\n<html lang=\"en\" class=\"lockstep\">\n"

/* summary_verdict.c: what all of them say. */

typedef enum lks_campaign_verdict {
    LKS_CAMPAIGN_HELD,
    LKS_CAMPAIGN_FAILED,
    LKS_CAMPAIGN_INCOMPLETE /* Nothing failed, but not all was checked that should have been. */
} lks_campaign_verdict;

/* Take the figures from the shard's own summary. */
void lks_shard_measure(lks_shard *shard, const lks_campaign_summary *summary);

lks_campaign_verdict lks_summary_verdict(const lks_campaign_report *report);
const char *lks_campaign_verdict_name(lks_campaign_verdict verdict);

/* "3 failures in 2 groups", or what else the verdict is. */
void lks_summary_headline(const lks_campaign_report *report, lks_buffer *text);

/* Each way in which less was checked than was asked for, as a clause. The caller frees them. */
lks_strings lks_summary_shortfalls(const lks_campaign_report *report);

/* Its signature, and its key if that is another. */
void lks_summary_name_group(const lks_failure_group *group, lks_buffer *text);

/* A sentence on the failures that have no bundle any more. False if there are none. */
bool lks_summary_describe_trimming(const lks_campaign_summary *summary, lks_buffer *text);

/* The group's description, with the command that replays it in the report's folder. */
void lks_summary_describe_group(const lks_campaign_report *report, const lks_failure_group *group,
                                lks_buffer *text);

/* "stress", or "stress 2/8" for a shard. */
void lks_summary_title(const lks_campaign_report *report, lks_buffer *text);

size_t lks_summary_reached_count(const lks_campaign_report *report);
uint64_t lks_summary_failures_of(const lks_campaign_summary *summary, const char *invariant);

static inline double lks_ratio(uint64_t count, double whole)
{
    return whole > 0 ? (double)count / whole : 0;
}

static inline uint64_t lks_edit_count(const lks_tally *tally)
{
    return tally->steps - tally->scopes[LKS_SCOPE_NONE];
}

#endif
