#include "cli/stress/reports.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report/bundle/bundle_folder.h"

bool lks_option_disk(const lks_arguments *arguments, uint64_t *most_bytes)
{
    enum {
        DEFAULT_MEGABYTES = 1024
    };
    uint64_t megabytes = DEFAULT_MEGABYTES;
    bool is_ok = lks_option_number(arguments, "--disk", 1, INT32_MAX, &megabytes);
    *most_bytes = megabytes << 20U;
    return is_ok;
}

lks_record *lks_open_record(const char *path, lks_buffer *problem)
{
    lks_record *record = lks_record_read(path, &lks_builtin_target, problem);
    for (size_t i = 0; record != NULL && i < record->summary.failures.count; i++) {
        lks_campaign_failure *failure = &record->summary.failures.items[i];
        if (failure->bundle[0] == '\0')
            continue;
        char *folder = lks_path_beside(path, failure->bundle);
        failure->bundle_bytes = lks_bundle_disk_bytes(folder);
        if (failure->bundle_bytes == 0) {
            lks_report_error("%s: the bundle is missing, or not whole", folder);
            lks_campaign_forget_bundle(&record->summary, failure);
        }
        free(folder);
    }
    return record;
}

/* `--out .` must not cost anybody their own index.html. */
static bool is_somebody_elses(const char *path, const char *opening)
{
    struct stat facts;
    FILE *file = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) ? fopen(path, "re") : NULL;
    if (file == NULL)
        return false;
    while (*opening != '\0' && fgetc(file) == *opening)
        opening++;
    fclose(file);
    return *opening != '\0' && facts.st_size > 0;
}

/* Several files may have a problem each. */
static void add_problem(lks_buffer *problem, lks_buffer *cause)
{
    if (cause->size > 0)
        lks_buffer_printf(problem, "%s%s", problem->size > 0 ? "; " : "", cause->bytes);
    lks_buffer_free(cause);
}

bool lks_write_own_file(const lks_campaign_report *report, const char *name, const char *opening,
                        const lks_buffer *contents, lks_buffer *problem)
{
    char *path = lks_xformat("%s/%s", report->folder, name);
    lks_buffer cause = LKS_BUFFER;
    bool is_ok = true;
    if (is_somebody_elses(path, opening))
        lks_buffer_printf(&cause, "%s: Lockstep did not write this file, and will not replace it",
                          path);
    else
        is_ok = lks_make_folder(report->folder, &cause) &&
                lks_write_file(path, lks_buffer_scan(contents), &cause);
    add_problem(problem, &cause);
    free(path);
    return is_ok;
}

bool lks_write_reports(const lks_campaign_report *report, lks_buffer *problem)
{
    static const struct {
        const char *name;
        const char *opening;
        void (*print)(const lks_campaign_report *report, lks_buffer *text);
    } forms[] = {{"summary.json", LKS_JSON_OPENING, lks_summary_as_json},
                 {"summary.md", LKS_MARKDOWN_OPENING, lks_summary_as_markdown},
                 {"index.html", LKS_HTML_OPENING, lks_summary_as_html}};
    bool is_ok = true;
    for (size_t i = 0; is_ok && i < LKS_COUNT(forms); i++) {
        lks_buffer text = LKS_BUFFER;
        forms[i].print(report, &text);
        is_ok = lks_write_own_file(report, forms[i].name, forms[i].opening, &text, problem);
        lks_buffer_free(&text);
    }
    return is_ok;
}

bool lks_write_junit_report(const lks_arguments *arguments, const lks_campaign_report *report,
                            lks_buffer *problem)
{
    const char *path = lks_option_text(arguments, "--junit");
    if (path == NULL)
        return true;
    lks_junit junit = {0};
    lks_summary_as_junit(report, &junit);
    lks_buffer cause = LKS_BUFFER;
    bool is_ok = lks_junit_write(&junit, path, &cause);
    add_problem(problem, &cause);
    lks_junit_free(&junit);
    return is_ok;
}

/* As at a terminal, or after 2>&1. */
static bool do_errors_go_with_output(void)
{
    struct stat output;
    struct stat errors;
    return fstat(STDOUT_FILENO, &output) == 0 && fstat(STDERR_FILENO, &errors) == 0 &&
           output.st_dev == errors.st_dev && output.st_ino == errors.st_ino;
}

int lks_conclude_campaign(const lks_arguments *arguments, const lks_campaign_report *report)
{
    lks_buffer text = LKS_BUFFER;
    bool is_json = lks_option_text(arguments, "--json") != NULL;
    if (is_json)
        lks_summary_as_json(report, &text);
    else
        lks_summary_as_text(report, &text);
    fputs(text.bytes, stdout);
    lks_buffer_free(&text);

    lks_strings shortfalls = lks_summary_shortfalls(report);
    bool would_repeat = !is_json && do_errors_go_with_output();
    for (size_t i = 0; i < shortfalls.count && !would_repeat; i++)
        lks_report_error("%s", shortfalls.items[i]);
    lks_strings_free(&shortfalls);
    static const int statuses[] = {[LKS_CAMPAIGN_HELD] = LKS_EXIT_HELD,
                                   [LKS_CAMPAIGN_FAILED] = LKS_EXIT_FAILED,
                                   [LKS_CAMPAIGN_INCOMPLETE] = LKS_EXIT_USAGE};
    return statuses[lks_summary_verdict(report)];
}
