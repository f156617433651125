/* Cases are named for what stays the same from night to night, so that a CI server can show their
 * history: the invariants and the signatures, and not the runs. */
#include <inttypes.h>

#include "report/summary/summary.h"

static void add_number(lks_junit *junit, const char *name, uint64_t number, bool is_hex)
{
    char *digits = lks_xformat(is_hex ? "%016" PRIx64 : "%" PRIu64, number);
    lks_junit_add_property(junit, name, digits);
    free(digits);
}

static void add_completeness(const lks_campaign_report *report, lks_junit *junit)
{
    lks_strings shortfalls = lks_summary_shortfalls(report);
    lks_buffer details = LKS_BUFFER;
    for (size_t i = 0; i < shortfalls.count; i++)
        lks_buffer_printf(&details, "%s\n", shortfalls.items[i]);
    lks_describe_comparisons(report->summary, &details);
    lks_buffer_append_byte(&details, '\n');
    if (lks_describe_malformed(report->summary, lks_print_visible_name, &details))
        lks_buffer_append_byte(&details, '\n');
    lks_junit_case test = {.name = "campaign is complete",
                           .seconds = report->summary->seconds,
                           .details = details.bytes};
    if (shortfalls.count > 0) {
        test.verdict = LKS_JUNIT_ERROR;
        test.type = "incomplete";
        test.message = shortfalls.items[0];
    }
    lks_junit_add(junit, &test);
    lks_buffer_free(&details);
    lks_strings_free(&shortfalls);
}

/* One that failed is reported by its groups. */
static void add_invariant(const lks_campaign_report *report, lks_invariant invariant,
                          lks_junit *junit)
{
    const char *name = lks_invariant_name(invariant);
    uint64_t checked = report->summary->tally.checked[invariant];
    if (lks_summary_failures_of(report->summary, name) > 0)
        return;
    char *count = lks_xformat("checked %" PRIu64 " time%s", checked, lks_plural(checked));
    if (checked > 0)
        lks_junit_add(junit, &(lks_junit_case){.name = name, .details = count});
    else
        lks_junit_add(junit, &(lks_junit_case){name, LKS_JUNIT_SKIPPED, .message = count});
    free(count);
}

static void add_group(const lks_campaign_report *report, const lks_failure_group *group,
                      bool is_known, lks_junit *junit)
{
    lks_buffer description = LKS_BUFFER;
    lks_summary_describe_group(report, group, &description);
    const char *text = lks_buffer_string(&description);
    char *message = lks_xformat("%.*s (%" PRIu64 " time%s)", (int)strcspn(text, "\n"), text,
                                group->count, lks_plural(group->count));
    char *skip_reason =
        lks_xformat("%s failure, %" PRIu64 " time%s",
                    group->smallest.status == LKS_FAILURE_OLD ? "an old" : "a known", group->count,
                    lks_plural(group->count));
    lks_buffer name = LKS_BUFFER;
    lks_summary_name_group(group, &name);
    lks_junit_add(junit,
                  &(lks_junit_case){.name = name.bytes,
                                    .verdict = is_known ? LKS_JUNIT_SKIPPED : LKS_JUNIT_FAILED,
                                    .type = group->smallest.invariant,
                                    .message = is_known ? skip_reason : message,
                                    .details = is_known ? NULL : text});
    lks_buffer_free(&name);
    free(skip_reason);
    free(message);
    lks_buffer_free(&description);
}

void lks_summary_as_junit(const lks_campaign_report *report, lks_junit *junit)
{
    const lks_campaign_summary *summary = report->summary;
    lks_buffer title = LKS_BUFFER;
    lks_summary_title(report, &title);
    lks_junit_begin_suite(junit, title.bytes, summary->seconds);
    lks_buffer_free(&title);
    lks_junit_add_property(junit, "target", report->target->name);
    add_number(junit, "seed", report->seed, false);
    add_number(junit, "digest", summary->digest, true);
    add_number(junit, "runs", summary->runs, false);
    add_number(junit, "steps", summary->tally.steps, false);
    add_number(junit, "compared", summary->tally.compared, false);

    add_completeness(report, junit);
    for (size_t i = 0; i < summary->groups.count; i++)
        add_group(report, &summary->groups.items[i], false, junit);
    for (size_t i = 0; i < summary->known_groups.count; i++)
        add_group(report, &summary->known_groups.items[i], true, junit);
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++)
        add_invariant(report, (lks_invariant)i, junit);
}
