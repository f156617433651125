/* A campaign's index: one page, with no script, that links to the bundles beside it. */
#include <inttypes.h>
#include <math.h>

#include "report/summary/summary.h"
#include "support/markup.h"

static const char head[] = LKS_HTML_OPENING
    "<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
    "style-src 'unsafe-inline'\">\n"
    "<style>\n"
    ":root { color-scheme: light dark; --line: #8884; --tint: #8881; --quiet: #5b6470;\n"
    "  --bar: #3b74c4; --held: #17752f; --failed: #c0262d; --incomplete: #8f5b00; }\n"
    "@media (prefers-color-scheme: dark) { :root { --quiet: #a2abb6; --bar: #6ea3ee;\n"
    "  --held: #5cc878; --failed: #ff8585; --incomplete: #e8b04a; } }\n"
    "body { font: 15px/1.5 system-ui, sans-serif; max-width: 68em; margin: 2em auto;\n"
    "  padding: 0 1em; }\n"
    "h1 { margin: 0; } h2 { margin: 1.8em 0 .5em; font-size: 1.2em; }\n"
    "h3 { margin: 0; font: bold 1em/1.5 ui-monospace, monospace; overflow-wrap: anywhere; }\n"
    ".held { color: var(--held); } .failed { color: var(--failed); }\n"
    ".incomplete { color: var(--incomplete); } .quiet, dt, th { color: var(--quiet); }\n"
    "p { margin: .4em 0; overflow-wrap: anywhere; }\n"
    "dl { display: flex; flex-wrap: wrap; gap: .6em 2.4em; margin: 1.2em 0; }\n"
    "dd { margin: 0; font-size: 1.4em; }\n"
    "article { border: 1px solid var(--line); border-left: 4px solid var(--failed);\n"
    "  padding: .6em 1em; margin: 1em 0; }\n"
    "pre { background: var(--tint); padding: .6em; margin: .5em 0; font-size: 13px;\n"
    "  overflow-x: auto; }\n"
    ".table { overflow-x: auto; }\n"
    "table { border-collapse: collapse; font-variant-numeric: tabular-nums; }\n"
    "th, td { padding: .2em 0 .2em 1.6em; text-align: right; white-space: nowrap;\n"
    "  border-bottom: 1px solid var(--line); }\n"
    "th { font-weight: normal; } tr > :first-child { text-align: left; padding-left: 0; }\n"
    ".bar { width: 12em; } .bar div { height: .7em; background: var(--bar); }\n"
    "ul { columns: 17em; margin: .5em 0; padding: 0; list-style: none;\n"
    "  font: 13px/1.6 ui-monospace, monospace; }\n"
    "summary { cursor: pointer; }\n"
    "</style>\n";

static void append_text(lks_buffer *page, const char *text)
{
    lks_markup_text(page, lks_scan_string(text));
}

/* With commas between the thousands. */
static void append_count(lks_buffer *page, uint64_t count)
{
    if (count >= 1000)
        append_count(page, count / 1000);
    lks_buffer_printf(page, count >= 1000 ? ",%03" PRIu64 : "%" PRIu64, count % 1000);
}

static void append_duration(lks_buffer *page, double seconds)
{
    if (seconds < 120)
        lks_buffer_printf(page, "%.1f s", seconds);
    else if (seconds < 120 * 60)
        lks_buffer_printf(page, "%.1f min", seconds / 60);
    else
        lks_buffer_printf(page, "%.1f h", seconds / 60 / 60);
}

static uint64_t rate_of(uint64_t steps, double seconds)
{
    return (uint64_t)round(lks_ratio(steps, fmax(seconds, 0.001)));
}

static void count_cell(lks_buffer *page, uint64_t count, bool is_bad)
{
    lks_buffer_append_string(page, is_bad && count > 0 ? "<td class=\"failed\">" : "<td>");
    append_count(page, count);
}

static void bar_cell(lks_buffer *page, double share)
{
    lks_buffer_printf(page, "<td class=\"bar\"><div style=\"width: %.1f%%\"></div>", 100 * share);
}

static void begin_table(lks_buffer *page, const char *title, const char *headings)
{
    lks_buffer_printf(page, "<h2>%s</h2>\n<div class=\"table\"><table>\n<tr>%s", title, headings);
}

static void end_table(lks_buffer *page)
{
    lks_buffer_append_string(page, "\n</table></div>\n");
}

static void print_verdict(const lks_campaign_report *report, lks_buffer *page)
{
    lks_buffer_append_string(page, "<title>");
    lks_summary_headline(report, page);
    lks_buffer_append_string(page, " - Lockstep</title>\n<p class=\"quiet\">Lockstep ");
    lks_summary_title(report, page);
    lks_buffer_append_string(page, " &middot; target ");
    append_text(page, report->target->name);
    lks_buffer_printf(page, " &middot; seed %" PRIu64 " &middot; digest %016" PRIx64 "</p>\n",
                      report->seed, report->summary->digest);
    lks_buffer_printf(page, "<h1 class=\"%s\">",
                      lks_campaign_verdict_name(lks_summary_verdict(report)));
    lks_summary_headline(report, page);
    lks_buffer_append_string(page, "</h1>\n");
    lks_strings shortfalls = lks_summary_shortfalls(report);
    for (size_t i = 0; i < shortfalls.count; i++) {
        lks_buffer_append_string(page, "<p class=\"incomplete\">&#9888; ");
        append_text(page, shortfalls.items[i]);
        lks_buffer_append_string(page, "</p>\n");
    }
    lks_strings_free(&shortfalls);
}

