#include "report/summary/summary.h"

#include <inttypes.h>

#include "script/schema.h"

enum {
    MOST_LISTED_IDLE_KINDS = 6,
    MOST_LISTED_MARKS = 8
};

static void print_scopes(const lks_tally *tally, lks_buffer *text)
{
    uint64_t edits = lks_edit_count(tally);
    /* Plain text is edited without a reparse, so there is no scope to count. */
    if (edits == 0)
        return;
    lks_buffer_printf(text, "%" PRIu64 " edits", edits);
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_buffer_printf(text, "%s %s %.1f%%", scope == LKS_SCOPE_ATTRIBUTE_VALUE ? ":" : ",",
                          lks_scope_name((lks_scope)scope),
                          100.0 * (double)tally->scopes[scope] / (double)edits);
    lks_buffer_append_byte(text, '\n');
}

static void print_skips(const lks_tally *tally, lks_buffer *text)
{
    lks_buffer_printf(text, "%" PRIu64 " refusals; checks skipped:", tally->refusals);
    const char *separator = " ";
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (tally->skipped[i] == 0)
            continue;
        lks_buffer_printf(text, "%s%s %" PRIu64, separator, lks_invariant_name((lks_invariant)i),
                          tally->skipped[i]);
        separator = ", ";
    }
    lks_buffer_append_string(text, separator[0] == ' ' ? " none\n" : "\n");
}

static void list_inapplicable(const lks_target *target, bool needs_abilities, const char *lead,
                              lks_buffer *text)
{
    const lks_target fullest = {.declared = LKS_NAMED_CAPABILITIES};
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (lks_invariant_applies(target, (lks_invariant)i) ||
            lks_invariant_applies(&fullest, (lks_invariant)i) != needs_abilities)
            continue;
        lks_buffer_printf(text, "%s%s", lead, lks_invariant_name((lks_invariant)i));
        lead = ", ";
    }
}

static void print_inapplicable(const lks_target *target, lks_buffer *text)
{
    lks_buffer_append_string(text, "Could not apply");
    list_inapplicable(target, false, " to an adapter: ", text);
    list_inapplicable(target, true, "; nor to what this one declares: ", text);
    lks_buffer_append_byte(text, '\n');
}

/* The kinds with the most idle steps first. */
static void print_idle_steps(const lks_target *target, const lks_tally *tally, lks_buffer *text)
{
    uint64_t left[LKS_INPUT_KIND_COUNT];
    uint64_t total = 0;
    /* An editor without frames is never asked to settle. */
    for (size_t i = 0; i < LKS_INPUT_KIND_COUNT; i++) {
        left[i] = i == LKS_DO_SETTLE && target->frames == NULL ? 0 : tally->idle_inputs[i];
        total += left[i];
    }
    lks_buffer_printf(text, "%" PRIu64 " steps had no effect", total);
    for (int listed = 0; total > 0 && listed < MOST_LISTED_IDLE_KINDS; listed++) {
        size_t most = 0;
        for (size_t i = 1; i < LKS_INPUT_KIND_COUNT; i++)
            most = left[i] > left[most] ? i : most;
        lks_buffer_printf(text, "%s %s %" PRIu64 " of %" PRIu64, listed == 0 ? ":" : ",",
                          lks_schemas[most].name, left[most], tally->inputs[most]);
        total -= left[most];
        left[most] = 0;
    }
    if (total > 0)
        lks_buffer_printf(text, ", others %" PRIu64, total);
    lks_buffer_append_byte(text, '\n');
}

static void print_marks(const lks_target *target, const lks_marks *reached, lks_buffer *text)
{
    if (target->marks.count == 0)
        return;
    lks_buffer names = LKS_BUFFER;
    size_t missed = 0;
    for (size_t i = 0; i < target->marks.count; i++) {
        if (!lks_marks_have(reached, i) && missed++ < MOST_LISTED_MARKS)
            lks_buffer_printf(&names, "%s %s", missed == 1 ? "; never:" : ",",
                              target->marks.names[i]);
    }
    if (missed > MOST_LISTED_MARKS)
        lks_buffer_printf(&names, " and %zu more, which --json lists", missed - MOST_LISTED_MARKS);
    lks_buffer_printf(text, "%zu of %zu marks reached%s\n", target->marks.count - missed,
                      target->marks.count, lks_buffer_string(&names));
    lks_buffer_free(&names);
}

