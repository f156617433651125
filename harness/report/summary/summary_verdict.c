/* What every form of a report says, so that none is green where another is not. */
#include <inttypes.h>

#include "report/summary/summary.h"

void lks_shard_measure(lks_shard *shard, const lks_campaign_summary *summary)
{
    shard->runs = summary->runs;
    shard->steps = summary->tally.steps;
    shard->failed_count = lks_campaign_failed_count(summary);
    shard->seconds = summary->seconds;
}

static lks_ranges missing_shards(const lks_campaign_report *report)
{
    lks_ranges missing = {0};
    uint64_t next = 0;
    for (size_t i = 0; report->is_merged && i <= report->covered_count; i++) {
        uint64_t index = i < report->covered_count ? report->shards[i].index : report->shard_count;
        if (index > next)
            LKS_ADD(&missing, ((lks_range){next, index}));
        next = index + 1;
    }
    return missing;
}

/* Frees the shards. */
static void add_shard_shortfall(const lks_campaign_report *report, lks_ranges shards,
                                const char *state, lks_strings *shortfalls)
{
    if (shards.count == 0)
        return;
    bool is_one = shards.count == 1 && shards.items[0].end - shards.items[0].first == 1;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_append_string(&text, is_one ? "shard" : "shards");
    for (size_t i = 0; i < shards.count; i++) {
        lks_buffer_printf(&text, "%s %" PRIu64, i > 0 ? "," : "", shards.items[i].first + 1);
        if (shards.items[i].end - shards.items[i].first > 1)
            lks_buffer_printf(&text, "-%" PRIu64, shards.items[i].end);
    }
    lks_buffer_printf(&text, " of %" PRIu64 " %s %s", report->shard_count, is_one ? "is" : "are",
                      state);
    LKS_ADD(shortfalls, report->shard_count > 1 ? lks_xstrdup(text.bytes)
                                                : lks_xformat("the campaign is %s", state));
    lks_buffer_free(&text);
    free(shards.items);
}

lks_strings lks_summary_shortfalls(const lks_campaign_report *report)
{
    const lks_campaign_summary *summary = report->summary;
    lks_strings shortfalls = {0};
    lks_ranges unfinished = {0};
    for (size_t i = 0; i < report->covered_count; i++) {
        if (!report->shards[i].is_finished)
            lks_ranges_add(&unfinished, report->shards[i].index);
    }
    add_shard_shortfall(report, missing_shards(report), "missing", &shortfalls);
    add_shard_shortfall(report, unfinished, "unfinished", &shortfalls);
    if (summary->unusable_count > 0)
        LKS_ADD(&shortfalls,
                lks_xformat("%" PRIu64 " run%s could not be made or reported%s%s",
                            summary->unusable_count, lks_plural(summary->unusable_count),
                            summary->unusable_cause[0] != '\0' ? ": " : "",
                            summary->unusable_cause));
    /* Any shortfall above explains it better. */
    if (shortfalls.count == 0 && summary->tally.steps == 0)
        LKS_ADD(&shortfalls,
                lks_xstrdup(summary->runs == 0 && !report->is_merged ? "this shard has no runs"
                                                                     : "no step was checked"));
    lks_add_coverage_shortfalls(summary, &shortfalls);
    return shortfalls;
}

lks_campaign_verdict lks_summary_verdict(const lks_campaign_report *report)
{
    if (report->summary->groups.count > 0)
        return LKS_CAMPAIGN_FAILED;
    lks_strings shortfalls = lks_summary_shortfalls(report);
    lks_campaign_verdict verdict =
        shortfalls.count > 0 ? LKS_CAMPAIGN_INCOMPLETE : LKS_CAMPAIGN_HELD;
    lks_strings_free(&shortfalls);
    return verdict;
}

const char *lks_campaign_verdict_name(lks_campaign_verdict verdict)
{
    static const char *const verdicts[] = {[LKS_CAMPAIGN_HELD] = "held",
                                           [LKS_CAMPAIGN_FAILED] = "failed",
                                           [LKS_CAMPAIGN_INCOMPLETE] = "incomplete"};
    return verdicts[verdict];
}

void lks_summary_headline(const lks_campaign_report *report, lks_buffer *text)
{
    const lks_campaign_summary *summary = report->summary;
    uint64_t failed = lks_campaign_failed_count(summary);
    lks_campaign_verdict verdict = lks_summary_verdict(report);
    if (verdict == LKS_CAMPAIGN_FAILED)
        lks_buffer_printf(text, "%" PRIu64 " failure%s in %zu group%s", failed, lks_plural(failed),
                          summary->groups.count, lks_plural(summary->groups.count));
    else if (verdict == LKS_CAMPAIGN_INCOMPLETE)
        lks_buffer_append_string(text, "Incomplete");
    else
        lks_buffer_append_string(text, summary->known_groups.count > 0 ? "No new failure"
                                                                       : "All invariants held");
}

bool lks_summary_describe_trimming(const lks_campaign_summary *summary, lks_buffer *text)
{
    uint64_t failed = lks_campaign_failed_count(summary);
    size_t bundles = lks_campaign_bundle_count(summary);
    if (bundles < failed)
        lks_buffer_printf(text,
                          "Bundles were kept for %zu of the %" PRIu64
                          ": the first few of each group, within --disk.",
                          bundles, failed);
    return bundles < failed;
}

void lks_summary_name_group(const lks_failure_group *group, lks_buffer *text)
{
    const lks_campaign_failure *smallest = &group->smallest;
    lks_buffer_append_string(text, smallest->signature);
    if (strcmp(smallest->key, smallest->signature) != 0)
        lks_buffer_printf(text, " [%s]", smallest->key);
}

void lks_summary_describe_group(const lks_campaign_report *report, const lks_failure_group *group,
                                lks_buffer *text)
{
    /* Its lines with paths were true only where and when the bundle was written. */
    for (lks_scan rest = lks_scan_string(group->description); !lks_scan_done(&rest);) {
        lks_scan line = {rest.at, strchrnul(rest.at, '\n')};
        rest.at = line.end;
        lks_scan_byte(&rest, '\n');
        if (!lks_scan_literal(&line, "  report ") && !lks_scan_literal(&line, "  replay "))
            lks_buffer_printf(text, "%.*s\n", (int)lks_scan_length(line), line.at);
    }
    if (group->smallest.bundle[0] == '\0')
        return;
    lks_buffer_append_string(text, "  replay    lockstep replay ");
    lks_append_shell_word(text, group->smallest.bundle);
    lks_buffer_append_string(text,
                             report->target->process.is_guarded ? " --target COMMAND\n" : "\n");
}

void lks_summary_title(const lks_campaign_report *report, lks_buffer *text)
{
    lks_buffer_append_string(text, "stress");
    if (!report->is_merged && report->shard_count > 1)
        lks_buffer_printf(text, " %" PRIu64 "/%" PRIu64, report->shards[0].index + 1,
                          report->shard_count);
}

size_t lks_summary_reached_count(const lks_campaign_report *report)
{
    size_t count = 0;
    for (size_t i = 0; i < report->target->marks.count; i++)
        count += lks_marks_have(&report->summary->tally.marks, i) ? 1 : 0;
    return count;
}

uint64_t lks_summary_failures_of(const lks_campaign_summary *summary, const char *invariant)
{
    uint64_t count = 0;
    for (size_t i = 0; i < summary->groups.count; i++) {
        if (strcmp(summary->groups.items[i].smallest.invariant, invariant) == 0)
            count += summary->groups.items[i].count;
    }
    return count;
}
