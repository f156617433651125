/* What `stress` and `merge` share: the reports that they leave, and how they end. */
#ifndef LKS_CLI_STRESS_REPORTS_H
#define LKS_CLI_STRESS_REPORTS_H

#include "cli/cli.h"
#include "report/summary/record.h"

// clang-format off
#define LKS_REPORT_OPTIONS \
    {"--disk", "MB", "that the campaign's bundles may take (default: 1024)"}, \
    {"--junit", "FILE", "write a JUnit XML report"}, \
    {"--json", NULL, "print the summary as one JSON object"}
// clang-format on

/* False after reporting an error. */
bool lks_option_disk(const lks_arguments *arguments, uint64_t *most_bytes);

/* Read a record, and measure the bundles beside it. Those that have gone are reported. */
lks_record *lks_open_record(const char *path, lks_buffer *problem);

/* Replace a file of the report's folder. One that lacks `opening` is a user's own: it is left alone
 * and named in `problem`, but that is no failure. */
bool lks_write_own_file(const lks_campaign_report *report, const char *name, const char *opening,
                        const lks_buffer *contents, lks_buffer *problem);

/* index.html, summary.md and summary.json. */
bool lks_write_reports(const lks_campaign_report *report, lks_buffer *problem);

/* Does nothing without --junit. */
bool lks_write_junit_report(const lks_arguments *arguments, const lks_campaign_report *report,
                            lks_buffer *problem);

/* Print the summary, report any shortfall, and give the exit status. */
int lks_conclude_campaign(const lks_arguments *arguments, const lks_campaign_report *report);

#endif