static void append_name(lks_buffer *page, const char *name)
{
    lks_buffer visible = LKS_BUFFER;
    lks_print_visible_name(&visible, name);
    lks_buffer_append_string(page, "<code>");
    append_text(page, lks_buffer_string(&visible));
    lks_buffer_append_string(page, "</code>");
    lks_buffer_free(&visible);
}

static void print_coverage(const lks_campaign_summary *summary, lks_buffer *page)
{
    lks_buffer_append_string(page, "<p>");
    lks_describe_comparisons(summary, page);
    lks_buffer_append_string(page, ".</p>\n");
    lks_buffer malformed = LKS_BUFFER;
    if (lks_describe_malformed(summary, append_name, &malformed))
        lks_buffer_printf(page, "<p>%s.</p>\n", malformed.bytes);
    lks_buffer_free(&malformed);
}

static void print_figures(const lks_campaign_report *report, lks_buffer *page)
{
    const lks_campaign_summary *summary = report->summary;
    const lks_tally *tally = &summary->tally;
    lks_buffer_append_string(page, "<dl><div><dt>Runs<dd>");
    append_count(page, summary->runs);
    lks_buffer_append_string(page, "</div><div><dt>Checked steps<dd>");
    append_count(page, tally->steps);
    lks_buffer_append_string(page, "</div><div><dt>Time<dd>");
    append_duration(page, summary->seconds);
    lks_buffer_append_string(page, "</div><div><dt>Steps a second<dd>");
    append_count(page, rate_of(tally->steps, summary->seconds));
    if (lks_target_has(report->target, LKS_PROMISES_SCOPES))
        lks_buffer_printf(
            page,
            "</div><div><dt>Whole-document reparses<dd>%.1f%%"
            "</div><div><dt>Marks reached<dd>%zu of %zu",
            100 * lks_ratio(tally->scopes[LKS_SCOPE_DOCUMENT], (double)lks_edit_count(tally)),
            lks_summary_reached_count(report), report->target->marks.count);
    lks_buffer_append_string(page, "</div></dl>\n");
}

static void begin_link(lks_buffer *page, const lks_campaign_failure *failure)
{
    lks_buffer_append_string(page, "<a href=\"");
    lks_markup_url(page, failure->bundle);
    lks_buffer_append_string(page, "/report.html\">");
}

static void list_others(const lks_campaign_summary *summary, const lks_campaign_failure *smallest,
                        lks_buffer *page)
{
    lks_buffer items = LKS_BUFFER;
    size_t count = 0;
    for (size_t i = 0; i < summary->failures.count; i++) {
        const lks_campaign_failure *failure = &summary->failures.items[i];
        if (lks_is_same_failure(failure, smallest) || failure->bundle[0] == '\0' ||
            strcmp(failure->key, smallest->key) != 0)
            continue;
        count++;
        lks_buffer_append_string(&items, "<li>");
        begin_link(&items, failure);
        lks_buffer_printf(&items, "run %" PRIu64 "</a>, %" PRIu64 " action%s\n", failure->run,
                          failure->shrunk_action_count, lks_plural(failure->shrunk_action_count));
    }
    if (count > 0)
        lks_buffer_printf(page,
                          "<details><summary>%zu more bundle%s</summary><ul>\n%s</ul></details>",
                          count, lks_plural(count), items.bytes);
    lks_buffer_free(&items);
}

static void print_group(const lks_campaign_report *report, const lks_failure_group *group,
                        lks_buffer *page)
{
    const lks_campaign_failure *smallest = &group->smallest;
    lks_buffer_append_string(page, "<article><h3>");
    lks_buffer name = LKS_BUFFER;
    lks_summary_name_group(group, &name);
    append_text(page, name.bytes);
    lks_buffer_free(&name);
    lks_buffer_append_string(page, "</h3>\n<p>");
    append_count(page, group->count);
    lks_buffer_printf(page, " time%s. ", lks_plural(group->count));
    if (smallest->bundle[0] != '\0') {
        begin_link(page, smallest);
        lks_buffer_printf(page, "Step through the smallest</a>, which has %" PRIu64 " action%s.",
                          smallest->shrunk_action_count, lks_plural(smallest->shrunk_action_count));
    }
    lks_buffer description = LKS_BUFFER;
    lks_summary_describe_group(report, group, &description);
    lks_buffer_append_string(page, "</p>\n<pre>");
    append_text(page, lks_buffer_string(&description));
    lks_buffer_append_string(page, "</pre>\n");
    lks_buffer_free(&description);
    list_others(report->summary, smallest, page);
    lks_buffer_append_string(page, "</article>\n");
}

