#include <stdio.h>

#include "cli/bundle_target.h"
#include "report/export/export.h"

/* The rest of a bundle can be made again from these. */
static bool spares_bundle(const char *folder, const char *path, lks_buffer *problem)
{
    static const char *const names[] = {"manifest.json", "script.jsonl", "original.jsonl"};
    lks_folder in = {.path = folder};
    bool is_input = false;
    for (size_t i = 0; path != NULL && i < LKS_COUNT(names); i++)
        is_input = is_input || lks_is_same_file(path, lks_path_in(&in, names[i]));
    if (is_input)
        lks_buffer_printf(problem, "%s: -o needs a file of its own, and would replace the input",
                          path);
    free(in.last_path);
    return !is_input;
}

static int export_bundle(const lks_arguments *arguments)
{
    const char *folder = arguments->operands[0];
    const char *path = lks_option_text(arguments, "-o");
    lks_bundle bundle;
    lks_buffer report = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    if (lks_open_bundle(folder, &bundle, &problem) && spares_bundle(folder, path, &problem)) {
        if (bundle.is_script_edited)
            lks_report_error(
                "warning: %s/script.jsonl has been edited since its result was recorded; "
                "`lockstep shrink` records it anew",
                folder);
        lks_export_bundle(&bundle, folder, &report);
        if (path != NULL)
            lks_write_file(path, lks_buffer_scan(&report), &problem);
        else
            fputs(report.bytes, stdout);
    }
    int status = problem.size > 0 ? lks_report_error("%s", problem.bytes) : LKS_EXIT_HELD;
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
