/* `describe` and `apply`, which each format answers in its own way. */
#include "cli/files/file_jobs.h"

static const char *const optional_options[] = {"--edits",   "--normalize", "--canonical",
                                               "--inverse", "--telemetry", "--fingerprint"};

/* NULL after reporting an error. SVG and plain XML have no commands of their own, and take XAML's.
 */
static const lks_language *choose_format(const lks_arguments *arguments)
{
    const lks_language *chosen = lks_option_language(arguments, arguments->operands[0]);
    if (chosen == NULL || chosen->commands != NULL)
        return chosen;
    for (const lks_language *const *language = lks_languages; *language != NULL; language++) {
        if ((*language)->is_xml && (*language)->commands != NULL)
            return *language;
    }
    lks_report_error("%s: no format can change this file", arguments->operands[0]);
    return NULL;
}

static int describe(const lks_arguments *arguments)
{
    lks_file_job job = {.path = arguments->operands[0]};
    const lks_language *language = choose_format(arguments);
    if (language == NULL || !lks_option_limits(arguments, &job.limits))
        return LKS_EXIT_USAGE;
    return lks_do_file_job(language->commands->describe, job);
}

static bool require_own_options(const lks_arguments *arguments, const lks_language *language)
{
    const char *taken = language->commands->apply_options;
    for (size_t i = 0; i < LKS_COUNT(optional_options); i++) {
        const char *name = optional_options[i];
        if (lks_option_text(arguments, name) != NULL && (taken == NULL || !strstr(taken, name)))
            return !lks_report_error("%s does not apply to %s", name, arguments->operands[0]);
    }
    return true;
}

static int apply(const lks_arguments *arguments)
{
    lks_file_job job = {.path = arguments->operands[0],
                        .change_path = arguments->operands[1],
                        .output_path = lks_option_text(arguments, "-o"),
                        .inverse_path = lks_option_text(arguments, "--inverse"),
                        .telemetry_path = lks_option_text(arguments, "--telemetry"),
                        .fingerprint = lks_option_text(arguments, "--fingerprint"),
                        .prints_edits = lks_option_text(arguments, "--edits") != NULL,
                        .normalizes = lks_option_text(arguments, "--normalize") != NULL,
                        .is_canonical = lks_option_text(arguments, "--canonical") != NULL};
    if (job.output_path == NULL && lks_is_standard_input(job.path) && !job.prints_edits)
        job.output_path = LKS_STANDARD_STREAM;
    if (job.normalizes && job.is_canonical)
        return lks_report_error("--normalize drops the prose and --canonical keeps it; give one");
    if (lks_is_standard_output(job.output_path) && lks_is_folder(job.path))
        return lks_report_error("%s: a folder cannot go to standard output", job.path);
    const lks_language *language = choose_format(arguments);
    if (language == NULL || !require_own_options(arguments, language) ||
        !lks_option_limits(arguments, &job.limits))
        return LKS_EXIT_USAGE;
    return lks_do_file_job(language->commands->apply, job);
}

const lks_command lks_describe_command = {
    .name = "describe",
    .operands = "FILE|DIR",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Print the ids, spans and hashes that a change needs, as JSON",
    .details = "For XAML or any other XML, a Markform form, or a Sruja file or folder.",
    .options = {LKS_FORMAT_OPTION, LKS_LIMIT_OPTION},
    .run = describe,
};

const lks_command lks_apply_command = {
    .name = "apply",
    .operands = "FILE|DIR CHANGE.json",
    .fewest_operands = 2,
    .most_operands = 2,
    .summary = "Apply a change to XAML, SVG, Markform or Sruja, keeping the other bytes",
    .details = "The change is an envelope for XML, a list of operations for Markform, and a patch\n"
               "for Sruja. One that is refused exits 1 and writes nothing. A file named - is\n"
               "standard input or output.",
    .options = {{"-o", "OUT", "write the result here (default: in place)"},
                {"--inverse", "FILE", "write the change that would take this one back"},
                {"--edits", NULL, "Sruja: print an LSP WorkspaceEdit, and write nothing"},
                {"--canonical", NULL, "Markform: write every tag afresh, and keep the prose"},
                {"--normalize", NULL, "Markform: write every tag afresh, and drop the prose"},
                {"--telemetry", "FILE", "XML: add a line of JSON about the batch"},
                {"--fingerprint", "TEXT", "XML: the runtime fingerprint that guards must match"},
                LKS_FORMAT_OPTION,
                LKS_LIMIT_OPTION},
    .run = apply,
};