static void print_groups(const lks_campaign_report *report, lks_buffer *text)
{
    const lks_campaign_summary *summary = report->summary;
    for (size_t i = 0; i < summary->known_groups.count; i++) {
        const lks_failure_group *group = &summary->known_groups.items[i];
        lks_buffer_printf(text, "%s: %s, %" PRIu64 " time%s\n",
                          group->smallest.status == LKS_FAILURE_OLD ? "Old" : "Known",
                          group->smallest.key, group->count, lks_plural(group->count));
    }
    if (summary->groups.count > 0) {
        lks_summary_headline(report, text);
        lks_buffer_append_byte(text, '\n');
    }
    for (size_t i = 0; i < summary->groups.count; i++) {
        const lks_failure_group *group = &summary->groups.items[i];
        const lks_campaign_failure *smallest = &group->smallest;
        lks_buffer_printf(text, "%6" PRIu64 "  ", group->count);
        lks_summary_name_group(group, text);
        if (smallest->bundle[0] != '\0') {
            lks_buffer_printf(text, ": %" PRIu64 " action%s in ", smallest->shrunk_action_count,
                              lks_plural(smallest->shrunk_action_count));
            lks_print_visible_name(text, report->folder);
            lks_buffer_printf(text, "/%s", smallest->bundle);
        }
        lks_buffer_append_byte(text, '\n');
    }
    if (lks_summary_describe_trimming(summary, text))
        lks_buffer_append_byte(text, '\n');
}

static void print_verdict(const lks_campaign_report *report, lks_buffer *text)
{
    lks_strings shortfalls = lks_summary_shortfalls(report);
    for (size_t i = 0; i < shortfalls.count; i++)
        lks_buffer_printf(text, "Incomplete: %s\n", shortfalls.items[i]);
    lks_strings_free(&shortfalls);
    if (lks_summary_verdict(report) == LKS_CAMPAIGN_HELD) {
        lks_summary_headline(report, text);
        lks_buffer_append_string(text, ".\n");
    }
}

void lks_summary_as_text(const lks_campaign_report *report, lks_buffer *text)
{
    const lks_campaign_summary *summary = report->summary;
    const lks_target *target = report->target;
    lks_describe_comparisons(summary, text);
    lks_buffer_append_byte(text, '\n');
    lks_buffer_printf(text,
                      "%" PRIu64 " run%s, %" PRIu64 " checked steps in %.1f s (seed %" PRIu64
                      ", digest %016" PRIx64 ")\n",
                      summary->runs, lks_plural(summary->runs), summary->tally.steps,
                      summary->seconds, report->seed, summary->digest);
    if (lks_target_has(target, LKS_PROMISES_SCOPES))
        print_scopes(&summary->tally, text);
    else
        print_inapplicable(target, text);
    print_skips(&summary->tally, text);
    if (!lks_target_has(target, LKS_PROMISES_RECOVERY) &&
        summary->tally.skipped[LKS_INVARIANT_TREE] > 0)
        lks_buffer_append_string(
            text, "Malformed source is compared only if the adapter promises \"recovery\".\n");
    print_idle_steps(target, &summary->tally, text);
    print_marks(target, &summary->tally.marks, text);
    if (summary->kept_count > 0)
        lks_buffer_printf(text, "%" PRIu64 " run%s kept for reaching new marks\n",
                          summary->kept_count, lks_plural(summary->kept_count));
    if (summary->declined_count > 0)
        lks_buffer_printf(text, "The target refused to load %" PRIu64 " of the documents\n",
                          summary->declined_count);
    if (summary->unusable_count > 0)
        lks_buffer_printf(text, "%" PRIu64 " run%s could not be made or reported\n",
                          summary->unusable_count, lks_plural(summary->unusable_count));
    if (summary->was_interrupted)
        lks_buffer_append_string(text, "Interrupted; runs that were under way are not counted.\n");
    if (lks_describe_malformed(summary, lks_print_visible_name, text))
        lks_buffer_append_byte(text, '\n');
    print_groups(report, text);
    print_verdict(report, text);
}
