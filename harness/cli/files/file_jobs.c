#include "cli/files/file_jobs.h"

#include <stdio.h>

static bool takes_folders(const lks_language *language)
{
    return language->commands != NULL && language->commands->takes_folders;
}

/* "a.md" is XML by its name, which will surprise whoever meant a form. */
static void warn_of_near_miss(const char *path)
{
    for (size_t i = 0; lks_languages[i] != NULL; i++) {
        const lks_language *language = lks_languages[i];
        const char *last_part = strrchr(language->extensions, '.');
        if (last_part != NULL && lks_has_suffix(path, last_part) &&
            !lks_has_suffix(path, language->extensions))
            lks_report_error("%s: read as XML; for %s, name it *%s or give --format %s", path,
                             language->name, language->extensions, language->name);
    }
}

/* Standard input has no name, so its first bytes must tell. XML may quote a form's tag too. */
static const lks_language *format_of_input(void)
{
    lks_scan text = lks_standard_input();
    lks_scan_literal(&text, "\xEF\xBB\xBF");
    lks_scan_spaces(&text);
    char first = lks_scan_peek(&text);
    const char *form = lks_scan_find(text, "<!-- form ");
    if (form == NULL)
        form = lks_scan_find(text, "{% form ");
    if (form != NULL && (form == text.at || first != '<'))
        return lks_language_named("markform");
    if (lks_is_letter(first) || first == '/' || first == '-')
        lks_report_error("-: read as XML; for another format, give --format");
    return &lks_svg_language;
}

static const lks_language *format_of(const char *path)
{
    if (lks_is_standard_input(path))
        return format_of_input();
    for (size_t i = 0; lks_is_folder(path) && lks_languages[i] != NULL; i++) {
        if (takes_folders(lks_languages[i]))
            return lks_languages[i];
    }
    warn_of_near_miss(path);
    const lks_language *by_extension = lks_language_of_path(path);
    return by_extension != NULL ? by_extension : &lks_svg_language;
}

/* An editor can be tested on plain text, but that has no syntax to check or structure to change. */
static bool is_usable(const lks_arguments *arguments, const lks_language *language)
{
    bool drives_editor = lks_has_option(arguments->command, "--target");
    return drives_editor || language->is_xml || language->commands != NULL;
}

const lks_language *lks_option_language(const lks_arguments *arguments, const char *path)
{
    const char *name = lks_option_text(arguments, "--format");
    const lks_language *language = name != NULL ? lks_language_named(name) : format_of(path);
    if (language != NULL && is_usable(arguments, language))
        return language;
    lks_buffer names = LKS_BUFFER;
    for (const lks_language *const *other = lks_languages; *other != NULL; other++) {
        if (is_usable(arguments, *other))
            lks_buffer_printf(&names, "%s%s", names.size > 0 ? ", " : "", (*other)->name);
    }
    if (arguments->command == &lks_check_command)
        lks_buffer_append_string(&names, ", patches");
    if (language == NULL)
        lks_report_error("--format takes one of %s, not \"%s\"", names.bytes, name);
    else
        lks_report_error("%s has no syntax for `%s` to work on; --format takes one of %s",
                         language->name, arguments->command->name, names.bytes);
    lks_buffer_free(&names);
    return NULL;
}

int lks_do_file_job(lks_file_command *command, lks_file_job job)
{
    static const int statuses[] = {[LKS_FILE_FINE] = LKS_EXIT_HELD,
                                   [LKS_FILE_REFUSED] = LKS_EXIT_FAILED,
                                   [LKS_FILE_UNUSABLE] = LKS_EXIT_USAGE};
    job.result = LKS_BUFFER;
    job.problem = LKS_BUFFER;
    lks_file_verdict verdict = command(&job);
    fputs(lks_buffer_string(&job.result), stdout);
    if (job.problem.size > 0)
        lks_report_error("%s", job.problem.bytes);
    lks_buffer_free(&job.result);
    lks_buffer_free(&job.problem);
    return statuses[verdict];
}
