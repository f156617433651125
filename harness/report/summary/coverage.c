/* No invariant fails in an editor that refuses every edit, or in a campaign whose runs all stop at
 * a known failure. These rules keep such a campaign from being green.
 *
 * Each is a function of sums over runs, so jobs, shards and resuming make no difference. Each asks
 * for enough evidence that a sound editor does not meet it by bad luck. Shards of a release that
 * lacked the counters add nothing to either side. */
#include "report/summary/coverage.h"

#include <inttypes.h>

#include "report/bundle/words.h"

enum {
    LEAST_COMPARED_PERCENT = 5,

    /* Of the comparisons that were attempted: beyond this, failing is what the editor usually does.
     */
    MOST_FAILED_PERCENT = 50,
    /* With the steps that were not taken. It is lenient, since a bug that is met once in fifty
     * steps already ends most runs of the default length within their first quarter. */
    MOST_LOST_PERCENT = 90,

    /* A chance to undo or redo is all but certain. One on the canvas is only likely: the element
     * may be locked, or one that is not drawn. */
    LEAST_REDO_CHANCES = 2,
    LEAST_UNDO_CHANCES = 3,
    LEAST_CHANCES = 8
};

static double percent_of(uint64_t part, uint64_t whole)
{
    return whole > 0 ? 100.0 * (double)part / (double)whole : 0;
}

static uint64_t counted_steps(const lks_campaign_summary *summary)
{
    return summary->tally.steps - summary->uncounted_steps;
}

static uint64_t least_chances(const lks_tally *tally, lks_declared_action action)
{
    if (action == LKS_DECLARED_UNDO)
        return LEAST_UNDO_CHANCES;
    if (action == LKS_DECLARED_REDO)
        return LEAST_REDO_CHANCES;
    /* Luck or not, an editor whose document never changed has not been tested. */
    return action == LKS_DECLARED_EDIT && tally->changes == 0 ? 1 : LEAST_CHANCES;
}

static void add_dead_actions(const lks_tally *tally, lks_strings *shortfalls)
{
    for (lks_declared_action action = 0; action < LKS_DECLARED_ACTION_COUNT; action++) {
        uint64_t chances = tally->chances[action];
        if (tally->worked[action] > 0 || chances < least_chances(tally, action))
            continue;
        if (action == LKS_DECLARED_EDIT)
            LKS_ADD(shortfalls, lks_xformat("no edit took effect, of %" PRIu64 " tried", chances));
        else
            LKS_ADD(shortfalls, lks_xformat("\"%s\" is declared but never worked, in %" PRIu64
                                            " steps where it had something to do",
                                            lks_declared_action_name(action), chances));
    }
}

static void add_known_losses(const lks_campaign_summary *summary, lks_strings *shortfalls)
{
    uint64_t made = summary->tally.compared - summary->tally.failed_comparisons;
    uint64_t failed = summary->known_failed_steps;
    uint64_t lost = failed + summary->known_untaken_steps;
    bool mostly_fails = percent_of(failed, made + failed) > MOST_FAILED_PERCENT;
    if (!mostly_fails && percent_of(lost, made + lost) <= MOST_LOST_PERCENT)
        return;
    const char *advice = mostly_fails ? "" : "; shorter runs (--steps) lose fewer";
    LKS_ADD(shortfalls, lks_xformat("known failures took most of the comparisons: %" PRIu64
                                    " made, %" PRIu64 " lost%s",
                                    made, lost, advice));
}

static void add_few_comparisons(const lks_campaign_summary *summary, lks_strings *shortfalls)
{
    const lks_tally *tally = &summary->tally;
    uint64_t steps = counted_steps(summary);
    /* Older shards say only whether anything was compared, loads included. */
    bool has_compared = steps > 0 ? tally->compared > 0 : lks_has_compared(tally);
    if (tally->steps > 0 && !has_compared)
        LKS_ADD(shortfalls,
                lks_xstrdup("no state could be compared with a fresh load after any step"));
    else if (steps > 0 && percent_of(tally->compared, steps) < LEAST_COMPARED_PERCENT)
        LKS_ADD(shortfalls, lks_xformat("only %" PRIu64 " of %" PRIu64
                                        " steps could be compared with a fresh load",
                                        tally->compared, steps));
}

void lks_add_coverage_shortfalls(const lks_campaign_summary *summary, lks_strings *shortfalls)
{
    const lks_tally *tally = &summary->tally;
    if (tally->trees_asked > 0 && tally->trees_shown == 0)
        LKS_ADD(shortfalls, lks_xstrdup("no tree was ever shown: the target cannot give one, or "
                                        "the source was never valid"));
    add_dead_actions(tally, shortfalls);
    add_known_losses(summary, shortfalls);
    add_few_comparisons(summary, shortfalls);
}

void lks_describe_comparisons(const lks_campaign_summary *summary, lks_buffer *text)
{
    uint64_t steps = counted_steps(summary);
    uint64_t lost = summary->known_failed_steps + summary->known_untaken_steps;
    if (steps == 0 && summary->uncounted_steps > 0) {
        lks_buffer_append_string(text,
                                 "Compared steps were not counted by the release that ran them");
        return;
    }
    lks_buffer_printf(text, "%" PRIu64 " of %" PRIu64 " step%s compared (%.0f%%)",
                      summary->tally.compared, steps, lks_plural(steps),
                      percent_of(summary->tally.compared, steps));
    if (lost > 0)
        lks_buffer_printf(text, "; %" PRIu64 " lost to known failures", lost);
    if (summary->uncounted_steps > 0)
        lks_buffer_printf(text, "; an earlier release ran %" PRIu64 " more",
                          summary->uncounted_steps);
}

bool lks_describe_malformed(const lks_campaign_summary *summary, lks_name_printer *print_name,
                            lks_buffer *text)
{
    const lks_malformed_documents *malformed = &summary->malformed;
    uint64_t count = lks_ranges_size(&malformed->indices);
    if (count == 0)
        return false;
    lks_buffer_printf(text, "%" PRIu64 " %s malformed at load:", count,
                      count == 1 ? "document was" : "documents were");
    for (size_t i = 0; i < malformed->named.count; i++) {
        lks_buffer_append_string(text, i > 0 ? ", " : " ");
        print_name(text, malformed->named.items[i].name);
    }
    if (count > malformed->named.count)
        lks_buffer_printf(text, " and %" PRIu64 " more", count - malformed->named.count);
    return true;
}

void lks_print_visible_name(lks_buffer *text, const char *name)
{
    lks_buffer_append_visible(text, name, strlen(name), SIZE_MAX);
}