static void print_groups(const lks_campaign_report *report, lks_buffer *page)
{
    const lks_campaign_summary *summary = report->summary;
    if (summary->groups.count > 0) {
        lks_buffer_append_string(page, "<h2>Failure groups</h2>\n<p class=\"quiet\">"
                                       "The commands are for the folder of this page. ");
        lks_summary_describe_trimming(summary, page);
        lks_buffer_append_string(page, "</p>\n");
    }
    for (size_t i = 0; i < summary->groups.count; i++)
        print_group(report, &summary->groups.items[i], page);
    if (summary->known_groups.count == 0)
        return;
    begin_table(page, "Known failures", "<th>Signature or key<th>Known by<th>Times");
    for (size_t i = 0; i < summary->known_groups.count; i++) {
        lks_buffer_append_string(page, "\n<tr><td>");
        const lks_campaign_failure *example = &summary->known_groups.items[i].smallest;
        append_text(page, example->key);
        lks_buffer_append_string(page, example->status == LKS_FAILURE_OLD ? "<td>--baseline"
                                                                          : "<td>--known");
        count_cell(page, summary->known_groups.items[i].count, false);
    }
    end_table(page);
}

static void print_throughput(const lks_campaign_report *report, lks_buffer *page)
{
    const lks_shard *end = report->shards + report->covered_count;
    double best = 0;
    for (const lks_shard *shard = report->shards; shard < end; shard++)
        best = fmax(best, (double)rate_of(shard->steps, shard->seconds));
    begin_table(page, "Throughput",
                "<th>Shard<th>Jobs<th>Runs<th>Failures<th>Steps<th>Time<th>Steps a second<td>");
    for (const lks_shard *shard = report->shards; shard < end; shard++) {
        lks_buffer_printf(
            page, "\n<tr><td>%" PRIu64 "/%" PRIu64 "%s", shard->index + 1, report->shard_count,
            shard->is_finished ? "" : " <span class=\"incomplete\">unfinished</span>");
        count_cell(page, shard->jobs, false);
        count_cell(page, shard->runs, false);
        count_cell(page, shard->failed_count, true);
        count_cell(page, shard->steps, false);
        lks_buffer_append_string(page, "<td>");
        append_duration(page, shard->seconds);
        count_cell(page, rate_of(shard->steps, shard->seconds), false);
        bar_cell(page, lks_ratio(rate_of(shard->steps, shard->seconds), best));
    }
    end_table(page);
}

static void print_scopes(const lks_tally *tally, lks_buffer *page)
{
    begin_table(page, "Reparse scopes", "<th>Scope<th>Edits<th>Share<td>");
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++) {
        double share = lks_ratio(tally->scopes[scope], (double)lks_edit_count(tally));
        lks_buffer_printf(page, "\n<tr><td>%s", lks_scope_name((lks_scope)scope));
        count_cell(page, tally->scopes[scope], false);
        lks_buffer_printf(page, "<td>%.1f%%", 100 * share);
        bar_cell(page, share);
    }
    end_table(page);
}

static void print_invariants(const lks_campaign_report *report, lks_buffer *page)
{
    begin_table(page, "Invariants", "<th>Invariant<th>Checks made<th>Skipped<th>Failures");
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        const char *name = lks_invariant_name((lks_invariant)i);
        lks_buffer_printf(page, "\n<tr><td>%s", name);
        if (!lks_invariant_applies(report->target, (lks_invariant)i)) {
            lks_buffer_append_string(page, "<td colspan=\"3\" class=\"quiet\">does not apply");
            continue;
        }
        count_cell(page, report->summary->tally.checked[i], false);
        count_cell(page, report->summary->tally.skipped[i], false);
        count_cell(page, lks_summary_failures_of(report->summary, name), true);
    }
    end_table(page);
}

static void list_marks(const lks_campaign_report *report, bool are_reached, lks_buffer *page)
{
    size_t reached = lks_summary_reached_count(report);
    lks_buffer_printf(page, "<details%s><summary>%zu %s</summary><ul>\n",
                      are_reached ? "" : " open",
                      are_reached ? reached : report->target->marks.count - reached,
                      are_reached ? "reached" : "never reached");
    for (size_t i = 0; i < report->target->marks.count; i++) {
        if (lks_marks_have(&report->summary->tally.marks, i) == are_reached)
            lks_buffer_printf(page, "<li>%s\n", report->target->marks.names[i]);
    }
    lks_buffer_append_string(page, "</ul></details>\n");
}

void lks_summary_as_html(const lks_campaign_report *report, lks_buffer *page)
{
    lks_buffer_append_string(page, head);
    print_verdict(report, page);
    print_coverage(report->summary, page);
    print_figures(report, page);
    print_groups(report, page);
    print_throughput(report, page);
    if (lks_target_has(report->target, LKS_PROMISES_SCOPES)) {
        print_scopes(&report->summary->tally, page);
        lks_buffer_append_string(page, "<h2>Marks</h2>\n");
        list_marks(report, false, page);
        list_marks(report, true, page);
    }
    print_invariants(report, page);
    lks_buffer_append_string(page, "</html>\n");
}
