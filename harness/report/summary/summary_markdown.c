/* A job summary, in GitHub's Markdown. It has no links, since it is shown away from its folder. */
#include <inttypes.h>

#include "report/summary/summary.h"

enum {
    /* GitHub shows no summary of more than 1 MiB. */
    MOST_LISTED_GROUPS = 50
};

/* A code span is the only place where GitHub makes no links or mentions out of text. */
static void append_code(lks_buffer *text, const char *code)
{
    lks_buffer visible = LKS_BUFFER;
    lks_buffer_append_visible(&visible, code, strlen(code), SIZE_MAX);
    lks_buffer_append_byte(text, '`');
    for (const char *at = lks_buffer_string(&visible); *at != '\0'; at++) {
        if (*at == '`' || *at == '|')
            lks_buffer_printf(text, "\\x%02x", *at);
        else
            lks_buffer_append_byte(text, *at);
    }
    lks_buffer_append_byte(text, '`');
    lks_buffer_free(&visible);
}

/* Indented and not fenced, so that no text can end it. */
static void append_block(lks_buffer *text, const char *lines)
{
    while (*lines != '\0') {
        size_t length = strcspn(lines, "\n");
        lks_buffer_append_string(text, "    ");
        lks_buffer_append_visible(text, lines, length, SIZE_MAX);
        lks_buffer_append_byte(text, '\n');
        lines += length + (lines[length] != '\0' ? 1 : 0);
    }
}

static void print_shortfalls(const lks_campaign_report *report, lks_buffer *text)
{
    lks_strings shortfalls = lks_summary_shortfalls(report);
    for (size_t i = 0; i < shortfalls.count; i++) {
        lks_buffer_append_string(text, "> **Incomplete:** ");
        append_code(text, shortfalls.items[i]);
        lks_buffer_append_string(text, "\n\n");
    }
    lks_strings_free(&shortfalls);
}

static void print_coverage(const lks_campaign_summary *summary, lks_buffer *text)
{
    lks_describe_comparisons(summary, text);
    lks_buffer_append_string(text, ".\n\n");
    if (lks_describe_malformed(summary, append_code, text))
        lks_buffer_append_string(text, ".\n\n");
}

static void print_figures(const lks_campaign_report *report, lks_buffer *text)
{
    const lks_campaign_summary *summary = report->summary;
    lks_buffer_append_string(
        text, "| Target | Seed | Shards | Runs | Steps | Seconds | Steps a second | Digest |\n"
              "| --- | --- | --- | --: | --: | --: | --: | --- |\n| ");
    append_code(text, report->target->name);
    lks_buffer_printf(text,
                      " | %" PRIu64 " | %zu of %" PRIu64 " | %" PRIu64 " | %" PRIu64
                      " | %.1f | %.0f | `%016" PRIx64 "` |\n",
                      report->seed, report->covered_count, report->shard_count, summary->runs,
                      summary->tally.steps, summary->seconds,
                      lks_ratio(summary->tally.steps, summary->seconds), summary->digest);
}

static void print_groups(const lks_campaign_report *report, lks_buffer *text)
{
    const lks_failure_groups *groups = &report->summary->groups;
    for (size_t i = 0; i < lks_min(groups->count, MOST_LISTED_GROUPS); i++) {
        const lks_failure_group *group = &groups->items[i];
        lks_buffer description = LKS_BUFFER;
        lks_summary_describe_group(report, group, &description);
        lks_buffer_append_string(text, "\n### ");
        lks_buffer name = LKS_BUFFER;
        lks_summary_name_group(group, &name);
        append_code(text, name.bytes);
        lks_buffer_free(&name);
        lks_buffer_printf(text, ", %" PRIu64 " time%s\n\n", group->count, lks_plural(group->count));
        append_block(text, lks_buffer_string(&description));
        lks_buffer_free(&description);
    }
    if (groups->count > MOST_LISTED_GROUPS)
        lks_buffer_printf(text, "\nThe other %zu groups are in `index.html`.\n",
                          groups->count - MOST_LISTED_GROUPS);
    lks_buffer trimming = LKS_BUFFER;
    if (lks_summary_describe_trimming(report->summary, &trimming))
        lks_buffer_printf(text, "\n%s\n", trimming.bytes);
    lks_buffer_free(&trimming);
}

static void print_known(const lks_failure_groups *known, lks_buffer *text)
{
    if (known->count > 0)
        lks_buffer_append_string(text, "\n| Known failure | Times |\n| --- | --: |\n");
    for (size_t i = 0; i < known->count; i++) {
        lks_buffer_append_string(text, "| ");
        append_code(text, known->items[i].smallest.key);
        if (known->items[i].smallest.status == LKS_FAILURE_OLD)
            lks_buffer_append_string(text, " (old)");
        lks_buffer_printf(text, " | %" PRIu64 " |\n", known->items[i].count);
    }
}

static void print_scopes(const lks_tally *tally, lks_buffer *text)
{
    lks_buffer_append_string(text, "\n| Reparse scope | Edits | Share |\n| --- | --: | --: |\n");
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_buffer_printf(text, "| %s | %" PRIu64 " | %.1f%% |\n", lks_scope_name((lks_scope)scope),
                          tally->scopes[scope],
                          100 * lks_ratio(tally->scopes[scope], (double)lks_edit_count(tally)));
}

static void print_marks(const lks_campaign_report *report, lks_buffer *text)
{
    const lks_target *target = report->target;
    lks_buffer_printf(text, "\n<details><summary>%zu of %zu marks reached</summary>\n\nNever:",
                      lks_summary_reached_count(report), target->marks.count);
    const char *separator = " ";
    for (size_t i = 0; i < target->marks.count; i++) {
        if (lks_marks_have(&report->summary->tally.marks, i))
            continue;
        lks_buffer_printf(text, "%s`%s`", separator, target->marks.names[i]);
        separator = ", ";
    }
    lks_buffer_printf(text, "%s\n\n</details>\n", separator[0] == ' ' ? " none" : "");
}

void lks_summary_as_markdown(const lks_campaign_report *report, lks_buffer *text)
{
    lks_buffer_append_string(text, LKS_MARKDOWN_OPENING " ");
    lks_summary_title(report, text);
    lks_buffer_append_string(text, ": ");
    lks_summary_headline(report, text);
    lks_buffer_append_string(text, "\n\n");
    print_shortfalls(report, text);
    print_coverage(report->summary, text);
    print_figures(report, text);
    print_groups(report, text);
    print_known(&report->summary->known_groups, text);
    if (lks_target_has(report->target, LKS_PROMISES_SCOPES)) {
        lks_buffer_append_string(text, "\n### Reach\n");
        print_scopes(&report->summary->tally, text);
        print_marks(report, text);
    }
}
