#include <stdio.h>

#include "cli/files/file_jobs.h"
#include "cli/files/opened_file.h"
#include "cli/files/stream_check.h"

static int check_xml(lks_opened_file file)
{
    int status = lks_open_file(&file);
    if (status == LKS_EXIT_HELD) {
        lks_warn_of_undeclared_prefixes(&file);
        lks_warn_of_invalid_values(&file);
    }
    fputs(lks_buffer_string(&file.warnings), stdout);
    if (status == LKS_EXIT_FAILED)
        puts(file.problem.bytes);
    if (status == LKS_EXIT_USAGE)
        lks_report_error("%s", file.problem.bytes);
    lks_close_file(&file);
    return status;
}

static int check_file(const lks_arguments *arguments, lks_opened_file file)
{
    lks_file_job job = {.path = file.path, .limits = file.limits};
    if (lks_is_patch_stream(file.path, lks_option_text(arguments, "--format")))
        return lks_do_file_job(lks_check_patch_stream, job);
    const lks_language *language = lks_option_language(arguments, file.path);
    if (language == NULL)
        return LKS_EXIT_USAGE;
    if (language->commands == NULL || language->commands->check == NULL)
        return check_xml(file);
    return lks_do_file_job(language->commands->check, job);
}

static int check(const lks_arguments *arguments)
{
    lks_opened_file file = {.resource_folder = lks_option_text(arguments, "--resources")};
    if (!lks_option_limits(arguments, &file.limits))
        return LKS_EXIT_USAGE;
    int worst = LKS_EXIT_HELD;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        file.path = arguments->operands[i];
        int status = check_file(arguments, file);
        worst = status > worst ? status : worst;
    }
    return worst;
}

const lks_command lks_check_command = {
    .name = "check",
    .operands = "FILE...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Print diagnostics as file:line:column: message",
    .details =
        "Exits 1 if a file is malformed. Its name tells a Markform form, a Sruja file or\n"
        "folder, or a patch stream; anything else is XML, with any root element. Invalid SVG\n"
        "values, undeclared prefixes, reference cycles and missing images are warnings. A file\n"
        "named - is standard input.",
    .options = {LKS_RESOURCES_OPTION, LKS_FORMAT_OPTION, LKS_LIMIT_OPTION},
    .run = check,
};
