#include <stdio.h>

#include "cli/bundle_target.h"
#include "report/export/export.h"

static int export_bundle(const lks_arguments *arguments)
{
    const char *folder = arguments->operands[0];
    const char *path = lks_option_text(arguments, "-o");
    lks_bundle bundle;
    lks_buffer report = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    if (lks_open_bundle(folder, &bundle, &problem)) {
        if (bundle.is_script_edited)
            lks_complain("warning: %s/script.jsonl has been edited since its result was recorded; "
                         "`lockstep shrink` records it anew",
                         folder);
        lks_export_bundle(&bundle, folder, &report);
        if (path != NULL)
            lks_write_file(path, lks_buffer_scan(&report), &problem);
        else
            fputs(report.bytes, stdout);
    }
    int status = problem.size > 0 ? lks_complain("%s", problem.bytes) : LKS_EXIT_HELD;
    lks_buffer_free(&problem);
    lks_buffer_free(&report);
    lks_bundle_free(&bundle);
    return status;
}

const lks_command lks_export_command = {
    .name = "export",
    .operands = "BUNDLE",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Write a bundle as a bug report in Markdown",
    .details = "The report has the document, each edit with its place, and what was expected and\n"
               "found. Its reader needs no Lockstep, and writing it needs no editor.",
    .options = {{"-o", "FILE", "write it here (default: standard output)"}},
    .run = export_bundle,
};
