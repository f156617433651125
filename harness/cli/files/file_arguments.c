#include "cli/files/file_arguments.h"

#include <sys/stat.h>
#include <unistd.h>

#include "xml/document.h"

static const char *const output_options[] = {"-o",     "--inverse", "--telemetry", "--save",
                                             "--tree", "--png",     "--patches",   "--junit"};

static bool is_dash(const char *path)
{
    return lks_are_same_strings(path, LKS_STANDARD_STREAM);
}

/* NULL if the command has no such option, or it was not given. */
static const char *value_of(const lks_arguments *arguments, const char *option)
{
    return lks_has_option(arguments->command, option) ? lks_option_text(arguments, option) : NULL;
}

/* A document that is changed "in place" on standard input comes out on standard output. */
static const char *output_of(const lks_arguments *arguments, const char *option)
{
    const char *path = value_of(arguments, option);
    bool is_filter = arguments->command == &lks_apply_command && strcmp(option, "-o") == 0 &&
                     is_dash(arguments->operands[0]) && value_of(arguments, "--edits") == NULL;
    return path == NULL && is_filter ? LKS_STANDARD_STREAM : path;
}

static bool would_replace(const char *output, const char *input)
{
    struct stat written, read;
    if (is_dash(output) || stat(output, &written) != 0 || !S_ISREG(written.st_mode))
        return false;
    return (is_dash(input) ? fstat(STDIN_FILENO, &read) : stat(input, &read)) == 0 &&
           read.st_dev == written.st_dev && read.st_ino == written.st_ino;
}

static bool spares_inputs(const lks_arguments *arguments, const char *option, const char *path)
{
    /* The result of `apply` is a new version of its first operand. */
    size_t first = arguments->command == &lks_apply_command && strcmp(option, "-o") == 0 ? 1 : 0;
    for (size_t i = first; i < arguments->operand_count; i++) {
        if (would_replace(path, arguments->operands[i]))
            return !lks_report_error("%s: %s needs a file of its own, and would replace the input",
                                     path, option);
    }
    return true;
}

static bool prepare_outputs(const lks_arguments *arguments)
{
    bool uses_stream = false;
    for (size_t i = 0; i < LKS_COUNT(output_options); i++) {
        const char *option = output_options[i], *path = output_of(arguments, option);
        if (path == NULL)
            continue;
        if (!spares_inputs(arguments, option, path))
            return false;
        for (size_t j = 0; j < i; j++) {
            const char *other = output_of(arguments, output_options[j]);
            if (other != NULL &&
                (strcmp(path, other) == 0 || (!is_dash(other) && would_replace(path, other))))
                return !lks_report_error("%s: %s needs a file of its own, and %s has this one",
                                         path, option, output_options[j]);
        }
        uses_stream |= is_dash(path);
    }
    if (!uses_stream)
        return true;
    if (arguments->command == &lks_record_command)
        return !lks_report_error(
            "record rewrites its script after each action, so -o needs a file");
    if (value_of(arguments, "--edits") != NULL)
        return !lks_report_error("--edits prints to standard output, so nothing else can go there");
    lks_error error;
    return lks_claim_standard_output(&error) == LKS_OK ||
           !lks_report_error("standard output: %s", error.message);
}

static bool prepare_input(const lks_arguments *arguments)
{
    size_t count = is_dash(value_of(arguments, "--known")) ? 1 : 0;
    for (size_t i = 0; i < arguments->operand_count; i++)
        count += is_dash(arguments->operands[i]) ? 1 : 0;
    if (count == 0)
        return true;
    if (count > 1)
        return !lks_report_error("standard input holds one file, so - can be given only once");
    lks_limits limits = {0};
    if (lks_has_option(arguments->command, "--limit") && !lks_option_limits(arguments, &limits))
        return false;
    /* A script may be longer than its document. Whoever reads the bytes has the exact limit. */
    size_t most_bytes =
        lks_max(limits.source_bytes, lks_limits_with_defaults((lks_limits){0}).source_bytes);
    lks_error error;
    lks_status status = lks_claim_standard_input(most_bytes, &error);
    return status == LKS_OK ||
           !lks_report_error("standard input: %s%s", error.message,
                             status == LKS_ERROR_LIMIT ? " (source_bytes)" : "");
}

bool lks_prepare_file_arguments(const lks_arguments *arguments)
{
    /* Its operands are the words of another command line. */
    if (arguments->command == &lks_complete_command)
        return true;
    return prepare_outputs(arguments) && prepare_input(arguments);
}
